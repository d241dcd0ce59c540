"""Numbers as people write them: 7,5 and 7.5, 1.750 and 1,750, 1 7/8."""

import re
from typing import NamedTuple

__all__ = ["Number", "is_fraction", "read_number"]

_LONGEST = 15
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)


class Number(NamedTuple):
    value: float
    # "1.750" is 1.75 or 1750: `value` is then the decimal reading, `grouped` the other, `mark` the separator.
    grouped: float | None = None
    mark: str | None = None
    fraction: bool = False

    def scaled(self, factor: float) -> "Number":
        return self._replace(value=self.value * factor, grouped=self.grouped and self.grouped * factor)


def read_number(digits: str) -> Number | None:
    """None for what is no number in any convention: 1.2.3, or a serial number's worth of digits."""
    if len(digits) > _LONGEST:
        return None
    groups, marks = re.split("[.,]", digits), re.findall("[.,]", digits)
    if not marks:
        return Number(float(digits))
    can_group = 0 < len(groups[0]) <= 3 and not groups[0].startswith("0")
    if len(marks) == 1:
        decimal = float(f"{groups[0]}.{groups[1]}")
        ambiguous = can_group and len(groups[1]) == 3
        return Number(decimal, float("".join(groups)) if ambiguous else None, marks[0])
    has_decimals = marks[-1] != marks[0]
    whole = groups[:-1] if has_decimals else groups
    if not can_group or len(set(marks[: len(whole) - 1])) > 1 or any(len(group) != 3 for group in whole[1:]):
        return None
    return Number(float(f"{''.join(whole)}.{groups[-1] if has_decimals else 0}"))


def is_fraction(numerator: str, denominator: str) -> bool:
    """3/4 and 15/16 are fractions; 42/35 and 28/32 are two numbers."""
    if not (numerator.isdigit() and denominator.isdigit()) or len(numerator) > 2 or len(denominator) > 2:
        return False
    top, bottom = int(numerator), int(denominator)
    return bottom in _DENOMINATORS and 0 < top < bottom and (top % 2 == 1 or bottom == 3)
