"""Which machine is driven."""

from collections.abc import Iterable, Sequence
from functools import cache

from bot.language.machine_names import names, stem, stems_of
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
_REACH = 7
_NEAR_ENOUGH = 80


def read_machine(scene: Scene) -> None:
    mentions = [i for i, term in enumerate(scene.terms) if term.machine and not is_denied(scene.terms, i)]
    if answered := _answer_to_kind(scene):
        scene.values["machine"] = Stated(answered)
        return
    found = {index: _resolved(scene, index) for index in mentions}
    if scene.context.known.get("machine") or any(m in machines() and not _owns_a_shaft(scene, i) for i, m in found.items()):
        found = {index: name for index, name in found.items() if not _owns_a_shaft(scene, index)}
    found = _without_repeats(scene, found)
    driven = _driven(scene, found)
    specific = list(dict.fromkeys(name for name in driven.values() if name in machines()))
    # "Paper machine dryer" is one thing, named by two machines.
    one_phrase = bool(driven) and max(driven) - min(driven) < len(driven)
    if len(specific) > 1 and not (one_phrase or _one_sort(specific)):
        text = ", ".join(scene.text_of(scene.terms[index]) for index in list(driven)[:5])
        scene.doubts.append(Doubt("machine", "conflict", text, tuple(map(Stated, specific[:5]))))
    elif specific:
        # Of "slurry pump, centrifugal", the harsher; of equals, the one that says more.
        chosen = max(specific, key=lambda name: (LOAD_CLASSES.index(machines()[name].load), "centrifugal" not in name))
        scene.values["machine"] = Stated(chosen)
        others = [name for name in dict.fromkeys(found.values()) if name in machines() and name != chosen]
        others = [name for name in others if not _one_sort([name, chosen])]
        if others:
            shown = tuple(phrase(f"machine.{name}") for name in others[:3])
            scene.remarks.append(phrase("remark.other_machines", machine=phrase(f"machine.{chosen}"), others=shown))
    elif driven:
        index, kind = next(iter(driven.items()))
        options = tuple(map(Stated, machine_kinds()[kind].choices))
        scene.doubts.append(Doubt("machine", "machine_kind", scene.text_of(scene.terms[index]), options))


@cache
def _names_by_stem() -> dict[str, list[tuple[str, ...]]]:
    by_stem: dict[str, list[tuple[str, ...]]] = {}
    for key, name in names().items():
        for part in key if not name.is_kind else ():
            by_stem.setdefault(part, []).append(key)
    return by_stem


def _combined(own: tuple[str, ...], around: Sequence[str]) -> str | None:
    """The machine whose name is these words and some of those around, in any order. `around` is nearest first."""
    available = {*own, *around}
    keys = [key for key in _names_by_stem().get(own[0], ()) if len(key) > len(own) and {*own} <= {*key} <= available]
    best = min(keys, key=lambda key: (-len(key), max(around.index(s) if s in around else 0 for s in key)), default=None)
    return names()[best].id if best else None


def _describing_words(terms: Iterable[Term]) -> list[str]:
    """Words that can describe a machine: not those of a gearbox, a motor or a quantity."""
    usable = (t for t in terms if t.kind in ("word", "machine") or (t.kind == "phrase" and not t.has("side", "word:ignore", "flag", "qualifier:process")))
    return [part for term in usable for part in stems_of(term.text.split())]


def _resolved(scene: Scene, index: int) -> str:
    term = scene.terms[index]
    assert term.machine
    if not term.machine.is_kind:
        return term.machine.id
    window = sorted(range(max(index - _REACH, 0), min(index + _REACH + 1, len(scene.terms))), key=lambda i: abs(i - index))
    own = stems_of(term.text.replace("-", " ").split())
    around = _describing_words(scene.terms[i] for i in window if i != index and not _is_located(scene, i, index))
    # A data sheet has "Type: centrifugal" on a line of its own.
    around += _describing_words(t for i, t in enumerate(scene.terms) if _follows_type(scene.terms, i))
    for base in (own, *(stems_of(fold(spelled[0]).split()) for spelled in machine_kinds()[term.machine.id].names.values())):
        if machine := _combined(base, around):
            for i in window:
                other = scene.terms[i].machine
                # "centrífuga" by itself is a centrifuge, but here it described the pump.
                if i != index and other and other.id == "centrifuge" and "centrifugal" in machine:
                    scene.terms[i].machine = other._replace(id=machine)
            return machine
    return term.machine.id


def _follows_type(terms: Sequence[Term], index: int) -> bool:
    return any(term.text in ("type", "tipo") for term in terms[max(index - 4, 0) : index])


def _answer_to_kind(scene: Scene) -> str | None:
    """"screw", after "which kind of pump?"."""
    offered = [str(option.value) for option in scene.context.options] if scene.context.asked == "machine" else []
    if not offered or any(term.machine and " " in term.text and not term.machine.is_kind for term in scene.terms):
        return None
    words = [part for term in scene.terms if term.kind in ("word", "machine", "phrase") for part in stems_of(term.text.split())]
    for kind in machine_kinds().values():
        if list(kind.choices) == offered:
            for spelled in kind.names.values():
                if machine := _combined(stems_of(fold(spelled[0]).split()), words):
                    return machine
    telling = [name for name in offered if any(_stems_of_machine(name) & {word} for word in words if len(word) > 3)]
    return telling[0] if len(telling) == 1 and not any(term.machine for term in scene.terms) else None


@cache
def _stems_of_machine(machine: str) -> frozenset[str]:
    return frozenset(part for key, name in names().items() if name.id == machine for part in key)


def _owns_a_shaft(scene: Scene, index: int) -> bool:
    """Named only to say whose shaft, side or inertia is meant."""
    before = [term for term in scene.terms[max(index - 3, 0) : index] if not term.has("link:of", "word:filler")]
    following = at(scene.terms, index + 1)
    labels = ("cue:shaft", "cue:inertia", "cue:diameter")
    if scene.context.known and (following.kind == "digits" or (before and before[-1].has("link:at", "unit:mm", "unit:in"))):
        return scene.has(*labels, "cue:shafts", "unit:mm", "unit:in") and not scene.has("unit:kW", "unit:cv", "unit:hp")
    return following.has(*labels) or following.text == "side" or bool(before and (before[-1].has(*labels) or before[-1].text == "lado"))


def _without_repeats(scene: Scene, found: dict[int, str]) -> dict[int, str]:
    """"the pump" refers back to the gear pump of this message or of the thread."""
    for index in found:
        name = scene.terms[index].machine
        if name and not name.is_kind:
            found[index] = name.id
    specific = [name for name in (*found.values(), scene.known("machine")) if name in machines()]

    def refers_back(index: int, kind: str) -> bool:
        word = set(stems_of(scene.terms[index].text.split()))
        return any(name in machine_kinds()[kind].choices or word & _stems_of_machine(name) for name in specific)

    return {index: name for index, name in found.items() if name in machines() or not refers_back(index, name)}


def _is_located(scene: Scene, index: int, machine_at: int) -> bool:
    """In "pump for the cooling tower" the tower is where the pump is."""
    if index < machine_at or scene.terms[index].machine is None:
        return False
    between = scene.terms[machine_at + 1 : index]
    lead_in = [term for term in between if not (term.has("word:filler") and not term.has("link")) and term.kind != "word"]
    return bool(lead_in) and lead_in[-1].has("link:located") and not any(term.has("link:drives") for term in between[-3:])


def _driven(scene: Scene, found: dict[int, str]) -> dict[int, str]:
    if len(set(found.values())) < 2:
        return found
    if scene.has("word:correction"):
        corrected = max(i for i, term in enumerate(scene.terms) if term.has("word:correction"))
        found = {index: name for index, name in found.items() if index > corrected} or found
    located = {name for index, name in found.items() if any(_is_located(scene, index, other) for other in found)}
    first = next(iter(found.values()))
    found = {index: name for index, name in found.items() if name not in located or name == first}
    announced = {i: name for i, name in found.items() if any(t.has("link:drives") for t in scene.terms[max(i - 3, 0) : i])}
    if announced:
        return announced
    # A plant is often named after a machine: "at the sugar mill, a centrifugal pump".
    placed = {i for i in found if any(t.text in ("at", "in", "our", "na", "no") for t in scene.terms[max(i - 2, 0) : i])}
    return {index: name for index, name in found.items() if index not in placed} or found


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
    for name, score, _ in process.extract(query, list(_searchable()), scorer=fuzz.WRatio, limit=400, score_cutoff=70):
        # WRatio also scores a short name that happens to lie inside a long word.
        if len(name) >= 0.7 * len(query) or f" {name} " in f" {query} ":
            best.setdefault(_searchable()[name], score)
    return list(best.items())[:limit]


def search_machines(text: str, language: str, limit: int) -> list[tuple[str, str]]:
    """Machines for a picker, best match first, as (id, name). With no text, the commonest."""
    common = [choice for rank in range(3) for kind in machine_kinds().values() for choice in kind.choices[rank : rank + 1]]
    ids = [machine for machine, _ in _ranked(text, limit)] if text.strip() else list(dict.fromkeys(common))[:limit]
    return [(name, (machines()[name].names.get(language) or machines()[name].names["en"])[0]) for name in ids]
