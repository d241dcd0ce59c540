"""The manual's pages and examples. `python -m tests.docs.pages` rewrites the conversations and the errata page."""

import re
from pathlib import Path

from bot.conversation import ThreadState, respond
from data.catalogues.errata import errata_tables

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ERRATA_PAGE = ROOT / "docs" / "errata.md"
CHAT = re.compile(r"(?<=```chat\n).*?(?=```)", re.S)

_ERRATA_INTRO = """# Errata

Where a catalogue is misprinted or contradicts itself, and what the bot uses. No vendor has confirmed these. The page is
made from each vendor's `errata.csv`; a table in lower case is one that `coupling catalog` shows.
"""


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def played(shown):
    """The conversation that today's bot holds over the messages in a shown one."""
    state, turns = ThreadState(), []
    for message in re.findall(r"^> (.*)", shown, re.M):
        reply, state = respond(state, message).recorded_as("R")
        turns.append(f"> {message}\n{reply.text}\n")
    return "\n".join(turns)


def errata_page():
    sections = [_ERRATA_INTRO]
    for table in errata_tables():
        rows = "".join(f"| {' | '.join(row)} |\n" for row in table)
        head = "| Table | Row | Column | Printed | Used | Reason |\n|---|---|---|---|---|---|\n"
        sections.append(f"## {table.id.partition('.')[0].title()}\n\n{head}{rows}")
    return "\n".join(sections)


if __name__ == "__main__":
    ERRATA_PAGE.write_text(errata_page(), "utf-8")
    for path in PAGES:
        path.write_text(CHAT.sub(lambda shown: played(shown[0]), text_of(path)), "utf-8")
