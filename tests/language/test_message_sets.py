"""Model-written messages and conversations, each set written blind to the reader."""

from pathlib import Path

import pytest

from bot.conversation import ThreadState, is_follow_up, respond
from tests.blind import cases, misses

SETS = sorted((Path(__file__).parent.parent / "messages").glob("*.jsonl"))


@pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)
def test_every_message_is_read_as_its_writer_meant(path):
    assert [miss for case in cases(path) for miss in misses(case)] == []


@pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)
def test_no_follow_up_is_taken_for_talk_among_people(path):
    ignored = []
    for case in cases(path):
        first, *later = (turn["text"] for turn in case["turns"])
        state = respond(ThreadState(), first).state
        for message in later:
            ignored += [] if is_follow_up(state, message) else [message]
            state = respond(state, message).state
    assert ignored == []
