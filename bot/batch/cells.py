"""One cell as a piece of a message, with the values that the reader has to find in it."""

import re
from datetime import date, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from bot.batch.headers import fits, unit_of_field
from bot.batch.layout import TEXTS, Column
from bot.batch.numbers import Marks, Plain, plain_number, readings
from bot.batch.table import Cell, Row, Uncalculated, text_of
from bot.batch.vocabulary import phrases, unit_named, words_of
from bot.language.lexicon import known_words, word_lists
from bot.language.reader import read
from bot.language.reading import Context, Reading, Stated
from bot.language.tokens import fold
from bot.language.writing import write_message, write_value
from bot.replies.voice import Voice, voice_for
from units.registry import base_unit, convert

__all__ = ["FLAGS", "Expected", "Piece", "piece_of", "quoted"]

FLAGS = ("reversing", "atex", "spacer", "vertical")
_LONGEST_QUOTED = 40
_LONGEST_VALUE = 200
_NO_MARKS = Marks(frozenset(), frozenset())
# What a spreadsheet makes of a typed 7.5 or 1/2, once it is saved as text.
_DATE = re.compile(
    r"\d{1,4}([/.-])\d\d?\1(?:\d\d){1,2}(?: .*)?|\d\d?[/. -]([a-z]{3})\b.*|([a-z]{3})[/. -]\d+"
)
_HEDGED = re.compile(r"[<>≤≥~≈?*+±]")
# A workbook in English turns a typed "1.750" into this.
_SUSPECT_RPM = 4
# Without these the answer only says what it assumed or left unchecked, so the row goes on.
_DISPENSABLE = ("driver", "motor_frame", "load_class")
_IN_PERCENT = {"peak_torque_nm": "peak_percent", "brake_torque_nm": "brake_percent"}
# What else a cell may state. Anything more has spilled out of its column.
_ALSO = {
    "speed_rpm": ("min_speed_rpm", "max_speed_rpm", "poles", "frequency_hz"),
    "driver": ("cylinders", "strokes"),
    "cylinders": ("driver",),
    "ambient_c": ("min_ambient_c",),
    "starts_per_hour": ("starts_per_day",),
    "service_factor": ("motor_service_factor",),
    "shafts": ("driver_shaft_mm", "driven_shaft_mm"),
    **{field: (percent,) for field, percent in _IN_PERCENT.items()},
}


class Expected(NamedTuple):
    field: str
    value: float | str | bool


class Piece(NamedTuple):
    text: str = ""
    expected: tuple[Expected, ...] = ()
    note: str | None = None
    # Why the row cannot be sized.
    fault: str | None = None


def quoted(cell: Cell, voice: Voice) -> str:
    text = " ".join(text_of(cell, voice.template("format.decimal_mark")).split())
    return text if len(text) <= _LONGEST_QUOTED else f"{text[:_LONGEST_QUOTED]}…"


def piece_of(row: Row, column: Column, marks: Marks, language: str) -> Piece:
    cell = row.at(column.place)
    if column.unit_place is not None:
        unit = unit_named(words_of(text_of(row.at(column.unit_place))))
        column = column._replace(unit=unit) if unit and fits(unit, column.field) else column
    if isinstance(cell, str) and len(cell) > _LONGEST_VALUE:
        return _piece.__wrapped__(cell, column, marks, language)
    return _piece(cell, column, marks, language)


# A list repeats its speeds, hours and machines many times over.
@lru_cache(maxsize=8192, typed=True)
def _piece(cell: Cell, column: Column, marks: Marks, language: str) -> Piece:
    voice, text = voice_for(language), " ".join(text_of(cell).split())

    def say(key: str, **values: object) -> str:
        return voice.say(f"batch.cell.{key}", column=column.name, cell=quoted(cell, voice), **values)

    if not text:
        return Piece()
    if fold(text) in phrases("blank"):
        return Piece(note=say("blank") if any(map(str.isalnum, text)) else None)
    if isinstance(cell, Uncalculated):
        return Piece(fault=say("uncalculated"))
    if column.field in TEXTS:
        if not isinstance(cell, str) or not any(map(str.isalpha, text)):
            return Piece(note=say("unused"))
        return _machine(text, language) if column.field == "machine" else Piece(cell.strip())
    if isinstance(cell, date | time | timedelta) or _is_date(text):
        return Piece(fault=say("date"))
    if column.field in FLAGS:
        if fold(text) in phrases("yes"):
            return _flag(column.field, language)
        return Piece() if fold(text) in phrases("no") else Piece(fault=say("yes_or_no"))
    if column.field not in _DISPENSABLE and (plain := plain_number(cell)):
        unit = plain.unit or column.unit
        if unit and not fits(unit, column.field):
            return Piece(fault=say("wrong_unit"))
        value, *other = readings(plain.number, column.field, unit, marks)
        if other:
            return Piece(fault=say("ambiguous", one=voice.number(value, 6), other=voice.number(other[0], 6)))
        piece = _number(value, unit, column.field, language)
        key = _caution(plain, value, column)
        shown = voice.with_unit(voice.number(value, 6), unit or "")
        return piece._replace(note=say(key, value=shown)) if key else piece
    if len(text) <= _LONGEST_VALUE and (worded := _worded(text, column, language)):
        if _HEDGED.search(text) and len(worded.expected) == 1:
            return worded._replace(note=say("hedged"))
        return worded
    return Piece(note=say("unused")) if column.field in _DISPENSABLE else Piece(fault=say("unreadable"))


def _caution(plain: Plain, value: float, column: Column) -> str | None:
    if column.field == "speed_rpm":
        return "slow" if 0 < value < _SUSPECT_RPM else None
    overruled = plain.unit and column.unit and plain.unit != column.unit
    had_two = len(readings(plain.number, column.field, plain.unit or column.unit, _NO_MARKS)) > 1
    return "read_as" if overruled or had_two else None


def _is_date(text: str) -> bool:
    match = _DATE.fullmatch(fold(text))
    return bool(match and (match[1] or (match[2] or match[3]) in phrases("month")))


def _choice(text: str, field: str) -> str:
    """Under its header, "heavy" or "motor" is a whole answer."""
    if field == "driver" and fold(text) in phrases("electric"):
        return "electric_motor"
    for kinds in word_lists().values():
        for setting, spellings in kinds.get("answer", {}).items():
            if setting.startswith(f"{field}=") and fold(text) in map(fold, spellings):
                return setting.partition("=")[2]
    return text


def _write(field: str, text: str, language: str) -> str:
    if field == "shafts":
        return voice_for(language).say("batch.write_shafts", value=text)
    return write_message({field: text}, language)


def _read(message: str, language: str) -> Reading:
    return read(message, Context(language))


def _number(value: float, unit: str | None, field: str, language: str) -> Piece:
    kind = unit_of_field(field)
    unit = unit or (kind if kind in ("rpm", "°") else None)
    text = _write(field, write_value(field, Stated(value, value, unit), language), language)
    if kind and not unit:
        # The reader asks for the unit, or takes one that the row then names.
        values = _read(text, language).values
        return Piece(text, tuple(Expected(name, stated.value) for name, stated in values.items()))
    if unit == "%":
        return Piece(text, (Expected(_IN_PERCENT[field], value),))
    value = convert(value, unit, base_unit(unit)) if unit else value
    fields = _ALSO[field] if field == "shafts" else (field,)
    return Piece(text, tuple(Expected(name, value) for name in fields))


def _flag(field: str, language: str) -> Piece:
    spellings = (word_lists()[name]["flag"].get(field) for name in (language, *word_lists()))
    return Piece(next(filter(None, spellings))[0], (Expected(field, True),))


def _machine(text: str, language: str) -> Piece:
    message = write_message({"machine": text}, language)
    stated = _read(message, language).values.get("machine") if len(text) <= _LONGEST_VALUE else None
    return Piece(message, (Expected("machine", stated.value),) if stated else ())


def _worded(text: str, column: Column, language: str) -> Piece | None:
    """ "24/7", "1-7/8", "350 to 440", "diesel": read alone first, so that it cannot touch its neighbours."""
    field, words = column.field, words_of(text)
    if field not in _DISPENSABLE and any(word.isalpha() and word not in known_words() for word in words):
        return None
    has_unit = any((unit := unit_named((word,))) and fits(unit, field) for word in words)
    if column.unit and not has_unit and not text[-1].isalpha():
        text = voice_for(language).with_unit(text, column.unit)
        has_unit = True
    message = _write(field, _choice(text, field) if field in _DISPENSABLE else text, language)
    reading, own = _read(message, language), {field, *_ALSO.get(field, ())}
    found = {*reading.values, *(doubt.field for doubt in reading.doubts)}
    if not found or not found <= own or reading.unread or reading.only or reading.excluded:
        return None
    if (
        column.unit
        and not has_unit
        and any(s.unit not in (None, column.unit) for s in reading.values.values())
    ):
        return None
    return Piece(message, tuple(Expected(name, stated.value) for name, stated in reading.values.items()))
