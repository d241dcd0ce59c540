"""The part that every vendor's method shares: a service factor, and a required torque from it."""

from collections.abc import Callable, Sequence
from functools import cached_property, reduce
from typing import Any, NamedTuple

from core.duty import Duty
from core.formula import Formula, Step
from core.phrase import Note, advice, phrase
from core.result import Declined, Demand
from data.catalogues.machines import MachineClass, machines
from data.catalogues.table import Table
from units.registry import convert

__all__ = ["Factor", "TorqueMethod", "has_trait", "need", "service_factor"]

_STATED_TORQUE = Formula("step.required_torque", "Tr = T * fs", "source.stated_torque", Tr="N·m", T="N·m")


def need(duty: Duty, field: str) -> Any:
    """The duty's value, or the request for it."""
    value = getattr(duty, field)
    if value is None:
        raise Declined("needs_input", phrase("reason.needs", field=phrase(f"need.{field}")), missing=field)
    return value


def has_trait(duty: Duty, trait: str) -> bool:
    return duty.machine is not None and trait in machines()[duty.machine].traits


class Factor(NamedTuple):
    """The last step holds the factor to use."""

    steps: tuple[Step, ...]
    notes: tuple[Note, ...] = ()

    @property
    def value(self) -> float:
        return self.steps[-1].value


def service_factor(
    duty: Duty, mapping: Table[MachineClass], for_class: Callable[[str], Sequence[Step]], least: Step
) -> Factor:
    """The vendor's factor for the machine or the load class, whichever is harsher.

    A stated factor is a floor under it. With neither, the stated factor is used, but never one below `least`,
    the least that the vendor's method gives for this driver.
    """
    rows = [_row_for(mapping, load) for load in (duty.machine, duty.load_class) if load]
    if not rows and duty.service_factor is None:
        need(duty, "machine")
    if any(row.vendor_class == "consult" for row in rows):
        raise Declined("consult", phrase("reason.no_factor"))
    steps = max((tuple(for_class(row.vendor_class)) for row in rows), key=lambda s: s[-1].value, default=())
    if not steps or steps[-1].value < least.value:
        steps += (least,)
    notes = [advice("note.by_analogy") for row in rows if row.basis == "analogy"]
    if duty.service_factor is not None:
        if duty.service_factor >= steps[-1].value:
            steps += (Step("step.stated_factor", least.symbol, duty.service_factor, "", "source.stated"),)
        else:
            notes.append(advice("note.factor_above_stated"))
    return Factor(steps, tuple(notes))


def _row_for(mapping: Table[MachineClass], load: str) -> MachineClass:
    return mapping.get(load) or mapping[machines()[load].load]._replace(basis="analogy")


class TorqueMethod:
    """A vendor's formulas, each feeding the next, from power, factor and speed `n` to the required torque."""

    def __init__(self, *formulas: Formula, power: str, factor: str) -> None:
        self.formulas, self.power, self.factor = formulas, power, factor
        self.power_unit = formulas[0].units[power]

    @cached_property
    def whole(self) -> Formula:
        return reduce(lambda earlier, later: later.using(earlier), self.formulas)

    def demand(self, duty: Duty, factor: Factor) -> Demand:
        steps = self._steps(duty, factor.value)
        torque_nm = convert(steps[-1].value, steps[-1].unit, "N·m")
        return Demand(factor.value, torque_nm, (*factor.steps, *steps), factor.notes)

    def _steps(self, duty: Duty, factor: float) -> list[Step]:
        if duty.torque_governs:
            need(duty, "speed_rpm")
            return [_STATED_TORQUE.step(T=need(duty, "torque_nm"), fs=factor)]
        power = convert(need(duty, "power_kw"), "kW", self.power_unit)
        known = {self.power: power, self.factor: factor, "n": need(duty, "speed_rpm")}
        steps = []
        for formula in self.formulas:
            steps.append(formula.step(**{symbol: known[symbol] for symbol in formula.symbols}))
            known[formula.symbol] = steps[-1].value
        return steps
