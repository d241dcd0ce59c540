"""Service factors at the edges of each vendor's tables, read off the catalogues by hand."""

import pytest

from tests.asking import ask, result, said

FENAFLEX, HRC, ESSEX, AX, NORMEX, T10 = (
    "fenner-fenaflex",
    "fenner-hrc",
    "fenner-essex",
    "acriflex-ax",
    "vulkan-normex-e",
    "falk-t10",
)
DRIVE = "5 kW 1450 rpm "


@pytest.mark.parametrize(
    ("family", "duty", "factor"),
    [
        (FENAFLEX, "centrifugal pump 10 h", 0.8),
        (FENAFLEX, "centrifugal pump 10.5 h", 0.9),
        (FENAFLEX, "centrifugal pump 16 h", 0.9),
        (FENAFLEX, "centrifugal pump 16.5 h", 1.0),
        (FENAFLEX, "ball mill water turbine 8 h", 2.8),
        (FENAFLEX, "ball mill steam engine", 3.0),
        (FENAFLEX, "ball mill steam turbine", 2.5),
        (HRC, "centrifugal pump 8 h", 1.0),
        (HRC, "centrifugal pump 9 h", 1.12),
        (HRC, "centrifugal compressor", 1.25 * 1.15),
        (HRC, "crusher diesel", 4.0),
        (ESSEX, "hoist", 1.5),
        (ESSEX, "crusher", 2.0),
        (AX, "crusher 1.5 h", 2.5 * 0.9),
        (AX, "crusher 2 h", 2.5),
        (AX, "crusher 12.5 h", 2.5 * 1.1),
        (AX, "crusher 8 h 5 starts", 2.5 * 1.2),
        (AX, "crusher 8 h 20 starts", 2.5 * 1.3),
        (AX, "crusher 8 h 40 starts", 2.5 * 1.3),
        (AX, "crusher 8 h diesel 3 cylinders", 3.5),
        (AX, "crusher 8 h diesel 12 cylinders", 3.0),
        (AX, "agitator 12 h 6 starts", 1.5 * 1.2),
        (AX, "centrifugal pump 8 h reversing", 2.5),
        (NORMEX, "centrifugal pump 8 h 10 starts", 1.5),
        (NORMEX, "centrifugal pump 8 h 11 starts", 1.5 * 1.1),
        (NORMEX, "centrifugal pump 16 h 200 starts", 1.5 * 1.07 * 1.5),
        (NORMEX, "centrifugal pump 8 h 75 °C", 1.5),
        (NORMEX, "centrifugal pump 8 h 76 °C", 1.5 * 1.2),
        (NORMEX, "centrifugal pump 8 h diesel 4 cylinders", 1.8),
        (NORMEX, "centrifugal pump 8 h diesel 3 cylinders", 2.1),
        (T10, "belt conveyor", 1.0),
        (T10, "lobe blower diesel 5 cylinders", 2.25),
        (T10, "lobe blower diesel 6 cylinders", 1.75),
        (T10, "piston pump 1 cylinder", 3.0),
        (T10, "piston pump 2 cylinders", 2.0),
        (T10, "piston pump 2 cylinders double acting", 1.75),
        (T10, "triplex piston pump", 1.5),
        # A stated factor is a floor under the machine's.
        (T10, "crusher service factor 1.5", 2.5),
        (T10, "belt conveyor service factor 1.75", 1.75),
        # Alone, it is never below the least that the method gives.
        (FENAFLEX, "service factor 1.2", 1.2),
        (FENAFLEX, "service factor 1.2 diesel", 1.3),
        (AX, "service factor 1.2", 1.5),
        (AX, "service factor 1.2 diesel 2 cylinders", 2 * 0.9),
        (NORMEX, "service factor 1.2", 1.5),
        (T10, "service factor 1.2 diesel 4 cylinders", 2.0),
        # Of a machine and a load class, the harsher.
        (HRC, "centrifugal pump, heavy shock", 3.12),
        (HRC, "crusher, uniform load", 3.12),
    ],
)
def test_factor(family, duty, factor):
    assert result(family, DRIVE + duty)["service_factor"] == pytest.approx(factor)


@pytest.mark.parametrize(
    ("family", "message", "factor"),
    [
        (FENAFLEX, "7.5 kW 1450 rpm centrifugal fan", 1.0),
        (FENAFLEX, "7.6 kW 1450 rpm centrifugal fan", 1.5),
        (NORMEX, "50 kW 1000 rpm centrifugal fan 8 h", 1.5),
        (NORMEX, "100 kW 1000 rpm centrifugal fan 8 h", 1.6),
        (NORMEX, "101 kW 1000 rpm centrifugal fan 8 h", 1.7),
    ],
)
def test_fans_go_by_their_size(family, message, factor):
    assert result(family, message)["service_factor"] == pytest.approx(factor)


@pytest.mark.parametrize(
    ("family", "duty", "status", "cause"),
    [
        (ESSEX, "generator steam turbine", "consult", "electric motors only"),
        (AX, "crusher 41 starts", "consult", "40 starts"),
        (AX, "generator water turbine", "consult", "this driver"),
        (NORMEX, "crusher 86 °C", "consult", "85 °C"),
        (FENAFLEX, "crusher 71 °C", "consult", "70 °C"),
        (FENAFLEX, "crusher ATEX -20 °C", "consult", "-15 °C"),
        (FENAFLEX, "escalator", "consult", "no factor"),
        (HRC, "crusher on anti-vibration mounts", "not_approved", "resilient mounts"),
        (T10, "escalator", "not_approved", "people"),
        (T10, "passenger elevator diesel", "not_approved", "people"),
        (T10, "rolling mill", "consult", "Table 4"),
        (T10, "generator diesel 3 cylinders", "consult", "4 cylinders"),
        (T10, "crusher diesel 6 cylinders", "consult", "2.5"),
        (T10, "crusher 125 °C", "consult", "121 °C"),
        (T10, "hoist reversing", "needs_input", "peak torque"),
        (T10, "piston pump", "needs_input", "cylinders"),
        (NORMEX, "generator diesel", "needs_input", "cylinders"),
    ],
)
def test_no_size_is_given_where_the_method_ends(family, duty, status, cause):
    found = result(family, DRIVE + duty)
    assert (found["status"], found["size"]) == (status, None)
    assert cause in found["reason"]


def test_vendors_that_need_no_cylinders_answer_while_they_are_asked_for():
    reply = ask(DRIVE + "generator diesel")
    assert (reply["kind"], reply["missing"]) == ("recommendation", ["cylinders"])
    assert {found["family"] for found in reply["results"] if found["size"]} == {FENAFLEX, HRC}


def test_an_analogy_is_said_aloud():
    assert "by analogy" in said(result(FENAFLEX, DRIVE + "hoist"))
    assert "by analogy" not in said(result(FENAFLEX, DRIVE + "ball mill"))


def test_an_unconfirmed_falk_factor_is_marked_in_the_working():
    assert "unconfirmed" in result(T10, DRIVE + "belt conveyor")["working"][0]["row"]
    assert "unconfirmed" not in result(T10, DRIVE + "lobe blower")["working"][0]["row"]


def test_a_vendor_that_lists_a_lift_still_warns_of_people():
    assert "carries people" in " ".join(result(AX, DRIVE + "escalator")["warnings"])
