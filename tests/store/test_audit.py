"""The desk, and `coupling audit` on what it recorded."""

import csv
import io
import json
from contextlib import closing
from itertools import count, islice

import pytest
from typer.testing import CliRunner

from bot import __version__
from bot.audit import replay
from bot.cli.audit import app
from bot.conversation import ThreadState
from bot.desk import Desk, Origin
from bot.errors import StoreError, UserError
from bot.spreadsheet import safe_cell
from data.catalogues.table import catalogue_digest
from tests.store.entries import run_sql, tamper

FAN = "7.5 cv 1750 rpm centrifugal fan 18h 16 starts"
ODD = '=HYPERLINK("x")\n\x1b[2J\0\udc80'
ANA, RUI = Origin("cli", "ana"), Origin("slack", "URUI", "T1", "C1", "1.000001")


@pytest.fixture
def desk():
    with closing(Desk.open()) as opened:
        yield opened


@pytest.fixture
def ids(desk):
    asked = [(FAN, ANA), (ODD, RUI), ("30 kW 1480 rpm centrifugal pump", RUI)]
    return [desk.answer(ThreadState(), message, origin).reply.record for message, origin in asked]


def audit(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_a_record_holds_the_whole_turn(database_url, desk):
    for message in (FAN, ODD):
        turn = desk.answer(ThreadState(), message, RUI)
        record = desk.record(turn.reply.record)
        assert (record.surface, record.user, record.team, record.channel, record.thread) == RUI
        assert (record.message, record.version, record.catalogue_digest) == (
            message,
            __version__,
            catalogue_digest(),
        )
        assert record.reply == json.loads(json.dumps(turn.reply.to_json()))
        assert ThreadState.from_json(record.state) == turn.state


def test_no_reply_leaves_the_desk_unrecorded(database_url, desk):
    run_sql(database_url, "DROP TABLE audit_sizes")
    with pytest.raises(StoreError, match="audit_sizes"):
        desk.answer(ThreadState(), FAN, ANA)
    with pytest.raises(StoreError):
        next(desk.answer_many([FAN], ANA))
    assert run_sql(database_url, "SELECT count(*) FROM audit_records") == [(0,)]


def test_many_messages_are_read_lazily_and_committed_before_they_are_yielded(desk):
    endless = (f"{power} kW 1450 rpm centrifugal fan" for power in count(1))
    for power, turn in enumerate(islice(desk.answer_many(endless, ANA), 60), 1):
        assert desk.record(turn.reply.record).reply["duty"]["power_kw"] == power


def test_list_filters(ids):
    def listed(*filters):
        return [line.split()[0] for line in audit("list", *filters).stdout.splitlines()[1:]]

    day = json.loads(audit("show", ids[0], "--json").stdout)["at"][:10]
    assert listed() == ids[::-1]
    assert listed("-n", "1") == [ids[2]]
    assert listed("--user", "URUI", "--family", "falk-t10") == [ids[2]]
    assert listed("--size", "f50", "--since", day, "--until", day) == [ids[0]]
    assert listed("--until", "2020-01-01T12:00+02:00") == []
    assert "falk-t10" in audit("list", "--family", "falk").stderr


def test_list_and_show_pass_no_control_character_to_the_terminal(ids):
    for output in (audit("list").stdout, audit("show", ids[1]).stdout):
        assert r"\x1b[2J\x00\udc80" in output


def test_show_has_the_message_and_the_reply(ids):
    output = audit("show", ids[0].upper()).stdout
    assert all(expected in output for expected in (FAN, "ana", "Fenaflex F50", catalogue_digest()))


@pytest.mark.parametrize(
    "arguments",
    [
        ("show", "nosuch"),
        ("replay", "\0"),
        ("list", "--since", "yesterday"),
        ("export", "--until", "9999-12-31"),
        ("list", "--since", "2026-02-02", "--until", "2026-02-01"),
        ("verify", "--head", "abc"),
    ],
)
def test_bad_input_is_a_user_error(arguments):
    with pytest.raises(UserError):
        audit(*arguments)


def test_jsonl_holds_everything_oldest_first(ids):
    lines = [json.loads(line) for line in audit("export", "--format", "jsonl").stdout.splitlines()]
    assert [line["record"] for line in lines] == [line["reply"]["record"] for line in lines] == ids
    assert (lines[1]["message"], lines[1]["user"], lines[1]["at"][-1]) == (ODD, "URUI", "Z")


def test_csv_holds_no_formula(ids):
    rows = list(csv.DictReader(io.StringIO(audit("export", "--format", "csv").stdout)))
    assert [row["record"] for row in rows] == ids
    assert rows[1]["message"].startswith("'=HYPERLINK")
    assert "fenner-fenaflex F50" in rows[0]["sizes"]


def test_safe_cell():
    for formula in ("=1+1", "+A1", "-2+3", "@SUM(A1)", "  =1", "\t1", "\r=1", "＝1"):
        assert safe_cell(formula) == "'" + formula
    for text in ("-20", "+1,5", "7.5 cv", "a=b", ""):
        assert safe_cell(text) == text


def test_verify_prints_the_head_and_then_names_the_changed_record(database_url, desk, ids):
    head = desk.record(ids[2]).hash
    intact = audit("verify", "--head", head)
    assert (intact.exit_code, head in intact.stdout) == (0, True)
    tamper(database_url, "UPDATE audit_records SET reply = 'not JSON' WHERE number > 1")
    changed = audit("verify")
    assert (changed.exit_code, ids[1] in changed.stdout, ids[2] in changed.stdout) == (1, True, False)
    with pytest.raises(StoreError, match="audit verify"):
        audit("show", ids[1])


def test_replay_finds_nothing_while_nothing_has_changed(ids):
    assert [audit("replay", *which).exit_code for which in ([ids[0]], [ids[1]], [])] == [0, 0, 0]
    assert "replayed: 2. Different today: 0" in audit("replay").stdout


def test_replay_lists_what_a_corrected_rating_would_change(ids, monkeypatch):
    recompute = replay.recompute

    def with_a_corrected_f50(state):
        results = json.loads(json.dumps(recompute(state)))
        for result in results:
            for check in result["checks"]:
                check["source"] = "reworded"
                if (result["size"], check["name"]) == ("F50", "torque"):
                    check["limit"] = 60
        return results

    monkeypatch.setattr(replay, "recompute", with_a_corrected_f50)
    whole = audit("replay")
    assert (whole.exit_code, ids[0] in whole.stdout, ids[2] in whole.stdout) == (1, True, False)
    assert "fenner-fenaflex torque limit: was 66, now 60" in audit("replay", ids[0]).stdout


def test_replay_counts_a_record_that_no_longer_computes_as_different(ids, monkeypatch):
    monkeypatch.setattr(replay, "recompute", lambda state: {}["a withdrawn machine"])
    result = audit("replay")
    assert (result.exit_code, result.stdout.count("cannot be recomputed")) == (1, 2)


def test_another_size_or_a_new_family_is_a_difference():
    def result(family, size, limit):
        return {
            "family": family,
            "status": "selected",
            "size": size,
            "checks": [{"name": "torque", "limit": limit}],
        }

    assert replay.compare([result("a", "90", 80)], [result("b", "F50", 66), result("a", "110", 160)]) == [
        ("a size", "90", "110"),
        ("b status", None, "selected"),
        ("b size", None, "F50"),
    ]
