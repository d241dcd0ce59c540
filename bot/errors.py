"""Errors whose text is written for the person who meets them. Anything else is a fault in the program."""

__all__ = ["SettingsError", "StoreError", "UnknownRecord", "UserError"]


class UserError(Exception):
    """Its text names the cause, holds no secret, and is shown without a traceback."""


class SettingsError(UserError):
    """A setting is missing or malformed."""


class StoreError(UserError):
    """The database cannot be opened, read or written."""


class UnknownRecord(UserError):
    """The audit log has no record with that id."""
