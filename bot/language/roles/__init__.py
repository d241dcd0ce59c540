"""Step 4: each quantity gets a role from its unit and the words around it."""

from bot.language.roles import answers, drive, gearbox, geometry, revisions, service, surroundings
from bot.language.scene import Scene

__all__ = ["assign_roles"]

_IN_ORDER = (
    surroundings.mark_noise,
    answers.answer_the_question,
    surroundings.read_flywheel_and_chain,
    drive.read_gear_ratio,
    drive.read_powers,
    drive.read_torques,
    drive.read_shares,
    drive.read_speeds,
    drive.read_motor,
    drive.read_inertias,
    service.read_starts,
    service.read_hours,
    service.read_cylinders,
    service.read_service_factor,
    surroundings.read_angles,
    surroundings.read_temperatures,
    geometry.read_lengths,
    answers.place_bare_numbers,
    revisions.revise,
    gearbox.keep_to_this_side,
)


def assign_roles(scene: Scene) -> None:
    for step in _IN_ORDER:
        step(scene)
