"""A reply's content, already in its language and units, and not yet laid out for any surface.

Every string is plain text and may quote the user: a renderer must escape it.
"""

from typing import Literal, NamedTuple

__all__ = ["CandidateRow", "Candidates", "Choice", "Heading", "Listing", "Paragraph", "Part", "Table"]


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    tone: Literal["plain", "lead", "warning", "quiet"] = "plain"


class Listing(NamedTuple):
    """Lines that stand one below the other: formulas, an order list, examples."""

    lines: tuple[str, ...]


class Table(NamedTuple):
    # Empty for a table of names and values.
    headers: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


class CandidateRow(NamedTuple):
    family: str
    label: str
    warned: bool
    factor: str
    needs: str
    rated: str
    bore: str
    smaller: str


class Candidates(NamedTuple):
    """The selected sizes. The headers name label, factor, needs, rated, bore and smaller, in that order."""

    headers: tuple[str, ...]
    rows: tuple[CandidateRow, ...]


class Choice(NamedTuple):
    """An answer on offer. Picking it is the same as typing `message`."""

    label: str
    message: str


Part = Heading | Paragraph | Listing | Table | Candidates
