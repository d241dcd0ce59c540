"""Every legible cell of the printed power and selection tables agrees with the code, or is in the errata."""

import csv
from pathlib import Path

import pytest

from core.duty import Duty
from core.selection import select
from core.vendors import families
from core.vendors.falk.procedure import EQUIVALENT_POWER
from data.catalogues import acriflex, fenner
from data.catalogues.falk import products

PRINTED = Path(__file__).parent.parent / "printed"


def cells(name):
    header, *rows = csv.reader((PRINTED / f"{name}.csv").read_text("utf-8").splitlines()[1:])
    return [
        (row[0], column, cell)
        for row in rows
        for column, cell in zip(header[1:], row[1:], strict=True)
        if cell
    ]


def agrees(printed, computed):
    """Within the rounding of the last printed digit, and of ratings printed to three."""
    decimals = min(2, len(printed.partition(".")[2]))
    return abs(float(printed) - computed) <= 0.007 * computed + 0.51 * 10**-decimals


@pytest.mark.parametrize(
    ("name", "family_id", "suffix", "errata", "title", "count"),
    [
        ("fenaflex_power", "fenner-fenaflex", "", fenner.ERRATA, "Fenaflex power table", 291),
        ("hrc_power", "fenner-hrc", "", fenner.ERRATA, "HRC power table", 137),
        ("essex_power", "fenner-essex", "", fenner.ERRATA, "Essex power table", 66),
        ("falk_power_small", "falk-t10", "10", products.ERRATA, "Table 3", 300),
        ("falk_power_large", "falk-t10", "10", products.ERRATA, "Table 3", 358),
    ],
    ids=lambda value: value if isinstance(value, str) and "power" in value else "",
)
def test_power_tables(name, family_id, suffix, errata, title, count):
    family = families()[family_id]
    rated = {size.name: size.rated_nm for size in family.sizes(Duty())}
    method = family.method
    power = method.whole.solved_for(method.power, "step.max_power")
    printed = cells(name)
    disagreeing = {
        (f"{rpm} rpm", size, cell)
        for rpm, size, cell in printed
        if not agrees(cell, power.step(Tr=rated[size + suffix], n=float(rpm), **{method.factor: 1}).value)
    }
    in_table = {(f"{rpm} rpm", size) for rpm, size, _ in printed}
    assert len(printed) == count
    assert disagreeing == {
        (e.row, e.column, e.printed) for e in errata if e.table == title and e[1:3] in in_table
    }


def test_falk_table_2_is_power_times_factor():
    printed = cells("falk_equivalent_power")
    assert len(printed) == 8 * 28
    assert [
        c for c in printed if not agrees(c[2], EQUIVALENT_POWER.step(SF=float(c[0]), P=float(c[1])).value)
    ] == []


def test_acriflex_table_2():
    listed = {(e.row, e.column): e for e in acriflex.ERRATA if e.table == "Table 2"}
    seen = 0
    for row in acriflex.SELECTION:
        for factor, printed in row.by_factor().items():
            if printed is None:
                continue
            duty = Duty(
                power_kw=row.cv * 0.73549875,
                speed_rpm=row.rpm,
                service_factor=factor,
                hours_per_day=8,
                starts_per_hour=1,
            )
            candidate = select(families()["acriflex-ax"], duty).candidate
            erratum = listed.pop((f"{row.rpm:g} rpm, {row.cv:g} cv", f"Fc {factor:g}"), None)
            status = "warn" if erratum and erratum.used == printed else "pass"
            assert (candidate.size.name, candidate.checks[0].status) == (
                erratum.used if erratum else printed,
                status,
            ), row
            seen += 1
    assert (seen, listed) == (449, {})
    assert sum(erratum.table == "Table 2" for erratum in acriflex.ERRATA) == 25
