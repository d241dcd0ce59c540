"""`coupling batch`."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated

import typer


def batch(
    file: Annotated[Path, typer.Argument(help="A CSV or XLSX list of drives.", metavar="FILE")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="OUT.xlsx or OUT.csv. Default: a new file beside FILE.", metavar="OUT"
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one reply per drive, a line each.")] = False,
    sheet: Annotated[
        str | None,
        typer.Option(help="The worksheet to read. Default: the first with a list.", metavar="NAME"),
    ] = None,
) -> None:
    """Size every drive in a list. A row that cannot be sized gets its reason, and the others go on."""
    from bot.cli.startup import local_origin, quick_imports

    with quick_imports():
        from bot.batch.files import WRITERS, open_list, result_name
        from bot.batch.output import free_path, replacing, require_writable
        from bot.batch.report import Report
        from bot.batch.sizing import size_drives
        from bot.desk import Desk
        from bot.replies.voice import DEFAULT_LANGUAGE, voice_for

    if output and file.exists():
        require_writable(output, file, voice_for(DEFAULT_LANGUAGE))
    drives = open_list(_content(file), sheet=sheet)
    voice, report = drives.voice, Report(drives)
    if not (output or as_json):
        output = free_path(file.with_name(result_name(file.name, drives)))
        require_writable(output, file, voice)
    # Lines of JSON on the same terminal would tear the bar.
    with_bar = sys.stderr.isatty() and not (as_json and sys.stdout.isatty())
    with closing(Desk.open()) as desk, _progress(drives.count, with_bar) as advance:
        for reply, outcome in size_drives(drives, desk, local_origin("batch")):
            report.add(outcome)
            advance()
            if as_json:
                print(json.dumps(reply.to_json()))
            for note in () if output else outcome.cell_notes:
                _say(voice.say("batch.summary.line", line=outcome.line, note=note), aside=True)
    if output:
        with replacing(output, voice) as stream:
            WRITERS[output.suffix.lower()](report, stream)
    _say(report.summary(), aside=as_json)
    if output:
        _say(voice.say("batch.summary.written", path=str(output)), aside=as_json)


def _content(file: Path) -> bytes:
    from bot.batch.limits import MAX_BYTES, refusal
    from bot.replies.voice import DEFAULT_LANGUAGE, voice_for

    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise refusal(
            voice_for(DEFAULT_LANGUAGE), "unreadable", path=str(file), why=error.strerror
        ) from error


def _say(text: str, aside: bool) -> None:
    # It quotes the file, which must not get to send control codes to the terminal.
    print(
        "".join(sign if sign.isprintable() or sign == "\n" else " " for sign in text),
        file=sys.stderr if aside else sys.stdout,
    )


@contextmanager
def _progress(total: int, shown: bool) -> Iterator[Callable[[], None]]:
    if not shown:
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)
