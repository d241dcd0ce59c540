"""App Home, and the list of a user's own recommendations."""

from collections.abc import Sequence

from bot.replies.block_kit import (
    Block,
    Message,
    button,
    clip,
    context,
    fallback_text,
    literal,
    markdown,
    plain,
    section,
)
from bot.replies.voice import Voice
from bot.slack.api import Identity
from bot.slack.markup import as_typed
from data.store.record import Record

__all__ = ["HISTORY_LENGTH", "NEW_ACTION", "help_footer", "history_message", "home_view"]

HISTORY_LENGTH = 10
NEW_ACTION = "new_selection"


def home_view(own: Sequence[Record] | None, identity: Identity, voice: Voice) -> Block:
    """`own` is None when the log cannot be read."""
    examples = "\n".join(f"`/coupling {literal(line)}`" for line in voice.say("help.examples").splitlines())
    new = button(voice.say("slack.home.new"), NEW_ACTION, voice.language) | {"style": "primary"}
    blocks = [
        _header(voice.say("slack.home.title")),
        section(plain(voice.say("slack.home.about"))),
        {"type": "actions", "elements": [new]},
        _header(voice.say("slack.home.examples")),
        section(markdown(examples)),
        help_footer(voice),
        _header(voice.say("slack.history.title")),
    ]
    if own is None:
        return {"type": "home", "blocks": [*blocks, section(plain(voice.say("slack.history.unavailable")))]}
    return {"type": "home", "blocks": blocks + _history(own, identity, voice)}


def history_message(own: Sequence[Record], identity: Identity, voice: Voice) -> Message:
    title = voice.say("slack.history.title")
    lines = [f"{record.id}: {_asked(record)}" for record in own] or [voice.say("slack.history.empty")]
    return Message(
        text=fallback_text("\n".join([title, *lines])),
        blocks=[_header(title), *_history(own, identity, voice)],
    )


def help_footer(voice: Voice) -> Block:
    return context(plain(voice.say("slack.home.commands")))


def _header(text: str) -> Block:
    return {"type": "header", "text": plain(text)}


def _history(own: Sequence[Record], identity: Identity, voice: Voice) -> list[Block]:
    blocks = []
    for record in own:
        at = record.at
        # Slack shows this in the reader's own time zone.
        when = f"<!date^{at.timestamp():.0f}^{{date_short_pretty}} {{time}}|{at:%Y-%m-%d %H:%M} UTC>"
        link = identity.link(record.channel or "", record.thread or "")
        # The duty as well as the message, since a follow-up such as "what if 24h?" says little by itself.
        duty = " · ".join(given["shown"] for given in record.reply["inputs"] if given["origin"] == "stated")
        sizes = ", ".join(result["label"] for result in record.reply["results"] if result["size"])
        about = f"{when} · <{link}|{voice.say('slack.history.open')}> · {record.id}"
        blocks += [
            section(plain(f"{clip(duty, 200)}\n→ {clip(sizes, 250) or voice.say('slack.history.no_size')}")),
            context(plain(f"“{_asked(record)}”"), markdown(about)),
        ]
    return blocks or [section(plain(voice.say("slack.history.empty")))]


def _asked(record: Record) -> str:
    return clip(" ".join(as_typed(record.message).split()), 150)
