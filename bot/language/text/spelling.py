"""Correcting unknown words that are one slip from a name or from a number's label."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from bot.language.lexicon.machine_names import as_spelled, longest_name, name_words
from bot.language.lexicon.word_lists import everyday_words, grammar, known_words, word_lists
from bot.language.text.shorthand import spelled_out
from bot.language.text.terms import Term, find_terms
from bot.language.text.tokens import Token, fold
from bot.language.text.typos import by_ear, completions, nearest_words
from core.designations import designations

__all__ = ["corrected_terms"]

# A short word is one slip from too many others to be corrected by itself.
_ALONE_FROM = 6
_MOST_WORDS, _LONGEST_ANSWER_TERMS = 40, 5
_LONGEST_TERSE_TOKENS = 25


class _Correction(NamedTuple):
    position: int
    meant: str
    # A name's correction is said aloud; a label's shows in the value that it yields.
    is_name: bool


class _Name(NamedTuple):
    """A corrected word, and the machine's name that it completes."""

    meant: str
    words: int
    start: int
    end: int


@cache
def _label_words() -> frozenset[str]:
    kinds = ("unit", "cue", "flag", "set", "topic", "intent", "side")
    tables = (lists.get(kind, {}) for lists in word_lists().values() for kind in kinds)
    labels = (
        ps
        for table in tables
        for key, ps in table.items()
        if key not in ("noise", "electrical", "new", "undo")
    )
    return frozenset(
        fold(phrase) for phrases in labels for phrase in phrases if phrase.isalpha() and len(phrase) >= 4
    )


def corrected_terms(tokens: Sequence[Token], typed: str, has_machine: bool) -> list[Term]:
    """`has_machine` tells that the thread knows its machine, so that talk is not searched for another."""
    tokens = spelled_out(tokens)
    terms = find_terms(tokens, typed)
    is_request = len(terms) <= _LONGEST_ANSWER_TERMS or any(token.kind == "digits" for token in tokens)
    if not (
        found := list(
            _corrections(tokens, terms, not has_machine or len(terms) <= 8, is_request or not has_machine)
        )
    ):
        return terms
    meant = {position: word for position, word, _ in found}
    terms = find_terms(
        [token._replace(text=meant.get(i, token.text)) for i, token in enumerate(tokens)], typed
    )
    names = {position: word for position, word, is_name in found if is_name}
    for term in terms:
        for position in names.keys() & range(term.first_token, term.end_token):
            term.corrected = typed[tokens[position].start : tokens[position].end], as_spelled(names[position])
    return terms


def _corrections(
    tokens: Sequence[Token], terms: Sequence[Term], needs_machine: bool, may_name_one: bool
) -> Iterator[_Correction]:
    unknown = {term.start for term in terms if term.kind == "word"}
    suspects = [
        index for index, token in enumerate(tokens) if token.start in unknown and _may_be_a_slip(token.text)
    ]
    as_machines: dict[int, _Name] = {}
    for index in suspects[:_MOST_WORDS]:
        word = tokens[index].text
        if vendor := _as_vendor(word):
            yield _Correction(index, vendor, True)
        elif may_name_one and (name := _as_machine(tokens, index)):
            as_machines[index] = name
        elif len(word) >= 4 and (len(tokens) <= 4 or _beside_number(tokens, index)):
            near = nearest_words(word, _label_words())
            if label := next(
                (w for w in near if max(len(w), len(word)) >= 5 and abs(len(w) - len(word)) < 2), None
            ):
                yield _Correction(index, label, False)
    # Many ordinary words are one slip from a machine, so a correction never competes with a name that is spelt right.
    named = [term for term in terms if term.machine]
    has_specific = any(term.machine and not term.machine.is_kind for term in named)
    longest = max((name.words for name in as_machines.values()), default=0)
    for index, name in as_machines.items():
        extends = any(name.start <= term.start < name.end for term in named)
        if (
            extends
            or (name.words > 1 and needs_machine and len(tokens[index].text) >= _ALONE_FROM)
            or (not has_specific and name.words == longest and (longest > 1 or needs_machine))
        ):
            yield _Correction(index, name.meant, True)


def _may_be_a_slip(word: str) -> bool:
    if word in known_words() or word in name_words() or word in everyday_words():
        return False
    if word.endswith(grammar("verb_endings")):
        return False
    # Three letters are more often an abbreviation (RAS pump) than a slip, unless two are swapped (fna).
    return len(word) != 3 or any(sorted(meant) == sorted(word) for meant in nearest_words(word, name_words()))


def _as_vendor(word: str) -> str | None:
    vendor = next(iter(nearest_words(word, frozenset(filter(str.isalpha, designations().families)))), "")
    # "Falk" is one slip from "fall" and "talk", so a short name must have the same letters or sounds.
    alike = any(set(spelling) == set(vendor) for spelling in (word, *by_ear(word)))
    return vendor if len(vendor) > 5 or (len(vendor) > 3 and alike) else None


def _beside_number(tokens: Sequence[Token], index: int) -> bool:
    return any(token.kind == "digits" for token in tokens[max(index - 1, 0) : index + 2])


def _as_machine(tokens: Sequence[Token], index: int) -> _Name | None:
    """The correction that completes the longest name, with a misspelt neighbour corrected too if need be."""
    first = max(index - 4, 0)
    window, at = list(tokens[first : index + 5]), index - first
    best: _Name | None = None
    for meant in (*nearest_words(word := window[at].text, name_words()), *completions(word, name_words())):
        for trial in _with_neighbours([*window[:at], window[at]._replace(text=meant), *window[at + 1 :]], at):
            for start in range(at + 1):
                name = longest_name(trial, start)
                if not name or name[0] <= at:
                    continue
                length = name[0] - start
                is_near = len(word) >= _ALONE_FROM and len(meant) - len(word) < 3
                stands_alone = (is_near and len(meant) >= _ALONE_FROM) or sorted(meant) == sorted(word)
                # "Rebobinado" is a word of its own, and no "rebobinadora".
                stands_alone &= not (
                    word.endswith(grammar("participles"))
                    and len(meant) > len(word)
                    and len(tokens) > _LONGEST_TERSE_TOKENS
                )
                if length > (best.words if best else 0) and (length > 1 or stands_alone):
                    best = _Name(meant, length, trial[start].start, trial[name[0] - 1].end)
    return best


def _with_neighbours(window: list[Token], at: int) -> Iterator[list[Token]]:
    yield window
    for index in (at - 1, at + 1, at - 2, at + 2):
        if 0 <= index < len(window) and window[index].kind == "word":
            word = window[index].text
            if word not in known_words() and word not in name_words():
                for meant in (*nearest_words(word, name_words()), *completions(word, name_words())):
                    yield [*window[:index], window[index]._replace(text=meant), *window[index + 1 :]]
