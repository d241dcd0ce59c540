"""What a message says of a drive's old motor yields to what it says of the new one, as quoted history does."""

from collections.abc import Sequence
from itertools import takewhile

from bot.language.text.terms import Term

__all__ = ["demote_former_drive"]

_LONGEST_SENTENCE = 30


def demote_former_drive(terms: Sequence[Term]) -> None:
    def of_a_driver(word: Term) -> bool:
        """Or a heading by itself, as in "Existing: 22 kW. New: 37 kW"."""
        beside = terms[max(word.index - 1, 0) : word.index + 2]
        return any(term.has("side:driver") for term in beside) or beside[-1].text == ":"

    former = [term for term in terms if term.has("qualifier:former", "word:present") and of_a_driver(term)]

    def has_a_power(word: Term) -> bool:
        sentence = takewhile(lambda t: t.text not in (".", "\n"), terms[word.index : word.index + 12])
        return any(term.has("unit:kW", "unit:cv", "unit:hp") for term in sentence)

    if former and any(term.has("word:new") and (of_a_driver(term) or has_a_power(term)) for term in terms):
        for word in former:
            rest = terms[max(word.index - 1, 0) : word.index + _LONGEST_SENTENCE]
            for term in takewhile(
                lambda t: t.text not in (".", ";", "\n") and not t.has("word:new"), rest[1:]
            ):
                term.depth += 1
