"""Falk's service factors."""

from typing import Literal, NamedTuple

from data.catalogues.machines import MachineClass
from data.catalogues.table import Table


class ServiceFactor(NamedTuple):
    """An `unconfirmed` factor is a best reading of damaged text (model-labelled)."""

    row: str
    factor: float | None
    verdict: Literal["consult", "not_approved"] | None
    reading: Literal["legible", "unconfirmed"]
    name_en: str
    name_pt: str


class EngineFactors(NamedTuple):
    table_4: float
    cylinders_4_or_5: float
    cylinders_6_or_more: float


SERVICE_FACTORS = Table(__file__, "service_factors", ServiceFactor)
ENGINE_FACTORS = Table(__file__, "engine_factors", EngineFactors, rising=EngineFactors._fields)
MACHINES = Table(__file__, "machines", MachineClass)
