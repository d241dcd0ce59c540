"""How large a list may be, and the refusal of a whole file."""

from bot.errors import UserError
from bot.replies.voice import Voice

__all__ = ["MAX_BYTES", "MAX_COLUMNS", "MAX_LINES", "MAX_ROWS", "SEARCHED_ROWS", "refusal"]

MAX_ROWS = 50_000
# Also bounds a workbook once unpacked, where a cell takes about 50 bytes: room for 50,000 rows of 24 columns.
MAX_BYTES = 60_000_000
MAX_COLUMNS = 500
# How far down the header may stand.
SEARCHED_ROWS = 50
# Past this a file is too long wherever its header stands, so that reading can stop.
MAX_LINES = MAX_ROWS + SEARCHED_ROWS + 1


def refusal(voice: Voice, cause: str, /, **values: object) -> UserError:
    limits = {"rows": MAX_ROWS, "columns": MAX_COLUMNS, "megabytes": MAX_BYTES / 1e6}
    return UserError(voice.say(f"batch.refusal.{cause}", **limits, **values))
