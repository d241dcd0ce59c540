import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation import ThreadState, is_follow_up, respond
from bot.language.lexicon import word_lists
from bot.language.reader import read
from bot.language.writing import write_message
from bot.replies.voice import languages, texts_of, voice_for
from data.catalogues.machines import machines
from tests.asking import FAN, ask


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


POWER = {"kW": 1, "cv": 0.73549875, "HP": 0.745699872, "W": 0.001}
TORQUE = {"Nm": 1, "N·m": 1, "kgf.m": 9.80665, "lb-ft": 1.355817948, "in-lb": 0.112984829, "daNm": 10}
WORDS = {
    "en": (
        "belt conveyor",
        "{} h/day",
        "{} starts per hour",
        "motor shaft {}",
        "driven shaft {}",
        "gap {}",
        "ambient {}",
    ),
    "pt": (
        "britador",
        "{} horas por dia",
        "{} partidas/h",
        "eixo do motor {}",
        "eixo movido {}",
        "DBSE {}",
        "ambiente {}",
    ),
}


@seeded(300)
@given(
    st.data(),
    st.sampled_from(["en", "pt"]),
    st.sampled_from([", ", " ", "; ", "\n"]),
    st.sampled_from(["", " "]),
)
def test_any_duty_in_any_unit_order_and_number_style_reads_back(data, language, separator, space):
    def number(low, high):
        value = data.draw(st.integers(low * 10, high * 10)) / 10
        return value, f"{value:g}".replace(".", "," if language == "pt" else ".")

    def length():
        unit, factor = data.draw(
            st.sampled_from([("mm", 1), ("pol" if language == "pt" else "in", 25.4), ('"', 25.4)])
        )
        value, text = number(15, 200) if factor == 1 else number(1, 8)
        return value * factor, f"{text}{space}{unit}"

    field, units = data.draw(st.sampled_from([("power_kw", POWER), ("torque_nm", TORQUE)]))
    unit = data.draw(st.sampled_from(sorted(units)))
    (load, load_text), speed = number(1, 900), data.draw(st.integers(50, 3600))
    hours, starts = data.draw(st.integers(1, 24)), data.draw(st.integers(1, 40))
    (driver, driver_text), (driven, driven_text), (gap, gap_text) = length(), length(), length()
    degrees, scale = data.draw(st.integers(10, 120)), data.draw(st.sampled_from("CF"))
    speed_text = data.draw(st.sampled_from([str(speed), f"{speed:,}", f"{speed:,}".replace(",", ".")]))
    machine, *labels = WORDS[language]
    texts = (hours, starts, driver_text, driven_text, gap_text, f"{degrees}{space}°{scale}")
    pieces = [
        f"{load_text}{space}{unit}",
        f"{speed_text}{space}rpm",
        machine,
        *map(str.format, labels, texts),
    ]
    expected = {
        field: load * units[unit],
        "speed_rpm": speed,
        "hours_per_day": hours,
        "starts_per_hour": starts,
        "driver_shaft_mm": driver,
        "driven_shaft_mm": driven,
        "shaft_gap_mm": gap,
        "ambient_c": degrees if scale == "C" else (degrees - 32) / 1.8,
    }
    reading = read(separator.join(data.draw(st.permutations(pieces))))
    assert {
        name: stated.value for name, stated in reading.values.items() if name != "machine"
    } == pytest.approx(expected)
    assert (reading.unread, reading.doubts, reading.language) == ((), (), language)


def assert_answers(*messages):
    state = ThreadState()
    for message in messages:
        is_follow_up(state, message)
        reply, state = respond(state, message).recorded_as("R")
        assert reply.text.strip()
        assert reply.text != voice_for(reply.language).say("refusal.fault")
        json.dumps(reply.to_json(), allow_nan=False)
        assert ThreadState.from_json(json.loads(json.dumps(state.to_json()))) == state


@seeded(200)
@given(st.text(st.characters(), max_size=120))
def test_any_unicode_text_gets_a_reply(text):
    assert_answers(text, FAN, text)


PHRASES = sorted(
    {p for lists in word_lists().values() for values in lists.values() for ps in values.values() for p in ps}
)
PIECES = st.one_of(
    st.sampled_from(PHRASES),
    st.sampled_from(
        ["0", "1", "2", "6", "38", "140", "1750", "1.500", "7,5", "1/2", "99999", *"/-:(),.\n\t|x?"]
    ),
    st.sampled_from(
        [
            "F90",
            "AX 25",
            "1050T41",
            "80T63",
            "RM25",
            "1090T90",
            "T42",
            "Falk",
            "Fenaflex 131",
            "132M",
            "pump",
            "crusher",
        ]
    ),
    st.sampled_from(
        [
            "kW",
            "rpm",
            "Nm",
            "mm",
            "shaft",
            "gap",
            "peak",
            "brake",
            "flywheel",
            "diesel",
            "max power",
            "why",
            "order list",
        ]
    ),
)


@seeded(400)
@given(
    st.booleans(), st.lists(st.lists(PIECES, min_size=1, max_size=9).map(" ".join), min_size=1, max_size=4)
)
def test_any_jumble_of_the_bot_s_own_words_gets_a_reply(in_a_thread, messages):
    assert_answers(*[FAN] * in_a_thread, *messages)


@pytest.mark.parametrize("language", languages())
def test_every_name_of_every_machine_reads_back(language):
    misread = {
        name: machine.id
        for machine in machines().values()
        for name in machine.names[language]
        if getattr(read(f"10 cv 1750 rpm {name}").values.get("machine"), "value", None) != machine.id
    }
    assert misread == {}


WRITTEN = {
    "power_kw": ("15 kW", 15),
    "torque_nm": ("95 Nm", 95),
    "driver": ("steam_turbine", "steam_turbine"),
    "machine": ("crusher", "crusher"),
    "load_class": ("heavy_shock", "heavy_shock"),
    "motor_frame": ("132M", "132M"),
    "peak_torque_nm": ("300 Nm", 300),
    "brake_torque_nm": ("300 Nm", 300),
    "slip_torque_nm": ("300 Nm", 300),
    **dict.fromkeys(
        ("speed_rpm", "min_speed_rpm", "max_speed_rpm", "output_speed_rpm", "frequency_hz"), ("60", 60)
    ),
    **dict.fromkeys(("driver_shaft_mm", "driven_shaft_mm", "shaft_gap_mm", "ambient_c"), ("42", 42)),
    **dict.fromkeys(("driver_shaft_length_mm", "driven_shaft_length_mm"), ("110", 110)),
    "flywheel_size": ("14", 14),
    **dict.fromkeys(("driver_inertia_kgm2", "driven_inertia_kgm2"), ("2 kg·m²", 2)),
}


@pytest.mark.parametrize("language", languages())
@pytest.mark.parametrize(
    "field", sorted({key[6:] for key in texts_of("write")} - {"forget", "min_speed_rpm", "max_speed_rpm"})
)
def test_a_field_written_by_a_form_reads_back_as_that_field(field, language):
    text, value = WRITTEN.get(field, ("2", 2))
    reading = read(write_message({field: text}, language))
    assert reading.values[field].value == value


@pytest.mark.parametrize("language", languages())
def test_a_form_can_clear_a_field(language):
    assert ask(FAN + " 60 °C", write_message({}, language, forget=["ambient_c"]))["duty"]["ambient_c"] is None
