"""Numbers with no label: the answer to the bot's question, or what can only be a speed or two shafts."""

from bot.language.quantity import Quantity
from bot.language.roles.drive import claim_with_unit
from bot.language.scene import Scene
from core.motors import poles_at
from core.phrase import phrase

_YEARS = range(1980, 2100)
_LABELS = {
    "speed_rpm": "speed",
    "flywheel_size": "flywheel",
    "service_factor": "factor",
    "gear_ratio": "ratio",
    "hours_per_day": "hours",
    "starts_per_hour": "starts",
}


def answer_the_question(scene: Scene) -> None:
    asked = scene.context.asked
    if asked is None:
        return
    bare = [q for q in scene.quantities if q.role is None and q.number and q.label is None]
    for quantity in bare:
        if asked == "flywheel_size" and quantity.unit == "in":
            quantity.label = "flywheel"
    bare = [
        quantity for quantity in bare if quantity.kind is None and not quantity.near("side", "cue", reach=1)
    ]
    # Talk among people has numbers too, so an answer holds few words that the bot does not know.
    is_talk = (
        len(scene.unknown_words) > 1
        or scene.has("word:chat")
        or any(q.near("qualifier:clock", reach=1) and q.value <= 24 for q in bare)
    )
    if not bare or is_talk or any(q.joint is None for q in bare[1:]):
        return
    first = bare[0]
    offered = next((option for option in scene.context.options if option.written == first.value), None)
    if offered and len(bare) == 1 and len({option.written for option in scene.context.options}) > 1:
        first.role, scene.values[asked] = asked, offered
    elif asked in _LABELS:
        for quantity in bare if asked == "speed_rpm" else bare[:1]:
            quantity.label = _LABELS[asked]
    elif asked.endswith("cylinders"):
        scene.claim(first, asked)
    elif asked.endswith(("_kw", "_nm")):
        claim_with_unit(scene, first, asked)
    elif asked == "shaft_gap_mm" and len(bare) == 1:
        scene.claim(first, asked, "in" if first.number and first.number.fraction else "mm")
    elif asked.endswith("shaft_mm"):
        _as_shafts(scene, bare)


def _as_shafts(scene: Scene, numbers: list[Quantity]) -> None:
    sides = (
        ("driver", "driven") if len(numbers) > 1 else ((scene.context.asked or "driver").partition("_")[0],)
    )
    for quantity, side in zip(numbers, sides, strict=False):
        inches = quantity.number and (quantity.number.fraction or quantity.value < 6)
        scene.claim(quantity, f"{side}_shaft_mm", "in" if inches else "mm")


def place_bare_numbers(scene: Scene) -> None:
    bare = list(scene.open(None))
    has_load = scene.claims.keys() & {"power_kw", "torque_nm"} or (
        scene.context.known and not scene.unknown_words
    )
    speeds = [q for q in bare if poles_at((q.number and q.number.grouped) or q.value) and _stands_free(q)]
    if (
        has_load
        and len(speeds) == 1
        and not scene.claims.get("speed_rpm")
        and not scene.has("intent:why", "intent:check")
    ):
        speeds[0].label = "speed"
        scene.claim(speeds[0], "speed_rpm", "rpm")
        scene.remarks.append(phrase("remark.taken_as_speed", typed=scene.text_of(speeds[0])))
    for quantity in scene.open(None) if scene.claims.get("speed_rpm") and len(scene.terms) > 20 else ():
        if quantity.value in _YEARS:
            quantity.role = "noise"
    # The bot's own hint is "shafts 38 and 30", and people leave out the first word.
    is_pair = len(bare) == len(scene.quantities) == 2 and bare[1].joint in ("and", "/", "times")
    if is_pair and scene.context.known and not scene.unknown_words and all(6 <= q.value <= 500 for q in bare):
        _as_shafts(scene, bare)


def _stands_free(quantity: Quantity) -> bool:
    """Not a model's number, which follows a name: "Meganorm 1450"."""
    return not (quantity.before and quantity.before[0].kind == "word")
