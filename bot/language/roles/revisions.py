"""Follow-ups that revise what the thread holds without naming it: "sorry, 15", "other way round"."""

from bot.language.quantity import Quantity
from bot.language.scene import Scene

_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
_MOST_CYLINDERS = 20
# A revision is of like size: 60 mm may become 50, but not 1450.
_WITHIN_TIMES = 3


def revise(scene: Scene) -> None:
    known = scene.context.known
    if scene.has("word:swap") and not scene.quantities and known.keys() & set(_SHAFTS):
        for field, other in (_SHAFTS, _SHAFTS[::-1]):
            if other in known:
                scene.values[field] = known[other]
            else:
                scene.forgotten.append(field)
    for quantity in scene.open(None):
        # "Not 10, but 30 an hour."
        if (
            quantity.next
            and quantity.next.role in scene.claims
            and any(t.has("word:negation") for t in quantity.before[:2])
        ):
            quantity.role = "withdrawn"
    bare = list(scene.open(None))
    asks_of_a_size = scene.has("intent:why", "intent:check", "intent:max_power", "topic")
    if len(bare) == 2 and bare[1].joint == "instead":
        bare.pop().role = "withdrawn"
    for quantity in bare:
        earlier = quantity.previous
        # "It ran 16 hours a day, but only 8 now."
        if (
            earlier
            and earlier.role in scene.claims
            and quantity.near("word:correction", reach=2)
            and _is_like(quantity, earlier.value)
        ):
            quantity.joint = "correction"
            scene.claim(quantity, earlier.role or "", earlier.unit)
            return
    if (
        len(bare) == 1
        and all(q.role in (None, "withdrawn") for q in scene.quantities)
        and len(scene.unknown_words) <= 1
        and not asks_of_a_size
    ):
        if revised := _revised_field(scene, bare[0]):
            scene.claim(bare[0], revised, known[revised].unit)


def _is_like(quantity: Quantity, value: float) -> bool:
    return value / _WITHIN_TIMES <= quantity.value <= value * _WITHIN_TIMES


def _revised_field(scene: Scene, quantity: Quantity) -> str | None:
    known, side = scene.context.known, quantity.near("side")
    if side is None:
        fields = scene.context.latest if scene.has("word:correction", "word:request") else ()
    elif side.has("side:driver"):
        fields = ("cylinders" if quantity.value <= _MOST_CYLINDERS and "cylinders" in known else _SHAFTS[0],)
    else:
        fields = (_SHAFTS[1],)
    numbers = {
        field: known[field].written or float(known[field].value)
        for field in fields
        if field in known and not isinstance(known[field].value, str | bool)
    }
    alike = [field for field, value in numbers.items() if _is_like(quantity, value)]
    return alike[0] if len(alike) == 1 else None
