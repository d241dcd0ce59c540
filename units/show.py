"""Numbers as replies show them."""

import math
from functools import lru_cache

__all__ = ["show_number"]


@lru_cache(maxsize=4096)
def show_number(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits and every whole one.

    There is no thousands separator, since each language would read the other's as a decimal mark.
    """
    if value == 0:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    # The nudge rounds a half upwards, as people do.
    shown = f"{value * (1 + 1e-12):.{decimals}f}"
    return shown.rstrip("0").rstrip(".") if "." in shown else shown
