"""Falk's product tables, one for each Steelflex type."""

from typing import NamedTuple

from data.catalogues.errata import Erratum
from data.catalogues.table import Table


class Rating(NamedTuple):
    size: str
    rated_nm: float
    kw_per_rpm: float
    t10_rpm: float
    t20_t50_rpm: float | None
    spacer_rpm: float | None
    t70_rpm: float | None


class CloseCoupled(NamedTuple):
    """A largest bore of None: Falk asks to be consulted."""

    size: str
    rated_nm: float
    max_rpm: float
    max_bore_mm: float | None
    min_bore_mm: float
    mass_kg: float
    grease_kg: float
    gap_mm: float
    dimensions: dict[str, float]


class FullSpacer(NamedTuple):
    """Mass is at the shortest gap."""

    size: str
    rated_nm: float
    max_rpm: float
    max_bore_mm: float
    min_bore_mm: float
    mass_kg: float
    kg_per_mm: float
    grease_kg: float
    min_gap_mm: float
    max_gap_mm: float
    gap_mm: float
    bolts: int
    bolt_grade: int
    bolt_in: float
    rigid_hub: str | None
    dimensions: dict[str, float]


class HalfSpacer(NamedTuple):
    """The plain bores are the shaft hub's."""

    size: str
    rated_nm: float
    max_rpm: float
    max_bore_mm: float
    min_bore_mm: float
    t_max_bore_mm: float
    t_min_bore_mm: float
    mass_kg: float
    kg_per_mm: float
    grease_kg: float
    min_gap_mm: float
    max_gap_mm: float
    gap_mm: float
    bolts: int
    bolt_grade: int
    bolt_in: float
    rigid_hub: str | None
    dimensions: dict[str, float]


class StockSpacer(NamedTuple):
    gap_mm: float
    gap_in: float
    pump_standard: str
    sizes: tuple[str, ...]


class SlipCoupling(NamedTuple):
    """The light mass is that of the -2 variant."""

    size: str
    mass_kg: float
    light_mass_kg: float | None
    grease_kg: float
    gap_mm: float
    dimensions: dict[str, float]


class CouplingSlip(NamedTuple):
    size: str
    min_slip_nm: float
    max_slip_nm: float
    max_bore_mm: float
    t_max_bore_mm: float
    max_rpm: float


class SlipClutch(NamedTuple):
    size: str
    mass_kg: float
    light_mass_kg: float | None
    thread_unc: str
    holes: int
    bolt_circle_mm: float
    max_chain: int
    dimensions: dict[str, float]


class ClutchSlip(NamedTuple):
    size: str
    min_slip_nm: float
    max_slip_nm: float
    max_bore_mm: float
    max_rpm: float


class SlipTime(NamedTuple):
    size: str
    short_s: float
    long_s: float
    rest_min: float


class Sprocket(NamedTuple):
    size: str
    chain: int
    min_teeth: int


class Sheave(NamedTuple):
    size: str
    belt: str
    diameter: str
    min_mm: float


class GearHalf(NamedTuple):
    size: str
    gear_half: str


class Piloted(NamedTuple):
    """Mass is that of one coupling; a floating shaft has two."""

    size: str
    rated_nm: float
    max_bore_mm: float
    min_bore_mm: float
    pilot_hub_bore_mm: float
    mass_kg: float
    kg_per_mm: float
    grease_kg: float
    min_gap_mm: float
    gap_mm: float
    dimensions: dict[str, float]


class GridAndGear(NamedTuple):
    size: str
    gear_size: str
    rated_nm: float
    max_rpm: float
    max_bore_mm: float
    min_bore_mm: float
    g_max_bore_mm: float
    g_min_bore_mm: float
    mass_kg: float
    kg_per_mm: float
    grease_kg: float
    min_gap_mm: float
    max_gap_mm: float
    g_hub_length_mm: float
    gap_mm: float
    g_gap_mm: float
    bolts: int
    bolt_grade: int
    bolt_in: float
    dimensions: dict[str, float]


class DiscBrake(NamedTuple):
    size: str
    brake_nm: float
    disc_mm: float
    disc_thickness_mm: float
    max_rpm: float
    max_bore_mm: float
    min_bore_mm: float
    mass_kg: float
    grease_kg: float
    gap_mm: float
    dimensions: dict[str, float]


class Caliper(NamedTuple):
    size: str
    brand: str
    model: str
    min_nm: float
    max_nm: float
    dimensions: dict[str, float]


class FlywheelAdapter(NamedTuple):
    """A clutch of None: the adapter is machined to order."""

    size: str
    clutch: float | None
    rated_nm: float
    max_rpm: float
    max_bore_mm: float
    min_bore_mm: float
    mass_kg: float
    inertia_kgm2: float | None
    gap_mm: float
    adapter_in: float | None
    bolt_circle_in: float | None
    holes: int | None
    hole_in: float | None
    thickness_in: float
    dimensions: dict[str, float]


_GROWING = ("rated_nm", "max_bore_mm", "mass_kg")
_BORES = (("min_bore_mm", "max_bore_mm"),)
_SPANS = (*_BORES, ("min_gap_mm", "max_gap_mm"))
_SLIPS = (("min_slip_nm", "max_slip_nm"),)

RATINGS = Table(__file__, "ratings", Rating, rising=("rated_nm", "kw_per_rpm"))
T10 = Table(__file__, "t10", CloseCoupled, rising=_GROWING, ordered=_BORES)
T20 = Table(__file__, "t20", CloseCoupled, rising=_GROWING, ordered=_BORES)
T70 = Table(__file__, "t70", CloseCoupled, rising=_GROWING, ordered=_BORES)
T31 = Table(__file__, "t31", FullSpacer, rising=_GROWING, ordered=_SPANS)
T35 = Table(__file__, "t35", HalfSpacer, rising=_GROWING, ordered=_SPANS)
T31_STOCK = Table(__file__, "t31_stock", StockSpacer)
T35_STOCK = Table(__file__, "t35_stock", StockSpacer)
T41 = Table(__file__, "t41", SlipCoupling, rising=("mass_kg",))
T41_SLIP = Table(__file__, "t41_slip", CouplingSlip, rising=("max_bore_mm",), ordered=_SLIPS)
T44 = Table(__file__, "t44", SlipClutch, rising=("mass_kg",))
T44_SLIP = Table(__file__, "t44_slip", ClutchSlip, rising=("max_bore_mm",), ordered=_SLIPS)
SLIP_TIMES = Table(__file__, "slip_times", SlipTime, rising=("short_s", "long_s", "rest_min"))
SPROCKETS = Table(__file__, "sprockets", Sprocket, key=2)
SHEAVES = Table(__file__, "sheaves", Sheave, key=2)
T42 = Table(__file__, "t42", GearHalf)
T50 = Table(__file__, "t50", Piloted, rising=_GROWING, ordered=_BORES)
T10_G82 = Table(__file__, "t10_g82", GridAndGear, rising=_GROWING, ordered=_SPANS)
T63 = Table(__file__, "t63", DiscBrake, rising=("brake_nm", "max_bore_mm"), ordered=_BORES)
CALIPERS = Table(__file__, "calipers", Caliper, rising=("min_nm", "max_nm"), ordered=(("min_nm", "max_nm"),))
T90 = Table(__file__, "t90", FlywheelAdapter, key=2, ordered=_BORES)
ERRATA = Table(__file__, "errata", Erratum, key=3)
