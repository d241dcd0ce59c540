"""A speed that the thread holds must give way to a chain behind the gearmotor, and to other mains."""

import json

import pytest

from bot.conversation.state import DriveRequest
from bot.statement import Rating, Stated
from tests.asking import ask

UNPLACED = "mixer, gearmotor 4 kW 90 rpm, chain 3:1"


@pytest.mark.parametrize(
    "messages",
    [
        ["gearmotor 4 kW 90 rpm, chain 3:1 to the mixer, coupling is after the chain"],
        ["coupling goes after the chain. gearmotor 4 kW 90 rpm, chain 19T to 57T to the mixer"],
        ["motorredutor 4 kW 90 rpm, corrente 3:1, acoplamento no eixo da rosca transportadora"],
        [UNPLACED, "after the chain"],
        ["misturador motorredutor 4 kW 90 rpm corrente 3:1", "depois da corrente"],
        ["mixer, gearmotor 4 kW 90 rpm", "there is a 3:1 chain and the coupling is on the mixer shaft"],
    ],
)
def test_a_chain_behind_a_gearmotor_raises_the_torque(messages):
    # 90 rpm through 3:1 is 30 rpm, and 9549.3 × 4 / 30 is 1273 N·m.
    assert ask(*messages)["duty"]["torque_nm"] == pytest.approx(1273.2, rel=1e-3)


def test_a_coupling_at_the_gearmotor_keeps_its_speed():
    assert ask(f"{UNPLACED}, coupling is on the gearmotor shaft")["duty"]["speed_rpm"] == 90


def test_the_speed_is_a_guess_while_the_coupling_has_no_place():
    assert "speed_rpm" in ask(UNPLACED)["guessed"]


@pytest.mark.parametrize(
    ("request_", "follow_up"),
    [
        ("centrifugal pump 30 kW 1480 rpm", "what about at 60 Hz?"),
        ("bomba centrífuga 20 cv 1760 rpm", "e se ligar em 50 Hz?"),
    ],
)
def test_other_mains_ask_for_the_speed_again(request_, follow_up):
    reply = ask(request_, follow_up)
    assert (reply["kind"], reply["missing"]) == ("question", ["speed_rpm"])


def test_the_motors_own_mains_change_nothing():
    assert ask("centrifugal pump 30 kW 1480 rpm", "it is 50 Hz")["duty"]["speed_rpm"] == 1480


PLATE = "centrifugal pump\n50 Hz 30 kW 1470 rpm\n60 Hz 34.5 kW 1765 rpm"


@pytest.mark.parametrize(
    ("follow_ups", "rating"),
    [
        (["we are on 60 Hz"], (34.5, 1765)),
        (["a rede é 50 Hz"], (30, 1470)),
        (["60 Hz", "shafts 55 and 42", "it ships to Poland, so 50 Hz"], (30, 1470)),
    ],
)
def test_a_follow_up_picks_a_row_of_the_plate(follow_ups, rating):
    reply = ask(PLATE, *follow_ups)
    assert (reply["duty"]["power_kw"], reply["duty"]["speed_rpm"]) == rating
    assert not reply["guessed"]
    assert reply["duty"]["max_speed_rpm"] is None


def test_another_motor_does_not_inherit_the_plate():
    assert ask(PLATE, "what if 45 kW at 1480 rpm", "and at 60 Hz?")["kind"] == "question"


def test_the_rows_survive_storage():
    rows = (Rating(50, Stated(30.0, 30, "kW"), Stated(1470.0)), Rating(60, Stated(34.5), Stated(1765.0)))
    stored = json.loads(json.dumps(DriveRequest(ratings=rows).to_json()))
    assert DriveRequest.from_json(stored).ratings == rows


def test_two_rows_in_one_sentence_are_one_motor():
    plate = (
        "Hydraulic pump, plate has two lines: 50Hz 30kW 1470RPM and 60Hz 34.5kW 1765RPM. Motor 55, pump 32."
    )
    assert ask(plate, "we are on 60 Hz")["duty"]["power_kw"] == 34.5
