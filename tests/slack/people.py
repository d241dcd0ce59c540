"""What a person does in Slack, as the payloads that Slack then sends."""

import uuid
from dataclasses import dataclass

from tests.slack.loopback import BOT, TEAM, LoopbackSlack
from tests.slack.transports import HttpTransport, SocketTransport

FAN = "7.5 cv 1750 rpm centrifugal fan 18h 16 starts"


@dataclass
class Person:
    slack: LoopbackSlack
    transport: HttpTransport | SocketTransport
    user: str = "UANA"
    team: str = TEAM

    def command_payload(self, text: str, channel: str = "C1") -> dict:
        who = {"team_id": self.team, "user_id": self.user, "channel_id": channel}
        return {"command": "/coupling", "text": text, **who, **self._handles()}

    def command(self, text: str, channel: str = "C1") -> dict:
        return self.transport.send("slash_commands", self.command_payload(text, channel))

    def ask(self, text: str = FAN, channel: str = "C1") -> dict:
        """Runs the command, and gives the reply in its thread."""
        earlier = len(self.slack.posts)
        assert self.command(text, channel) == {}
        self.slack.wait(lambda: self.slack.posts[earlier:])
        return self.slack.replies(self.slack.posts[earlier]["ts"])[0]

    def say(self, text: str, thread: str | None = None, channel: str = "C1", **more) -> str:
        """Writes a message and gives its `ts`. As in Slack, a mention in a channel is delivered twice."""
        event = {"user": self.user, "channel": channel, "text": text, "ts": self.slack.next_ts(), **more}
        event |= {"thread_ts": thread} if thread else {}
        direct = channel.startswith("D")
        self.event({"type": "message", "channel_type": "im" if direct else "channel", **event})
        if f"<@{BOT}>" in text and not direct:
            self.event({"type": "app_mention", **event})
        return event["ts"]

    def follow_up(self, text: str, post: dict) -> dict:
        """Writes in the post's thread, and gives the next reply there."""
        earlier = len(self.slack.thread(post["thread_ts"]))
        self.say(text, post["thread_ts"], post["channel"])
        return self.slack.replies(post["thread_ts"], earlier + 1)[earlier]

    def event(self, event: dict) -> None:
        payload = {
            "type": "event_callback",
            "team_id": self.team,
            "event_id": uuid.uuid4().hex,
            "event": event,
        }
        self.transport.send("events_api", payload)

    def press(self, message: dict, action_id: str, **more) -> None:
        [button] = [button for button in buttons(message) if button["action_id"] == action_id]
        where = {"channel": {"id": message["channel"]}} if "channel" in message else {}
        self._interact(
            "block_actions", actions=[button | {"action_ts": self.slack.next_ts(), **more}], **where
        )

    def search(self, view: dict, typed: str) -> list[dict]:
        return self._interact(
            "block_suggestion", action_id="machine", block_id="machine", value=typed, view=view
        )["options"]

    def submit(self, view: dict, **changes: str | None) -> dict:
        values = {}
        for block in (block for block in view["blocks"] if block["type"] == "input"):
            name, element = block["block_id"], block["element"]
            value = changes.pop(
                name, element.get("initial_value") or element.get("initial_option", {}).get("value")
            )
            picked = {"selected_option": value and {"value": value}}
            values[name] = {element["action_id"]: picked if "select" in element["type"] else {"value": value}}
        assert not changes, f"the form has no {changes}"
        return self._interact("view_submission", view=view | {"state": {"values": values}})

    def _interact(self, kind: str, **payload) -> dict:
        who = {"team": {"id": self.team}, "user": {"id": self.user}}
        return self.transport.send("interactive", {"type": kind, **who, **self._handles(), **payload})

    def _handles(self) -> dict:
        self.slack.triggers.add(trigger := uuid.uuid4().hex)
        return {"trigger_id": trigger, "response_url": f"{self.slack.url}/respond/{trigger}"}


def buttons(message: dict) -> list[dict]:
    return [
        button for block in message["blocks"] if block["type"] == "actions" for button in block["elements"]
    ]


def shown(message: dict) -> str:
    """Every text in the blocks of a message or a view, a line each."""
    texts = [
        text for block in message["blocks"] for text in block.get("elements") or [block.get("text")] if text
    ]
    return "\n".join(text["text"] for text in texts if isinstance(text["text"], str))
