"""Power, torque and speed, and what a motor or a gearbox says of them."""

from bot.language.numerals import at
from bot.language.quantity import Quantity
from bot.language.reading import SLOWEST_MOTOR_RPM, Doubt, Stated
from bot.language.scene import Scene, stated_in
from core.motors import poles_at
from core.phrase import phrase

_MOST_SPEEDS = 12
_SPECIAL_TORQUES = {"qualifier:brake": "brake", "qualifier:slip": "slip", "qualifier:peak": "peak"}
_UNITS_TO_OFFER = {"power_kw": ("kW", "cv", "hp"), "torque_nm": ("N·m", "kgf·m", "lb·ft", "lb·in")}


def claim_with_unit(scene: Scene, quantity: Quantity, field: str) -> None:
    """A power or a torque with no unit takes the one that the thread used for it, or is asked about."""
    earlier = scene.context.known.get(field)
    if quantity.unit or (earlier and earlier.unit):
        scene.claim(quantity, field, None if quantity.unit or not earlier else earlier.unit)
        if earlier and earlier.unit and not quantity.unit:
            scene.remarks.append(
                phrase("remark.unit_as_before", typed=scene.text_of(quantity), unit=earlier.unit)
            )
        return
    units = _UNITS_TO_OFFER["power_kw" if field.endswith("_kw") else "torque_nm"]
    written = (quantity.number and quantity.number.grouped) or quantity.value
    quantity.role = field
    scene.doubts.append(
        Doubt(field, "missing_unit", scene.text_of(quantity), tuple(stated_in(written, u) for u in units))
    )


def _inherited(quantity: Quantity) -> str | None:
    """The role of the number that this one repeats or continues: "500 Nm (370 lb-ft)"."""
    earlier = quantity.tied_to
    if (
        earlier
        and earlier.kind == quantity.kind
        and quantity.joint not in (",", "and", " ")
        and earlier.role != "noise"
    ):
        return earlier.role
    return None


def _special(quantity: Quantity) -> str | None:
    """Brake, slip or peak, unless "running" or "rated" stands nearer."""
    term = quantity.take(*_SPECIAL_TORQUES, "qualifier:rated", reach=6)
    if term and term.has("qualifier:rated") and quantity.before[:1] != [term]:
        term = quantity.take(*_SPECIAL_TORQUES, reach=2) or term
    if term is None:
        return None
    # "brake rated 500 Nm", "brake set at 500 Nm".
    if (
        brake := next((t for t in quantity.before[:4] if t.has("qualifier:brake") and not t.used), None)
    ) is not None:
        term, brake.used = brake, True
    return next((name for tag, name in _SPECIAL_TORQUES.items() if term.has(tag)), "running")


def read_powers(scene: Scene) -> None:
    for quantity in scene.open("power"):
        peak = quantity.take("qualifier:peak", reach=2) is not None or _inherited(quantity) == "peak_power_kw"
        quantity.take("cue:power", reach=3)
        claim_with_unit(scene, quantity, "peak_power_kw" if peak else "power_kw")
    if any(doubt.reason == "missing_unit" for doubt in scene.doubts) and scene.claims.get("power_kw"):
        # "power 30" beside "40 hp" is reported, and not asked about.
        scene.unread += [doubt.text for doubt in scene.doubts if doubt.reason == "missing_unit"]
        scene.doubts = [doubt for doubt in scene.doubts if doubt.reason != "missing_unit"]


def read_torques(scene: Scene) -> None:
    torques = list(scene.open("torque"))
    running_known = scene.claims.get("power_kw") or scene.known("power_kw") or scene.known("torque_nm")
    for quantity in torques:
        special = _special(quantity)
        if special is None and (inherited := _inherited(quantity)):
            claim_with_unit(scene, quantity, inherited)
            continue
        if (
            special is None
            and (running_known or len(torques) > 1)
            and quantity.take("qualifier:max", reach=3)
        ):
            special = "peak"
        if special is None and running_known and scene.context.asked in ("peak_torque_nm", "brake_torque_nm"):
            special = scene.context.asked.removesuffix("_torque_nm")
        if special is None and scene.claims.get("power_kw"):
            special = _only_use_for_a_torque(scene, len(torques))
        quantity.take("cue:torque", reach=3)
        claim_with_unit(
            scene, quantity, "torque_nm" if special in (None, "running") else f"{special}_torque_nm"
        )


def _only_use_for_a_torque(scene: Scene, count: int) -> str | None:
    """Beside a power, a lone torque belongs to the brake or the limiter that the message speaks of."""
    uses = [
        name
        for flag, name in (("brake", "brake"), ("torque_limiter", "slip"))
        if scene.values.get(flag) == Stated(True)
    ]
    return uses[0] if len(uses) == 1 and count == 1 else None


def read_shares(scene: Scene) -> None:
    """A peak, a brake or a slip setting as a percentage or a multiple of the running torque."""
    for quantity in scene.open("%", "times"):
        if quantity.unit == "times" and quantity.near("per", "cue:starts", "unit:starts", reach=2):
            continue
        special = quantity.take(*_SPECIAL_TORQUES, "qualifier:max", reach=6)
        name = special and next((name for tag, name in _SPECIAL_TORQUES.items() if special.has(tag)), "peak")
        if not name and scene.context.asked in ("peak_torque_nm", "brake_torque_nm"):
            name = scene.context.asked.removesuffix("_torque_nm")
        percent = quantity.value * (100 if quantity.unit == "times" else 1)
        # A motor's slip of 2% and an overload of 15% are not settings.
        if name and (
            percent >= 100
            or name == "brake"
            or (name == "slip" and scene.known("torque_limiter") and percent >= 20)
        ):
            scene.claim(quantity, f"{name}_percent", value=percent)
        elif (
            not name
            and quantity.unit == "%"
            and percent <= 100
            and not quantity.near("cue:torque", "cue:power", "cue:speed")
        ):
            quantity.role = "noise"


def read_gear_ratio(scene: Scene) -> None:
    geared = scene.has("side:gearbox", "cue:ratio") or scene.known("gear_ratio")
    for quantity in scene.open(None, "ratio", "noise", "chain"):
        following = quantity.next
        if following and following.joint in (":", "/", "to") and not following.unit:
            is_ratio = 1 in (quantity.value, following.value) and (geared or following.value == 1)
            if is_ratio and (following.joint == ":" or quantity.label or quantity.near("side:gearbox")):
                ratio, one = (following, quantity) if quantity.value == 1 else (quantity, following)
                scene.claim(ratio, "gear_ratio", value=ratio.value)
                one.role = "gear_ratio"
                quantity.take("cue:ratio")
                continue
        if quantity.label in ("noise", "chain"):
            continue
        if quantity.label == "ratio" or quantity.following("cue:ratio", reach=1):
            quantity.take("cue:ratio")
            scene.claim(quantity, "gear_ratio", value=quantity.value)


def read_speeds(scene: Scene) -> None:
    for quantity in scene.open(None):
        earlier = quantity.tied_to
        per_minute = at(scene.terms, quantity.last + 1).has("per:minute") and not quantity.near("unit:starts")
        if per_minute or (
            earlier and earlier.label == "speed" and not earlier.unit and quantity.joint in ("to", "/")
        ):
            quantity.label = "speed"
    speeds = list(scene.open("speed"))
    geared = scene.has("side:gearbox") or scene.claims.get("gear_ratio") or scene.known("gear_ratio")
    # With a gearbox, a speed far below the motor's is the output's, whatever it is called.
    in_thread = scene.known("speed_rpm") or 0
    geared = geared or scene.known("output_speed_rpm")
    on_output_side = bool(geared and scene.known("gearbox_output")) and in_thread >= SLOWEST_MOTOR_RPM
    for quantity in speeds:
        quantity.take("cue:speed", reach=3)
        called_output = quantity.take("qualifier:output", reach=4) is not None
        driven = called_output or quantity.near("side:driven", "side:gearbox") is not None
        # On the output side, a new speed that no motor has is the output's.
        driven = driven or (on_output_side and _largest(quantity) < SLOWEST_MOTOR_RPM)
        range_top = quantity.next if quantity.next and quantity.next.joint == "to" else None
        fastest = max(
            (_largest(other) for other in speeds[:_MOST_SPEEDS] if other is not range_top), default=0
        )
        slower = _largest(quantity) < 0.7 * max(fastest, in_thread if driven else 0)
        in_range = quantity.joint in ("to", "/") or (quantity.next and quantity.next.joint in ("to", "/"))
        bounded = in_range or quantity.near("qualifier:min", "qualifier:max", reach=2)
        is_output = slower and (called_output or (geared and (driven or not bounded)))
        is_output = is_output or (
            called_output and geared and not in_range and not poles_at(_largest(quantity))
        )
        scene.claim(quantity, "output_speed_rpm" if is_output else "speed_rpm", quantity.unit or "rpm")


def _largest(quantity: Quantity) -> float:
    return (quantity.number and quantity.number.grouped) or quantity.value


def read_motor(scene: Scene) -> None:
    for quantity in scene.open("poles"):
        scene.claim(quantity, "poles")
    for quantity in scene.open("Hz"):
        # A drive's range of frequencies changes the speed in a way that has to be stated.
        varies = quantity.joint == "to" or (
            quantity.next and quantity.next.joint == "to" and quantity.next.kind == "Hz"
        )
        if quantity.value in (50, 60) and not varies:
            scene.claim(quantity, "frequency_hz")
    for quantity in scene.open("strokes"):
        if quantity.value in (2, 4):
            scene.claim(quantity, "strokes")
    for term in scene.terms:
        if term.kind == "frame" and term.frame:
            scene.values["motor_frame"] = Stated(term.frame)
        elif term.kind == "frame":
            scene.remarks.append(phrase("remark.unknown_frame", frame=scene.text_of(term)))


def read_inertias(scene: Scene) -> None:
    inertias = list(scene.open("inertia"))
    for index, quantity in enumerate(inertias):
        style = quantity.take("qualifier:gd2", "qualifier:wk2") or next(
            (
                term
                for term in scene.terms[: quantity.first]
                if term.has("qualifier:gd2", "qualifier:wk2") and index
            ),
            None,
        )
        unit = quantity.unit or ("lb·ft²" if style and style.has("qualifier:wk2") else "kg·m²")
        if unit == "kg·m²" and style and style.has("qualifier:gd2"):
            unit = "GD²"
        side = quantity.take("side", "cue:flywheel", reach=5)
        if side:
            driver = side.has("side:driver", "cue:flywheel")
        elif len(inertias) > 1:
            driver = not scene.claims.get("driver_inertia_kgm2")
        else:
            driver = not scene.known("driver_inertia_kgm2")
        quantity.take("cue:inertia")
        scene.claim(quantity, f"{'driver' if driver else 'driven'}_inertia_kgm2", unit)
