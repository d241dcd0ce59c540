"""Correcting a misspelt word to one that the bot knows."""

from collections.abc import Collection
from functools import lru_cache

__all__ = ["nearest_words"]

# "guinxo", "tanke", "centrifujal".
_SAME_SOUND = (("x", "ch"), ("ch", "x"), ("k", "qu"), ("k", "c"), ("j", "g"), ("z", "s"), ("c", "ss"))


@lru_cache(maxsize=8)
def _by_initial(words: frozenset[str]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for word in sorted(words):
        grouped.setdefault(word[0], []).append(word)
    return grouped


@lru_cache(maxsize=4096)
def nearest_words(word: str, words: frozenset[str]) -> Collection[str]:
    """One slip from a word of three letters up, two from eight. People seldom miss the first letter."""
    if not 3 <= len(word) <= 24:
        return ()
    # Imported here because most messages have no unknown word.
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = 2 if len(word) >= 8 else 1
    options = _by_initial(words).get(word[0], [])
    by_ear = [
        word.replace(*sound) for sound in _SAME_SOUND if sound[0] in word and word.replace(*sound) in words
    ]
    return (
        *by_ear,
        *(match for match, *_ in process.extract(word, options, scorer=OSA.distance, score_cutoff=slips)),
    )
