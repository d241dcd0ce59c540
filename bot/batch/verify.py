"""Whether the reader took each cell for what its column says."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from bot.batch.cells import Expected, quoted
from bot.batch.drives import Drive
from bot.batch.headers import unit_of_field
from bot.batch.layout import TEXTS
from bot.batch.numbers import plain_number
from bot.conversation import Turn
from bot.language.reading import Stated
from bot.replies.voice import Voice

__all__ = ["misread", "reading_notes"]

# Columns of kW and cv give one power, each rounded in its own way.
_TWICE_WITHIN = 0.06
# A message holds four decimals.
_WITHIN = 1e-3
# Where the reader may rightly put a value, and say so.
_OR_IN = {
    "service_factor": "motor_service_factor",
    "min_speed_rpm": "speed_rpm",
    "max_speed_rpm": "speed_rpm",
}
_SPEEDS = ("speed_rpm", "min_speed_rpm", "max_speed_rpm")


def misread(drive: Drive, turn: Turn, voice: Voice) -> list[str]:
    stated = turn.state.request.values
    times = Counter(expected.field for _, piece in drive.pieces for expected in piece.expected)
    return [
        voice.say("batch.cell.misread", column=column.name, cell=quoted(drive.row.at(column.place), voice))
        for column, piece in drive.pieces
        if not all(_holds(stated, expected, times[expected.field] > 1) for expected in piece.expected)
    ]


def _holds(stated: Mapping[str, Stated], expected: Expected, twice: bool) -> bool:
    field, value = expected
    found = stated.get(field) or stated.get(_OR_IN.get(field, ""))
    if found is None:
        # A range from standstill has no lowest speed.
        return field == "min_speed_rpm" and value == 0
    if isinstance(value, str) or isinstance(found.value, str):
        return found.value == value
    if field == "min_speed_rpm" and value == 0:
        return True
    tolerance = _TWICE_WITHIN if twice or field in _SPEEDS[1:] else _WITHIN
    return math.isclose(found.value, value, rel_tol=tolerance, abs_tol=1e-4)


def reading_notes(drive: Drive, turn: Turn, voice: Voice) -> Iterator[str]:
    """What the row's own columns do not show: a unit that was taken, a value that came from a description."""
    stated, accounted = turn.state.request.values, {"machine"}
    for column, piece in drive.pieces:
        accounted.update(field for field, _ in piece.expected)
        if (
            not piece.expected
            or column.unit
            or column.unit_place
            or unit_of_field(column.field) in (None, "rpm")
        ):
            continue
        cell, found = drive.row.at(column.place), stated.get(piece.expected[0].field)
        if found and found.unit and (plain := plain_number(cell)) and not plain.unit:
            yield voice.say(
                "batch.cell.unit_taken", column=column.name, unit=voice.with_unit("", found.unit).strip()
            )
    if all(column.field in TEXTS for column, _ in drive.pieces):
        return
    if accounted.intersection(_SPEEDS):
        accounted.update(_SPEEDS)
    if "cylinders" in accounted:
        accounted.add("driver")
    extra = [item for item in turn.reply.inputs if item.origin == "stated" and item.field not in accounted]
    if extra:
        yield voice.say("batch.row.from_text", items=[f"{item.label.lower()} {item.shown}" for item in extra])
