"""A picture's layers, and which of their trains stand out."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from diagramapp.graph.layer import Layer
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import Viewport, station_places
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.calls import CallTable, call_table
from diagramapp.timetable.event_numbers import (
    DEPARTURES,
    arrival_of,
    departure_of,
)
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.schedule import Schedule

NOTICEABLE_SECONDS = 10.0
"""A train counts as changed once one of its times has moved this far."""
LATE_MINUTES = 2
_MOST_TRAINS_TO_STAND_OUT = 40
_MOST_DELAYS_TO_STAND_OUT = 5
_FEW_TRAINS = 16
_OUT_OF_FOCUS = 0.85
_ROOMY_PIXELS = 20.0
_CROWDED_PIXELS = 10.0


class ConflictPoints(NamedTuple):
    """One entry for each of a picture's conflicts."""

    times: Floats
    places: Floats
    warning: Flags
    head_on: Flags
    """Two opposing trains meet between the stations of a single section."""


class Geometry:
    """Everything about a picture that does not depend on the pan or the zoom."""

    def __init__(self, picture: Picture) -> None:
        self.picture = picture
        self.places = station_places(call_table(picture.scenario))
        planned = Schedule.planned(picture.scenario)
        self.plan = self._layer(planned)
        self.solid = self.plan if picture.solid is None else self._layer(picture.solid)
        self.dashed = None if picture.dashed is None else self._layer(picture.dashed)
        self.heat = picture.heat if picture.heat and picture.heat.fits(self.solid.calls) else None

    def _layer(self, schedule: Schedule) -> Layer:
        calls, picture = schedule.calls, self.picture
        wanted = np.array([kind.name not in picture.hidden_types for kind in calls.types], bool)[calls.type]
        if picture.direction is not None:
            wanted &= calls.heading == (1 if picture.direction == "down" else -1)
        places = np.array([self.places.get(name, np.nan) for name in calls.station_index])[calls.station]
        shown = np.repeat(wanted[calls.train] & np.isfinite(places), 2) & np.isfinite(schedule.times)
        through = _linked_events(
            calls, shown, [link for link in picture.scenario.turnarounds if link.through]
        )
        return Layer(calls, schedule.times, np.repeat(places, 2), np.repeat(calls.train, 2), shown, through)

    @cached_property
    def type_colors(self) -> tuple[str, ...]:
        """The colour in which each type of the solid layer is drawn."""
        return self.picture.theme.type_colors(self.solid.calls.types)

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
        counts = np.bincount(self.solid.train[self.moved], minlength=len(self.solid.calls.trains))
        return self._whole_through_trains(counts > 0)

    @cached_property
    def changed_span(self) -> tuple[float, float]:
        """The first and the last time of the trains that changed. Infinite if none did."""
        times = self.solid.times[self.changed[self.solid.train] & self.solid.shown]
        return float(times.min(initial=np.inf)), float(times.max(initial=-np.inf))

    @property
    def has_few_trains(self) -> bool:
        """Whether the diagram is small enough to read as a whole, as the paper's is. No train then fades."""
        return len(self.solid.calls.trains) <= _FEW_TRAINS

    @cached_property
    def is_widespread(self) -> bool:
        """Whether so many trains have changed that only their late stretches can stand out."""
        return not self.picture.focus and int(self.changed.sum()) > _MOST_TRAINS_TO_STAND_OUT

    @cached_property
    def late(self) -> Flags:
        """For each solid event, whether the segment from it runs well behind the plan."""
        return _either_end(self.solid.times - self.plan.times_for(self.solid.calls) >= 60 * LATE_MINUTES)

    @cached_property
    def conflicts(self) -> ConflictPoints:
        rows = []
        for each in self.picture.conflicts:
            here, there = (
                self.places.get(name, np.nan) for name in (each.station, each.toward or each.station)
            )
            rows.append(
                (each.time, here + each.along * (there - here), each.warning, each.toward is not None)
            )
        times, places, warning, head_on = np.array(rows, dtype=np.float64).reshape(-1, 4).T
        return ConflictPoints(times, places, warning > 0, head_on > 0)

    @cached_property
    def highlighted(self) -> Flags:
        """For each solid train, whether it is selected or highlighted."""
        return self._flag_trains([self.picture.selected, *self.picture.highlighted])

    @cached_property
    def named(self) -> Flags:
        """For each solid train, whether a disturbance or an instruction names it."""
        scenario = self.picture.scenario
        return self._flag_trains(
            [
                *(item.train for item in scenario.delays),
                *(name for pin in scenario.pins for name in (pin.first, pin.second)),
                *(name for link in scenario.connections for name in (link.feeder, link.onward)),
                *(name for each in self.picture.instructions for name in each.trains),
            ]
        )

    @cached_property
    def delayed(self) -> Flags:
        """For each solid event, whether its segment leads to or follows an initial delay of its train.

        Of very many delays, as live data has, none is singled out.
        """
        solid, delays = self.solid, self.picture.scenario.delays
        delayed = np.zeros(solid.times.size, dtype=np.bool_)
        if self.has_few_trains or self.picture.focus or len(delays) > _MOST_DELAYS_TO_STAND_OUT:
            return delayed
        for delay in delays:
            if solid.time(delay.train, delay.station, delay.event) is not None:
                before = solid.calls.event(delay.train, delay.station, delay.event) - 1
                since = solid.times[before if delay.event == "dep" else before + 1]
                own = self._flag_trains([delay.train])[solid.train]
                delayed |= own & (solid.times >= since)
                delayed[before] |= own[before]
        return delayed

    @cached_property
    def prominent(self) -> Flags:
        """For each solid train, whether it stands out from the rest."""
        return self.highlighted if self.picture.focus else self.changed | self.named | self.highlighted

    @cached_property
    def strong(self) -> Flags:
        """For each solid event, whether the segment from it is drawn at full strength."""
        if self.is_widespread:
            return self.late | self.delayed | self.highlighted[self.solid.train]
        return self.prominent[self.solid.train]

    def _flag_trains(self, names: Iterable[str | None]) -> Flags:
        index = self.solid.calls.train_index
        flags = np.zeros(len(index), dtype=np.bool_)
        flags[[index[name] for name in names if name in index]] = True
        return self._whole_through_trains(flags)

    def _whole_through_trains(self, flags: Flags) -> Flags:
        """Spread each flag over all the parts of a through train, in place."""
        earlier, later = (self.solid.train[events] for events in self.solid.through)
        while (differing := flags[earlier] != flags[later]).any():
            flags[earlier[differing]] = flags[later[differing]] = True
        return flags

    @cached_property
    def dashed_apart(self) -> Flags:
        """For each dashed event, whether its segment differs from the solid one, and is not out of focus."""
        assert self.dashed is not None
        apart = _either_end(~(np.abs(self.dashed.times - self.solid.times_for(self.dashed.calls)) < 1))
        if self.picture.focus:
            in_focus = {self.solid.calls.trains[train].id for train in np.flatnonzero(self.highlighted)}
            apart &= np.array([name in in_focus for name in self.dashed.calls.train_index])[self.dashed.train]
        return apart

    @cached_property
    def cancelled(self) -> Flags:
        """For each planned event, whether the segment from it is not run."""
        if self.solid is self.plan or not self.picture.scenario.cancellations:
            return np.zeros(self.plan.times.size, dtype=np.bool_)
        return _either_end(np.isnan(self.solid.times_for(self.plan.calls)))

    @cached_property
    def turnarounds(self) -> tuple[Ints, Ints]:
        """The solid arrival and departure of each turnaround that is shown. A through train is none."""
        links = [link for link in self.picture.scenario.turnarounds if not link.through]
        return _linked_events(self.solid.calls, self.solid.shown, links)

    @cached_property
    def _interval(self) -> float:
        """The usual seconds between two trains at the busiest station."""
        calls, shown = self.plan.calls, self.plan.shown[DEPARTURES]
        if not shown.any():
            return 1800.0
        busiest = np.bincount(calls.station[shown]).argmax()
        gaps = np.diff(np.sort(calls.plan[DEPARTURES][shown & (calls.station == busiest)]))
        return max(float(np.minimum(gaps, 1800).mean()), 30.0) if gaps.size > 4 else 1800.0

    def fade(self, viewport: Viewport) -> float:
        """How pale the trains that do not stand out are, from 0 to 1.

        They fade well back while a changed train is in view. Elsewhere they fade only in a crowd.
        """
        if self.picture.focus:
            return _OUT_OF_FOCUS
        if self.has_few_trains:
            return 0.0
        spacing, (start, end, _, _) = self.spacing(viewport), viewport.extent
        first, last = self.changed_span
        screens_away = max(first - end, start - last) / (end - start)
        beside = np.interp(spacing, (2, 10, 45), (0.87, 0.83, 0.78))
        elsewhere = np.interp(spacing, (1, 4, 12), (0.55, 0.35, 0.0))
        return round(float(np.interp(screens_away, (0, 0.3), (beside, elsewhere))), 2)

    def spacing(self, viewport: Viewport) -> float:
        """The usual pixels between two trains. A handful of trains never make a crowd, at any zoom."""
        return max(self._interval * viewport.pixels_per_second, 1000 / max(len(self.plan.calls.trains), 1))

    def is_crowded(self, viewport: Viewport) -> bool:
        """Whether the trains are so close that a number beside one could be any other's."""
        return self.spacing(viewport) < _CROWDED_PIXELS

    def is_roomy(self, viewport: Viewport) -> bool:
        """Whether the trains are far enough apart that any event can be grabbed."""
        return self.spacing(viewport) >= _ROOMY_PIXELS


def _linked_events(calls: CallTable, shown: Flags, links: Sequence[Turnaround]) -> tuple[Ints, Ints]:
    """The arrival and the departure of each link whose two events are shown, in the order of the events."""
    index = calls.train_index
    pairs = [
        (index[link.arriving], index[link.departing])
        for link in links
        if link.arriving in index and link.departing in index
    ]
    arriving, departing = np.array(sorted(pairs), dtype=np.int64).reshape(-1, 2).T
    arrivals = arrival_of(calls.first_call[arriving + 1] - 1)
    departures = departure_of(calls.first_call[departing])
    both = shown[arrivals] & shown[departures]
    return arrivals[both], departures[both]


def _either_end(events: Flags) -> Flags:
    """For each event, whether the segment from it has a flagged event at either end."""
    segments = events.copy()
    segments[:-1] |= events[1:]
    return segments
