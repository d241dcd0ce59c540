"""Whose shaft: the driver's or the driven machine's."""

import math
from collections.abc import Sequence
from itertools import takewhile

from bot.language.lexicon.machine_names import stems_of, stems_of_machine
from bot.language.lexicon.word_lists import COMMON, everyday_words, grammar
from bot.language.rules.kit import Quantity, Scene, Tag, Term, at
from bot.language.rules.shaft_sizes import is_length_of
from core.fields import SHAFTS
from core.frames import shaft_of_frame
from core.motors import SLOWEST_MOTOR_RPM
from core.running import torque_nm
from core.shaft import usual_shaft_mm
from units.registry import convert

__all__ = ["assign_sides", "only_side", "side_word"]

Sides = dict[Quantity, tuple[str, ...]]

_BOTH = ("driver", "driven")
# An owner's place along the drive. Of two shafts, the one nearer the motor drives.
_MOTOR, _GEARBOX, _MACHINE = 0, 1, 2
_SHAFT_WORDS: tuple[Tag, ...] = ("cue:shaft", "cue:shafts", "cue:diameter", "cue:length")
_SUBJECT_WITHIN = 40


def assign_sides(scene: Scene, shafts: Sequence[Quantity]) -> Sides:
    """The sides that each diameter is for: none for one that was taken back. One that finds no side is left out."""
    current = _after_corrections(scene, shafts)
    repeats = {
        q: q.previous for q in current if q.previous and q.previous in current and _repeats(q, q.previous)
    }
    if len(current) == 3 and side_word(last := list(current)[-1]):
        # In "shafts 42 and 35, 42 is the motor" the last number only tells whose the first is.
        repeats |= {
            q: last for q in list(current)[:2] if q.value == last.value and q.is_joined("and", "/", "times")
        }
    distinct = [q for q in current if q not in repeats]
    # A correction with no side of its own stands where the corrected number stood.
    places = [q if q.near("side") else current[q] for q in distinct]
    found = [_sides_of_one(scene, places[0])] if len(places) == 1 else _sides_of_several(scene, places)
    sides: Sides = {q: own for q, own in zip(distinct, found, strict=True) if own}
    sides |= {repeat: sides[original] for repeat, original in repeats.items() if original in sides}
    return sides | {q: () for q in shafts if q not in current}


def _after_corrections(scene: Scene, shafts: Sequence[Quantity]) -> dict[Quantity, Quantity]:
    """Each diameter that stands, with the one that it corrects or else itself.

    "38 and 30, sorry, 42 and 30" replaces as many as it brings, and "42, not 38" drops the second.
    """
    kept: dict[Quantity, Quantity] = {}
    corrected: list[Quantity] = []
    for index, quantity in enumerate(shafts):
        earlier = quantity.previous
        if quantity.joint == "instead" or quantity.follows("word:negation", "qualifier:old"):
            continue
        if earlier in kept and earlier and quantity.joint == "to" and _is_changed_from(scene, earlier):
            kept[quantity] = kept.pop(earlier)
            continue
        if (
            earlier
            and earlier in kept
            and any(t.has("word:correction") for t in scene.between(earlier, quantity))
        ):
            corrected = list(kept)[-(len(shafts) - index) :]
            if (named := _own_side(quantity)) and len(corrected) == 1:
                same = [q for q in kept if (own := _own_side(q)) and _owner(own) == _owner(named)]
                corrected = same or corrected * (not _own_side(earlier) and len(kept) > 1)
            kept = {q: place for q, place in kept.items() if q not in corrected}
        kept[quantity] = corrected.pop(0) if corrected else quantity
    return kept


def _own_side(quantity: Quantity) -> Term | None:
    prefix = _prefix(quantity)
    return side_word(quantity) or (prefix if _is_a_label(quantity.before, prefix) else None)


def _is_changed_from(scene: Scene, old: Quantity) -> bool:
    """As in "the driven side went up from 55 to 60", where the thread has 55."""
    known = (scene.context.known[field].amount.value for field in SHAFTS if field in scene.context.known)
    return old.follows("link:from") and (old.value in known or bool(old.near("change:up", "change:down")))


def _repeats(quantity: Quantity, earlier: Quantity) -> bool:
    """It gives the same diameter in another unit, as 1-7/8" (47.6 mm) does."""
    alike = math.isclose(quantity.in_base_unit, earlier.in_base_unit, rel_tol=0.02)
    return alike and quantity.joint in ("(", "/", "or") and quantity.unit != earlier.unit


def _owner(term: Term) -> int:
    return _MOTOR if term.has("side:driver") else _GEARBOX if term.has("side:gearbox") else _MACHINE


def _listed(terms: Sequence[Term]) -> list[Term]:
    """The first side word, and those that "and" joins to it: "pump and motor shafts"."""
    first = next((place for place, term in enumerate(terms) if term.has("side")), len(terms))
    run = list(takewhile(lambda term: term.has("side", "link"), terms[first:]))
    sides = [term for term in run if term.has("side")]
    return (
        sides
        if sides
        and (
            len(run) == len(sides)
            or any(t.has("link:and", "link:times", "link:to") for t in run[: run.index(sides[-1])])
        )
        else sides[:1]
    )


def _prefix(quantity: Quantity) -> Term | None:
    near = [*quantity.before[:3], *takewhile(lambda term: term.kind != "word", quantity.before[3:6])]
    sides = [term for term in near if term.has("side")]
    # A blower's drive shaft is the blower's.
    return (
        sides[1]
        if len(sides) > 1 and sides[0].has("word:drive_end") and sides[1].machine
        else next(iter(sides), None)
    )


def _postfix(quantity: Quantity) -> Term | None:
    later = quantity.next
    if (
        later
        and later.kind == "power"
        and later.follows("link:of")
        and later.before[1:2] == quantity.after[:1]
    ):
        # In "eixo 32 motor de 10 cv" the motor is named for its power.
        return None
    if later and is_length_of(later, quantity):
        # In "Ø38 x 80 (motor)" the side follows the shaft's length.
        return _postfix(later)
    linked = takewhile(lambda term: term.has("side", "link:at", "link:of", *_SHAFT_WORDS), quantity.after[:4])
    return next((term for term in linked if term.has("side")), None)


def side_word(quantity: Quantity) -> Term | None:
    """The side that stands right beside a number, with at most some idle words between."""
    before = takewhile(lambda term: term.has("side") or _is_idle(term), quantity.before[:5])
    return next((term for term in before if term.has("side")), None) or _postfix(quantity)


def only_side(scene: Scene) -> Term | None:
    """In a correction with one number, the one side that it names anywhere is that number's."""
    sides = scene.tagged("side") if scene.context.known and scene.has("word:correction") else []
    return sides[0] if len(sides) == len(scene.quantities) == 1 else None


def _is_idle(term: Term) -> bool:
    if term.kind == "word":
        return term.text in everyday_words() or len(term.text) < 3
    return term.has(
        "link", "word:filler", "word:correction", "number:1", "position", "word:side"
    ) and not term.has("cue:noise", "cue:speed", "cue:power")


def _is_a_label(words: list[Term], side: Term | None) -> bool:
    """Whether the side word is part of a label, as in "pump shaft" and "eixo da bomba"."""
    if side is None or side not in words:
        return False
    return any(t.has(*_SHAFT_WORDS) for t in words[max(words.index(side) - 2, 0) :][:5])


def _side_words(shafts: Sequence[Quantity]) -> list[Term | None]:
    """The side word of each diameter. A list puts them all before their numbers, or all after."""
    prefixes, postfixes = list(map(_prefix, shafts)), list(map(_postfix, shafts))
    labelled = [_is_a_label(q.before, prefix) for q, prefix in zip(shafts, prefixes, strict=True)]
    # In "42 mm motor shaft 35 mm pump shaft" the first word serves either number; the last one tells the style.
    all_after = all(postfixes) and len({_owner(term) for term in postfixes if term}) > 1
    ends_in_a_label = all_after and _is_a_label(shafts[-1].after, postfixes[-1])
    if all_after and not (all(labelled) and (set(prefixes).isdisjoint(postfixes) or not ends_in_a_label)):
        return postfixes
    named: list[Term | None] = []
    for quantity, prefix, postfix, has_label in zip(shafts, prefixes, postfixes, labelled, strict=True):
        prefix = None if prefix in named[-1:] else prefix
        # In "shaft 38 gear pump" the machine is only being named.
        introduced = (
            postfix and postfix.machine and not postfix.machine.is_kind and quantity.after[0] is postfix
        )
        # In "5/8 motor shaft to 1/2 shaft" the link ends the first one's words.
        is_parted = postfix and any(t.has("link:to") and t.index > postfix.index for t in quantity.after)
        shared = quantity.shares_after and quantity.next in shafts and not is_parted
        if shared and postfix and quantity.next and not (prefix or named):
            # "70 (motor) x 60" and "42 motor 38 worm" put their words after the numbers.
            later = quantity.next
            shared = not (
                later.follows("link:times", "link:and") or any(t.kind == "word" for t in later.after[:1])
            )
        usable = not shared and (not introduced or _is_a_label(quantity.after, postfix))
        named.append(postfix if postfix and usable and not (prefix and has_label) else prefix)
    return named


def _subject(scene: Scene, quantity: Quantity) -> int | None:
    """The owner that the text was last speaking of, as under the headings of a data sheet."""
    earlier = scene.before(scene.terms[quantity.first], _SUBJECT_WITHIN)
    for term in reversed(earlier):
        # A power is the motor's, whichever machine was named before it.
        if term.in_number and term.has("unit:kW", "unit:hp", "unit:cv"):
            return (
                _MOTOR if scene.is_short or not scene.has("word:data_sheet", "qualifier:absorbed") else None
            )
        if term.has("side"):
            return _owner(term)
    return None


def _is_at_the_output(scene: Scene) -> bool:
    speed = scene.known("max_speed_rpm") or scene.known("speed_rpm") or math.inf
    return bool(scene.known("gearbox_output")) or speed < SLOWEST_MOTOR_RPM


def _is_of_shafts(quantity: Quantity, named: Term | None) -> bool:
    """One size for "shafts" is both's, whatever was named before."""
    words = (
        [*quantity.before[:2], *quantity.after[:1]] if named else [*quantity.before[:6], *quantity.after[:4]]
    )
    # "Shaft ends" may be one machine's, and so may "two shafts".
    return any(term.has("cue:shafts") and not (named and " " in term.text) for term in words)


def _is_an_input(quantity: Quantity) -> bool:
    """An input shaft is driven, however slowly."""
    return any(
        term.has("position:input", "qualifier:fast_side") and not term.has("side:driver")
        for term in quantity.before[:2]
    )


def _is_named_for_the_machine(scene: Scene, quantity: Quantity) -> bool:
    """As "the refiner shaft" is, in a thread about a pulp refiner."""
    machine = scene.context.known.get("machine")
    words = stems_of(term.text for term in quantity.before[:3] if term.kind == "word")
    return machine is not None and not stems_of_machine(str(machine.value)).isdisjoint(words)


def _differs_from_the_frame(scene: Scene, quantity: Quantity) -> bool:
    frame = scene.values.get("motor_frame")
    shafts = (
        [shaft_of_frame(str(frame.value), poles, scene.known("power_kw")) for poles in (2, 4)]
        if frame
        else []
    )
    millimetres = (
        quantity.in_base_unit
        if quantity.unit or not quantity.is_fraction
        else convert(quantity.value, "in", "mm")
    )
    return bool(shafts) and all(shaft and millimetres < 0.85 * shaft.diameter_mm for shaft in shafts)


def _is_told_of_the_machine(scene: Scene, quantity: Quantity) -> bool:
    """The text was last speaking of the machine, and the driver's shaft is known or is an engine's flywheel."""
    has_both = scene.context.known.keys() >= {*SHAFTS}
    is_an_engine = scene.known("driver") == "combustion_engine" and not scene.has("word:stub")
    is_a_story = is_an_engine and (not scene.is_short or scene.known("machine") == "generator")
    # "The pump's drawing came, and their shaft is 48".
    is_theirs = has_both and any(
        term.machine for term in scene.before(scene.terms[quantity.first], _SUBJECT_WITHIN)
    )
    # No motor has been spoken of yet.
    later = [
        t
        for t in scene.terms[quantity.last :]
        if t.text == "." or t.has("side:driver", "unit:kW", "unit:cv", "unit:hp")
    ]
    comes_first = not scene.context.known and not any(
        t.has("side:driver", "unit:kW", "unit:cv", "unit:hp", "unit:N·m")
        for t in scene.terms[: quantity.first]
    )
    comes_first = comes_first and (
        any(q.unit == "noise" for q in scene.quantities)
        if not later
        else later[0].text == "." and any(t.has("side:driver") for t in later)
    )
    return (is_theirs or is_a_story or comes_first) and _subject(scene, quantity) == _MACHINE


def _has_an_unknown_owner(scene: Scene, quantity: Quantity) -> bool:
    """A motor's shaft has few names and a machine's has many, so a "trunnion shaft" is the machine's."""
    cue = quantity.near("cue:shaft", reach=4)
    if not cue:
        return False
    link, first = at(scene.terms, cue.index + 1), "first" in grammar("noun", scene.language or COMMON)
    owner = at(scene.terms, cue.index + 2 if first else cue.index - 1)
    is_a_noun = link.has("link:of") if first else not owner.text.endswith(grammar("adjective_endings"))
    return (
        is_a_noun
        and owner.kind == "word"
        and len(owner.text) > 3
        and owner.text not in everyday_words()
        and not scene.text_of(owner)[0].isupper()
    )


def _sides_of_one(scene: Scene, quantity: Quantity) -> tuple[str, ...]:
    (named,), words = _side_words([quantity]), [*quantity.before[:6], *quantity.after[:4]]
    named = named or only_side(scene)
    if named and named.machine and named in quantity.before and not scene.context.known:
        # In "centrifugal fan shaft 38" the machine is only being named, unlike in "eixo do ventilador 38".
        place = quantity.before.index(named)
        is_owner = any(t.has(*_SHAFT_WORDS) for t in quantity.before[place:][:3]) or any(
            t.has("link:with") for t in quantity.before[:place]
        )
        named = named if is_owner or sum(term.machine is not None for term in scene.terms) > 1 else None
    several = len({_owner(term) for term in _listed(quantity.before[:6])}) > 1 and _is_a_label(words, named)
    # In "hammer mill motor shaft" the machine only owns the motor.
    several = several and any(t.has("cue:shafts", "link:and", "link:times") for t in quantity.before[:6])
    # "The same except its shaft".
    is_both = any(term.has("qualifier:both") for term in words) and not any(
        t.has("word:except") for t in words
    )
    if several or is_both or _is_of_shafts(quantity, named):
        return _BOTH
    if (
        named
        and named.has("word:other")
        and scene.known("driven_shaft_mm")
        and not scene.known("driver_shaft_mm")
    ):
        return _BOTH[:1]
    if _is_an_input(quantity) and (scene.has("word:gearbox") or scene.context.known.keys() >= {*SHAFTS}):
        return _BOTH[1:]
    if named:
        return _BOTH[:1] if _owner(named) < _GEARBOX + _is_at_the_output(scene) else _BOTH[1:]
    thread = scene.context.known
    adds_the_machines = (
        thread.keys() & {"driver_shaft_mm", "motor_frame"}
        and "driven_shaft_mm" not in thread
        and _subject(scene, quantity) == _MACHINE
    )
    driver_is_known = (
        adds_the_machines
        or scene.known("flywheel")
        or _is_told_of_the_machine(scene, quantity)
        or _has_an_unknown_owner(scene, quantity)
        or _differs_from_the_frame(scene, quantity)
        or _is_named_for_the_machine(scene, quantity)
        or (
            "motor_frame" in scene.values
            and _subject(scene, quantity) == _MACHINE
            and not _is_at_the_output(scene)
        )
        or any(t.has("side:driven") and not t.machine for t in scene.before(scene.terms[quantity.first], 4))
    )
    # On a machine's data sheet, a shaft much thinner than the motor's is the machine's.
    power = scene.values.get("power_kw") if scene.has("word:data_sheet", "qualifier:absorbed") else None
    too_thin = (
        power
        and quantity.unit
        and 0 < quantity.in_base_unit < 0.8 * usual_shaft_mm(torque_nm(abs(float(power.value)), 1450))
    )
    return _BOTH[1:] if driver_is_known or too_thin or scene.context.asked == "driven_shaft_mm" else _BOTH[:1]


def _sides_of_several(scene: Scene, shafts: Sequence[Quantity]) -> Sequence[tuple[str, ...]]:
    named, slow = _side_words(shafts), _is_at_the_output(scene)
    owners = [_owner(term) if term else None for term in named]
    if slow and owners == [None, _GEARBOX] and not shafts[1].joint:
        owners[0] = (
            _MACHINE
            if _has_an_unknown_owner(scene, shafts[0]) or shafts[0].near("link:of", reach=3)
            else None
        )
    if slow and _GEARBOX in owners:
        # Behind a gearbox, the "drive shaft" is the machine's.
        owners = [
            _MACHINE if t and t.has("word:drive_end") else o for t, o in zip(named, owners, strict=True)
        ]
    for_both = [q for q in shafts if any(t.has("qualifier:both") and t.index < q.first for t in q.before[:4])]
    if (
        slow
        and len(for_both) == 1
        and for_both[0].near("cue:shafts", reach=4)
        and not for_both[0].is_joined("and")
    ):
        return [_BOTH * (q in for_both) for q in shafts]
    if (
        owners == [_GEARBOX, _GEARBOX]
        and scene.has("word:gearbox")
        and _is_an_input(shafts[0]) != _is_an_input(shafts[1])
    ):
        # A gearbox's own two shafts belong to different couplings.
        return [(_BOTH[1:] if _is_an_input(q) else _BOTH[:1]) * (_is_an_input(q) != slow) for q in shafts]
    if len(shafts) == 2:
        first, second = _owners_of_two(scene, shafts[0], shafts[1], owners)
        swapped = (_GEARBOX if first is None else first) > (_GEARBOX if second is None else second)
        return [_BOTH[1:], _BOTH[:1]] if swapped else [_BOTH[:1], _BOTH[1:]]
    # Of the motor's, the gearbox's and the machine's shafts, two meet at this coupling. Unnamed, they are the first.
    if set(owners) <= {None}:
        return [_BOTH[place:][:1] for place in range(len(shafts))]
    if owners[0] is None and _MOTOR not in owners:
        owners[0] = _subject(scene, shafts[0])
    geared = [place for place, owner in enumerate(owners) if owner == _GEARBOX]
    if geared and _is_at_the_output(scene):
        return [
            _BOTH[:1] if place == geared[-1] else _BOTH[1:] * (owner == _MACHINE)
            for place, owner in enumerate(owners)
        ]
    driven = geared[:1] or [place for place, owner in enumerate(owners) if owner == _MACHINE]
    return [
        _BOTH[1:] if place in driven else _BOTH[:1] * (owner == _MOTOR) for place, owner in enumerate(owners)
    ]


def _are_listed(scene: Scene, sides: Sequence[Term]) -> bool:
    """A link or a sign joins the two. Without one, they only happen to follow each other."""
    first, second = sorted(term.index for term in sides)
    return second - first > 1 or all(" " not in term.text for term in sides)


def _owners_of_two(
    scene: Scene, one: Quantity, other: Quantity, named: list[int | None]
) -> Sequence[int | None]:
    # "Motor/redutor 75 x 65" names both before either.
    pair = [_owner(term) for term in one.before[:2] if term.has("side")]
    if other.joint and len(set(pair)) == 2 and _are_listed(scene, one.before[:2]):
        return pair[::-1]
    if named == [None, _GEARBOX] and not _is_at_the_output(scene):
        return [_MOTOR, _GEARBOX]
    if other.joint and None in named:
        # One label serves both: "pump and motor shafts 35 and 42", "35 and 42, pump and motor".
        listed = _listed(one.before[:8])[::-1] if named[1] is None else _listed(other.after[:4])
        if len(listed) > 1 and _are_listed(scene, listed[-2:]):
            return [_owner(term) for term in listed[-2:]]
        is_labelled = one.follows("cue:shafts") or any(t.has("cue:shafts") for t in other.after[:1])
        if named[1] is None or is_labelled:
            return [None, None]
    first, second = (
        _subject(scene, q) if owner is None else owner for q, owner in zip((one, other), named, strict=True)
    )
    return named if first == second or other.joint else [first, second]
