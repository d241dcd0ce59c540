"""Keeps every test away from the user's own settings and data, and lends databases."""

import os
from collections.abc import Iterator
from pathlib import Path

import pytest

from bot.settings import Settings
from tests.store.postgres import throwaway_database

# The discard port: a Slack client that a test forgets to point somewhere still stays on this machine.
NOWHERE = "http://127.0.0.1:9/api/"


@pytest.fixture(scope="session", autouse=True)
def _isolated_session(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """Also covers fixtures that outlive a test."""
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            lower = name.lower()
            if lower in Settings.model_fields or lower.startswith("slack_") or lower.endswith("_proxy"):
                patch.delenv(name)
        patch.setenv("XDG_DATA_HOME", str(home))
        patch.setenv("DATABASE_URL", f"sqlite:///{home / 'audit.db'}")
        patch.setenv("SLACK_API_URL", NOWHERE)
        patch.chdir(home)
        yield


@pytest.fixture(autouse=True)
def _isolated_test(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each test works in an empty folder, with an audit log of its own."""
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path / 'audit.db'}")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def postgres_url(monkeypatch: pytest.MonkeyPatch) -> Iterator[str]:
    """An empty PostgreSQL database, which DATABASE_URL names for the length of the test."""
    server = os.environ.get("TEST_POSTGRES_URL")
    if not server:
        pytest.skip("TEST_POSTGRES_URL is not set")
    with throwaway_database(server) as url:
        monkeypatch.setenv("DATABASE_URL", url)
        yield url


@pytest.fixture(params=["sqlite", pytest.param("postgres", marks=pytest.mark.postgres)])
def database_url(request: pytest.FixtureRequest) -> str:
    """Runs the test once on each kind of database."""
    if request.param == "postgres":
        return request.getfixturevalue("postgres_url")
    return os.environ["DATABASE_URL"]
