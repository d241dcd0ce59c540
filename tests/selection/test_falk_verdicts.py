"""What Falk refuses or wants to be asked about holds for every Steelflex type."""

import pytest

from tests.asking import result, said

TYPES = [
    ("falk-t10", "only Falk"),
    ("falk-t41", "torque limiter"),
    ("falk-t63", "holding brake 150 Nm"),
]


@pytest.mark.parametrize(("family", "wanted"), TYPES)
@pytest.mark.parametrize("drive", ["escalator, ambient 122 °C", "steam engine, freight elevator"])
def test_not_approved_comes_before_consult(family, wanted, drive):
    assert result(family, f"15 kW 1500 rpm {drive}, {wanted}")["status"] == "not_approved"


@pytest.mark.parametrize(("family", "wanted"), TYPES[1:])
@pytest.mark.parametrize(
    ("drive", "warns"),
    [
        ("diesel 2 cylinders belt conveyor", True),
        ("reciprocating compressor", True),
        ("belt conveyor", False),
    ],
)
def test_a_method_without_factors_still_passes_on_the_request_to_consult(family, wanted, drive, warns):
    found = result(family, f"15 kW 1500 rpm {drive}, {wanted}")
    assert (found["status"], "asks to be consulted about this drive" in said(found)) == ("selected", warns)
