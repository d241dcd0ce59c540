"""What a message says that would raise the torque, and that the duty cannot hold. It is never passed over."""

from collections.abc import Iterator

from bot.language.numerals import at
from bot.language.scene import Scene
from core.phrase import Phrase, phrase

__all__ = ["find_cautions"]

_MOST_MOTORS = 8


def find_cautions(scene: Scene) -> Iterator[Phrase]:
    if _has_several_motors(scene):
        yield phrase("caution.several_motors")
    pulleys = [q for q in scene.quantities if q.kind == "length" and q.near("word:pulley", reach=2)]
    if len(pulleys) > 1 and not scene.known("gear_ratio"):
        yield phrase("caution.pulleys")
    for quantity in scene.quantities:
        if quantity.unit == "%" and quantity.role in (None, "noise"):
            if quantity.near("word:margin", "change:up", "change:more", reach=4):
                yield phrase("caution.not_applied", typed=scene.text_of(quantity))
    for index, term in enumerate(scene.terms):
        if term.has("scale") and not term.used:
            named = (
                t for t in scene.terms[index + 1 : index + 3] if t.has("cue:power", "cue:torque", "cue:speed")
            )
            if subject := next(named, None):
                yield phrase("caution.not_applied", typed=scene.typed[term.start : subject.end])


def _has_several_motors(scene: Scene) -> bool:
    """As in "2 x 45 kW", "two 55 kW motors", "dois motores de 50 cv". Quantities of a quotation look the same."""
    for quantity in scene.quantities:
        if quantity.role == "power_kw":
            count = quantity.previous if quantity.joint in ("times", " ") else None
            counted = count and count.role in (None, "noise") and count.value in range(2, _MOST_MOTORS + 1)
            plural = quantity.near("word:motors", reach=3)
            if plural or (counted and at(scene.terms, quantity.first - 1).has("link:times")):
                return True
    return scene.has("word:tandem")
