"""What the motor tables say of an electric motor that is known only by its power and speed."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from core.duty import Duty
from core.frames import MotorShaft, shaft_of_frame
from data.catalogues.falk.engineering import NEMA_MOTORS
from data.standards.motors import MOTORS_50HZ, MOTORS_60HZ, TORQUES_50HZ
from units.registry import convert

__all__ = [
    "SLOWEST_MOTOR_RPM",
    "StandardMotor",
    "is_an_engines_speed",
    "is_usual_rating",
    "loaded_speed",
    "mains_at",
    "nema_ratings",
    "poles_at",
    "standard_motor",
]

Row = TypeVar("Row")

# No motor that drives a gearbox is this slow, so such a speed is the output's.
SLOWEST_MOTOR_RPM = 500
# Loaded motors at 50 Hz up to synchronous speed at 60 Hz. Six and eight poles overlap; eight is the larger.
_SPEEDS_BY_POLES = {2: (2700, 3600), 4: (1350, 1800), 8: (675, 900), 6: (900, 1200)}
# 7.5 cv is 5.52 kW and 12.5 cv is 9.19, but they are sold as 5.5 and 9.2 kW motors.
_POWER_ROUNDING = 1.02
# The 60 Hz speeds are those of Acriflex table 2.
_LOADED_RPM: dict[tuple[int, float], float] = {
    (2, 60): 3500,
    (4, 60): 1750,
    (6, 60): 1160,
    (8, 60): 860,
    (2, 50): 2900,
    (4, 50): 1450,
}
# The medians of the two tables' breakdown torques, as multiples of the rated torque.
_MEDIAN_BREAKDOWN = {50: 2.4, 60: 2.9}


class StandardMotor(NamedTuple):
    # The largest that the tables give. None at a speed that is no motor's.
    shaft: MotorShaft | None
    # The power is past the tables, so the shaft is only known to be no smaller than their largest.
    past_the_tables: bool
    breakdown_ratio: float
    breakdown_source: str


@lru_cache(maxsize=64)
def poles_at(speed_rpm: float) -> int | None:
    return next((poles for poles, (low, high) in _SPEEDS_BY_POLES.items() if low <= speed_rpm <= high), None)


def is_usual_rating(number: float) -> bool:
    """Whether motors are sold under this number of kW, cv or hp."""
    return number in _ratings() or (number > max(_ratings()) / 2 and number % 25 == 0)


@cache
def _ratings() -> frozenset[float]:
    horsepower = (hp for hp, _ in nema_ratings(4))
    return frozenset((*(row.kw for row in MOTORS_50HZ), *(row.cv for row in MOTORS_60HZ), *horsepower))


def loaded_speed(poles: int, frequency_hz: float) -> float:
    """The usual full-load speed of an induction motor."""
    return _LOADED_RPM.get((poles, frequency_hz)) or round(0.96 * 120 * frequency_hz / poles)


@lru_cache(maxsize=64)
def mains_at(speed_rpm: float) -> int:
    """The frequency at which a motor runs at this speed. Where it could be either, 50 Hz gives more torque."""
    fits = (
        hertz
        for hertz in (50, 60)
        for poles in (2, 4, 6, 8)
        if 0.92 <= speed_rpm * poles / (120 * hertz) <= 1
    )
    return next(fits, 50)


def standard_motor(duty: Duty) -> StandardMotor | None:
    """None where the driver is no electric motor. Behind a gearbox, the motor's shaft is not the coupling's."""
    if duty.driver != "electric_motor" or not (duty.power_kw and duty.speed_rpm):
        return None
    ratio = (duty.gear_ratio or 1) if duty.gearbox_output else 1
    speeds = (speed * ratio for speed in (duty.speed_rpm, duty.max_speed_rpm) if speed)
    speed = next(filter(poles_at, speeds), None)
    if speed is None:
        return StandardMotor(None, False, max(_MEDIAN_BREAKDOWN.values()), "source.median_breakdown")
    mains = (50, 60) if duty.speed_at_60_hz_rpm else (mains_at(speed),)
    motor = _standard_motor(duty.power_kw, poles_at(speed), mains, duty.motor_standard)
    return motor._replace(shaft=None, past_the_tables=False) if duty.gearbox_output else motor


def _next_rating(rows: Iterable[Row], rating: Callable[[Row], float], power: float) -> tuple[list[Row], bool]:
    """The rows of the least rating that reaches the power, or else of the largest; and whether one did."""
    listed = list(rows)
    ratings = list(map(rating, listed))
    reaching = min((own for own in ratings if own * _POWER_ROUNDING >= power), default=None)
    chosen = reaching or max(ratings)
    return [row for row, own in zip(listed, ratings, strict=True) if own == chosen], reaching is not None


@lru_cache(maxsize=512)
def _standard_motor(power_kw: float, poles: int, mains: tuple[int, ...], standard: str) -> StandardMotor:
    shafts: list[tuple[MotorShaft | None, bool]] = []
    ratios = [(_MEDIAN_BREAKDOWN[max(mains)], "source.median_breakdown")]
    if standard == "nema":
        shafts += _nema_shafts(power_kw, poles)
    # A motor that is rated in hp and runs on 50 Hz is often an IEC one.
    if standard != "nema" or mains == (50,):
        rows, reached = _next_rating(MOTORS_50HZ.matching(poles), lambda row: row.kw, power_kw)
        shafts += [(MotorShaft(r.shaft_mm, r.length_mm, r.frame, MOTORS_50HZ.id), reached) for r in rows]
    if 50 in mains:
        torques, reached = _next_rating(TORQUES_50HZ.matching(poles), lambda row: row.kw, power_kw)
        ratios += [(row.breakdown_ratio, TORQUES_50HZ.id) for row in torques if reached]
    if 60 in mains and standard != "nema":
        wegs, reached = _next_rating(
            MOTORS_60HZ.matching(poles), lambda row: row.cv, convert(power_kw, "kW", "cv")
        )
        ratios += [(row.breakdown_ratio, MOTORS_60HZ.id) for row in wegs if reached]
        frames = (shaft_of_frame(row.frame, poles) for row in wegs)
        shafts += [(shaft._replace(source=MOTORS_60HZ.id), reached) for shaft in frames if shaft]
    largest = max((shaft for shaft, _ in shafts if shaft), key=lambda shaft: shaft.diameter_mm)
    return StandardMotor(largest, not any(reached for _, reached in shafts), *max(ratios))


def nema_ratings(poles: int) -> list[tuple[float, str]]:
    """Horsepower and frame. Only Falk table 13 gives the frames by power."""
    return [
        (hp, row.frame)
        for row in NEMA_MOTORS
        if row.frame.endswith("T")
        for hp in {
            2: row.open_3600_hp + row.enclosed_3600_hp,
            4: row.open_1800_hp + row.enclosed_1800_hp,
            6: row.hp_1200,
            8: row.hp_900,
        }.get(poles, ())
    ]


def _nema_shafts(power_kw: float, poles: int) -> Iterator[tuple[MotorShaft | None, bool]]:
    """Two-pole motors have the short shaft, where there is one."""
    rows, reached = _next_rating(nema_ratings(poles), lambda row: row[0], convert(power_kw, "kW", "hp"))
    for _, frame in rows:
        yield (shaft_of_frame(f"{frame}S") if poles == 2 else None) or shaft_of_frame(frame), reached


def is_an_engines_speed(speed_rpm: float) -> bool:
    return 1000 <= speed_rpm <= 3600
