"""Follows docs/adding-a-vendor.md: a fictional vendor, with no change to the loop, the reader or the renderers."""

import importlib
import re
import sys
from pathlib import Path

import pytest

import core.vendors
from data.catalogues import table
from tests.asking import FAN, ask, result, sizes

PAGE = Path(__file__).parents[2] / "docs" / "adding-a-vendor.md"


@pytest.fixture
def torvex(tmp_path, monkeypatch):
    """Writes out the page's files, as the packages that they would be in the project."""
    for name, text in re.findall(r"^`(\S+)`:\n\n```\w*\n(.*?)^```", PAGE.read_text("utf-8"), re.M | re.S):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    for package in ("data.catalogues", "core.vendors"):
        module = importlib.import_module(package)
        monkeypatch.setattr(module, "__path__", [*module.__path__, str(tmp_path / package.replace(".", "/"))])
    monkeypatch.setattr(core.vendors, "_families", dict(core.vendors.families()))
    monkeypatch.setattr(table, "_tables", dict(table.tables()))
    core.vendors.register(*importlib.import_module("core.vendors.torvex").FAMILIES)
    yield
    for name in ("core.vendors.torvex", "data.catalogues.torvex"):
        del sys.modules[name]


@pytest.mark.usefixtures("torvex")
def test_a_fifth_vendor_joins_every_kind_of_answer():
    # 30.1 N·m × 1.2 is 36.1: above TX10's 30, within TX20's 100.
    found = result("torvex-tx", FAN)
    assert (found["size"], found["service_factor"], found["rejected"][0]["size"]) == ("TX20", 1.2, "TX10")
    assert len(sizes(FAN)) == 7
    assert sizes(FAN, "only Torvex", "shafts 45 and 30") == {"torvex-tx": "TX30"}
    assert "by analogy" in " ".join(result("torvex-tx", "5 kW 1450 rpm crusher")["notes"])
    assert "Torvex TX10 fails torque" in ask(FAN, "why not TX10?")["text"]
    assert "Tr = 9550 × P × K / n" in ask(FAN, "working for Torvex")["text"]
    assert "Torvex, tabela 2" in ask(FAN, "memória de cálculo Torvex em português")["text"]
    # 100 N·m × 1000 rpm / (9550 × 1.2) is 8.726 kW.
    assert "8.72 kW" in ask(FAN, "max power for TX20 at 1000 rpm")["text"]
    assert "Torvex TX20" in ask("equivalent of AX 35")["text"]
    assert "A 90" in ask("TX20 dimensions")["text"]
