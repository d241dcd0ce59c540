"""A message flows once: read, merge into the thread's request, answer by its intent."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Any, cast

from bot.conversation import comparing, explaining, looking_up, selecting
from bot.conversation.exchange import Exchange
from bot.conversation.limits import Refusal, require_sense
from bot.conversation.merge import merged
from bot.conversation.questions import ask
from bot.conversation.state import Request, ThreadState, Turn
from bot.language.reader import read
from bot.language.reading import Intent, Reading, Topic
from bot.replies.as_json import results_json
from bot.replies.parts import Listing, Paragraph
from core.phrase import Phrase, phrase
from units.registry import base_unit

__all__ = ["LONGEST_MESSAGE", "is_follow_up", "language_of", "recompute", "respond"]

LONGEST_MESSAGE = 4000

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


def respond(state: ThreadState, message: str) -> Turn:
    """Always gives a reply. After a refusal the thread is as it was."""
    if len(message) > LONGEST_MESSAGE:
        spoken = replace(state, spoken=state.spoken or language_of(message))
        return _refuse(
            spoken, Reading(), phrase("refusal.too_long", length=len(message), most=LONGEST_MESSAGE)
        )
    reading = Reading()
    try:
        reading = read(message, state.context())
        state = _with_voice(state, reading)
        require_sense(reading.values)
        return _answer(state, reading)
    except Refusal as refusal:
        return _refuse(state, reading, refusal.cause)
    except Exception:
        # The one place where a fault in the program becomes a reply. Its text is for the log only.
        _log.exception("A message could not be answered")
        return _refuse(ThreadState(spoken=state.spoken), Reading(), phrase("refusal.fault"))._replace(
            state=state
        )


def is_follow_up(state: ThreadState, message: str) -> bool:
    """Whether a message in the bot's thread, addressed to nobody, is meant for it."""
    reading = read(message[:LONGEST_MESSAGE], state.context())
    return (
        not reading.small_talk
        and reading.intent != "thanks"
        and (reading.intent != "none" or bool(reading.doubts))
    )


def language_of(message: str) -> str | None:
    return read(message[:LONGEST_MESSAGE]).language


def recompute(state: ThreadState) -> list[dict[str, Any]]:
    """The results that today's code and data give for a recorded request."""
    exchange = Exchange(state, Reading(), state.request)
    return results_json(exchange.voice, exchange.recommendation.results, exchange.duty)


def _with_voice(state: ThreadState, reading: Reading) -> ThreadState:
    """A thread with a duty keeps its language until another is asked for, or a whole new request comes in another."""
    open_to_change = reading.names_a_drive or not state.request.values
    spoken = (
        reading.show_language
        or (reading.language if open_to_change else None)
        or state.spoken
        or reading.language
    )
    units = {base_unit(unit): unit for unit in (*state.units, *reading.show_units)}
    shown = tuple(unit for base, unit in units.items() if unit != base)
    if (spoken, shown) == (state.spoken, state.units):
        return state
    return replace(state, spoken=spoken, units=shown, recommendation=None)


def _answer(state: ThreadState, reading: Reading) -> Turn:
    if reading.intent == "new":
        # What the thread held stays within reach of "undo".
        earlier = (state.request,) if state.request.values else ()
        state = ThreadState(spoken=reading.language, earlier=earlier)
        reading = replace(reading, intent="select") if reading.values or reading.doubts else reading
    elif reading.intent == "none" and reading.doubts:
        reading = replace(reading, intent="select")
    if state.pending and _completes(state, reading):
        reading = replace(
            reading, intent=cast(Intent, state.pending.intent), topic=cast(Topic | None, state.pending.topic)
        )
    request = merged(state.request, reading, narrows=reading.intent in ("select", "show"))
    return _BY_INTENT[reading.intent](Exchange(state, reading, request))


def _completes(state: ThreadState, reading: Reading) -> bool:
    if state.asked is None:
        return reading.intent == "check" and not reading.values
    if (
        "machine" in reading.values
        and "power_kw" in reading.values
        and state.pending
        and state.pending.intent == "max_power"
    ):
        return False
    return reading.intent == "select" and bool(reading.values or reading.doubts) and not reading.only


def _refuse(state: ThreadState, reading: Reading, cause: Phrase) -> Turn:
    exchange = Exchange(state, reading, state.request)
    return exchange.turn("error", [Paragraph(exchange.voice.phrase(cause))])


def _help(exchange: Exchange) -> Turn:
    say = exchange.voice.say
    examples, follow_ups = (
        Listing(tuple(say(key).splitlines())) for key in ("help.examples", "help.follow_ups")
    )
    return exchange.turn(
        "answer", [Paragraph(say("help.intro")), examples, Paragraph(say("help.then")), follow_ups]
    )


def _acknowledge(key: str) -> Callable[[Exchange], Turn]:
    return lambda exchange: exchange.turn("answer", [Paragraph(exchange.voice.say(key))])


def _show(exchange: Exchange) -> Turn:
    if exchange.request == Request():
        return _acknowledge("reply.noted")(exchange)
    return selecting.select(exchange)


def _not_understood(exchange: Exchange) -> Turn:
    state, voice = exchange.state, exchange.voice
    if state.asked and not state.recommendation:
        return ask(exchange, [state.asked], pending=state.pending)
    text = voice.say("refusal.no_follow_up" if state.request.values else "refusal.no_request")
    return exchange.turn("error", [*exchange.cautions(), Paragraph(text)])


_BY_INTENT: dict[Intent, Callable[[Exchange], Turn]] = {
    "select": selecting.select,
    "undo": selecting.undo,
    "sheet": selecting.hand_over_sheet,
    "show": _show,
    "why": explaining.why,
    "prefer": explaining.prefer,
    "working": explaining.working,
    "check": explaining.check,
    "max_power": comparing.max_power,
    "lowest_speed": comparing.lowest_speed,
    "replace": comparing.replace_size,
    "look_up": looking_up.look_up,
    "new": _acknowledge("reply.afresh"),
    "thanks": _acknowledge("reply.welcome"),
    "help": _help,
    "none": _not_understood,
}
