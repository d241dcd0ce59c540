"""30 kW at 1480 rpm is 193.6 N·m; through 20:1 it is 3871 N·m at 74 rpm."""

import pytest
from pytest import approx

from tests.asking import ask

GEARED = "30 kW 1480 rpm belt conveyor, gearbox 20:1"


@pytest.mark.parametrize(
    "message",
    [
        f"{GEARED}, output side, brake 300 Nm on motor shaft",
        "30 kW 1480 rpm transportador de correia, redutor 20:1, lado da saída, freio de 300 Nm no motor",
    ],
)
def test_a_brake_at_the_motor_reaches_the_output_through_the_ratio(message):
    assert ask(message)["duty"]["brake_torque_nm"] == approx(6000)


def test_a_brake_with_no_side_is_at_this_coupling():
    assert ask(f"{GEARED}, output side, brake 5000 Nm")["duty"]["brake_torque_nm"] == 5000


def test_peak_and_brake_follow_a_change_of_side():
    first = f"{GEARED}, holding brake 300 Nm, peak 500 Nm"
    there, back = ask(first, "output side")["duty"], ask(first, "output side", "motor side")["duty"]
    assert (there["peak_torque_nm"], there["brake_torque_nm"]) == approx((10000, 6000))
    assert (back["peak_torque_nm"], back["brake_torque_nm"]) == approx((500, 300))


@pytest.mark.parametrize(
    ("said", "shaft"), [("output side, motor shaft 55", "55"), ("conveyor shaft 110", "110")]
)
def test_a_shaft_of_the_other_coupling_is_reported_and_not_used(said, shaft):
    reply = ask(f"{GEARED}, {said}")
    shafts = reply["duty"]["driver_shaft_mm"], reply["duty"]["driven_shaft_mm"]
    assert (shafts, reply["unread"]) == ((None, None), [shaft])


def test_a_new_output_speed_leaves_the_motors():
    thread = f"{GEARED}, output side", "what if 60 rpm?"
    assert ask(*thread)["duty"]["speed_rpm"] == approx(60)
    assert ask(*thread, "motor side")["duty"]["speed_rpm"] == 1480
    assert ask(*thread, "what if 40:1?")["duty"]["speed_rpm"] == approx(37)
