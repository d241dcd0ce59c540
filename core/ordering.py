"""Lines of an order list that several vendors share."""

from collections.abc import Iterator
from functools import lru_cache

from core.phrase import Phrase, phrase
from core.result import Candidate, OrderLine
from core.size import Seat
from units.registry import Amount

__all__ = ["bore_of", "bored_hubs", "side_of"]


def side_of(seat: Seat) -> Phrase:
    return Phrase(f"part.{seat.side}_side")


def bore_of(seat: Seat) -> Phrase:
    if seat.shaft_mm:
        return phrase("part.bore", bore=Amount(seat.shaft_mm, "mm"))
    if seat.hub.max_mm:
        return phrase("part.bore_unknown", most=Amount(seat.hub.max_mm, "mm"))
    return phrase("part.bore_on_request")


def bored_hubs(candidate: Candidate) -> Iterator[OrderLine]:
    return map(_bored_hub, candidate.seats)


@lru_cache(maxsize=1024)
def _bored_hub(seat: Seat) -> OrderLine:
    hub = phrase(f"hub.{seat.hub.kind}")
    return OrderLine(1, phrase("part.hub", hub=hub, side=side_of(seat), bore=bore_of(seat)), seat.hub.part)
