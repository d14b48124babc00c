"""Remembers what was worked out for the last few plans, since a drag solves one plan many times over."""

from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Recent(Generic[Value]):
    """A small cache whose keys are immutable parts of a scenario. Several threads may use it at once.

    Large parts are compared by identity. Hashing or comparing a day's trains would cost as much as the work
    that is saved, and a copy made by `replace` shares the parts that it does not change.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._entries: tuple[tuple[tuple[object, ...], object, Value], ...] = ()  # The last used is first.

    def get(self, parts: tuple[object, ...], work_out: Callable[[], Value], settings: object = None) -> Value:
        """The value for these very `parts` and for equal `settings`. It is worked out if it is not known."""
        entries = self._entries
        for entry in entries:
            if all(old is new for old, new in zip(entry[0], parts, strict=True)) and entry[1] == settings:
                break
        else:
            entry = parts, settings, work_out()
        self._entries = (entry, *(other for other in entries if other is not entry))[: self._size]
        return entry[2]
