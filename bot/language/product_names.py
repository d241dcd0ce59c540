"""Finding vendors, families, sizes and motor frames in a message. The names come from the register of families."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bot.language.tokens import Token, fold
from core.duty import Duty
from core.family import Family
from core.motors import frames
from core.vendors import families

__all__ = ["Product", "frame_at", "longest_product", "product_words"]

_LONGEST_TOKENS = 9
_FRAME = re.compile(r"(\d{2,3})(ts|t|s/m/l|s/m|m/l|s|m|l)?(c|z|cz|d|sc|p)?")


class Product(NamedTuple):
    """The families that a name stands for, or the sizes. Neither for a size that does not exist."""

    families: tuple[str, ...] = ()
    sizes: tuple[tuple[str, str], ...] = ()


def _compact(name: str) -> str:
    return re.sub(r"[\s-]", "", fold(name))


def _shape(compact: str) -> str:
    return re.sub(r"\d+", "#", compact)


@lru_cache(maxsize=2)
def _names(registered: tuple[Family, ...]) -> dict[str, tuple[str, ...]]:
    named: dict[str, dict[str, None]] = {}
    for family in registered:
        for name in (family.vendor.name, *family.vendor.aliases, family.name, *family.aliases):
            named.setdefault(_compact(name), {})[family.id] = None
    return {name: tuple(ids) for name, ids in named.items()}


@lru_cache(maxsize=2)
def _sizes(registered: tuple[Family, ...]) -> tuple[dict[str, tuple[tuple[str, str], ...]], frozenset[str]]:
    named: dict[str, dict[tuple[str, str], None]] = {}
    for family in registered:
        for size in family.sizes(Duty()):
            for spelling in family.spellings(size):
                named.setdefault(_compact(spelling), {})[family.id, size.name] = None
    return {name: tuple(sizes) for name, sizes in named.items()}, frozenset(map(_shape, named))


def product_words() -> frozenset[str]:
    return frozenset(name for name in _names(tuple(families().values())) if name.isalpha())


def longest_product(
    tokens: Sequence[Token], start: int, ends_in_unit: Sequence[bool]
) -> tuple[int, Product] | None:
    """`ends_in_unit[i]` tells that token i is a number with a unit after it: "HRC 90 kW" names no size."""
    registered = tuple(families().values())
    names, compact, found = _names(registered), "", None
    spelled_like_a_size = False
    for index in range(start, min(start + _LONGEST_TOKENS, len(tokens))):
        token = tokens[index]
        if token.text == "-" and compact:
            continue
        # Only a name stands apart from its number: "AX 50" is a size, "104 F 50" and "1070 t" are not.
        apart = compact and not token.glued
        if (
            token.kind == "noise"
            or ends_in_unit[index]
            or (apart and not _may_continue(compact, registered, token))
        ):
            break
        spelled_like_a_size |= bool(compact) and token.kind != tokens[index - 1].kind
        compact += token.text
        if compact in names:
            found = index + 1, Product(families=names[compact])
        elif spelled_like_a_size and token.kind != "sign" and _could_be_size(compact):
            sizes, shapes = _sizes(registered)
            if compact in sizes:
                found = index + 1, Product(sizes=sizes[compact])
            elif _shape(compact) in shapes and not (found and found[1].sizes and token.kind == "word"):
                found = index + 1, Product()
    return found


@lru_cache(maxsize=2)
def _beginnings(registered: tuple[Family, ...]) -> tuple[frozenset[str], tuple[str, ...]]:
    names = (*_names(registered), "rm")
    return frozenset(name[:end] for name in names for end in range(1, len(name))), names


def _may_continue(compact: str, registered: tuple[Family, ...], token: Token) -> bool:
    if compact[-1].isdigit() or compact[0].isdigit():
        return compact[-1].isdigit() and token.text == "t" and len(compact) >= 4
    beginnings, whole = _beginnings(registered)
    return len(compact) > 1 and (compact in beginnings or compact.startswith(whole))


def _could_be_size(compact: str) -> bool:
    """A cheap test, which spares loading every family's sizes for "18h" or "30kw"."""
    return not compact[0].isdigit() or re.match(r"\d{2,4}t", compact) is not None


def frame_at(
    tokens: Sequence[Token], start: int, typed: str, announced: bool
) -> tuple[int, str | None] | None:
    """The index after a motor frame, and its name in Falk's tables if it has one there.

    Unannounced by the word "frame", 160M is one and 160m is not.
    """
    end = start + 1
    while (
        end < min(start + 7, len(tokens))
        and tokens[end].kind != "digits"
        and _continues_frame(tokens, end, announced)
    ):
        end += 1
    match = _FRAME.fullmatch("".join(token.text for token in tokens[start:end]))
    if not match:
        return None
    number, letters = match[1], (match[2] or "").upper()
    names = [f"{number}{letter}" for letter in letters.split("/")]
    if not letters.startswith("T"):
        # Metric frames of one height have one shaft.
        names += [f"{number}{letter}" for letter in ("", "S", "M", "L", "T")]
    name = next((name for name in names if name in frames()), None)
    as_typed = typed[tokens[start].end : tokens[end - 1].end]
    beyond_the_table = number in ("315", "355") and as_typed[:1] in ("S", "M", "L")
    if (
        announced
        or beyond_the_table
        or (
            name
            and letters
            and name in names[: letters.count("/") + 1]
            and (as_typed.isupper() or letters[0] in "ST")
        )
    ):
        return end, name
    return None


def _continues_frame(tokens: Sequence[Token], index: int, announced: bool) -> bool:
    token = tokens[index]
    if token.text == "/":
        return (
            index + 1 < len(tokens)
            and tokens[index + 1].text in ("m", "l")
            and tokens[index - 1].kind == "word"
        )
    follows_digits = tokens[index - 1].kind == "digits"
    return token.kind == "word" and (
        token.glued or (announced and follows_digits and token.text in ("s", "m", "l", "t", "ts"))
    )
