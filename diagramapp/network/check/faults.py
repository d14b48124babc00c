"""Collects the findings of compiled checks, which cannot grow a list themselves."""

from collections.abc import Callable

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.jit.compiled import step

Fault = tuple[int, int, int, float]
"""A Rule, the event that should come first, the one that is too early, and by how many seconds."""


def collect(find: Callable[[Floats], int]) -> list[Fault]:
    """Run a check that writes rows with `note` and returns their number. Rerun it if they did not fit."""
    rows = np.empty((64, 4))
    count = find(rows)
    if count > len(rows):
        rows = np.empty((count, 4))
        find(rows)
    return [
        (int(rule), int(ahead), int(behind), short) for rule, ahead, behind, short in rows[:count].tolist()
    ]


@step
def note(rows: Floats, count: int, rule: int, ahead: int, behind: int, shortfall: float) -> int:
    """Add a fault if there is room for it, and return the new number of faults."""
    if count < rows.shape[0]:
        rows[count, 0], rows[count, 1], rows[count, 2], rows[count, 3] = rule, ahead, behind, shortfall
    return count + 1
