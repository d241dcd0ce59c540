"""What words alone settle: the driver, a load class, flags with their negations, and what to forget."""

from collections.abc import Sequence

from bot.language.numerals import NOTHING, at
from bot.language.reading import Doubt, Stated
from bot.language.scene import Scene
from bot.language.terms import Term
from data.catalogues.machines import LOAD_CLASSES, machines

__all__ = ["is_denied", "read_settings", "weigh_flywheel"]

_TURBINES = tuple(map(Stated, ("steam_turbine", "gas_turbine", "water_turbine")))
_SHORT = 6
_NEGATIONS = ("word:negation", "word:instead")
# "Light" and "gas" mean a load class and a turbine only in answer to these questions.
_ONLY_WHEN_ASKED = {"load_class": "machine", "driver": "driver"}


def is_denied(terms: Sequence[Term], index: int, *by: str) -> bool:
    """As in "no brake", "sem freio nem reversão", "reversing: no"."""
    by = by or (*_NEGATIONS, "word:forget")
    if terms[index].has("flag") and at(terms, index - 1).has("word:short_negation"):
        return True
    unknown = 0
    for position in range(index - 1, max(index - 7, -1), -1):
        term = terms[position]
        if term.has(*by):
            return not (term.text == "no" and at(terms, position - 1).text == ":")
        same_list = (
            term.has("flag", "forget")
            or term.product
            or term.has("link:or", "link:and")
            or term.text in ("-", "/")
        )
        # One verb may stand between: "não tem reversão", "does not require a spacer".
        unknown += term.kind == "word"
        is_verb = (term.kind == "word" and unknown == 1 and terms[index].has("flag")) or term.has("word:verb")
        if not (same_list or is_verb or term.has("word:filler", "link:of", "side", "cue:torque")):
            break
        # Without its accent, the "é" of "não é" is "and".
        joins = term.has("link:and") and not at(terms, position - 1).has("word:negation")
        if joins and not (terms[index].product or terms[index].has("forget")):
            break
    following = index + 1 + (at(terms, index + 1).text in (":", "?", "=", "-"))
    if terms[index].product:
        # "Leave Falk and Vulkan out".
        rest = (
            term
            for term in terms[index + 1 : index + 8]
            if not (term.product or term.has("link:and", "word:linking"))
        )
        if next(rest, NOTHING).has("word:left_out"):
            return True
    ends = at(terms, following + 1).kind == "break" or at(terms, following + 1).text in (
        "required",
        "needed",
        "precisa",
    )
    return at(terms, following).has("word:negation") and ends


def read_settings(scene: Scene) -> None:
    settings: dict[str, list[tuple[Term, str]]] = {}
    is_short = sum(term.kind != "break" for term in scene.terms) <= _SHORT
    # With nothing yet to forget, "drop" and "scrap" are ordinary words.
    denials = () if scene.context.known else _NEGATIONS
    for index, term in enumerate(scene.terms):
        if not term.has("forget", "flag", "answer", "set", "word:lubrication", "flanges", "alone"):
            continue
        if term.has("forget") and _is_forgotten(scene, index):
            scene.forgotten += (term.value("forget") or "").split()
            term.used = True
        alone = all(at(scene.terms, index + step).kind == "break" for step in (-1, 1))
        for flag in (*term.values("flag"), *(term.values("alone") if alone else ())):
            scene.values[flag] = Stated(not is_denied(scene.terms, index, *denials))
        answers = term.values("answer") if is_short and scene.context.known else []
        # "Load: heavy", "heavy load".
        beside = (
            at(scene.terms, index - 1 - (at(scene.terms, index - 1).text in (":", "="))),
            at(scene.terms, index + 1),
        )
        labelled = [
            a for a in term.values("answer") if "load_class" in a and any(t.has("word:load") for t in beside)
        ]
        answers = [answer for answer in answers if answer not in labelled]
        for setting in (*term.values("set"), *labelled, *answers):
            field, _, value = setting.partition("=")
            if (
                setting in answers
                and field in _ONLY_WHEN_ASKED
                and scene.context.asked != _ONLY_WHEN_ASKED[field]
            ):
                continue
            if not is_denied(scene.terms, index, *denials):
                settings.setdefault(field, []).append((term, value))
            elif scene.known(field) == value:
                scene.forgotten.append(field)
        if term.has("word:lubrication") and any(
            t.has("word:negation") for t in scene.terms[max(index - 5, 0) : index]
        ):
            scene.values["no_lubrication"], term.used = Stated(True), True
        if term.has("flanges") and at(scene.terms, index - 1).product:
            scene.values["flanges"] = Stated(term.text.upper())
    for field, stated in settings.items():
        _settle(scene, field, stated)
    geared = (
        scene.has("word:gearbox", "cue:ratio") or scene.known("gear_ratio") or scene.known("output_speed_rpm")
    )
    if not geared and (scene.quantities or not scene.context.known):
        # With no gearbox, "input shaft" and "output shaft" are the coupling's own two, in that order.
        scene.values.pop("gearbox_output", None)
        for term in scene.terms:
            term.tags -= {"side", "side:gearbox"} if term.has("side:gearbox") else set()
    if not scene.known("brake") and not scene.has("unit:N·m"):
        scene.values.pop("brake_use", None)


def _is_forgotten(scene: Scene, index: int) -> bool:
    following = at(scene.terms, index + 1)
    if following.kind == "digits" or not scene.context.known:
        return False
    return is_denied(scene.terms, index, "word:forget", "word:negation") and not scene.terms[index].has("set")


def _settle(scene: Scene, field: str, stated: list[tuple[Term, str]]) -> None:
    values = list(dict.fromkeys(value for _, value in stated))
    if field == "driver":
        # Beside "electric motor", a bare "diesel" is what the pump pumps.
        spelled_out = [value for term, value in stated if term.text != "diesel"]
        values = list(dict.fromkeys(spelled_out)) if spelled_out and not scene.context.known else values
        _settle_driver(scene, values, scene.text_of(stated[-1][0]))
    elif field == "load_class":
        scene.values[field] = Stated(max(values, key=LOAD_CLASSES.index))
    else:
        value = values[-1]
        scene.values[field] = Stated(
            float(value) if value.isdigit() else {"true": True, "false": False}.get(value, value)
        )


def _settle_driver(scene: Scene, drivers: list[str], typed: str) -> None:
    if "other" in drivers:
        # No catalogue has factors for a hydraulic or an air motor.
        scene.doubts.append(
            Doubt("driver", "unknown_driver", typed, (Stated("electric_motor"), Stated("combustion_engine")))
        )
        return
    named = [driver for driver in drivers if driver != "turbine"]
    if len(named) > 1 and scene.known("machine") == "generator":
        named = [driver for driver in named if driver != "electric_motor"]
    if len(named) > 1 and not scene.has("word:correction") and not scene.context.known:
        scene.doubts.append(Doubt("driver", "conflict", typed, tuple(map(Stated, named))))
    elif named:
        # Of two in a follow-up, the thread's own is the one being replaced.
        others = [driver for driver in named if driver != (scene.known("driver") or "electric_motor")]
        scene.values["driver"] = Stated(
            (others if others and not scene.has("word:correction") else named)[-1]
        )
    elif not str(scene.known("driver")).endswith("turbine"):
        scene.doubts.append(Doubt("driver", "machine_kind", typed, _TURBINES))


def weigh_flywheel(scene: Scene) -> None:
    """A crusher's or a compressor's own flywheel is no reason for a flywheel coupling."""
    machine = machines().get(scene.known("machine"))
    has_its_own = machine and (
        machine.load in ("heavy_shock", "very_heavy") or "reciprocating" in machine.traits
    )
    engine = scene.known("driver") == "combustion_engine"
    if scene.values.get("flywheel") == Stated(True) and "flywheel_size" not in scene.values:
        if (has_its_own and not engine) or "driver_inertia_kgm2" in scene.values:
            del scene.values["flywheel"]
