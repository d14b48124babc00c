"""Finds the trip and the stop that an update speaks of, and works out how late the trip is at each stop."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from typing import Any

from google.transit import gtfs_realtime_pb2

from diagramapp.errors import InputError
from diagramapp.formats.gtfs.trip_index import IndexedTrip, StopTimes, TripIndex
from diagramapp.formats.realtime.snapshot import TripUpdate
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.plan import EventKind

Lateness = dict[tuple[int, EventKind], int]
"""Seconds behind the plan, by the index of a stop time and its event. What is unknown is left out."""

_StopUpdate = gtfs_realtime_pb2.TripUpdate.StopTimeUpdate
_MOST_SECONDS_EARLY = 15 * 60
_MOST_SECONDS_LATE = 12 * 3600


class Oddity(Enum):
    """Why an update, or a part of one, is not used."""

    ADDED = auto()
    UNKNOWN_TRIP = auto()
    REPEATED = auto()
    UNKNOWN_STOP = auto()
    SKIPPED_STOP = auto()
    ABSURD_TIME = auto()


class TripFinder:
    def __init__(self, index: TripIndex, now: int) -> None:
        self._now = now
        self._by_id: dict[str, list[IndexedTrip]] = defaultdict(list)
        self._by_route: dict[str, list[IndexedTrip]] = defaultdict(list)
        for each in index.trips:
            self._by_id[each.trip.id].append(each)
            self._by_route[each.trip.route].append(each)

    def find(self, descriptor: Any) -> IndexedTrip | None:
        """By its id, or else by its route, direction and start. None if it is not on this day's routes."""
        start = None
        with suppress(InputError):
            start = parse_clock(str(descriptor.start_time))
        if descriptor.trip_id:
            trips = self._by_id.get(descriptor.trip_id, [])
        else:
            direction = str(descriptor.direction_id) if descriptor.HasField("direction_id") else ""
            trips = [
                each
                for each in self._by_route.get(descriptor.route_id, [])
                if each.start == start and (not direction or each.trip.direction in (direction, ""))
            ]
            if len({each.trip.id for each in trips}) > 1:
                return None
        if date := _date(descriptor.start_date):
            trips = [each for each in trips if each.date == date]
        # One id stands for many trains if the trip has frequencies, and for two if it runs overnight.
        return min(
            trips,
            key=lambda each: (abs(each.start - start) if start is not None else 0, self._away(each)),
            default=None,
        )

    def _away(self, trip: IndexedTrip) -> int:
        """How long before or after now the trip is planned to run."""
        times = [time for time in trip.stop_times.departures if time is not None] or [0]
        return max(times[0] - self._now, self._now - times[-1], 0)


def _date(text: str | bytes) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(str(text))
    except ValueError:
        return None


def find_lateness(
    update: TripUpdate, planned: StopTimes, index: TripIndex, day_start: int
) -> tuple[Lateness, list[Oddity]]:
    """`day_start` is 00:00:00 of the service day, in seconds since 1970."""
    oddities = []
    stop_updates = {}
    for stop_update, position in _with_positions(update, planned, index):
        if position is None:
            oddities.append(Oddity.UNKNOWN_STOP)
        elif stop_update.schedule_relationship == _StopUpdate.SKIPPED:
            oddities.append(Oddity.SKIPPED_STOP)
        else:
            stop_updates[position] = stop_update

    def believed(seconds: int | None) -> int | None:
        if seconds is None or -_MOST_SECONDS_EARLY <= seconds <= _MOST_SECONDS_LATE:
            return seconds
        oddities.append(Oddity.ABSURD_TIME)
        return None

    lateness: Lateness = {}
    carried = believed(update.delay) if update.HasField("delay") else None
    for position, (arrival, departure) in enumerate(zip(planned.arrivals, planned.departures, strict=True)):
        stop_update = stop_updates.get(position)
        has_no_data = stop_update is not None and stop_update.schedule_relationship == _StopUpdate.NO_DATA
        events: tuple[tuple[EventKind, str, int | None], ...] = (
            ("arr", "arrival", departure if arrival is None else arrival),
            ("dep", "departure", arrival if departure is None else departure),
        )
        for event, field, plan in events:
            if has_no_data:
                carried = None
            elif stop_update is not None:
                stated = _stated_lateness(
                    getattr(stop_update, field), None if plan is None else day_start + plan
                )
                if position == 0 and event == "arr" and stated is not None:
                    stated = max(stated, 0)  # A train may stand at its first platform for any time.
                if (stated := believed(stated)) is not None:
                    carried = stated
            if carried is not None:
                lateness[position, event] = carried
    return lateness, oddities


def _stated_lateness(prediction: Any, planned: int | None) -> int | None:
    """The specification lets `time` overrule `delay`."""
    if prediction.time and planned is not None:
        return int(prediction.time) - planned
    return int(prediction.delay) if prediction.HasField("delay") else None


def _with_positions(
    update: TripUpdate, planned: StopTimes, index: TripIndex
) -> Iterator[tuple[Any, int | None]]:
    """Each stop's update, with the index of its stop time.

    Where the id and the sequence number disagree, the id is believed: some agencies number the stops afresh.
    """
    stations = [index.station_of_stop.get(stop) for stop in planned.stops]
    previous = -1
    for stop_update in update.stop_time_update:
        sequence = stop_update.stop_sequence if stop_update.HasField("stop_sequence") else None
        numbered = [at for at, each in enumerate(planned.sequences) if each == sequence]
        station = index.station_of_stop.get(stop_update.stop_id)
        named = [at for at, stop in enumerate(planned.stops) if stop == stop_update.stop_id] or [
            at
            for at, each in enumerate(stations)
            if each == station  # The train uses another platform.
        ]
        # A trip that loops calls at a stop twice, and the updates come in running order.
        best_first = (
            [at for at in numbered if at in named] + [at for at in named if at > previous] + named + numbered
        )
        position = best_first[0] if best_first else None
        previous = previous if position is None else position
        yield stop_update, position
