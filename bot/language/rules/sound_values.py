"""Temperatures, gaps and other values, held against what is possible."""

from bot.language.rules.kit import (
    NOISE,
    UNREAD,
    Proposal,
    Proposals,
    Round,
    Scene,
    Strength,
    at,
    rule,
    set_aside,
)
from bot.language.rules.measuring import Measurer
from bot.statement import stated_in
from core.fields import FIELDS, SHAFTS
from core.phrase import phrase

# In inches this is a long spacer, and in millimetres less than any spacer.
_LONGEST_BARE_GAP_INCHES = 14
_WARM_C, _HOT_C = 25, 90


@rule(Round.COHERENCE)
def impossible_by_a_guess(scene: Scene) -> Proposals:
    """An impossible value refuses the whole message, so it must rest on more than one letter: "1475 f/min"."""
    for name in scene.values:
        for quantity, stated in scene.placed(name) if FIELDS[name].kind == "number" else ():
            low, high = FIELDS[name].limits
            is_by_a_letter = (
                quantity.unit_term and quantity.unit_term.has("weak") and not quantity.near("cue")
            )
            if is_by_a_letter and not low <= float(stated.value) <= high and len(scene.quantities) > 1:
                if quantity.follows_its_unit or not scene.terms[quantity.last].glued:
                    yield set_aside(quantity, UNREAD)


@rule(Round.COHERENCE)
def gap_among_inches(scene: Scene) -> Proposals:
    shafts = [scene.values.get(field) or scene.context.known.get(field) for field in SHAFTS]
    for quantity, stated in scene.placed("shaft_gap_mm"):
        is_bare = not quantity.unit and stated.unit == "mm" and 0 < quantity.value <= _LONGEST_BARE_GAP_INCHES
        if is_bare and any(shafts) and all(shaft.unit == "in" for shaft in shafts if shaft):
            remark = phrase("remark.taken_as_inches", typed=scene.text_of(quantity))
            words = next(p.words for p in scene.standing["shaft_gap_mm"] if p.number is quantity)
            yield Proposal(
                "shaft_gap_mm",
                stated_in(quantity.value, "in"),
                Strength.CONTEXT,
                quantity,
                words,
                remark=remark,
            )


@rule(Round.COHERENCE)
def air_beside_a_process(scene: Scene) -> Proposals:
    """After the product's temperature, a loose number that air could have is guessed to be the coupling's."""
    for quantity in scene.open(None) if "ambient_c" not in scene.values else ():
        process = quantity.previous
        if process and process.unit in ("°", "°C", "°F") and scene.roles.get(process) == UNREAD:
            stated = stated_in(quantity.value, "°F" if process.unit == "°F" else "°C")
            if _WARM_C <= float(stated.value) <= _HOT_C and not (
                quantity.after or quantity.near("side", "cue:shaft", reach=1)
            ):
                yield Proposal("ambient_c", stated, Strength.GUESS, quantity)


@rule(Round.COHERENCE)
def frost_and_heat(scene: Scene) -> Proposals:
    """Nothing else in a duty is negative. The number after a frost is the summer's, if air could be that warm."""
    loose = [q for q in scene.quantities if scene.roles.get(q, NOISE) == NOISE and not (q.unit or q.is_code)]
    frosts = [q for q, stated in scene.placed("ambient_c") if float(stated.value) < 0]
    for frost in (q for q in loose if -60 <= q.value <= -3 and not frosts and not q.joint):
        frosts.append(frost)
        yield Measurer(scene).measured(frost, "ambient_c", "°C", Strength.CONTEXT)
    if (
        len(frosts) == 1
        and (summer := frosts[0].next) in loose
        and summer
        and len(scene.placed("ambient_c")) <= 1
    ):
        is_signed = at(scene.terms, summer.first - 1).text == "+"
        is_near = summer.first - frosts[0].last <= 6 and not (
            summer.near("side", "cue:shaft", "cue:shafts", "per") or summer.is_joined("and", "times")
        )
        if 10 <= summer.value <= 55 and (is_signed or is_near) and frosts[0].unit != "°F":
            yield Measurer(scene).measured(summer, "ambient_c", "°C", Strength.CONTEXT)
