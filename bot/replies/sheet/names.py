"""Words for the names that a record stores."""

from bot.replies.voice import Voice, texts_of

__all__ = ["capitalised", "named"]


def named(voice: Voice, topic: str, name: str) -> str:
    """A record may outlive the text of a name, which then stands for itself."""
    key = f"{topic}.{name}"
    return voice.say(key) if key in texts_of(topic.partition(".")[0]) else name


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
