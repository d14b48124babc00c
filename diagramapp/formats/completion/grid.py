"""One direction's trains as a table: one row for each train, and one column for each event.

Stations and sections are counted in running order, so the up direction's grid starts at the line's last
station. A *leg* leads from one event to the next: it is a dwell or a run.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from diagramapp.formats.common.draft import Draft
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.event_numbers import arrival_of, departure_of

_Value = TypeVar("_Value", bound=np.generic)

# These pick columns from a table of legs.
DWELLS = slice(0, None, 2)
RUNS = slice(1, None, 2)
# These pick columns from a table of events, one for each section.
SECTION_ENTRIES = slice(1, -1, 2)
SECTION_EXITS = slice(2, None, 2)


@dataclass(slots=True, eq=False)
class Grid:
    heading: int  # +1 down, -1 up
    trains: Ints  # each row's place among the draft's trains
    type: Ints  # each row's place among the draft's types
    present: Flags  # by station: the train runs through it
    stop: Flags  # by station
    stated: Floats  # by event: the file's time, or NaN if it has none
    corrected: Flags  # by event: `stated` differs from the file, whose time put two trains head-on
    times: Floats  # by event: the best estimate so far; NaN off the train's route
    usual: Floats  # by leg: what it takes when nothing is in the way
    flat_out: Floats  # by section: the run at the line's top speed, or 0 if the distances are not known
    fast: Flags  # by section: the train takes the fast track

    @property
    def runs(self) -> Flags:
        """Which sections each train runs."""
        return self.present[:, :-1] & self.present[:, 1:]

    @property
    def sections_run(self) -> Flags:
        """As `runs`, but in line order."""
        return self.runs[:, :: self.heading]

    def at_entries(self, by_event: NDArray[_Value]) -> NDArray[_Value]:
        """Each train's value for its entry into each section, in line order."""
        return by_event[:, SECTION_ENTRIES][:, :: self.heading]

    def at_exits(self, by_event: NDArray[_Value]) -> NDArray[_Value]:
        return by_event[:, SECTION_EXITS][:, :: self.heading]

    def in_line_order(self, values: NDArray[_Value]) -> NDArray[_Value]:
        """Values by station or by section, turned between running order and line order."""
        return values[:: self.heading]

    def other_order(self, section: int) -> int:
        """A section's number, turned between running order and line order."""
        return section if self.heading > 0 else self.fast.shape[1] - 1 - section

    def trains_by_track(self, section: int) -> Iterator[Ints]:
        """The trains on the section's slow track, and then those on its fast track."""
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
        line_stations, arrivals, departures, stops = calls.T
        rows = np.repeat(np.arange(len(trains)), [len(train.calls) for train in trains])
        stations = np.arange(size)[::heading][line_stations.astype(np.int64)]
        present = np.zeros((len(trains), size), dtype=np.bool_)
        stop = present.copy()
        stated = np.full((len(trains), 2 * size), np.nan)
        present[rows, stations] = True
        stop[rows, stations] = stops > 0
        # A pass takes no time, so one time states both of its events.
        passing = np.where(stops > 0, np.nan, np.fmax(arrivals, departures))
        stated[rows, arrival_of(stations)] = np.where(np.isnan(arrivals), passing, arrivals)
        stated[rows, departure_of(stations)] = np.where(np.isnan(departures), passing, departures)
        grids.append(
            Grid(
                heading=heading,
                trains=np.array(places),
                type=np.array([type_index[train.type] for train in trains]),
                present=present,
                stop=stop,
                stated=stated,
                corrected=np.zeros(stated.shape, dtype=np.bool_),
                times=stated.copy(),
                usual=np.zeros((len(trains), 2 * size - 1)),
                flat_out=np.zeros(size - 1),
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
