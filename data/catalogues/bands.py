"""Tables that give a factor for a band of hours, starts or temperature."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

__all__ = ["Band", "band_for"]


class Band(NamedTuple):
    upper: float
    edge: Literal["up_to", "below"]
    factor: float


def band_for(bands: Iterable[Band], value: float) -> Band | None:
    """None beyond the last band: a table is never extrapolated."""
    for band in bands:
        if value < band.upper or (value == band.upper and band.edge == "up_to"):
            return band
    return None
