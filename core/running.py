"""Power, torque and speed: any two give the third."""

from dataclasses import replace

from core.duty import Duty
from core.formula import Formula
from core.method import need

__all__ = ["at_power", "at_speed", "power_kw", "speed_rpm", "torque_nm"]

_TORQUE = Formula("step.torque", "T = 30000 * P / (pi * n)", "source.physics", T="N·m", P="kW", n="rpm")


def torque_nm(power: float, speed: float) -> float:
    return _TORQUE.step(P=power, n=speed).value


# Torque is proportional to power and inverse to speed, so the one formula serves all three.
def power_kw(torque: float, speed: float) -> float:
    return torque / torque_nm(1, speed)


def speed_rpm(power: float, torque: float) -> float:
    return torque_nm(power, 1) / torque


def at_power(duty: Duty, power: float) -> Duty:
    return replace(duty, power_kw=power, torque_nm=torque_nm(power, need(duty, "speed_rpm")), torque_governs=False)


def at_speed(duty: Duty, speed: float) -> Duty:
    return at_power(replace(duty, speed_rpm=speed, min_speed_rpm=None, max_speed_rpm=None), need(duty, "power_kw"))
