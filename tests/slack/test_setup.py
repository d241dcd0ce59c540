"""What stops the app from starting, what `doctor` finds, and what HTTP refuses."""

import json
import logging
import os
from urllib.parse import urlencode

import pytest
import typer
from typer.testing import CliRunner

from bot.cli.doctor import doctor
from bot.errors import SettingsError
from bot.slack.checkup import SCOPES
from bot.slack.http_mode import MAX_BODY_BYTES
from bot.slack.logs import JsonFormatter
from tests.slack.loopback import MANIFEST
from tests.slack.people import FAN
from tests.slack.transports import both_modes
from tests.store.entries import tamper


def run_doctor(**settings):
    app = typer.Typer()
    app.command()(doctor)
    result = CliRunner().invoke(app, env=settings, catch_exceptions=False)
    return result.exit_code, result.output


@both_modes
def test_doctor_passes_a_sound_setup(transport):
    status, output = run_doctor()
    assert (status, [line.split()[0] for line in output.splitlines()]) == (0, ["ok"] * 4)


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"SLACK_BOT_TOKEN": ""}, "Set SLACK_BOT_TOKEN"),
        ({"SLACK_SIGNING_SECRET": ""}, "SLACK_SIGNING_SECRET for HTTP"),
        ({"SLACK_BOT_TOKEN": "xoxb-hunter2"}, "refuses SLACK_BOT_TOKEN (invalid_auth)"),
        ({"SLACK_APP_TOKEN": "xapp-hunter2"}, "connections:write"),
        ({"SLACK_API_URL": "http://127.0.0.1:9/api/"}, "does not answer"),
        ({"DATABASE_URL": "postgres://ana:hunter2@127.0.0.1:9/db"}, "Check DATABASE_URL"),
    ],
)
def test_doctor_says_what_to_fix(transport, settings, advice):
    status, output = run_doctor(**settings)
    assert (status, advice in output, "hunter2" in output) == (1, True, False)


def test_doctor_names_missing_scopes_missing_guards_and_a_wiped_disk(transport, slack):
    run_doctor()
    slack.scopes.remove("files:read")
    tamper(os.environ["DATABASE_URL"])
    status, output = run_doctor(DYNO="web.1")
    assert status == 1
    for finding in ("scopes: files:read.", "no longer append-only", "Heroku"):
        assert finding in output


def test_the_manifest_has_the_scopes_that_doctor_wants_and_a_writable_messages_tab():
    assert MANIFEST["oauth_config"]["scopes"]["bot"] == list(SCOPES)
    assert MANIFEST["features"]["app_home"] == {
        "home_tab_enabled": True,
        "messages_tab_enabled": True,
        "messages_tab_read_only_enabled": False,
    }


def test_a_refused_token_or_a_taken_port_stops_the_start(bot, slack):
    with pytest.raises(SettingsError, match="refuses SLACK_BOT_TOKEN"):
        bot.start(slack_bot_token="xoxb-wrong")
    with pytest.raises(SettingsError, match="refuses SLACK_APP_TOKEN"):
        bot.start(slack_app_token="xapp-wrong")
    with pytest.raises(SettingsError, match="Change HOST or PORT"):
        bot.start(port=slack.url.rpartition(":")[2])


def test_a_short_outage_at_the_start_is_waited_out(bot, slack, transport):
    slack.fail("auth.test", status=503, times=1)
    bot.start()
    assert transport.request("GET", "/healthz") == (200, b'{"status": "ok"}')


def test_http_refuses_what_slack_did_not_just_send(bot, slack, ana, transport):
    body = urlencode(ana.command_payload(FAN)).encode()
    assert transport.post(body, secret="another")[0] == 401
    assert transport.post(body, age=600)[0] == 401
    assert transport.request("POST", "/slack/events", body)[0] == 401
    assert (
        transport.request("POST", "/slack/events", None, {"Content-Length": str(MAX_BODY_BYTES + 1)})[0]
        == 413
    )
    assert transport.request("GET", "/slack/events")[0] == 404
    for malformed in (b"{", b"\xff", b"payload=%7B", b"[]"):
        assert transport.post(malformed, "application/json", secret="another")[0] in (400, 401)
    assert (bot.records(), slack.posts) == ([], [])


def test_http_answers_slacks_challenge(bot, transport):
    assert transport.send("events_api", {"type": "url_verification", "challenge": "abc"}) == {
        "challenge": "abc"
    }


def test_a_secret_in_a_log_line_is_blanked():
    error = ValueError("xapp-1-A2 at /link?ticket=abc-1")
    record = logging.makeLogRecord(
        {"msg": "signing-secret", "facts": {"cause": "xoxb-1-a"}, "exc_info": (0, error, 0)}
    )
    entry = json.loads(JsonFormatter(["signing-secret"]).format(record))
    assert (entry["event"], entry["cause"]) == ("[secret]", "[secret]")
    assert entry["error"] == "ValueError: [secret] at /link?ticket=[secret]\n"
