"""Plays the message sets under tests/messages/ and compares each reply with its expected reading.

`python -m tests.blind FILE...` prints a set's misses and its score.
"""

import json
import math
import sys
from pathlib import Path

from bot.conversation import ThreadState, respond

FIELDS = (
    *(
        "power_kw",
        "torque_nm",
        "speed_rpm",
        "max_speed_rpm",
        "driver",
        "cylinders",
        "machine",
        "machine_cylinders",
    ),
    *(
        "load_class",
        "service_factor",
        "hours_per_day",
        "starts_per_hour",
        "driver_shaft_mm",
        "driven_shaft_mm",
    ),
    *(
        "shaft_gap_mm",
        "ambient_c",
        "peak_torque_nm",
        "reversing",
        "brake_torque_nm",
        "slip_torque_nm",
        "flywheel_size",
    ),
    *("gear_ratio", "angular_misalignment_deg", "parallel_misalignment_mm", "axial_misalignment_mm"),
)
# 3 hp and 2.2 kW are one power, so either is right.
TOLERANCE = {"power_kw": 0.03, "torque_nm": 0.03}


def cases(path):
    return [json.loads(line) for line in Path(path).read_text("utf-8").splitlines()]


def misses(case):
    """(turn's text, what differs, whether the reply gave sizes all the same) for each turn that is not right."""
    state = ThreadState()
    for number, turn in enumerate(case["turns"]):
        reply, state = respond(state, turn["text"]).recorded_as(f"R{number}")
        if differences := list(_differences(turn, reply.to_json(), first=number == 0)):
            yield turn["text"], differences, reply.kind == "recommendation" and not reply.unread


def _differences(expected, reply, first):
    if reply["kind"] != expected["kind"]:
        yield f"kind {reply['kind']} ({reply['intent']}, missing {reply['missing']}), not {expected['kind']}"
    # A thread keeps its language, whatever a later message is written in.
    if first and reply["language"] != expected.get("language", reply["language"]):
        yield f"language {reply['language']}"
    if expected["kind"] == "answer" and reply["intent"] != expected.get("intent", reply["intent"]):
        yield f"intent {reply['intent']}, not {expected['intent']}"
    if expected["kind"] == reply["kind"] == "question" and not set(expected.get("missing", ())) <= set(
        reply["missing"]
    ):
        yield f"missing {reply['missing']}, not {expected['missing']}"
    vendors = {result["family"].partition("-")[0] for result in reply["results"]}
    if vendors != set(expected.get("vendors", vendors)):
        yield f"vendors {sorted(vendors)}, not {expected['vendors']}"
    if expected["kind"] in ("recommendation", "question") and "duty" in expected:
        yield from _duty_differences(expected["duty"], reply)


def _duty_differences(expected, reply):
    origins = {item["field"]: item["origin"] for item in reply["inputs"]}
    for field in FIELDS:
        got, origin = reply["duty"][field], origins.get(field)
        if field not in expected:
            if got not in (None, False, "electric_motor") and origin == "stated":
                yield f"{field} {got}, not stated"
        elif expected[field] in ("poles", "frame"):
            outside_the_table = expected[field] == "frame" and got is None and reply["remarks"]
            if origin not in ("assumed", "table", "derived") and not outside_the_table:
                yield f"{field} {got}, not from the {expected[field]}"
        elif not any(_same(field, got, want) for want in _options(expected[field])):
            yield f"{field} {got}, not {expected[field]}"


def _options(expected):
    return expected if isinstance(expected, list) else [expected]


def _same(field, got, want):
    if isinstance(want, str | bool) or got is None or want is None:
        return got == want
    return math.isclose(got, want, rel_tol=TOLERANCE.get(field, 0.005), abs_tol=0.002)


def main():
    for path in sys.argv[1:]:
        turns = wrong = 0
        for line, case in enumerate(cases(path), 1):
            turns += len(case["turns"])
            for text, differences, gave_sizes in misses(case):
                wrong += 1
                print(f"{line}{'!' if gave_sizes else ''}: {text!r}\n    {'; '.join(differences)}")
        print(f"{path}: {turns - wrong} of {turns} messages fully right ({100 * (1 - wrong / turns):.1f}%)")


if __name__ == "__main__":
    main()
