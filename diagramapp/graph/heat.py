"""Colouring the trains' lines by a figure, such as how much a delay there would cost."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.timetable.calls import CallTable

_SHARES_BELOW = (0.4, 0.7, 0.9, 0.98)
"""Of the departures, roughly this share lies below each step of the scale. So the worst few stand out."""
LEVELS = len(_SHARES_BELOW) + 1


@dataclass(frozen=True, eq=False)
class Heat:
    calls: CallTable
    values: Floats
    """One for each call's departure, or NaN where there is none."""
    name: str
    """What the figure is, with its unit, for the legend."""
    steps: tuple[float, ...]
    """The value at which each level after the first begins."""
    worst: tuple[int, ...] = ()
    """The calls to number, worst first."""

    @cached_property
    def levels(self) -> Ints:
        """For each event, the level of the segment from it, from 0.

        A train keeps the level of a departure until its next departure that has a value.
        """
        calls, numbers = self.calls, np.arange(self.values.size)
        latest = np.maximum.accumulate(np.where(np.isfinite(self.values), numbers, 0))
        values = np.where(calls.train[latest] == calls.train, np.nan_to_num(self.values[latest]), 0.0)
        levels = np.repeat(np.searchsorted(self.steps, values, side="right"), 2)
        return np.asarray(np.array(self.scale)[levels])

    def fits(self, calls: CallTable) -> bool:
        """Whether another version of the plan has the same calls, so that only its times may differ."""
        return calls is self.calls or (
            calls.train_index == self.calls.train_index and np.array_equal(calls.station, self.calls.station)
        )

    @property
    def scale(self) -> list[int]:
        """The level of each band between the steps. Even a scale of few steps ends in the strongest."""
        return [round(level) for level in np.linspace(0, LEVELS - 1, len(self.steps) + 1)]


def round_steps(values: Floats) -> tuple[float, ...]:
    """Steps for a scale, each rounded down to two significant digits or to a whole number."""
    values = values[np.isfinite(values)]
    if not values.size:
        return ()
    steps = np.maximum(np.quantile(values, _SHARES_BELOW), 1.0)
    unit = 10 ** np.maximum(np.floor(np.log10(steps)) - 1, 0)
    return tuple(
        step for step in np.unique(steps // unit * unit).tolist() if values.min() < step <= values.max()
    )
