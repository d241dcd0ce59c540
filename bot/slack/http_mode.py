"""Slack's requests over HTTP, under waitress."""

import json
import logging
import socket
import threading
from collections.abc import Iterable
from http import HTTPStatus
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from slack_bolt.adapter.wsgi import SlackRequestHandler
from waitress import wasyncore
from waitress.server import create_server

from bot.errors import SettingsError, StoreError
from bot.slack.app import SlackApp

__all__ = ["HttpMode"]

_log = logging.getLogger(__name__)

# Slack's longest message, 40,000 characters, arrives twice over and escaped.
MAX_BODY_BYTES = 1024 * 1024


class HttpMode:
    def __init__(self, app: SlackApp, host: str, port: int) -> None:
        self._app, self._bolt = app, SlackRequestHandler(app.bolt, "/slack/events")
        self._closing = False
        self._channels: dict[int, Any] = {}
        try:
            listener = socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            )
        except (OSError, TypeError) as error:
            raise SettingsError(f"Cannot listen on {host}:{port} ({error}). Change HOST or PORT.") from None
        self.port = listener.getsockname()[1]
        self.description = {"mode": "http", "host": host, "port": self.port}
        self._server: Any = create_server(
            self._route,
            self._channels,
            sockets=[listener],
            threads=16,
            connection_limit=500,
            channel_timeout=30,
            cleanup_interval=10,
            max_request_body_size=MAX_BODY_BYTES,
            max_request_header_size=32 * 1024,
            asyncore_use_poll=True,
            ident="coupling",
        )
        self._loop = threading.Thread(target=self._server.run, name="http", daemon=True)

    def start(self) -> None:
        self._loop.start()

    def stop(self) -> None:
        """Finishes the requests in hand. Later ones get 503, on which Slack sends an event again."""
        self._closing = True
        self._server.task_dispatcher.shutdown()
        self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
        self._loop.join(2)

    def _route(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        route = (environ["REQUEST_METHOD"], environ["PATH_INFO"])
        if self._closing:
            return _status(start_response, HTTPStatus.SERVICE_UNAVAILABLE, "stopping")
        if route in (("GET", "/healthz"), ("HEAD", "/healthz")):
            health = self._health()
            return _status(start_response, HTTPStatus(200 if health == "ok" else 503), health)
        try:
            return self._bolt(environ, start_response)
        except Exception as error:
            # Bolt parses a body before it checks the signature, and handles its listeners' faults itself.
            _log.warning("malformed_request", extra={"facts": {"cause": type(error).__name__}})
            return _status(start_response, HTTPStatus.BAD_REQUEST, "malformed request")

    def _health(self) -> str:
        try:
            self._app.services.queue.size()
        except StoreError:
            return "database unavailable"
        return "ok" if self._app.crew.alive else "not answering"


def _status(start_response: StartResponse, status: HTTPStatus, text: str) -> list[bytes]:
    start_response(f"{status.value} {status.phrase}", [("Content-Type", "application/json")])
    return [json.dumps({"status": text}).encode()]
