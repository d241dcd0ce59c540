"""Makes any text fit the bundled fonts and the width of the page."""

import re
import unicodedata
from typing import Any

__all__ = ["MISSING", "printable", "with_known_glyphs"]

MISSING = "□"
# Latin, Greek and Cyrillic letters, punctuation, and the common signs, arrows and operators.
_OUTSIDE_THE_FONTS = re.compile(
    r"[^\n -~\xa0-\xac\xae-\u024f\u0391-\u03a1\u03a3-\u03c9\u0400-\u045f\u1e00-\u1ef9\u2010-\u2027\u2030-\u203a"
    r"\u2044\u2070\u2074-\u208e\u2153-\u215e\u2190-\u2199\u2200-\u22ff€™⌀□]"
)
_LONG_WORD = re.compile(r"[^ \n]{25,}")
_ZERO_WIDTH_SPACE = "\u200b"


def printable(node: Any) -> Any:
    """The same tree of dicts and lists, with every text made safe to set."""
    if isinstance(node, str):
        return _LONG_WORD.sub(lambda word: _ZERO_WIDTH_SPACE.join(word[0]), with_known_glyphs(node))
    if isinstance(node, dict):
        return {key: printable(value) for key, value in node.items()}
    if isinstance(node, list | tuple):
        return [printable(item) for item in node]
    return node


def with_known_glyphs(text: str) -> str:
    return _OUTSIDE_THE_FONTS.sub(_stand_in, unicodedata.normalize("NFC", text))


def _stand_in(match: re.Match[str]) -> str:
    if match[0].isspace():
        return " "
    # A full-width digit or ℃ has a plain spelling.
    plain = unicodedata.normalize("NFKC", match[0])
    return MISSING if _OUTSIDE_THE_FONTS.search(plain) else plain
