"""Utilisation, rejections and formulas, before they are typeset."""

from typing import Any

import pytest

from bot.replies.sheet.checks import check_row, rejected_rows, utilisation
from bot.replies.sheet.formulas import step_row
from bot.replies.voice import voice_for

_ENGLISH = voice_for("en")


def _check(required: float | None, limit: float | None, **more: Any) -> dict[str, Any]:
    usual = {"name": "gap", "status": "pass", "unit": "mm", "source": "table"}
    return usual | {"required": required, "limit": limit} | more


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (_check(30, 60), "50%"),
        (_check(60, 60), "100%"),
        (_check(0, 60), "0%"),
        (_check(100.001, 100), "100.1%"),
        (_check(99.999, 100), "99.9%"),
        (_check(200, 50, limit_is_minimum=True), "25%"),
        (_check(20, 25, limit_is_minimum=True), "125%"),
        (_check(0, 25, limit_is_minimum=True), None),
        (_check(5, 0, limit_is_minimum=True), None),
        (_check(0, 0), None),
        (_check(40, 50, unit="°C"), None),
        (_check(None, 42, status="unchecked"), None),
        (_check(30, 25, status="unchecked"), None),
    ],
)
def test_utilisation(check: dict[str, Any], expected: str | None) -> None:
    bar = utilisation(_ENGLISH, check)
    assert (bar and bar["text"]) == expected


def test_a_near_miss_does_not_look_like_a_tie() -> None:
    row = check_row(_ENGLISH, _check(45.01, 45, unit="N·m"))
    assert (row["required"], row["limit"]) == ("45.01 N·m", "≤ 45 N·m")


def test_rejections_say_which_side_of_the_limit() -> None:
    failures = {
        "A": _check(90, 50),
        "B": _check(90, 70),
        "C": _check(90, 99, limit_is_minimum=True),
        "D": _check(90, None),
    }
    rejected = [{"size": size, "checks": [check | {"status": "fail"}]} for size, check in failures.items()]
    assert rejected_rows(_ENGLISH, {"size": None, "rejected": rejected}) == [
        {"failure": "Gap: 90 mm is over the limit", "sizes": [("A", "50"), ("B", "70")]},
        {"failure": "Gap: 90 mm is under the minimum", "sizes": [("C", "99")]},
        {"failure": "Gap: fails", "sizes": [("D", None)]},
    ]


def test_sums_and_negative_numbers_keep_their_brackets() -> None:
    step = {"name": "x", "symbol": "x", "value": -3.0, "unit": "", "source": "table"}
    row = step_row(
        voice_for("pt"), step | {"formula": ["*", "a", ["+", "b", 1.0]], "inputs": {"a": -2.0, "b": 0.5}}
    )
    assert row["sides"][2] == (
        "*",
        ("()", ("number", "−2")),
        ("()", ("+", ("number", "0,5"), ("number", "1"))),
    )
