"""Opens the database that the settings name."""

from platformdirs import user_data_path
from sqlalchemy import URL

from bot.errors import StoreError, UnknownRecord
from bot.settings import StoreSettings
from data.store.database import Database
from data.store.log import AuditLog
from data.store.record import Record

__all__ = ["open_database", "require_record"]


def open_database(database_url: str | None = None, *, patience: float = 30) -> Database:
    """The database, created and migrated if need be. Whatever goes wrong with it raises StoreError."""
    url = database_url or StoreSettings.load().database_url or _default_url()
    return Database.open(url, patience=patience, failure=StoreError)


def require_record(log: AuditLog, record_id: str) -> Record:
    record = log.get(record_id)
    if record is None:
        raise UnknownRecord(f"There is no record {record_id[:40]!r}. `coupling audit list` shows the latest.")
    return record


def _default_url() -> URL:
    folder = user_data_path("coupling-bot", appauthor=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise StoreError(f"Cannot create {folder} ({error.strerror}). Set DATABASE_URL.") from error
    return URL.create("sqlite", database=str(folder / "audit.db"))
