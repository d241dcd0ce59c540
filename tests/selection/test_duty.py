"""A duty built in code, with no conversation to check it."""

import math

import pytest

from core.duty import Duty


@pytest.mark.parametrize("power", [0, -1, math.nan, math.inf])
def test_a_duty_that_no_check_could_fail_is_refused(power):
    with pytest.raises(ValueError, match="power_kw"):
        Duty(power_kw=power)


def test_a_changed_copy_leaves_the_original_and_takes_no_unknown_field():
    duty = Duty(power_kw=5, speed_rpm=1450)
    assert (duty.but(speed_rpm=980), duty.speed_rpm) == (Duty(power_kw=5, speed_rpm=980), 1450)
    with pytest.raises(TypeError, match="speed"):
        duty.but(speed=980)
