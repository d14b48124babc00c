"""How events are numbered. Each call has two: its arrival, and then its departure.

A train's calls are numbered in running order, so `call + 1` is its next call. These functions take a number
or an array of numbers, and compiled kernels may call them too.
"""

from typing import TypeVar, overload

from diagramapp.jit.arrays import Flags, Ints

Numbers = TypeVar("Numbers", int, Ints)


def arrival_of(call: Numbers) -> Numbers:
    return 2 * call


def departure_of(call: Numbers) -> Numbers:
    return 2 * call + 1


def call_of(event: Numbers) -> Numbers:
    return event // 2


@overload
def is_departure(event: int) -> bool: ...
@overload
def is_departure(event: Ints) -> Flags: ...
def is_departure(event: int | Ints) -> bool | Flags:
    return event % 2 == 1


ARRIVALS = slice(0, None, 2)
"""Picks each call's arrival from an array with one entry for each event."""
DEPARTURES = slice(1, None, 2)
"""Picks each call's departure from such an array."""
