"""`coupling batch`."""

import json
import os
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.batch import files
from bot.cli.commands import app
from bot.errors import UserError
from tests.batch.lists import rows_of, workbook

EXAMPLES = Path(__file__).parents[2] / "examples"


def run(*arguments):
    return CliRunner().invoke(app, ["batch", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def source():
    return Path(shutil.copy(EXAMPLES / "motor-list.csv", "list.csv"))


def test_json_is_the_recorded_reply_of_each_drive_and_nothing_else(desk):
    rows = "".join(f"{power},1480,centrifugal pump\n" for power in (11, "many", 22))
    Path("list.csv").write_text(f"Pumps\nkW,RPM,Machine\n\n{rows}Total,,\n")
    result = run("list.csv", "--json")
    replies = [json.loads(line) for line in result.stdout.splitlines()]
    assert (result.exit_code, [reply["duty"]["power_kw"] for reply in replies]) == (0, [11, None, 22])
    assert replies == [desk.record(reply["record"]).reply for reply in replies]
    assert "2 of 3" in result.stderr
    assert not list(Path().glob("*sized*"))


def test_with_no_option_a_new_file_appears_beside_the_input(source):
    assert "list-sized.csv" in run(source).stdout
    assert "list-sized-2.csv" in run(source).stdout
    assert len(rows_of(Path("list-sized.csv").read_bytes())) == 7


def test_a_csv_list_as_a_workbook():
    result = run(EXAMPLES / "lista-de-motores.csv", "-o", "out.XLSX")
    first = rows_of(Path("out.XLSX").read_bytes())[0]
    assert (first["Potência (cv)"], first["Rotação (rpm)"], first["Fenaflex"]) == (7.5, "1.750", "F50")
    assert ("4 de 4" in result.stdout, result.stderr) == (True, "")


def test_a_named_sheet():
    def second(sheet):
        other = sheet.parent.create_sheet("Pumps")
        other.append(("kW", "RPM", "Machine"))
        other.append((22, 1480, "centrifugal pump"))

    Path("list.xlsx").write_bytes(workbook([("kW", "RPM"), (11, 980)], second))
    assert json.loads(run("list.xlsx", "--sheet", "pumps", "--json").stdout)["duty"]["power_kw"] == 22


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_the_input_is_never_overwritten(source, link):
    Path("folder").mkdir()
    if link:
        link(source, "other.csv")
    with pytest.raises(UserError, match="never overwritten"):
        run(source, "-o", "other.csv" if link else "folder/../list.csv")
    assert source.read_bytes() == (EXAMPLES / "motor-list.csv").read_bytes()


@pytest.mark.parametrize("output", ["missing/out.csv", "folder.csv", "out.pdf"])
def test_an_output_that_cannot_be_written_is_refused_before_any_work(source, output):
    Path("folder.csv").mkdir()
    with pytest.raises(UserError, match=output):
        run(source, "-o", output)
    assert sorted(os.listdir()) == ["folder.csv", "list.csv"]


def test_a_failed_write_leaves_the_earlier_result(source, monkeypatch):
    def fail(report, stream):
        stream.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setitem(files.WRITERS, ".csv", fail)
    Path("out.csv").write_text("earlier")
    with pytest.raises(UserError, match="No space"):
        run(source, "-o", "out.csv")
    assert (Path("out.csv").read_text(), list(Path().glob(".*"))) == ("earlier", [])


def test_a_missing_file_is_named():
    with pytest.raises(UserError, match=r"Cannot read nowhere\.csv"):
        run("nowhere.csv")
