"""Step 2: tokens become terms, each a known phrase, a name, a number or an unknown word."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.language.lexicon import COMMON, Senses, longest_phrase, tags_in, word_lists
from bot.language.machine_names import Name, longest_name
from bot.language.product_names import Product, frame_at, longest_product
from bot.language.tokens import Token

__all__ = ["Term", "find_terms", "language_of_terms", "resolve_senses"]

_BREAKS = frozenset(",;.\n|!?")
# These still count inside a machine's name: "diesel generator", "reversing mill", "triplex pump".
_SURVIVE_IN_NAMES = frozenset(
    {"set:driver=combustion_engine", "flag:reversing", "pistons", "flag:double_acting"}
)
_NO_TAGS: frozenset[str] = frozenset()
_DRIVEN = frozenset({"side", "side:driven"})
_SHAFT = frozenset({"cue", "cue:shaft"})


@dataclass(slots=True, eq=False)
class Term:
    # phrase, machine, product, frame, digits, word (unknown), sign, break or noise.
    kind: str
    text: str
    start: int
    end: int
    glued: bool
    senses: Senses | None = None
    tags: frozenset[str] = _NO_TAGS
    machine: Name | None = None
    product: Product | None = None
    frame: str | None = None
    # Set once a later step has given it a meaning, so that no other step gives it a second one.
    used: bool = False

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def values(self, kind: str) -> list[str]:
        if kind not in self.tags:
            return []
        return sorted(tag[len(kind) + 1 :] for tag in self.tags if tag.startswith(f"{kind}:"))

    def value(self, kind: str) -> str | None:
        return self.values(kind)[0] if kind in self.tags else None


class _Match(NamedTuple):
    end: int
    kind: str
    senses: Senses | None = None
    machine: Name | None = None
    product: Product | None = None
    frame: str | None = None


def find_terms(tokens: Sequence[Token], typed: str) -> list[Term]:
    phrases = [longest_phrase(tokens, index) for index in range(len(tokens))]
    ends_in_unit = [
        token.kind == "digits" and index + 1 < len(tokens) and _is_plain_unit(phrases[index + 1])
        for index, token in enumerate(tokens)
    ]
    terms: list[Term] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        end, kind, senses, machine, product, frame = _match(
            tokens, index, typed, phrases, ends_in_unit, terms
        )
        if machine:
            terms += _inside_name(tokens, index, end, phrases)
        text = token.text if end == index + 1 else " ".join(part.text for part in tokens[index:end])
        span = token.start, tokens[end - 1].end
        terms.append(Term(kind, text, *span, token.glued, senses, _NO_TAGS, machine, product, frame))
        index = end
    return terms


def _any_sense(senses: Senses | None, tag: str) -> bool:
    return senses is not None and any(tag in tags for tags in senses.values())


def _is_plain_unit(phrase: tuple[int, Senses] | None) -> bool:
    if phrase is None or not _any_sense(phrase[1], "unit"):
        return False
    return not (_any_sense(phrase[1], "weak") or _any_sense(phrase[1], "unit:noise"))


def _match(
    tokens: Sequence[Token],
    index: int,
    typed: str,
    phrases: Sequence[tuple[int, Senses] | None],
    ends_in_unit: Sequence[bool],
    earlier: Sequence[Term],
) -> _Match:
    """The longest reading from this token on. Of two as long, the first listed wins."""
    token, phrase = tokens[index], phrases[index]
    if phrase is None and token.kind not in ("word", "digits"):
        return _Match(index + 1, "break" if token.text in _BREAKS else token.kind)
    if (
        phrase
        and phrase[0] > index + 1
        and _asks(phrase[1])
        and _labels_number(tokens, phrase[0], ends_in_unit)
    ):
        # "max power 30 kW" states one, so its words are read one by one.
        phrase = longest_phrase(tokens[index : index + 1], 0)
        phrase = phrase and (index + 1, phrase[1])
    if phrase and _steals_from_next(phrases, index, phrase):
        phrase = longest_phrase(tokens[index : index + 1], 0)
        phrase = phrase and (index + 1, phrase[1])
    options = []
    if token.kind == "digits" and not ends_in_unit[index] and len(token.text) in (2, 3):
        announced = any(_any_sense(term.senses, "cue:frame") for term in _just_before(earlier))
        if frame := frame_at(tokens, index, typed, announced):
            options.append(_Match(frame[0], "frame", frame=frame[1]))
    if token.kind == "word" and (name := longest_name(tokens, index)):
        after_number = index > 0 and tokens[index - 1].kind == "digits" and _is_plain_unit(phrase)
        if not (after_number and name[0] == index + 1):
            options.append(_Match(name[0], "machine", machine=name[1]))
    if token.kind in ("word", "digits") and (product := longest_product(tokens, index, ends_in_unit)):
        options.append(_Match(product[0], "product", product=product[1]))
    if phrase:
        match = _Match(phrase[0], "phrase", phrase[1])
        options.insert(0 if _any_sense(phrase[1], "word:ignore") else len(options), match)
    if len(options) > 1:
        return max(options, key=lambda option: option.end)
    return options[0] if options else _Match(index + 1, token.kind)


def _steals_from_next(
    phrases: Sequence[tuple[int, Senses] | None], index: int, phrase: tuple[int, Senses]
) -> bool:
    """In "nos dois sentidos", the qualifier "nos dois" must leave "dois sentidos" whole."""
    if phrase[0] == index + 1 or any(
        _any_sense(phrase[1], kind) for kind in ("unit", "flag", "cue", "per", "intent", "topic", "set")
    ):
        return False
    later = filter(None, phrases[index + 1 : phrase[0]])
    return any(
        end > phrase[0] and any(_any_sense(senses, kind) for kind in ("flag", "set", "cue"))
        for end, senses in later
    )


def _asks(senses: Senses) -> bool:
    asking = (
        _any_sense(senses, "topic")
        or _any_sense(senses, "intent:max_power")
        or _any_sense(senses, "intent:lowest_speed")
    )
    return asking and not _any_sense(senses, "cue")


def _labels_number(tokens: Sequence[Token], index: int, ends_in_unit: Sequence[bool]) -> bool:
    if index + 1 < len(tokens) and tokens[index].text in (":", "=", "de", "of", "is"):
        return ends_in_unit[index + 1] or (
            tokens[index].kind == "sign" and tokens[index + 1].kind == "digits"
        )
    return index < len(tokens) and ends_in_unit[index]


def _just_before(terms: Sequence[Term]) -> Iterator[Term]:
    """The last term, looking past a colon or an equals sign."""
    for term in terms[:-4:-1]:
        yield term
        if term.kind != "sign":
            return


def _inside_name(
    tokens: Sequence[Token], start: int, end: int, phrases: Sequence[tuple[int, Senses] | None]
) -> Iterator[Term]:
    denied = False
    for token, phrase in zip(tokens[start:end], phrases[start:end], strict=True):
        senses = phrase[1] if phrase and phrase[0] <= end else {}
        # A "non-reversing table" is not reversing.
        denied = denied or _any_sense(senses, "word:negation")
        if not denied and (kept := {name: tags for name, tags in senses.items() if tags & _SURVIVE_IN_NAMES}):
            yield Term("phrase", token.text, token.start, token.end, token.glued, kept)


def language_of_terms(terms: Sequence[Term], typed: str) -> str | None:
    """By a vote of the words that only one language has. Single letters and ties tell nothing."""
    votes: Counter[str] = Counter()
    for language, lists in word_lists().items() if not typed.isascii() else ():
        for letters in lists.get("letters", {}).get("own", ()):
            votes[language] += 2 * sum(map(typed.lower().count, letters))
    for term in terms:
        if term.machine and term.machine.language:
            votes[term.machine.language] += 3
        elif term.senses and len(term.text) > 1 and COMMON not in term.senses and len(term.senses) == 1:
            votes[next(iter(term.senses))] += 1 if len(term.text) == 2 else 2
    ranked = (+votes).most_common(2)
    if not ranked or (len(ranked) == 2 and ranked[0][1] == ranked[1][1]):
        return None
    return ranked[0][0]


def resolve_senses(terms: Sequence[Term], language: str | None) -> None:
    for term in terms:
        if term.senses:
            term.tags = tags_in(term.senses, language)
        elif term.machine:
            # "90 mm propeller shaft" names both the machine and its shaft.
            is_a_shaft = term.text.rpartition(" ")[2] in word_lists()["en"]["cue"]["shaft"]
            term.tags = _DRIVEN | _SHAFT if is_a_shaft else _DRIVEN
