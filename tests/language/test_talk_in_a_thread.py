"""What people say around a drive changes none of it, and what places its coupling is never passed over."""

import pytest

from tests.asking import ask

GEARED = "22 kW 1470 rpm belt conveyor, gearbox 30:1"
GEARED_PT = "30 cv 1770 rpm transportador de correia, redutor 1:30"
TALK = [
    (GEARED, "the crane is booked for the 14th"),
    (GEARED, "stores has the one for the fan already"),
    (GEARED, "the one we have now is from 2014"),
    (GEARED, "it's on the north side of the building"),
    (GEARED, "base is on the wet side of the wall, concrete"),
    (GEARED, "the other one is fine by the way"),
    (GEARED, "where do I send the order"),
    (GEARED_PT, "o guindaste vem dia 14"),
    (GEARED_PT, "a casa de bombas fica atrás do forno"),
    (GEARED_PT, "fica do lado de fora do galpão"),
    (GEARED_PT, "o rolamento do lado acoplado foi trocado"),
]


@pytest.mark.parametrize(("request_", "talk"), TALK)
def test_talk_changes_no_value_and_raises_no_question(request_, talk):
    reply = ask(request_, talk)
    assert reply["duty"] == ask(request_)["duty"]
    assert reply["kind"] != "question"


def test_a_machine_that_is_only_mentioned_is_quoted_back():
    assert "crane" in " ".join(ask(GEARED, "the crane is there for the 14th")["ignored"])


@pytest.mark.parametrize(
    "place", ["the quaxle side", "the one that sits by the quaxle", "the big one", "far side"]
)
def test_a_place_in_unknown_words_is_never_sized_as_the_motor_side(place):
    for reply in ask(GEARED, place), ask(f"{GEARED}, {place}"):
        # 1470 rpm through 30:1 is 49 rpm.
        assert reply["kind"] == "question" or reply["duty"]["speed_rpm"] == pytest.approx(49)


@pytest.mark.parametrize("kind", ["geared", "diaphragm", "steel", "flange"])
def test_a_kind_of_coupling_is_quoted_back_and_names_no_machine(kind):
    reply = ask(f"centrifugal pump 30 kW 1480 rpm, need a {kind} coupling")
    assert kind in " ".join(reply["ignored"])
    assert reply["duty"]["machine"] == "centrifugal_pump"


def test_a_count_in_chat_is_no_value_and_hides_no_correction():
    talk = "ugh, long week, night shift left me 14 work orders. I reread what I typed and that should be kW not hp"
    duty = ask("pellet mill, 160 hp motor, 1485 rpm, 20 h/day", talk)["duty"]
    assert (duty["power_kw"], duty["hours_per_day"]) == (160, 20)
