"""Noise, temperatures, angles, and the sizes of a flywheel or a chain."""

from bot.language.numerals import at
from bot.language.quantity import Quantity
from bot.language.scene import Scene
from data.catalogues.falk.products import SPROCKETS, T90

# A label such as "tag" or "type" does not make noise of these.
_NEVER_NOISE = (
    "power",
    "torque",
    "speed",
    "starts",
    "cylinders",
    "pistons",
    "poles",
    "shifts",
    "hours",
    "inertia",
    "Hz",
)
_LENGTH_CUES = ("cue:shaft", "cue:shafts", "cue:gap", "cue:axial", "cue:parallel", "cue:misalignment")
_LARGEST_HOUSING = 6
_STEEPEST_DEG = 10


def mark_noise(scene: Scene) -> None:
    for quantity in scene.quantities:
        if quantity.role is None and _is_noise(scene, quantity):
            quantity.role = "noise"


def _is_noise(scene: Scene, quantity: Quantity) -> bool:
    kind, earlier = quantity.kind, quantity.tied_to
    if quantity.unit in ("noise", "electrical"):
        return not (
            quantity.near("qualifier:every", reach=1) and at(scene.terms, quantity.last).has("word:seconds")
        )
    if (
        quantity.next
        and quantity.next.joint == ":"
        and quantity.next.value == 1
        and quantity.near("word:stage")
    ):
        # "V-belt 3:1" is a reduction.
        return False
    if (quantity.unit and kind in _NEVER_NOISE) or at(scene.terms, quantity.last + 1).has("per:minute"):
        return False
    if (
        quantity.unit in ("m", "ft")
        and quantity.label is None
        and quantity.previous
        and quantity.previous.unit == "noise"
    ):
        # The head that follows a pump's flow.
        return not quantity.near("cue:gap", "cue:spacer")
    if quantity.label == "noise":
        # "keyway for a 42 mm shaft", "flow temperature 40 °C".
        return kind != "temperature" and not (kind == "length" and quantity.following(*_LENGTH_CUES, reach=1))
    if (
        quantity.label is None
        and earlier
        and earlier.role == "noise"
        and quantity.joint in ("/", "times", "to", " ", ":")
    ):
        return not quantity.unit or (quantity.joint != " " and quantity.unit in (earlier.unit, "mm", "in"))
    following = at(scene.terms, quantity.last + 1)
    numbered = (
        at(scene.terms, quantity.first - 1).machine
        and quantity.kind is None
        and quantity.value in range(1, 9)
    )
    if (
        numbered
        and not quantity.near("cue", "per", reach=2)
        and not (quantity.next and quantity.next.joint in ("and", "/", "times"))
    ):
        return True
    counts_things = following.machine or following.has("link:times", "side:driver", "side:gearbox")
    is_count = quantity.kind is None and counts_things and quantity.value in range(1, 13)
    # "2 x 8 h" is two shifts.
    return bool(is_count) and not (
        quantity.next and quantity.next.kind in ("hours", None) and following.has("link:times")
    )


def read_flywheel_and_chain(scene: Scene) -> None:
    for quantity in scene.quantities:
        if quantity.role or quantity.unit not in (None, "in"):
            continue
        earlier = quantity.tied_to if quantity.joint in ("/", "to", " ") else None
        after_housing = earlier is not None and earlier.label == "sae"
        if (
            quantity.label in ("sae", "flywheel")
            or after_housing
            or quantity.following("cue:flywheel", reach=1)
        ):
            _read_flywheel(scene, quantity, after_housing)
        elif quantity.unit is None and (
            quantity.label == "chain" or quantity.following("cue:chain", reach=1)
        ):
            if quantity.value in {row.chain for row in SPROCKETS}:
                scene.claim(quantity, "chain_size")


def _read_flywheel(scene: Scene, quantity: Quantity, after_housing: bool) -> None:
    """SAE also numbers steels, oils and bell housings."""
    is_clutch = quantity.value in {row.clutch for row in T90}
    named = quantity.near("cue:flywheel") is not None or scene.context.asked == "flywheel_size"
    engine = (
        named
        or scene.has("cue:flywheel")
        or scene.known("driver") == "combustion_engine"
        or scene.known("flywheel")
    )
    if (is_clutch and (engine or len(scene.terms) <= 4)) or (
        named and _LARGEST_HOUSING < quantity.value < 200
    ):
        scene.claim(quantity, "flywheel_size", value=quantity.value)
    elif quantity.label == "sae" and not (after_housing or is_clutch):
        quantity.role = "noise"


def read_angles(scene: Scene) -> None:
    for quantity in scene.open("°"):
        cue = quantity.near("cue:angular", "cue:misalignment")
        in_list = (
            quantity.previous
            and (quantity.previous.label in ("length", "°"))
            and scene.has("cue:misalignment")
        )
        if (
            (cue or in_list)
            and abs(quantity.value) < _STEEPEST_DEG
            and not quantity.near("cue:temperature", reach=1)
        ):
            quantity.take("cue:angular")
            quantity.take("cue:misalignment")
            scene.claim(quantity, "angular_misalignment_deg", "°")


def read_temperatures(scene: Scene) -> None:
    named = {q for q in scene.open("temperature", "°") if q.near("qualifier:ambient", reach=4)}
    for quantity in scene.open("temperature", "°", None):
        earlier = quantity.tied_to
        continues = (
            earlier is not None and earlier.role == "ambient_c" and quantity.joint in ("to", "/", "and")
        )
        if quantity.kind is None and not (continues or quantity.following("cue:temperature", reach=1)):
            continue
        if quantity.kind == "°" and (
            quantity.near("cue:noise", "cue:angular") or 0 < quantity.value < _STEEPEST_DEG
        ):
            if not quantity.near("cue:temperature"):
                continue
        ambient = quantity.take("qualifier:ambient", reach=5)
        # The temperature of what is pumped or dried is not the coupling's; it is reported as unread.
        beside_ambient = named and quantity not in named and not continues and quantity.next not in named
        of_something_else = beside_ambient and quantity.near("cue:temperature", reach=2)
        if not ambient and (
            of_something_else
            or quantity.near("qualifier:process", "qualifier:nameplate", reach=2)
            or (earlier and earlier.role == "unread")
        ):
            quantity.role = "unread"
            continue
        quantity.take("cue:temperature")
        if quantity.number and quantity.near("qualifier:below_zero", reach=1):
            quantity.number = quantity.number.scaled(-1)
        written_in = quantity.unit or (earlier.unit if earlier and continues else None)
        in_thread = scene.context.known.get("ambient_c")
        unit = written_in if written_in in ("°C", "°F") else None
        if unit is None and (
            (scene.has("unit:°F") and not scene.has("unit:°C")) or (in_thread and in_thread.unit == "°F")
        ):
            unit = "°F"
        scene.claim(quantity, "ambient_c", unit or "°C")
