"""Questions at the machine: what is this coupling, why does it fail, and which part do I order?"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, get_args

from bot.language.lexicon.cues import cues_among, cues_in
from bot.language.lexicon.word_lists import everyday_words
from bot.language.rules.kit import Quantity, Scene, at
from bot.statement import Explained, NamedSize, Symptom
from core.fields import LOADS, SHAFTS
from core.identification import InHand
from core.other_makers import OtherPart
from core.result import Spare
from units.registry import convert

__all__ = ["inquiry", "other_parts"]

Wishes = dict[str, Any]

_KINDS = ("grid", "tyre", "gear", "sleeve", "pin", "jaw")
_MEASURES = ("hub_diameter_mm", "hub_length_mm", "bore", "length_mm", "outside_mm")
# What a question may mention without changing a duty.
_MENTIONED = {
    "machine",
    "driver",
    "driver_shaft_mm",
    "driven_shaft_mm",
    "taper_lock",
    "quantity",
    "element",
    "element_hardness",
}


def other_parts(scene: Scene) -> tuple[OtherPart, ...]:
    named = [t.product.of_another_maker for t in scene.terms if t.product and t.product.of_another_maker]
    asks = scene.has("intent:replace") and scene.is_short and not scene.values
    if named or not asks or any(term.product and not term.product.families for term in scene.terms):
        return tuple(dict.fromkeys(named))
    # "Equivalent of Foo AB 50" is another maker's, whoever that is.
    for quantity in (quantity for quantity in scene.quantities if not quantity.unit):
        before = [term for term in scene.before(scene.terms[quantity.first], 3) if term.kind != "break"]
        if name := next(
            (t for t in before if t.kind == "word" and len(t.text) > 2 and t.text not in everyday_words()),
            None,
        ):
            after = at(scene.terms, quantity.last + 1)
            return (
                OtherPart(
                    None,
                    scene.typed[
                        name.start : after.end if after.glued and after.kind == "word" else quantity.end
                    ],
                ),
            )
    return ()


def inquiry(scene: Scene, sizes: Sequence[NamedSize], parts: Sequence[OtherPart]) -> Wishes:
    """The parts of a Statement for such a question. It has an intent unless the message is a request too."""
    cues = cues_in(scene.typed)
    stated = scene.values.keys() | {doubt.field for doubt in scene.doubts}
    kinds = tuple(kind for kind in _KINDS if kind in cues)
    names_a_make = any(term.product for term in scene.terms)
    symptoms = _symptoms(cues, bool(names_a_make or scene.context.known), names_a_make and not stated)
    failing = kinds or (("jaw", "tyre") if "rubber" in cues else ())
    # With a speed and a machine, a message is a request even while its power is not clear.
    if stated & LOADS or (stated >= {"speed_rpm", "machine"} and not symptoms):
        if symptoms and sizes and "cause" not in cues:
            return {"symptoms": symptoms, "kinds": failing}
        if symptoms and "cause" in cues:
            return {"symptoms": symptoms, "kinds": failing} | ({"intent": "diagnose"} if sizes else {})
        return {}
    if stated & {"flow_m3_h", "amps", "apparent_kva", "lifted_kg"}:
        return {}
    # The shafts of the thread's drive are taken up, whatever is asked beside them.
    gives_shafts = (
        scene.context.known.keys() & LOADS and len(stated & {*SHAFTS, "shaft_gap_mm", "machine"}) > 1
    )
    if gives_shafts and not (sizes or parts or cues & {"outside_mm", "only", "bush"}):
        return {"symptoms": symptoms, "kinds": failing} if symptoms else {}
    changes_the_duty = bool(scene.context.known.keys() & LOADS and stated - _MENTIONED)
    if (in_hand := _in_hand(scene, cues, kinds, bool(sizes))) and not (changes_the_duty and "room" in cues):
        return {"intent": "identify", "in_hand": in_hand}
    if "power_unknown" in stated:
        return {}
    if not (changes_the_duty and stated & {*SHAFTS, "shaft_gap_mm"}) and (
        subjects := tuple(_explained(scene, cues, kinds, bool(sizes or parts)))
    ):
        return {"intent": "explain", "explained": subjects, "kinds": kinds}
    if changes_the_duty:
        return {}
    spares = _wanted_parts(scene)
    is_of_a_size = "alone" in cues and (sizes or parts) and not scene.has("intent:check")
    is_an_order = spares and ("whole" not in cues or "not_whole" in cues) and ("only" in cues or is_of_a_size)
    # "It has to break if the chain jams" is a requirement, and no failure.
    if (
        symptoms
        and scene.context.known.keys() & LOADS
        and scene.has("word:must")
        and "cause" not in cues
        and "?" not in scene.typed
    ):
        return {}
    if symptoms and (
        "cause" in cues or not (is_an_order or ((sizes or parts) and "replace" in cues)) or "key" in symptoms
    ):
        return {"intent": "diagnose", "symptoms": symptoms, "kinds": failing}
    if is_an_order and not scene.has("scope:all") and not _is_about_another_topic(scene):
        return {"intent": "spare", "spares": spares[:1] if "bush" in spares else spares, "kinds": kinds}
    if parts and not sizes and not stated & {"speed_rpm", "poles"}:
        return {"intent": "replace"}
    return {}


def _wanted_parts(scene: Scene) -> tuple[Spare, ...]:
    """In "just the tyre, the flanges are fine" the second clause orders nothing."""
    clauses = map(cues_in, re.split(r"[,;.?]", scene.typed)) if cues_in(scene.typed) else ()
    named = {cue for cues in clauses if "fine" not in cues for cue in cues}
    return tuple(part for part in get_args(Spare) if part in named)


def _is_about_another_topic(scene: Scene) -> bool:
    topics = {term.value("topic") for term in scene.tagged("topic")}
    return bool(topics - {"order", "keyway"})


def _symptoms(cues: frozenset[str], has_a_subject: bool, only_names_a_make: bool) -> tuple[Symptom, ...]:
    found = tuple(symptom for symptom in get_args(Symptom) if symptom in cues)
    is_of_a_coupling = (
        cues & {"coupling", "element", "hub", "jaw", "key"}
        or (has_a_subject and cues & {"cause", "fails"})
        or only_names_a_make
        or ("guard" in cues and len(found) > 1)
    )
    # A worn nameplate is no symptom, and neither is a dry place or a jam by itself.
    is_harm = set(found) - {"dry", "backwards"} or ("dry" in found and "grid" in cues)
    # A size that fails a check has not broken, and whoever only wants a new coupling asks for no cause.
    is_about_else = cues & {"plate", "next_size"} or ("new_one" in cues and "cause" not in cues)
    return found if is_of_a_coupling and is_harm and not is_about_else else ()


def _in_hand(scene: Scene, cues: frozenset[str], kinds: tuple[str, ...], names_a_size: bool) -> InHand | None:
    is_asked = cues & {"identify", "what_to_measure"} and (
        kinds or "coupling" in cues or "what_to_measure" in cues
    )
    # A diameter and a length, where there is no duty, are of something in hand.
    is_measured = cues >= {"outside_mm", "length_mm"} and not scene.context.known.keys() & LOADS
    is_measured = (
        is_measured and not scene.has("cue:shaft", "cue:shafts") and not scene.values.keys() & {"machine"}
    )
    kinds = ("disc",) if "disc" in cues else kinds
    may_be = (
        is_asked or is_measured or kinds or scene.context.is_identifying or cues & {"old_one", "identify"}
    )
    if names_a_size or not may_be or ("room" in cues and not is_asked):
        return None
    measures: dict[str, float] = {}
    for quantity in scene.quantities:
        if (name := _measured(scene, quantity)) and quantity.value:
            mm = convert(quantity.value, quantity.unit or ("in" if quantity.is_fraction else "mm"), "mm")
            measures[name] = max(mm, measures.get(name, 0))
    shafts = [float(s.value) for name, s in scene.values.items() if name.endswith("shaft_mm")]
    if "outside_mm" not in measures and is_asked:
        # "A jaw coupling of 112 mm. What is it?"
        loose = [q.in_base_unit for q in scene.quantities if q.kind == "length" and not _measured(scene, q)]
        measures |= {"outside_mm": max(loose)} if loose and not scene.has("cue:shaft", "cue:shafts") else {}
    bores = [mm for mm in (*shafts, measures.pop("bore", 0)) if mm and mm not in measures.values()]
    only_describes = "?" not in scene.typed and not cues & {"only", "asks", "replace", *get_args(Symptom)}
    tells_the_kind = kinds and len(scene.terms) <= (12 if only_describes and not scene.values else 5)
    is_an_answer = scene.context.is_identifying and (measures or tells_the_kind)
    if (
        "outside_mm" in measures
        or is_an_answer
        or (is_asked and not (cues & {"asks"} and "identify" not in cues))
    ):
        return InHand(next(iter(kinds), None), max(bores, default=None), **measures)
    return None


def _measured(scene: Scene, quantity: Quantity) -> str | None:
    """By the nearest label before the number, or else the one right after it."""
    if quantity.unit and quantity.kind != "length":
        return None
    floor = quantity.previous.end if quantity.previous else 0
    ceiling = quantity.next.start if quantity.next else len(scene.typed)
    before = scene.typed[floor : quantity.start].replace(";", ",").replace(". ", ",").rpartition(",")[2]
    after = " ".join(scene.typed[quantity.end : ceiling].replace(".", ",").partition(",")[0].split()[:3])
    found = [[(end, key) for end, key in cues_among(text) if key in _MEASURES] for text in (before, after)]
    if quantity.joint == "times" and quantity.previous and not found[1]:
        return "length_mm" if _measured(scene, quantity.previous) in ("outside_mm", None) else None
    # In "112 mm diameter 120 long" the word between the two numbers belongs to the first.
    follows_its_number = (
        found[1]
        and quantity.previous
        and not _label_before(scene, quantity.previous)
        and "," not in scene.typed[floor : quantity.start]
    )
    labels = found[1] if follows_its_number or not found[0] else found[0]
    return min((key for _, key in labels), key=_MEASURES.index, default=None)


def _label_before(scene: Scene, quantity: Quantity) -> bool:
    return any(
        key in _MEASURES for _, key in cues_among(" ".join(map(scene.text_of, reversed(quantity.before[:2]))))
    )


def _explained(
    scene: Scene, cues: frozenset[str], kinds: tuple[str, ...], names_a_size: bool
) -> Iterator[Explained]:
    is_a_question = "?" in scene.typed or scene.has("word:question", "word:request") or "asks" in cues
    if not is_a_question and (scene.quantities or not cues & {"cad", "hub_gap"}):
        return
    if cues >= {"service_factor", "asks"} and "service_factor" not in scene.values:
        yield "service_factor"
    if cues >= {"regrease", "grease"}:
        yield "grease"
    plain: tuple[Explained, ...] = ("hub_gap", "change_element", "cad", "alignment")
    # With no question mark, a wish to change the element in place is a requirement of the thread's drive.
    is_a_wish = (
        "?" not in scene.typed and scene.context.known.keys() & LOADS and not scene.has("word:question")
    )
    yield from (
        subject for subject in plain if subject in cues and not (is_a_wish and subject == "change_element")
    )
    is_bare = not (
        names_a_size
        or scene.quantities
        or scene.has("intent:compare", "topic")
        or cues & {*plain, "regrease"}
    )
    if kinds and cues >= {"asks", "coupling"} and is_bare and not cues & {*get_args(Symptom), "cause"}:
        yield "kinds"
