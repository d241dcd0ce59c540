"""The speeds, held against each other and against the ratio. Arithmetic outranks the words around a number."""

import math
from itertools import pairwise, permutations, takewhile

from bot.language.rules.kit import (
    REMARK,
    UNREAD,
    Proposal,
    Proposals,
    Quantity,
    Round,
    Scene,
    Strength,
    Tag,
    at,
    rule,
    set_aside,
)
from bot.language.rules.measuring import Measurer
from bot.language.rules.position_clues import is_geared
from core.motors import SLOWEST_MOTOR_RPM, mains_at, poles_at

_MOST_NUMBERS = 24
_RATIO_WITHIN = 0.04
# A turbine that needs a reduction runs faster than this.
_FASTEST_OUTPUT_RPM = 3600
_SLOWEST_BASE_RPM = 300
_CHANGES: tuple[Tag, ...] = ("word:correction", "word:instead", "word:same_drive", "word:becomes")


@rule(Round.COHERENCE)
def joined_by_the_ratio(scene: Scene) -> Proposals:
    """Of two numbers that the ratio joins, one is the driver's speed and the other the output's."""
    ratio = float(scene.values["gear_ratio"].value) if "gear_ratio" in scene.values else 0
    if ratio < 1.2 or scene.values.keys() & {"min_speed_rpm", "max_speed_rpm"}:
        return
    speeds = [q for q in scene.quantities[:_MOST_NUMBERS] if _may_be_a_speed(scene, q)]
    for fast, slow in permutations(speeds, 2):
        roles = scene.roles.get(fast), scene.roles.get(slow)
        is_joined = math.isclose(fast.largest, ratio * slow.value, rel_tol=_RATIO_WITHIN)
        if (
            is_joined
            and fast.largest >= SLOWEST_MOTOR_RPM
            and roles in (("speed_rpm", None), (None, "speed_rpm"))
        ):
            yield Measurer(scene).measured(fast, "speed_rpm", "rpm", Strength.CONTEXT)
            yield Measurer(scene).measured(slow, "output_speed_rpm", "rpm", Strength.CONTEXT)
            return


def _may_be_a_speed(scene: Scene, quantity: Quantity) -> bool:
    is_loose = quantity not in scene.roles and not (quantity.kind or quantity.near("cue:shaft", "cue:shafts"))
    return is_loose or scene.roles.get(quantity) == "speed_rpm"


@rule(Round.COHERENCE)
def machines_own_speed(scene: Scene) -> Proposals:
    """In a thread about the motor's coupling, "the kiln turns at 3 rpm" does not slow the motor."""
    known, placed = scene.context.known, scene.placed("speed_rpm")
    if len(placed) != 1 or "speed_rpm" not in known:
        return
    quantity, stated = placed[0]
    if scene.known("gearbox_output") is not False:
        # "The mill itself turns at 19 rpm" sets the machine apart from the coupling.
        if quantity.near("word:bystander", reach=4) and not (
            scene.has("word:coupled") or scene.has(*_CHANGES)
        ):
            yield set_aside(quantity, UNREAD)
        return
    if float(stated.value) < float(known["speed_rpm"].value) / 3 and not scene.has(*_CHANGES):
        if quantity.near("side:driven", reach=6) and not quantity.near("side:driver", reach=6):
            yield Proposal("output_speed_rpm", stated, Strength.CONTEXT, quantity)


@rule(Round.COHERENCE)
def speed_at_the_coupling(scene: Scene) -> Proposals:
    """Behind a gearbox of unknown ratio, a speed that is given with the coupling or the machine is the output's."""
    placed = scene.placed("speed_rpm")
    if len(placed) != 1 or not scene.known("gearbox_output") or scene.known("gear_ratio"):
        return
    (quantity, stated), is_turbine = placed[0], str(scene.known("driver")).endswith("turbine")
    if scene.known("output_speed_rpm") or float(stated.value) < SLOWEST_MOTOR_RPM:
        return
    sentence = takewhile(
        lambda t: t.text not in (".", "\n"), reversed(scene.before(scene.terms[quantity.first], 14))
    )
    owner = next(
        (term for term in sentence if term.has("side", "position", "unit:kW", "unit:hp", "unit:cv")), None
    )
    is_no_drivers = (
        float(stated.value) <= _FASTEST_OUTPUT_RPM if is_turbine else not poles_at(float(stated.value))
    )
    if quantity.near("position:output", reach=1) or (
        is_no_drivers and owner and owner.has("position:output")
    ):
        yield Proposal("output_speed_rpm", stated, Strength.CONTEXT, quantity)
    elif is_no_drivers and owner and owner.has("side:driven") and not quantity.beside("power"):
        yield Proposal("output_speed_rpm", stated, Strength.GUESS, quantity)


@rule(Round.COHERENCE)
def faster_on_an_inverter(scene: Scene) -> Proposals:
    """A higher speed on an inverter is the top of a range. As the rated one, it would lower the torque."""
    known, placed = scene.context.known, scene.placed("speed_rpm")
    varies = scene.known("starting") == "inverter" or "max_frequency_hz" in scene.values
    if len(placed) != 1 or not varies or "speed_rpm" not in known or "power_kw" in scene.values:
        return
    if "max_frequency_hz" in scene.values and not placed[0][0].near("qualifier:rated"):
        at_the_top = (
            float(known["speed_rpm"].value)
            * scene.known("max_frequency_hz")
            / (scene.known("frequency_hz") or mains_at(float(known["speed_rpm"].value)))
        )
        if math.isclose(float(placed[0][1].value), at_the_top, rel_tol=_RATIO_WITHIN):
            yield Proposal(REMARK, None, Strength.CONTEXT, placed[0][0])
            return
    (quantity, stated), rated = placed[0], known["speed_rpm"]
    is_another_motor = poles_at(float(stated.value)) or scene.has("word:correction")
    is_another_motor = is_another_motor and not quantity.near("qualifier:max")
    if float(stated.value) > float(rated.value) and not (
        is_another_motor or quantity.near("qualifier:rated")
    ):
        yield Proposal("max_speed_rpm", stated, Strength.CONTEXT, quantity)
        yield Proposal("speed_rpm", rated, Strength.CONTEXT, replaces=True)


@rule(Round.COHERENCE)
def base_and_top(scene: Scene) -> Proposals:
    """A DC motor has two speeds, and they come with or without units: "600 base 1200 top", "1750/2300"."""
    if not scene.has("word:direct_current", "word:weakening") or scene.values.keys() >= {
        "speed_rpm",
        "max_speed_rpm",
    }:
        return
    speeds = [
        q
        for q in scene.quantities[:_MOST_NUMBERS]
        if _may_be_a_speed(scene, q) and q.largest >= _SLOWEST_BASE_RPM
    ]
    if len(speeds) == 2 and 1.05 < speeds[1].largest / speeds[0].largest <= 4:
        base, top = speeds
        if top.joint == "/" or top.near("qualifier:max", reach=2):
            yield Measurer(scene).measured(base, "speed_rpm", "rpm", Strength.CONTEXT)._replace(replaces=True)
            yield Measurer(scene).measured(top, "max_speed_rpm", "rpm", Strength.CONTEXT)


@rule(Round.COHERENCE)
def near_the_outputs_speed(scene: Scene) -> Proposals:
    """In a thread about a gearbox's output, a speed like that one is the output's, and its top if it is called so."""
    known = scene.context.known
    placed = [
        pair for field in ("speed_rpm", "output_speed_rpm", "max_speed_rpm") for pair in scene.placed(field)
    ]
    if len(placed) != 1 or not (
        scene.known("gearbox_output") and known.keys() >= {"gear_ratio", "speed_rpm"}
    ):
        return
    (quantity, stated), ratio = placed[0], float(known["gear_ratio"].value)
    times = float(stated.value) * ratio / float(known["speed_rpm"].value)
    if "gear_ratio" in scene.values or not 0.6 < times < 1.7 or 0.5 < ratio < 2:
        return
    if "max_frequency_hz" in scene.values:
        yield Proposal(REMARK, None, Strength.CONTEXT, quantity)
    elif times > 1 and quantity.near("qualifier:max"):
        yield Proposal("max_speed_rpm", stated.times(ratio), Strength.CONTEXT, quantity, replaces=True)
        yield Proposal("speed_rpm", known["speed_rpm"], Strength.CONTEXT, replaces=True)
    elif ratio < 1:
        yield Proposal("output_speed_rpm", stated, Strength.CONTEXT, quantity)


@rule(Round.COHERENCE)
def in_and_out(scene: Scene) -> Proposals:
    """Reads a gearbox's "1460 in, 52 out", "entra 1750 sai 70" and "1450 rpm, belts to a jackshaft doing 580"."""
    if scene.known("output_speed_rpm") or scene.known("gear_ratio"):
        return
    for fast, slow in pairwise(q for q in scene.quantities[:_MOST_NUMBERS] if q.kind in (None, "speed")):
        is_out = slow.near("word:way_out", reach=1) or slow.near("word:countershaft", reach=2) in slow.before
        is_out = is_out and slow not in scene.roles and not slow.near("cue:shaft", "cue:shafts", reach=2)
        is_out = is_out and (is_geared(scene) or at(scene.terms, fast.last + 1).has("link:inside"))
        if is_out and poles_at(fast.largest) and _may_be_a_speed(scene, fast) and slow.value < fast.largest:
            if slow.near("word:way_out", reach=1) or slow.value >= _SLOWEST_BASE_RPM:
                yield Measurer(scene).measured(fast, "speed_rpm", "rpm", Strength.CONTEXT)
                yield Measurer(scene).measured(slow, "output_speed_rpm", "rpm", Strength.CONTEXT)
                return
