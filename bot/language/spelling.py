"""Between steps 1 and 2: unknown words that are one slip from a name or from a number's label."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from bot.language.lexicon import known_words, word_lists
from bot.language.machine_names import longest_name, name_words
from bot.language.product_names import product_words
from bot.language.terms import Term
from bot.language.tokens import Token, fold
from bot.language.typos import nearest_words

__all__ = ["Correction", "corrections"]

# A short word is one slip from too many others to be corrected by itself.
_ALONE_FROM = 6
_MOST_WORDS = 40


class Correction(NamedTuple):
    index: int
    meant: str
    # A name's correction is said aloud; a label's shows in the value that it yields.
    is_name: bool


@cache
def _label_words() -> frozenset[str]:
    kinds = ("unit", "cue", "flag", "set", "topic", "intent", "side")
    return frozenset(
        fold(phrase)
        for lists in word_lists().values()
        for kind in kinds
        for value, phrases in lists.get(kind, {}).items()
        if value not in ("noise", "electrical")
        for phrase in phrases
        if phrase.isalpha() and len(phrase) >= 4
    )


def corrections(tokens: Sequence[Token], terms: Sequence[Term], needs_machine: bool) -> Iterator[Correction]:
    unknown = {term.start for term in terms if term.kind == "word"}
    # A machine's name alone is taken for a typo only when nothing else names one.
    alone = needs_machine and not any(term.machine and not term.machine.is_kind for term in terms)
    suspects = [index for index, token in enumerate(tokens) if token.start in unknown and token.kind == "word"]
    for index in suspects[:_MOST_WORDS]:
        word = tokens[index].text
        if word in known_words() or word in name_words():
            continue
        # Three letters are more often an abbreviation (RAS pump) than a slip, unless two are swapped (fna).
        if len(word) == 3 and not any(sorted(meant) == sorted(word) for meant in nearest_words(word, name_words())):
            continue
        if len(word) >= 4 and (vendor := next(iter(nearest_words(word, product_words())), None)):
            # "Falk" is one slip from "fall" and "talk", so a short name must be a swap of two letters or a doubling.
            if len(vendor) > 5 or (len(vendor) > 3 and set(word.replace("c", "k")) == set(vendor)):
                yield Correction(index, vendor, True)
                continue
        if meant := _as_machine(tokens, index, alone or len(terms) <= 3):
            yield Correction(index, meant, True)
        elif len(word) >= 4 and (len(tokens) <= 4 or _beside_number(tokens, index)):
            if label := next((w for w in nearest_words(word, _label_words()) if max(len(w), len(word)) >= 5), None):
                yield Correction(index, label, False)


def _beside_number(tokens: Sequence[Token], index: int) -> bool:
    return any(token.kind == "digits" for token in tokens[max(index - 1, 0) : index + 2])


def _as_machine(tokens: Sequence[Token], index: int, alone: bool) -> str | None:
    """The correction that completes the longest name, with a misspelt neighbour corrected too if need be."""
    first = max(index - 4, 0)
    window, at = list(tokens[first : index + 5]), index - first
    best, best_length = None, 0
    for meant in nearest_words(window[at].text, name_words()):
        for trial in _with_neighbours([*window[:at], window[at]._replace(text=meant), *window[at + 1 :]], at):
            for start in range(at + 1):
                name = longest_name(trial, start)
                if not name or name[0] <= at:
                    continue
                length = name[0] - start
                lone_ok = alone and (len(meant) >= _ALONE_FROM or sorted(meant) == sorted(tokens[index].text))
                if length > best_length and (length > 1 or lone_ok):
                    best, best_length = meant, length
    return best


def _with_neighbours(window: list[Token], at: int) -> Iterator[list[Token]]:
    yield window
    for index in (at - 1, at + 1, at - 2, at + 2):
        if 0 <= index < len(window) and window[index].kind == "word":
            word = window[index].text
            if word not in known_words() and word not in name_words():
                for meant in nearest_words(word, name_words()):
                    yield [*window[:index], window[index]._replace(text=meant), *window[index + 1 :]]
