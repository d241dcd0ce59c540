"""Sizes that could stand in for a named one, on rating and bore alone."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from core.check import exceeds
from core.duty import Duty
from core.family import Family
from core.size import Size

__all__ = ["Equivalent", "equivalents"]


class Equivalent(NamedTuple):
    family: Family
    # None where the family has nothing as strong and as wide.
    size: Size | None


def equivalents(family: Family, size: Size, others: Iterable[Family], duty: Duty) -> Iterator[Equivalent]:
    """Each other vendor's smallest size with at least this rating and bore. Ratings are not comparable."""
    for other in others:
        if (
            other.vendor != family.vendor
            and other.provides == family.provides
            and other.called_by is not None
        ):
            offered = (option for option in other.sizes(duty) if other.offers(option, duty))
            yield Equivalent(other, next((option for option in offered if _covers(option, size)), None))


def _covers(option: Size, size: Size) -> bool:
    needed, offered = sorted(size.widest_bores_mm), sorted(option.widest_bores_mm)
    wide_enough = all(
        not exceeds(shaft, bore) for shaft, bore in zip(needed[::-1], offered[::-1], strict=False)
    )
    return wide_enough and not exceeds(size.rated_nm or 0, option.rated_nm or 0)
