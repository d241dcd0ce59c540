"""A number in a message, with its unit and the words around it."""

from dataclasses import dataclass, field
from functools import cache
from itertools import takewhile

from bot.language.terms import Term
from units.numbers import Number
from units.registry import base_unit

__all__ = ["WINDOW", "Quantity", "kind_of_unit"]

# The kind of quantity that a unit or a cue stands for. A counted thing is its own kind.
_UNIT_KINDS = {
    "kW": "power",
    "N·m": "torque",
    "rpm": "speed",
    "mm": "length",
    "°C": "temperature",
    "kg·m²": "inertia",
}
# How many terms from a number a word can still describe it.
WINDOW = 12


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

    def take(self, *tags: str, reach: int = WINDOW) -> Term | None:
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
