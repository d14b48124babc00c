"""Which of a feed's trips became which trains of a scenario."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


class Trip(NamedTuple):
    """A row of trips.txt."""

    id: str
    route: str
    service: str
    number: str
    block: str
    shape: str
    direction: str


class StopTimes(NamedTuple):
    """A trip's rows of stop_times.txt in order, as columns. Times are seconds on the scenario's day."""

    sequences: tuple[int, ...]
    stops: tuple[str, ...]
    arrivals: tuple[int | None, ...]
    departures: tuple[int | None, ...]


class IndexedTrip(NamedTuple):
    trip: Trip
    date: datetime.date
    """The trip's own service day. For a night train, that is the day before the scenario's."""
    start: int
    """Its first departure, in seconds on its own service day."""
    stop_times: StopTimes
    trains: Mapping[str, Mapping[str, tuple[int, ...]]]
    """By train id and then by station, the indexes of the stop times that state the call. A trip that is
    not on the line has no train, and one that reverses has two."""


@dataclass(frozen=True, slots=True, eq=False)
class TripIndex:
    date: datetime.date
    time_zone: str
    trips: tuple[IndexedTrip, ...]
    """Those that run that day on the line's routes."""
    known_trips: frozenset[str]
    """The ids of all the feed's trips."""
    station_of_stop: Mapping[str, str]
    """Stops that have the same value here are platforms of one station."""
