"""Everything that faces people: reading, conversation, replies, Slack and the command line."""

__version__ = "0.1.0"
