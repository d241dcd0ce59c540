"""The audit log for its readers: listing, exporting and replaying records."""
