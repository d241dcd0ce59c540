"""Look-ups in Falk's engineering tables for one size."""

from collections.abc import Iterator

from core.keys import fit_facts
from core.phrase import phrase
from core.result import Candidate, Fact
from core.size import Hub
from core.vendors.falk.hubs import BORES
from data.catalogues.falk import engineering
from units.registry import Amount

_INCH_KEYS = ("square_key", "rectangular_key", "shallow_key", "two_square_keys", "two_rectangular_keys")


def engineering_facts(
    topic: str, candidate: Candidate, grid: str, interference: bool, install_parallel_mm: float | None
) -> Iterator[Fact]:
    size = candidate.size
    hubs = list({hub.kind: hub for hub in size.driver_hubs + size.driven_hubs}.values())
    gear_size = getattr(size.row, "gear_size", None) or getattr(size.row, "rigid_hub", None)
    if topic == "installation":
        yield from _installation(candidate, grid, install_parallel_mm)
    if topic == "keyway":
        yield Fact(
            phrase("falk.fit"), phrase("falk.interference" if interference else "falk.clearance"), "falk.fits"
        )
        for shaft in dict.fromkeys(seat.shaft_mm for seat in candidate.seats if seat.shaft_mm):
            yield from fit_facts(shaft, "interference" if interference else "clearance")
        for hub in hubs:
            yield from _bore_limits(hub, str(gear_size) if hub.kind == "G82" else grid)
    if topic == "puller_holes":
        for hub in hubs:
            row, source = engineering.PULLER_HOLES.get((grid, hub.kind)), engineering.PULLER_HOLES.id
            if not row and gear_size:
                row, source = engineering.GEAR_PULLER_HOLES.get(gear_size), engineering.GEAR_PULLER_HOLES.id
            if row:
                depth = Amount(row.depth_mm, "mm") if row.depth_mm else phrase("falk.through")
                holes = phrase(
                    "falk.puller", thread=row.thread, depth=depth, circle=Amount(row.bolt_circle_mm, "mm")
                )
                yield Fact(phrase(f"hub.{hub.kind}"), holes, source)
    if topic == "motor_frame" and (taper := engineering.TAPER_BORES.get(grid)):
        limits = {
            "P": taper.long_hub_mm,
            "Z": taper.max_z,
            "UG": taper.min_ug,
            "UH": taper.max_uh,
            "ZD": taper.max_zd,
        }
        yield Fact(phrase("falk.taper_limits"), limits | taper.dimensions, engineering.TAPER_BORES.id)
        yield Fact(phrase("falk.taper_key"), f"{taper.key_mm} mm", engineering.TAPER_BORES.id)
        if frames := [frame for row in engineering.MILL_MOTORS if row.size == grid for frame in row.frames]:
            yield Fact(phrase("falk.mill_frames"), tuple(frames), engineering.MILL_MOTORS.id)


def _installation(candidate: Candidate, grid: str, install_parallel_mm: float | None) -> Iterator[Fact]:
    size, limits, source = candidate.size, engineering.ALIGNMENT[grid], engineering.ALIGNMENT.id
    if gap := getattr(size.row, "gap_mm", None):
        yield Fact(phrase("falk.hub_gap"), phrase("falk.gap_tolerance", gap=Amount(gap, "mm")), source)
    if install_parallel_mm:
        angular = Amount(limits.install_angular_mm, "mm")
        target = phrase("falk.install_limits", parallel=Amount(install_parallel_mm, "mm"), angular=angular)
        yield Fact(phrase("falk.when_installing"), target, source)
        yield Fact(phrase("falk.running_angle"), Amount(limits.angular_mm, "mm"), source)
    if grease := getattr(size.row, "grease_kg", None):
        yield Fact(phrase("fact.grease"), phrase("falk.grease", mass=Amount(grease, "kg")), size.source)
    if hasattr(size.row, "bolt_grade"):
        bolts = phrase(
            "falk.bolts", count=size.row.bolts, size=Amount(size.row.bolt_in, "in"), grade=size.row.bolt_grade
        )
        yield Fact(phrase("fact.flange_bolts"), bolts, size.source)
    yield Fact(phrase("fact.bolt_torque"), phrase("fact.not_printed"), size.source)
    yield Fact(phrase("fact.caution"), phrase("falk.cautions"), "falk.standard")


def _bore_limits(hub: Hub, size: str) -> Iterator[Fact]:
    row, source, name = BORES[hub.kind][size], BORES[hub.kind].id, phrase(f"hub.{hub.kind}")
    for key in _INCH_KEYS:
        if inches := getattr(row, f"{key}_in"):
            yield Fact(
                phrase("falk.largest_bore", hub=name, kind=phrase(f"falk.{key}")),
                Amount(inches, "in"),
                source,
            )
    if reduced := [mm for mm in (row.set_screw_mm, row.set_screw_reduced_mm) if mm]:
        label = phrase("falk.largest_bore", hub=name, kind=phrase("falk.with_set_screw"))
        yield Fact(label, Amount(min(reduced), "mm"), source)
    if row.puller_holes_mm:
        label = phrase("falk.largest_bore", hub=name, kind=phrase("falk.with_puller_holes"))
        yield Fact(label, Amount(row.puller_holes_mm, "mm"), source)
