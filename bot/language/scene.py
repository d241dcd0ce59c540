"""A message in the middle of being read: its terms and quantities, and what has been made of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from bot.language.lexicon import word_lists
from bot.language.quantity import Quantity
from bot.language.reading import Context, Doubt, Stated
from bot.language.terms import Term
from core.phrase import Phrase, phrase
from units.numbers import Number
from units.registry import UNITS, base_unit, convert
from units.show import Fixed

__all__ = ["Claim", "Scene"]

# What "1.750" can be, by kind and in the base unit. This only picks between two readings; limits are elsewhere.
_PLAUSIBLE = {"power": (0.05, 15000), "speed": (20, 40000), "torque": (0.5, 1e6), "inertia": (0.0001, 5000)}
_PLAUSIBLE_SHAFT_MM, _PLAUSIBLE_SPAN_MM = (3, 600), (20, 10000)


class Claim(NamedTuple):
    stated: Stated
    quantity: Quantity

    @property
    def value(self) -> float:
        return float(self.stated.value)


class Scene:
    def __init__(
        self,
        typed: str,
        terms: Sequence[Term],
        quantities: Sequence[Quantity],
        context: Context,
        language: str | None,
    ) -> None:
        self.typed, self.terms, self.quantities, self.context, self.language = (
            typed,
            terms,
            quantities,
            context,
            language,
        )
        self.tags = frozenset(tag for term in terms for tag in term.tags)
        self.unknown_words = [term for term in terms if term.kind == "word" and len(term.text) > 1]
        self.claims: dict[str, list[Claim]] = defaultdict(list)
        self.values: dict[str, Stated] = {}
        self.spacers: list[str] = []
        self.forgotten: list[str] = []
        self.doubts: list[Doubt] = []
        self.remarks: list[Phrase] = []
        self.unread: list[str] = []

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def known(self, field: str) -> Any:
        """From this message, or else from the thread."""
        stated = self.values.get(field) or self.context.known.get(field)
        return stated.value if stated else None

    def open(self, *kinds: str | None) -> Iterator[Quantity]:
        """The quantities of these kinds that have no role yet."""
        return (q for q in self.quantities if q.role is None and q.number and q.kind in kinds)

    def text_of(self, part: Quantity | Term) -> str:
        first, last = (
            (part, part) if isinstance(part, Term) else (self.terms[part.first], self.terms[part.last])
        )
        return self.typed[first.start : last.end]

    def between(self, first: Quantity, second: Quantity) -> Sequence[Term]:
        return self.terms[first.last + 1 : second.first]

    def claim(
        self, quantity: Quantity, field: str, unit: str | None = None, value: float | None = None
    ) -> None:
        """Gives the quantity its role. `unit` stands in for one that was not written."""
        quantity.role = field
        if value is not None:
            self.claims[field].append(Claim(Stated(value), quantity))
            return
        assert quantity.number
        unit = unit or quantity.unit
        options = [
            stated_in(written, unit) for written in self._readings(quantity, quantity.number, field, unit)
        ]
        if len(options) == 1:
            self.claims[field].append(Claim(options[0], quantity))
        else:
            self.doubts.append(Doubt(field, "ambiguous_number", self.text_of(quantity), tuple(options)))

    def _readings(self, quantity: Quantity, number: Number, field: str, unit: str | None) -> list[float]:
        """What is physically plausible, then how the message writes its other numbers, then its language."""
        if number.grouped is None:
            return [number.value]
        is_length = _PLAUSIBLE_SPAN_MM if field == "shaft_gap_mm" else _PLAUSIBLE_SHAFT_MM
        low, high = (
            is_length
            if field.endswith(("shaft_mm", "gap_mm"))
            else _PLAUSIBLE.get(quantity.kind or "", (0, 100))
        )
        both = [number.value, number.grouped]
        plausible = [written for written in both if low <= abs(float(stated_in(written, unit).value)) <= high]
        if len(plausible) < 2:
            return plausible or both[:1]
        mark = self._decimal_mark()
        # Nobody writes 1.500 for one and a half, so that reading is never taken unasked.
        round_number = number.grouped % 100 == 0
        if number.grouped % 1000 == 0 or (mark and mark != number.mark):
            chosen = number.grouped
        elif mark and not round_number:
            chosen = number.value
        else:
            return both
        self.remarks.append(
            phrase("remark.read_as", typed=self.text_of(quantity), value=Fixed(chosen, 3, trimmed=True))
        )
        return [chosen]

    def _decimal_mark(self) -> str | None:
        marks = {
            q.number.mark for q in self.quantities if q.number and q.number.mark and q.number.grouped is None
        }
        if len(marks) == 1:
            return marks.pop()
        language = self.language or self.context.language
        return (
            {"point": ".", "comma": ","}[next(iter(word_lists()[language]["decimal_mark"]))]
            if language
            else None
        )


def stated_in(written: float, unit: str | None) -> Stated:
    if unit not in UNITS:
        return Stated(written)
    return Stated(convert(written, unit, base_unit(unit)), written, unit)
