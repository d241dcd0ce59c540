import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlmodel import SQLModel

import data.store.queue_tables  # noqa: F401
from bot.errors import SettingsError, StoreError
from bot.settings import Settings
from bot.storage import open_database
from data.store.chain import verify
from data.store.database import SCHEMA_REVISION
from data.store.guards import missing_guards, try_writing
from data.store.migrate import VERSION_TABLE, alembic_config
from tests.store.entries import append, entry, run_sql, tamper

OPEN_AND_WRITE = """
import sys
from bot.storage import open_database
from tests.store.entries import append, entry
print("ready", flush=True)
input()
append(open_database(), entry())
print("alembic" in sys.modules)
"""


def start_writer():
    root = Path(__file__).parents[2]
    command = [sys.executable, "-c", OPEN_AND_WRITE]
    return subprocess.Popen(command, cwd=root, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def test_the_migrations_end_at_the_tables_that_the_code_uses(database):
    assert ScriptDirectory.from_config(alembic_config()).get_heads() == [SCHEMA_REVISION]
    with database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE})
        assert compare_metadata(context, SQLModel.metadata) == []


def test_processes_that_start_together_migrate_once(database_url):
    writers = [start_writer() for _ in range(3)]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        print(file=writer.stdin, flush=True)
    for writer in writers:
        writer.communicate()
    with closing(open_database()) as database:
        assert verify(database)[::2] == (3, None)


def test_a_current_schema_needs_no_alembic():
    open_database().close()
    assert start_writer().communicate("\n")[0].split() == ["ready", "False"]


def test_a_newer_schema_is_left_alone(database, database_url):
    run_sql(database_url, f"UPDATE {VERSION_TABLE} SET version_num = '9999'")
    with pytest.raises(StoreError, match="newer version"):
        open_database()


def test_missing_guards_are_noticed_and_a_trial_write_leaves_nothing(database, database_url):
    try_writing(database)
    assert run_sql(database_url, "SELECT * FROM audit_sizes") == []
    assert missing_guards(database) == []
    tamper(database_url)
    assert len(missing_guards(database)) >= 4


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("hunter2", "not a database address"),
        ("postgres://ana:hunter2@127.0.0.1:port/db", "not a database address"),
        ("postgres://ana:x@hunter2@127.0.0.1:9/db", "%40"),
        ("mysql://ana:hunter2@127.0.0.1:9/db", "mysql"),
        ("postgres://ana:hunter2@127.0.0.1:9/db", "refused"),
        ("postgresql://127.0.0.1:9/db?password=hunter2", "refused"),
        ("sqlite://ana:hunter2@127.0.0.1/db", "sqlite:///"),
        ("sqlite:///no/such/folder/audit.db", "unable to open"),
        ("sqlite:///notes.txt", "not a database"),
    ],
)
def test_a_bad_address_names_its_cause_and_no_password(url, cause):
    Path("notes.txt").write_text("not a database " * 100)
    with pytest.raises(StoreError, match=cause) as caught:
        open_database(url)
    assert "hunter2" not in str(caught.value)


@pytest.mark.postgres
def test_the_postgres_scheme_of_hosting_platforms_works(postgres_url):
    with closing(open_database(postgres_url.replace("postgresql://", "postgres://"))) as database:
        append(database, entry())
    assert run_sql(postgres_url, "SELECT message FROM audit_records") == [("hello",)]


def test_the_default_is_sqlite_in_the_data_folder_with_wal(monkeypatch, tmp_path):
    monkeypatch.delenv("DATABASE_URL")
    monkeypatch.setattr("bot.storage.user_data_path", lambda name, appauthor: tmp_path / "data" / name)
    open_database().close()
    assert run_sql(f"sqlite:///{tmp_path}/data/coupling-bot/audit.db", "PRAGMA journal_mode") == [("wal",)]


def test_settings_come_from_a_dot_env_file_and_the_environment_wins(monkeypatch):
    Path(".env").write_text("\ufeffPORT=4000\nHOST=::1\nSLACK_APP_TOKEN=\nUNRELATED=1\n", "utf-8")
    monkeypatch.setenv("PORT", "5000")
    settings = Settings.load()
    assert (settings.host, settings.port, settings.slack_app_token) == ("::1", 5000, None)


@pytest.mark.parametrize(
    "name", ["PORT", "SLACK_API_URL", "SLACK_BOT_TOKEN", "DEFAULT_LANGUAGE", "LOG_LEVEL"]
)
def test_a_bad_setting_is_named_and_not_repeated(monkeypatch, name):
    monkeypatch.setenv(name, "hunter2…")
    with pytest.raises(SettingsError, match=name) as caught:
        Settings.load()
    assert "hunter2" not in str(caught.value)
