"""Longest paths in plain numpy, for callers that need only an estimate or a bound, and no compiled kernels.

For the exact earliest times, with disjunctions and the detection of deadlocks, see `earliest`.
"""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints


def pushed_later(
    times: Floats, before: Ints, after: Ints, seconds: Floats, rounds: int | None = None
) -> Floats:
    """The earliest times from `times` on with `time[after] - time[before] >= seconds`.

    Each round follows every path one step further. If the rounds run out, as they do when the separations
    contradict each other, each time is still a lower bound.
    """
    times = times.copy()
    binding = seconds > -np.inf
    before, after, seconds = before[binding], after[binding], seconds[binding]
    active = np.arange(before.size)
    for _ in range(times.size if rounds is None else rounds):
        wanted, events = times[before[active]] + seconds[active], after[active]
        missed = wanted > times[events] + 1e-9
        if not missed.any():
            break
        np.maximum.at(times, events[missed], wanted[missed])
        moved = np.zeros(times.size, dtype=np.bool_)
        moved[events[missed]] = True
        active = np.flatnonzero(moved[before])
    return times
