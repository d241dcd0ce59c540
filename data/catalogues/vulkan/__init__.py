"""Vulkan's tables for the Nor-Mex claw coupling."""

from typing import NamedTuple

from data.catalogues.bands import Band
from data.catalogues.errata import Erratum
from data.catalogues.machines import MachineClass
from data.catalogues.table import Table


class NorMex(NamedTuple):
    size: str
    max_nm: float
    kw_per_rpm: float
    max_rpm: float
    min_bore_mm: float | None
    max_bore_mm: float
    small_hub_bore_mm: float | None
    hub_length_mm: float
    e_inertia_kgm2: float
    g_inertia_kgm2: float | None
    e_mass_kg: float
    g_mass_kg: float | None
    fit: str
    dimensions: dict[str, float]


class NorMexSpacer(NamedTuple):
    size: str
    gap_mm: int
    max_nm: float
    max_rpm: float
    max_bore_mm: float
    hub_length_mm: float
    inertia_kgm2: float
    mass_kg: float
    dimensions: dict[str, float]


class QuickRow(NamedTuple):
    kw: float
    cv: float | None
    poles_2: str
    poles_4: str
    poles_6: str
    poles_8: str


class LoadFactors(NamedTuple):
    vendor_class: str
    motor: float
    engine_4_or_more: float
    engine_1_to_3: float


class StartsFactors(NamedTuple):
    """The factor for each group of machines, up to this many starts an hour. The last band is open."""

    upper: float | None
    a: float
    b: float
    c: float
    d: float
    e: float
    f: float


SIZES = Table(__file__, "sizes", NorMex, rising=("max_nm", "kw_per_rpm", "max_bore_mm", "e_mass_kg"))
SPACERS = Table(__file__, "spacers", NorMexSpacer, key=2, rising=("max_nm", "max_bore_mm"))
QUICK = Table(__file__, "quick", QuickRow, rising=("kw", "cv"))
LOAD_FACTORS = Table(__file__, "load_factors", LoadFactors, rising=LoadFactors._fields[1:])
HOURS_FACTORS = Table(__file__, "hours_factors", Band, rising=("upper", "factor"))
TEMPERATURE_FACTORS = Table(__file__, "temperature_factors", Band, rising=("upper", "factor"))
STARTS_FACTORS = Table(__file__, "starts_factors", StartsFactors, rising=StartsFactors._fields)
MACHINES = Table(__file__, "machines", MachineClass)
ERRATA = Table(__file__, "errata", Erratum, key=3)
