"""The audit log with its guards, and the queue of Slack requests."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_COUNTER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_REFUSAL = "the audit log is append-only"


def upgrade() -> None:
    _create_log()
    _create_queue()
    if op.get_bind().dialect.name == "sqlite":
        _guard_sqlite()
    else:
        _guard_postgres()


def _texts(*names: str, nullable: bool = False) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=nullable) for name in names]


def _create_log() -> None:
    op.create_table(
        "audit_records",
        sa.Column("number", _COUNTER, primary_key=True, autoincrement=False),
        *_texts("id", "hash", "at", "surface", "user"),
        *_texts("team", "channel", "thread", nullable=True),
        *_texts("kind", "language", "sizes", "version", "catalogue_digest", "message", "state", "reply"),
    )
    op.create_index("audit_records_id", "audit_records", ["id"], unique=True)
    op.create_index("audit_records_at", "audit_records", ["at", "number"])
    op.create_index("audit_records_user", "audit_records", ["user", "at", "number"])
    op.create_index("audit_records_history", "audit_records", ["user", "team", "surface", "number"])
    op.create_index(
        "audit_records_thread", "audit_records", ["thread", "channel", "team", "surface", "number"]
    )
    op.create_table(
        "audit_sizes",
        sa.Column("number", _COUNTER, primary_key=True),
        sa.Column("family", sa.Text, primary_key=True),
        sa.Column("size", sa.Text, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_index("audit_sizes_family", "audit_sizes", ["family", "number"])
    op.create_index("audit_sizes_size", "audit_sizes", ["size", "number"])
    head = op.create_table(
        "audit_head",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("number", _COUNTER, nullable=False),
        *_texts("hash"),
        sa.CheckConstraint("id = 1", name="audit_head_is_one_row"),
    )
    op.bulk_insert(head, [{"id": 1, "number": 0, "hash": "0" * 64}])


def _create_queue() -> None:
    op.create_table(
        "slack_receipts",
        sa.Column("key", sa.Text, primary_key=True),
        *_texts("sender"),
        sa.Column("at", sa.Double, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_index("slack_receipts_sender", "slack_receipts", ["sender", "at"])
    op.create_table(
        "slack_jobs",
        sa.Column("key", sa.Text, primary_key=True),
        *_texts("workspace", "channel", "lane"),
        *_texts("holds", "claim", nullable=True),
        sa.Column("slow", sa.Boolean, nullable=False),
        *(sa.Column(name, sa.Double, nullable=False) for name in ("sent_at", "received_at", "due_at")),
        *(sa.Column(name, sa.Integer, nullable=False) for name in ("attempts", "lapses")),
        *_texts("request", "progress"),
        *_texts("answer", nullable=True),
        sa.Column("attachment", sa.LargeBinary),
    )
    op.create_index("slack_jobs_holds", "slack_jobs", ["holds"], unique=True)
    op.create_index("slack_jobs_lane", "slack_jobs", ["lane", "sent_at"])
    op.create_index("slack_jobs_due", "slack_jobs", ["due_at"])


def _guard_sqlite() -> None:
    def refuse(table: str, action: str, when: str = "1") -> None:
        op.execute(
            f"CREATE TRIGGER {table}_no_{action} BEFORE {action} ON {table} WHEN {when} "
            f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        )

    for table in ("audit_records", "audit_sizes"):
        refuse(table, "update")
        refuse(table, "delete")
    # INSERT OR REPLACE removes a row without firing the delete trigger.
    refuse(
        "audit_records",
        "insert",
        "EXISTS (SELECT 1 FROM audit_records WHERE number = NEW.number OR id = NEW.id)",
    )
    refuse("audit_head", "insert")
    refuse("audit_head", "delete")
    refuse("audit_head", "update", "NEW.number <= OLD.number")


def _guard_postgres() -> None:
    op.execute(
        "CREATE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION '{_REFUSAL}'; END $$"
    )
    for table, actions in (
        ("audit_records", "UPDATE OR DELETE OR TRUNCATE"),
        ("audit_sizes", "UPDATE OR DELETE OR TRUNCATE"),
        ("audit_head", "DELETE OR TRUNCATE"),
    ):
        op.execute(
            f"CREATE TRIGGER {table}_guard BEFORE {actions} ON {table} EXECUTE FUNCTION audit_refuse()"
        )
    op.execute(
        "CREATE TRIGGER audit_head_advances BEFORE UPDATE ON audit_head FOR EACH ROW "
        "WHEN (NEW.number <= OLD.number) EXECUTE FUNCTION audit_refuse()"
    )
