"""What recent changes would have cost, so that the search does not keep working out the same bad ones.

A change may cost something else once other trains have moved. So the memory is only a reason to skip a change
most of the time, and never replaces the exact measure.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import inlined

_SLOTS = 1 << 16
_MODULUS = (1 << 31) - 1  # A prime that is small enough for products to fit in 64 bits.
_FACTOR = 1_103_515_245


class Memory(NamedTuple):
    """A hash table in which a new entry replaces the one in its slot."""

    key: Ints  # of the change in each slot
    rise: Floats  # how much it raised the cost; infinite if it was impossible


def empty_memory() -> Memory:
    return Memory(np.full(_SLOTS, -1), np.zeros(_SLOTS))


@inlined
def mixed(key: int, number: int) -> int:
    """A key that depends on both."""
    return ((key ^ (key >> 13)) * _FACTOR + number + 1) % _MODULUS


@inlined
def recall(memory: Memory, key: int) -> float:
    """The last rise in cost, or minus infinity if the change is new."""
    return float(memory.rise[key % _SLOTS]) if memory.key[key % _SLOTS] == key else -np.inf


@inlined
def remember(memory: Memory, key: int, rise: float) -> None:
    memory.key[key % _SLOTS], memory.rise[key % _SLOTS] = key, rise
