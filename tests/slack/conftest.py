import threading
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace

import pytest

from bot.settings import Settings
from bot.slack.server import running
from data.store.log import Filter
from data.store.record import Record
from tests.slack.loopback import LoopbackSlack
from tests.slack.people import Person
from tests.slack.processes import Server, slack_settings
from tests.slack.transports import HttpTransport, SocketTransport


class Bot:
    """The real app, in this process."""

    def __init__(self, slack: LoopbackSlack, transport: HttpTransport | SocketTransport) -> None:
        self._slack, self._transport, self._stack = slack, transport, ExitStack()

    def start(self, **settings) -> None:
        self.stop()
        self.app, mode = self._stack.enter_context(running(Settings(**settings), threading.Event()))
        self._transport.port = mode.description.get("port")

    def stop(self) -> None:
        self._stack.close()

    def settle(self) -> None:
        """Waits until everything that was acknowledged is done, so that a count is final."""
        self._slack.wait(lambda: self.app.services.queue.size() == 0)

    def records(self) -> list[Record]:
        self.settle()
        return list(self.app.services.desk.log.stream(Filter()))


@pytest.fixture
def slack() -> Iterator[LoopbackSlack]:
    loopback = LoopbackSlack()
    yield loopback
    loopback.close()
    assert loopback.violations == []


@pytest.fixture
def mode() -> str:
    """A test that is marked `both_modes` overrides this."""
    return "http"


@pytest.fixture
def transport(slack, mode, monkeypatch) -> Iterator[HttpTransport | SocketTransport]:
    for name, value in slack_settings(slack, mode).items():
        monkeypatch.setenv(name, value)
    if mode == "http":
        yield HttpTransport()
    else:
        sockets = SocketTransport()
        slack.socket_url = sockets.url
        yield sockets
        sockets.close()


@pytest.fixture
def bot(request, slack, transport) -> Iterator[Bot]:
    if "database_url" in request.fixturenames:
        request.getfixturevalue("database_url")
    started = Bot(slack, transport)
    started.start()
    yield started
    started.stop()


@pytest.fixture
def ana(slack, transport) -> Person:
    return Person(slack, transport)


@pytest.fixture
def rui(ana) -> Person:
    return replace(ana, user="URUI")


@pytest.fixture
def serve(slack, transport, mode) -> Iterator:
    """Starts `coupling serve`, and sends later requests to it."""
    servers = []

    def start(**settings: str) -> Server:
        servers.append(Server(slack_settings(slack, mode) | {"CLAIM_SECONDS": "2"} | settings))
        transport.port = servers[-1].ready().get("port")
        return servers[-1]

    yield start
    for server in servers:
        server.kill()
