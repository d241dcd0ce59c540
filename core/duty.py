"""What a coupling has to do."""

import math
from dataclasses import dataclass
from typing import Literal

__all__ = ["ARRANGEMENTS", "REQUIREMENTS", "Driver", "Duty", "Element", "LoadClass"]

Driver = Literal[
    "electric_motor", "combustion_engine", "steam_turbine", "gas_turbine", "water_turbine", "steam_engine"
]
LoadClass = Literal["uniform", "light_shock", "moderate_shock", "heavy_shock", "very_heavy"]
Element = Literal["natural", "fras", "nitrile", "urethane", "hytrel"]

# Flags that ask for a kind of coupling, and flags that rule out a family whose catalogue lacks them.
ARRANGEMENTS = ("spacer", "floating_shaft", "rigid", "flywheel", "torque_limiter", "sprocket_or_sheave")
REQUIREMENTS = ("taper_lock", "atex", "fire_resistant", "no_lubrication")


@dataclass(frozen=True, kw_only=True)
class Duty:
    """Plain floats in the unit that each name ends with. None is "not known"."""

    power_kw: float | None = None
    torque_nm: float | None = None
    # Set when the torque was given and the power derived: vendors' rounded constants then stay out of it.
    torque_governs: bool = False
    # The speed at which the power acts. A range also has its two ends.
    speed_rpm: float | None = None
    min_speed_rpm: float | None = None
    max_speed_rpm: float | None = None

    driver: Driver | None = None
    cylinders: int | None = None
    strokes: int | None = None
    motor_frame: str | None = None
    motor_standard: Literal["iec", "nema"] = "iec"

    machine: str | None = None
    machine_cylinders: int | None = None
    double_acting: bool = False
    load_class: LoadClass | None = None
    service_factor: float | None = None
    hours_per_day: float | None = None
    starts_per_hour: float | None = None
    gear_ratio: float | None = None
    gearbox_output: bool = False

    driver_shaft_mm: float | None = None
    driven_shaft_mm: float | None = None
    driver_shaft_length_mm: float | None = None
    driven_shaft_length_mm: float | None = None
    shaft_gap_mm: float | None = None
    angular_misalignment_deg: float | None = None
    parallel_misalignment_mm: float | None = None
    axial_misalignment_mm: float | None = None

    # The hottest temperature, and the coldest when a range is given.
    ambient_c: float | None = None
    min_ambient_c: float | None = None
    oil: bool = False
    fire_resistant: bool = False
    atex: bool = False
    no_lubrication: bool = False
    vertical: bool = False
    resilient_mounts: bool = False

    peak_torque_nm: float | None = None
    occasional_peak: bool = False
    reversing: bool = False
    driver_inertia_kgm2: float | None = None
    driven_inertia_kgm2: float | None = None

    taper_lock: bool = False
    # An interference fit with a set screw over the key.
    interference_fit: bool = False
    element: Element | None = None
    # Fenner's flange types, the driver's first: "BH".
    flanges: str | None = None

    spacer: bool = False
    floating_shaft: bool = False
    rigid: bool = False
    flywheel: bool = False
    # The SAE clutch size (11.5), or a Fenaflex flywheel size that has none (112).
    flywheel_size: float | None = None
    brake: bool = False
    brake_torque_nm: float | None = None
    brake_use: Literal["holding", "stopping"] | None = None
    torque_limiter: bool = False
    slip_torque_nm: float | None = None
    limiter_on_driven: bool = False
    sprocket_or_sheave: bool = False
    chain_size: int | None = None
    belt_section: str | None = None

    def __post_init__(self) -> None:
        # No check can fail on such a value, so the smallest size would pass.
        for name in ("power_kw", "torque_nm", "speed_rpm", "driver_shaft_mm", "driven_shaft_mm"):
            if (value := getattr(self, name)) is not None and not 0 < value < math.inf:
                raise ValueError(f"{name} must be a finite number above zero, not {value}")

    def but(self, **changes: object) -> "Duty":
        """Like `dataclasses.replace`, which is slow over this many fields and is needed for every alternative."""
        if unknown := changes.keys() - vars(self).keys():
            raise TypeError(f"A duty has no {', '.join(sorted(unknown))}")
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), **changes)
        return changed

    @property
    def top_speed_rpm(self) -> float | None:
        return self.max_speed_rpm or self.speed_rpm

    @property
    def coldest_c(self) -> float | None:
        return self.ambient_c if self.min_ambient_c is None else self.min_ambient_c

    @property
    def has_engine(self) -> bool:
        return self.driver == "combustion_engine"
