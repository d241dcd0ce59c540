import pytest

from bot.replies.voice import voice_for
from bot.replies.working import step_lines
from core.formula import Formula

TORQUE = Formula("step.torque", "T = 716.2 * N * Fc / n", "source.physics", T="kgf·m", N="cv", n="rpm")


def test_one_expression_gives_the_number_and_its_working_in_the_catalogue_s_order():
    (line,) = step_lines(voice_for("pt"), TORQUE.step(N=15, Fc=3.6, n=1850))
    assert line.startswith("T = 716,2 × N × Fc / n = 716,2 × 15 × 3,6 / 1850 = 20,91 kgf·m = 205 N·m")


def test_solving_keeps_the_constant_as_printed():
    (line,) = step_lines(
        voice_for("en"), TORQUE.solved_for("N", "step.max_power").step(T=20.9, Fc=3.6, n=1850)
    )
    assert line.startswith("N = T × n / (716.2 × Fc) = 20.9 × 1850 / (716.2 × 3.6) = 15 cv")


def test_symbols_that_sympy_has_built_in_are_plain_symbols():
    formula = Formula("step.torque", "Q = N * S + E * I", "source.physics")
    assert formula.step(N=2, S=3, E=4, I=5).value == pytest.approx(26)
