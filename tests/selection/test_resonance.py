import math

import mpmath
import pytest

from tests.asking import FAN, check, result, said

GENSET = "60 kW 1500 rpm diesel 6 cylinders generator flywheel SAE 11.5"
FLYWHEEL = "fenner-fenaflex-flywheel"


def eigenfrequency_hz(stiffness, first, second):
    """The non-zero mode of J⁻¹K, by a general eigenvalue solver."""
    system = mpmath.matrix(
        [[stiffness / first, -stiffness / first], [-stiffness / second, stiffness / second]]
    )
    return math.sqrt(max(float(mpmath.re(value)) for value in mpmath.eig(system, right=False))) / (
        2 * math.pi
    )


def frequency(found):
    return next(step["value"] for step in found["working"] if step["symbol"] == "f")


@pytest.mark.parametrize(
    ("family", "message", "stiffness", "first", "second"),
    [
        # F50: 13 N·m a degree, 0.00115 kg·m² a flange.
        (
            "fenner-fenaflex",
            FAN + ", motor inertia 0.03 kgm2, fan inertia 0.9 kgm2",
            13 * 180 / math.pi,
            0.03115,
            0.90115,
        ),
        # HRC 130: 130 N·m a degree, 0.0078 kg·m² in all.
        (
            "fenner-hrc",
            "300 Nm 1000 rpm SF 1, GD2 motor 2 kgm2, GD2 load 8 kgm2",
            130 * 180 / math.pi,
            0.5039,
            2.0039,
        ),
        # Element 033H0100: 21602 N·m a radian, flanges of 0.094 and 0.078 kg·m². 1 lb·ft² is 0.04214 kg·m².
        (FLYWHEEL, GENSET + ", engine WK2 30 lb-ft2, generator WK2 50 lb-ft2", 21602, 1.3582, 2.185),
    ],
)
def test_the_natural_frequency_agrees_with_an_eigenvalue_solution(family, message, stiffness, first, second):
    assert frequency(result(family, message)) == pytest.approx(
        eigenfrequency_hz(stiffness, first, second), rel=1e-4
    )


def test_a_resonance_warns_and_names_the_element_that_clears_it():
    # 21602 N·m/rad between 1.694 and 1.678 kg·m² is 25.5 Hz: 1529 rpm. Half as stiff, 1081 rpm; twice, 2162.
    found = result(FLYWHEEL, GENSET + ", inertias 1.6 and 1.6 kgm2")
    assert (found["variant"], check(found, "resonance")["status"]) == ("033H0100", "warn")
    assert "screening estimate" in said(found)
    assert "1529 rpm" in said(found)
    assert "(033H0101) clears" in said(found)


def test_the_firing_order_depends_on_the_strokes():
    # 0.094 + 0.106 and 0.078 + 0.122 kg·m² give 74 Hz: 1480 rpm at the third order, 740 at the sixth.
    message = GENSET + ", inertias 0.106 and 0.122 kgm2"
    assert "4-stroke firing order" in said(result(FLYWHEEL, message))
    assert check(result(FLYWHEEL, message + ", two-stroke"), "resonance")["status"] == "pass"


def test_a_speed_range_is_searched_throughout():
    message = "300 Nm {} rpm SF 1.5 diesel 6 cylinders flywheel SAE 11.5, inertias 1.6 and 1.6 kgm2"
    assert check(result(FLYWHEEL, message.format("2200")), "resonance")["status"] == "pass"
    assert check(result(FLYWHEEL, message.format("800 to 2200")), "resonance")["status"] == "warn"


def test_it_is_unchecked_without_inertias_or_stiffness_and_unmentioned_for_a_plain_motor():
    assert check(result(FLYWHEEL, GENSET), "resonance")["status"] == "unchecked"
    assert "prints no stiffness" in said(result("falk-t90", GENSET + ", inertias 1.6 and 1.6 kgm2"))
    assert "resonance" in said(result("fenner-hrc", "5 kW 1000 rpm piston pump"))
    assert "resonance" not in str(result("fenner-hrc", FAN))
