"""Hours, starts, cylinders and the service factor."""

from bot.language.numerals import at
from bot.language.quantity import Quantity
from bot.language.reading import Stated
from bot.language.scene import Scene
from core.phrase import phrase
from data.catalogues.machines import machines

_SHIFT_HOURS = 8
_A_LETTER = 25
# The only other unit that reaches an interval is seconds, which is noise elsewhere.
_IN_AN_HOUR = {"hours": 1, "minutes": 60}
_TIMES_OF_DAY = ("am", "pm", "clock")
_DAYS = {"day": 1, "week": 7, "month": 30, "year": 365}
# What is stamped on motors. 1.15 is hardly anything else.
_NAMEPLATE_FACTORS = (1.0, 1.1, 1.15, 1.2, 1.25)
_ENGINE_CYLINDERS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20)


def _period(quantity: Quantity) -> str | None:
    if quantity.unit_term and (own := quantity.unit_term.value("per")):
        return own
    # In "5 days a week 10 hours" the week belongs to the days.
    of_earlier = (
        quantity.previous.after[:1] if quantity.previous and quantity.previous.unit == "noise" else []
    )
    terms = (
        *quantity.after[:2],
        *(term for term in quantity.before[:3] if not term.used and term not in of_earlier),
    )
    term = next((term for term in terms if term.has("per")), None)
    if term:
        term.used = True
        return term.value("per")
    following = quantity.next
    return (
        _period(following)
        if following and following.joint in ("to", "or", "/") and following.kind == quantity.kind
        else None
    )


def _read_interval(scene: Scene, interval: Quantity) -> None:
    """As in "Starts every 10 minutes", "2 starts every 3 hours", "de 3 em 3 minutos"."""
    earlier, starts = interval.previous, 1.0
    if earlier and earlier.value == interval.value and at(scene.terms, interval.first - 1).text == "em":
        earlier.role = "starts_per_hour"
        if earlier.previous and earlier.previous.kind == "starts" and earlier.previous.shares_after:
            earlier.previous.role, starts = "starts_per_hour", earlier.previous.value
    elif not interval.near("qualifier:every", reach=1):
        return
    elif earlier and earlier.kind == "starts" and earlier.shares_after:
        earlier.role, starts = "starts_per_hour", earlier.value
    elif interval.unit != "minutes" and not scene.has("unit:starts", "cue:starts"):
        return
    scene.claim(
        interval,
        "starts_per_hour",
        value=starts * _IN_AN_HOUR.get(interval.unit or "", 3600) / interval.value,
    )


def read_starts(scene: Scene) -> None:
    for quantity in scene.open("minutes", "hours", "noise"):
        if quantity.value > 0:
            _read_interval(scene, quantity)
    for quantity in scene.open("starts", "times", None):
        # What a drive does so many times an hour is start.
        withdraws = quantity.previous and quantity.previous.near("word:negation", reach=2)
        cued = quantity.previous if withdraws and quantity.previous else quantity
        spoken_of = quantity.kind is not None or any(
            q.near("unit:starts", "cue:starts", reach=4) for q in (quantity, cued)
        )
        if not spoken_of or (
            quantity.kind != "starts" and not any(term.has("per") for term in quantity.after[:2])
        ):
            continue
        period, count = _period(quantity) or "hour", quantity.value
        # "More than 20" lies in the band above 20.
        more = quantity.before and quantity.before[0].has("qualifier:more")
        count += bool(more and not any(term.has("word:negation") for term in quantity.before[1:4]))
        if period in _DAYS:
            scene.claim(quantity, "starts_per_day", value=count / _DAYS[period])
        else:
            scene.claim(
                quantity,
                "starts_per_hour",
                value=count * {"minute": 60, "shift": 1 / _SHIFT_HOURS}.get(period, 1),
            )


def read_hours(scene: Scene) -> None:
    for quantity in scene.open(None):
        if at(scene.terms, quantity.last + 1).has("per:day") and quantity.near("cue:hours", "word:filler"):
            quantity.label = "hours"
    for quantity in scene.open("minutes"):
        if _period(quantity) == "day":
            scene.claim(quantity, "hours_per_day", value=quantity.value / 60)
    for quantity in scene.open("hours", *_TIMES_OF_DAY):
        if _read_working_day(scene, quantity):
            continue
        if quantity.kind != "hours":
            quantity.role = "noise"
            continue
        period = _period(quantity)
        if period is None and quantity.before and quantity.before[0].has("qualifier:clock"):
            quantity.role = "noise"
        elif period in ("day", "shift") or (period is None and _is_a_working_day(scene, quantity)):
            shifts = _shift_count(scene, quantity, period)
            scene.claim(quantity, "hours_per_day", value=quantity.value * shifts)
    for quantity in scene.open("shifts"):
        if scene.claims.get("hours_per_day") and all(
            c.quantity.kind == "hours" for c in scene.claims["hours_per_day"]
        ):
            quantity.role = "hours_per_day"
        else:
            scene.claim(quantity, "hours_per_day", value=min(quantity.value * _SHIFT_HOURS, 24))


def _is_a_working_day(scene: Scene, quantity: Quantity) -> bool:
    """In a letter, hours with no "a day" may be a deadline or an outage: "a 36 hour window"."""
    if quantity.label == "hours" or len(scene.terms) <= _A_LETTER:
        return quantity.value <= 100
    following = at(scene.terms, quantity.last + 1)
    names_a_thing = (
        following.kind == "word" and quantity.unit_term is not None and quantity.unit_term.text == "hour"
    )
    return quantity.value <= 24 and not names_a_thing


def _read_working_day(scene: Scene, quantity: Quantity) -> bool:
    """From 6h to 22h, or 6 am to 10 pm."""
    end = quantity.next
    if not (end and end.kind in ("hours", *_TIMES_OF_DAY)):
        return False
    # "Starts at 7h and stops at 17h".
    both_at = end.first - quantity.last <= 5 and all(
        at(scene.terms, q.first - 1).has("qualifier:clock") for q in (quantity, end)
    )
    if end.joint != "to" and not both_at:
        return False
    on_the_clock = end.kind != "hours" or both_at or at(scene.terms, quantity.first - 1).text == "das"
    if not on_the_clock and (
        end.value - quantity.value <= _SHIFT_HOURS or any(term.has("per") for term in end.after[:1])
    ):
        return False
    start, stop = (
        q.value % 12 + 12 * (q.kind == "pm") if q.kind in ("am", "pm") else q.value for q in (quantity, end)
    )
    end.role = "hours_per_day"
    scene.claim(quantity, "hours_per_day", value=(stop - start) % 24 or 24)
    return True


def _shift_count(scene: Scene, hours: Quantity, period: str | None) -> float:
    """How many times these hours come in a day: "3 shifts of 8 h", "2 x 8 h", "two 12-hour shifts"."""
    earlier = hours.previous
    of_a_shift = period == "shift" or at(scene.terms, hours.last + 1).has("unit:shifts")
    count = float(at(scene.terms, hours.first - 1).value("number") or 1) if of_a_shift else 1
    if earlier and earlier.role is None and hours.first - earlier.last <= 3:
        linked = any(term.has("link:of", "link:times") for term in scene.between(earlier, hours))
        if (
            earlier.kind in ("shifts", None, "hours")
            and (linked or of_a_shift)
            and earlier.value * hours.value <= 24
        ):
            earlier.role, count = "hours_per_day", earlier.value
    elif of_a_shift and count == 1:
        count = next((shifts.value for shifts in scene.open("shifts")), 1)
    return count


def read_cylinders(scene: Scene) -> None:
    machine = scene.known("machine")
    pistons = (
        "reciprocating" in machines()[machine].traits if machine else any(t.machine for t in scene.terms)
    )
    engine = scene.known("driver") == "combustion_engine"
    if pistons and not engine and "cylinders" in scene.values:
        # "Single-cylinder", said in a word.
        scene.values["machine_cylinders"] = scene.values.pop("cylinders")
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
        in_line = quantity.kind is None and quantity.near("word:in_line", reach=1)
        if (
            engine
            and (in_line or (letter.text == "v" and quantity.role == "noise"))
            and quantity.value in _ENGINE_CYLINDERS
        ):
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
        return len(between) + 2 * sum(
            term.kind == "break" or term.has("link:drives", "link:at") for term in between
        )

    window = range(max(quantity.first - 12, 0), min(quantity.last + 6, len(scene.terms)))
    owners = [
        i
        for i in window
        if scene.terms[i].machine or scene.terms[i].has("set:driver=combustion_engine", "side:driver")
    ]
    return bool(owners) and scene.terms[min(owners, key=distance)].machine is not None


def read_service_factor(scene: Scene) -> None:
    stamped = scene.has("unit:electrical", "qualifier:nameplate", "unit:Hz") or any(
        t.text == "frame" for t in scene.terms
    )
    for quantity in scene.open("factor", None):
        named = quantity.following("cue:factor", reach=1) or any(
            t.has("cue:factor") and not t.used for t in quantity.before[:6]
        )
        if quantity.kind is None and not (named and quantity.value < 10):
            continue
        cue = quantity.take("cue:factor")
        by_itself = len(scene.quantities) == 1 and bool(scene.context.known)
        said_of_motor = any(
            term.text == "motor" or term.has("qualifier:nameplate") for term in quantity.before[:3]
        )
        abbreviated = cue is None or len(cue.text) <= 6
        motors_own = said_of_motor or (
            not by_itself and ((stamped and abbreviated) or quantity.value == 1.15)
        )
        if (
            quantity.value in _NAMEPLATE_FACTORS
            and motors_own
            and not (cue and cue.has("qualifier:of_coupling"))
        ):
            scene.claim(quantity, "motor_service_factor")
            scene.remarks.append(phrase("remark.motor_factor", factor=quantity.value))
        else:
            scene.claim(quantity, "service_factor")
