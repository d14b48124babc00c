"""A picture's layers, and which of their trains stand out."""

from functools import cached_property

import numpy as np

from diagramapp.graph.layer import Layer
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import Viewport, station_places
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.event_numbers import (
    DEPARTURES,
    arrival_of,
    departure_of,
)
from diagramapp.timetable.schedule import Schedule

NOTICEABLE_SECONDS = 10.0
"""A train counts as changed once one of its times has moved this far."""
LATE_MINUTES = 2
_MOST_TRAINS_TO_STAND_OUT = 40
_ROOMY_PIXELS = 20.0
_CROWDED_PIXELS = 10.0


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


def _either_end(events: Flags) -> Flags:
    """For each event, whether the segment from it has a flagged event at either end."""
    segments = events.copy()
    segments[:-1] |= events[1:]
    return segments
