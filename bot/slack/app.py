"""Puts the Slack app together: Bolt in front, the queue in the middle, the crew behind."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager

from slack_bolt import App
from slack_bolt.authorization import AuthorizeResult
from slack_sdk import WebClient

from bot.conversation import ThreadState, respond
from bot.desk import Desk
from bot.replies.blocks import reply_message
from bot.replies.voice import languages, voice_for
from bot.settings import Settings
from bot.slack import listeners
from bot.slack.answering import Answerer
from bot.slack.api import Identity, SlackApi
from bot.slack.crew import Crew
from bot.slack.intake import Intake
from bot.slack.services import Services
from data.store.queue import Queue

__all__ = ["SlackApp", "warm_up"]

# Slack waits three seconds for an acknowledgement.
_LISTENER_TIMEOUT = 2


class SlackApp:
    def __init__(self, settings: Settings, desk: Desk, api: SlackApi, identity: Identity) -> None:
        language = settings.default_language
        queue = Queue(desk.database, identity.team, settings.claim_seconds)
        answerer = Answerer(desk, queue, api, language)
        self.crew = Crew(queue, answerer.answer)
        intake = Intake(desk.database, queue, self.crew, settings.rate_limit_per_minute)
        hurried = SlackApi(api.token, api.base_url, _LISTENER_TIMEOUT)
        self.services = Services(desk, queue, intake, hurried, identity, language, answerer.own_threads)
        self.bolt = _bolt(settings, api, identity)
        listeners.register(self.bolt, self.services)


def warm_up() -> None:
    """Loads the tables and word lists now, so that the first user does not wait and a bad table shows."""
    for language in languages():
        for example in voice_for(language).say("help.examples").splitlines():
            reply_message(respond(ThreadState(), example).reply)


def _bolt(settings: Settings, api: SlackApi, identity: Identity) -> App:
    authorized = AuthorizeResult(
        enterprise_id=None,
        team_id=identity.team,
        bot_token=api.token,
        bot_id=identity.bot,
        bot_user_id=identity.user,
    )
    secret = settings.slack_signing_secret
    with _hidden_from_bolt("SLACK_CLIENT_ID", "SLACK_CLIENT_SECRET", "SLACK_BOT_TOKEN"):
        return App(
            name="coupling",
            logger=logging.getLogger("slack_bolt"),
            client=WebClient(base_url=api.base_url, ssl=api.tls, retry_handlers=[]),
            authorize=lambda: authorized,
            signing_secret=secret.get_secret_value() if secret else "",
            # Otherwise Bolt acknowledges an event before the listener has stored it.
            process_before_response=True,
            attaching_conversation_kwargs_enabled=False,
        )


@contextmanager
def _hidden_from_bolt(*names: str) -> Iterator[None]:
    """Bolt reads the environment by itself, and silently turns to OAuth if it finds a client id there."""
    hidden = {name: os.environ.pop(name) for name in names if name in os.environ}
    try:
        yield
    finally:
        os.environ.update(hidden)
