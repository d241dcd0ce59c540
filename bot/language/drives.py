"""Several drives in one message: where each begins, and which of a thread's drives a follow-up names."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from string import ascii_lowercase
from typing import NamedTuple

from bot.language.lexicon.machine_names import is_named
from bot.language.proposal import REMARK
from bot.language.resolve.values import SAME_WITHIN
from bot.language.scene import Scene
from bot.language.text.numerals import at
from bot.language.text.quantity import Quantity
from bot.language.text.terms import Term
from bot.language.text.tokens import ITEM, LINE, PARAGRAPH
from bot.statement import Context

__all__ = ["MOST_DRIVES", "Named", "Split", "named_drive", "other_drives_in", "split_drives"]

_SENTENCE, _CLAUSE = 0, -1
MOST_DRIVES = 12


class Split(NamedTuple):
    # Each drive's terms, and those that hold for all of them.
    drives: list[Sequence[Term]]
    shared: list[Term]
    # The drives are the items of a list or the rows of a table.
    listed: bool
    by_lines: bool
    # How many the words before them announce, as "three pumps" does.
    announced: int | None


def split_drives(scene: Scene) -> Split | None:
    """A proposal to cut the message between its powers. Whether each piece is a drive is for the reader to see."""
    if split := _list_of_powers(scene):
        return split
    loads = _loads(scene)
    if (
        len(loads) == 2
        and (
            scene.has("word:two_speed")
            or (scene.has("word:either") and sum(bool(t.machine) for t in scene.between(*loads)) == 0)
        )
        and not any(t.rank > LINE for t in scene.between(*loads))
    ):
        return None
    if len(loads) < 2 or not all(
        cuts := [_cut(scene, one, other, loads[0]) for one, other in pairwise(loads)]
    ):
        return None
    terms, breaks = scene.terms, [cut for cut in cuts if cut]
    rank = min(map(_rank, breaks))
    # The first drive begins, and the last ends, at a break as strong as those between the drives.
    opening = [
        t.index for t in terms[: loads[0].first] if _rank(t) >= rank or (rank < LINE and t.text == ":")
    ]
    first = opening[-1] if opening else 0
    if (
        rank < ITEM
        and _announced(terms[:first]) is None
        and any(term.machine for term in terms[:first])
        and not any(t.machine for t in terms[first : breaks[0].index])
    ):
        first = 0
    ending = (
        t
        for t in terms[loads[-1].last :]
        if _rank(t) >= max(min(rank, PARAGRAPH), LINE) or _is_of_all(scene, t)
    )
    bounds = [first, *(cut.index for cut in breaks), next((t.index for t in ending), len(terms))]
    drives = [terms[start:end] for start, end in pairwise(bounds)]
    return Split(
        drives,
        [*terms[: bounds[0]], *terms[bounds[-1] :]],
        rank == ITEM,
        rank >= LINE,
        _announced(terms[: loads[0].first]),
    )


def _list_of_powers(scene: Scene) -> Split | None:
    """Reads "three pumps, all 1480 rpm: 22, 37 and 55 kW"."""
    last = next((q for q in reversed(scene.quantities) if q.kind == "power" and q.unit_term), None)
    if not (last and last.unit_term and last.joint == "and"):
        return None
    # With "each", every power that has its own unit is a drive.
    listed = [last, *takewhile(lambda q: q.unit in (None, last.unit), _earlier_in_list(last))]
    each = (
        max(len(listed), sum(q.unit == last.unit for q in scene.quantities))
        if scene.has("word:all_drives")
        else 0
    )
    count, powers = _announced(scene.terms[: last.first]) or each * (each > 2), [last]
    while (
        len(powers) < min(count, MOST_DRIVES)
        and powers[0].joint in ("and", ",")
        and (earlier := powers[0].previous)
    ):
        powers.insert(0, earlier)
    if len(powers) != count or any(q.unit not in (None, last.unit) for q in powers):
        return None
    drives: list[Sequence[Term]] = [
        list(dict.fromkeys((scene.terms[q.first], last.unit_term))) for q in powers
    ]
    shared = [*scene.terms[: powers[0].first], *scene.terms[last.last + 1 :]]
    return Split(drives, shared, listed=True, by_lines=False, announced=count)


def _earlier_in_list(quantity: Quantity) -> Iterator[Quantity]:
    while quantity.joint in ("and", ",") and quantity.previous:
        quantity = quantity.previous
        yield quantity


def _announced(terms: Sequence[Term]) -> int | None:
    for count, noun in pairwise(terms):
        number = count.value("number") or count.text
        if (
            number.isdigit()
            and number != "1"
            and (noun.machine or noun.has("word:several_drives", "word:jobs"))
        ):
            return int(number)
    return None


def _loads(scene: Scene) -> list[Quantity]:
    """The powers and running torques, less those that repeat, correct or qualify the one before."""
    loads: list[Quantity] = []
    partings = [t.index for t in scene.terms if t.machine or t.rank > LINE or t.has("unit:rpm")]
    for quantity in (
        q
        for q in scene.quantities
        if scene.roles.get(q) in ("power_kw", "torque_nm", "apparent_kva")
        or (q.kind == "torque" and scene.roles.get(q) == REMARK)
    ):
        earlier = loads[-1] if loads else None
        repeats = (
            earlier
            and quantity.first - earlier.last <= 4
            and earlier.unit != quantity.unit
            and math.isclose(earlier.in_base_unit, quantity.in_base_unit, rel_tol=SAME_WITHIN)
        )
        apart = not earlier or bisect_right(partings, earlier.last) < bisect_left(partings, quantity.first)
        if earlier and (
            scene.terms[earlier.first].depth != scene.terms[quantity.first].depth
            or quantity.joint == "instead"
        ):
            continue
        # A plate gives its torque after its power and speed.
        is_its_torque = (
            earlier
            and quantity.kind != earlier.kind
            and not any(t.machine or t.rank > LINE for t in scene.between(earlier, quantity)[:40])
        )
        apart = apart or any(t.has("word:other") for t in quantity.before[:2])
        if (
            apart
            and not repeats
            and not is_its_torque
            and not quantity.near("qualifier:absorbed", "qualifier:former")
        ):
            loads.append(quantity)
    return loads


def _rank(term: Term) -> int:
    if term.text == "\n":
        return term.rank
    is_clause = term.text in (",", "/", "|") or term.has("link:and", "word:and_a")
    return _SENTENCE if term.text in (".", ";", "!", "?") else _CLAUSE if is_clause else _CLAUSE - 1


def _is_of_all(scene: Scene, term: Term) -> bool:
    return term.kind == "break" and at(scene.terms, term.index + 1).has("word:all_drives")


def _cut(scene: Scene, one: Quantity, other: Quantity, first: Quantity) -> Term | None:
    """The strongest break between two powers. Of equal ones, that which gives the second drive the first's order."""
    between = scene.between(one, other)
    rank = max(map(_rank, between), default=_CLAUSE - 1)
    if rank < _CLAUSE or (
        rank < ITEM and any(term.has("word:correction", "word:instead") for term in between[-6:])
    ):
        return None
    breaks = [term for term in between if _rank(term) == rank]
    machine_leads = any(term.machine for term in scene.terms[max(first.first - 12, 0) : first.first])
    named = [t.index for t in between if t.machine and not at(scene.terms, t.index + 1).has("cue:shaft")]
    # Of two machines between the powers, the second is the next drive's.
    machine_leads = machine_leads or (
        len(named) > 1 and scene.terms[named[0]].machine != scene.terms[named[-1]].machine and rank == _CLAUSE
    )
    before_machine = [term for term in breaks if named and term.index < named[-1]] if machine_leads else []
    return (before_machine or breaks)[-1]


class Named(NamedTuple):
    place: int
    # The words that name it, which say nothing else.
    words: Sequence[Term] = ()


def named_drive(scene: Scene, drives: Sequence[Context]) -> Named | None:
    """Reads "item 2", "2:", "the second", "the crusher", "the output side" and "the 55 kW one"."""
    # In "drop the fan, just do the pump" the drive that is meant follows "just".
    only = scene.tagged("scope:only")
    return (only and _named_from(scene, drives, only[-1].index)) or _named_from(scene, drives, 0)


def _named_from(scene: Scene, drives: Sequence[Context], start: int) -> Named | None:
    terms, numbers = scene.terms, (q for q in scene.quantities if q.first >= start and not q.unit)
    for quantity in (q for q in numbers if q.value in range(1, len(drives) + 1)):
        label, after = at(terms, quantity.first - 1), at(terms, quantity.last + 1)
        if (
            label.has("word:item")
            or label.text == "#"
            or (quantity.first == 0 and after.text in (":", "-", ")"))
        ):
            return Named(int(quantity.value) - 1, terms[max(quantity.first - 1, 0) : quantity.last + 1])
    for letter, mark in pairwise(terms[start:]):
        if (
            mark.text == ")"
            and mark.glued
            and len(letter.text) == 1
            and letter.text in ascii_lowercase[: len(drives)]
        ):
            return Named(ascii_lowercase.index(letter.text), [letter, mark])
    for term in scene.tagged("ordinal"):
        if (place := int(term.value("ordinal") or 0)) <= len(drives):
            return Named((place or len(drives)) - 1, [term])

    def only(matches: Sequence[bool]) -> int | None:
        return matches.index(True) if sum(matches) == 1 else None

    def holds(drive: Context, field: str) -> object:
        return drive.known[field].value if field in drive.known else None

    for name in (term.machine.id for term in terms[start:] if term.machine):
        machines = [str(holds(drive, "machine") or next(iter(drive.options), [""])[0]) for drive in drives]
        if (found := only([is_named(machine, name) for machine in machines])) is not None:
            return Named(found)
    for quantity in (q for q in scene.quantities if q.first >= start and not (q.unit or q.label)):
        powers = [drive.known["power_kw"].written if "power_kw" in drive.known else None for drive in drives]
        if start and (found := only([power == quantity.value for power in powers])) is not None:
            return Named(found)
    for field in scene.values.keys() & {"gearbox_output", "power_kw"}:
        if (
            found := only([holds(drive, field) == scene.values[field].value for drive in drives])
        ) is not None:
            return Named(found)
    return None


def other_drives_in(scene: Scene, drives: Sequence[Context], place: int) -> list[Term]:
    """In "skip the crusher, just the screen" the crusher is no new machine for the screen's drive."""
    machines = [str(drive.known["machine"].value) if "machine" in drive.known else "" for drive in drives]
    others = [machine for other, machine in enumerate(machines) if other != place]
    return [
        term
        for term in scene.terms
        if term.machine
        and not is_named(machines[place], term.machine.id)
        and any(
            is_named(machine, term.machine.id)
            or _head(machine) == _head(term.machine.id) != _head(machines[place])
            for machine in others
        )
    ]


def _head(machine: str) -> str:
    return machine.rpartition("_")[2]
