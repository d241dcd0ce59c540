"""What one message said. The reader fills it in; the conversation decides what to do with it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from core.phrase import Phrase

__all__ = ["SLOWEST_MOTOR_RPM", "Context", "Doubt", "Intent", "NamedSize", "Reading", "Stated", "Topic"]

Intent = Literal[
    "select",  # gives, changes, forgets or narrows something
    "why",  # why a size fails, or why not the next smaller one
    "working",
    "check",
    "max_power",  # also the most torque
    "lowest_speed",
    "replace",
    "prefer",  # which of the candidates to take
    "look_up",
    "show",  # the same result again, in other units or another language
    "sheet",
    "undo",
    "new",
    "help",
    "thanks",
    "none",  # nothing for the bot
]
Topic = Literal[
    "ratings",  # torque, top speed, bores, temperature
    "dimensions",  # with mass and inertia
    "order",  # order list, part numbers
    "keyway",  # keys, fits, bore limits
    "installation",  # gap, bolt torques, alignment limits, grease
    "puller_holes",
    "motor_frame",  # with mill motors and taper bores
    "sprocket",  # and sheaves
    "slip_time",
]


# No motor that drives a gearbox is this slow, so such a speed is the output's.
SLOWEST_MOTOR_RPM = 500


class Stated(NamedTuple):
    """A value in its field's unit, with the number and unit (a symbol of `units.registry`) as written.

    A field is one of `core.duty.Duty`, or one of these, from which the conversation derives the duty:
    poles, frequency_hz, starts_per_day, peak_power_kw, peak_percent, brake_percent, slip_percent (each a
    percentage of the running torque), output_speed_rpm (of a gearbox), motor_service_factor (a nameplate's).

    A speed range is min_speed_rpm and max_speed_rpm; speed_rpm is then given only for a stated rated speed.
    Flags are stated as False too ("not reversing"). Nonsense such as 0 kW is passed on, and refused later.
    """

    value: float | str | bool
    written: float | None = None
    unit: str | None = None

    def times(self, factor: float) -> "Stated":
        return Stated(float(self.value) * factor, self.written and self.written * factor, self.unit)


class Doubt(NamedTuple):
    """A field that has to be asked for, because the message allows several values or names no known one.

    ambiguous_number: "1.500 kW". conflict: "10 cv, 11 kW". missing_unit: "power 30". machine_kind: "pump".
    unknown_machine: the options are the nearest machines, if any is near.
    The conversation adds two. disagree: a power and a torque. missing: what a request turns out to need.
    """

    field: str
    reason: Literal[
        "ambiguous_number",
        "conflict",
        "missing_unit",
        "machine_kind",
        "unknown_machine",
        "unknown_driver",
        "disagree",
        "missing",
    ]
    text: str
    options: tuple[Stated, ...] = ()


class NamedSize(NamedTuple):
    """A size in a message, as (family id, size) for each family that it can mean: none for "F95"."""

    text: str
    matches: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Context:
    """What the thread so far tells the reader."""

    language: str | None = None
    known: Mapping[str, Stated] = field(default_factory=dict)
    # The field that the last reply asked for, and the options that it offered.
    asked: str | None = None
    options: tuple[Stated, ...] = ()
    # The fields that the last change set.
    latest: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reading:
    intent: Intent = "none"
    topic: Topic | None = None
    # None when the words do not tell, as in "1750" or "F90".
    language: str | None = None
    values: Mapping[str, Stated] = field(default_factory=dict)
    forgotten: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    # Pieces of the message, as typed, that might matter and found no place.
    unread: tuple[str, ...] = ()
    # What the reader decided and must say aloud: a corrected typo, the larger of two powers.
    remarks: tuple[Phrase, ...] = ()

    # One tuple of family ids for each vendor, product line or family named.
    only: tuple[tuple[str, ...], ...] = ()
    excluded: tuple[str, ...] = ()
    # "also Falk": `only` adds to the thread's scope and does not replace it.
    widens: bool = False
    all_vendors: bool = False
    sizes: tuple[NamedSize, ...] = ()
    # A spacer named with its length, as typed: "SM25/100".
    spacers: tuple[str, ...] = ()

    show_language: str | None = None
    # Symbols of the units asked for: "in inches" gives ("in",), "metric" gives ("kW", "N·m", "mm", "°C", "kg").
    show_units: tuple[str, ...] = ()
    # True for talk that only mentions a value or a product: "I'll be there at 3", "Ana, is the 38 mm one in stock?"
    small_talk: bool = False

    @property
    def names_a_drive(self) -> bool:
        """A machine with its power or torque, as a new request has them."""
        return "machine" in self.values and not self.values.keys().isdisjoint(("power_kw", "torque_nm"))
