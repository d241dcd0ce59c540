"""A result file that appears whole or not at all, and never in the input's place."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import BinaryIO

from bot.batch.files import WRITERS
from bot.batch.limits import refusal
from bot.replies.voice import Voice

__all__ = ["free_path", "replacing", "require_writable"]


def free_path(wanted: Path) -> Path:
    """A name that the user did not choose must not cost them an earlier result."""
    names = (wanted.with_stem(f"{wanted.stem}-{number}") if number > 1 else wanted for number in count(1))
    return next(path for path in names if not os.path.lexists(path))


def require_writable(output: Path, source: Path, voice: Voice) -> None:
    try:
        exists = output.exists()
        if exists and output.samefile(source):
            raise refusal(voice, "same_file", path=str(output))
        if output.suffix.lower() not in WRITERS:
            raise refusal(voice, "output_format", path=str(output))
        if exists and not output.is_file():
            raise refusal(voice, "not_a_file", path=str(output))
        if exists:
            # Fails for a read-only file, and on Windows for one that is open in Excel.
            output.open("ab").close()
        draft = _draft(output)
        draft.open("xb").close()
        draft.unlink()
    except OSError as error:
        raise refusal(voice, "unwritable", path=str(output), why=error.strerror) from error


@contextmanager
def replacing(output: Path, voice: Voice) -> Iterator[BinaryIO]:
    draft, final = _draft(output), Path(os.path.realpath(output))
    try:
        with draft.open("xb") as stream:
            if final.exists():
                shutil.copymode(final, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(final)
    except OSError as error:
        raise refusal(voice, "unwritable", path=str(output), why=error.strerror) from error
    finally:
        draft.unlink(missing_ok=True)


def _draft(output: Path) -> Path:
    return Path(os.path.realpath(output)).with_name(f".coupling-{secrets.token_hex(6)}.tmp")
