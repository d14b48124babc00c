"""One direction's trains as a table: a row a train, and columns in running order.

Station `k` has two columns, its arrival `2k` and its departure `2k + 1`. A *leg* leads from one column
to the next, so even legs are dwells and odd legs are runs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from diagramapp.formats.common.draft import Draft
from diagramapp.jit.arrays import Flags, Floats, Ints

_Value = TypeVar("_Value", bound=np.generic)


@dataclass(slots=True, eq=False)
class Grid:
    heading: int
    trains: Ints  # places in the draft
    type: Ints
    present: Flags  # a column a station
    stop: Flags
    stated: Floats  # NaN where the file is silent
    times: Floats  # the best estimate so far; NaN off the train's route
    usual: Floats  # what each leg takes when nothing is in the way
    fast: Flags  # a column a section: the train takes the fast track

    @property
    def runs(self) -> Flags:
        """Which sections each train runs."""
        return self.present[:, :-1] & self.present[:, 1:]

    def in_line_order(self, values: NDArray[_Value]) -> NDArray[_Value]:
        """Values by station or by section, turned between running order and line order."""
        return values[:: self.heading]

    def trains_by_track(self, section: int) -> Iterator[Ints]:
        """The trains on each of the section's tracks."""
        runs = self.present[:, section] & self.present[:, section + 1]
        for fast in (False, True):
            if (trains := np.flatnonzero(runs & (self.fast[:, section] == fast))).size:
                yield trains


def make_grids(draft: Draft) -> list[Grid]:
    """A grid for each direction that has trains."""
    size = len(draft.stations)
    type_index = {kind.name: index for index, kind in enumerate(draft.types)}
    grids = []
    for heading in (1, -1):
        places = [
            place
            for place, train in enumerate(draft.trains)
            if train.calls[1].station - train.calls[0].station == heading
        ]
        if not places:
            continue
        trains = [draft.trains[place] for place in places]
        calls = np.array([call[:4] for train in trains for call in train.calls], dtype=np.float64)
        rows = np.repeat(np.arange(len(trains)), [len(train.calls) for train in trains])
        stations = np.arange(size)[::heading][calls[:, 0].astype(np.int64)]
        present = np.zeros((len(trains), size), dtype=np.bool_)
        stop = present.copy()
        stated = np.full((len(trains), 2 * size), np.nan)
        present[rows, stations] = True
        stop[rows, stations] = calls[:, 3] > 0
        # A pass takes no time, so one time states both of its events.
        lone = np.where(calls[:, 3] > 0, np.nan, np.fmax(calls[:, 1], calls[:, 2]))
        for event in (0, 1):
            stated[rows, 2 * stations + event] = np.where(
                np.isnan(calls[:, 1 + event]), lone, calls[:, 1 + event]
            )
        grids.append(
            Grid(
                heading=heading,
                trains=np.array(places),
                type=np.array([type_index[train.type] for train in trains]),
                present=present,
                stop=stop,
                stated=stated,
                times=stated.copy(),
                usual=np.zeros((len(trains), 2 * size - 1)),
                fast=np.zeros((len(trains), size - 1), dtype=np.bool_),
            )
        )
    return grids


def accumulate(legs: Floats) -> Floats:
    """The time at each column, from 0 at the first."""
    return np.concatenate([np.zeros((len(legs), 1)), np.cumsum(legs, axis=1)], axis=1)


class StatedSpans:
    """For each column, the nearest columns with a stated time, at or before it and at or after it."""

    def __init__(self, stated: Floats) -> None:
        columns = np.arange(stated.shape[1])
        known = ~np.isnan(stated)
        last = columns[-1]
        before = np.maximum.accumulate(np.where(known, columns, -1), axis=1)
        after = np.minimum.accumulate(np.where(known, columns, last + 1)[:, ::-1], axis=1)[:, ::-1]
        self.has_before: Flags = before >= 0
        self.has_after: Flags = after <= last
        self.before: Ints = np.where(self.has_before, before, after)
        self.after: Ints = np.where(self.has_after, after, before)
        self.closed: Flags = self.has_before[:, :-1] & self.has_after[:, 1:]
        """The legs that lie between two stated times."""

    def at_before(self, values: Floats) -> Floats:
        return np.take_along_axis(values, self.before, axis=1)

    def at_after(self, values: Floats) -> Floats:
        return np.take_along_axis(values, self.after, axis=1)

    def across(self, values: Floats) -> Floats:
        """For each leg, how much the values rise from the stated time before it to the one after."""
        return self.at_after(values)[:, 1:] - self.at_before(values)[:, :-1]
