"""Where in a drive train the coupling stands: before the gearbox or belt, or after it."""

from collections.abc import Iterator, Sequence
from itertools import dropwhile, pairwise, takewhile
from typing import Literal, NamedTuple

from bot.language.rules.denial import is_denied
from bot.language.rules.kit import (
    Doubt,
    Proposal,
    Proposals,
    Round,
    Scene,
    Stated,
    Strength,
    Term,
    at,
    rule,
    withdrawal,
)
from core.motors import SLOWEST_MOTOR_RPM, poles_at
from core.running import torque_nm
from core.shaft import thickest_shaft_mm, usual_shaft_mm

Part = Literal["motor", "stage", "machine", "coupling"]

_REACH = 8
# A shaft this many times the usual one for the motor's torque belongs to a slower shaft.
_TOO_THICK = 1.42


class _Clue(NamedTuple):
    at_output: bool
    strength: Strength
    words: Sequence[Term]


def _part(term: Term) -> Part | None:
    if term.has("word:coupling", "word:coupled"):
        return "coupling"
    if term.has("word:gearbox", "side:gearbox", "word:countershaft", "word:stage") and not term.has(
        "side:driven"
    ):
        return "stage"
    return "motor" if term.has("side:driver") else "machine" if term.has("side:driven") else None


def is_geared(scene: Scene) -> bool:
    known = scene.context.known.keys() & {"gear_ratio", "output_speed_rpm", "gearbox_output"}
    return (
        bool(known)
        or scene.has("word:gearbox", "cue:ratio", "word:countershaft", "word:belt_drive")
        or any(
            q.joint in (":", "to") and q.previous and 1 in (q.value, q.previous.value) and not q.unit
            for q in scene.quantities
        )
    )


@rule(Round.WORDS)
def stated_position(scene: Scene) -> Proposals:
    if scene.context.at_output is not None:
        yield Proposal(
            "gearbox_output", Stated(scene.context.at_output), Strength.LABELLED, words=_all_words(scene)
        )
        return
    if not (scene.has("position", "word:both_couplings") or is_geared(scene)):
        return
    clues = [*_named_sides(scene), *(_neighbours(scene) if is_geared(scene) else ())]
    clues = clues or list(_from_a_stage_onwards(scene))
    strength = max((clue.strength for clue in clues), default=Strength.GUESS)
    best = sorted((clue for clue in clues if clue.strength == strength), key=lambda clue: clue.words[0].index)
    best = [c for c in best if any(t.has("scope:only") for t in scene.before(c.words[0], 2))] or best
    differ = len({clue.at_output for clue in best}) > 1
    corrects = differ and any(
        t.has("word:correction") for t in scene.terms[best[0].words[0].index : best[-1].words[0].index]
    )
    joined = (
        differ
        and strength == Strength.LABELLED
        and not corrects
        and scene.has("word:couplings", "qualifier:both")
    )
    sides = {term.value("position") for term in scene.tagged("position")}
    joined = joined or (
        sides >= {"slow", "fast"}
        and scene.has("word:all_drives")
        and (len(scene.tagged("word:coupling")) > 1 or bool(scene.context.known))
        and not scene.has("scope:only")
    )
    if _asks_for_both(scene, best) or (is_geared(scene) and (scene.has("word:both_couplings") or joined)):
        yield Proposal("both_sides", wish=True, words=scene.tagged("word:both_couplings"))
    elif best and (corrects or not differ):
        yield Proposal(
            "gearbox_output", Stated(best[-1].at_output), strength, words=[t for c in best for t in c.words]
        )
    elif differ and (side := scene.context.known.get("gearbox_output")):
        # A follow-up that names both sides names the thread's only to leave it.
        words = [term for clue in best if clue.at_output != side.value for term in clue.words]
        yield Proposal("gearbox_output", Stated(not side.value), Strength.GUESS, words=words)


def _asks_for_both(scene: Scene, clues: Sequence[_Clue]) -> bool:
    """As "both the input and the output coupling" does, and "o de alta e o de baixa"."""
    places = [t for t in scene.tagged("position") if not is_denied(scene, t) and not _is_settled(scene, t)]
    if scene.has("scope:only", "word:correction") and not scene.has("word:all_drives"):
        return False
    for place in places:
        rest = list(
            takewhile(lambda t: t.text not in (".", "\n"), scene.terms[place.index + 1 : place.index + 8])
        )
        link = next((t for t in rest if t.has("link:and")), None)
        other = next(
            (t for t in rest if link and 0 < t.index - link.index <= 2 and t.has("position", "side:driven")),
            None,
        )
        is_input = place.value("position") in ("input", "fast")
        is_opposite = (
            other
            and is_input != (other.value("position") in ("input", "fast"))
            and not _is_settled(scene, other)
        )
        has_both = any(t.has("word:all_drives") for t in scene.before(place, 6)) and is_geared(scene)
        are_firm = (
            other
            and {place, other} <= {clue.words[0] for clue in clues if clue.strength == Strength.LABELLED}
            and not other.has("cue:shaft")
        )
        if (
            other
            and is_opposite
            and (has_both or are_firm)
            and not (has_both and at(scene.terms, other.index + 1).kind == "digits")
        ):
            return True
    return False


def _increases(scene: Scene) -> bool:
    speed, output = scene.known("speed_rpm"), scene.known("output_speed_rpm")
    return (
        scene.has("word:increaser")
        or (scene.known("gear_ratio") or 1) < 1
        or bool(speed and output and output > speed)
    )


def _all_words(scene: Scene) -> list[Term]:
    return [
        *scene.tagged("position", "word:both_couplings"),
        *(t for clue in _neighbours(scene) for t in clue.words),
    ]


def _named_sides(scene: Scene) -> Iterator[_Clue]:
    """Reads "slow side" and "lado de alta". Before a number, such words may only label a shaft or a speed."""
    for term in (
        scene.tagged("word:side") if scene.context.known and is_geared(scene) and not scene.quantities else ()
    ):
        if machine := next(
            (t for t in scene.terms[max(term.index - 1, 0) : term.index + 3] if t.machine), None
        ):
            yield _Clue(True, Strength.NAMED, [term, machine])
    for term in scene.tagged("position"):
        side, following = term.value("position"), scene.terms[term.index + 1 : term.index + 4]
        at_output = side == "output" or (side == ("fast" if _increases(scene) else "slow"))
        of_coupling = term.has("word:coupling") or any(t.has("word:coupling") for t in scene.before(term, 5))
        of_coupling = of_coupling or any(t.has("word:coupling", "word:position") for t in following[:1])
        beside = (*takewhile(lambda t: t.text not in (",", "."), following[:2]), *scene.before(term, 2))
        labels = any(t.kind == "digits" for t in beside) or term.has("cue:shaft")
        is_firm = of_coupling or not (labels or term.has("word:plain_output"))
        sentence = takewhile(lambda t: t.text != ".", reversed(scene.before(term, 7)))
        if any(t.has("word:already") for t in sentence) or _is_settled(scene, term):
            continue
        if term.has("weak:position") and not (
            of_coupling or (len(scene.terms) <= 5 and not scene.quantities)
        ):
            continue
        if term.has("word:plain_output") and at(scene.terms, term.index + 1).has("cue:speed", "cue:torque"):
            continue
        is_replaced = is_denied(scene, term, "word:instead") and not term.has("word:coupling")
        if is_replaced or is_denied(scene, term, "word:negation"):
            yield _Clue(not at_output, Strength.CONTEXT, [term])
        elif not (
            labels and not of_coupling and not at_output and term.has("side:driver", "qualifier:fast_side")
        ):
            yield _Clue(at_output, Strength.LABELLED if is_firm else Strength.CONTEXT, [term])


def _neighbours(scene: Scene) -> Iterator[_Clue]:
    """Reads "between the gearbox and the drum", "motor to reducer" and "coupling on the mixer shaft"."""
    parts = [(term, part) for term in scene.terms if (part := _part(term))]
    for place, ((one, first), (other, second)) in enumerate(pairwise(parts)):
        between, before = scene.terms[one.index + 1 : other.index], scene.before(one, 4)
        between = _outside_brackets(between)
        pair, words = {first, second}, scene.terms[one.index : other.index + 1]
        if second == "coupling" and other.has("word:coupled") and not one.has("word:countershaft"):
            continue
        if len(between) > _REACH or any(t.text in (".", "\n") or t.rank for t in between):
            continue
        if is_denied(scene, one, "word:negation") or any(t.has("word:negation") for t in between):
            continue
        if _is_settled(scene, other):
            continue
        has_number = any(term.in_number for term in between)
        if (
            pair == {"motor", "stage"}
            and other.has("word:countershaft")
            and any(t.has("link:between") for t in scene.before(one, 9))
        ):
            yield _Clue(False, Strength.LABELLED, words)
            continue
        spans = any(t.has("link:between") for t in scene.before(one, 6)) and any(
            t.has("link:and") for t in between
        )
        owner = parts[place - 1][1] if place and one.index - parts[place - 1][0].index <= _REACH else None
        leads = any(t.has("link:to", "link:times") or t.text in "/->" for t in between) and len(between) <= 4
        is_listed = [t.text for t in between] == [","] and at(scene.terms, one.index - 1).text == ","
        names_it = owner == "coupling" or any(
            t.has("word:coupling", "word:place") for t in (*before, *scene.terms[other.index :][1:4])
        )
        if pair == {"motor", "coupling"} and spans and owner == "stage":
            yield _Clue(True, Strength.LABELLED, words)
        elif (
            "stage" in pair
            and pair & {"motor", "machine"}
            and (spans or (leads and names_it and not has_number))
        ):
            yield _Clue("machine" in pair, Strength.LABELLED, words)
        elif (
            first == "motor"
            and second == "stage"
            and leads
            and not has_number
            and len(between) <= 2
            and not other.has("word:stage")
        ):
            yield _Clue(False, Strength.GUESS, words)
        elif (owner, first, second) == ("motor", "coupling", "stage") and (leads or is_listed):
            yield _Clue(False, Strength.NAMED, words)
        elif (
            first == "coupling"
            and second == "machine"
            and owner == "stage"
            and _follows_a_countershaft(scene, one)
        ) or (second == "coupling" and one.has("word:countershaft") and not has_number):
            yield _Clue(True, Strength.NAMED, words)
        elif (
            pair == {"stage", "machine"}
            and leads
            and not has_number
            and not any(t.has("link:located") for t in before)
            and not any(t.has("word:through") for t in between)
        ):
            yield _Clue(True, Strength.GUESS, words)
        elif _is_at_a_driven_shaft(scene, one, other):
            yield _Clue(True, Strength.NAMED, words)
        elif (
            first == "coupling"
            and not has_number
            and (at_output := _stands_at(scene, between, other, second)) is not None
        ):
            yield _Clue(at_output, Strength.NAMED, words)
        elif (
            second == "coupling"
            and any(t.has("word:then") or t.text == ">" for t in between[-3:])
            and first in ("stage", "motor")
        ):
            yield _Clue(first == "stage", Strength.LABELLED, words)


def _from_a_stage_onwards(scene: Scene) -> Iterator[_Clue]:
    """Between a gearbox and anything but the motor is the output side, whatever that thing is called."""
    for link in scene.tagged("link:between") if scene.has("word:coupling") else ():
        span = list(
            takewhile(
                lambda term: term.text not in (".", "\n"), scene.terms[link.index + 1 : link.index + 16]
            )
        )
        stage = next((term for term in span[:2] if _part(term) == "stage"), None)
        rest = list(dropwhile(lambda term: not term.has("link:and"), span[:8]))
        other = (
            list(takewhile(lambda term: term.kind != "break", span[span.index(rest[0]) + 1 :][:5]))
            if rest
            else []
        )
        if stage and other and not any(_part(term) in ("motor", "stage") for term in other):
            yield _Clue(True, Strength.NAMED, [link, stage, *other[:3]])


def _is_settled(scene: Scene, place: Term) -> bool:
    """As in "the fast side is already ordered", which names the side that is not wanted."""
    clause = takewhile(lambda term: term.kind != "break", scene.terms[place.index + 1 : place.index + 5])
    return any(term.has("word:already") for term in clause)


def _outside_brackets(terms: Sequence[Term]) -> Sequence[Term]:
    """In "between the motor (15 kW, shaft 42) and the gearbox" the brackets do not part the two."""
    texts = [term.text for term in terms]
    return terms[texts.index(")") + 1 :] if texts[:1] == ["("] and ")" in texts else terms


def _is_at_a_driven_shaft(scene: Scene, one: Term, other: Term) -> bool:
    """As a "head shaft coupling" is."""
    parts, distance = (_part(one), _part(other)), other.index - one.index
    if parts == ("coupling", "stage"):
        return distance <= 3 and _leads_away(scene, other)
    return parts == ("machine", "coupling") and distance == 1 and one.has("cue:shaft")


def _leads_away(scene: Scene, gearbox: Term) -> bool:
    """As in "the coupling from the gearbox to the knives' shaft", whatever the second part is called."""
    link, *rest = [*scene.terms[gearbox.index + 1 : gearbox.index + 6], at(scene.terms, len(scene.terms))]
    target = list(takewhile(lambda term: term.kind not in ("break", "digits"), rest))
    is_a_part = any(term.has("cue:shaft", "side:driven") for term in target[:3])
    return (
        gearbox.has("word:gearbox")
        and link.has("link:to")
        and is_a_part
        and not any(t.has("side:driver") for t in target)
    )


def _follows_a_countershaft(scene: Scene, coupled: Term) -> bool:
    """As in "and that shaft is coupled to the pump"."""
    return any(t.has("word:countershaft", "cue:shaft") for t in scene.before(coupled, 8)) and coupled.has(
        "word:coupled"
    )


def _stands_at(scene: Scene, between: Sequence[Term], term: Term, part: Part) -> bool | None:
    """Which side it is, where the coupling is said to be on, before or after this part."""
    if any(t.kind == "break" or t.has("link:between") for t in between):
        return None
    following = at(scene.terms, term.index + 1)
    on_its_shaft = term.has("cue:shaft") or any(
        t.has("cue:shaft", "word:side") for t in (*between[-3:], following)
    )
    is_on = any(t.has("link:on") for t in between)
    if part == "machine":
        return True if on_its_shaft or (not term.machine and is_on) else None
    if part == "motor":
        return False if on_its_shaft or (is_on and len(between) <= 3 and following.kind != "digits") else None
    if any(t.has("word:after", "word:before") for t in between):
        return any(t.has("word:after") for t in between)
    return True if term.has("word:countershaft") else None


@rule(Round.RELATIONS)
def implied_position(scene: Scene) -> Proposals:
    """Where no words place the coupling, a gearmotor or the shafts can. If they hint and do not tell, it asks."""
    speed = scene.known("speed_rpm") or scene.known("min_speed_rpm") or 0
    has_ratio = scene.known("gear_ratio") or scene.known("output_speed_rpm")
    if (
        scene.context.at_output is not None
        or "gearbox_output" in scene.values
        or not (has_ratio or scene.has("word:gearmotor"))
    ):
        return
    if "gearbox_output" in scene.context.known or (
        speed < SLOWEST_MOTOR_RPM and not has_ratio and not scene.known("poles")
    ):
        return
    if scene.known("output_speed_rpm") and not (speed or scene.known("poles") or scene.has("word:gearmotor")):
        # With only the output's speed there is no other side to ask about.
        return
    shafts = [
        (q, float(s.value))
        for field in ("driver_shaft_mm", "driven_shaft_mm")
        for q, s in scene.placed(field)
    ]
    torque = (
        torque_nm(abs(scene.known("power_kw")), min(speed, 1450) if speed > 0 else 1450)
        if scene.known("power_kw")
        else scene.known("torque_nm")
    )
    thick = [bool(torque) and mm > _TOO_THICK * usual_shaft_mm(torque) for _, mm in shafts]
    words = scene.tagged("word:gearmotor")
    if words or (thick and all(thick)):
        yield Proposal(
            "gearbox_output",
            Stated(True),
            Strength.CONTEXT if words else Strength.GUESS,
            words=words or [scene.terms[shafts[0][0].first]],
        )
    elif any(thick) or _speaks_of_its_place(scene) or _has_only_belts(scene):
        yield Proposal(
            "gearbox_output", doubt=Doubt("gearbox_output", "missing", "", (Stated(False), Stated(True)))
        )


def _has_only_belts(scene: Scene) -> bool:
    """A motor that drives belts carries a pulley, so its own shaft is no likely place for the coupling."""
    return scene.has("word:belt_drive") and not scene.has("word:gearbox") and not scene.context.known


def _speaks_of_its_place(scene: Scene) -> bool:
    """The message says where the coupling is, in words that no rule could follow."""
    after = (scene.terms[term.index + 1 : term.index + 4] for term in scene.tagged("word:coupling"))
    placed = any(
        term.has("link:on", "link:between", "word:after", "word:place") for terms in after for term in terms
    )
    # "Head shaft coupling".
    placed = placed or any(
        at(scene.terms, t.index - 1).has("side:driven") and not at(scene.terms, t.index - 1).machine
        for t in scene.tagged("word:coupling")
    )
    return (
        placed
        or scene.has("word:countershaft")
        or any(
            not term.has("weak:position") and not term.has("side:driver") for term in scene.tagged("position")
        )
    )


@rule(Round.REQUEST)
def shafts_against_the_side(scene: Scene) -> Proposals:
    """Where the words say the motor's side and both shafts are far too thick for it, one of the two was misread."""
    shafts = [scene.values.get(field) for field in ("driver_shaft_mm", "driven_shaft_mm")]
    power, speed = scene.known("power_kw") or 0, scene.known("speed_rpm") or 0
    is_geared_down = (scene.known("gear_ratio") or 0) > 1 or scene.known("output_speed_rpm")
    if scene.values.get("gearbox_output") != Stated(False) or scene.context.at_output is not None:
        return
    if is_geared_down and power > 0 and speed >= SLOWEST_MOTOR_RPM and not scene.context.known:
        if all(shaft and float(shaft.value) > thickest_shaft_mm(torque_nm(power, speed)) for shaft in shafts):
            doubt = Doubt("gearbox_output", "missing", "", (Stated(False), Stated(True)))
            yield Proposal("gearbox_output", doubt=doubt, replaces=True)


@rule(Round.RELATIONS)
def no_gearbox(scene: Scene) -> Proposals:
    """With no gearbox, "output shaft" is only the coupling's second shaft."""
    said = scene.standing.get("gearbox_output", ())
    if (
        said
        and not is_geared(scene)
        and not scene.known("output_speed_rpm")
        and all(p.strength < Strength.LABELLED or scene.has("word:plain_output") for p in said)
    ):
        if scene.quantities or not scene.context.known:
            yield Proposal("gearbox_output", replaces=True)


@rule(Round.COHERENCE)
def lone_countershaft(scene: Scene) -> Proposals:
    """A cone crusher's countershaft is driven straight from the motor where no stage is named before it."""
    has_a_stage = (
        scene.has("word:gearbox", "word:stage", "word:belt_drive", "cue:ratio") or scene.context.known
    )
    if scene.has("word:countershaft") and not (
        has_a_stage or scene.values.keys() & {"gear_ratio", "output_speed_rpm"}
    ):
        if poles_at(scene.known("speed_rpm") or 0):
            yield withdrawal("gearbox_output")._replace(words=scene.tagged("word:countershaft"))
