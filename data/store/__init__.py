"""What is stored: the audit log and the queue of Slack requests, on SQLite or PostgreSQL."""
