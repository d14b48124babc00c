"""A picture's trains as straight segments of line.

They are worked out once in times and places (see `viewport`), and turned into pixels for each frame.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from diagramapp.graph.picture import Picture
from diagramapp.graph.short_ids import train_labels
from diagramapp.graph.viewport import Box, Viewport, station_places
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.calls import CallTable, call_table
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
    arrival_of,
    call_of,
    departure_of,
    is_departure,
)
from diagramapp.timetable.plan import EventKind
from diagramapp.timetable.schedule import Schedule

NOTICEABLE_SECONDS = 10.0
"""A train counts as changed once one of its times has moved this far."""
LATE_MINUTES = 2
_MOST_TRAINS_TO_STAND_OUT = 40
_ROOMY_PIXELS = 20.0
_CROWDED_PIXELS = 10.0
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
        times, places = (np.column_stack((each[starts], each[ends])) for each in (self.times, self.places))
        return _SegmentTable(starts, np.minimum(*times.T), np.maximum(*times.T), times, places)

    def segments(self, viewport: Viewport, among: Flags | None = None, *, rough: bool = False) -> Segments:
        """The segments in view, cut at its edges.

        `among` has a flag for each event, and chooses the segments that start there. With `rough`, bends
        that are too small to see may be left out.
        """
        rough = rough and _SHORT_DWELL_SECONDS * viewport.pixels_per_second < 3
        spans = self._rough if rough else self._exact
        wanted = (spans.latest >= viewport.extent.start) & (spans.earliest <= viewport.extent.end)
        rows = np.flatnonzero(wanted)
        rows = rows if among is None else rows[among[spans.event[rows]]]
        event, ends = spans.event[rows], np.empty((rows.size, 4))
        times, places = spans.times.take(rows, axis=0), spans.places.take(rows, axis=0)
        ends.reshape(-1, 2)[:, 0], ends.reshape(-1, 2)[:, 1] = (
            viewport.x(times.ravel()),
            viewport.y(places.ravel()),
        )
        inside = _clip(ends, viewport.box)
        segments = Segments(ends, event, self.train[event])
        return segments if inside.all() else segments.where(inside)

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


class Geometry:
    """Everything about a picture that does not depend on the pan or the zoom."""

    def __init__(self, picture: Picture) -> None:
        self.picture = picture
        self.places = station_places(call_table(picture.scenario))
        planned = Schedule.planned(picture.scenario)
        self.plan = self._layer(planned)
        self.solid = self.plan if picture.solid is None else self._layer(picture.solid)
        self.dashed = None if picture.dashed is None else self._layer(picture.dashed)

    def _layer(self, schedule: Schedule) -> Layer:
        calls, picture = schedule.calls, self.picture
        wanted = np.array([kind.name not in picture.hidden_types for kind in calls.types], bool)[calls.type]
        if picture.direction is not None:
            wanted &= calls.heading == (1 if picture.direction == "down" else -1)
        places = np.array([self.places.get(name, np.nan) for name in calls.station_index])[calls.station]
        shown = np.repeat(wanted[calls.train] & np.isfinite(places), 2) & np.isfinite(schedule.times)
        return Layer(calls, schedule.times, np.repeat(places, 2), np.repeat(calls.train, 2), shown)

    @cached_property
    def moved(self) -> Flags:
        """For each solid event, whether it is noticeably off the plan or off the dashed layer."""
        solid = self.solid
        moved = np.zeros(solid.times.size, dtype=np.bool_)
        for other in filter(None, (self.plan, self.dashed)):
            moved |= np.abs(solid.times - other.times_for(solid.calls)) >= NOTICEABLE_SECONDS
        return moved & solid.shown

    @cached_property
    def changed(self) -> Flags:
        """For each solid train, whether any of its events has moved."""
        return np.bincount(self.solid.train[self.moved], minlength=len(self.solid.calls.trains)) > 0

    @cached_property
    def changed_span(self) -> tuple[float, float]:
        """The first and the last time of the trains that changed. Infinite if none did."""
        times = self.solid.times[self.changed[self.solid.train] & self.solid.shown]
        return float(times.min(initial=np.inf)), float(times.max(initial=-np.inf))

    @cached_property
    def is_widespread(self) -> bool:
        """Whether so many trains have changed that only their late stretches can stand out."""
        return int(self.changed.sum()) > _MOST_TRAINS_TO_STAND_OUT

    @cached_property
    def late(self) -> Flags:
        """For each solid event, whether the segment from it runs well behind the plan."""
        return _either_end(self.solid.times - self.plan.times_for(self.solid.calls) >= 60 * LATE_MINUTES)

    @cached_property
    def conflicts(self) -> tuple[Floats, Floats, Flags]:
        """Each conflict's time and place, and whether it is only a warning."""
        rows = [
            (each.time, self.places.get(each.station, np.nan), each.warning)
            for each in self.picture.conflicts
        ]
        times, places, warnings = np.array(rows, dtype=np.float64).reshape(-1, 3).T
        return times, places, warnings > 0

    @cached_property
    def highlighted(self) -> Flags:
        """For each solid train, whether it is selected or highlighted."""
        index = self.solid.calls.train_index
        highlighted = np.zeros(len(index), dtype=np.bool_)
        highlighted[
            [index[name] for name in (self.picture.selected, *self.picture.highlighted) if name in index]
        ] = 1
        return highlighted

    @cached_property
    def prominent(self) -> Flags:
        return self.changed | self.highlighted

    @cached_property
    def dashed_apart(self) -> Flags:
        """For each dashed event, whether the segment from it differs from the solid layer's."""
        assert self.dashed is not None
        return _either_end(~(np.abs(self.dashed.times - self.solid.times_for(self.dashed.calls)) < 1))

    @cached_property
    def cancelled(self) -> Flags:
        """For each planned event, whether the segment from it is not run."""
        if self.solid is self.plan or not self.picture.scenario.cancellations:
            return np.zeros(self.plan.times.size, dtype=np.bool_)
        return _either_end(np.isnan(self.solid.times_for(self.plan.calls)))

    @cached_property
    def turnarounds(self) -> tuple[Ints, Ints]:
        """The solid arrival and departure of each turnaround whose two trains are shown."""
        index, first_call = self.solid.calls.train_index, self.solid.calls.first_call
        links = [
            (index.get(link.arriving), index.get(link.departing))
            for link in self.picture.scenario.turnarounds
        ]
        arriving, departing = np.array([link for link in links if None not in link], int).reshape(-1, 2).T
        arrivals, departures = arrival_of(first_call[arriving + 1] - 1), departure_of(first_call[departing])
        shown = self.solid.shown[arrivals] & self.solid.shown[departures]
        return arrivals[shown], departures[shown]

    @cached_property
    def _interval(self) -> float:
        """The usual seconds between two trains at the busiest station."""
        calls, shown = self.plan.calls, self.plan.shown[DEPARTURES]
        if not shown.any():
            return 1800.0
        busiest = np.bincount(calls.station[shown]).argmax()
        gaps = np.diff(np.sort(calls.plan[DEPARTURES][shown & (calls.station == busiest)]))
        return max(float(np.minimum(gaps, 1800).mean()), 30.0) if gaps.size > 4 else 1800.0

    def spacing(self, viewport: Viewport) -> float:
        """The usual pixels between two trains. A handful of trains never make a crowd, at any zoom."""
        return max(self._interval * viewport.pixels_per_second, 1000 / max(len(self.plan.calls.trains), 1))

    def is_crowded(self, viewport: Viewport) -> bool:
        """Whether the trains are so close that a number beside one could be any other's."""
        return self.spacing(viewport) < _CROWDED_PIXELS

    def is_roomy(self, viewport: Viewport) -> bool:
        """Whether the trains are far enough apart that any event can be grabbed."""
        return self.spacing(viewport) >= _ROOMY_PIXELS


def event_kind(event: int) -> EventKind:
    return "dep" if is_departure(event) else "arr"


def _either_end(events: Flags) -> Flags:
    """For each event, whether the segment from it has a flagged event at either end."""
    segments = events.copy()
    segments[:-1] |= events[1:]
    return segments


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
