"""Finding the vocabulary's names in a message, whatever their plurals, accents and linking words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from bot.language.lexicon.word_lists import grammar, in_any_language, word_lists
from bot.language.text.tokens import Token, fold
from data.catalogues.machines import machine_kinds, machines

__all__ = [
    "Name",
    "as_spelled",
    "is_named",
    "longest_name",
    "mechanism_words",
    "name_words",
    "names",
    "stem",
    "stems_of",
    "stems_of_machine",
]

_LONGEST_NAME_TOKENS = 12


class Name(NamedTuple):
    id: str
    # A word such as "pump", which needs a question back.
    is_kind: bool
    # None for a name that two languages share.
    language: str | None


@lru_cache(maxsize=8192)
def stem(word: str) -> str:
    """The same for singular and plural. It need not be a word, since names and messages both pass through it."""
    for key in ("plural_endings", "stem_endings"):
        for ending, _, replacement in (pair.partition(">") for pair in grammar(key)):
            # A dot in an ending stands for any letter.
            if len(word) > len(ending) and word.endswith(letters := ending.lstrip(".")):
                word = word.removesuffix(letters) + replacement
                break
    return word


@cache
def _linking() -> frozenset[str]:
    return frozenset(word for lists in word_lists().values() for word in lists["word"].get("linking", ()))


def _words(text: str) -> list[str]:
    return re.findall("[a-z]+", text.lower() if text.isascii() else fold(text))


def stems_of(words: Iterable[str]) -> tuple[str, ...]:
    linking = _linking()
    return tuple(stem(word) for word in words if word not in linking)


def _entries() -> Iterable[tuple[str, bool, str, str]]:
    for is_kind, entries in ((False, machines()), (True, machine_kinds())):
        for entry in entries.values():
            for language, spelled in entry.names.items():
                yield from ((entry.id, is_kind, language, name) for name in spelled)
    yield from ((machine, False, "en", machine.replace("_", " ")) for machine in machines())


@cache
def names() -> dict[tuple[str, ...], Name]:
    found: dict[tuple[str, ...], Name] = {}
    for machine, is_kind, language, spelled in _entries():
        key = stems_of(_words(spelled))
        if found.setdefault(key, Name(machine, is_kind, language)).language != language:
            found[key] = found[key]._replace(language=None)
    return found


@cache
def name_words() -> frozenset[str]:
    return frozenset(word for *_, spelled in _entries() for word in _words(spelled))


def is_named(machine: str, name: str) -> bool:
    """The name is the machine's own, or that of its kind."""
    kind = machine_kinds().get(name)
    return machine == name or bool(kind and (machine in kind.choices or machine.endswith(name)))


def mechanism_words() -> frozenset[str]:
    """How a pump or a compressor works: "centrifugal", "piston"."""
    return in_any_language("mechanisms")


@cache
def _beginnings() -> frozenset[tuple[str, ...]]:
    return frozenset(key[:length] for key in names() for length in range(1, len(key) + 1))


def longest_name(tokens: Sequence[Token], start: int) -> tuple[int, Name] | None:
    """The index after the longest name that begins at `start`, and what it names."""
    if (stem(tokens[start].text),) not in _beginnings():
        return None
    key: tuple[str, ...] = ()
    found, linking, beginnings = None, _linking(), _beginnings()
    for index in range(start, min(start + _LONGEST_NAME_TOKENS, len(tokens))):
        token = tokens[index]
        if key and (token.text in linking or (token.text in ("-", "'") and token.glued)):
            continue
        key += (stem(token.text),)
        if token.kind != "word" or key not in beginnings:
            break
        if key in names():
            found = index + 1, names()[key]
    return found


@lru_cache(maxsize=256)
def as_spelled(word: str) -> str:
    """A folded word with its accents again; a vendor's name with its capital."""
    spellings = (part for *_, name in _entries() for part in re.split(r"[\s-]", name) if fold(part) == word)
    return next(spellings, word.title() if len(word) > 3 else word.upper())


@cache
def _stems_by_machine() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = defaultdict(frozenset)
    for key, name in names().items():
        found[name.id] |= {*key}
    return found


def stems_of_machine(machine: str) -> frozenset[str]:
    return _stems_by_machine()[machine]
