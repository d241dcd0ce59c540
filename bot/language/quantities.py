"""Step 3b: each number gets its unit, its tie to the number before it, and the words around it."""

from collections.abc import Sequence

from bot.language.labels import is_code, read_unit
from bot.language.numerals import at, find_numerals
from bot.language.quantity import WINDOW, Quantity, kind_of_unit
from bot.language.terms import Term
from units.numbers import Number

__all__ = ["find_quantities"]


def find_quantities(terms: Sequence[Term], typed: str) -> list[Quantity]:
    numerals = list(find_numerals(terms, typed))
    ends = {numeral.first: numeral.last for numeral in numerals}
    quantities: list[Quantity] = []
    for numeral in numerals:
        if quantities and numeral.first <= quantities[-1].last:
            continue
        quantity = Quantity(numeral.number, numeral.first, numeral.last, numeral.unit)
        quantity.previous = quantities[-1] if quantities else None
        floor = quantity.previous.last if quantity.previous else -1
        read_unit(quantity, terms, floor, ends, typed)
        _add_half(quantity, terms)
        if is_code(numeral, quantity, terms):
            quantity.role = "noise"
        if quantity.previous:
            quantity.previous.next = quantity
            quantity.joint = _joint(terms[floor + 1 : quantity.first])
            if quantity.joint == "and" and at(terms, quantity.previous.first - 1).has("link:between"):
                quantity.joint = "to"
            if quantity.joint in ("(", "/") and not quantity.previous.unit:
                _two_units(quantity.previous, quantity, terms)
        for term in terms[numeral.first : quantity.last + 1]:
            term.used = True
        quantities.append(quantity)
    for quantity in quantities:
        _gather_words(quantity, terms)
    _share_units(quantities, terms)
    return quantities


def _add_half(quantity: Quantity, terms: Sequence[Term]) -> None:
    """A half may follow the unit: "7 cv e meio"."""
    link, half, after = (at(terms, quantity.last + step) for step in (1, 2, 3))
    if (
        quantity.number
        and quantity.unit
        and link.has("link:and")
        and half.has("number:0.5")
        and not after.has("unit")
    ):
        quantity.number, quantity.last = Number(quantity.value + 0.5), quantity.last + 2


def _joint(between: Sequence[Term]) -> str | None:
    if len(between) > 5:
        return None
    if any(term.has("word:correction") for term in between):
        idle = all(term.kind in ("break", "sign") or term.has("word") for term in between)
        return "correction" if idle else None
    # Ø38 and Ø30; 2 1/2 or about 3.
    words = [
        term
        for term in between
        if not term.has("cue:diameter") and (term.has("link") or not term.has("word:filler"))
    ]
    if len(words) == 2 and words[0].text == ",":
        words = words[1:]
    if len(words) != 1:
        return None if words else " "
    (word,) = words
    if word.has("word:instead"):
        return "instead"
    link = next((name for name in ("to", "and", "or", "times") if word.has(f"link:{name}")), None)
    return link or {"-": "to", "/": "/", "(": "(", ":": ":", ",": ",", ";": ","}.get(word.text)


def _gather_words(quantity: Quantity, terms: Sequence[Term]) -> None:
    floor = quantity.previous.last if quantity.previous else -1
    for index in range(quantity.first - 1, max(floor, quantity.first - 2 * WINDOW), -1):
        term = terms[index]
        # A label may stand on the line above its number, after a colon.
        if term.kind == "break" and not (
            term.text == "\n" and at(terms, index - 1).text == ":" and not quantity.before
        ):
            if not (term.text == "," and quantity.unit_term in quantity.before[-1:]):
                break
        elif _tells(term):
            quantity.before.append(term)
    ceiling = quantity.next.first if quantity.next else len(terms)
    for index in range(quantity.last + 1, min(ceiling, quantity.last + WINDOW)):
        term = terms[index]
        if term.kind == "break" or term.has("link:and") or (term.text == "-" and not term.glued):
            return
        if _tells(term):
            quantity.after.append(term)
    quantity.shares_after = quantity.next is not None and ceiling <= quantity.last + WINDOW


def _tells(term: Term) -> bool:
    return (
        term.kind != "sign"
        and term.tags != {"word", "word:filler"}
        and term.tags != {"word", "word:filler", "word:linking"}
    )


def _share_units(quantities: Sequence[Quantity], terms: Sequence[Term]) -> None:
    """One unit serves a list: "350 to 440 rpm", "10 cv, sorry, 15"."""
    for quantity in reversed(quantities):
        first = quantity.tied_to
        if (
            first
            and not first.unit
            and quantity.unit
            and first.role is None
            and _is_one_list(first, quantity)
        ):
            first.unit, first.unit_term = quantity.unit, quantity.unit_term
    for quantity in quantities:
        first = quantity.tied_to
        if first and not quantity.unit and not quantity.label:
            prefixed = first.unit_term is not None and first.unit_term.start < terms[first.first].start
            if quantity.joint in ("correction", "instead") or (prefixed and quantity.joint in ("/", "to")):
                quantity.unit, quantity.label = first.unit, first.label
            if first.unit and prefixed and quantity.joint in ("(", "/"):
                _two_labels(first, quantity)


def _two_units(first: Quantity, second: Quantity, terms: Sequence[Term]) -> None:
    """5,5(7,5) kW(cv)."""
    position = second.last + (0 if second.unit else 1 + (at(terms, second.last + 1).text == ")"))
    one, sign, other = at(terms, position), at(terms, position + 1), at(terms, position + 2)
    units = one.value("unit"), other.value("unit")
    if units[0] and units[1] and sign.text in ("(", "/") and kind_of_unit(units[0]) == kind_of_unit(units[1]):
        first.unit, second.unit, second.last = units[0], units[1], position + 2


def _two_labels(first: Quantity, second: Quantity) -> None:
    """kW(cv) 5,5(7,5)."""
    units = [
        unit for term in first.before[:3] if (unit := term.value("unit")) and kind_of_unit(unit) == first.kind
    ]
    if len(units) > 1:
        first.unit, second.unit = units[-1], units[0]


def _is_one_list(first: Quantity, second: Quantity) -> bool:
    kind = second.kind
    if second.joint in (" ", ",", ":"):
        return kind == "length" and first.label == "length" and second.joint != ":" and not second.after[:1]
    if kind in ("noise", "electrical"):
        return first.label in (None, "noise", kind) and second.joint != "and"
    if first.label not in (None, kind) and not (first.label in ("temperature", "length") and kind == "°"):
        return False
    if second.joint == "times":
        return kind == "length"
    if kind in ("power", "torque", "hours", "starts", "cylinders", "poles", "shifts", "Hz"):
        return (
            second.joint in ("correction", "instead") or second.value / 8 <= first.value <= second.value * 3
        )
    return True
