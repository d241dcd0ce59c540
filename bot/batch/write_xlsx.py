"""The sized list as a workbook, with the summary on a second sheet."""

import re
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from bot.batch.report import Report
from bot.batch.table import Cell, Formatted, Merged, Uncalculated
from bot.spreadsheet import safe_cell

__all__ = ["write_xlsx"]

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Only what a number shows again just as it was typed: not 007, 1.750 or 1.10.
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:([.,])(?![0-9]{3}$)[0-9]{0,5}[1-9])?")
_NARROWEST, _WIDEST, _WARNINGS_WIDTH, _RECORD_WIDTH = 10, 45, 80, 16
_MEASURED_ROWS = 200


def write_xlsx(report: Report, target: BinaryIO) -> None:
    book = Workbook(write_only=True)
    sheet, headers = book.create_sheet(report.voice.say("batch.sheet.drives")), report.headers()
    for column, width in enumerate(_widths(report), 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    sheet.append([_bold(sheet, header) for header in headers])
    from_text, mark = report.drives.table.dialect is not None, report.drives.decimal_mark
    for own, added in report.rows():
        cells = [_as_number(cell, mark) for cell in own] if from_text else own
        sheet.append([_cell(sheet, cell) for cell in (*cells, *added)])
    notes = book.create_sheet(report.voice.say("batch.sheet.notes"))
    for line in report.summary().splitlines():
        notes.append([_cell(notes, line)])
    book.save(target)


def _widths(report: Report) -> list[int]:
    widths = [len(header) for header in report.headers()]
    for _, (own, added) in zip(range(_MEASURED_ROWS), report.rows(), strict=False):
        lengths = (len(cell) if isinstance(cell, str) else 0 for cell in (*own, *added))
        widths = list(map(max, widths, lengths))
    fitted = [min(max(width + 2, _NARROWEST), _WIDEST) for width in widths[:-2]]
    return [*fitted, _WARNINGS_WIDTH, max(_RECORD_WIDTH, widths[-1] + 2)]


def _as_number(cell: Cell, decimal_mark: str | None) -> Cell:
    match = _NUMBER.fullmatch(cell) if isinstance(cell, str) else None
    if not match or (match[1] and decimal_mark not in (None, match[1])):
        return cell
    return float(match[0].replace(",", ".")) if match[1] else int(match[0])


def _bold(sheet: Any, text: str) -> Any:
    cell = _text(sheet, text)
    cell.font = Font(bold=True)
    return cell


def _text(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", text))
    cell.data_type = "s"
    if safe_cell(text) != text:
        # Excel's own hidden apostrophe: it stays text even when someone edits the cell.
        cell.quotePrefix = True
    return cell


def _cell(sheet: Any, value: Cell) -> Any:
    if isinstance(value, Merged):
        return _cell(sheet, value.shown)
    if isinstance(value, Uncalculated):
        return _text(sheet, value.formula)
    if isinstance(value, Formatted):
        cell = WriteOnlyCell(sheet, value.value)
        cell.number_format = value.format
        return cell
    if isinstance(value, str):
        return _text(sheet, value) if value else None
    return value
