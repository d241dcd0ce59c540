"""Follow-ups that build on the thread's values."""

import pytest
from pytest import approx

from tests.asking import ask, thread

CV = 0.73549875
EN = "30 kW 1480 rpm belt conveyor 8h 80 °C"
PT = "40 cv 1160 rpm transportador de correia 8h 80 °C"
RANGE = "15 kW 300 to 3000 rpm agitator"
ENGINE = "60 kW 1500 rpm diesel 4 cylinders generator"


@pytest.mark.parametrize(
    ("first", "then", "field", "expected"),
    [
        (EN, "add 10 kW", "power_kw", 40),
        (EN, "+10 kW", "power_kw", 40),
        (EN, "10 kW more", "power_kw", 40),
        (EN, "10 kW less", "power_kw", 20),
        (EN, "increase it by 15 kW", "power_kw", 45),
        (EN, "increase it to 45 kW", "power_kw", 45),
        (EN, "reduce the power to 15 kW", "power_kw", 15),
        (EN, "20 kW lower speed 900 rpm", "power_kw", 20),
        (EN, "add 10 cv", "power_kw", 30 + 10 * CV),
        (EN, "20% more power", "power_kw", 36),
        (EN, "reduce the speed by 10%", "speed_rpm", 1332),
        (EN, "double the power", "power_kw", 60),
        (EN, "half the speed", "speed_rpm", 740),
        (EN, "18 °F hotter", "ambient_c", 90),
        (EN, "minus 10 °C", "ambient_c", -10),
        (EN, "add 10 starts per hour", "starts_per_hour", 10),
        (EN, "sometimes 22 kW", "power_kw", 30),
        (PT, "mais 10 cv", "power_kw", 50 * CV),
        (PT, "10 cv a mais", "power_kw", 50 * CV),
        (PT, "aumenta em 15 cv", "power_kw", 55 * CV),
        (PT, "aumenta para 50 cv", "power_kw", 50 * CV),
        (PT, "reduz a rotação em 500 rpm", "speed_rpm", 660),
        (PT, "mais 4 horas", "hours_per_day", 12),
        (PT, "mais um turno", "hours_per_day", 16),
        (PT, "sobe mais 10 graus", "ambient_c", 90),
        (PT, "o dobro da potência", "power_kw", 80 * CV),
        (PT, "metade da rotação", "speed_rpm", 580),
        (PT, "desculpa, era kW", "power_kw", 40),
        ("75 hp 980 rpm belt conveyor", "sorry, I meant kW", "power_kw", 75),
        ("75 hp 980 rpm belt conveyor", "that's kW not hp", "power_kw", 75),
        ("75 hp 980 rpm belt conveyor", "sorry, show it in kW", "power_kw", 55.93),
        ("75 hp 980 rpm belt conveyor", "in kW", "power_kw", 55.93),
    ],
)
def test_a_change_is_applied_to_the_threads_value(first, then, field, expected):
    reply = ask(first, then)
    assert (reply["duty"][field], reply["unread"]) == (approx(expected, rel=1e-3), [])


def test_a_step_that_cannot_be_applied_is_reported():
    reply = ask("200 Nm 1480 rpm belt conveyor", "add 10 kW")
    assert (reply["duty"]["torque_nm"], reply["unread"]) == (200, ["10 kW"])


@pytest.mark.parametrize(
    ("first", "then", "lowest_rated_highest"),
    [
        (EN, "can also run at 2900 rpm", (1480, 1480, 2900)),
        (EN, "sometimes 700 rpm", (700, 700, 1480)),
        (PT, "às vezes 3500 rpm", (1160, 1160, 3500)),
        (EN, "slow it down to 900 rpm", (None, 900, None)),
        (EN, "max 2000 rpm", (1480, 1480, 2000)),
        (RANGE, "down to 150 rpm", (150, 150, 3000)),
        (RANGE, "minimum speed 150 rpm", (150, 150, 3000)),
        (RANGE, "lowest speed 150 rpm", (150, 150, 3000)),
        (RANGE, "maximum 2000 rpm", (300, 300, 2000)),
        (f"{RANGE}, rated at 1450 rpm", "mínima de 150 rpm", (150, 1450, 3000)),
        (ENGINE, "idles at 700 rpm", (700, 1500, 1500)),
    ],
)
def test_another_speed_keeps_the_other_end_of_the_range(first, then, lowest_rated_highest):
    duty = ask(first, then)["duty"]
    assert (duty["min_speed_rpm"], duty["speed_rpm"], duty["max_speed_rpm"]) == lowest_rated_highest


@pytest.mark.parametrize(
    "then",
    [
        "motor diesel de 4 cilindros no lugar do motor elétrico",
        "motor diesel ao invés do elétrico",
        "diesel in place of the electric motor",
        "diesel engine, the electric motor is gone",
    ],
)
def test_the_new_driver_replaces_the_threads(then):
    assert ask(PT, then)["duty"]["driver"] == "combustion_engine"


def test_a_torque_given_on_the_output_side_is_the_outputs():
    reply = ask("10 cv 1750 rpm gearbox 30:1 belt conveyor", "output side", "torque 2000 Nm")
    assert reply["duty"]["torque_nm"] == approx(2000)


def test_a_bare_torque_says_which_unit_it_took():
    assert "I took “200” in N·m" in ask("1200 Nm 1750 rpm belt conveyor", "in kgfm", "torque 200")["text"]


def test_naming_the_machine_repeats_a_capacity_question():
    *_, again, afresh = thread("max power for F90 at 1440 rpm", "for a crusher", EN)
    assert (again["intent"], afresh["kind"]) == ("max_power", "recommendation")
    assert ask("max power for F90 at 1440 rpm", EN)["kind"] == "recommendation"


def test_a_peak_can_stop_being_occasional():
    assert ask(f"{EN}, occasional peak 900 Nm", "the peak is frequent")["duty"]["occasional_peak"] is False


def test_new_does_not_settle_the_language():
    assert ask(EN, "new", "30 cv 1160 rpm fator de serviço 2")["language"] == "pt"
