"""Logs as one JSON object a line. They name users and records, and hold no message text and no secret."""

import json
import logging
import re
import sys
import traceback
from collections.abc import Iterable
from datetime import UTC, datetime

from data.store.record import timestamp

__all__ = ["JsonFormatter", "log_to_stderr"]

# Tokens, the tickets of socket addresses, and response URLs, which work without a token.
_SECRET_SHAPES = r"\b(?:xox[a-z]|xapp)-[\w-]+|(?<=ticket=)[\w-]+|(?<=hooks\.slack\.com/)[\w/-]+"


class JsonFormatter(logging.Formatter):
    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__()
        self._secrets = re.compile("|".join([*map(re.escape, filter(None, secrets)), _SECRET_SHAPES]))

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "at": timestamp(datetime.fromtimestamp(record.created, UTC)),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            entry["error"] = "".join(traceback.format_exception(error))
        for name, value in entry.items():
            if isinstance(value, str):
                entry[name] = self._secrets.sub("[secret]", value)
        return json.dumps(entry, default=str)


def log_to_stderr(level: str, secrets: Iterable[str]) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter(secrets))
    # Below WARNING, Bolt and the SDK log whole requests, people's talk included.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    logging.getLogger("slack_bolt").setLevel(logging.WARNING)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    logging.getLogger("bot").setLevel(level)
