"""Step 6: what the message asks for, and of which vendors and sizes."""

from typing import Any, cast

from bot.language.numerals import at
from bot.language.reading import Intent, NamedSize, Topic
from bot.language.scene import Scene
from bot.language.settings import is_denied
from core.duty import Duty
from core.vendors import families
from units.registry import UNITS

__all__ = ["read_request"]

_UNIT_SYSTEMS = {"imperial": ("hp", "lb·in", "in", "°F", "lb"), "metric": ("kW", "N·m", "mm", "°C", "kg")}
_ABOUT_A_SIZE = (
    "intent:why",
    "intent:check",
    "intent:replace",
    "intent:max_power",
    "intent:lowest_speed",
    "topic",
)
# Past this many terms a message is a letter, whose "help", "order" and "installation" ask for nothing.
_A_LETTER = 22
_TOPICS_FIRST = (
    "slip_time",
    "sprocket",
    "puller_holes",
    "order",
    "installation",
    "keyway",
    "dimensions",
    "ratings",
)


def read_request(scene: Scene) -> dict[str, Any]:
    """The fields of a Reading that are not the duty's."""
    sizes = _sizes(scene)
    only, excluded = _scope(scene)
    free = {tag for term in scene.terms if not term.used for tag in term.tags}
    show_units = _units(scene)
    short = len(scene.terms) <= _A_LETTER
    languages = [i for i, term in enumerate(scene.terms) if term.has("show_language")]
    asked_language = next((i for i in languages if short or at(scene.terms, i - 1).has("link:at")), None)
    request: dict[str, Any] = {
        "sizes": sizes,
        "only": only,
        "excluded": excluded,
        "widens": "scope:also" in free and "scope:only" not in free,
        "all_vendors": "scope:all" in free
        and (short or any(t.has("scope:all") and " " in t.text for t in scene.terms)),
        "show_units": show_units,
        "show_language": None
        if asked_language is None
        else scene.terms[asked_language].value("show_language"),
    }
    topic = next(
        (cast(Topic, name) for name in (*_TOPICS_FIRST, "motor_frame") if f"topic:{name}" in free), None
    )
    intent = _intent(scene, free, request, topic)
    return request | {"intent": intent, "topic": topic if intent == "look_up" else None}


def _intent(scene: Scene, free: set[str], request: dict[str, Any], topic: Topic | None) -> Intent:
    states = scene.values.keys() | {doubt.field for doubt in scene.doubts}
    states_load = bool(states & {"power_kw", "torque_nm"})
    sizes, short = request["sizes"], len(scene.terms) <= _A_LETTER
    words = [term for term in scene.terms if term.kind not in ("break", "sign")]
    if len(words) == 1 and (bare := words[0].value("bare_intent")):
        return cast(Intent, bare)
    if "intent:new" in free and not (states_load and not scene.context.known):
        return "new"
    for name in ("max_power", "lowest_speed"):
        if f"intent:{name}" in free and (sizes or (short and not (states_load and name == "max_power"))):
            return name
    if sizes and states_load:
        return "check" if _asks_about_size(scene) else "select"
    if states_load or (states and not short):
        return "select"
    if "intent:undo" in free and not states:
        return "undo"
    if "intent:sheet" in free:
        return "sheet"
    if "intent:replace" in free and (sizes or not (states or request["only"])):
        return "replace"
    if "intent:why" in free and (sizes or request["only"] or request["excluded"] or not states):
        return "working" if free & {"cue:factor", "intent:working"} else "why"
    if "intent:working" in free and not (topic and sizes) and not (states and len(words) > 6):
        return "working"
    looks_up_frame = "motor_frame" in states and (
        free & {"cue:shaft", "cue:diameter"} or scene.typed.rstrip().endswith("?")
    )
    looks_up_frame = looks_up_frame or any(
        t.has("topic:motor_frame") and not t.has("cue") for t in scene.terms
    )
    if (
        topic == "motor_frame"
        and "motor_frame" in states
        and not (looks_up_frame and states == {"motor_frame"})
    ):
        topic = None
    if (
        topic
        and (sizes or not states or topic in ("keyway", "order", "motor_frame", "slip_time", "sprocket"))
        and not scene.forgotten
        and not (topic == "ratings" and "scope:only" in free and not sizes)
    ):
        return "look_up"
    if sizes:
        return "check"
    if "intent:prefer" in free and scene.context.known and not states:
        return "prefer"
    if states or scene.forgotten or request["only"] or request["excluded"] or request["all_vendors"]:
        return "select"
    if (
        request["show_units"]
        or request["show_language"]
        or ("intent:show" in free and not scene.unknown_words)
    ):
        return "show"
    wonders = free >= {"word:question", "word:bot"} and not scene.quantities and len(words) <= 10
    if (
        (wonders and (not scene.context.known or words[-1].has("word:ability")))
        or "intent:help" in free
        or ("intent:greeting" in free and len(words) <= 2)
        or scene.typed.strip() == "?"
    ):
        return "help"
    return (
        "thanks"
        if free & {"intent:thanks", "intent:check"}
        and len(words) <= 4
        and not scene.quantities
        and not scene.has("cue")
        else "none"
    )


def _asks_about_size(scene: Scene) -> bool:
    positions = [i for i, term in enumerate(scene.terms) if term.product and not term.product.families]
    near = (term for i in positions for term in scene.terms[max(i - 6, 0) : i + 6])
    asked = (
        scene.has("intent:check") and scene.typed.rstrip().endswith("?") and not scene.has("intent:replace")
    )
    return asked or any(term.has("intent:check", "intent:why") for term in near)


def _sizes(scene: Scene) -> tuple[NamedSize, ...]:
    sizes = []
    states_load = scene.values.keys() & {"power_kw", "torque_nm"}
    for term in scene.terms:
        if term.product and not term.product.families:
            typed = scene.text_of(term)
            # F-101 is more likely a fan's tag than a size that does not exist.
            if term.product.sizes or ("-" not in typed and (scene.has("intent:check") or not states_load)):
                sizes.append(NamedSize(typed, term.product.sizes))
    asks = any(term.has(*_ABOUT_A_SIZE) for term in scene.terms)
    if asks and not sizes and not states_load and len(scene.terms) <= _A_LETTER:
        # "why not 095?"
        for quantity in scene.quantities:
            if quantity.unit is None and (quantity.role is None or quantity.label == "noise"):
                if matches := _sizes_numbered(quantity.value):
                    quantity.role = "size"
                    sizes.append(NamedSize(scene.text_of(quantity), matches))
    return tuple(dict.fromkeys(sizes))


def _sizes_numbered(number: float) -> tuple[tuple[str, str], ...]:
    def digits(name: str) -> str:
        return name.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ").partition("T")[0].partition("/")[0].lstrip("0")

    found = (
        (f.id, size.name)
        for f in families().values()
        for size in f.sizes(Duty())
        if digits(size.name) == f"{number:g}"
    )
    return tuple(dict.fromkeys(found))


def _scope(scene: Scene) -> tuple[tuple[tuple[str, ...], ...], tuple[str, ...]]:
    only: list[tuple[str, ...]] = []
    excluded: list[str] = []
    for index, term in enumerate(scene.terms):
        if not (term.product and term.product.families):
            continue
        ids = term.product.families
        if is_denied(scene.terms, index) and not scene.has("intent:why"):
            excluded += ids
        # "Fenner HRC" is one name, and "Falk, T20" as good as one.
        elif only and set(ids) <= set(only[-1]):
            only[-1] = ids
        elif not (only and set(only[-1]) <= set(ids)):
            only.append(ids)
    return tuple(only), tuple(excluded)


def _units(scene: Scene) -> tuple[str, ...]:
    if scene.context.asked and any(option.unit for option in scene.context.options):
        return ()
    units: list[str] = []
    for index, term in enumerate(scene.terms):
        unit = term.value("unit")
        asked = at(scene.terms, index - 1).has("link:at") or (not scene.values and len(scene.terms) <= 8)
        if term.used or not asked or at(scene.terms, index + 1).kind == "digits":
            continue
        if system := term.value("show_units"):
            units += _UNIT_SYSTEMS[system]
        elif unit in UNITS and not term.has("weak") and unit not in ("rpm", "°"):
            units.append(str(unit))
    return tuple(units)
