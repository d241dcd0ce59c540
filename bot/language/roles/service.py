"""Hours, starts, cylinders and the service factor."""

from bot.language.numerals import at
from bot.language.quantities import Quantity
from bot.language.reading import Stated
from bot.language.scene import Scene
from core.phrase import phrase
from data.catalogues.machines import machines

_SHIFT_HOURS = 8
_DAYS = {"day": 1, "week": 7, "month": 30, "year": 365}
# What is stamped on motors. 1.15 is hardly anything else.
_NAMEPLATE_FACTORS = (1.0, 1.1, 1.15, 1.2, 1.25)
_V_ENGINES = (2, 4, 6, 8, 10, 12, 16, 20)


def _period(quantity: Quantity) -> str | None:
    if quantity.unit_term and (own := quantity.unit_term.value("per")):
        return own
    terms = (*quantity.after[:2], *(term for term in quantity.before[:3] if not term.used))
    term = next((term for term in terms if term.has("per")), None)
    if term:
        term.used = True
        return term.value("per")
    following = quantity.next
    return _period(following) if following and following.joint in ("to", "or", "/") and following.kind == quantity.kind else None


def read_starts(scene: Scene) -> None:
    for quantity in scene.open("minutes", "hours"):
        earlier = quantity.previous
        # "De 3 em 3 minutos" is every three minutes.
        doubled = earlier and earlier.value == quantity.value and [t.text for t in scene.between(earlier, quantity)] == ["em"]
        if earlier and doubled:
            earlier.role = "starts_per_hour"
        if (doubled or quantity.near("qualifier:every", reach=1)) and quantity.value > 0:
            count = earlier if earlier and earlier.kind == "starts" and not doubled else None
            if count or quantity.near("unit:starts", "cue:starts", "word:filler", reach=4) or scene.has("unit:starts", "cue:starts"):
                counted = count.value if count and count.shares_after else 1
                per_hour = counted * (60 if quantity.unit == "minutes" else 1) / quantity.value
                scene.claim(quantity, "starts_per_hour", value=per_hour)
                if count and count.shares_after:
                    count.role = "starts_per_hour"
    for quantity in scene.open("starts", "times", None):
        spoken_of = quantity.kind == "starts" or quantity.near("unit:starts", "cue:starts", reach=4)
        if not spoken_of or (quantity.kind != "starts" and not any(term.has("per") for term in quantity.after[:2])):
            continue
        period, count = _period(quantity) or "hour", quantity.value
        # "More than 20" lies in the band above 20.
        count += bool(quantity.before and quantity.before[0].has("qualifier:more"))
        if period in _DAYS:
            scene.claim(quantity, "starts_per_day", value=count / _DAYS[period])
        else:
            scene.claim(quantity, "starts_per_hour", value=count * {"minute": 60, "shift": 1 / _SHIFT_HOURS}.get(period, 1))


def read_hours(scene: Scene) -> None:
    for quantity in scene.open(None):
        if at(scene.terms, quantity.last + 1).has("per:day") and quantity.near("cue:hours", "word:filler"):
            quantity.label = "hours"
    for quantity in scene.open("hours"):
        if quantity.role or _read_working_day(scene, quantity):
            continue
        period = _period(quantity)
        if period is None and quantity.before and quantity.before[0].has("qualifier:clock"):
            quantity.role = "noise"
        elif period in (None, "day", "shift") and (quantity.value <= 100 or period == "day"):
            shifts = _shift_count(scene, quantity, period)
            scene.claim(quantity, "hours_per_day", value=quantity.value * shifts)
    for quantity in scene.open("shifts"):
        if scene.claims.get("hours_per_day") and all(c.quantity.kind == "hours" for c in scene.claims["hours_per_day"]):
            quantity.role = "hours_per_day"
        else:
            scene.claim(quantity, "hours_per_day", value=min(quantity.value * _SHIFT_HOURS, 24))
    for quantity in scene.open(None):
        following = quantity.next
        if following and following.joint == ":" and following.kind is None and quantity.value < 24 and following.value < 60:
            quantity.role = following.role = "noise"


def _read_working_day(scene: Scene, quantity: Quantity) -> bool:
    """From 6h to 22h."""
    end = quantity.next
    if not (end and end.joint == "to" and end.kind == "hours" and quantity.before):
        return False
    if quantity.before[0].text != "das" and end.value - quantity.value <= _SHIFT_HOURS:
        return False
    if any(term.has("per") for term in end.after[:1]):
        return False
    end.role = "hours_per_day"
    scene.claim(quantity, "hours_per_day", value=(end.value - quantity.value) % 24 or 24)
    return True


def _shift_count(scene: Scene, hours: Quantity, period: str | None) -> float:
    """How many times these hours come in a day: "3 shifts of 8 h", "2 x 8 h", "two 12-hour shifts"."""
    earlier = hours.previous
    of_a_shift = period == "shift" or at(scene.terms, hours.last + 1).has("unit:shifts")
    count = float(at(scene.terms, hours.first - 1).value("number") or 1) if of_a_shift else 1
    if earlier and earlier.role is None and hours.first - earlier.last <= 3:
        linked = any(term.has("link:of", "link:times") for term in scene.between(earlier, hours))
        if earlier.kind in ("shifts", None, "hours") and (linked or of_a_shift) and earlier.value * hours.value <= 24:
            earlier.role, count = "hours_per_day", earlier.value
    elif of_a_shift and count == 1:
        count = next((shifts.value for shifts in scene.open("shifts")), 1)
    return count


def read_cylinders(scene: Scene) -> None:
    machine = scene.known("machine")
    pistons = "reciprocating" in machines()[machine].traits if machine else any(t.machine for t in scene.terms)
    engine = scene.known("driver") == "combustion_engine"
    for quantity in scene.open("cylinders", "pistons"):
        if scene.context.asked in ("cylinders", "machine_cylinders") and not quantity.near("side"):
            field = scene.context.asked
        elif quantity.unit == "pistons" or (pistons and not engine):
            field = "machine_cylinders"
        else:
            field = "machine_cylinders" if pistons and _nearer_the_machine(scene, quantity) else "cylinders"
        scene.claim(quantity, field)
    for quantity in scene.quantities:
        letter = at(scene.terms, quantity.first - 1)
        if engine and letter.text == "v" and quantity.role == "noise" and quantity.value in _V_ENGINES:
            scene.claim(quantity, "cylinders", value=quantity.value)
    if pistons and not scene.claims.get("machine_cylinders"):
        for term in scene.terms:
            if count := term.value("pistons"):
                scene.values["machine_cylinders"] = Stated(int(count))


def _nearer_the_machine(scene: Scene, quantity: Quantity) -> bool:
    def distance(index: int) -> float:
        low, high = sorted((index, quantity.first if index < quantity.first else quantity.last))
        between = scene.terms[low + 1 : high]
        # "6 cylinder diesel" and "diesel, 6 cylinders" both tie the count to the engine.
        return len(between) + 2 * sum(term.kind == "break" or term.has("link:drives", "link:at") for term in between)

    window = range(max(quantity.first - 12, 0), min(quantity.last + 6, len(scene.terms)))
    owners = [i for i in window if scene.terms[i].machine or scene.terms[i].has("set:driver=combustion_engine", "side:driver")]
    return bool(owners) and scene.terms[min(owners, key=distance)].machine is not None


def read_service_factor(scene: Scene) -> None:
    stamped = scene.has("unit:electrical", "qualifier:nameplate", "cue:frame", "unit:Hz")
    for quantity in scene.open("factor", None):
        if quantity.kind is None and not (quantity.following("cue:factor", reach=1) and quantity.value < 10):
            continue
        cue = quantity.take("cue:factor")
        by_itself = len(scene.quantities) == 1 and bool(scene.context.known)
        said_of_motor = quantity.near("side:driver", "qualifier:nameplate", reach=2) is not None
        abbreviated = cue is None or len(cue.text) <= 6
        motors_own = said_of_motor or (not by_itself and ((stamped and abbreviated) or quantity.value == 1.15))
        if quantity.value in _NAMEPLATE_FACTORS and motors_own:
            scene.claim(quantity, "motor_service_factor")
            scene.remarks.append(phrase("remark.motor_factor", factor=quantity.value))
        else:
            scene.claim(quantity, "service_factor")
