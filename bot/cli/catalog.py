"""`coupling catalog`: the families, and any table."""

import csv
import difflib
import sys
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from bot.cli.startup import quick_imports
from bot.errors import UserError

_WIDTH = 80


def catalog(
    name: Annotated[
        str | None, typer.Argument(help='A family, a table, "tables", "machines" or "errata".')
    ] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print a table as CSV.")] = False,
) -> None:
    """List the families, or show a family's sizes or any catalogue table."""
    with quick_imports():
        from bot.replies.catalogue import catalogue_views

    views = catalogue_views()
    key = (name or "families").lower()
    if key not in views:
        near = [view for view in views if key in view][:8] or difflib.get_close_matches(key, views)
        hint = f" Did you mean {', '.join(near)}?" if near else ""
        raise UserError(
            f'There is no family or table "{name}".{hint} "coupling catalog tables" lists the tables.'
        )
    title, (header, *rows) = views[key]()
    if as_csv:
        csv.writer(sys.stdout, lineterminator="\n").writerows([header, *rows])
        return
    typer.secho(title, bold=True)
    for line in _panels(header, rows):
        typer.echo(line)
    if name is None:
        typer.echo('\nName a family for its sizes. Also: "tables", "machines", "errata".')


def _panels(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table too wide for the terminal is cut into panels, each beginning with the first column."""
    from bot.replies.plain import table_lines

    widths = [max(len(row[column]) for row in (header, *rows)) + 2 for column in range(len(header))]
    panels, used = [[0]], widths[0]
    for column in range(1, len(header)):
        # A last column of prose wraps, so it needs only part of its width.
        needs = min(widths[column], 24) if column == len(header) - 1 else widths[column]
        if used + needs > _WIDTH and len(panels[-1]) > 1:
            panels.append([0])
            used = widths[0]
        panels[-1].append(column)
        used += widths[column]
    for columns in panels:
        yield ""
        lines = table_lines([header[i] for i in columns], [[row[i] for i in columns] for row in rows])
        yield from (line.text for line in lines)
