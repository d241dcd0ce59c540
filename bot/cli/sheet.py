"""`coupling sheet`."""

import contextlib
import os
from pathlib import Path
from typing import Annotated

import typer

__all__ = ["sheet"]

_Output = Annotated[
    str | None,
    typer.Option("-o", "--output", metavar="FILE.pdf", help="Where to write. Default: coupling-RECORD.pdf."),
]


def sheet(
    record: Annotated[str, typer.Argument(metavar="RECORD", help="An id from `coupling audit list`.")],
    output: _Output = None,
) -> None:
    """Write the calculation sheet of a recommendation, as a PDF."""
    from bot.errors import UserError
    from bot.replies.sheet import render_sheet
    from bot.storage import open_database, require_record
    from data.store.log import AuditLog

    with contextlib.closing(open_database()) as database:
        found = require_record(AuditLog(database), record)
    name = f"coupling-{found.id}.pdf" if output is None else output
    path = Path(name)
    try:
        # Path drops a trailing slash, and would make a file of a folder that does not exist yet.
        if name.endswith(("/", os.sep)) or path.is_dir():
            raise UserError(f"{name or path} is a folder. Name a file, such as {path / 'sheet.pdf'}.")
        if _holds_something_else(path):
            raise UserError(f"{name} exists and is not a PDF, so it was left alone. Name another file.")
        path.write_bytes(render_sheet(found))
    except OSError as error:
        raise UserError(f"Cannot write {name} ({error.strerror}).") from error
    typer.echo(f"Wrote {name}", err=True)


def _holds_something_else(path: Path) -> bool:
    """A slip of the shell's completion must not cost a motor list, or the audit log itself."""
    if path.suffix.lower() == ".pdf" or not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(4) not in (b"", b"%PDF")
