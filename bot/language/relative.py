"""Follow-ups that build on the thread's value and do not replace it: "10 kW more", "also 2900 rpm", "I meant kW"."""

from bot.language.quantity import Quantity
from bot.language.reading import Stated
from bot.language.scene import Scene, stated_in
from core.phrase import phrase
from units.registry import UNITS, Amount, base_unit, convert

__all__ = ["relate_to_thread"]

_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
_LOAD = ("power_kw", "torque_nm")
_SERVICE = ("hours_per_day", "starts_per_hour", "ambient_c")
_STEPPED = (*_LOAD, *_SERVICE, "speed_rpm", "output_speed_rpm", "peak_torque_nm", "brake_torque_nm")
# The fields that a word can scale, the likeliest first. Power and torque scale alike.
_SCALED_BY = {
    "qualifier:peak": ("peak_torque_nm", "peak_percent"),
    "cue:power": _LOAD,
    "cue:torque": _LOAD,
    "cue:speed": ("speed_rpm",),
    "forget:hours_per_day": ("hours_per_day",),
    "forget:starts_per_hour": ("starts_per_hour",),
}
# A former motor's power, or that at no load.
_BESIDE_THE_DUTY = ("qualifier:former", "qualifier:synchronous")
_RANGE = ("min_speed_rpm", "speed_rpm", "max_speed_rpm")


def relate_to_thread(scene: Scene) -> None:
    _leave_comparisons_unread(scene)
    if not scene.context.known:
        return
    for field, claims in scene.claims.items():
        if len(claims) != 1 or field not in scene.values:
            continue
        quantity = claims[0].quantity
        if field in _STEPPED and (sign := _direction(quantity, field) or _rises_by(scene, field, quantity)):
            _step(scene, field, quantity, sign)
        elif field == "speed_rpm":
            _widen_speed_range(scene, quantity)
        elif field not in scene.context.known:
            continue
        elif field == "gear_ratio" and scene.has("word:stage") and scene.has("change:also", "change:plus"):
            scene.values[field] = scene.context.known[field].times(_number(scene.values[field]))
            scene.remarks.append(phrase("remark.stages"))
        elif field in (*_LOAD, *_SERVICE) and (
            _is_also(quantity) or quantity.near(*_BESIDE_THE_DUTY, reach=4)
        ):
            scene.values[field] = larger = max(scene.values[field], scene.context.known[field], key=_number)
            scene.remarks.append(
                phrase("remark.larger", value=Amount(larger.written or _number(larger), larger.unit or ""))
            )
    if not scene.claims:
        _scale(scene)
    if not scene.quantities:
        _correct_unit(scene)


def _number(stated: Stated) -> float:
    return float(stated.value)


def _as_before(value: float, earlier: Stated) -> Stated:
    if earlier.unit is None:
        return Stated(value)
    return Stated(value, round(convert(value, base_unit(earlier.unit), earlier.unit), 6), earlier.unit)


def _direction(quantity: Quantity, field: str | None = None) -> int:
    """1 or -1 for a step up or down, and 0 for a value that stands by itself: "raise it by", not "raise it to"."""
    before, after = quantity.before[:6], [term for term in quantity.after[:2] if not term.has("link:to")][:1]
    if quantity.shares_after or (
        quantity.unit != "%" and any(term.has("cue") for term in quantity.after[:3])
    ):
        # In "20 kW lower speed" the word belongs to what follows.
        after = []
    verb = next((1 if t.has("change:up") else -1 for t in before if t.has("change:up", "change:down")), 0)
    if before and before[0].has("change:by"):
        return verb
    for sign, leading, trailing in ((1, "change:plus", "change:more"), (-1, "change:minus", "change:less")):
        # "Minus 10 °C" is a temperature, unless a verb says otherwise.
        leads = before and before[0].has(leading) and (verb or field != "ambient_c")
        if leads or (after and after[0].has(trailing)):
            return verb or sign
    return 0


def _rises_by(scene: Scene, field: str, quantity: Quantity) -> int:
    """Nothing goes up to a smaller value, so "went up 10 kW" is a step."""
    earlier = scene.context.known.get(field)
    rises = quantity.before and quantity.before[0].has("change:up")
    return int(bool(rises and earlier and _number(scene.values[field]) < _number(earlier)))


def _leave_comparisons_unread(scene: Scene) -> None:
    """In "the pump's shaft is 10 mm larger" it is not clear than what."""
    for field in _SHAFTS:
        for claim in scene.claims.get(field, ()):
            quantity = claim.quantity
            if (
                len(quantity.after) == 1
                and not quantity.shares_after
                and quantity.after[0].has("change:more", "change:less")
            ):
                scene.values.pop(field, None)
                quantity.role = "unread"


def _step(scene: Scene, field: str, quantity: Quantity, sign: int) -> None:
    step, earlier = scene.values[field], scene.context.known.get(field)
    if earlier:
        # A difference of temperature has no offset.
        size = _number(step) - _number(stated_in(0, step.unit))
        scene.values[field] = _as_before(_number(earlier) + sign * size, earlier)
    elif field in (*_LOAD, "speed_rpm") and scene.context.asked is None:
        # The thread has it in another form, such as a torque or a range.
        if scene.context.known.keys() & (_LOAD if field in _LOAD else (*_RANGE, "poles")):
            del scene.values[field]
            quantity.role = "unread"


def _is_also(quantity: Quantity) -> bool:
    return quantity.near("change:also", reach=5) is not None


def _widen_speed_range(scene: Scene, quantity: Quantity) -> None:
    lowest, rated, highest = (scene.context.known.get(field) for field in _RANGE)
    low, high, new = lowest or rated, highest or rated, scene.values["speed_rpm"]
    if not (low and high) or "min_speed_rpm" in scene.values:
        return
    least = quantity.near("qualifier:min", reach=2)
    # "Down to 900" changes a single speed, but the low end of a range.
    is_least = least and (lowest or not least.has("link:to"))
    idles = quantity.near("change:idle", reach=4)
    if (is_least or idles) and _number(new) < _number(high):
        low = new
    elif quantity.near("qualifier:max", reach=2) and _number(new) > _number(low):
        high = new
    elif _is_also(quantity):
        low, high = min(low, new, key=_number), max(high, new, key=_number)
    else:
        return
    del scene.values["speed_rpm"]
    scene.values |= {"min_speed_rpm": low, "max_speed_rpm": high}
    # An engine gives no power at idle, and a stated rated speed still holds.
    if rated and (lowest or idles):
        scene.values["speed_rpm"] = rated


def _scale(scene: Scene) -> None:
    """As in "double the power", "20% less speed"."""
    share = scene.quantities[0] if len(scene.quantities) == 1 else None
    word = next((term for term in scene.terms if term.has("scale")), None)
    if share and share.unit == "%" and (sign := _direction(share)):
        factor = 1 + sign * share.value / 100
    elif word and not scene.quantities:
        factor = float(word.value("scale") or 1)
    else:
        return
    named = next((fields for tag, fields in _SCALED_BY.items() if scene.has(tag)), ())
    if field := next((field for field in named if field in scene.context.known), None):
        earlier = scene.context.known[field]
        scene.values[field] = earlier.times(factor)
        if share:
            share.role = field
        elif word:
            word.used = True


def _correct_unit(scene: Scene) -> None:
    """The number stays and the unit changes. With no word of correction, a unit only asks how to show it."""
    named = [
        (i, unit) for i, term in enumerate(scene.terms) if (unit := term.value("unit")) in UNITS and unit
    ]
    named = [(i, unit) for i, unit in named if not scene.terms[i].has("weak", "cue")]
    meant = [(i, unit) for i, unit in named if not (i and scene.terms[i - 1].has("word:instead"))]
    corrects = len(meant) < len(named) or scene.has("change:meant")
    if len(meant) != 1 or not corrects or scene.has("change:show"):
        return
    unit = meant[0][1]
    alike = {
        field: stated
        for field, stated in scene.context.known.items()
        if stated.unit and stated.unit != unit and base_unit(stated.unit) == base_unit(unit)
    }
    for field in [field for field in alike if field in scene.context.latest] or alike:
        scene.values[field] = stated_in(alike[field].written or 0, unit)
        for index, _ in named:
            scene.terms[index].used = True
