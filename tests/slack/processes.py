"""`coupling serve` as a process of its own, which can be signalled and killed."""

import json
import os
import subprocess
import sys
import threading
from pathlib import Path

from tests.slack.loopback import APP_TOKEN, BOT_TOKEN, SIGNING_SECRET, LoopbackSlack

COUPLING = (sys.executable, "-c", "from bot.cli import main; main()")
ROOT = Path(__file__).parents[2]


def slack_settings(slack: LoopbackSlack, mode: str) -> dict[str, str]:
    return {
        "SLACK_API_URL": slack.api_url,
        "SLACK_BOT_TOKEN": BOT_TOKEN,
        **({"SLACK_APP_TOKEN": APP_TOKEN} if mode == "socket" else {"SLACK_SIGNING_SECRET": SIGNING_SECRET}),
        "HOST": "127.0.0.1",
        "PORT": "0",
    }


def coupling(*arguments: str, **settings: str) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | settings
    return subprocess.run(
        [*COUPLING, *arguments], env=environment, capture_output=True, encoding="utf-8", timeout=120
    )


class Server:
    def __init__(
        self, settings: dict[str, str], command=(*COUPLING, "serve"), folder: str | None = None
    ) -> None:
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("SLACK_")}
        environment = inherited | {"PYTHONPATH": str(ROOT), "no_proxy": "127.0.0.1"} | settings
        self.process = subprocess.Popen(
            command, env=environment, cwd=folder, stderr=subprocess.PIPE, text=True
        )
        self.lines: list[str] = []
        self._started = threading.Event()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def ready(self) -> dict:
        """Waits for the line that says that it is serving, which names the port."""
        self._started.wait(60)
        assert self.logged("serving"), self.lines
        return self.logged("serving")[0]

    def logged(self, event: str) -> list[dict]:
        return [json.loads(line) for line in self.lines if f'"event": "{event}"' in line]

    def terminate(self) -> int:
        self.process.terminate()
        return self.wait()

    def kill(self) -> None:
        self.process.kill()
        self.wait()

    def wait(self) -> int:
        status = self.process.wait(60)
        self._reader.join()
        return status

    def _read(self) -> None:
        with self.process.stderr as log:
            for line in log:
                self.lines.append(line)
                if '"event": "serving"' in line:
                    self._started.set()
        self._started.set()
