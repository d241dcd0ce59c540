"""The loopback Slack with real server processes, for the Slack benchmarks."""

import json
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tests.slack.loopback import LoopbackSlack
from tests.slack.people import FAN, Person
from tests.slack.processes import Server, slack_settings
from tests.slack.transports import HttpTransport, NotAcknowledged, SocketTransport

# A stand-in for the time that a call to the real Slack takes.
SLACK_LATENCY = 0.05


class Burst(NamedTuple):
    acknowledgements: list[float]
    answered_once: int
    seconds: float


class Rig(ExitStack):
    def __init__(self, latency: float = 0) -> None:
        super().__init__()
        self.folder = self.enter_context(TemporaryDirectory())
        self.slack = LoopbackSlack(latency)
        self.callback(self.slack.close)
        self.servers: list[Server] = []

    def start_app(self, mode: str = "http", database_url: str = "sqlite:///audit.db") -> Person:
        settings = {"DATABASE_URL": database_url, "RATE_LIMIT_PER_MINUTE": "100000", "CLAIM_SECONDS": "8"}
        if mode == "http":
            return Person(self.slack, HttpTransport(self._start(mode, settings)))
        sockets = SocketTransport()
        self.callback(sockets.close)
        self.slack.socket_url = sockets.url
        self._start(mode, settings)
        return Person(self.slack, sockets)

    def start_bare(self, like: Person) -> Person:
        """The baseline, posting the very messages that the app at `like` posts."""
        like.ask()
        messages = [{"text": post["text"], "blocks": post["blocks"]} for post in self.slack.posts[-2:]]
        command = (sys.executable, "-m", "benchmarks._bare_bolt")
        return Person(
            self.slack,
            HttpTransport(self._start("http", {"MESSAGES": json.dumps(messages)}, command=command)),
        )

    def burst(self, people: list[Person], count: int, at_once: int) -> Burst:
        """Each command has a channel of its own, by which its answer is known. A refusal counts as never."""
        channels = [f"C{time.time_ns()}X{number}" for number in range(count)]
        self.slack.member_of.update(channels)
        earlier, start = len(self.slack.posts), time.perf_counter()

        def send(number: int) -> float:
            person, sent = (
                replace(people[number % len(people)], user=f"U{number % at_once}"),
                time.perf_counter(),
            )
            try:
                refusal = person.command(FAN, channels[number])
            except NotAcknowledged:
                return float("inf")
            return float("inf") if refusal else time.perf_counter() - sent

        with ThreadPoolExecutor(at_once) as pool:
            acknowledgements = sorted(pool.map(send, range(count)))
        seen = None
        while seen != len(self.slack.posts):
            seen = len(self.slack.posts)
            time.sleep(1.5)
        posts = Counter(post["channel"] for post in self.slack.posts[earlier:])
        return Burst(
            acknowledgements, sum(posts[name] == 2 for name in channels), self.slack.posts[-1]["at"] - start
        )

    def _start(self, mode: str, settings: dict[str, str], **how) -> int:
        self.servers.append(
            server := Server(slack_settings(self.slack, mode) | settings, folder=self.folder, **how)
        )
        self.callback(server.kill)
        return server.ready().get("port")
