"""Finding vendors, families, sizes and motor frames in a message. `core` supplies the names."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.language.text.tokens import Token
from core.designations import Designations, SizeMatches
from core.frames import FRAME_LETTERS, frame_named
from core.other_makers import OtherPart

__all__ = ["Product", "frame_at", "longest_product"]

_LONGEST_PRODUCT_TOKENS, _LONGEST_FRAME_TOKENS = 9, 7
# A shorter number before a space and a letter is more often a quantity: "104 F".
_DIGITS_THAT_STAND_APART = 4
_SHORE = ("shore", "sh", "sha", "shd")


class Product(NamedTuple):
    """The families, sizes or other maker's part that a name stands for. A size that does not exist has none."""

    families: tuple[str, ...] = ()
    sizes: SizeMatches = ()
    of_another_maker: OtherPart | None = None


def longest_product(
    tokens: Sequence[Token], start: int, before_unit: Sequence[bool], known: Designations
) -> tuple[int, Product] | None:
    """`before_unit[i]` tells that token i is a number with a unit after it: "HRC 90 kW" names no size."""
    if not known.may_begin(tokens[start].text):
        return None
    name, found, mixed = "", None, False
    for index in range(start, min(start + _LONGEST_PRODUCT_TOKENS, len(tokens))):
        token = tokens[index]
        if token.text == "-" and name:
            continue
        is_a_hardness = token.kind == "digits" and any(
            t.text in _SHORE for t in tokens[index + 1 : index + 2]
        )
        if token.kind == "noise" or before_unit[index] or is_a_hardness:
            break
        if name and not token.glued and not _continues_after_space(name, token, known):
            break
        mixed |= bool(name) and token.kind != tokens[index - 1].kind
        name += token.text
        if name in known.families:
            found = index + 1, Product(families=known.families[name])
        elif mixed and token.kind != "sign":
            if name in known.sizes:
                found = index + 1, Product(sizes=known.sizes[name])
            # A load of 5t is no size.
            elif name[0].isdigit() and len(name) < _DIGITS_THAT_STAND_APART:
                continue
            elif known.looks_like_a_size(name) and not (found and found[1].sizes and token.kind == "word"):
                found = index + 1, Product()
    return found


def _continues_after_space(name: str, token: Token, known: Designations) -> bool:
    if name[-1].isdigit() or name[0].isdigit():
        long_enough = len(name) >= _DIGITS_THAT_STAND_APART and name[-1].isdigit()
        return long_enough and token.kind == "word" and known.begins_a_size(name + token.text)
    return known.begins_a_name(name) or (token.kind == "digits" and known.begins_a_size(name))


def frame_at(
    tokens: Sequence[Token], start: int, typed: str, announced: bool
) -> tuple[int, str | None] | None:
    """The index after a motor frame, and its name if the motor tables have it."""
    end = start + 1
    while end < min(start + _LONGEST_FRAME_TOKENS, len(tokens)) and _continues_frame(tokens, end, announced):
        end += 1
    is_frame, name = frame_named("".join(typed[t.start : t.end] for t in tokens[start:end]), announced)
    return (end, name) if is_frame else None


def _continues_frame(tokens: Sequence[Token], index: int, announced: bool) -> bool:
    token, earlier = tokens[index], tokens[index - 1]
    if earlier.text == "/" and token.kind == "digits":
        return True
    if token.text == "/" and earlier.kind == "digits":
        # One motor in two NEMA frames: "364/5T".
        rest = tokens[index + 1 : index + 3]
        return (
            len(rest) == 2
            and len(rest[0].text) == 1
            and rest[1].glued
            and rest[1].text[0] == "t"
            and len(earlier.text) == 3
        )
    if token.text == "/":
        return earlier.kind == "word" and any(
            t.text.upper() in FRAME_LETTERS for t in tokens[index + 1 :][:1]
        )
    apart = announced and earlier.kind == "digits" and token.text.upper() in FRAME_LETTERS
    return token.kind == "word" and (token.glued or apart)
