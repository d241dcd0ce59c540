"""The two ways in which Slack delivers a request: signed over HTTP, or in an envelope on a socket."""

import hashlib
import hmac
import json
import queue
import threading
import time
import uuid
from contextlib import closing, suppress
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.server import serve

from tests.slack.loopback import SIGNING_SECRET


class NotAcknowledged(Exception):
    """Slack would send the event again."""


class HttpTransport:
    def __init__(self, port: int = 0) -> None:
        self.port = port

    def send(self, kind: str, payload: dict) -> dict:
        if kind == "events_api":
            status, answer = self.post(json.dumps(payload).encode(), "application/json")
        else:
            form = payload if kind == "slash_commands" else {"payload": json.dumps(payload)}
            status, answer = self.post(urlencode(form).encode())
        if status != 200:
            raise NotAcknowledged(status)
        return json.loads(answer or "{}")

    def post(
        self,
        body: bytes,
        kind: str = "application/x-www-form-urlencoded",
        secret: str = SIGNING_SECRET,
        age: int = 0,
    ) -> tuple[int, bytes]:
        stamp = str(int(time.time()) - age)
        signature = hmac.new(
            secret.encode(), b"v0:%b:%b" % (stamp.encode(), body), hashlib.sha256
        ).hexdigest()
        headers = {
            "Content-Type": kind,
            "X-Slack-Request-Timestamp": stamp,
            "X-Slack-Signature": f"v0={signature}",
        }
        return self.request("POST", "/slack/events", body, headers)

    def request(self, method: str, path: str, body: bytes | None = None, headers: dict | None = None):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=30)) as connection:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read()


class SocketTransport:
    def __init__(self) -> None:
        self.connections = []
        self._acknowledgements: dict[str, queue.Queue] = {}
        self._connected = threading.Condition()
        self._server = serve(self._listen, "127.0.0.1", 0, compression=None, close_timeout=0.1)
        self.url = f"ws://127.0.0.1:{self._server.socket.getsockname()[1]}/link?ticket=loopback"
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def close(self) -> None:
        self._server.shutdown()

    def send(self, kind: str, payload: dict, patience: float = 30) -> dict:
        with self._connected:
            assert self._connected.wait_for(lambda: self.connections, 30), "the app has not connected"
            connection = self.connections[-1]
        envelope = str(uuid.uuid4())
        self._acknowledgements[envelope] = queue.Queue()
        connection.send(json.dumps({"envelope_id": envelope, "type": kind, "payload": payload}))
        try:
            return self._acknowledgements[envelope].get(timeout=patience).get("payload") or {}
        except queue.Empty:
            raise NotAcknowledged from None

    def _listen(self, connection) -> None:
        with self._connected:
            self.connections.append(connection)
            self._connected.notify_all()
        with suppress(ConnectionClosed):
            connection.send(json.dumps({"type": "hello"}))
            for text in connection:
                acknowledgement = json.loads(text)
                self._acknowledgements[acknowledgement["envelope_id"]].put(acknowledgement)
        self.connections.remove(connection)


both_modes = pytest.mark.parametrize("mode", ["http", "socket"])
