"""Merging what a message said into the thread's request."""

from collections.abc import Iterator, Mapping

from bot.conversation.derivation import derive
from bot.conversation.state import Request
from bot.language.reading import Reading, Stated
from core.recommendation import Scope
from core.vendors import families

__all__ = ["merged"]

_SPEED = ("speed_rpm", "min_speed_rpm", "max_speed_rpm")
_PEAK = ("peak_torque_nm", "peak_percent", "peak_power_kw")
_BRAKE = ("brake_torque_nm", "brake_percent")
_SLIP = ("slip_torque_nm", "slip_percent")
# Ways of saying one thing: a new one takes the place of the others.
_ONE_OF = (
    ("power_kw", "torque_nm"),
    (*_SPEED, "poles"),
    ("starts_per_hour", "starts_per_day"),
    ("driver_shaft_mm", "motor_frame"),
    ("ambient_c", "min_ambient_c"),
    ("gear_ratio", "output_speed_rpm"),
    _PEAK,
    _BRAKE,
    _SLIP,
)
# What loses its meaning when the field changes, is denied or is forgotten.
_HANGS_ON = {
    "machine": ("machine_cylinders", "double_acting", "load_class"),
    "driver": ("cylinders", "strokes", "motor_frame", "flywheel", "flywheel_size", "driver_inertia_kgm2"),
    "brake": (*_BRAKE, "brake_use"),
    "torque_limiter": (*_SLIP, "limiter_on_driven", "sprocket_or_sheave"),
    "flywheel": ("flywheel_size",),
    "spacer": ("shaft_gap_mm",),
    "floating_shaft": ("shaft_gap_mm",),
}
_FORGOTTEN_WITH = {"shaft_gap_mm": ("spacer", "floating_shaft"), "gear_ratio": ("gearbox_output",)}
_THROUGH_THE_GEARS = ("peak_torque_nm", "brake_torque_nm")
# These were said of one side of a gearbox.
_OF_ONE_SIDE = (
    *(
        "driver_shaft_mm",
        "driven_shaft_mm",
        "driver_shaft_length_mm",
        "driven_shaft_length_mm",
        "shaft_gap_mm",
    ),
    *("slip_torque_nm", "motor_frame", *_THROUGH_THE_GEARS),
)


def merged(request: Request, reading: Reading, narrows: bool = True) -> Request:
    """`narrows` is False where a vendor is named as the subject of a question, and not as a filter."""
    dropped = set(_dropped(request.values, reading))
    values = {name: stated for name, stated in request.values.items() if name not in dropped} | dict(
        reading.values
    )
    if _changes_side(request.values, reading):
        values = _carried_over(request.values, values) | values
    if "poles" in reading.values and "frequency_hz" not in values and _runs_on_60_hz(request.values):
        values["frequency_hz"] = Stated(60)
    answered = dropped | reading.values.keys()
    if answered & {"load_class", "service_factor"}:
        answered.add("machine")
    doubts = (*reading.doubts, *(doubt for doubt in request.doubts if doubt.field not in answered))
    return Request(values, doubts, _scope(request.scope, reading) if narrows else request.scope)


def _changes_side(old: Mapping[str, Stated], reading: Reading) -> bool:
    side = reading.values.get("gearbox_output")
    return side is not None and side != old.get("gearbox_output", Stated(False))


def _carried_over(old: Mapping[str, Stated], new: Mapping[str, Stated]) -> dict[str, Stated]:
    """A peak and a brake act on both couplings of a gearbox, by its ratio."""
    ratio = derive(new).duty.gear_ratio
    if not ratio:
        return {}
    factor = ratio if new["gearbox_output"].value else 1 / ratio
    restated = {other for group in (_PEAK, _BRAKE) if new.keys() & set(group) for other in group}
    return {name: old[name].times(factor) for name in _THROUGH_THE_GEARS if name in old.keys() - restated}


def _runs_on_60_hz(values: Mapping[str, Stated]) -> bool:
    """A thread's 1750 rpm tells the frequency for "and with 6 poles?"."""
    speed = float(values["speed_rpm"].value) if "speed_rpm" in values else 0
    return any(0.93 * synchronous <= speed <= synchronous for synchronous in (3600, 1800, 1200, 900))


def _dropped(old: Mapping[str, Stated], reading: Reading) -> Iterator[str]:
    new = reading.values
    for name in (*new, *reading.forgotten, *(doubt.field for doubt in reading.doubts)):
        yield name
        yield from (other for group in _ONE_OF if name in group for other in group)
        denied = name not in new or new[name].value is False
        if denied or (name in old and old[name] != new[name] and name in ("machine", "driver")):
            yield from _HANGS_ON.get(name, ())
    for name in reading.forgotten:
        yield from _FORGOTTEN_WITH.get(name, ())
    if "driver" in new and "driver" not in old and new["driver"].value != "electric_motor":
        yield "motor_frame"
    if "driver" in new and new["driver"].value != "combustion_engine":
        yield from ("cylinders", "strokes", "flywheel", "flywheel_size")
    if "cylinders" in new and "driver" not in new and old.get("driver") != Stated("combustion_engine"):
        yield "driver"
    if _changes_side(old, reading):
        yield from _OF_ONE_SIDE
    # "It is a peak", said of a torque that disagreed with the power.
    if "power_kw" in old and "torque_nm" in old and "peak_torque_nm" in new:
        yield "torque_nm"


def _scope(scope: Scope, reading: Reading) -> Scope:
    if reading.all_vendors:
        scope = Scope()
    named = {family_id for ids in reading.only for family_id in ids}
    excluded = tuple(
        dict.fromkeys(name for name in (*scope.excluded, *reading.excluded) if name not in named)
    )
    only = reading.only or scope.only
    if reading.widens and reading.only:
        # With nothing narrowed, "also T20" adds a family to what every vendor offers by itself.
        usual = tuple(family.id for family in families().values() if family.called_by is not None)
        lone = tuple(ids for ids in reading.only if not set(ids) & set(usual))
        only = (*scope.only, *reading.only) if scope.only else ((usual, *lone) if lone else ())
    return Scope(tuple(dict.fromkeys(ids for ids in only if set(ids) - set(excluded))), excluded)
