"""The `coupling` command. Each command imports what it needs when it runs, so that --help stays quick."""

from bot.cli.commands import main

__all__ = ["main"]
