"""Answers each drive through the desk, and keeps what the result file shows of it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, tee
from typing import NamedTuple

from bot.batch.drives import Drive, DriveList
from bot.batch.verify import misread, reading_notes
from bot.conversation import ThreadState, Turn
from bot.desk import Desk, Origin
from bot.replies.inputs import assumptions
from bot.replies.parts import Listing, Paragraph
from bot.replies.reply import Reply
from bot.replies.voice import Voice, voice_for
from core.result import Result

__all__ = ["Outcome", "size_drives"]


class Outcome(NamedTuple):
    line: int
    record: str
    sized: bool
    # Family id to its size, or its status where it has none.
    sizes: dict[str, str]
    # Why the row has no size comes first.
    warnings: tuple[str, ...]
    # Those of the warnings that are about cells, of which the reply knows nothing.
    cell_notes: tuple[str, ...]


def size_drives(drives: DriveList, desk: Desk, origin: Origin) -> Iterator[tuple[Reply, Outcome]]:
    """In the file's order, each after it is recorded."""
    voice = drives.voice
    for faulty, run in groupby(drives, key=lambda drive: bool(drive.faults)):
        if faulty:
            for drive in run:
                yield _outcome(drive, _refused(drive, drive.faults, desk, origin, voice), voice)
            continue
        ahead, behind = tee(run)
        turns = desk.answer_many((drive.message for drive in ahead), origin)
        for turn, drive in zip(turns, behind, strict=True):
            if turn.reply.kind == "recommendation" and (faults := misread(drive, turn, voice)):
                # Sizes for a misread duty must not leave, and the log has to show that they did not.
                withdrawn = voice.say("batch.row.withdrawn", record=turn.reply.record)
                turn = _refused(drive, [*faults, withdrawn], desk, origin, voice)
            yield _outcome(drive, turn, voice)


def _refused(drive: Drive, faults: Sequence[str], desk: Desk, origin: Origin, voice: Voice) -> Turn:
    reply = Reply(kind="error", language=voice.language, parts=tuple(map(Paragraph, faults)))
    return desk.keep(Turn(reply, ThreadState(spoken=voice.language)), drive.message, origin)


def _outcome(drive: Drive, turn: Turn, voice: Voice) -> tuple[Reply, Outcome]:
    reply = turn.reply
    notes = [piece.note for _, piece in drive.pieces if piece.note]
    sizes, sized = {}, False
    if reply.kind == "recommendation":
        notes += reading_notes(drive, turn, voice)
        for result in reply.results:
            sized |= result.candidate is not None
            sizes[result.family.id] = _size(result, voice)
        warnings = [*notes, *_cautions(reply)]
    else:
        warnings = [voice.say("batch.row.not_sized"), *_reasons(reply, voice), *notes]
    return reply, Outcome(
        drive.row.line, reply.record or "", sized, sizes, tuple(dict.fromkeys(warnings)), tuple(notes)
    )


def _size(result: Result, voice: Voice) -> str:
    """With what the label adds to the name, such as an element or a spacer's length."""
    if not result.candidate:
        return voice.say(f"status.{result.status}")
    size = result.candidate.size
    return size.name + size.label.partition(size.name)[2]


def _cautions(reply: Reply) -> Iterator[str]:
    own_voice = voice_for(reply.language, reply.units)
    yield from reply.remarks
    yield from (part.text for part in assumptions(own_voice, reply.duty, reply.inputs, reply.results))
    for part in reply.parts:
        if isinstance(part, Paragraph) and part.tone == "warning":
            yield part.text
        elif isinstance(part, Listing):
            yield from part.lines
    if reply.missing:
        yield _question(reply)


def _reasons(reply: Reply, voice: Voice) -> Iterator[str]:
    paragraphs = [part for part in reply.parts if isinstance(part, Paragraph)]
    if reply.kind == "question":
        yield _question(reply)
        yield from reply.remarks
        yield from (part.text for part in paragraphs if part.tone == "warning")
    elif reply.kind == "error":
        yield from (part.text for part in paragraphs)
    else:
        yield voice.say("batch.row.not_a_drive")


def _question(reply: Reply) -> str:
    text = next(part.text for part in reversed(reply.parts) if isinstance(part, Paragraph))
    return f"{text} ({' / '.join(choice.label for choice in reply.choices)})" if reply.choices else text
