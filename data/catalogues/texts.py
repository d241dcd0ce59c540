"""The texts that belong to a vendor: its tables' titles, and the notes in its folder's texts.toml."""

import tomllib
from functools import cache
from pathlib import Path

from data.catalogues.machines import machines
from data.catalogues.table import tables

__all__ = ["catalogue_text"]


def catalogue_text(key: str) -> dict[str, str]:
    """The text in each language for `<folder>.<name>`, `machine.<id>` or a table's row, `<table>:<row>`."""
    if key in tables():
        return tables()[key].source
    folder, _, name = key.partition(".")
    if folder == "machine":
        return {language: names[0] for language, names in machines()[name].names.items()}
    table_id, _, row = key.partition(":")
    if row:
        cells = tables()[table_id][row]._asdict()
        return {column[5:]: text for column, text in cells.items() if column.startswith("name_")}
    for table in tables().values():
        if table.path.parent.name == folder:
            return vendor_texts(table.path.with_name("texts.toml"))[name]
    raise KeyError(key)


@cache
def vendor_texts(path: Path) -> dict[str, dict[str, str]]:
    return tomllib.loads(path.read_text("utf-8"))
