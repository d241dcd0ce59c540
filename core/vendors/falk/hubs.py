"""Steelflex hubs: their largest bore depends on the key, the fit and any bush."""

from typing import NamedTuple

from core.duty import Duty
from core.size import Hub
from data.catalogues.falk import engineering
from units.registry import convert

BORES = {
    "T": engineering.T_HUB_BORES,
    "shaft": engineering.SHAFT_HUB_BORES,
    "T41": engineering.T41_HUB_BORES,
    "G82": engineering.G82_HUB_BORES,
}
# Table 27: these types, and every type from 1100T up, are bored for an interference fit.
_INTERFERENCE_TYPES = ("T50", "T63", "T70", "T90")
_INTERFERENCE_FROM = "1100T"


class Mounting(NamedTuple):
    taper_lock: bool
    set_screw: bool

    @classmethod
    def of(cls, duty: Duty) -> "Mounting":
        return cls(duty.taper_lock, duty.interference_fit)


def has_interference_fit(grid: str, type_name: str, duty: Duty) -> bool:
    return duty.interference_fit or type_name in _INTERFERENCE_TYPES or grid >= _INTERFERENCE_FROM


def hub_for(
    kind: str,
    size: str,
    max_mm: float | None,
    min_mm: float,
    length_mm: float,
    source: str,
    mounting: Mounting,
) -> Hub | None:
    """None where the hub cannot be mounted as asked."""
    if mounting.taper_lock:
        bush = engineering.BUSHES.get((size, kind))
        return bush and Hub(
            kind, bush.max_mm, engineering.BUSHES.id, bush.min_mm, bush.length_mm, bush=bush.bush
        )
    bores = BORES[kind][size]
    if max_mm is None:
        return Hub(kind, None, source, min_mm, length_mm)
    if mounting.set_screw:
        # Printed twice, with different values: the smaller holds.
        reduced = [mm for mm in (bores.set_screw_mm, bores.set_screw_reduced_mm) if mm]
        return Hub(kind, min(reduced), BORES[kind].id, min_mm, length_mm) if reduced else None
    # Table 14's square-key bores are illegible up to 1060T. Table 25's reduced bores surely take that key.
    standard = (
        convert(bores.standard_key_in, "in", "mm") if bores.standard_key_in else bores.set_screw_reduced_mm
    )
    largest = max(standard or 0, convert(bores.rectangular_key_in or 0, "in", "mm"))
    return Hub(kind, max_mm, source, min_mm, length_mm, max_inch_mm=largest, standard_key_mm=standard)
