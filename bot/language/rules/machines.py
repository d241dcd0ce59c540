"""Which machine is driven."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import takewhile

from bot.language.lexicon.machine_names import (
    is_named,
    mechanism_words,
    name_words,
    names,
    stem,
    stems_of,
    stems_of_machine,
)
from bot.language.lexicon.word_lists import grammar
from bot.language.rules.denial import is_denied
from bot.language.rules.kit import Doubt, Proposal, Proposals, Round, Scene, Stated, Strength, Term, at, rule
from bot.language.rules.mentions import is_located, likeliest
from bot.language.text.tokens import fold
from core.phrase import phrase
from data.catalogues.machines import LOAD_CLASSES, MachineKind, machine_kinds, machines

# How far from "pump" its kind may stand: "pump type: centrifugal".
_REACH, _FAR_REACH = 7, 10
_MOST_MENTIONS, _LONGEST_NAMING = 24, 5
_CONSTRUCTIONS = (
    "multistage_pump",
    "split_case_pump",
    "vertical_turbine_pump",
    "submersible_pump",
    "axial_flow_pump",
)


@rule(Round.WORDS)
def machine(scene: Scene) -> Proposals:
    named = [t for t in scene.terms if t.machine and not is_denied(scene, t, "word:negation", "word:instead")]
    # In an English sentence, "tears" is no Portuguese loom.
    native = [
        t
        for t in named
        if t.machine and (" " in t.text or t.machine.is_kind or t.machine.language in (None, scene.language))
    ]
    named = native if native and scene.language and not scene.is_short else named
    # Some names are as often a part or a place: "impeller lift", "the screen's exciter".
    firm = [term for term in named if term.text not in grammar("yielding_names")]
    named = (
        firm
        if any(t.machine and not t.machine.is_kind for t in firm) or _has_a_nickname(scene, named, firm)
        else named
    )
    if scene.known("machine") or len(named) > 1:
        named = [t for t in named if not any(other.has("word:beside") for other in scene.before(t, 3))]
    if scene.known("machine") and not scene.has(
        "word:correction", "word:instead", "word:request", "link:drives"
    ):
        named = [term for term in named if not _is_only_mentioned(scene, term)]
    if scene.known("machine"):
        named = [
            t
            for t in named
            if (t.machine and t.machine.id == scene.known("machine")) or not _is_a_place(scene, t)
        ]
    if _kind_of(scene.known("machine") or "") and scene.context.asked != "machine":
        # In a thread about a pump, "centrífuga" describes that pump.
        named = [
            term for term in named if stem(term.text) not in _mechanisms() or scene.has("word:correction")
        ]
    found = _mentions(scene, named[:_MOST_MENTIONS])
    if (nickname := _nickname(scene, found)) is not None:
        yield nickname
        return
    if not found and (other := _other_mechanism(scene)):
        yield other
        return
    if implied := _implied(scene, found):
        if _only_describes(scene, implied):
            implied = scene.known("machine")
        yield Proposal("machine", Stated(implied), Strength.CONTEXT, words=_words_of(scene, implied))
        return
    # One coupling for several machines has to suit the harshest.
    places = (
        {name: index for index, name in found.items()} if _suits_several(scene) else likeliest(scene, found)
    )
    # A cooling tower's axial fan is both, wherever each is said, and the harsher counts.
    alike = {
        name: index
        for index, name in found.items()
        if name in machines() and any(one in machines() and _one_sort([one, name]) for one in places)
        if name.endswith("_fan") and scene.terms[index].depth == 0
    }
    driven = {name: scene.terms[index] for name, index in (alike | places).items()}
    specific = [name for name in driven if name in machines()]
    if len(specific) > 1 and not (
        _one_sort(specific) or _suits_several(scene) or _in_apposition(scene, driven)
    ):
        text = ", ".join(dict.fromkeys(map(scene.text_of, driven.values())))
        yield Proposal(
            "machine", words=named, doubt=Doubt("machine", "conflict", text, tuple(map(Stated, specific[:5])))
        )
    elif specific:
        # Of "slurry pump, centrifugal", the harsher; of equals, the one that is not its kind's commonest.
        commonest = {kind.choices[0] for kind in machine_kinds().values()}
        chosen = max(
            specific, key=lambda name: (LOAD_CLASSES.index(machines()[name].load), name not in commonest)
        )
        others = [
            name
            for name in dict.fromkeys(found.values())
            if name in machines() and not _one_sort([name, chosen])
        ]
        shown = tuple(phrase(f"machine.{name}") for name in others[:3])
        remark = (
            phrase("remark.other_machines", machine=phrase(f"machine.{chosen}"), others=shown)
            if shown
            else None
        )
        words = [driven[chosen], *_words_of(scene, chosen)]
        # By itself, "centrífuga" may be a centrifuge or a pump.
        is_a_mechanism = all(stem(term.text) in _mechanisms() for term in words)
        is_sure = not (others or is_a_mechanism or any(term.corrected for term in words))
        yield Proposal(
            "machine",
            Stated(chosen),
            Strength.NAMED if is_sure else Strength.GUESS,
            words=words,
            remark=remark,
        )
    elif driven:
        kind, term = next(iter(driven.items()))
        doubt = Doubt(
            "machine", "machine_kind", scene.text_of(term), tuple(map(Stated, machine_kinds()[kind].choices))
        )
        yield Proposal("machine", words=[term], doubt=doubt)


def _has_a_nickname(scene: Scene, named: Sequence[Term], firm: Sequence[Term]) -> bool:
    """Whether something better than a bare "lift" names the machine."""
    are_kinds = all(term.machine and term.machine.is_kind for term in named)
    return are_kinds and bool(firm or scene.has("nickname"))


def _is_only_mentioned(scene: Scene, term: Term) -> bool:
    """As in "we only have the crane on Thursday", in a thread about something else."""
    clause = takewhile(lambda other: other.kind != "break", scene.terms[term.index + 1 : term.index + 4])
    return any(other.has("word:chat") for other in clause)


def _is_a_place(scene: Scene, term: Term) -> bool:
    """In a follow-up, "it stands in front of the kiln" tells where the drive is."""
    before = [other for other in scene.before(term, 4) if not other.has("word:filler") or other.has("link")]
    announces = any(t.has("cue:shaft", "cue:shafts", "word:coupling", "link:drives") for t in before)
    is_long = len(scene.terms) > _LONGEST_NAMING and not scene.has("unit:kW", "unit:cv", "unit:hp")
    is_located_there = any(t.has("link:of", "link:inside", "word:within", "word:above") for t in before[-1:])
    # "The mill's in Alberta" speaks of the plant.
    after = scene.terms[term.index + 1 : term.index + 3]
    is_the_plant = bool(term.machine and term.machine.is_kind) and any(t.has("link:inside") for t in after)
    return is_long and not announces and (is_located_there or is_the_plant)


def _suits_several(scene: Scene) -> bool:
    """As in "it has to fit both" and "two motors, one on a crusher and the other on a pump"."""
    return scene.has("word:fits_both") or (scene.has("word:motors") and scene.has("word:other"))


def _only_describes(scene: Scene, name: str) -> bool:
    """A slurry pump is centrifugal too, and "centrifugal" in its thread must not make it a milder machine."""
    kind, known = _kind_of(name), scene.known("machine")
    is_commonest = kind and known and kind is _kind_of(known) and name == kind.choices[0]
    return (
        bool(is_commonest)
        and not _mechanisms() & stems_of_machine(known) - stems_of_machine(name)
        and not scene.has("word:correction", "word:negation", "word:instead")
    )


def _nickname(scene: Scene, found: dict[int, str]) -> Proposal | None:
    """A word such as "belt" or "OH2" names a machine only where no proper name does."""
    kinds = [machine_kinds().get(name) for name in found.values()]
    if scene.known("machine") or scene.context.options or not all(kinds):
        return None
    for term in scene.tagged("nickname"):
        name = term.value("nickname") or ""
        fits = all(kind and (name in kind.choices or name.endswith(kind.id)) for kind in kinds)
        is_a_stage = any(t.has("link:with", "word:through") for t in scene.before(term, 2))
        if fits and not is_a_stage and not is_denied(scene, term, "word:negation"):
            words = [term, *(scene.terms[index] for index in found)]
            return Proposal(
                "machine", Stated(name), Strength.CONTEXT if kinds else Strength.GUESS, words=words
            )
    return None


def _words_of(scene: Scene, machine: str) -> list[Term]:
    own = stems_of_machine(machine)
    return [
        t for t in scene.terms if t.kind in ("word", "machine") and own.issuperset(stems_of(t.text.split()))
    ]


@cache
def _mechanisms() -> frozenset[str]:
    return frozenset(map(stem, mechanism_words()))


def _kind_of(name: str) -> MachineKind | None:
    return machine_kinds().get(name if name in machine_kinds() else name.rpartition("_")[2])


def _mechanism(scene: Scene, name: str) -> str | None:
    """The one machine of this kind that a word for a mechanism describes, anywhere in the message."""
    if (kind := _kind_of(name)) is None:
        return None
    loose = (t for t in scene.terms if _mechanisms().issuperset(map(stem, t.text.split() or [""])))
    stems = [
        part for t in loose if not is_denied(scene, t, "word:negation") for part in stems_of(t.text.split())
    ]
    described = {_combined(base, stems) for base in _stems_of_kind(kind.id)} - {None} if stems else set()
    mechanism = described.pop() if len(described) == 1 else None
    # A slurry pump is centrifugal too, and stays a slurry pump.
    return mechanism if name not in machines() or mechanism != kind.choices[0] else None


def _other_mechanism(scene: Scene) -> Proposal | None:
    """In a thread about a compressor, "it is a piston, not a screw" names another without the word itself."""
    known = scene.known("machine") or ""
    if not ((kind := _kind_of(known)) and scene.has("word:negation", "word:instead", "word:correction")):
        return None
    terms = [
        t
        for t in scene.terms
        if t.kind != "sign"
        and not t.in_number
        and (t.kind == "word" or stem(t.text) in _mechanisms() or t.text in name_words())
    ]
    denied = [term for term in terms if is_denied(scene, term, "word:negation", "word:instead")]
    words = [
        term for term in terms if term not in denied and (stem(term.text) in _mechanisms() or not denied)
    ]
    if not (stems_of_machine(known) & set(stems_of(t.text for t in denied)) or scene.has("word:correction")):
        return None
    for base in _stems_of_kind(kind.id):
        name = _combined(base, stems_of(term.text for term in words))
        used = [
            term
            for term in words
            if (name and stem(term.text) in stems_of_machine(name) and term.kind != "phrase")
            or stem(term.text) in _mechanisms()
        ]
        if name and name != known and (denied or len(used) > 1):
            return Proposal("machine", Stated(name), Strength.CONTEXT, words=[*used, *denied[:1]])
    return None


def _mentions(scene: Scene, named: Sequence[Term]) -> dict[int, str]:
    """The machine or kind that each term names, by the term's index."""
    found = {term.index: _resolved(scene, term, _REACH) for term in named}
    for term in named:
        # "Sludge pump, progressive cavity": how it works may be said apart from what it is for.
        if mechanism := _mechanism(scene, found[term.index]):
            found[term.index] = mechanism
    for kind in (
        term
        for term in named
        if term.machine and _kind_of(term.machine.id) and found[term.index] in machines()
    ):
        # "Centrífuga" by itself is a centrifuge, but beside "bomba" it describes the pump.
        for word in named:
            own = _kind_of(found[kind.index])
            if own and stem(word.text) in _mechanisms() & (
                stems_of_machine(found[kind.index]) | stems_of_machine(own.choices[0])
            ):
                found[word.index] = found[kind.index]
    return found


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
    keys = (key for key in _names_by_stem().get(own[0], ()) if {*own} < {*key} <= available)

    def distance(key: tuple[str, ...]) -> tuple[int, int]:
        return -len(key), max(around.index(part) if part in around else 0 for part in key)

    return names()[best].id if (best := min(keys, key=distance, default=None)) else None


def _describing_words(terms: Iterable[Term]) -> list[str]:
    """Words that can describe a machine: not those of a gearbox, a motor or a quantity."""
    usable = (
        t
        for t in terms
        if t.kind in ("word", "machine")
        or (
            t.kind == "phrase"
            and not (" " in t.text and t.has("cue"))
            and not t.has(
                "side", "cue:shaft", "cue:shafts", "word:coupling", "word:ignore", "flag", "qualifier:process"
            )
        )
    )
    return [part for term in usable for part in stems_of(term.text.split())]


def _resolved(scene: Scene, term: Term, reach: int) -> str:
    """A kind such as "pump" becomes one machine where the words around it say which."""
    assert term.machine
    kind = _kind_of(term.machine.id)
    # "Water pump" names the commonest pump only while no word beside it says more.
    is_vague = (
        kind and term.machine.id == kind.choices[0] and _mechanisms().isdisjoint(stems_of(term.text.split()))
    )
    if not (term.machine.is_kind or is_vague):
        return term.machine.id
    if kind and not term.machine.is_kind:
        near = (*scene.before(term, 3), *scene.terms[term.index + 1 : term.index + 4])
        words = _describing_words(
            t for t in near if not t.machine and not is_denied(scene, t, "word:negation")
        )
        exact = (_combined(base, words) for base in _stems_of_kind(kind.id))
        return next((name for name in exact if name in _CONSTRUCTIONS), term.machine.id)
    window = (*scene.before(term, _REACH), *scene.terms[term.index + 1 : term.index + reach + 1])
    if (
        (known := scene.known("machine"))
        and not is_named(known, term.machine.id)
        and not scene.has("unit:kW", "unit:cv", "unit:hp")
    ):
        # Talk in a thread has many words that could be joined into a name.
        window = tuple(other for other in window if abs(other.index - term.index) <= 3)
    around = _describing_words(
        other
        for other in sorted(window, key=lambda other: abs(other.index - term.index))
        if not is_located(scene.terms, other.index, term.index)
        and not is_denied(scene, other, "word:negation")
        and not at(scene.terms, other.index + 1).has("word:site")
        and not any(t.has("word:within") for t in scene.terms[term.index : other.index])
    )
    # A data sheet has "Type: centrifugal" on a line of its own.
    types = (
        scene.terms[label.index + 1 : label.index + 5] for label in scene.tagged("word:type")[:_MOST_MENTIONS]
    )
    around += [
        part for line in types for t in line if follows_type(scene, t) for part in stems_of(t.text.split())
    ]
    for base in (stems_of(term.text.replace("-", " ").split()), *_stems_of_kind(term.machine.id)):
        if machine := _combined(base, around):
            return machine
    return term.machine.id if reach == _FAR_REACH else _resolved(scene, term, _FAR_REACH)


def follows_type(scene: Scene, term: Term) -> bool:
    line = takewhile(lambda other: other.text != "\n", reversed(scene.before(term, 4)))
    return any(other.has("word:type") for other in line)


def _implied(scene: Scene, found: dict[int, str]) -> str | None:
    """Reads "screw" after "which kind of pump?", and "it is a piston" in a thread about a pump."""
    mentioned = [term for term in scene.terms if term.machine]
    offered = (
        tuple(str(option.value) for option in scene.context.options)
        if scene.context.asked == "machine"
        or (scene.is_short and not (scene.context.asked or scene.quantities))
        else ()
    )
    is_refused = any(
        term.machine and term.machine.is_kind and is_denied(scene, term, "word:negation")
        for term in mentioned
    )
    if (
        offered
        and not is_refused
        and not any(" " in term.text and found.get(term.index) in machines() for term in mentioned)
    ):
        words = stems_of(
            word
            for term in scene.terms
            if term.text[:1].isalpha()
            and not term.has("qualifier:nameplate")
            and not is_denied(scene, term, "word:negation")
            for word in term.text.split()
        )
        kinds = (kind.id for kind in machine_kinds().values() if kind.choices == offered)
        named = (_combined(base, words) for kind in kinds for base in _stems_of_kind(kind))
        telling = [
            str(name)
            for name in offered
            if any(len(w) > 3 for w in stems_of_machine(name).intersection(words))
        ]
        return next(filter(None, named), telling[0] if len(telling) == 1 and not mentioned else None)
    loose = [*scene.unknown_words, *scene.tagged("nickname")]
    if mentioned and _is_a_place(scene, mentioned[0]):
        return None
    denied = mentioned[0].machine.id if mentioned and mentioned[0].machine else None
    says_more = scene.quantities or scene.has("word:chat", "flag", "set", "cue", "intent", "topic", "link:of")
    kind = machine_kinds().get(
        (denied or (not says_more and scene.known("machine")) or "").rpartition("_")[2]
    )
    words = (
        stems_of(word for t in loose if not is_denied(scene, t, "word:negation") for word in t.text.split())
        if kind
        else ()
    )
    if found or not kind or scene.has("word:beside") or (len(words) > 2 and not denied):
        return None
    others = (name for base in _stems_of_kind(kind.id) if (name := _combined(base, words)) and name != denied)
    return next(
        (name for name in others if name in kind.choices or set(words) <= set(stems_of(name.split("_")))),
        None,
    )


def _in_apposition(scene: Scene, driven: dict[str, Term]) -> bool:
    """Two names with only a comma, a bracket or a tag between them are for one machine."""
    first, last = (pick(term.index for term in driven.values()) for pick in (min, max))
    between = scene.terms[first + 1 : last]
    is_plain = all(not term.has("link:and", "link:or") and term.text not in (".", "\n") for term in between)
    sorts = {name.rpartition("_")[2] for name in driven}
    return (
        is_plain
        and len(driven) == 2
        and len(between) <= 5
        and (
            len(sorts) == 1
            or any(term.text == "(" for term in between[-1:])
            or _opens_with_both(driven, between)
        )
    )


def _opens_with_both(driven: dict[str, Term], between: Sequence[Term]) -> bool:
    """As "Log deck, chain conveyor, 30 kW" does."""
    return [term.text for term in between] == [","] and min(term.index for term in driven.values()) == 0


def _one_sort(specific: Sequence[str]) -> bool:
    """Two pumps or two fans are two descriptions of one machine, unless one of them has pistons."""
    heads = {name.rpartition("_")[2].replace("blower", "fan") for name in specific}
    traits = {machines()[name].traits - {"light_rotor"} for name in specific}
    return len(heads) == 1 and len(traits) == 1
