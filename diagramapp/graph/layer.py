"""One timetable as straight segments of line.

They are worked out once in times and places (see `viewport`), and turned into pixels for each frame.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from diagramapp.graph.short_ids import train_labels
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
    arrival_of,
    call_of,
    is_departure,
)
from diagramapp.timetable.plan import EventKind

_SHORT_DWELL_SECONDS = 60.0


class Segments(NamedTuple):
    """Straight segments of line in pixels, train after train in running order."""

    ends: Floats
    """One row for each segment: x and y of its start, then of its end."""
    event: Ints
    """The event at which each starts: an arrival for a dwell, and a departure for a run."""
    train: Ints

    def where(self, chosen: Flags) -> "Segments":
        return Segments(self.ends.compress(chosen, axis=0), self.event[chosen], self.train[chosen])


class _SegmentTable(NamedTuple):
    """Each segment's starting event, its span of time, and the times and places of its two ends."""

    event: Ints
    earliest: Floats
    latest: Floats
    times: Floats
    places: Floats


@dataclass(frozen=True, eq=False)
class Layer:
    """A schedule ready to draw, with one entry for each event. Cancelled and filtered ones are not shown."""

    calls: CallTable
    times: Floats
    places: Floats
    train: Ints
    shown: Flags
    through: tuple[Ints, Ints]
    """The last arrival and the first departure that join each two parts of a through train."""

    @cached_property
    def _joined(self) -> Flags:
        """For each event except the last, whether a segment joins it to the next."""
        return np.asarray((self.train[:-1] == self.train[1:]) & self.shown[:-1] & self.shown[1:])

    @cached_property
    def _exact(self) -> _SegmentTable:
        joined = self._joined.copy()
        joined[ARRIVALS] &= self.times[ARRIVALS] != self.times[DEPARTURES]
        starts = np.flatnonzero(joined)
        return self._table(starts, starts + 1)

    @cached_property
    def _rough(self) -> _SegmentTable:
        """Fewer segments, for quick frames: they bend only at long dwells and at every third station."""
        corner = np.repeat(self.times[DEPARTURES] - self.times[ARRIVALS] > _SHORT_DWELL_SECONDS, 2)
        corner[DEPARTURES] |= self.calls.station % 3 == 0
        arrives, leaves = np.insert(self._joined, 0, False), np.append(self._joined, False)
        corners = np.flatnonzero(corner | ~arrives | ~leaves) if corner.size else np.empty(0, np.int64)
        starts = np.flatnonzero(leaves[corners])
        return self._table(corners[starts], corners[starts + 1])

    def _table(self, starts: Ints, ends: Ints) -> _SegmentTable:
        """The segments between these events, and those that join the parts of through trains."""
        arrivals, departures = self.through
        if arrivals.size:
            rows = np.searchsorted(starts, arrivals, side="right")
            starts, ends = np.insert(starts, rows, arrivals), np.insert(ends, rows, departures)
        times, places = (np.column_stack((each[starts], each[ends])) for each in (self.times, self.places))
        return _SegmentTable(starts, np.minimum(*times.T), np.maximum(*times.T), times, places)

    def segments(self, viewport: Viewport, among: Flags | None = None, *, rough: bool = False) -> Segments:
        """The segments in view, cut at its edges.

        `among` has a flag for each event, and chooses the segments that start there. With `rough`, bends
        that are too small to see may be left out.
        """
        rough = rough and _SHORT_DWELL_SECONDS * viewport.pixels_per_second < 3
        table = self._rough if rough else self._exact
        wanted = (table.latest >= viewport.extent.start) & (table.earliest <= viewport.extent.end)
        rows = np.flatnonzero(wanted)
        rows = rows if among is None else rows[among[table.event[rows]]]
        event, ends = table.event[rows], _in_pixels(table, rows, viewport)
        inside = _clip(ends, viewport.box)
        segments = Segments(ends, event, self.train[event])
        return segments if inside.all() else segments.where(inside)

    def enters(self, viewport: Viewport, box: Box) -> bool:
        """Whether any line runs through a box of pixels."""
        table = self._exact
        near = (table.latest >= viewport.time(box.left)) & (table.earliest <= viewport.time(box.right))
        return bool(_clip(_in_pixels(table, np.flatnonzero(near), viewport), box).any())

    def label(self, train: str) -> str:
        """The train's id, shortened if it is long."""
        index = self.calls.train_index.get(train)
        return train if index is None else train_labels(self.calls)[index]

    def events_of(self, train: str | None) -> Ints:
        """The train's shown events, in running order."""
        index = self.calls.train_index.get(train) if train is not None else None
        if index is None:
            return np.empty(0, dtype=np.int64)
        events = np.arange(*arrival_of(self.calls.first_call[index : index + 2]))
        return events[self.shown[events]]

    def time(self, train: str, station: str, kind: EventKind) -> float | None:
        """The event's time, or None if it is not shown."""
        try:
            event = self.calls.event(train, station, kind)
        except KeyError:
            return None
        return float(self.times[event]) if self.shown[event] else None

    def is_estimated(self, event: int) -> bool:
        """Whether an importer estimated the event's planned time."""
        train = int(self.train[event])
        call = self.calls.trains[train].calls[call_of(event) - int(self.calls.first_call[train])]
        return event_kind(event) in call.estimated

    def times_for(self, calls: CallTable) -> Floats:
        """This layer's times, in the event order of another version of the plan. NaN where it has none."""
        if calls is self.calls:
            return self.times
        stations = np.array([self.calls.station_index.get(name, -1) for name in calls.station_index], int)
        trains = np.array([self.calls.train_index.get(name, -1) for name in calls.train_index], int)
        rows = np.full((len(self.calls.trains) + 1, len(self.calls.stations) + 1), -1)
        rows[self.calls.train, self.calls.station] = np.arange(self.calls.train.size)
        by_call = np.vstack((self.times.reshape(-1, 2), [np.nan, np.nan]))
        return np.ravel(by_call[rows[trains[calls.train], stations[calls.station]]])


def event_kind(event: int) -> EventKind:
    return "dep" if is_departure(event) else "arr"


def _in_pixels(table: _SegmentTable, rows: Ints, viewport: Viewport) -> Floats:
    ends = np.empty((rows.size, 4))
    points = ends.reshape(-1, 2)
    points[:, 0] = viewport.x(table.times.take(rows, axis=0).ravel())
    points[:, 1] = viewport.y(table.places.take(rows, axis=0).ravel())
    return ends


def _clip(ends: Floats, box: Box) -> Flags:
    """Cut the segments at the box's edges, in place, and say which have anything left."""
    inside = np.ones(len(ends), dtype=np.bool_)
    for axis, low, high in ((0, box.left, box.right), (1, box.top, box.bottom)):
        least = np.minimum(ends[:, axis], ends[:, axis + 2])
        most = np.maximum(ends[:, axis], ends[:, axis + 2])
        inside &= (most >= low) & (least <= high)
        crossing = np.flatnonzero(inside & ((least < low) | (most > high)))
        if not crossing.size:
            continue
        start, step = ends[crossing, :2], ends[crossing, 2:] - ends[crossing, :2]
        for column in (0, 2):
            share = (ends[crossing, axis + column].clip(low, high) - start[:, axis]) / step[:, axis]
            ends[crossing, column : column + 2] = start + share[:, None] * step
    return inside
