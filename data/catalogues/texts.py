"""The texts that belong to a vendor: its tables' titles, and the notes in its folder's texts.toml."""

import tomllib
from functools import cache
from pathlib import Path

from data.catalogues.table import tables

__all__ = ["catalogue_text"]


def catalogue_text(key: str) -> dict[str, str]:
    """The text for `<folder>.<name>` in each language."""
    if key in tables():
        return tables()[key].source
    folder, _, name = key.partition(".")
    for table in tables().values():
        if table.path.parent.name == folder:
            return vendor_texts(table.path.with_name("texts.toml"))[name]
    raise KeyError(key)


@cache
def vendor_texts(path: Path) -> dict[str, dict[str, str]]:
    return tomllib.loads(path.read_text("utf-8"))
