"""A small memory of this process's own, for the time when the database cannot be asked."""

import threading

__all__ = ["Recent"]

_CAPACITY = 5000


class Recent:
    """The keys that were added last. Safe to share between threads."""

    def __init__(self) -> None:
        self._keys: dict[str, None] = {}
        self._lock = threading.Lock()

    def __contains__(self, key: str) -> bool:
        return key in self._keys

    def add(self, key: str) -> bool:
        """Whether the key is new."""
        with self._lock:
            is_new = key not in self._keys
            self._keys[key] = None
            if len(self._keys) > _CAPACITY:
                del self._keys[next(iter(self._keys))]
            return is_new

    def discard(self, key: str) -> None:
        with self._lock:
            self._keys.pop(key, None)
