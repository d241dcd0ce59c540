"""Records as JSON lines or CSV, written one at a time."""

import csv
import json
from collections.abc import Iterable
from typing import Any, TextIO

from bot.spreadsheet import safe_cell
from data.store.record import Record, Summary, timestamp

__all__ = ["record_json", "summary_json", "write_csv", "write_jsonl"]

_CSV_COLUMNS = (
    *("record", "at", "user", "surface", "team", "channel", "thread", "kind", "language", "message"),
    *("sizes", "reply", "duty", "assumed", "version", "catalogue_digest", "number", "hash"),
)


def summary_json(summary: Summary) -> dict[str, Any]:
    return {
        "record": summary.id,
        "number": summary.number,
        "at": timestamp(summary.at),
        "user": summary.user,
        "surface": summary.surface,
        "team": summary.team,
        "channel": summary.channel,
        "thread": summary.thread,
        "kind": summary.kind,
        "language": summary.language,
        "message": summary.message,
        "sizes": [{"family": family, "size": size} for family, size in summary.sizes],
        "version": summary.version,
        "catalogue_digest": summary.catalogue_digest,
        "hash": summary.hash,
    }


def record_json(record: Record) -> dict[str, Any]:
    return summary_json(record) | {"state": record.state, "reply": record.reply}


def write_jsonl(records: Iterable[Record], out: TextIO) -> None:
    for record in records:
        out.write(json.dumps(record_json(record)) + "\n")


def write_csv(records: Iterable[Record], out: TextIO) -> None:
    """For a spreadsheet: the reply is its plain text. Only JSON lines hold every check."""
    writer = csv.writer(out)
    writer.writerow(_CSV_COLUMNS)
    for record in records:
        duty = {name: value for name, value in record.reply["duty"].items() if value is not None}
        cells = summary_json(record) | {
            "sizes": "; ".join(f"{family} {size}" for family, size in record.sizes),
            "reply": record.reply["text"],
            "duty": json.dumps({name: value for name, value in duty.items() if value is not False}),
            "assumed": " ".join(record.reply["assumed"]),
        }
        writer.writerow(safe_cell(str(cells[column] or "")) for column in _CSV_COLUMNS)
