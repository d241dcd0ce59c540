"""What a short message is about, by the phrases under [about] in the word lists.

These are no tags: they overlap freely, and take no word away from the reading of a duty.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from bot.language.lexicon.word_lists import word_lists
from bot.language.text.tokens import fold

__all__ = ["cues_among", "cues_in"]

_WORD = re.compile(r"[a-z]+\*?")
# A longer text is a document, in which "failed" and "only" ask for nothing.
_LONGEST = 420
_INDEXED_LETTERS = 2


@cache
def _phrases() -> dict[str, list[tuple[tuple[str, ...], str]]]:
    by_start = defaultdict(list)
    for lists in word_lists().values():
        for key, phrases in lists.get("about", {}).items():
            for words in (tuple(_WORD.findall(fold(phrase))) for phrase in phrases):
                by_start[words[0][:_INDEXED_LETTERS]].append((words, key))
    return by_start


@lru_cache(maxsize=16)
def cues_in(text: str) -> frozenset[str]:
    return frozenset(key for _, key in cues_among(text)) if len(text) <= _LONGEST else frozenset()


def cues_among(text: str) -> Iterator[tuple[int, str]]:
    """Each cue, with the place of the word after it."""
    words = re.findall("[a-z]+", fold(text))
    for at, word in enumerate(words):
        for rest, key in _opened_by(word):
            end = at + 1 + len(rest)
            if not rest or _follow(words[at + 1 : end], rest):
                yield end, key


@lru_cache(maxsize=4096)
def _opened_by(word: str) -> tuple[tuple[tuple[str, ...], str], ...]:
    """The rest of each phrase that begins with this word."""
    listed = _phrases().get(word[:_INDEXED_LETTERS], ())
    return tuple((phrase[1:], key) for phrase, key in listed if _is(word, phrase[0]))


def _follow(words: Sequence[str], rest: Sequence[str]) -> bool:
    return len(words) == len(rest) and all(map(_is, words, rest))


def _is(word: str, listed: str) -> bool:
    """A star stands for any ending."""
    return word == listed or (listed[-1] == "*" and word.startswith(listed[:-1]))
