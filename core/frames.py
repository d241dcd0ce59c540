"""A motor's frame: its name as people write it, and its shaft."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from data.catalogues.falk.engineering import MILL_MOTORS
from data.standards.motors import IEC_FRAMES, NEMA_FRAMES
from units.registry import convert

__all__ = ["FRAME_LETTERS", "MotorShaft", "frame_named", "is_tapered", "shaft_of_frame"]

FRAME_LETTERS = ("S", "M", "L", "T", "TS")
_IEC = re.compile(r"L?(\d{2,3})(?:([SMLAB])(?:/[MLB]){0,2}(?:[SML]?[ABCX]|[SML])?)?")
_NEMA = re.compile(r"(\d{2,3})(?:/\d)?(TS|T|H)?(C|D|SC)?(JM|JP|JMV|US|U|Z|CZ|Y|YZ|HP|LP|VP|P)?")
# Both standards have a frame 56. The IEC one is for motors up to this power.
_LARGEST_IEC_56_KW = 0.13


class MotorShaft(NamedTuple):
    # Of a mill motor's tapered shaft, the large end.
    diameter_mm: float
    length_mm: float | None
    frame: str
    source: str


@cache
def _mill_frames() -> dict[str, float]:
    hubs = sorted(MILL_MOTORS, key=lambda hub: hub.dimensions["UH"])
    return {name: hub.dimensions["UH"] for hub in hubs for name in hub.frames}


def is_tapered(frame: str | None) -> bool:
    return frame in _mill_frames()


def frame_named(written: str, announced: bool) -> tuple[bool, str | None]:
    """Whether this is a frame, and its name if the tables know it. Unannounced, 160M is one and 160m is not."""
    upper = written.upper()
    if (iec := _IEC.fullmatch(upper)) and IEC_FRAMES.get((int(iec[1]), 2)):
        letter = iec[2] if iec[2] in FRAME_LETTERS else ""
        is_plain = bool(letter) and int(iec[1]) >= 90 and (written.isupper() or letter == "S")
        return announced or is_plain, f"{iec[1]}{letter}"
    if nema := _NEMA.fullmatch(upper):
        number, letters, _, special = nema.groups("")
        if NEMA_FRAMES.get(f"{number}{letters}") or (special and NEMA_FRAMES.get(f"{number}T")):
            # 56C is a frame, and 42C a temperature.
            is_plain = letters.startswith("T") or (written.isupper() and (len(special) > 1 or number == "56"))
            return announced or is_plain, f"{number}{letters}{special}"
    if is_tapered(upper):
        return announced, upper
    return announced and bool(iec or nema), None


@lru_cache(maxsize=512)
def shaft_of_frame(frame: str, poles: int | None = None, power_kw: float | None = None) -> MotorShaft | None:
    """The larger shaft where the poles are not known. None for a suffix, such as JM, that changes the shaft."""
    if is_tapered(frame):
        return MotorShaft(_mill_frames()[frame], None, frame, MILL_MOTORS.id)
    nema = NEMA_FRAMES.get(frame)
    if nema and not (frame == "56" and power_kw and power_kw <= _LARGEST_IEC_56_KW):
        diameter, length = (convert(inches, "in", "mm") for inches in (nema.shaft_in, nema.length_in))
        return MotorShaft(diameter, length, frame, NEMA_FRAMES.id)
    iec = _IEC.fullmatch(frame)
    row = iec and IEC_FRAMES.get((int(iec[1]), 2 if poles == 2 else 4))
    return MotorShaft(row.shaft_mm, row.length_mm, frame, IEC_FRAMES.id) if row else None
