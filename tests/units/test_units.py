import pytest

from units.numbers import is_fraction, read_number
from units.registry import convert
from units.show import round_down, round_up, show_number


@pytest.mark.parametrize(
    ("value", "unit", "to", "expected"),
    [
        (1, "cv", "W", 735.49875),
        (1, "hp", "W", 745.69987),
        (1.2, "MW", "kW", 1200),
        (1, "kgf·m", "N·m", 9.80665),
        (1, "lb·in", "N·m", 0.11298483),
        (1, "lb·ft", "N·m", 1.35581795),
        (45, "daN·m", "N·m", 450),
        (104, "°F", "°C", 40),
        (-40, "°C", "°F", -40),
        (8, "GD²", "kg·m²", 2),
        (1, "lb·ft²", "kg·m²", 0.04214011),
        (1, "N·m/°", "N·m/rad", 57.29578),
        (25, "rev/s", "rpm", 1500),
    ],
)
def test_converts(value, unit, to, expected):
    assert convert(value, unit, to) == pytest.approx(expected, rel=1e-7)


def test_a_conversion_leaves_no_binary_noise():
    assert convert(1.5, "in", "mm") == 38.1
    assert convert(122, "°F", "°C") == 50


@pytest.mark.parametrize(
    ("digits", "value", "grouped"),
    [
        ("7,5", 7.5, None),
        ("1.750", 1.75, 1750),
        ("0,750", 0.75, None),
        ("1.234,5", 1234.5, None),
        ("1,234.5", 1234.5, None),
        ("1.000.000", 1e6, None),
        ("1750.125", 1750.125, None),
        (".5", 0.5, None),
    ],
)
def test_reads_separators(digits, value, grouped):
    assert read_number(digits)[:2] == (value, grouped)


@pytest.mark.parametrize("digits", ["1.2.3", "1,23.4", "9" * 400])
def test_some_digits_are_no_number(digits):
    assert read_number(digits) is None


def test_two_shafts_are_no_fraction():
    assert [is_fraction(*pair) for pair in [("7", "8"), ("1", "3"), ("42", "35"), ("28", "32")]] == [
        True,
        True,
        False,
        False,
    ]


def test_shows_three_digits_and_every_whole_one():
    assert [show_number(value) for value in (30.102, 0.04567, 34000, 5.5, 1.815)] == [
        "30.1",
        "0.0457",
        "34000",
        "5.5",
        "1.82",
    ]


def test_rounds_towards_safety():
    assert (round_down(75.39), round_up(232.1), round_down(1234.9)) == (75.3, 233, 1234)
