"""What the commands that answer messages do before they start."""

import gc
import getpass
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.desk import Origin


@contextmanager
def quick_imports() -> Iterator[None]:
    """Imports make many objects that last, so collecting garbage among them, then or on exit, is wasted time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        # An answer makes thousands of small objects and hardly a cycle.
        gc.set_threshold(50_000)
        gc.enable()


def local_origin(surface: str) -> "Origin":
    from bot.desk import Origin

    try:
        user = getpass.getuser()
    except (KeyError, OSError):
        user = "unknown"
    return Origin(surface, user, thread=secrets.token_hex(6))
