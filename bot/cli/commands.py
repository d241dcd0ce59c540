"""The register of commands, and the one place where an error becomes a message and an exit code."""

import io
import os
import sys

import typer

from bot import __version__
from bot.cli import audit, batch, catalog, doctor, serve, sheet, talk
from bot.errors import UserError

app = typer.Typer(
    help="Selects shaft couplings by each vendor's published method, and logs every answer.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
# A message may begin with a minus sign.
app.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})(talk.ask)
app.command()(talk.chat)
app.command()(sheet.sheet)
app.command()(batch.batch)
app.command()(catalog.catalog)
app.command()(serve.serve)
app.command()(doctor.doctor)
app.add_typer(audit.app, name="audit")


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"coupling {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", help="Show the version.", callback=_print_version, is_eager=True
    ),
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        # N·m and ≤ must not stop a command where the locale is ASCII or a Windows code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        app()
    except UserError as error:
        typer.echo(f"coupling: {error}", err=True)
        sys.exit(1)
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would report the pipe again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
