"""Fields back into a message, for forms, buttons and lists: every surface goes through the one reader."""

from collections.abc import Mapping, Sequence

from bot.language.lexicon import word_lists
from bot.language.reading import Stated
from bot.replies.voice import voice_for
from data.catalogues.machines import machines
from units.show import Fixed

__all__ = ["write_message", "write_value"]


def write_message(fields: Mapping[str, str], language: str, forget: Sequence[str] = ()) -> str:
    """`fields` maps a duty field to the user's text; a machine, a driver or a load class may be given by its id."""
    voice = voice_for(language)
    pieces = [voice.say("write.forget", what=_first_phrase(language, "forget", field)) for field in forget]
    for field, text in fields.items():
        if not (text := text.strip()):
            continue
        if field == "machine" and text in machines():
            pieces.append(voice.say(f"machine.{text}"))
        elif field in ("driver", "load_class") and f"{field}={text}" in word_lists()[language]["set"]:
            pieces.append(voice.say(f"{field}.{text}"))
        else:
            pieces.append(voice.say(f"write.{field}", value=text))
    return "; ".join(pieces)


def write_value(field: str, stated: Stated, language: str) -> str:
    """A value as it can be typed: exact, and with no separator that could be read two ways."""
    if isinstance(stated.value, str):
        return stated.value
    voice = voice_for(language)
    number = voice.show(Fixed(stated.value if stated.written is None else stated.written, 4, trimmed=True))
    if len(number.replace(",", ".").partition(".")[2]) == 3:
        number += "0"
    return voice.with_unit(number, stated.unit or "")


def _first_phrase(language: str, kind: str, field: str) -> str:
    lists = word_lists()[language][kind]
    return (
        lists.get(field) or next(phrases for fields, phrases in lists.items() if field in fields.split())
    )[0]
