"""Step 3b: each number gets its unit, its tie to the number before it, and the words around it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import takewhile

from bot.language.numerals import Numeral, at, find_numerals
from bot.language.terms import Term
from units.numbers import Number
from units.registry import base_unit

__all__ = ["Quantity", "find_quantities"]

# The kind of quantity that a unit or a cue stands for. A counted thing is its own kind.
_UNIT_KINDS = {
    "kW": "power",
    "N·m": "torque",
    "rpm": "speed",
    "mm": "length",
    "°C": "temperature",
    "kg·m²": "inertia",
}
_CUE_KINDS = dict.fromkeys(
    ("shaft", "shafts", "diameter", "length", "gap", "spacer", "parallel", "axial", "misalignment"), "length"
) | {"angular": "°"}
_BETWEEN_LABEL_AND_NUMBER = frozenset((":", "=", ")", "]", "-", "..", "...", "*", "~", "≈", ">", "<"))
_WINDOW = 12


@dataclass(slots=True, eq=False)
class Quantity:
    number: Number | None
    first: int
    last: int
    unit: str | None = None
    unit_term: Term | None = None
    # The kind that the nearest label gives it.
    label: str | None = None
    # How it is tied to `previous`: and, or, to, times, correction, instead, or one of / ( : , and a space.
    joint: str | None = None
    previous: "Quantity | None" = None
    next: "Quantity | None" = None
    # The terms of its clause, nearest first, as far as the neighbouring numbers.
    before: list[Term] = field(default_factory=list)
    after: list[Term] = field(default_factory=list)
    # Whether `after` runs up to the next number, which may then own those words.
    shares_after: bool = False
    # What it turned out to be; "noise" for what is no part of a duty.
    role: str | None = None

    @property
    def kind(self) -> str | None:
        return kind_of_unit(self.unit) if self.unit else self.label

    @property
    def value(self) -> float:
        return self.number.value if self.number else 0

    @property
    def tied_to(self) -> "Quantity | None":
        return self.previous if self.joint else None

    def near(self, *tags: str, reach: int = 3) -> Term | None:
        """The nearest term with one of these tags, before or after, without claiming it."""
        return next((term for term in (*self.before[:reach], *self.after[:reach]) if term.has(*tags)), None)

    def take(self, *tags: str, reach: int = _WINDOW) -> Term | None:
        """Claims the nearest free term with one of these tags, before it or else after it."""
        found = next((term for term in self.before[:reach] if term.has(*tags) and not term.used), None)
        found = found or self.following(*tags, reach=min(reach, 4))
        if found:
            found.used = True
        return found

    def following(self, *tags: str, reach: int = 4) -> Term | None:
        """A free term with one of these tags after it, unless the next number needs it as its label."""
        found = next((term for term in self.after[:reach] if term.has(*tags) and not term.used), None)
        rival = self.next if self.shares_after else None
        if found and rival and not found.has("qualifier:postfix"):
            alike = kind_of_unit(rival.unit) == self.kind if rival.unit else True
            leads_to_it = found in takewhile(lambda term: term.kind != "word", rival.before[:5])
            # In "5 in DBSE shafts 2 and 3" the next number has a label of its own.
            has_own = (
                found.has("cue:gap")
                and rival.before[1:2] == [found]
                and rival.before[0].has("cue:shaft", "cue:shafts")
            )
            if alike and leads_to_it and not has_own and not any(term.has(*tags) for term in rival.after[:2]):
                return None
        return found


@cache
def kind_of_unit(unit: str) -> str:
    return _UNIT_KINDS.get(base_unit(unit), unit)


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
        _read_unit(quantity, terms, floor, ends, typed)
        _add_half(quantity, terms)
        if _is_code(numeral, quantity, terms):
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


def _label(terms: Sequence[Term], index: int, floor: int) -> tuple[Term | None, bool]:
    """The term that stands as a label before a number, and whether a colon or an equals sign follows it."""
    marked = False
    for position in range(index - 1, max(floor, index - 7), -1):
        term = terms[position]
        if term.text in _BETWEEN_LABEL_AND_NUMBER or (
            term.text == "\n" and at(terms, position - 1).text == ":"
        ):
            marked |= term.text in ":=)]"
        elif (
            term.has("per", "qualifier:min", "qualifier:max", "qualifier:rated")
            and not term.has("cue", "unit")
        ) or (term.has("link:of", "word:filler") and not term.has("cue", "unit", "symbol")):
            continue
        else:
            return (_label_in_line(terms, position, floor) if marked else term), marked
    return None, False


def _label_in_line(terms: Sequence[Term], position: int, floor: int) -> Term:
    """Before a colon the label can be a whole phrase: "service factor asked for this drive: 2"."""
    if terms[position].has("cue", "unit", "symbol", "side"):
        return terms[position]
    line = takewhile(
        lambda term: term.kind != "break", reversed(terms[max(floor + 1, position - 8) : position])
    )
    return next((term for term in line if term.has("cue") and not term.has("cue:noise")), terms[position])


def _read_unit(
    quantity: Quantity, terms: Sequence[Term], floor: int, ends: dict[int, int], typed: str
) -> None:
    label, marked = _label(terms, quantity.first, floor)
    if label and label.has("intent", "topic") and (marked or label.has("cue")):
        # "Capacity: 2400 gpm" asks for nothing.
        label.tags -= {tag for tag in label.tags if tag.startswith(("intent:max", "topic"))}
    if label and marked and (symbol := label.value("symbol")):
        label.tags |= {"cue", f"cue:{symbol}"}
    cue = min(label.values("cue"), key=lambda name: name == "noise", default=None) if label else None
    prefix = label.value("unit") if label and not cue and (marked or not label.has("weak")) else None
    if label and label.has("unit:noise", "unit:%", "unit:times") and not marked:
        prefix = None
    quantity.label = kind_of_unit(prefix) if prefix else _CUE_KINDS.get(cue or "", cue)

    if quantity.unit:
        return
    position = quantity.last + 1
    position += _stands_before_unit(terms, position)
    suffix = at(terms, position)
    unit = suffix.value("unit")
    if unit and _is_unit_here(suffix, quantity, terms, position, typed):
        labels_next = not suffix.glued and _labels_a_number(terms, position, ends)
        labelled_otherwise = quantity.label not in (None, kind_of_unit(unit))
        # In "service factor 1.5 min." the last word is no unit.
        is_a_word = labelled_otherwise and suffix.has("qualifier:min") and quantity.label != "starts"
        # "3~ 50 Hz", and the second number of "AMPS 96/48 RPM 1775".
        sign, earlier = at(terms, quantity.first - 1).text, quantity.previous
        labelled_pair = (
            sign == "/"
            and earlier
            and earlier.unit_term
            and earlier.unit_term.end <= terms[earlier.first].start
        )
        is_taken = sign == "~" or labelled_pair
        if not (is_a_word or (labels_next and (prefix or labelled_otherwise or is_taken))):
            quantity.unit, quantity.unit_term, quantity.last = unit, suffix, position
            return
    if prefix and label:
        quantity.unit, quantity.unit_term, label.used = prefix, label, True


def _stands_before_unit(terms: Sequence[Term], position: int) -> bool:
    """The sign in "4-pole", "*30* kW" and "30 (kW)"."""
    sign = at(terms, position)
    if sign.text == "-":
        return sign.glued and at(terms, position + 1).glued
    return sign.text == "*" or (sign.text == "(" and at(terms, position + 2).text == ")")


def _labels_a_number(terms: Sequence[Term], position: int, ends: dict[int, int]) -> bool:
    """On a nameplate, "HP 50 RPM 1780" ends in a number; "50 HP 1780 RPM" ends in a unit."""
    for _ in range(_WINDOW):
        has_twin = at(terms, position + 1).text == "(" and at(terms, position + 2).has("unit")
        if has_twin or at(terms, position + 1).text in (":", "="):
            return True
        if position + 1 not in ends:
            return False
        position = ends[position + 1] + 1
        while at(terms, position).text in ("/", "-") and position + 1 in ends:
            position = ends[position + 1] + 1
        if not at(terms, position).has("unit") or at(terms, position).has("weak"):
            return not at(terms, position).glued or at(terms, position).kind == "break"
        if at(terms, position).glued:
            return False
    return True


def _is_unit_here(term: Term, quantity: Quantity, terms: Sequence[Term], position: int, typed: str) -> bool:
    """A weak unit is also a word or a letter: 2 in, but "1750 in a fan"; 14 A, but "350 a 440"."""
    following = at(terms, position + 1)
    if not term.has("weak"):
        return True
    if term.has("link:times"):
        return following.kind != "digits" and not following.has("cue:diameter")
    if (following.kind == "digits" and following.glued) or (
        at(terms, position - 1).text == "-" and not term.has("unit:in", "unit:poles")
    ):
        # 6314-C3.
        return False
    if term.glued or term.has("unit:°"):
        return True
    if term.has("unit:in"):
        return abs(quantity.value) < 40 and not following.has("word:linking")
    if term.has("link:to", "word:linking"):
        is_range = following.kind == "digits" and at(terms, quantity.first - 1).has("link:from", "cue")
        return typed[term.start].isupper() and not is_range
    if term.has("unit:°C", "unit:°F"):
        return not (following.text == "/" and following.glued)
    return term.has("unit:m") or not (following.text == "=" or (following.text == "/" and following.glued))


def _is_code(numeral: Numeral, quantity: Quantity, terms: Sequence[Term]) -> bool:
    """IP55, P-101, 6205-2RS, 32-P-118: digits stuck to letters that are no label."""
    dash, middle, second_dash, tail = (at(terms, numeral.last + step) for step in range(1, 5))
    if dash.text == second_dash.text == "-" and tail.kind == "digits" and middle.text.isalpha():
        if all(term.glued for term in (dash, middle, second_dash, tail)) and len(middle.text) <= 3:
            return not (quantity.unit_term and not quantity.unit_term.has("weak", "unit:hours"))
    if (
        quantity.unit_term
        and quantity.last > numeral.last
        and not quantity.unit_term.has("weak", "unit:hours")
    ):
        return False
    if not terms[numeral.first].glued:
        return False
    before = at(terms, numeral.first - 1)
    hyphenated = before.text == "-" and before.glued
    letters = at(terms, numeral.first - 2) if hyphenated else before
    if quantity.previous and quantity.previous.last >= numeral.first - 2 and letters.used:
        return quantity.previous.role == "noise"
    if letters.kind not in ("word", "phrase") or not letters.text[-1].isalpha():
        return False
    if letters.has("link:times", "qualifier", "per") and not letters.has("cue:noise"):
        return False
    is_label = letters.has("cue") or (letters.has("unit") and not letters.has("weak"))
    return not is_label or letters.has("cue:noise") or (hyphenated and len(letters.text) <= 2)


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
    for index in range(quantity.first - 1, max(floor, quantity.first - 2 * _WINDOW), -1):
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
    for index in range(quantity.last + 1, min(ceiling, quantity.last + _WINDOW)):
        term = terms[index]
        if term.kind == "break" or term.has("link:and") or (term.text == "-" and not term.glued):
            return
        if _tells(term):
            quantity.after.append(term)
    quantity.shares_after = quantity.next is not None and ceiling <= quantity.last + _WINDOW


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
