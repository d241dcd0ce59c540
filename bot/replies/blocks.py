"""A reply as one Slack message, with its buttons."""

import json
from typing import NamedTuple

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
from bot.replies.block_layout import lay_out, weight
from bot.replies.reply import Reply
from bot.replies.voice import Voice, languages, voice_for

__all__ = ["EDIT_ACTION", "Button", "parent_message", "read_button", "reply_message"]

EDIT_ACTION = "edit"
_MOST_BLOCKS = 50
# Slack refuses at about 13,000 characters, and does not say how it counts. This counts the whole JSON.
_MOST_CHARACTERS = 12_500
_MOST_CHOICES = 25


class Button(NamedTuple):
    """Pressing it is the same as typing `message` right after the reply that `record` holds."""

    record: str
    language: str
    message: str


def reply_message(
    reply: Reply, *, asked: tuple[str, str] | None = None, other_files: bool = False, buttons: bool = True
) -> Message:
    """`asked` is the user and the text of a button or form, which have no message of their own to show."""
    voice = voice_for(reply.language)
    before = [context(markdown(f"<@{asked[0]}>: {literal(clip(asked[1], 500))}"))] if asked else []
    after = [context(plain(voice.say("slack.file.others_unread")))] if other_files else []
    footer = [voice.say("slack.record", record=reply.record)] if reply.record else []
    if buttons:
        after += _buttons(reply, voice)
        footer += [voice.say("slack.follow_up")] * (reply.kind == "recommendation")
    after += [context(plain(" · ".join(footer)))] if footer else []
    frame = before + after
    body = lay_out(reply.parts, voice, _MOST_BLOCKS - len(frame), _MOST_CHARACTERS - weight(frame))
    return Message(text=fallback_text(reply.text), blocks=before + body + after)


def parent_message(user: str, text: str, language: str, *, moved: bool = False) -> Message:
    """Opens the thread of a command, which leaves no message of its own."""
    voice = voice_for(language)
    asked = voice.say("slack.asked", user=f"<@{user}>")
    blocks = [context(markdown(asked)), section(plain(text))]
    blocks += [context(plain(voice.say("slack.moved_here")))] * moved
    return Message(text=f"{asked} {fallback_text(clip(text, 700))}", blocks=blocks)


def read_button(value: str) -> Button | None:
    try:
        pressed = Button(*map(str, json.loads(value)))
    except (ValueError, TypeError):
        return None
    return pressed if pressed.language in languages() else None


def _buttons(reply: Reply, voice: Voice) -> list[Block]:
    def sending(label: str, action_id: str, message: str) -> Block:
        return button(
            label, action_id, json.dumps([reply.record, reply.language, message], ensure_ascii=False)
        )

    choices = enumerate(reply.choices[:_MOST_CHOICES])
    rows = [[sending(label, f"choice_{place}", message) for place, (label, message) in choices]]
    if reply.kind == "recommendation":
        sized = any(result.candidate for result in reply.results)
        names = ["working", *["why_not_smaller", "order_list"] * sized, EDIT_ACTION, "sheet"]
        messages = {name: "" if name == EDIT_ACTION else voice.say(f"command.{name}") for name in names}
        rows.append(
            [sending(voice.say(f"slack.button.{name}"), name, text) for name, text in messages.items()]
        )
    return [{"type": "actions", "elements": row} for row in rows if row]
