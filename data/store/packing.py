"""A record's state and reply as one Zstandard frame, in about a fifteenth of their size.

The dictionary was trained on replies of this program. Records cannot be read without it, so it never changes.
"""

import threading
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import zstandard

__all__ = ["pack", "unpacked"]

# JSON never holds a bare NUL.
_BETWEEN = "\0"
_LEVEL = 3


@cache
def _dictionary() -> zstandard.ZstdCompressionDict:
    dictionary = zstandard.ZstdCompressionDict(Path(__file__).with_name("records-0002.zdict").read_bytes())
    dictionary.precompute_compress(level=_LEVEL)
    return dictionary


class _Packer(threading.local):
    """A compressor is costly to make, and serves one thread at a time."""

    @cached_property
    def compressor(self) -> zstandard.ZstdCompressor:
        return zstandard.ZstdCompressor(_LEVEL, _dictionary())


_PACKER = _Packer()


def pack(state_json: bytes, reply_json: bytes) -> bytes:
    text = state_json + _BETWEEN.encode() + reply_json
    # A copy, since the result of `compress` holds on to a buffer as large as its input.
    return bytes(memoryview(_PACKER.compressor.compress(text)))


def unpacked(row: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """The row with its state and reply as text. Records of schema 0001 hold them so already.

    Raises ValueError for a frame that is damaged, or that stands beside text.
    """
    if row["packed"] is None:
        return row
    if row["state"] or row["reply"]:
        raise ValueError("The record has both text and a frame")
    try:
        text = zstandard.ZstdDecompressor(_dictionary()).decompress(row["packed"], allow_extra_data=False)
    except (zstandard.ZstdError, MemoryError) as error:
        raise ValueError("The record's frame is damaged") from error
    state, reply = text.decode().split(_BETWEEN)
    return {**row, "state": state, "reply": reply}
