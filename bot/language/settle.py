"""Step 5: one value for each field, from repeats, ranges, corrections and alternatives."""

import math
from collections.abc import Sequence

from bot.language.reading import Doubt, Stated
from bot.language.scene import Claim, Scene
from core.phrase import phrase
from units.registry import Amount

__all__ = ["settle"]

# 10 cv is sold as 7.5 kW, and a motor of 1800 rpm turns at 1710.
_SAME_WITHIN = 0.06
# Of several values of these, the largest is the one to size for.
_WORST_CASE = {
    *(
        "hours_per_day",
        "starts_per_hour",
        "starts_per_day",
        "shaft_gap_mm",
        "service_factor",
        "motor_service_factor",
    ),
    *("peak_torque_nm", "peak_percent", "peak_power_kw", "poles", "ambient_c"),
    *("angular_misalignment_deg", "parallel_misalignment_mm", "axial_misalignment_mm"),
}
_COUNTS = {"cylinders", "machine_cylinders", "poles", "strokes", "chain_size"}


def settle(scene: Scene) -> None:
    for field, claimed in scene.claims.items():
        claims = _standing(scene, field, claimed)
        if not claims:
            continue
        if field == "speed_rpm":
            _settle_speed(scene, claims)
        elif field == "gear_ratio" and len(claims) > 1 and any(_is_a_stage(claim) for claim in claims):
            scene.values[field] = Stated(math.prod(map(_size, claims)))
            scene.remarks.append(phrase("remark.stages"))
        elif field == "frequency_hz":
            scene.values[field] = min(claims, key=_size).stated
        elif field in _WORST_CASE or _alike(claims, 0.02 if field.endswith("_mm") else _SAME_WITHIN):
            _settle_largest(scene, field, claims)
        elif field in ("power_kw", "torque_nm") and _are_alternatives(claims):
            scene.values[field] = largest = max(claims, key=_size).stated
            scene.remarks.append(
                phrase("remark.larger", value=Amount(largest.written or 0, largest.unit or ""))
            )
        else:
            _ask_which(scene, field, claims)
    for field in _COUNTS & scene.values.keys():
        if float(scene.values[field].value).is_integer():
            scene.values[field] = Stated(int(scene.values[field].value))


def _is_a_stage(claim: Claim) -> bool:
    """A belt or a chain, named before its ratio or after the "1" that ends it."""
    ends = (
        claim.quantity,
        claim.quantity.next if claim.quantity.next and claim.quantity.next.joint == ":" else None,
    )
    return any(end and end.near("word:stage") for end in ends)


def _size(claim: Claim) -> float:
    return claim.value


def _standing(scene: Scene, field: str, claims: Sequence[Claim]) -> list[Claim]:
    """Less those that the writer takes back: "10 cv, sorry, 15 cv", "15 cv, not 10", "from 10 to 15 cv"."""
    standing: list[Claim] = []
    for claim in claims:
        quantity = claim.quantity
        between = scene.between(standing[-1].quantity, quantity) if standing else ()
        was_in_thread = len(standing) == 1 and math.isclose(
            standing[0].value, _in_thread(scene, field), rel_tol=1e-6
        )
        changes = (
            was_in_thread
            and quantity.joint == "to"
            and not (field == "speed_rpm" and scene.has("qualifier:min"))
        )
        if changes and field == "speed_rpm":
            changes = (
                any(term.has("link:from") for term in standing[0].quantity.before[:1])
                and len(scene.quantities) == 2
            )
        if (
            changes
            or quantity.joint == "correction"
            or [term.text if term.kind == "break" else term.has("word:negation") for term in between]
            == [",", True, ","]
            or any(term.has("word:correction") for term in between[-12:])
        ):
            standing.clear()
        standing.append(claim)
    current = [claim for claim in standing if not _taken_back(claim)]
    return current or standing


def _in_thread(scene: Scene, field: str) -> float:
    stated = scene.context.known.get(field)
    return float(stated.value) if stated else math.nan


def _taken_back(claim: Claim) -> bool:
    quantity = claim.quantity
    return quantity.joint == "instead" or any(
        term.has("word:instead", "qualifier:old", "word:forget") for term in quantity.before[:3]
    )


def _alike(claims: Sequence[Claim], tolerance: float) -> bool:
    return math.isclose(min(map(_size, claims)), max(map(_size, claims)), rel_tol=tolerance)


def _settle_largest(scene: Scene, field: str, claims: Sequence[Claim]) -> None:
    largest, smallest = max(claims, key=_size), min(claims, key=_size)
    # A shaft given twice is the size that was written first; the other is its conversion, rounded.
    chosen = claims[0] if field.endswith("shaft_mm") else largest
    round_the_clock = (
        scene.values.get(field) if field == "hours_per_day" and scene.has("qualifier:always") else None
    )
    scene.values[field] = round_the_clock if round_the_clock and largest.value <= 24 else chosen.stated
    if field == "ambient_c" and largest.value - smallest.value > 1:
        scene.values["min_ambient_c"] = smallest.stated


def _are_alternatives(claims: Sequence[Claim]) -> bool:
    """As in "10 or 15 cv", or a motor's rating beside the power that the machine absorbs."""
    largest = max(claims, key=_size)
    others = [claim for claim in claims if not _alike([claim, largest], _SAME_WITHIN)]
    listed = all(claim.quantity.joint in ("or", "to", "/") for claim in claims[1:])
    if listed and len({claim.stated.unit for claim in claims}) == 1:
        return True
    return all(_is_lesser(claim) for claim in others) or (_is_lesser(largest) and len(others) == 1)


def _is_lesser(claim: Claim) -> bool:
    quantity = claim.quantity
    if quantity.joint == "(" and quantity.previous:
        quantity = quantity.previous
    tags = ("qualifier:absorbed", "qualifier:min", "qualifier:max")
    return quantity.near(*tags, reach=4) is not None or bool(
        quantity.unit_term and quantity.unit_term.has(*tags)
    )


def _ask_which(scene: Scene, field: str, claims: Sequence[Claim]) -> None:
    options = {claim.value: claim for claim in claims}.values()
    text = ", ".join(scene.text_of(claim.quantity) for claim in list(options)[:5])
    scene.values.pop(field, None)
    scene.doubts.append(Doubt(field, "conflict", text, tuple(claim.stated for claim in options)[:5]))


def _settle_speed(scene: Scene, claims: list[Claim]) -> None:
    def marked(claim: Claim, *qualifiers: str) -> bool:
        return claim.quantity.near(*(f"qualifier:{name}" for name in qualifiers), reach=2) is not None

    claims = [claim for claim in claims if not marked(claim, "synchronous")] or claims
    slowest, fastest = min(claims, key=_size), max(claims, key=_size)
    ends = [
        claim for claim in claims if claim.quantity.joint in ("to", "/", "or") and claim.quantity.previous
    ]
    is_range = any(end.quantity.previous and end.quantity.previous.role == "speed_rpm" for end in ends)
    if len(claims) == 1 and marked(slowest, "rated") and "min_speed_rpm" in scene.context.known:
        scene.values |= {name: scene.context.known[name] for name in ("min_speed_rpm", "max_speed_rpm")}
        scene.values["speed_rpm"] = slowest.stated
    elif _alike(claims, 0 if is_range else _SAME_WITHIN):
        scene.values["speed_rpm"] = slowest.stated
    elif is_range or any(marked(claim, "min", "max") for claim in claims):
        scene.values["max_speed_rpm"] = fastest.stated
        in_range = {id(end) for claim in ends for end in (claim.quantity, claim.quantity.previous)}
        rated = [c for c in claims if id(c.quantity) not in in_range and not marked(c, "min", "max")]
        if slowest.value > 0:
            scene.values["min_speed_rpm"] = slowest.stated
        # A range from standstill has no lowest speed, so its power can only be that at the top.
        if rated or slowest.value == 0:
            scene.values["speed_rpm"] = min(rated or [fastest], key=_size).stated
    else:
        _ask_which(scene, "speed_rpm", claims)
