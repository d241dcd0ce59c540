"""From kill -9, with requests in hand, to the last answer of the restarted app. Target: 15 s."""

import time

from benchmarks._slack_rig import Rig
from tests.slack.people import FAN

REQUESTS = 20


def main() -> None:
    with Rig() as rig:
        person, slack = rig.start_app(), rig.slack
        stall = slack.fail("chat.postMessage", status=0, hang=True)
        for _ in range(REQUESTS):
            person.command(FAN)
        slack.wait(lambda: stall.hits >= 4)
        rig.servers[0].kill()
        stall.end()
        start = time.perf_counter()
        rig.start_app()
        started = time.perf_counter() - start
        slack.wait(lambda: len(slack.posts) == 2 * REQUESTS)
        print(
            f"After kill -9: serving in {started:.1f} s, {REQUESTS} waiting requests answered in "
            f"{slack.posts[-1]['at'] - start:.1f} s (target: 15 s)"
        )


if __name__ == "__main__":
    main()
