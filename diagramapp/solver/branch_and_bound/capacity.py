"""The sizes of the arrays whose length cannot be known beforehand.

Kernels cannot allocate. When such an array fills, the kernel writes that array's kind into `QP.halt` and
returns. The search then starts again with more room of that kind only, so memory follows the need.
"""

# The kinds of array. `QP.halt` is 0 while all is well.
SEPARATIONS = 1  # those that decisions add
TRAIL = 2
HESSIAN = 3
PAIRS = 4
CONFLICTS = 5
NODES = 6
STOPPED = -1  # The value of `QP.halt` when the user or the time limit ends the search.

GROWTH = 4
"""The factor by which an array grows once it has filled."""

Capacity = dict[int, int]
"""A length for each kind of array."""


def first_capacity(events: int) -> Capacity:
    """Enough for nearly every disturbance of a timetable with so many events."""
    unit = max(events, 2048)
    return {
        SEPARATIONS: 4 * unit,
        TRAIL: 24 * unit,
        HESSIAN: 16 * unit,
        PAIRS: unit // 4,
        CONFLICTS: unit // 2,
        NODES: 4 * unit,
    }
