"""Finding another maker's part in a message, before its number can pass for one of our sizes."""

import re
from collections.abc import Sequence
from functools import cache

from bot.language.lexicon.cues import cues_in
from bot.language.lexicon.word_lists import grammar, word_lists
from bot.language.text.tokens import Token
from core.other_makers import OtherPart, figures_of
from data.other_makers import SERIES, Series

__all__ = ["other_part_at"]

_LONGEST_NAME_TOKENS, _LONGEST_PREFIX = 4, 3
# Falk's gear couplings: 1040G, 1020G20. G82 is the gear half of a Steelflex floating shaft.
_FALK_GEAR = re.compile(r"(1\d\d\d)g(?!82)(?:\d\d)?")
_GEAR_LETTER = "g"
# Makers who have both series that the bot sizes and series that it does not.
_MAKERS = ("falk", "rexnord", "ktr")


@cache
def _by_spelling() -> dict[str, Series]:
    return {spelling: series for series in SERIES for spelling in series.spellings}


@cache
def _beginnings() -> frozenset[str]:
    names = (*_by_spelling(), *_MAKERS, *(prefix for series in SERIES for prefix in series.prefixes))
    return frozenset(name[:end] for name in names for end in range(1, len(name) + 1))


@cache
def _size_words() -> frozenset[str]:
    return frozenset(word for language in word_lists() for word in grammar("before_a_size", language))


def other_part_at(
    tokens: Sequence[Token], start: int, before_unit: Sequence[bool], typed: str
) -> tuple[int, OtherPart] | None:
    """The index after the part's name, and the part. `before_unit[i]` tells that token i has a unit after it."""
    first = tokens[start]
    if (first.text not in _beginnings() and len(first.text) != 4) or (
        start and first.glued and tokens[start - 1].kind != "sign"
    ):
        return None

    def part(series: str, end: int, number: float | None) -> tuple[int, OtherPart]:
        return end, OtherPart(series, typed[first.start : tokens[end - 1].end], number)

    series, at = None, start + (first.text in _MAKERS)
    # A maker's name may stand before that of its series.
    while found := _series_at(tokens, at):
        at, series = found
    end, code = _code_at(tokens, at)
    if (gear := _FALK_GEAR.fullmatch(code)) and (series is None or series.kind == "gear"):
        return part(series.id if series else "lifelign", end, float(gear[1]))
    if series is None:
        bare = _bare(code, typed) if at == start else None
        return part(bare[0], end, bare[1]) if bare else None
    if size := _size_at(tokens, at, before_unit):
        end, prefix, number = size
        return part(series.id, end, number if not prefix or prefix in series.prefixes else None)
    return part(series.id, at, None) if "replace" in cues_in(typed) else None


def _series_at(tokens: Sequence[Token], start: int) -> tuple[int, Series] | None:
    name, found = "", None
    for index in range(start, min(start + _LONGEST_NAME_TOKENS, len(tokens))):
        if tokens[index].kind == "word":
            name += tokens[index].text
            found = (index + 1, _by_spelling()[name]) if name in _by_spelling() else found
        elif not (name and tokens[index].text in "-'"):
            break
    return found


def _code_at(tokens: Sequence[Token], start: int) -> tuple[int, str]:
    """The letters and digits that are written as one. Falk's G may stand apart: "1040 G20"."""
    end = start
    while end < len(tokens) and tokens[end].kind in ("word", "digits"):
        if (
            end > start
            and not tokens[end].glued
            and not (end == start + 1 and tokens[end].text == _GEAR_LETTER)
        ):
            break
        end += 1
    return end, "".join(token.text for token in tokens[start:end])


def _bare(code: str, typed: str) -> tuple[str, float] | None:
    """RSC90 names its series by itself. L110 may be a length, so it needs other words about a part."""
    if not (match := re.fullmatch(r"(l|ty|rsc)(\d{2,4})", code)):
        return None
    series = next(series.id for series in SERIES if match[1] in series.prefixes)
    is_meant = match[1] != "l" or match[2][0] == "0" or cues_in(typed) & {"replace", "element", "jaw"}
    return (
        (series, float(match[2]))
        if is_meant and figures_of(OtherPart(series, code, float(match[2])))
        else None
    )


def _size_at(
    tokens: Sequence[Token], start: int, before_unit: Sequence[bool]
) -> tuple[int, str, float] | None:
    at, prefix = start, ""
    while at < min(len(tokens), start + 4) and tokens[at].kind != "digits":
        text = tokens[at].text
        if tokens[at].kind == "word" and len(text) <= _LONGEST_PREFIX and not prefix:
            prefix = text
        elif text not in ("-", "#", *_size_words()):
            return None
        at += 1
    if at == len(tokens) or tokens[at].kind != "digits":
        return None
    if [token.text for token in tokens[at + 1 : at + 3]] == [":", "1"]:
        # "A Falk 38:1" is a gearbox.
        return None
    # The H of 2060H is no hour.
    if before_unit[at] and not (tokens[at + 1].glued and len(tokens[at + 1].text) == 1):
        return None
    try:
        number = float(tokens[at].text.replace(",", "."))
    except ValueError:
        return None
    return _code_at(tokens, at)[0], prefix, number
