"""Stored checks as rows with a utilisation bar, and rejected sizes grouped by what they failed."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from bot.replies.sheet.names import capitalised, named
from bot.replies.voice import Voice

__all__ = ["check_row", "rejected_rows", "utilisation"]

_Stored = Mapping[str, Any]


def check_row(voice: Voice, check: _Stored) -> dict[str, Any]:
    required, limit, unit = check["required"], check["limit"], check["unit"]
    digits = _telling_digits(voice, [check])
    sign = "≥" if check.get("limit_is_minimum") else "≤"
    return {
        "name": capitalised(named(voice, "check", check["name"])),
        "required": "–" if required is None else voice.amount(required, unit, digits),
        "limit": "–" if limit is None else f"{sign} {voice.amount(limit, unit, digits)}",
        "bar": utilisation(voice, check),
        "status": check["status"],
        "verdict": named(voice, "status", check["status"]),
        "source": check["source"],
    }


def utilisation(voice: Voice, check: _Stored) -> dict[str, Any] | None:
    """The share of the limit that is used, so over 100% is always the wrong side. None if it has no sense."""
    used, available = check["required"], check["limit"]
    # A temperature's zero is arbitrary, so its ratio says nothing.
    if used is None or available is None or check["status"] == "unchecked" or check["unit"] == "°C":
        return None
    if check.get("limit_is_minimum"):
        used, available = available, used
    if check["limit"] <= 0 or available <= 0 or used < 0:
        return None
    percent = 100 * used / available
    shown: float = round(percent)
    if shown == 100 and abs(percent - 100) > 1e-4:
        # Nearly full, and just over, must not both read as 100%.
        shown = max(round(percent, 1), 100.1) if percent > 100 else min(round(percent, 1), 99.9)
    return {"share": percent / 100, "text": f"{voice.number(shown, 4)}%", "status": check["status"]}


def rejected_rows(voice: Voice, result: _Stored) -> list[dict[str, Any]]:
    """A row for each demand that was not met, naming every size that missed it, with that size's limit."""
    rejected = result["rejected"]
    uses = Counter([result["size"], *(size["size"] for size in rejected)])
    groups: dict[tuple[Any, ...], list[tuple[str, _Stored]]] = {}
    for size in rejected:
        # Two variants of one size differ only in their labels.
        name = size.get("label", size["size"]) if uses[size["size"]] > 1 else size["size"]
        for check in size["checks"]:
            if check["status"] == "fail":
                groups.setdefault((check["name"], check["required"], _breach(check)), []).append(
                    (name, check)
                )
    return [_rejected_row(voice, sizes) for sizes in groups.values()]


def _rejected_row(voice: Voice, sizes: Sequence[tuple[str, _Stored]]) -> dict[str, Any]:
    first = sizes[0][1]
    name, unit, breach = capitalised(named(voice, "check", first["name"])), first["unit"], _breach(first)
    if breach is None:
        name += f" ({first['note']})" if "note" in first else ""
        return {"failure": voice.say("sheet.fails", check=name), "sizes": [(size, None) for size, _ in sizes]}
    digits = _telling_digits(voice, [check for _, check in sizes])
    return {
        "failure": voice.say(
            f"sheet.{breach}", check=name, value=voice.amount(first["required"], unit, digits)
        ),
        "sizes": [(size, voice.bare(check["limit"], unit, digits)) for size, check in sizes],
    }


def _breach(check: _Stored) -> str | None:
    """None where the two numbers are not why the check failed."""
    required, limit = check["required"], check["limit"]
    if required is None or limit is None:
        return None
    if check.get("limit_is_minimum"):
        return "below" if required < limit else None
    return "above" if required > limit else None


def _telling_digits(voice: Voice, checks: Sequence[_Stored]) -> int:
    """More than three where three would make two different sides look like a tie."""
    for digits in (3, 4, 6):
        if not any(_looks_tied(voice, check, digits) for check in checks):
            return digits
    return 9


def _looks_tied(voice: Voice, check: _Stored, digits: int) -> bool:
    required, limit, unit = check["required"], check["limit"], check["unit"]
    if required is None or limit is None or required == limit:
        return False
    return voice.bare(required, unit, digits) == voice.bare(limit, unit, digits)
