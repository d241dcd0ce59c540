"""One quick pass over a worksheet's XML, for what openpyxl's streaming reader does not tell."""

import re
from typing import IO
from xml.parsers import expat

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from bot.batch.limits import MAX_LINES

__all__ = ["Survey", "is_plainly_too_long"]

_BLOCK = 1 << 16
_FILLED_ROW_END = re.compile(rb"</c></row>(?:(?<=[^>]</v></c></row>)|(?<=</is></c></row>))")


def is_plainly_too_long(source: IO[bytes]) -> bool:
    """Without parsing, for a quick refusal. It may miss rows, and counts none that is empty."""
    blocks = iter(lambda: source.read(16 * _BLOCK), b"")
    return sum(len(_FILLED_ROW_END.findall(block)) for block in blocks) > MAX_LINES


class Survey:
    def __init__(self, source: IO[bytes]) -> None:
        # Of cells that hold something: formatting alone can reach the sheet's last row and column.
        self.rows = self.hidden_rows = self.last_row = self.last_column = 0
        self.uncalculated: dict[tuple[int, int], str] = {}
        # Column, first row and last row.
        self.merged: list[tuple[int, int, int]] = []
        self._row = self._column = 0
        self._hidden = self._is_text = self._has_value = False
        self._formula: str | None = None
        self._inside = ""

        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._text, self._doctype
        while self.rows <= MAX_LINES and (block := source.read(_BLOCK)):
            parser.Parse(block)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._inside = tag = name.rpartition(" ")[2]
        if tag == "c":
            place = attributes.get("r")
            self._column = coordinate_to_tuple(place)[1] if place else self._column + 1
            self._is_text, self._has_value, self._formula = attributes.get("t") == "str", False, None
        elif tag == "v" and self._is_text:
            # A formula whose result is "".
            self._formula = None
        elif tag == "f":
            self._formula = "="
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            self._hidden = attributes.get("hidden") in ("1", "true")
        elif tag == "mergeCell":
            column, first, _, last = range_boundaries(attributes["ref"])
            if column and first and last and last > first:
                self.merged.append((column, first, last))

    def _text(self, text: str) -> None:
        if self._inside in ("v", "t"):
            self._has_value = True
        elif self._inside == "f" and self._formula:
            self._formula += text

    def _end(self, name: str) -> None:
        self._inside = ""
        if name.rpartition(" ")[2] != "c" or not (self._has_value or self._formula):
            return
        if self._formula and not self._has_value:
            self.uncalculated[self._row, self._column] = self._formula
        self.last_column = max(self.last_column, self._column)
        if self._row > self.last_row:
            self.rows, self.last_row = self.rows + 1, self._row
            self.hidden_rows += self._hidden

    def _doctype(self, *_: object) -> None:
        raise ValueError("A worksheet has no document type, whose entities could grow without bound.")
