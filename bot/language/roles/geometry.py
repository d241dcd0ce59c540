"""Lengths: a shaft's diameter or length, the gap between shaft ends, a misalignment."""

import math
from collections.abc import Sequence
from itertools import takewhile

from bot.language.numerals import at
from bot.language.quantity import Quantity
from bot.language.reading import Doubt
from bot.language.scene import Scene, stated_in
from bot.language.sides import assign_sides
from bot.language.terms import Term
from core.phrase import phrase

_SHAFT = ("cue:shaft", "cue:shafts")
_OTHER_ROLES = {
    "cue:parallel": "parallel_misalignment_mm",
    "cue:axial": "axial_misalignment_mm",
    "cue:gap": "shaft_gap_mm",
    "cue:length": "length",
    "cue:misalignment": "parallel_misalignment_mm",
    "cue:spacer": "shaft_gap_mm",
    "cue:noise": "noise",
}
_LARGEST_SHAFT_MM = 520
# With no unit, a shaft below the first is in inches, and one up to the second could be either.
_SURELY_INCHES, _SURELY_MM = 3, 8
_LARGEST_MISALIGNMENT_MM = 15
_SHORTEST_SPACER_MM = 80


def read_lengths(scene: Scene) -> None:
    shafts: list[Quantity] = []
    lengths: list[Quantity] = []
    for quantity in scene.open("length", None):
        role = _role(scene, quantity)
        quantity.role = role
        if role in ("shaft", "length"):
            (shafts if role == "shaft" else lengths).append(quantity)
        elif role and role != "noise":
            scene.claim(quantity, role, _unit(scene, quantity, role))
    sides = assign_sides(scene, shafts)
    for quantity in shafts:
        if quantity.role == "shaft" and quantity not in sides:
            quantity.role = None
        for side in sides.get(quantity, ()):
            _claim_shaft(scene, quantity, f"{side}_shaft_mm")
    _claim_shaft_lengths(scene, lengths, sides)


def _role(scene: Scene, quantity: Quantity) -> str | None:
    earlier = quantity.previous
    if earlier and earlier.role == "noise" and earlier.shares_after and earlier.kind != "length":
        # "Shaft in 4140 steel, of 42 mm": a grade's number does not cut the label off.
        quantity.before += (
            [term for term in earlier.before if term.has(*_SHAFT, "side")][:2]
            if len(earlier.after) < 3
            else []
        )
    inherited = (
        earlier.role
        if earlier and (earlier.kind == "length" or earlier.role in ("shaft", "length"))
        else None
    )
    if quantity.joint == "times" and earlier and inherited == "shaft":
        # Ø42 x 110 is a diameter and a length; 42 x 35 is two shafts.
        return "length" if quantity.value > 1.6 * earlier.value else "shaft"
    if at(scene.terms, quantity.first - 1).text in ("/", "x") and at(scene.terms, quantity.first - 2).product:
        return _spacer_length(scene, quantity)
    if quantity.unit is None and quantity.label is None and not _bare_length(scene, quantity, inherited):
        return None
    role = _named_role(quantity)
    if role is None and inherited and _continues(scene, quantity):
        role = inherited
    if role is None and quantity.next and quantity.next.joint in ("and", "/", "to", "times"):
        # "42 and 35 mm shafts": the last number's words serve the list.
        role = next(
            (r for term in quantity.next.after[:1] if not quantity.next.label and (r := _role_of(term))), None
        )
    answers_gap = scene.context.asked == "shaft_gap_mm" and not quantity.near("side")
    if role is None and quantity.unit and (answers_gap or _revises_the_gap(scene, quantity)):
        role = "shaft_gap_mm"
    if role is None and _could_be_a_shaft(scene, quantity):
        role = "shaft"
    millimetres = float(stated_in(quantity.value, quantity.unit).value)
    if role and "misalignment" in role and millimetres > _LARGEST_MISALIGNMENT_MM:
        return None
    if role == "shaft" and quantity.unit is None and quantity.value > _LARGEST_SHAFT_MM:
        return None
    if role == "length" and (quantity.unit in ("m", "ft") or millimetres > 1000):
        return "shaft_gap_mm" if scene.has("flag:floating_shaft") else "noise"
    return role


def _spacer_length(scene: Scene, quantity: Quantity) -> str | None:
    """SM30/140 tells the gap only where nothing else does."""
    if quantity.value < _SHORTEST_SPACER_MM:
        return None
    scene.spacers.append(scene.typed[scene.terms[quantity.first - 2].start : scene.terms[quantity.last].end])
    return "noise" if scene.known("shaft_gap_mm") or scene.has("cue:gap") else "shaft_gap_mm"


def _revises_the_gap(scene: Scene, quantity: Quantity) -> bool:
    """A lone "what about 180 mm?" is about the length that it is most like."""
    known = {field: scene.known(field) for field in ("shaft_gap_mm", "driver_shaft_mm", "driven_shaft_mm")}
    millimetres = float(stated_in(quantity.value, quantity.unit).value)
    if not known["shaft_gap_mm"] or len(scene.quantities) > 1 or scene.has("side") or millimetres <= 0:
        return False
    unlike = {field: abs(math.log(mm / millimetres)) for field, mm in known.items() if mm}
    return min(unlike, key=unlike.__getitem__) == "shaft_gap_mm" and unlike["shaft_gap_mm"] < math.log(2)


def _bare_length(scene: Scene, quantity: Quantity, inherited: str | None) -> bool:
    """A number with neither unit nor label is a length only beside a length's word, or in a list of them."""
    cues = (*_SHAFT, "cue:gap", "cue:spacer")
    last = quantity.next if quantity.next and quantity.next.joint in ("and", "/") else quantity
    leading = list(takewhile(lambda term: term.has(*cues, "side", "link:at", "link:of"), last.after[:5]))
    if any(term.has(*cues) for term in leading) and quantity.value < 1000:
        if last is not quantity or quantity.following(*cues, reach=5):
            return True
    if inherited and _continues(scene, quantity):
        return True
    cued = any(term.has(*cues, "cue:diameter") and not term.used for term in quantity.before[:6])
    known_words = all(term.kind != "word" for term in quantity.before[:1])
    inches = quantity.number and quantity.number.fraction
    both = quantity.near("qualifier:both", reach=1) and (
        inches or (len(scene.terms) <= 5 and quantity.value > _SURELY_MM)
    )
    return bool(both) or (cued and known_words) or _pairs_with_other_side(scene, quantity)


def _has_side(quantity: Quantity) -> bool:
    """As in "motor 42", "42 on the motor"."""
    after = [term for term in quantity.after[:3] if not term.has("link:at", "link:of")]
    before = [
        term
        for term in quantity.before[:3]
        if not term.has("link:with", "link:of", "link:at", "link:to") or term.has("side")
    ]
    return bool(before and before[0].has("side", *_SHAFT)) or bool(
        after and after[0].has("side") and after[0] is not quantity.after[0]
    )


def _pairs_with_other_side(scene: Scene, quantity: Quantity) -> bool:
    """As in "motor 42, pump 35": one such number could be anything, two of like size are the shafts."""
    if not (_has_side(quantity) and _SURELY_MM < quantity.value <= _LARGEST_SHAFT_MM):
        return False
    others = [
        other for other in (quantity.previous, quantity.next) if other and other.role in (None, "shaft")
    ]
    alike = (
        other for other in others if other.unit in (None, "mm") and 0.3 < other.value / quantity.value < 3
    )
    return any(_has_side(other) or other.label == "length" for other in alike)


def _role_of(term: Term) -> str | None:
    return (
        "shaft"
        if term.has(*_SHAFT)
        else next((role for tag, role in _OTHER_ROLES.items() if term.has(tag)), None)
    )


def _named_role(quantity: Quantity) -> str | None:
    """The nearest cue decides, but "shaft" yields to a word that it hangs on: "length of the shaft"."""
    if postfix := quantity.following("qualifier:postfix", reach=1):
        postfix.used = True
        spacer = quantity.near("cue:spacer", reach=4)
        return "shaft_gap_mm" if spacer else _role_of(postfix)
    before = [term for term in quantity.before[:8] if not term.used]
    cues = [
        term for term in before if _role_of(term) and not (term.has("cue:noise") and before.index(term) > 2)
    ]
    if cues and cues[0].has(*_SHAFT, "cue:length", "cue:misalignment"):
        nearest = cues[0]
        for outer in cues[1:]:
            between = before[before.index(nearest) + 1 : before.index(outer)]
            hangs = (
                outer.has("cue:parallel", "cue:axial")
                or any(term.has("link:of") for term in between)
                or " " in outer.text
            )
            if (outer.has("cue:spacer") and nearest.has("cue:length")) or (
                hangs and _role_of(outer) not in ("shaft", "noise") and not outer.has("cue:spacer")
            ):
                cues.insert(0, outer)
                break
    own_after = quantity.following(*_SHAFT, *_OTHER_ROLES, reach=4)
    starts_a_clause = (
        quantity.previous
        and before
        and before[0].has("link:and")
        and not (own_after and own_after.has("cue:noise"))
    )
    if own_after and (
        not cues
        or starts_a_clause
        or (cues[0].has("cue:noise", "cue:spacer") and not own_after.has("cue:noise", "cue:length"))
    ):
        return _role_after(quantity, own_after)
    if cues:
        cues[0].used = True
        if cues[0].has("cue:misalignment") and (
            kind := quantity.following("cue:parallel", "cue:axial", reach=1)
        ):
            return _role_after(quantity, kind)
        return _role_of(cues[0])
    return "shaft" if quantity.take("cue:diameter", reach=4) else None


def _role_after(quantity: Quantity, cue: Term) -> str | None:
    """As in "140 mm shaft gap", "110 mm shaft length": the last word of the group names it."""
    index = quantity.after.index(cue)
    if cue.has("cue:noise") and any(
        not term.has("link:of", "cue:diameter") for term in quantity.after[:index]
    ):
        return None
    for term in quantity.after[index + 1 : index + 2]:
        if (
            cue.has(*_SHAFT)
            and term.has("cue:gap", "cue:length")
            and not (quantity.shares_after and term is quantity.after[-1])
        ):
            cue.used, cue = True, term
    cue.used = True
    return _role_of(cue)


def _continues(scene: Scene, quantity: Quantity) -> bool:
    """Only sides, links and commas stand between it and the length before it."""
    assert quantity.previous
    between = scene.between(quantity.previous, quantity)
    plain = all(
        term.kind == "sign"
        or term.text in (",", ";", "\n")
        or term.used
        or term.has("side", "link", "word", "cue:diameter")
        for term in between
    )
    if quantity.previous.role != "shaft":
        return quantity.joint not in (None, ",", " ") or (
            plain and quantity.previous.role == "length" and quantity.joint is None
        )
    return (
        plain
        and len(between) <= 10
        and (quantity.unit is not None or quantity.value > _SURELY_MM or quantity.previous.value < _SURELY_MM)
    )


def _could_be_a_shaft(scene: Scene, quantity: Quantity) -> bool:
    """A length that nothing names is a shaft, unless it describes the machine or an unknown thing."""
    if quantity.unit is None:
        return _has_side(quantity) or quantity.near("qualifier:both", reach=1) is not None
    if (
        quantity.unit not in ("mm", "in")
        or float(stated_in(quantity.value, quantity.unit).value) > _LARGEST_SHAFT_MM
    ):
        return False
    if quantity.near("qualifier:both", reach=2):
        return True
    if (quantity.before and quantity.before[0].has("side:driver", "side:gearbox")) or _pairs_with_other_side(
        scene, quantity
    ):
        return True
    neighbours = at(scene.terms, quantity.first - 1), at(scene.terms, quantity.last + 1)
    if any(term.kind == "word" for term in (*neighbours, *quantity.before[:2], *quantity.after[:2])):
        return False
    of_machine = any(term.machine for term in (*quantity.before[:2], neighbours[1]))
    other_length = any(
        other and other.kind == "length" and other.role != "noise"
        for other in (quantity.previous, quantity.next)
    )
    return not of_machine or other_length or bool(scene.context.known)


def _unit(scene: Scene, quantity: Quantity, field: str) -> str:
    if quantity.unit:
        return quantity.unit
    earlier = quantity.previous
    if (quantity.number and quantity.number.fraction) or (
        earlier and earlier.unit == "in" and quantity.value < 20 and earlier.role != "noise"
    ):
        return "in"
    in_thread = scene.context.known.get(field)
    return "in" if in_thread and in_thread.unit == "in" and quantity.value < 20 else "mm"


def _claim_shaft(scene: Scene, quantity: Quantity, field: str) -> None:
    unit = _unit(scene, quantity, field)
    if quantity.unit is None and unit == "mm" and 0 < quantity.value <= _SURELY_MM:
        if quantity.value >= _SURELY_INCHES and quantity.value.is_integer():
            options = tuple(stated_in(quantity.value, option) for option in ("mm", "in"))
            quantity.role = field
            scene.doubts.append(Doubt(field, "missing_unit", scene.text_of(quantity), options))
            return
        unit = "in"
        scene.remarks.append(phrase("remark.taken_as_inches", typed=scene.text_of(quantity)))
    scene.claim(quantity, field, unit)


def _claim_shaft_lengths(
    scene: Scene, lengths: Sequence[Quantity], sides: dict[Quantity, tuple[str, ...]]
) -> None:
    """A length belongs to the shaft just before it, or else goes by its own words and order."""
    own = [q for q in lengths if q.previous in sides and not (q.next in lengths and q.next and q.next.joint)]
    speaks_of_shafts = scene.has(*_SHAFT) or bool(scene.context.known)
    others = assign_sides(scene, [q for q in lengths if q not in own]) if speaks_of_shafts else {}
    for quantity in lengths:
        quantity.role = None
        for side in (
            sides[quantity.previous] if quantity in own and quantity.previous else others.get(quantity, ())
        ):
            scene.claim(quantity, f"{side}_shaft_length_mm", _unit(scene, quantity, "length"))
