"""How the calculation says something without prose: the key of a text, and the values in it."""

from typing import NamedTuple

__all__ = ["Note", "Phrase", "advice", "phrase", "warning"]


class Phrase(NamedTuple):
    """A value is a number, a literal string, an Amount, a Phrase, or a tuple of those (shown as a list)."""

    key: str
    values: tuple[tuple[str, object], ...] = ()


class Note(NamedTuple):
    """A remark on a result. Equal phrases are said once, with every result's `item` where {items} stands."""

    phrase: Phrase
    warns: bool
    # The result's own name when None.
    item: str | None = None
    # About the family's other sizes, so out of place when one named size is checked.
    aside: bool = False


def phrase(key: str, /, **values: object) -> Phrase:
    return Phrase(key, tuple(values.items()))


def warning(key: str, /, **values: object) -> Note:
    return Note(phrase(key, **values), warns=True)


def advice(key: str, /, **values: object) -> Note:
    return Note(phrase(key, **values), warns=False)
