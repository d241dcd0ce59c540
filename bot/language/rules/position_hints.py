"""A coupling's place, told in words that name no side.

The motor's side has few names and the machine's has many. So a place that is not the motor's is taken as the
output, and one that cannot be told is asked about, since the wrong side is wrong by the whole ratio.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from bot.language.lexicon.word_lists import COMMON, everyday_words, grammar
from bot.language.rules.denial import is_denied
from bot.language.rules.kit import Scene, Strength, Tag, Term, at
from bot.language.rules.position_clues import Clue, is_settled

__all__ = ["hints_at_a_place", "points_somewhere"]

_OF_THE_INPUT: tuple[Tag, ...] = ("side:driver", "qualifier:fast_side", "word:way_in")
_REACH = 9


def hints_at_a_place(scene: Scene) -> Iterator[Clue]:
    for clause in _clauses(scene):
        for term in clause:
            if clue := _side_of_a_part(scene, term, clause) or _pointed_at(scene, term, clause):
                yield clue
    for term in scene.tagged("word:flanged"):
        # A motor that is flanged to its gearbox has no coupling of its own.
        if any(t.has("side:driver") for t in scene.before(term, 3)) and not is_denied(scene, term):
            yield Clue(True, Strength.GUESS, [term])


def points_somewhere(scene: Scene) -> bool:
    """It singles out one coupling, as "the big one" does."""
    return any(not is_settled(scene, term) for term in scene.tagged("word:pointer"))


def _clauses(scene: Scene) -> Iterator[list[Term]]:
    runs = groupby(scene.terms, key=lambda term: term.kind == "break")
    return (list(run) for is_break, run in runs if not is_break)


def _is_a_thing(term: Term) -> bool:
    is_unknown = term.kind == "word" and len(term.text) > 2 and term.text not in everyday_words()
    return is_unknown or term.has("side:driven", "nickname", "word:machine_part")


def _side_of_a_part(scene: Scene, side: Term, clause: Sequence[Term]) -> Clue | None:
    """Reads "pinion side", "the wet end" and "lado do tambor". Beside a number such words only label a shaft."""
    if not side.has("word:side", "word:end") or any(
        t.in_number and abs(t.index - side.index) <= 5 for t in clause
    ):
        return None
    if side.has("word:other"):
        known = scene.context.known.get("gearbox_output")
        is_of_the_gearbox = any(t.has("word:gearbox") for t in scene.terms[side.index : side.index + 3])
        is_meant = scene.context.known and (is_of_the_gearbox or len(scene.terms) <= 6)
        return Clue(not (known and known.value), Strength.CONTEXT, [side]) if is_meant else None
    follows = "first" in grammar("noun", scene.language or scene.context.language or COMMON)
    link = at(scene.terms, side.index + 1)
    owner = at(scene.terms, side.index + 1 + link.has("link:of") if follows else side.index - 1)
    # A guess is no reason to doubt the side that the thread was told.
    may_guess = scene.is_short and "gearbox_output" not in scene.context.known
    is_named = owner.has("side:driven", "word:machine_part") or (_is_a_thing(owner) and may_guess)
    if (
        not is_named
        or owner not in clause
        or is_denied(scene, owner, "word:negation")
        or is_settled(scene, side)
    ):
        return None
    return Clue(
        True, Strength.CONTEXT if owner.tags else Strength.GUESS, sorted((side, owner), key=lambda t: t.index)
    )


def _pointed_at(scene: Scene, start: Term, clause: Sequence[Term]) -> Clue | None:
    """Reads "the one going down to the rotor", "o que sai do redutor" and "the coupling is back at the motor"."""
    is_a_pointer = start.has("word:pointer")
    is_a_follow_up = start is clause[0] and bool(scene.context.known) and not scene.quantities
    if not (is_a_pointer or start.has("word:coupling") or is_a_follow_up):
        return None
    following = scene.terms[start.index + (not is_a_follow_up or is_a_pointer) : start.index + _REACH]
    ends = (".", "\n", "?") if is_a_pointer else (".", "\n", "?", ",")
    words = list(takewhile(lambda term: term.text not in ends and not term.in_number, following))
    part = next(
        (t for t in words if t.has(*_OF_THE_INPUT, "word:gearbox", "side:driven", "word:machine_part")), None
    )
    if not part or any(t.has("word:negation", "word:already") for t in words):
        return None
    leading, rest = words[: words.index(part)], words[words.index(part) + 1 :]
    said = [start, *leading, part]
    if part.has(*_OF_THE_INPUT):
        is_there = any(t.has("link:on", "word:joins") for t in leading) and not is_a_follow_up
        is_there = is_there and at(scene.terms, part.index + 1).kind != "digits" and not part.has("set")
        return (
            Clue(False, Strength.CONTEXT, said)
            if is_there or (is_a_pointer and not part.has("set"))
            else None
        )
    if part.has("word:gearbox"):
        leaves = any(t.has("word:after", "word:leaves") for t in (start, *leading[-3:]))
        onwards = rest[:1] and rest[0].has("link:to", "link:on") and any(map(_is_a_thing, rest[1:3]))
        onwards = (
            onwards
            and (is_a_pointer or len(leading) <= 1)
            and not any(t.has(*_OF_THE_INPUT) for t in rest[:3])
        )
        return Clue(True, Strength.CONTEXT, [*said, *rest[:3]]) if leaves or onwards else None
    return Clue(True, Strength.CONTEXT, said) if is_a_pointer else None
