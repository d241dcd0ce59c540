"""A gearbox has a coupling on each side. What is said of the other side must not pass for this one's."""

from bot.language.quantity import Quantity
from bot.language.reading import SLOWEST_MOTOR_RPM, Stated
from bot.language.scene import Claim, Scene
from bot.language.terms import Term
from core.phrase import phrase


def keep_to_this_side(scene: Scene) -> None:
    motor, output = _latest(scene, "speed_rpm"), _latest(scene, "output_speed_rpm")
    ratio = motor / output if motor and output else _latest(scene, "gear_ratio")
    if not ratio or motor < SLOWEST_MOTOR_RPM:
        return
    if not scene.known("gearbox_output"):
        _leave_unread(scene, "driven_shaft_mm", "side:driven")
        return
    _leave_unread(scene, "driver_shaft_mm", "side:driver")
    if "gearbox_output" in scene.context.known and "gearbox_output" not in scene.values:
        # A thread holds its running torque as the motor's.
        for place, claim in enumerate(scene.claims.get("torque_nm", ())):
            if not _is_at_the_motor(claim.quantity):
                scene.claims["torque_nm"][place] = Claim(claim.stated.times(1 / ratio), claim.quantity)
    for field in ("peak_torque_nm", "brake_torque_nm"):
        for place, claim in enumerate(scene.claims.get(field, ())):
            if _is_at_the_motor(claim.quantity):
                scene.claims[field][place] = Claim(claim.stated.times(ratio), claim.quantity)
                scene.remarks.append(phrase("remark.through_gearbox", typed=scene.text_of(claim.quantity)))


def _latest(scene: Scene, field: str) -> float:
    stated: Stated | None = scene.context.known.get(field)
    if claims := scene.claims.get(field):
        return max(claim.value for claim in claims)
    return float(stated.value) if stated else 0


def _is_at_the_motor(torque: Quantity) -> bool:
    """As in "300 Nm on the motor", "motor brake 300 Nm"."""
    if torque.near("qualifier:fast_side"):
        return True
    return _owner(torque.after[:3], "side:driver") or _owner(torque.before[:3], "side:driver")


def _owner(words: list[Term], side: str) -> bool:
    named = next((term for term in words if term.has("side")), None)
    return bool(named and named.has(side) and (side == "side:driver" or named.machine))


def _leave_unread(scene: Scene, field: str, side: str) -> None:
    """The motor's shaft is not in the output coupling, nor the machine's in the motor's."""
    for claim in list(scene.claims.get(field, ())):
        if _owner(claim.quantity.before[:3], side):
            scene.claims[field].remove(claim)
            claim.quantity.role = "unread"
            scene.remarks.append(phrase("remark.other_coupling", typed=scene.text_of(claim.quantity)))
