"""Makes records, and reads their sheets back."""

import io
import json
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Any

from pypdf import PdfReader

from bot.conversation import ThreadState
from bot.desk import Desk, Origin, Record
from bot.replies.sheet import render_sheet

__all__ = ["FAN", "edited", "pages_of", "record_of", "text_of"]

FAN = "7.5 cv 1750 rpm centrifugal fan 18h 16 starts"


def record_of(*messages: str) -> Record:
    """The record of the last reply in one thread."""
    state = ThreadState()
    with closing(Desk.open()) as desk:
        for message in messages:
            reply, state = desk.answer(state, message, Origin("test", "tester"))
        assert reply.record
        return desk.record(reply.record)


def edited(record: Record, edit: Callable[[dict[str, Any]], object]) -> Record:
    reply = json.loads(record.reply_json)
    edit(reply)
    return replace(record, reply_json=json.dumps(reply))


def pages_of(pdf: bytes) -> list[str]:
    pages = PdfReader(io.BytesIO(pdf)).pages
    return [" ".join(page.extract_text().replace("\u200b", "").split()) for page in pages]


def text_of(record: Record) -> str:
    return " ".join(pages_of(render_sheet(record)))
