"""What each `coupling audit` command reads and prints."""

import io
import json
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, date, datetime, time, timedelta

from bot.audit.export import record_json, summary_json, write_csv, write_jsonl
from bot.errors import StoreError, UserError
from bot.replies.voice import voice_for
from bot.settings import StoreSettings
from bot.storage import open_database, require_record
from data.store.chain import verify
from data.store.database import Database
from data.store.log import AuditLog, Filter
from data.store.record import Record

__all__ = ["Auditor", "auditing"]

# Escape sequences and changes of direction, with which a message could redraw the auditor's terminal.
_UNPRINTABLE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_WHEN = "%Y-%m-%d %H:%M:%S"


class Auditor:
    def __init__(self, database: Database, language: str) -> None:
        self._database = database
        self._log = AuditLog(database)
        self._voice = voice_for(language)

    def say(self, key: str, **values: object) -> str:
        return self._voice.say(f"audit.{key}", **{name: _plain(value) for name, value in values.items()})

    def filter(
        self, user: str | None, since: str | None, until: str | None, family: str | None, size: str | None
    ) -> Filter:
        start = self._period(since)[0] if since else None
        end = self._period(until)[1] if until else None
        if start and end and start >= end:
            raise UserError(self.say("bad_period"))
        family = family and family.strip().lower()
        if family and not self._log.newest(Filter(family=family), 1):
            # A misspelt family would otherwise pass for "never recommended". The result is still empty.
            print(
                self.say("bad_family", given=family, known=", ".join(self._log.families()) or None),
                file=sys.stderr,
            )
        return Filter(user=user, since=start, before=end, family=family, size=size)

    def list(self, wanted: Filter, limit: int, as_json: bool) -> None:
        found = self._log.newest(wanted, limit + 1)
        if as_json:
            for summary in found[:limit]:
                print(json.dumps(summary_json(summary)))
        elif found:
            rows = [tuple(self.say(f"label.{name}") for name in ("record", "at", "user", "kind", "message"))]
            rows += [
                (item.id, f"{item.at:{_WHEN}}", _one_line(item.user), item.kind, _one_line(item.message))
                for item in found[:limit]
            ]
            widths = [max(len(row[column]) for row in rows) for column in range(4)]
            room = (
                max(30, shutil.get_terminal_size().columns - sum(widths) - 8) if sys.stdout.isatty() else 200
            )
            for *cells, message in rows:
                _show("  ".join([*map(str.ljust, cells, widths), _shorten(message, room)]))
        if not found or len(found) > limit:
            print(self.say("more", limit=limit) if found else self.say("none"), file=sys.stderr)

    def show(self, record_id: str, as_json: bool) -> None:
        record = require_record(self._log, record_id)
        if as_json:
            print(json.dumps(record_json(record), indent=2))
            return
        facts = {
            "record": record.id,
            "at": f"{record.at:{_WHEN}}",
            "user": record.user,
            "where": " ".join(filter(None, (record.surface, record.team, record.channel, record.thread))),
            "version": record.version,
            "catalogue": record.catalogue_digest,
            "hash": record.hash,
            "message": record.message,
        }
        for name, value in facts.items():
            _show(self.say(f"label.{name}").ljust(14) + value.replace("\n", "\n" + " " * 14))
        _show("\n" + record.reply["text"])

    def export(self, wanted: Filter, as_csv: bool) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        (write_csv if as_csv else write_jsonl)(self._log.stream(wanted), sys.stdout)

    def verify(self, kept_head: str | None) -> bool:
        if kept_head is not None and not re.fullmatch("[0-9a-f]{64}", kept_head := kept_head.strip().lower()):
            raise UserError(self.say("bad_hash"))
        count, head, fault = verify(self._database, kept_head)
        if fault is None:
            for key in ("intact", "head", "keep"):
                _show(self.say(f"verify.{key}", count=count, head=head))
            return True
        kind = "removed_first" if fault.kind == "removed" and fault.record is None else fault.kind
        _show(self.say(f"verify.{kind}", record=fault.record, number=fault.number))
        _show(self.say("verify.sound", count=count, head=head))
        return False

    def replay_one(self, record_id: str) -> bool:
        record = require_record(self._log, record_id)
        if record.kind != "recommendation":
            _show(self.say("replay.no_recommendation", record=record.id))
        elif self._holds_today(record):
            _show(self.say("replay.same", record=record.id))
        else:
            return False
        return True

    def replay_all(self, wanted: Filter) -> bool:
        count = changed = 0
        for record in self._log.stream(wanted):
            if record.kind == "recommendation":
                count += 1
                changed += not self._holds_today(record)
        _show(self.say("replay.total", count=count, changed=changed))
        return not changed

    def _holds_today(self, record: Record) -> bool:
        # Only replay needs the calculation, and with it SymPy.
        from bot.audit.replay import replay

        try:
            differences = replay(record)
        except Exception as error:
            # Such as a machine that has left the vocabulary. One record must not end the run.
            _show(self.say("replay.failed", record=record.id, cause=repr(error)))
            return False
        if differences:
            who = {"at": f"{record.at:{_WHEN}}", "user": _one_line(record.user)}
            message = _shorten(_one_line(record.message), 100)
            _show(self.say("replay.differs", record=record.id, message=message, **who))
        for difference in differences:
            _show(self.say("replay.difference", **difference._asdict()))
        return not differences

    def _period(self, given: str) -> tuple[datetime, datetime]:
        """A day from its start to its end, or an instant. UTC unless the text gives an offset."""
        try:
            if len(given) <= len("2026-03-31"):
                start = datetime.combine(date.fromisoformat(given), time(), UTC)
                return start, start + timedelta(days=1)
            moment = datetime.fromisoformat(given)
            moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
            return moment, moment + timedelta(microseconds=1)
        except (ValueError, OverflowError):
            raise UserError(self.say("bad_date", given=repr(given))) from None


@contextmanager
def auditing() -> Iterator[Auditor]:
    settings = StoreSettings.load()
    with closing(open_database(settings.database_url)) as database:
        auditor = Auditor(database, settings.default_language)
        try:
            yield auditor
        except (ValueError, KeyError) as error:
            raise StoreError(auditor.say("damaged", cause=error)) from error


def _plain(value: object) -> str:
    return "–" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _shorten(text: str, room: int) -> str:
    return text if len(text) <= room else text[: room - 1] + "…"


def _show(text: str) -> None:
    visible = _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)
    encoding = sys.stdout.encoding or "utf-8"
    print(visible.encode(encoding, "backslashreplace").decode(encoding))
