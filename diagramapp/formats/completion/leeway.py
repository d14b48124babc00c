"""How far estimated times can move: what each leg needs, and the window that this leaves each event.

Needs come in grades, from the barely possible to the comfortable.
"""

import numpy as np

from diagramapp.formats.completion.grid import RUNS, Grid, StatedSpans, accumulate
from diagramapp.jit.arrays import Floats
from diagramapp.timetable.event_numbers import is_departure

# For each grade, the share of its usual time that a run or a dwell needs.
_RUN_SHARES = np.array([0.4, 0.6, 0.65, 0.7, 0.72, 0.75, 0.85, 0.9])
_DWELL_SHARES = np.array([0, 0.3, 0.4, 0.5, 0.5, 0.5, 0.6, 0.7])

GRADES = range(len(_RUN_SHARES))
BARELY_POSSIBLE = 0
BRISK = 5


def leg_minimums(grid: Grid, grade: int) -> Floats:
    """What each leg of each train needs. No grade lets a train run faster than the line's top speed."""
    legs = np.fmin(np.nan_to_num(np.diff(grid.times, axis=1)), grid.usual)
    shares = np.where(is_departure(np.arange(legs.shape[1])), _RUN_SHARES[grade], _DWELL_SHARES[grade])
    needed: Floats = np.floor(legs * shares + 1e-6)  # The addition keeps 0.7 * 90 from giving 62.
    needed[:, RUNS] = np.maximum(needed[:, RUNS], np.floor(np.minimum(legs[:, RUNS], grid.flat_out)))
    return needed


def time_windows(grid: Grid, legs: Floats) -> tuple[Floats, Floats]:
    """How early and how late each event can be, between the train's own stated times, if it needs `legs`."""
    spans = StatedSpans(grid.stated)
    needed = accumulate(legs)
    earliest = spans.at_before(grid.stated) + needed - spans.at_before(needed)
    latest = spans.at_after(grid.stated) + needed - spans.at_after(needed)
    return np.where(spans.has_before, earliest, -np.inf), np.where(spans.has_after, latest, np.inf)
