"""`coupling doctor`."""

import typer

__all__ = ["doctor"]

_COLOURS = {"ok": "green", "warn": "yellow", "fail": "red"}


def doctor() -> None:
    """Check the database, the Slack tokens and their scopes, and say what to fix. Exits 1 on a failure."""
    from bot.settings import Settings
    from bot.slack.checkup import checkup

    failed = False
    for level, text in checkup(Settings.load()):
        typer.echo(f"{typer.style(level.ljust(4), fg=_COLOURS[level], bold=True)}  {text}")
        failed = failed or level == "fail"
    raise typer.Exit(1 if failed else 0)
