"""What recording adds to each row of a list: its JSON, its hash and its share of a commit."""

import gc
import time
from contextlib import closing
from tempfile import TemporaryDirectory

from bot.conversation import ThreadState, respond
from bot.desk import Desk, Origin

ROWS, ROUNDS = 500, 5


def main() -> None:
    messages = [f"{1 + number / 10:.1f} kW 1480 rpm centrifugal pump 16h" for number in range(ROWS)]
    with TemporaryDirectory() as folder, closing(Desk.open(f"sqlite:///{folder}/audit.db")) as desk:
        ways = (
            lambda: (respond(ThreadState(), message).reply.to_json() for message in messages),
            lambda: desk.answer_many(messages, Origin("batch", "benchmark")),
        )
        # As the commands do once they have loaded.
        desk.answer(ThreadState(), messages[0], Origin("batch", "benchmark"))
        gc.freeze()
        best = [float("inf")] * 2
        for _ in range(ROUNDS):
            for place, way in enumerate(ways):
                start = time.perf_counter()
                count = sum(1 for _ in way())
                best[place] = min(best[place], 1000 * (time.perf_counter() - start) / count)
    alone, recorded = best
    print(
        f"A row of a list, best of {ROUNDS} runs of {ROWS}: {recorded:.2f} ms recorded on SQLite "
        f"({1000 / recorded:.0f} rows/s), {alone:.2f} ms unrecorded: the store adds {recorded - alone:.2f} ms"
    )


if __name__ == "__main__":
    main()
