"""A cold `coupling ask` and `coupling --help`, beside the import of the three libraries that it stands on."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

_RUNS = 15
_COUPLING = str(Path(sys.executable).with_name("coupling"))
_BASELINE = (sys.executable, "-c", "import sympy, pint, sqlmodel")
_ASK = (_COUPLING, "ask", "7.5 cv 1750 rpm centrifugal fan 18h 16 starts")
_HELP = (_COUPLING, "--help")
_TARGETS = {_ASK: 1.3, _HELP: 0.3}


def main() -> None:
    times: dict[tuple[str, ...], list[float]] = {command: [] for command in (_BASELINE, *_TARGETS)}
    with TemporaryDirectory() as folder:
        environment = os.environ | {"DATABASE_URL": f"sqlite:///{folder}/audit.db"}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        # In turns, so that a busy moment slows all three. The first round creates the database.
        for _ in range(_RUNS + 1):
            for command, taken in times.items():
                start = time.perf_counter()
                subprocess.run(command, env=environment, check=True, capture_output=True)
                taken.append(time.perf_counter() - start)
    seconds = {command: statistics.median(taken[1:]) for command, taken in times.items()}
    print(f"{_BASELINE[-1]}: {seconds[_BASELINE]:.3f} s, median of {_RUNS}")
    ratios = {command: seconds[command] / seconds[_BASELINE] for command in _TARGETS}
    for command, target in _TARGETS.items():
        print(
            f"coupling {command[1]}: {seconds[command]:.3f} s, ratio {ratios[command]:.2f}, target at most {target}"
        )


if __name__ == "__main__":
    main()
