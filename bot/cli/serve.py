"""`coupling serve`."""

from bot.cli.startup import quick_imports

__all__ = ["serve"]


def serve() -> None:
    """Run the Slack bot: in Socket Mode when SLACK_APP_TOKEN is set, otherwise over HTTP."""
    with quick_imports():
        from bot.settings import Settings
        from bot.slack import server

    server.serve(Settings.load())
