"""Which machine is driven."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import takewhile

from bot.language.machine_names import names, stem, stems_of, stems_of_machine
from bot.language.mentions import is_located, likeliest
from bot.language.numerals import at
from bot.language.reading import Doubt, Stated
from bot.language.scene import Scene
from bot.language.settings import is_denied
from bot.language.terms import Term
from bot.language.tokens import fold
from core.phrase import phrase
from data.catalogues.machines import LOAD_CLASSES, machine_kinds, machines

__all__ = ["read_machine", "search_machines", "suggest_machines"]

# How far from "pump" its kind may stand: "pump type: centrifugal".
_REACH, _FAR_REACH = 7, 10
_NEAR_ENOUGH = 80
_MOST_MENTIONS = 24


def read_machine(scene: Scene) -> None:
    if answered := _answer_to_kind(scene):
        scene.values["machine"] = Stated(answered)
        return
    mentions = [
        i
        for i, term in enumerate(scene.terms)
        if term.machine and not is_denied(scene.terms, i, "word:negation", "word:instead")
    ]
    if scene.known("machine"):
        mentions = [
            i for i in mentions if not any(t.has("word:beside") for t in scene.terms[max(i - 3, 0) : i])
        ]
        if scene.has("word:beside") and not mentions:
            return
    found = {index: _resolved(scene, index) for index in mentions[:_MOST_MENTIONS]}
    if not found and (other := _another_of_its_kind(scene)):
        scene.values["machine"] = Stated(other)
        return
    driven = likeliest(scene, found)
    specific = [name for name in driven if name in machines()]
    if len(driven) > 1 and len(specific) > 1 and not _one_sort(specific):
        text = ", ".join(dict.fromkeys(scene.text_of(scene.terms[index]) for index in driven.values()))
        scene.doubts.append(Doubt("machine", "conflict", text, tuple(map(Stated, specific[:5]))))
    elif specific:
        # Of "slurry pump, centrifugal", the harsher; of equals, the one that says more.
        chosen = max(
            specific, key=lambda name: (LOAD_CLASSES.index(machines()[name].load), "centrifugal" not in name)
        )
        scene.values["machine"] = Stated(chosen)
        others = [
            name
            for name in dict.fromkeys(found.values())
            if name in machines() and not _one_sort([name, chosen])
        ]
        if others:
            shown = tuple(phrase(f"machine.{name}") for name in others[:3])
            scene.remarks.append(
                phrase("remark.other_machines", machine=phrase(f"machine.{chosen}"), others=shown)
            )
    elif driven:
        kind, index = next(iter(driven.items()))
        options = tuple(map(Stated, machine_kinds()[kind].choices))
        scene.doubts.append(Doubt("machine", "machine_kind", scene.text_of(scene.terms[index]), options))


@cache
def _names_by_stem() -> dict[str, list[tuple[str, ...]]]:
    by_stem: dict[str, list[tuple[str, ...]]] = {}
    for key, name in names().items():
        for part in key if not name.is_kind else ():
            by_stem.setdefault(part, []).append(key)
    return by_stem


def _stems_of_kind(kind: str) -> list[tuple[str, ...]]:
    """Its first name in each language: "pump", "bomba"."""
    return [stems_of(fold(spelled[0]).split()) for spelled in machine_kinds()[kind].names.values()]


def _combined(own: tuple[str, ...], around: Sequence[str]) -> str | None:
    """The machine whose name is these words and some of those around, in any order. `around` is nearest first."""
    available = {*own, *around}
    keys = [
        key
        for key in _names_by_stem().get(own[0], ())
        if len(key) > len(own) and {*own} <= {*key} <= available
    ]
    best = min(
        keys,
        key=lambda key: (-len(key), max(around.index(s) if s in around else 0 for s in key)),
        default=None,
    )
    return names()[best].id if best else None


def _describing_words(terms: Iterable[Term]) -> list[str]:
    """Words that can describe a machine: not those of a gearbox, a motor or a quantity."""
    usable = (
        t
        for t in terms
        if t.kind in ("word", "machine")
        or (t.kind == "phrase" and not t.has("side", "word:ignore", "flag", "qualifier:process"))
    )
    return [part for term in usable for part in stems_of(term.text.split())]


def _resolved(scene: Scene, index: int, reach: int = _REACH) -> str:
    term = scene.terms[index]
    assert term.machine
    if not term.machine.is_kind:
        return term.machine.id
    window = sorted(
        range(max(index - _REACH, 0), min(index + reach + 1, len(scene.terms))), key=lambda i: abs(i - index)
    )
    own = stems_of(term.text.replace("-", " ").split())
    around = _describing_words(
        scene.terms[i]
        for i in window
        if i != index
        and not is_located(scene.terms, i, index)
        and not is_denied(scene.terms, i, "word:negation")
        and not at(scene.terms, i + 1).has("word:site")
    )
    # A data sheet has "Type: centrifugal" on a line of its own.
    typed_as = [t for i, t in enumerate(scene.terms) if _follows_type(scene.terms, i)]
    around += [part for t in typed_as if t.kind != "break" for part in stems_of(t.text.split())]
    for base in (own, *_stems_of_kind(term.machine.id)):
        if machine := _combined(base, around):
            for i in window:
                other = scene.terms[i].machine
                # "centrífuga" by itself is a centrifuge, but here it described the pump.
                if i != index and other and other.id == "centrifuge" and "centrifugal" in machine:
                    scene.terms[i].machine = other._replace(id=machine)
            for other_term in typed_as:
                # A pump of the turbine type is not driven by one.
                if other_term.has("set") and stem(other_term.text) in stems_of_machine(machine):
                    other_term.tags = frozenset()
            return machine
    return term.machine.id if reach == _FAR_REACH else _resolved(scene, index, _FAR_REACH)


def _follows_type(terms: Sequence[Term], index: int) -> bool:
    line = takewhile(lambda term: term.text != "\n", reversed(terms[max(index - 4, 0) : index]))
    return any(term.text in ("type", "tipo") for term in line)


def _answer_to_kind(scene: Scene) -> str | None:
    """As in "screw", after "which kind of pump?"."""
    offered = (
        [str(option.value) for option in scene.context.options] if scene.context.asked == "machine" else []
    )
    if not offered or any(
        term.machine and " " in term.text and not term.machine.is_kind for term in scene.terms
    ):
        return None
    words = [
        part
        for term in scene.terms
        if term.kind in ("word", "machine", "phrase")
        for part in stems_of(term.text.split())
    ]
    for kind in machine_kinds().values():
        if list(kind.choices) == offered:
            for base in _stems_of_kind(kind.id):
                if machine := _combined(base, words):
                    return machine
    telling = [
        name for name in offered if any(stems_of_machine(name) & {word} for word in words if len(word) > 3)
    ]
    return telling[0] if len(telling) == 1 and not any(term.machine for term in scene.terms) else None


def _another_of_its_kind(scene: Scene) -> str | None:
    """As in "not a centrifugal pump, a gear one", or "it is a piston" in a thread about a pump."""
    denied = next((term.machine.id for term in scene.terms if term.machine), None)
    says_more = scene.quantities or scene.has("word:chat", "flag", "set", "cue", "intent", "topic", "link:of")
    earlier = denied or (None if says_more else scene.known("machine"))
    words = [
        part
        for index, term in enumerate(scene.terms)
        if term.kind == "word" and not is_denied(scene.terms, index, "word:negation")
        for part in stems_of([term.text])
    ]
    if not earlier or not words or (len(words) > 2 and not denied):
        return None
    kind = machine_kinds().get(earlier.rpartition("_")[2])
    if kind is None:
        return None
    found = (_combined(base, words) for base in _stems_of_kind(kind.id))
    likely = (m for m in found if m and (m in kind.choices or set(words) <= set(stems_of(m.split("_")))))
    return next((machine for machine in likely if machine != denied), None)


def _one_sort(specific: Sequence[str]) -> bool:
    """All pumps, or all fans: two descriptions of one machine, unless one of them has pistons."""
    heads = {name.rpartition("_")[2].replace("blower", "fan") for name in specific}
    traits = {machines()[name].traits for name in specific}
    return len(heads) == 1 and len(traits) == 1


def suggest_machines(scene: Scene) -> None:
    """For words that may name a machine that the bot does not know."""
    words = [term for term in scene.unknown_words if len(term.text) > 2]
    if not words or len(words) > 4:
        return
    typed = " ".join(scene.text_of(term) for term in words)
    nearest = [machine for machine, score in _ranked(typed, None) if score >= _NEAR_ENOUGH][:4]
    scene.doubts.append(Doubt("machine", "unknown_machine", typed, tuple(map(Stated, nearest))))


@cache
def _searchable() -> dict[str, str]:
    return {" ".join(key): name.id for key, name in names().items() if not name.is_kind}


def _ranked(text: str, limit: int | None) -> list[tuple[str, float]]:
    from rapidfuzz import fuzz, process

    query = " ".join(stem(word) for word in fold(text[:80]).split())
    best: dict[str, float] = {}
    for name, score, _ in process.extract(
        query, list(_searchable()), scorer=fuzz.WRatio, limit=400, score_cutoff=70
    ):
        # WRatio also scores a short name that happens to lie inside a long word.
        if len(name) >= 0.7 * len(query) or f" {name} " in f" {query} ":
            best.setdefault(_searchable()[name], score)
    return list(best.items())[:limit]


def search_machines(text: str, language: str, limit: int) -> list[tuple[str, str]]:
    """Machines for a picker, best match first, as (id, name). With no text, the commonest."""
    common = [
        choice
        for rank in range(3)
        for kind in machine_kinds().values()
        for choice in kind.choices[rank : rank + 1]
    ]
    ids = (
        [machine for machine, _ in _ranked(text, limit)]
        if text.strip()
        else list(dict.fromkeys(common))[:limit]
    )
    return [(name, (machines()[name].names.get(language) or machines()[name].names["en"])[0]) for name in ids]
