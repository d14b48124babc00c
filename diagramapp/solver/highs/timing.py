"""The best times once all orders and tracks are chosen: a convex QP."""

from typing import NamedTuple

import highspy
import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.network.costs import Terms
from diagramapp.network.longest_paths import pushed_later
from diagramapp.solver.highs.program import MINUTE, add_rows, quiet_highs, set_squares
from diagramapp.solver.highs.windows import Arcs, Windows, pulled_earlier, values_at, within


class Timing(NamedTuple):
    times: Floats
    binding: Flags
    """For each arc, whether its multiplier is above 0. No times that keep those arcs cost less."""


def best_times(terms: Terms, windows: Windows, arcs: Arcs, seconds_left: float) -> Timing | None:
    """None if HiGHS fails or runs out of time. Also if no times keep the arcs."""
    base = pushed_later(windows.opens, *arcs)
    if (base > windows.closes).any():
        return None
    highs = quiet_highs()
    highs.addVars(base.size, (windows.opens - base) / MINUTE, (windows.closes - base) / MINUTE)
    add_rows(
        highs,
        least=(base[arcs.before] + arcs.seconds - base[arcs.after]) / MINUTE,
        lengths=np.full(arcs.seconds.size, 2),
        columns=np.column_stack((arcs.after, arcs.before)).ravel(),
        values=np.tile([1.0, -1.0], arcs.seconds.size),
    )
    _set_cost(highs, terms, base)
    highs.setOptionValue("time_limit", seconds_left)
    highs.setOptionValue("qp_iteration_limit", 20 * base.size + 1000)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    solution = highs.getSolution()
    times = base + MINUTE * np.array(solution.col_value)
    return Timing(earliest_equivalent(terms, windows, arcs, times), np.abs(solution.row_dual) > 1e-9)


def earliest_equivalent(terms: Terms, windows: Windows, arcs: Arcs, times: Floats) -> Floats:
    """The earliest times that give every term the same value, and keep the arcs exactly."""
    values = values_at(terms, times)
    earliest = pushed_later(windows.opens, *arcs.plus(within(terms, values - 1e-7, values + 1e-7)))
    # A solver misses a row by its tolerance, so move the times up onto the arcs and back under the limits.
    return pulled_earlier(np.minimum(pushed_later(np.minimum(earliest, times), *arcs), windows.closes), arcs)


def _set_cost(highs: highspy.Highs, terms: Terms, base: Floats) -> None:
    """D as a function of the minutes after `base`, scaled so that its largest weight is 1."""
    real = terms.after != terms.before
    after, before = terms.after[real], terms.before[real]
    curvature = 2 * terms.square[real] * MINUTE**2
    at_base = values_at(terms, base)[real]
    slope = (2 * terms.square[real] * at_base + terms.linear[real]) * MINUTE
    scale = 1 / (curvature.max(initial=0) or 1)
    gradient = np.bincount(after, slope, base.size) - np.bincount(before, slope, base.size)
    highs.changeColsCost(base.size, np.arange(base.size, dtype=np.int32), scale * gradient)
    set_squares(
        highs,
        rows=np.concatenate((after, before, np.maximum(after, before))),
        columns=np.concatenate((after, before, np.minimum(after, before))),
        values=scale * np.concatenate((curvature, curvature, -curvature)),
    )
