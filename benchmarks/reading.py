"""Reading time against length, up to the limit of 4000 characters, on text chosen to be awkward."""

import timeit

from bot.conversation import ThreadState
from bot.language.reader import read

_SHORT, _LONG = 500, 4000
# Linear growth is 8 and quadratic 64.
_MOST_GROWTH = 12
_PATTERNS = {
    "digits": "1",
    "digits and points": "1.",
    "digits and commas": "1,000,",
    "spaced digits": "1 ",
    "fractions": "1-1/2/",
    "separators": ",.;:-/ ",
    "number words": "twenty one ",
    "powers": "7.5 kW ",
    "speed ranges": "300 to 1750 rpm ",
    "shafts": "motor shaft 42 mm, ",
    "starts and hours": "2 x 8 h 10 starts/",
    "inertias": "GD2 5 kgm2 ",
    "machines": "centrifugal pump fan ",
    "sizes": "F90 HRC 150 1070T10 ",
    "drives": "1) 30 kW 1480 rpm gear pump\n",
    "a table": "kW\trpm\tshaft\n30\t1480\t55\n",
    "quoted mail": "From: a\nSent: b\n> 5 kW\nRegards\n",
    "gearbox sides": "coupling between gearbox and drum, motor to reducer ",
    "places": "the one on the drum side coupling o do motor ",
    "loose numbers": "gearbox 1450 to 58 at -20 ",
    "unknown words": "qwerty asdfgh ",
    "an e-mail": "Dear all, we need a coupling for the 30 kW 1480 rpm gear pump, tag P-101, shafts 55 and 42 mm. ",
}


def _milliseconds(pattern: str, length: int) -> float:
    text, context = (pattern * length)[:length], ThreadState().context()
    return min(timeit.repeat(lambda: read(text, context), number=1, repeat=7)) * 1000


def main() -> None:
    worst = 0.0
    for name, pattern in _PATTERNS.items():
        short, long = _milliseconds(pattern, _SHORT), _milliseconds(pattern, _LONG)
        print(f"{name:<20}{short:7.2f} ms at {_SHORT}{long:8.2f} ms at {_LONG}{long / short:6.1f} times")
        worst = max(worst, long / short)
    print(f"Eight times the text takes at most {worst:.1f} times as long; target at most {_MOST_GROWTH}")


if __name__ == "__main__":
    main()
