"""Acriflex's tables for the AX tyre coupling."""

from typing import NamedTuple

from data.catalogues.bands import Band
from data.catalogues.errata import Erratum
from data.catalogues.machines import MachineClass
from data.catalogues.table import Table


class Ax(NamedTuple):
    size: str
    rated_nm: float
    max_rpm: float
    max_bore_mm: float
    inertia_kgm2: float
    axial_mm: float
    parallel_mm: float
    angular_deg: float
    mass_kg: float
    dimensions: dict[str, float]


class SelectionRow(NamedTuple):
    rpm: float
    cv: float
    fc_1_5: str | None
    fc_2: str | None
    fc_2_5: str | None
    fc_3: str | None
    fc_3_5: str | None

    def by_factor(self) -> dict[float, str | None]:
        return {1.5: self.fc_1_5, 2: self.fc_2, 2.5: self.fc_2_5, 3: self.fc_3, 3.5: self.fc_3_5}


class LoadFactors(NamedTuple):
    vendor_class: str
    class_a: float
    class_b: float
    class_c: float


class BoltTorques(NamedTuple):
    size: str
    second_kgfm: float
    third_kgfm: float


SIZES = Table(__file__, "sizes", Ax, rising=("rated_nm", "max_bore_mm", "mass_kg"))
SELECTION = Table(__file__, "selection", SelectionRow, key=2)
LOAD_FACTORS = Table(__file__, "load_factors", LoadFactors, rising=LoadFactors._fields[1:])
HOURS_FACTORS = Table(__file__, "hours_factors", Band, rising=("upper", "factor"))
STARTS_FACTORS = Table(__file__, "starts_factors", Band, rising=("upper", "factor"))
BOLTS = Table(__file__, "bolts", BoltTorques, ordered=(("second_kgfm", "third_kgfm"),))
MACHINES = Table(__file__, "machines", MachineClass)
ERRATA = Table(__file__, "errata", Erratum, key=3)
