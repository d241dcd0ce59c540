"""Times a warm calculation sheet: `python -m benchmarks.sheet`."""

import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path

from bot.conversation import ThreadState
from bot.desk import Desk, Origin, Record
from bot.replies.sheet import render_sheet

__all__ = ["main"]

_TARGET_S = 0.5
_RUNS = 20
# Every run gets a record with numbers of its own, so that no cache can flatter it.
_DUTIES = {
    "six candidates": "{power} cv 1750 rpm centrifugal fan 18h 16 starts",
    "Portuguese, with shafts": "bomba centrífuga {power} cv 1770 rpm 24h eixos 55 e 42 mm",
    "every size rejected": "{power}000 kW 9000 rpm crusher",
}


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Desk.open(f"sqlite:///{Path(folder) / 'a.db'}")) as desk,
    ):
        print(f"{'first sheet':<26}{_seconds(_record(desk, '5 kW 1450 rpm centrifugal fan')):.3f} s")
        slowest = 0.0
        for name, duty in _DUTIES.items():
            times = [_seconds(_record(desk, duty.format(power=10 + run))) for run in range(_RUNS)]
            print(f"{name:<26}{statistics.median(times):.3f} s median, {max(times):.3f} s slowest of {_RUNS}")
            slowest = max(slowest, *times)
    met = slowest < _TARGET_S
    print(f"Slowest warm sheet {slowest:.3f} s, target under {_TARGET_S} s: {'met' if met else 'MISSED'}")


def _record(desk: Desk, message: str) -> Record:
    reply = desk.answer(ThreadState(), message, Origin("benchmark", "benchmark")).reply
    assert reply.record
    return desk.record(reply.record)


def _seconds(record: Record) -> float:
    start = time.perf_counter()
    render_sheet(record)
    return time.perf_counter() - start


if __name__ == "__main__":
    main()
