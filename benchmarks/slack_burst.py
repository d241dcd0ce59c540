"""200 commands, 50 at a time: all must be acknowledged within 3 s, and all answered once."""

from statistics import median

from benchmarks._slack_rig import SLACK_LATENCY, Rig

COMMANDS, AT_ONCE = 200, 50


def main() -> None:
    print(
        f"{COMMANDS} commands, {AT_ONCE} at a time, SQLite; a Slack call takes {SLACK_LATENCY * 1000:.0f} ms"
    )
    with Rig(SLACK_LATENCY) as rig:
        http = rig.start_app()
        apps = {
            "HTTP": http,
            "Socket Mode": rig.start_app("socket", "sqlite:///socket.db"),
            "bare Bolt": rig.start_bare(http),
        }
        for name, person in apps.items():
            acks, answered, seconds = rig.burst([person], COMMANDS, AT_ONCE)
            print(
                f"  {name:12} {sum(ack < 3 for ack in acks)} acknowledged within 3 s "
                f"(median {median(acks):.2f} s, slowest {acks[-1]:.2f} s), "
                f"{answered} answered once in {seconds:.1f} s"
            )


if __name__ == "__main__":
    main()
