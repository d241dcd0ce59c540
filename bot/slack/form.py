"""The form for a new duty or for changing one. What it sends is a message like any other."""

import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple, Self, get_args

from bot.language.machines import search_machines
from bot.language.writing import write_message
from bot.replies.block_kit import Block, context, option, plain
from bot.replies.voice import Voice, voice_for
from core.duty import Driver
from data.store.record import Record

__all__ = [
    "FIRST_FIELD",
    "FORM_ID",
    "FormContext",
    "fields_without_a_number",
    "form_message",
    "form_view",
    "machine_options",
    "stated_values",
]

FORM_ID = "duty"
_FIELDS = (
    *("power_kw", "torque_nm", "speed_rpm", "machine", "driver", "cylinders", "hours_per_day"),
    *("starts_per_hour", "driver_shaft_mm", "driven_shaft_mm", "shaft_gap_mm", "ambient_c", "service_factor"),
)
FIRST_FIELD = _FIELDS[0]
_PICKED = ("machine", "driver")
_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
_MORE = "more"
# As in "7.5 cv (5.52 kW)": left in the field, it would contradict a changed first number.
_SECOND_UNIT = re.compile(r"\s*\([^()]*\)$")


class FormContext(NamedTuple):
    """What the form must remember until it is sent. With `record`, it edits that record's duty."""

    language: str
    channel: str
    response_url: str | None = None
    record: str | None = None

    @classmethod
    def unpack(cls, metadata: str) -> Self:
        return cls(**json.loads(metadata))


class Value(NamedTuple):
    """A field's text or id, and what the user sees of it."""

    value: str
    shown: str


def stated_values(record: Record) -> dict[str, Value]:
    """What the user said. Assumed values stay out, or sending the form would turn them into statements."""
    values = {}
    for given in record.reply["inputs"]:
        field, shown = given["field"], given["shown"]
        if given["origin"] == "stated" and field in _FIELDS:
            value = record.reply["duty"][field] if field in _PICKED else _SECOND_UNIT.sub("", shown)
            values[field] = Value(value, shown)
    return values


def form_view(form: FormContext, stated: Mapping[str, Value] | None = None) -> Block:
    voice, mode = voice_for(form.language), "edit" if form.record else "new"
    inputs = [_input(field, (stated or {}).get(field), voice) for field in (*_FIELDS, _MORE)]
    return {
        "type": "modal",
        "callback_id": FORM_ID,
        "private_metadata": json.dumps(form._asdict()),
        "title": plain(voice.say(f"slack.form.{mode}.title"), 24),
        "submit": plain(voice.say("slack.form.submit"), 24),
        "close": plain(voice.say("slack.form.close"), 24),
        "blocks": [context(plain(voice.say(f"slack.form.{mode}.about"))), *inputs],
    }


def form_message(state: Mapping[str, Any], stated: Mapping[str, Value], language: str) -> str:
    """The message that says what differs from `stated`. Empty if nothing does."""
    entered = {field: _entered(state, field) for field in (*_FIELDS, _MORE)}
    more = entered.pop(_MORE)
    before = {field: value for field, (value, _) in stated.items()}
    changed = {field: value for field, value in entered.items() if value and value != before.get(field)}
    cleared = [field for field in before if not entered[field]]
    # A message forgets both shafts at once, so the one that stays is said again.
    if any(shaft in cleared for shaft in _SHAFTS):
        changed |= {shaft: entered[shaft] for shaft in _SHAFTS if entered[shaft]}
    written = write_message(changed, language, cleared) if changed or cleared else ""
    return "; ".join(filter(None, (written, more)))


def fields_without_a_number(state: Mapping[str, Any]) -> list[str]:
    """Among other fields that can be read, such a field would pass for small talk and be dropped unsaid."""
    typed = {field: _entered(state, field) for field in _FIELDS if field not in _PICKED}
    return [field for field, text in typed.items() if text and not any(map(str.isnumeric, text))]


def machine_options(typed: str, language: str) -> list[Block]:
    return [option(name, machine) for machine, name in search_machines(typed[:100], language, 50)]


def _entered(state: Mapping[str, Any], field: str) -> str:
    element = state.get(field, {}).get(field, {})
    return " ".join(((element.get("selected_option") or element).get("value") or "").split())


def _input(field: str, stated: Value | None, voice: Voice) -> Block:
    element: Block
    if field == "machine":
        element = {"type": "external_select", "min_query_length": 0}
        element |= {"initial_option": option(stated.shown, stated.value)} if stated else {}
    elif field == "driver":
        options = {driver: option(voice.say(f"driver.{driver}"), driver) for driver in get_args(Driver)}
        element = {"type": "static_select", "options": list(options.values())}
        element |= {"initial_option": options[stated.value]} if stated else {}
    else:
        element = {"type": "plain_text_input", "max_length": 1000 if field == _MORE else 100}
        element |= {"initial_value": stated.value} if stated else {}
    label = voice.say("slack.form.more" if field == _MORE else f"field.{field}")
    return {
        "type": "input",
        "block_id": field,
        "optional": True,
        "label": plain(label[:1].upper() + label[1:]),
        "element": element
        | {"action_id": field, "placeholder": plain(voice.say(f"slack.form.hint.{field}"), 150)},
    }
