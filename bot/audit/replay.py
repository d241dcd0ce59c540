"""Compares a recorded recommendation with what today's code and data give for the same duty."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from bot.conversation import ThreadState, recompute
from data.store.record import Record

__all__ = ["Difference", "compare", "replay"]

Json = Mapping[str, Any]

_OUTCOME = ("status", "size", "service_factor", "required_torque_nm")
_CHECK = ("status", "required", "limit", "unit")


class Difference(NamedTuple):
    what: str
    then: object
    now: object


def replay(record: Record) -> list[Difference]:
    return compare(record.reply["results"], recompute(ThreadState.from_json(record.state)))


def compare(then: Sequence[Json], now: Sequence[Json]) -> list[Difference]:
    """Verdicts and numbers count. Wording and order do not."""
    old, new = ({result["family"]: result for result in results} for results in (then, now))
    differences = []
    for family in old | new:
        before, after = old.get(family, {}), new.get(family, {})
        changed = list(_changes(family, _outcome(before), _outcome(after)))
        # Another size has other limits throughout, and listing them would bury the news.
        if (before.get("status"), before.get("size")) == (after.get("status"), after.get("size")):
            changed += _changes(family, _checks(before), _checks(after))
        differences += changed
    return differences


def _outcome(result: Json) -> Json:
    return {name: result.get(name) for name in _OUTCOME}


def _checks(result: Json) -> Json:
    facts: dict[str, object] = {}
    rejected = [(f"rejected {size['size']} ", size) for size in result.get("rejected", ())]
    for prefix, size in [("", result), *rejected]:
        seen: Counter[str] = Counter()
        for check in size.get("checks", ()):
            name = f"{prefix}{check['name']}"
            seen[name] += 1
            repeat = f" #{seen[name]}" if seen[name] > 1 else ""
            facts |= {f"{name}{repeat} {part}": check.get(part) for part in _CHECK}
    return facts


def _changes(family: str, then: Json, now: Json) -> Iterator[Difference]:
    for name in {**then, **now}:
        before, after = then.get(name), now.get(name)
        if isinstance(before, int | float) and isinstance(after, int | float):
            # Another platform may round the last bit differently.
            if math.isclose(before, after, rel_tol=1e-9):
                continue
        elif before == after:
            continue
        yield Difference(f"{family} {name}", before, after)
