from concurrent.futures import ThreadPoolExecutor

import pytest

from data.store.database import Database
from data.store.queue import ClaimLost, NewJob, Queue
from tests.store.entries import run_sql

QUICK = [False]


@pytest.fixture
def queue(database):
    return Queue(database, "T1", claim_seconds=600)


@pytest.fixture
def add(database, queue):
    def add(key, lane=None, sent_at=0.0, channel="C1", **more):
        with database.writing() as connection:
            queue.add(
                connection, NewJob(key, channel, lane or key, sent_at, {"text": key + "\0\udc80"}, **more)
            )

    return add


def test_a_lane_runs_one_job_at_a_time_in_the_order_sent(queue, add):
    add("second", "thread", sent_at=2)
    add("first", "thread", sent_at=1)
    first = queue.claim(QUICK)
    assert first.request == {"text": "first\0\udc80"}
    add("latecomer", "thread", sent_at=0)
    assert queue.claim(QUICK) is None
    queue.release(first, 0)
    again = queue.claim(QUICK)
    assert (again.key, again.attempts, again.lapses) == ("first", 2, 0)
    queue.finish(again)
    assert queue.claim(QUICK).key == "latecomer"


def test_a_lapsed_claim_passes_on_with_its_progress_and_shuts_out_its_old_owner(database_url, queue, add):
    add("job")
    old = queue.claim(QUICK)
    old.progress["posted"] = True
    queue.save_progress(old)
    run_sql(database_url, "UPDATE slack_jobs SET due_at = 0")
    new = queue.claim(QUICK)
    assert (new.progress, new.lapses) == ({"posted": True}, 1)
    with pytest.raises(ClaimLost):
        queue.save_progress(old)
    queue.finish(old)
    assert queue.size() == 1


def test_a_renewed_claim_does_not_lapse(database_url, queue, add):
    add("job")
    job = queue.claim(QUICK)
    run_sql(database_url, "UPDATE slack_jobs SET due_at = 0")
    queue.renew([job])
    assert queue.claim(QUICK) is None


def test_a_claim_leaves_what_is_not_for_it(database, queue, add):
    add("slow", slow=True)
    add("busy", channel="C2")
    add("later", delay=600)
    assert Queue(database, "T2", 600).claim([False, True]) is None
    assert queue.claim(QUICK, ["C2"]) is None
    assert 0 < queue.seconds_to_next(QUICK, ["C2"]) <= 601
    assert queue.claim([True]).key == "slow"


def test_a_rate_limit_postpones_its_own_channel_only(queue, add):
    add("limited")
    job = queue.claim(QUICK)
    add("neighbour")
    add("elsewhere", channel="C2")
    queue.release(job, 600, whole_channel=True)
    assert queue.claim(QUICK).key == "elsewhere"
    assert queue.claim(QUICK) is None


def test_receipts_turn_away_repeats_count_a_minute_and_expire(database, database_url, queue):
    def receive(key, sender="ana"):
        with database.writing() as connection:
            return queue.receive(connection, key, sender)

    assert [receive("a"), receive("a"), receive("b"), receive("c", "rui")] == [1, None, 2, 1]
    run_sql(
        database_url,
        "UPDATE slack_receipts SET at = at - 61",
        "UPDATE slack_receipts SET at = 0 WHERE key = 'a'",
    )
    queue.prune()
    assert [receive("a"), receive("b")] == [1, None]


def test_competing_workers_take_each_job_once_and_keep_each_lane_in_order(database_url, queue, add):
    for number in range(60):
        add(f"{number:02}", lane=f"lane {number % 3}", sent_at=number)
    done = []

    def work(_):
        database = Database.open(database_url)
        own = Queue(database, "T1", 600)
        while own.size():
            if job := own.claim(QUICK):
                done.append(int(job.key))
                own.finish(job)
        database.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    for lane in range(3):
        assert [number for number in done if number % 3 == lane] == list(range(lane, 60, 3))
