"""`coupling sheet`."""

import sys
from pathlib import Path

import pytest

from bot.cli.commands import main
from tests.sheet.sheets import FAN, pages_of, record_of


def _run(*arguments: str) -> object:
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["coupling", "sheet", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
    return ended.value.code


def test_it_writes_the_sheet() -> None:
    record = record_of(FAN)
    assert _run(record.id.upper(), "-o", "fan.pdf") == 0
    assert _run(record.id) == 0
    assert "Fenaflex F50" in pages_of(Path("fan.pdf").read_bytes())[0]
    assert Path(f"coupling-{record.id}.pdf").read_bytes() == Path("fan.pdf").read_bytes()


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (".", "is a folder"),
        ("new/", "is a folder"),
        ("absent/a.pdf", "Cannot write"),
        ("audit.db", "not a PDF"),
    ],
)
def test_a_path_that_will_not_do(output: str, cause: str, capsys: pytest.CaptureFixture[str]) -> None:
    assert _run(record_of(FAN).id, "-o", output) == 1
    assert cause in capsys.readouterr().err


def test_a_record_with_no_sheet_leaves_the_file_alone(capsys: pytest.CaptureFixture[str]) -> None:
    Path("a.pdf").write_text("earlier")
    assert _run("zzzzzzzzzz", "-o", "a.pdf") == 1
    assert "no record 'zzzzzzzzzz'" in capsys.readouterr().err
    assert _run(record_of("help").id, "-o", "a.pdf") == 1
    assert "no calculation sheet" in capsys.readouterr().err
    assert Path("a.pdf").read_text() == "earlier"
