"""The shape of a vendor's list of misprints."""

from typing import NamedTuple

from data.catalogues.table import Table, tables

__all__ = ["Erratum", "errata_tables"]


class Erratum(NamedTuple):
    """`table` is a data file's name where the value is stored, and else names the place in the catalogue."""

    table: str
    row: str
    column: str
    printed: str
    used: str
    reason: str


def errata_tables() -> list[Table[Erratum]]:
    return [table for table in tables().values() if table.row_type is Erratum]
