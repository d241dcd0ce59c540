"""A question is asked only where the answer hangs on it."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from bot.conversation.derivation import derive
from bot.conversation.state import DriveRequest
from bot.statement import Stated
from core.duty import Duty
from core.field import InvalidValue
from core.fields import FIELDS
from core.judgement.ranking import Advice, advice_for
from core.phrase import Phrase, phrase
from core.recommendation import recommend
from core.result import Result
from data.catalogues.machines import machine_kinds

__all__ = ["Settled", "settle_doubts"]

_MOST_READINGS = 16
# A larger fan is as likely a boiler's or a mine's, so it is asked about.
_LARGEST_USUAL_KW = 55
# While one of these is in doubt, no sizes are printed even if they would agree.
_ALWAYS_ASKED = ("load", "speed", "ratio")


class Settled(NamedTuple):
    values: Mapping[str, Stated] = {}
    remarks: tuple[Phrase, ...] = ()


def settle_doubts(request: DriveRequest) -> Settled:
    if values := _with_the_same_sizes(request):
        return Settled(
            values, tuple(phrase("remark.no_matter", typed=doubt.text[:80]) for doubt in request.doubts)
        )
    return _with_the_same_advice(request)


def _with_the_same_advice(request: DriveRequest) -> Settled:
    """For a bare "fan": the usual kind whose advised size is advised for the other usual kinds too."""
    options = tuple(option.value for doubt in request.doubts for option in doubt.options)
    kind = next((kind for kind in machine_kinds().values() if kind.usual and kind.choices == options), None)
    # A fan behind a gearbox is likely a cooling tower's, and a requirement that was not used may tell the kind.
    is_plain = request.values.keys().isdisjoint(("gear_ratio", "output_speed_rpm")) and not request.concerns
    if not (kind and is_plain) or len(request.doubts) > 1:
        return Settled()
    readings = {name: _recommended(request, {"machine": Stated(name)}) for name in kind.usual}
    for name, reading in readings.items():
        advice = (
            reading and (reading[0].power_kw or 0) <= _LARGEST_USUAL_KW and advice_for(reading[1], reading[0])
        )
        if advice and all(other and _is_advised_in(advice, other[1]) for other in readings.values()):
            remark = phrase(
                "remark.usual_kind",
                typed=request.doubts[0].text[:80],
                machine=phrase(f"machine.{name}"),
                others=tuple(phrase(f"machine.{other}") for other in kind.usual if other != name),
                harsher=tuple(
                    phrase(f"machine.{other}") for other in kind.choices if other not in kind.usual
                ),
            )
            return Settled({"machine": Stated(name)}, (remark,))
    return Settled()


def _is_advised_in(advice: Advice, results: Sequence[Result]) -> bool:
    own = advice.advised.candidate.size
    return any(
        result.family is advice.result.family
        and result.advised
        and result.advised.candidate.size.label == own.label
        for result in results
    )


def _with_the_same_sizes(request: DriveRequest) -> dict[str, Stated]:
    """The first option of each doubt, if every reading gives the same sizes. Otherwise nothing."""
    doubts = request.doubts
    can_be_tried = all(
        doubt.reason in ("machine_kind", "conflict", "ambiguous_number", "missing_unit")
        and FIELDS[doubt.field].group not in _ALWAYS_ASKED
        for doubt in doubts
    )
    if not (
        doubts and can_be_tried and 1 < math.prod(len(doubt.options) for doubt in doubts) <= _MOST_READINGS
    ):
        return {}
    fields = [doubt.field for doubt in doubts]
    first, *others = (
        dict(zip(fields, options, strict=True)) for options in product(*(doubt.options for doubt in doubts))
    )
    sizes = _sizes(request, first)
    # The harshest readings come last, and are the likeliest to differ.
    return (
        first
        if any(size for _, size in sizes)
        and all(_sizes(request, other) == sizes for other in reversed(others))
        else {}
    )


def _recommended(
    request: DriveRequest, reading: Mapping[str, Stated]
) -> tuple[Duty, Sequence[Result]] | None:
    try:
        duty = derive({**request.values, **reading}).duty
    except InvalidValue:
        return None
    return duty, recommend(duty, request.scope, vendors=request.vendors or None).results


def _sizes(request: DriveRequest, reading: Mapping[str, Stated]) -> set[tuple[str, str | None]]:
    found = _recommended(request, reading)
    return {
        (result.family.id, candidate.size.label if candidate else None)
        for result in (found[1] if found else ())
        for candidate in (result.candidate, result.advised and result.advised.candidate)
    }
