"""Whatever was typed stays text, and stays on the page."""

import io
from dataclasses import replace

import pytest
from pypdf import PdfReader

from bot.replies.sheet import render_sheet
from tests.sheet.sheets import FAN, edited, record_of, text_of


@pytest.mark.parametrize(
    "markup", ['#panic("x") #(6*7)', "*bold* _it_ $x^2$ `raw` @ref <a> // c", '"]}) \\ {record}']
)
def test_markup_stays_text(markup: str) -> None:
    record = edited(record_of(f"{FAN} hrc"), lambda reply: reply.update(unread=[markup]))
    assert text_of(replace(record, message=markup)).count(markup) == 2


@pytest.mark.parametrize("odd", ["🙂", "泵", "\x00", "\x1b", "\ud800", "\u202e"])
def test_a_character_that_cannot_be_printed_is_marked(odd: str) -> None:
    text = text_of(replace(record_of(f"{FAN} hrc"), message=f"fan{odd}end"))
    assert "fan□end" in text
    assert "cannot print" in text


def test_an_unbroken_message_is_wrapped_and_whole() -> None:
    record = replace(record_of(f"{FAN} hrc"), message="Ж" * 4000)
    text = "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(render_sheet(record))).pages)
    assert text.count("Ж") == 4000
    # The box holds 107 characters of its monospaced font.
    assert max(line.count("Ж") for line in text.splitlines()) <= 107
