from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from data.store.chain import verify
from data.store.database import Database
from data.store.log import AuditLog, Filter
from data.store.record import Origin
from tests.store.entries import ANA, append, entry

AWKWARD = [
    "nul \0 here",
    "lone \udc80 \ud800",
    "\ufdd00000 \ufdd0",
    "'); DROP TABLE audit_records;--",
    "",
    "ç😀\r\n",
]


def test_any_text_comes_back_as_typed(database):
    ids = append(database, *(entry(text, Origin("cli", text or "x")) for text in AWKWARD))
    found = [AuditLog(database).get(record_id) for record_id in ids]
    assert [record.message for record in found] == AWKWARD
    assert [record.reply["text"] for record in found] == AWKWARD
    assert found[0].user == AWKWARD[0]
    assert verify(database).fault is None


def test_an_id_is_found_however_it_is_typed(database):
    append(database, entry()._replace(id="k10abcdefg"))
    log = AuditLog(database)
    assert log.get(" KLOabcdefg ").id == "k10abcdefg"
    assert [log.get(wrong) for wrong in ("k10abcdefh", "", "\0", "%", "\udc80")] == [None] * 5


def test_filters(database):
    first, second, third = append(
        database,
        entry(sizes=(("acriflex-ax", "AX25"), ("fenner-essex", "110"), ("fenner-hrc", "110"))),
        entry(origin=Origin("cli", "rui"), sizes=(("fenner-hrc", "90"),)),
        entry(sizes=()),
    )
    log, now = AuditLog(database), datetime.now(UTC)
    for wanted, expected in [
        (Filter(), [first, second, third]),
        (Filter(user="rui"), [second]),
        (Filter(family="fenner-hrc"), [first, second]),
        (Filter(size="ax 25"), [first]),
        (Filter(size="110"), [first]),
        (Filter(family="acriflex-ax", size="110"), []),
        (Filter(family="fenner-hrc", user="UANA"), [first]),
        (Filter(kind="question"), [third]),
        (Filter(since=now - timedelta(hours=1), before=now + timedelta(hours=1)), [first, second, third]),
        (Filter(since=now + timedelta(hours=1)), []),
        (Filter(before=now - timedelta(hours=1)), []),
    ]:
        assert [record.id for record in log.stream(wanted)] == expected, wanted
        assert [summary.id for summary in log.newest(wanted, 10)] == expected[::-1], wanted


def test_a_stream_crosses_pages_and_ends_where_the_log_stood(database):
    ids = append(database, *(entry() for _ in range(450)))
    stream = AuditLog(database).stream(Filter())
    first = next(stream)
    append(database, entry())
    assert [first.id, *(record.id for record in stream)] == ids


def test_threads_and_histories_keep_to_their_owner(database):
    others = [
        ANA._replace(team="T2"),
        ANA._replace(surface="slack-file"),
        Origin("slack", "URUI", "T1", "C2", ANA.thread),
    ]
    old, new, *_ = append(database, entry(), entry(), *(entry(origin=origin) for origin in others))
    log = AuditLog(database)
    assert log.last_in_thread(ANA._replace(user="URUI")).id == new
    assert [summary.id for summary in log.history(ANA, 10)] == [new, old]
    assert log.knows_thread(ANA)
    assert not log.knows_thread(ANA._replace(team="T3"))


def test_a_failed_transaction_leaves_no_gap(database):
    def append_and_fail():
        with database.writing() as connection:
            AuditLog(database).append(connection, [entry()])
            raise KeyError

    with pytest.raises(KeyError):
        append_and_fail()
    append(database, entry())
    assert verify(database)[::2] == (1, None)


def test_writers_on_separate_connections_make_one_chain(database, database_url):
    def write(_):
        own = Database.open(database_url)
        for _ in range(10):
            append(own, entry())
        own.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(4)))
    assert verify(database)[::2] == (40, None)
