"""The best way to one destination from every boarding, by one sweep back along the line.

Passengers take the earliest arrival. Among equals they take the fewest changes, then the first train,
and stay aboard as long as they can. These choices change only the loads, and how the travel time divides
into waiting, riding and changing.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.passengers.boardings import NONE, Boardings


class Routes(NamedTuple):
    """The way to one destination. Each field has one entry for each boarding."""

    best: Ints  # what to board, for someone on the platform in time for this boarding
    # For someone aboard:
    arrival: Floats  # at the destination; infinite if there is no way
    changes: Ints  # how many changes of trains are still to come
    changing: Floats  # seconds on platforms between trains
    onward: Ints  # the boarding to ride from the next stop, or NONE at the destination


def empty_routes(boardings: Boardings) -> Routes:
    size = boardings.call.size
    best, changes, onward = (np.zeros(size, dtype=np.int64) for _ in range(3))
    return Routes(best, np.zeros(size), changes, np.zeros(size), onward)


@step
def platform_toward(boardings: Boardings, origin: int, destination: int) -> int:
    return origin if origin < destination else origin + boardings.stations


@kernel
def find_routes(boardings: Boardings, destination: int, routes: Routes) -> None:
    """Overwrite `routes` on every platform that faces the destination."""
    stations = boardings.stations
    for distance in range(1, stations):
        for origin in (destination - distance, destination + distance):
            if 0 <= origin < stations:
                _route_platform(boardings, origin, destination, routes)


@step
def _route_platform(boardings: Boardings, origin: int, destination: int, routes: Routes) -> None:
    platform = platform_toward(boardings, origin, destination)
    best = boardings.first[platform + 1] - 1
    routes.best[best], routes.arrival[best], routes.changes[best] = best, np.inf, 0
    for boarding in range(best - 1, boardings.first[platform] - 1, -1):
        arrival, changes, changing, onward = np.inf, 0, 0.0, NONE
        stop = boardings.next_station[boarding]
        if stop == destination:
            arrival = boardings.next_arrival[boarding]
        elif (stop < destination) == (origin < destination):
            onward = routes.best[boardings.change[boarding]]
            arrival, changes = routes.arrival[onward], routes.changes[onward] + 1
            stay = boardings.stay[boarding]
            if stay != NONE and _no_worse(routes, stay, arrival, changes):
                onward = stay
                arrival, changes, changing = routes.arrival[stay], routes.changes[stay], routes.changing[stay]
            elif arrival < np.inf:
                wait = boardings.departure[onward] - boardings.next_arrival[boarding]
                changing = routes.changing[onward] + wait
        routes.arrival[boarding], routes.changes[boarding] = arrival, changes
        routes.changing[boarding], routes.onward[boarding] = changing, onward
        if arrival < np.inf and _no_worse(routes, boarding, routes.arrival[best], routes.changes[best]):
            best = boarding
        routes.best[boarding] = best


@step
def _no_worse(routes: Routes, boarding: int, arrival: float, changes: int) -> bool:
    """Whether the boarding arrives earlier, or at the same time with no more changes."""
    own = routes.arrival[boarding]
    return bool(own < arrival or (own == arrival and routes.changes[boarding] <= changes))
