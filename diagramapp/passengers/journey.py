"""One passenger's journey."""

from dataclasses import dataclass

import numpy as np

from diagramapp.passengers.boardings import NONE, list_boardings
from diagramapp.passengers.routes import empty_routes, find_routes
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, slots=True)
class Leg:
    """A ride on one train. Times are seconds from 00:00:00."""

    train: str
    origin: str
    departure: float
    destination: str
    arrival: float


def find_journey(schedule: Schedule, origin: str, destination: str, time: float) -> tuple[Leg, ...]:
    """The rides of someone who appears at `origin` at `time`; none if there is no way left."""
    calls = schedule.calls
    start, end = calls.station_index[origin], calls.station_index[destination]
    if start == end:
        return ()
    boardings = list_boardings(schedule)
    routes = empty_routes(boardings)
    find_routes(boardings, end, routes)
    platform = start if start < end else start + len(calls.stations)
    first, last = boardings.first[platform : platform + 2]
    boarded = riding = routes.best[first + np.searchsorted(boardings.departure[first:last], time)]
    if np.isinf(routes.arrival[boarded]):
        return ()

    legs = []
    while riding != NONE:
        onward = routes.onward[riding]
        if onward == NONE or onward != boardings.stay[riding]:
            on, off = int(boardings.call[boarded]), int(boardings.next_call[riding])
            departure, arrival = float(boardings.departure[boarded]), float(boardings.next_arrival[riding])
            legs.append(
                Leg(calls.train_id(on), calls.station_name(on), departure, calls.station_name(off), arrival)
            )
            boarded = onward
        riding = onward
    return tuple(legs)
