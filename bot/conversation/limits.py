"""What no drive can be. These limits catch nonsense; each vendor's own are in its checks."""

from collections.abc import Mapping

from bot.language.reading import Stated
from core.phrase import Phrase, phrase
from units.registry import Amount, base_unit

__all__ = ["Refusal", "require_sense"]

_POWER, _TORQUE, _SPEED = (0.0001, 200_000), (0.001, 1e8), (0.01, 100_000)
_LIMITS = {
    **dict.fromkeys(("power_kw", "peak_power_kw"), _POWER),
    **dict.fromkeys(("torque_nm", "peak_torque_nm", "brake_torque_nm", "slip_torque_nm"), _TORQUE),
    **dict.fromkeys(("speed_rpm", "min_speed_rpm", "max_speed_rpm", "output_speed_rpm"), _SPEED),
    **dict.fromkeys(("peak_percent", "brake_percent", "slip_percent"), (1, 5000)),
    **dict.fromkeys(("driver_shaft_mm", "driven_shaft_mm"), (1, 2000)),
    **dict.fromkeys(("driver_shaft_length_mm", "driven_shaft_length_mm"), (1, 5000)),
    **dict.fromkeys(("parallel_misalignment_mm", "axial_misalignment_mm"), (0, 100)),
    **dict.fromkeys(("ambient_c", "min_ambient_c"), (-100, 600)),
    **dict.fromkeys(("cylinders", "machine_cylinders"), (1, 24)),
    **dict.fromkeys(("driver_inertia_kgm2", "driven_inertia_kgm2"), (1e-6, 1e7)),
    "hours_per_day": (0.01, 24),
    "starts_per_hour": (0, 3600),
    "starts_per_day": (0, 3600 * 24),
    "shaft_gap_mm": (0, 20_000),
    "angular_misalignment_deg": (0, 45),
    "service_factor": (0.5, 20),
    "poles": (2, 48),
    "gear_ratio": (0.01, 100_000),
}
_WHOLE_NUMBERS = {"cylinders": 1, "machine_cylinders": 1, "poles": 2}


class Refusal(Exception):
    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause)
        self.cause = cause


def require_sense(values: Mapping[str, Stated]) -> None:
    for field, stated in values.items():
        if field not in _LIMITS:
            continue
        low, high = _LIMITS[field]
        value, unit = float(stated.value), base_unit(stated.unit or "")
        said = {
            "field": phrase(f"field.{field}"),
            "value": Amount(value if stated.written is None else stated.written, stated.unit or ""),
        }
        if value <= 0 < low:
            raise Refusal(phrase("refusal.not_positive", **said))
        if value < low:
            raise Refusal(phrase("refusal.too_low", least=Amount(low, unit), **said))
        if value > high:
            raise Refusal(phrase("refusal.too_high", most=Amount(high, unit), **said))
        if field in _WHOLE_NUMBERS and value % _WHOLE_NUMBERS[field]:
            raise Refusal(phrase("refusal.no_such_count", **said))
