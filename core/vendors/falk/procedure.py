"""Falk's standard method (tables 4 and 5), and its formula method for peaks and brakes."""

from collections.abc import Iterator

from core.duty import Duty
from core.formula import Formula, Step
from core.method import Factor, TorqueMethod, has_trait, need, service_factor
from core.phrase import Note, advice, phrase, warning
from core.result import Declined, Demand
from data.catalogues.falk.factors import ENGINE_FACTORS, MACHINES, SERVICE_FACTORS

_TORQUE = "N·m"
_SYSTEM_TORQUE = Formula("step.torque", "T = 9549 * P / n", "falk.standard", T=_TORQUE, P="kW", n="rpm")
METHOD = TorqueMethod(
    _SYSTEM_TORQUE,
    Formula("step.required_torque", "Tr = SF * T", "falk.standard", Tr=_TORQUE, T=_TORQUE),
    power="P",
    factor="SF",
)
EQUIVALENT_POWER = Formula("falk.equivalent_power", "Pe = P * SF", "falk.quick", Pe="kW", P="kW")
_REVERSING_PEAK = Formula("falk.reversing_peak", "Ts = 2 * Tp", "falk.formula", Ts=_TORQUE, Tp=_TORQUE)
_OCCASIONAL_PEAK = Formula("falk.occasional_peak", "Ts = 0.5 * Tp", "falk.formula", Ts=_TORQUE, Tp=_TORQUE)
_REPEATED_PEAK = Formula("falk.repeated_peak", "Ts = Tp", "falk.formula", Ts=_TORQUE, Tp=_TORQUE)
_BRAKING = Formula("falk.braking", "Tsb = Tb * SF", "falk.formula", Tsb=_TORQUE, Tb=_TORQUE)


def running_torque(duty: Duty) -> Step:
    if duty.torque_governs:
        need(duty, "speed_rpm")
        return Step("step.torque", "T", need(duty, "torque_nm"), _TORQUE, "source.stated")
    return _SYSTEM_TORQUE.step(P=need(duty, "power_kw"), n=need(duty, "speed_rpm"))


def largest(steps: list[Step], source: str) -> Step:
    governing = max(steps, key=lambda step: step.value)
    return Step("falk.governing", "Tsel", governing.value, _TORQUE, source, phrase(governing.name))


def refuse_people(duty: Duty) -> None:
    """Comes before every other verdict, since no enquiry can change it."""
    listed = MACHINES.get(duty.machine)
    row = listed and SERVICE_FACTORS.get(listed.vendor_class)
    if has_trait(duty, "lifts_people") or (row and row.verdict == "not_approved"):
        raise Declined("not_approved", phrase("falk.not_approved"))


def asks_to_be_consulted(duty: Duty) -> Iterator[Note]:
    """For the methods that use no service factor: tables 4 and 5 may still send this drive to Falk."""
    try:
        _factor(duty)
    except Declined as declined:
        if declined.status == "consult":
            yield warning("falk.would_consult", reason=declined.reason)


def grid_demand(duty: Duty) -> Demand:
    """The largest of the standard method's torque and the formula method's."""
    factor = _factor(duty)
    demand = METHOD.demand(duty, factor)
    steps = [*demand.steps, EQUIVALENT_POWER.step(P=need(duty, "power_kw"), SF=factor.value)]
    if not (by_formula := list(_formula_method(duty, factor.value))):
        return demand._replace(steps=tuple(steps))
    governing = largest([demand.steps[-1], *by_formula], "falk.formula")
    return demand._replace(torque_nm=governing.value, steps=(*steps, *by_formula, governing))


def _formula_method(duty: Duty, factor: float) -> Iterator[Step]:
    if duty.reversing:
        yield _REVERSING_PEAK.step(Tp=need(duty, "peak_torque_nm"))
    elif duty.peak_torque_nm:
        yield (_OCCASIONAL_PEAK if duty.occasional_peak else _REPEATED_PEAK).step(Tp=duty.peak_torque_nm)
    if duty.brake_torque_nm and duty.brake_torque_nm > running_torque(duty).value:
        yield _BRAKING.step(Tb=duty.brake_torque_nm, SF=factor)


def _factor(duty: Duty) -> Factor:
    if duty.driver == "steam_engine":
        raise Declined("consult", phrase("reason.no_driver_factor"))
    if duty.machine and (listed := MACHINES.get(duty.machine)):
        # A verdict makes the engine's cylinders moot, so it comes before they are asked for.
        _table_4(_row_by_cylinders(listed.vendor_class, duty))

    def steps(row: str) -> list[Step]:
        step = _table_4(_row_by_cylinders(row, duty))
        return [step, _table_5(step.value, duty)] if duty.has_engine else [step]

    least = _table_5(1, duty) if duty.has_engine else _table_4("guide_constant")
    factor = service_factor(duty, MACHINES, steps, least._replace(name="step.least_factor", row=None))
    notes = list(factor.notes)
    if duty.has_engine:
        notes.append(advice("falk.engine_fluctuation"))
    if duty.reversing:
        notes.append(advice("falk.rapid_reversals"))
    if has_trait(duty, "hoist"):
        notes.append(advice("falk.people_occasionally"))
    return factor._replace(notes=tuple(notes))


def _row_by_cylinders(row: str, duty: Duty) -> str:
    action = "double" if duty.double_acting else "single"
    if row == "geared_compressor":
        return f"{row}_{min(need(duty, 'machine_cylinders'), 4)}_{action}"
    if row == "piston_pump":
        cylinders = min(need(duty, "machine_cylinders"), 3)
        return f"{row}_2_{action}" if cylinders == 2 else f"{row}_{cylinders}"
    return row


def _table_4(row_id: str) -> Step:
    row, name = SERVICE_FACTORS[row_id], phrase(f"{SERVICE_FACTORS.id}:{row_id}")
    if row.factor is None:
        raise Declined("consult", phrase("falk.consult_machine", row=name))
    shown = phrase("falk.unconfirmed", row=name) if row.reading == "unconfirmed" else name
    return Step("step.service_factor", "SF", row.factor, "", SERVICE_FACTORS.id, shown)


def _table_5(base: float, duty: Duty) -> Step:
    row = ENGINE_FACTORS.get(base)
    if row is None:
        raise Declined("consult", phrase("falk.engine_and_shock", factor=base))
    cylinders = need(duty, "cylinders")
    if cylinders < 4:
        raise Declined("consult", phrase("falk.few_cylinders"))
    column = "cylinders_4_or_5" if cylinders < 6 else "cylinders_6_or_more"
    return Step(
        "falk.engine_factor", "SF", getattr(row, column), "", ENGINE_FACTORS.id, phrase(f"falk.{column}")
    )
