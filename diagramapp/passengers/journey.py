"""One passenger's journey."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from diagramapp.passengers.boardings import NONE, list_boardings, list_runs
from diagramapp.passengers.routes import empty_routes, find_routes
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, slots=True)
class Leg:
    """A ride on one train. Times are seconds from 00:00:00."""

    train: str
    origin: str
    departure: float
    destination: str
    arrival: float
    through: bool = False
    """The passenger is already aboard: the train of the leg before runs on under this id."""


def find_journey(
    schedule: Schedule, origin: str, destination: str, time: float, turnarounds: Sequence[Turnaround] = ()
) -> tuple[Leg, ...]:
    """The rides of someone who appears at `origin` at `time`; none if there is no way left."""
    calls = schedule.calls
    start, end = calls.station_index[origin], calls.station_index[destination]
    if start == end:
        return ()
    boardings = list_boardings(schedule, turnarounds)
    routes = empty_routes(boardings)
    find_routes(boardings, end, routes)
    platform = start if start < end else start + len(calls.stations)
    first, last = boardings.first[platform : platform + 2]
    boarded = riding = routes.best[first + np.searchsorted(boardings.departure[first:last], time)]
    if np.isinf(routes.arrival[boarded]):
        return ()

    legs: list[Leg] = []
    while riding != NONE:
        onward = routes.onward[riding]
        if onward == NONE or onward != boardings.stay[riding]:
            on, off = int(boardings.call[boarded]), int(boardings.next_call[riding])
            legs += _legs_of_ride(schedule, turnarounds, on, off)
            boarded = onward
        riding = onward
    return tuple(legs)


def _legs_of_ride(schedule: Schedule, turnarounds: Sequence[Turnaround], on: int, off: int) -> Iterator[Leg]:
    """A leg for each id that the train has between the calls `on` and `off`."""
    calls, start = schedule.calls, on
    while True:
        train = calls.train[start]
        end = off if train == calls.train[off] else int(calls.first_call[train + 1]) - 1
        departure, arrival = (
            float(schedule.times[departure_of(start)]),
            float(schedule.times[arrival_of(end)]),
        )
        origin, destination = calls.station_name(start), calls.station_name(end)
        yield Leg(calls.train_id(start), origin, departure, destination, arrival, through=start != on)
        if end == off:
            return
        start = int(list_runs(schedule, turnarounds).leaves_as[end])
