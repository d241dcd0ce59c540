"""Other values, held against what is possible and against the rest of the drive."""

import math

from bot.language.lexicon.word_lists import everyday_words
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
from bot.language.rules.position_clues import is_geared
from bot.statement import stated_in
from core.fields import FIELDS, LOADS, SHAFTS
from core.motors import is_usual_rating
from core.phrase import phrase
from core.running import torque_nm

# In inches this is a long spacer, and in millimetres less than any spacer.
_LONGEST_BARE_GAP_INCHES = 14
_WARM_C, _HOT_C = 25, 90
# A torque this many times the motor's is no running torque of the same drive.
_FAR_ABOVE, _HIGHEST_PEAK = 1.3, 6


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
def torque_far_above_the_motors(scene: Scene) -> Proposals:
    """The motor cannot keep it up, so where words describe it, it is a peak. In a story it is asked about."""
    known, placed, speed = scene.context.known, scene.placed("torque_nm"), _coupling_speed(scene)
    if len(placed) != 1 or speed <= 0 or (scene.known("power_kw") or 0) <= 0:
        return
    (quantity, stated), peak = placed[0], known.get("peak_torque_nm")
    stated = (
        stated_in(quantity.value, quantity.unit)
        if quantity.unit and quantity.value == quantity.largest
        else stated
    )
    times = float(stated.value) / torque_nm(scene.known("power_kw"), speed)
    if times < _FAR_ABOVE or quantity.near("qualifier:rated", "qualifier:output"):
        return
    is_described = any(t.kind == "word" and t.text not in everyday_words() for t in quantity.before[:4])
    may_be_geared = is_geared(scene) and scene.known("gearbox_output") is None
    share = next(
        (
            q.value / (100 if q.unit == "%" else 1)
            for q in scene.quantities
            if q.unit in ("%", "times")
            and math.isclose(q.value / (100 if q.unit == "%" else 1), times, rel_tol=0.05)
        ),
        None,
    )
    if share or (peak and math.isclose(float(stated.value), float(peak.value), rel_tol=0.4)):
        yield Proposal("peak_torque_nm", stated, Strength.CONTEXT, quantity)
    elif is_described and times < _HIGHEST_PEAK and not may_be_geared:
        yield Proposal("peak_torque_nm", stated, Strength.GUESS, quantity)
    elif (
        "power_kw" not in scene.values
        and len(scene.terms) > 8
        and not scene.has("word:correction", "word:same_drive", "word:instead")
    ):
        # A power beside a torque that disagrees with it becomes a question.
        yield Proposal("power_kw", known["power_kw"], Strength.CONTEXT)


def _coupling_speed(scene: Scene) -> float:
    speed: float = scene.known("speed_rpm") or 0
    output = scene.known("output_speed_rpm") or speed / (scene.known("gear_ratio") or 1)
    return output if scene.known("gearbox_output") or not speed else speed


@rule(Round.COHERENCE)
def power_among_loose_numbers(scene: Scene) -> Proposals:
    """A pasted row with a new speed may have a new power too. That is a guess, so it is asked about."""
    power, loose = scene.context.known.get("power_kw"), scene.open(None)
    if not power or scene.values.keys() & LOADS or "speed_rpm" not in scene.values or len(loose) < 2:
        return
    speed = next((quantity for quantity, _ in scene.placed("speed_rpm")), None)
    if speed and speed.previous in loose and speed.previous and is_usual_rating(speed.previous.value):
        yield Measurer(scene).measured(speed.previous, "power_kw", power.unit, Strength.GUESS)


@rule(Round.COHERENCE)
def larger_rating(scene: Scene) -> Proposals:
    """A motor's rating with no unit, above the power that is known, is too dangerous to pass over."""
    power = scene.values.get("power_kw") or scene.context.known.get("power_kw")
    is_absorbed = any(q.near("qualifier:absorbed") for q, _ in scene.placed("power_kw"))
    if not power or ("power_kw" in scene.values and not is_absorbed):
        return
    for quantity in scene.quantities:
        is_larger = is_usual_rating(quantity.value) and 1 < quantity.value / (power.amount.value or 1) <= 2
        has_an_article = any(term.has("word:one") for term in scene.before(scene.terms[quantity.first], 2))
        is_free = scene.roles.get(quantity, NOISE) == NOISE or (
            is_absorbed and not scene.has("cue:shaft", "cue:shafts")
        )
        if is_larger and has_an_article and is_free and not (quantity.kind or quantity.is_code):
            following = at(scene.terms, quantity.last + 1)
            is_meant = scene.has("side:driver", "word:same_drive") and not scene.has("word:but")
            if is_meant and following.kind != "word" and not following.machine:
                yield Measurer(scene).measured(quantity, "power_kw", power.unit, Strength.CONTEXT)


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
