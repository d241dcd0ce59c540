"""Whose shaft: the driver's or the driven machine's."""

import math
from collections.abc import Sequence

from bot.language.quantity import Quantity
from bot.language.reading import SLOWEST_MOTOR_RPM
from bot.language.scene import Scene, stated_in
from bot.language.terms import Term

__all__ = ["assign_sides"]

_BOTH = ("driver", "driven")
_OTHER = {"driver": "driven", "driven": "driver"}
_SHAFT_WORDS = ("cue:shaft", "cue:shafts", "cue:diameter", "cue:length")
_SUBJECT_WITHIN = 40


def assign_sides(scene: Scene, shafts: Sequence[Quantity]) -> dict[Quantity, tuple[str, ...]]:
    """The sides that each diameter is for. One that finds no side is left out."""
    current = _after_corrections(scene, shafts)
    repeats = {
        q: q.previous for q in current if q.previous in current and q.previous and _repeats(q, q.previous)
    }
    distinct = [q for q in current if q not in repeats]
    named = _named_sides(scene, distinct)
    sides: dict[Quantity, tuple[str, ...]] = {}
    if len(distinct) == 1:
        sides[distinct[0]] = _sides_of_one(scene, distinct[0], named[0])
    elif len(distinct) == 2:
        first = _first_of_two(scene, distinct, named)
        sides = {distinct[0]: (first,), distinct[1]: (_OTHER[first],)}
    elif distinct:
        sides = _of_many(scene, distinct, named)
    for repeat, original in repeats.items():
        if original in sides:
            sides[repeat] = sides[original]
    return sides


def _after_corrections(scene: Scene, shafts: Sequence[Quantity]) -> list[Quantity]:
    """As in "38 and 30, sorry, 42 and 30" replaces as many as it brings; "42, not 38" drops the second."""
    kept: list[Quantity] = []
    for index, quantity in enumerate(shafts):
        if quantity.joint == "instead" or (
            quantity.before and quantity.before[0].has("word:negation", "qualifier:old")
        ):
            quantity.role = "withdrawn"
            continue
        if (
            kept
            and quantity.previous is kept[-1]
            and any(t.has("word:correction") for t in scene.between(kept[-1], quantity))
        ):
            withdrawn = kept[-(len(shafts) - index) :]
            quantity.before += [term for term in withdrawn[0].before if term.has("side")]
            for earlier in withdrawn:
                earlier.role = "withdrawn"
                kept.remove(earlier)
        kept.append(quantity)
    return kept


def _repeats(quantity: Quantity, earlier: Quantity) -> bool:
    """1-7/8" (47.6 mm)."""
    millimetres = [float(stated_in(q.value, q.unit).value) for q in (quantity, earlier)]
    return (
        quantity.joint in ("(", "/", "or")
        and quantity.unit != earlier.unit
        and math.isclose(*millimetres, rel_tol=0.02)
    )


def _side_of(term: Term) -> str:
    return "driver" if term.has("side:driver") else "gearbox" if term.has("side:gearbox") else "driven"


def _named_sides(scene: Scene, shafts: Sequence[Quantity]) -> list[Term | None]:
    """The side word of each diameter. A list puts them all before their numbers, or all after."""
    taken: list[Term] = []

    def before(quantity: Quantity) -> Term | None:
        for term in quantity.before[:6]:
            if term.has("side") and term not in taken:
                return term
            if term.kind == "word" and quantity.before.index(term) > 2:
                break
        return None

    def after(quantity: Quantity) -> Term | None:
        for term in quantity.after[:4]:
            if term.has("side"):
                return term
            if not term.has("link:at", "link:of", *_SHAFT_WORDS):
                break
        return None

    prefixes, postfixes = [before(q) for q in shafts], [after(q) for q in shafts]
    # In "42 mm motor shaft 35 mm pump shaft" the first word serves either number; the last one tells the style.
    all_after = all(postfixes) and len(shafts) > 1 and len({_side_of(term) for term in postfixes if term}) > 1
    if all_after and not (
        all(prefixes) and not set(prefixes) & set(postfixes) and all(map(_hugs, shafts, prefixes))
    ):
        return postfixes
    named: list[Term | None] = []
    for quantity, postfix in zip(shafts, postfixes, strict=True):
        prefix = before(quantity)
        shared = postfix and quantity.shares_after and quantity.next in shafts
        linked = postfix and (
            quantity.after[0] is not postfix
            or _followed_by_shaft(quantity, postfix)
            or not postfix.machine
            or postfix.machine.is_kind
        )
        if postfix and linked and not shared and not (prefix and _hugs(quantity, prefix)):
            prefix = postfix
        named.append(prefix)
        taken += filter(None, [prefix])
    return named


def _followed_by_shaft(quantity: Quantity, side: Term) -> bool:
    return any(term.has(*_SHAFT_WORDS) for term in quantity.after[quantity.after.index(side) :][:2])


def _hugs(quantity: Quantity, side: Term | None) -> bool:
    """Whether the side word is part of the label: "pump shaft 35", "eixo da bomba 35"."""
    if side is None:
        return False
    index = quantity.before.index(side)
    return side.has(*_SHAFT_WORDS) or any(
        term.has(*_SHAFT_WORDS) for term in quantity.before[max(index - 2, 0) : index + 3]
    )


def _introduces_machine(scene: Scene, quantity: Quantity, term: Term | None) -> bool:
    """In "centrifugal fan shaft 38" the machine is only being named."""
    if not (term and term.machine and term in quantity.before) or scene.context.known:
        return False
    index = quantity.before.index(term)
    after_shaft_word = any(other.has(*_SHAFT_WORDS) for other in quantity.before[index:][:3])
    linked = any(other.has("link:with") for other in quantity.before[:index])
    return sum(other.machine is not None for other in scene.terms) == 1 and not (after_shaft_word or linked)


def _subject(scene: Scene, quantity: Quantity) -> str | None:
    """The side that the text was last speaking of, as under the headings of a data sheet."""
    earlier = scene.terms[max(quantity.first - _SUBJECT_WITHIN, 0) : quantity.first]
    return next((_side_of(term) for term in reversed(earlier) if term.has("side")), None)


def _gearbox_side(scene: Scene) -> str:
    speeds = [claim.value for claim in scene.claims.get("speed_rpm", ())] or [
        scene.known("speed_rpm") or math.inf
    ]
    return "driver" if scene.known("gearbox_output") or max(speeds) < SLOWEST_MOTOR_RPM else "driven"


def _sides_of_one(scene: Scene, quantity: Quantity, named: Term | None) -> tuple[str, ...]:
    words = [*quantity.before[:6], *quantity.after[:4]]
    if _introduces_machine(scene, quantity, named):
        named = None
    listed = {_side_of(term) for term in quantity.before[:6] if term.has("side")}
    plural = any(term.has("cue:shafts") for term in words)
    if any(term.has("qualifier:both") for term in words) or (plural and (named is None or len(listed) > 1)):
        return _BOTH
    if (
        len(listed) > 1
        and any(term.has("link:and") for term in quantity.before[:5])
        and _hugs(quantity, named)
    ):
        sides = [term for term in quantity.before[:5] if term.has("side")]
        between = quantity.before[quantity.before.index(sides[0]) + 1 : quantity.before.index(sides[-1])]
        if between and all(term.has("link") for term in between):
            return _BOTH
    if named:
        return (_gearbox_side(scene) if _side_of(named) == "gearbox" else _side_of(named),)
    if (scene.values.get("motor_frame") and _subject(scene, quantity) == "driven") or scene.known("flywheel"):
        return ("driven",)
    return ("driven",) if scene.context.asked == "driven_shaft_mm" else ("driver",)


def _first_of_two(scene: Scene, shafts: Sequence[Quantity], named: Sequence[Term | None]) -> str:
    first, second = (_side_of(term) if term else None for term in named)
    if shafts[1].joint and named[1] is None:
        # One label for both: "pump and motor shafts 35 and 42".
        listed = [term for term in shafts[0].before[:8] if term.has("side")]
        if len(listed) > 1 and _side_of(listed[0]) != _side_of(listed[1]) and _are_listed(shafts[0], listed):
            first, second = _side_of(listed[1]), _side_of(listed[0])
        else:
            first = None
    elif (
        shafts[1].joint
        and named[0] is None
        and len(after := [t for t in shafts[1].after[:4] if t.has("side")]) > 1
    ):
        first, second = _side_of(after[0]), _side_of(after[1])
    elif not shafts[1].joint:
        first, second = first or _subject(scene, shafts[0]), second or _subject(scene, shafts[1])
    if first == second:
        first, second = (
            (None, second)
            if named[1] and not named[0]
            else (first if named[0] and not named[1] else None, None)
        )
    if first == "driver" or second == "driver":
        return "driver" if first == "driver" else "driven"
    if first == "driven" or second == "driven":
        return "driven" if first == "driven" else "driver"
    return "driver"


def _are_listed(quantity: Quantity, sides: Sequence[Term]) -> bool:
    between = quantity.before[quantity.before.index(sides[0]) + 1 : quantity.before.index(sides[1])]
    return all(term.has("link") for term in between)


def _of_many(
    scene: Scene, shafts: Sequence[Quantity], named: Sequence[Term | None]
) -> dict[Quantity, tuple[str, ...]]:
    """Motor, gearbox in, gearbox out, machine: the two that meet at this coupling. With no names, the first two."""
    names = [_side_of(term) if term else None for term in named]
    if not any(names):
        return {shafts[0]: ("driver",), shafts[1]: ("driven",)}
    geared, output = "gearbox" in names, scene.known("gearbox_output")
    order = list(zip(shafts, names, strict=True))
    wanted = (
        {"gearbox": "driver", "driven": "driven"}
        if geared and output
        else {"driver": "driver", "gearbox" if geared else "driven": "driven"}
    )
    sides: dict[Quantity, tuple[str, ...]] = {}
    for quantity, name in reversed(order) if geared and output else order:
        if name in wanted:
            sides[quantity] = (wanted.pop(name) if name == "gearbox" else wanted[name],)
    return sides
