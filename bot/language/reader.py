"""The pipeline: normalise, find terms, find quantities, give each a role, find the machine and the intent."""

from bot.language.cautions import find_cautions
from bot.language.intent import read_request
from bot.language.layout import straighten
from bot.language.machine_names import as_spelled
from bot.language.machines import read_machine, suggest_machines
from bot.language.numerals import at
from bot.language.quantities import find_quantities
from bot.language.quantity import Quantity
from bot.language.reading import Context, Reading
from bot.language.relative import relate_to_thread
from bot.language.roles import assign_roles
from bot.language.scene import Scene
from bot.language.settings import read_settings, weigh_flywheel
from bot.language.settle import settle
from bot.language.small_talk import is_small_talk
from bot.language.spelling import corrections
from bot.language.terms import Term, find_terms, language_of_terms, resolve_senses
from bot.language.tokens import tokenise
from core.phrase import Phrase, phrase

__all__ = ["read"]

_MOST_UNREAD = 12
_LONGEST_UNREAD = 40


def read(message: str, context: Context | None = None) -> Reading:
    context = context or Context()
    terms, corrected = _terms(message, context)
    language = language_of_terms(terms, message)
    resolve_senses(terms, language or context.language)
    scene = Scene(message, terms, find_quantities(terms, message), context, language)
    read_machine(scene)
    read_settings(scene)
    assign_roles(scene)
    settle(scene)
    relate_to_thread(scene)
    _pick_offered_unit(scene)
    weigh_flywheel(scene)
    request = read_request(scene)
    if request["intent"] in ("select", "none") and _lacks_machine(scene):
        suggest_machines(scene)
    return Reading(
        language=language,
        values=scene.values,
        forgotten=tuple(field for field in scene.forgotten if field not in scene.values),
        doubts=tuple(scene.doubts),
        unread=_unread(scene),
        spacers=tuple(scene.spacers),
        remarks=tuple(dict.fromkeys((*corrected, *scene.remarks, *find_cautions(scene)))),
        small_talk=is_small_talk(scene, request["intent"]),
        **request,
    )


def _terms(message: str, context: Context) -> tuple[list[Term], list[Phrase]]:
    tokens = straighten(tokenise(message))
    terms = find_terms(tokens, message)
    remarks = []
    if found := list(
        corrections(tokens, terms, needs_machine="machine" not in context.known or len(terms) <= 8)
    ):
        for index, meant, is_name in found:
            if is_name:
                typed = message[tokens[index].start : tokens[index].end]
                remarks.append(phrase("remark.corrected", typed=typed, meant=as_spelled(meant)))
            tokens[index] = tokens[index]._replace(text=meant)
        terms = find_terms(tokens, message)
    return terms, remarks


def _pick_offered_unit(scene: Scene) -> None:
    """As in "kW", after "30 of what?"."""
    units = {unit for term in scene.terms if not term.used and (unit := term.value("unit"))}
    offered = [option for option in scene.context.options if option.unit in units]
    if scene.context.asked and len(offered) == 1 and scene.context.asked not in scene.values:
        scene.values[scene.context.asked] = offered[0]


def _lacks_machine(scene: Scene) -> bool:
    if any(scene.known(field) for field in ("machine", "load_class", "service_factor")):
        return False
    wanted = scene.context.asked == "machine" or scene.values.keys() & {"power_kw", "torque_nm"}
    return bool(wanted) and not any(doubt.field == "machine" for doubt in scene.doubts)


def _unread(scene: Scene) -> tuple[str, ...]:
    has_power = scene.known("power_kw") or scene.known("torque_nm")
    loose = [
        quantity
        for quantity in scene.quantities
        if quantity.role in (None, "unread") and not (quantity.unit == "apparent_power" and has_power)
    ]
    pieces = dict.fromkeys((*scene.unread, *(_as_typed(scene, quantity) for quantity in loose)))
    return tuple(piece[:_LONGEST_UNREAD] for piece in pieces)[:_MOST_UNREAD]


def _as_typed(scene: Scene, quantity: Quantity) -> str:
    """With an unknown word after it, which may be a unit that the bot lacks: "30 furlongs"."""
    following = at(scene.terms, quantity.last + 1)
    last = following if following.kind == "word" and not quantity.unit else scene.terms[quantity.last]
    return scene.typed[scene.terms[quantity.first].start : last.end]
