"""`coupling audit`: the commands that read the audit log."""

from contextlib import AbstractContextManager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from bot.audit.commands import Auditor

__all__ = ["app"]

app = typer.Typer(help="Read, export, verify and replay the audit log.", no_args_is_help=True)

User = Annotated[str | None, typer.Option(help="Only this user: a Slack id, or a login name.")]
Since = Annotated[str | None, typer.Option(metavar="DATE", help="From this day or time, in UTC.")]
Until = Annotated[str | None, typer.Option(metavar="DATE", help="Up to and including this day or time.")]
Family = Annotated[str | None, typer.Option(help="Only replies that selected this family, such as falk-t10.")]
Size = Annotated[str | None, typer.Option(help="Only replies that selected this size, such as F50.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


class Format(StrEnum):
    jsonl = "jsonl"
    csv = "csv"


def _auditing() -> AbstractContextManager["Auditor"]:
    from bot.audit.commands import auditing

    return auditing()


@app.command("list")
def list_records(
    user: User = None,
    since: Since = None,
    until: Until = None,
    family: Family = None,
    size: Size = None,
    limit: Annotated[int, typer.Option("--limit", "-n", min=1, max=100_000, help="How many to show.")] = 20,
    as_json: AsJson = False,
) -> None:
    """List records, newest first."""
    with _auditing() as auditor:
        auditor.list(auditor.filter(user, since, until, family, size), limit, as_json)


@app.command()
def show(record: Annotated[str, typer.Argument(help="A record's id.")], as_json: AsJson = False) -> None:
    """Show one record: who asked what, and the reply."""
    with _auditing() as auditor:
        auditor.show(record, as_json)


@app.command()
def export(
    format: Annotated[Format, typer.Option(help="JSON lines hold everything, CSV a summary.")] = Format.jsonl,
    user: User = None,
    since: Since = None,
    until: Until = None,
    family: Family = None,
    size: Size = None,
) -> None:
    """Write records to standard output, oldest first."""
    with _auditing() as auditor:
        auditor.export(auditor.filter(user, since, until, family, size), as_csv=format is Format.csv)


@app.command()
def verify(
    head: Annotated[
        str | None, typer.Option(metavar="HASH", help="A head hash kept from an earlier run.")
    ] = None,
) -> None:
    """Check that no record was changed or removed. Exits 1 if one was."""
    with _auditing() as auditor:
        intact = auditor.verify(head)
    raise typer.Exit(0 if intact else 1)


@app.command()
def replay(
    record: Annotated[str | None, typer.Argument(help="A record's id. Without one: the whole log.")] = None,
    user: User = None,
    since: Since = None,
    until: Until = None,
    family: Family = None,
    size: Size = None,
) -> None:
    """Recompute recommendations with today's code and data. Exits 1 on a difference."""
    filters = (user, since, until, family, size)
    with _auditing() as auditor:
        if record is not None and any(filters):
            raise typer.BadParameter(auditor.say("record_or_filters"))
        same = auditor.replay_all(auditor.filter(*filters)) if record is None else auditor.replay_one(record)
    raise typer.Exit(0 if same else 1)
