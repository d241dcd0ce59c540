"""`coupling serve` and `coupling doctor` as the operator runs them."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.slack.loopback import APP_TOKEN, BOT, BOT_TOKEN, SIGNING_SECRET
from tests.slack.people import FAN, Person, shown
from tests.slack.processes import coupling
from tests.slack.transports import HttpTransport, both_modes
from tests.store.entries import run_sql


def count(url, table):
    return run_sql(url, f"SELECT count(*) FROM {table}")[0][0]


@both_modes
def test_kill_9_loses_nothing_and_doubles_nothing(serve, slack, ana, tmp_path):
    url, first = f"sqlite:///{tmp_path}/audit.db", serve()
    before_parent = slack.fail(
        "chat.postMessage", status=0, hang=True, when=lambda call: call["channel"] == "C2"
    )
    before_reply = slack.fail("chat.postMessage", status=0, hang=True, when=lambda call: "thread_ts" in call)
    ana.command(FAN, "C1")
    ana.command(FAN, "C2")
    thread = ana.say(f"<@{BOT}> {FAN}")
    ana.say("what if 24h?", thread)
    slack.wait(lambda: (before_parent.hits, before_reply.hits) == (1, 2))
    first.kill()
    before_parent.end()
    before_reply.end()

    serve()
    slack.wait(lambda: count(url, "slack_jobs") == 0)
    assert (count(url, "audit_records"), len(slack.posts)) == (4, 6)
    assert "24 h" in shown(slack.thread(thread)[1])


@both_modes
def test_sigterm_finishes_the_work_in_hand_and_the_log_holds_no_secret(serve, slack, ana):
    server = serve(
        LOG_LEVEL="debug", DYNO="web.1", SLACK_CLIENT_ID="1.2", SLACK_CLIENT_SECRET="client-secret"
    )
    stall = slack.fail("chat.postMessage", hang=True)
    ana.say("a private remark")
    ana.command(FAN)
    slack.wait(lambda: stall.hits)
    server.process.terminate()
    slack.wait(lambda: server.logged("stopping"))
    stall.end()
    assert (server.wait(), len(slack.posts)) == (0, 2)

    events = [json.loads(line)["event"] for line in server.lines]
    assert events == ["check_the_setup", "serving", "stopping", "answered", "stopped"]
    assert "Heroku" in server.lines[0]
    for secret in (BOT_TOKEN, APP_TOKEN, SIGNING_SECRET, "private remark", "centrifugal"):
        assert secret not in "".join(server.lines)


@pytest.mark.postgres
def test_two_processes_share_postgres_and_one_takes_over_from_the_other(postgres_url, serve, slack):
    servers = [serve(), serve()]
    people = [Person(slack, HttpTransport(server.ready()["port"])) for server in servers]

    def converse(number):
        ts, text = slack.next_ts(), f"<@{BOT}> {FAN}"
        for person in people:
            person.say(text, ts=ts)
        for step in (1, 2, 3):
            people[(number + step) % 2].say(f"make it {10 * step} kW", ts)
        return ts

    with ThreadPoolExecutor(5) as pool:
        threads = list(pool.map(converse, range(10)))
    slack.wait(lambda: count(postgres_url, "slack_jobs") == 0)
    for thread in threads:
        powers = ["7.5 cv", "10 kW", "20 kW", "30 kW"]
        assert all(power in shown(post) for power, post in zip(powers, slack.thread(thread), strict=True))
    assert all(server.logged("answered") for server in servers)

    stall = slack.fail(
        "chat.postMessage", status=0, hang=True, times=1, when=lambda call: "thread_ts" in call
    )
    people[0].command(FAN)
    slack.wait(lambda: stall.hits)
    servers[0].kill()
    slack.wait(lambda: count(postgres_url, "slack_jobs") == 0)
    assert (count(postgres_url, "audit_records"), len(slack.posts)) == (41, 42)
    assert coupling("audit", "verify").returncode == 0


def test_serve_without_settings_says_what_to_set():
    run = coupling("serve")
    assert run.returncode != 0
    assert all(name in run.stderr for name in ("SLACK_BOT_TOKEN", "SLACK_APP_TOKEN", "SLACK_SIGNING_SECRET"))
    assert "Traceback" not in run.stderr
