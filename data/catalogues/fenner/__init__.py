"""Fenner's tables: Fenaflex, HRC, Essex, rigid couplings and Taper-Lock bushes."""

from typing import Literal, NamedTuple

from data.catalogues.errata import Erratum
from data.catalogues.machines import MachineClass
from data.catalogues.table import Table

FlangeType = Literal["B", "F", "H"]


class Tyre(NamedTuple):
    size: str
    rated_nm: float
    max_nm: float
    max_rpm: float
    stiffness_nm_deg: float
    vibratory_nm: float
    resonance_factor: float
    damping: float
    angular_deg: float
    parallel_mm: float
    axial_mm: float
    tyre_kg: float
    natural_part: str
    fras_part: str
    gap_mm: float
    tyre_end_gap_mm: float
    screw: str
    screw_nm: float


class Flange(NamedTuple):
    """Mass and inertia are those of one flange with half a tyre."""

    size: str
    type: FlangeType
    part: str
    bush: str | None
    max_bore_mm: float
    max_bore_in: float | None
    set_screw: str | None
    mass_kg: float
    inertia_kgm2: float
    dimensions: dict[str, float]


class Spacer(NamedTuple):
    size: str
    spacer: str
    nominal_mm: int
    min_gap_mm: float
    max_gap_mm: float
    part: str
    bush: str
    max_bore_mm: float
    max_bore_in: float
    spacer_flange: FlangeType
    flange_bush: str
    flange_bore_mm: float
    mass_kg: float
    dimensions: dict[str, float]


class Flywheel(NamedTuple):
    size: str
    sae: float | None
    part: str
    bolt_circle_in: float | None
    bolts: int
    metric_bolt: str | None
    inch_bolt: str
    mass_kg: float
    inertia_kgm2: float
    bolt_pack: str | None
    flange_size: str
    dimensions: dict[str, float]


class DrivenFlange(NamedTuple):
    size: str
    type: FlangeType
    part: str
    bush: str | None
    max_bore_mm: float
    mass_kg: float
    inertia_kgm2: float
    dimensions: dict[str, float]


class FlywheelElement(NamedTuple):
    size: str
    part: str
    rated_nm: float
    max_nm: float
    vibratory_nm: float
    resonance_factor: float
    damping: float
    stiffness_nm_rad: float
    kw_at_1500: float
    kw_at_1800: float


class Hrc(NamedTuple):
    size: str
    rated_nm: float
    max_nm: float
    max_rpm: float
    stiffness_nm_deg: float | None
    angular_deg: float
    parallel_mm: float
    axial_mm: float
    bush: str
    bush_bore_mm: float
    bush_bore_in: float
    max_bore_mm: float
    pilot_bore_mm: float
    set_screw: str
    mass_kg: float
    inertia_kgm2: float
    f_part: str
    h_part: str
    b_part: str
    standard_part: str
    fras_part: str
    dimensions: dict[str, float]


class Essex(NamedTuple):
    size: str
    rated_nm: float
    max_rpm: float
    pilot_bore_mm: float
    max_bore_mm: float
    set_screw: str
    mass_kg: float
    hub_part: str
    dimensions: dict[str, float]


class EssexSpacer(NamedTuple):
    gap_mm: int
    part_suffix: str


class Rigid(NamedTuple):
    size: str
    bush: str
    max_bore_mm: float
    max_bore_in: float
    gap_mm: float
    mass_kg: float
    hf_part: str
    ff_part: str
    bolt: str
    bolts: int
    bolt_nm: float
    dimensions: dict[str, float]


class Element(NamedTuple):
    line: Literal["fenaflex", "hrc", "essex"]
    element: str
    min_c: float
    max_c: float
    power_factor: float
    angular_deg: float | None
    parallel_mm: float | None
    part_suffix: str | None


class Bush(NamedTuple):
    bush: str
    min_mm: float
    max_mm: float
    bores_mm: tuple[float, ...]
    shallow_keyway_mm: tuple[float, ...]
    part_prefix: str | None


class Factors(NamedTuple):
    """By driver, for the short, medium and long band of hours a day."""

    vendor_class: str
    motor_short: float
    motor_medium: float
    motor_long: float
    engine_short: float
    engine_medium: float
    engine_long: float


class EssexFactor(NamedTuple):
    vendor_class: str
    motor: float


_TORQUES = (("rated_nm", "max_nm"),)
_BY_CLASS = Factors._fields[1:]

FENAFLEX = Table(
    __file__, "fenaflex", Tyre, rising=("rated_nm", "max_nm", "stiffness_nm_deg"), ordered=_TORQUES
)
FLANGES = Table(__file__, "fenaflex_flanges", Flange, key=2)
SPACERS = Table(__file__, "fenaflex_spacers", Spacer, key=3, ordered=(("min_gap_mm", "max_gap_mm"),))
FLYWHEELS = Table(__file__, "flywheels", Flywheel, rising=("sae", "mass_kg"))
DRIVEN_FLANGES = Table(__file__, "flywheel_flanges", DrivenFlange, key=2)
FLYWHEEL_ELEMENTS = Table(__file__, "flywheel_elements", FlywheelElement, key=2, ordered=_TORQUES)
HRC = Table(__file__, "hrc", Hrc, rising=("rated_nm", "max_bore_mm", "mass_kg"), ordered=_TORQUES)
ESSEX = Table(__file__, "essex", Essex, rising=("rated_nm", "max_bore_mm", "mass_kg"))
ESSEX_SPACERS = Table(__file__, "essex_spacers", EssexSpacer)
RIGID = Table(__file__, "rigid", Rigid, rising=("max_bore_mm", "mass_kg"))
ELEMENTS = Table(__file__, "elements", Element, key=2, signed=("min_c",), ordered=(("min_c", "max_c"),))
BUSHES = Table(__file__, "bushes", Bush, ordered=(("min_mm", "max_mm"),))
FENAFLEX_FACTORS = Table(__file__, "fenaflex_factors", Factors, rising=_BY_CLASS)
HRC_FACTORS = Table(__file__, "hrc_factors", Factors, rising=_BY_CLASS)
ESSEX_FACTORS = Table(__file__, "essex_factors", EssexFactor, rising=("motor",))
FENAFLEX_MACHINES = Table(__file__, "fenaflex_machines", MachineClass)
HRC_MACHINES = Table(__file__, "hrc_machines", MachineClass)
ERRATA = Table(__file__, "errata", Erratum, key=3)
