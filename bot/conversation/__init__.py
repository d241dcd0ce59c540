"""(thread so far, message) -> Reply. The one entry that every surface calls. It is pure: the desk records."""

from bot.conversation.dispatch import is_follow_up, language_of, recompute, respond
from bot.conversation.state import ThreadState, Turn

__all__ = ["ThreadState", "Turn", "is_follow_up", "language_of", "recompute", "respond"]
