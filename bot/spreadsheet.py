"""Keeps text from becoming a formula when a CSV file is opened in a spreadsheet."""

import re

__all__ = ["safe_cell"]

# Spreadsheets skip leading blanks, and some take the full-width signs too.
_FORMULA = re.compile(r"[\t\r\n]|[\s\x00-\x1f\ufeff]*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")
_UNWRITABLE = re.compile("[\0\ud800-\udfff]")


def safe_cell(text: str) -> str:
    """The text, behind an apostrophe if it would be run. A plain number such as -20 stays a number.

    NUL and lone surrogates, which no text file can hold, become U+FFFD.
    """
    runs = _FORMULA.match(text) and not _NUMBER.fullmatch(text)
    return ("'" if runs else "") + _UNWRITABLE.sub("\ufffd", text)
