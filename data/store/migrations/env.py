"""Run by Alembic, on the connection that `data.store.migrate.upgrade` hands it."""

from alembic import context

from data.store.migrate import VERSION_TABLE

context.configure(connection=context.config.attributes["connection"], version_table=VERSION_TABLE)
context.run_migrations()
