"""Adding up every passenger's journey, exactly: appearances are integrated, not sampled."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.jit.compiled import kernel, step
from diagramapp.passengers.appearances import END, PLANNED, RATE, START, STRANDING_SECONDS, Appearances
from diagramapp.passengers.boardings import NONE, Boardings
from diagramapp.passengers.routes import Routes, empty_routes, find_routes, platform_toward

LATE_MINUTES = (5, 15, 30)
WAITING, RIDING, CHANGING, STRANDING = range(4)
_NOISE_SECONDS = 1e-3


class Tally(NamedTuple):
    seconds: Floats  # passenger-seconds of WAITING, RIDING, CHANGING and STRANDING
    late: Floats  # passengers, one entry for each of LATE_MINUTES
    passengers: Floats  # how many make each journey; rows are origins, and columns destinations
    stranded: Floats  # how many of those have no way left, in the same layout
    lost_seconds: Floats  # passenger-seconds after the planned arrival, in the same layout
    delay_seconds: Floats  # the same, but with early arrivals counted as on time
    aboard: Floats  # passengers on the train, for each boarding


def tally_journeys(boardings: Boardings, appearances: Appearances) -> Tally:
    stations = boardings.stations
    passengers, stranded, lost, delay = (np.zeros((stations, stations)) for _ in range(4))
    aboard, flow = np.zeros(boardings.call.size), np.zeros(boardings.call.size)
    tally = Tally(np.zeros(4), np.zeros(len(LATE_MINUTES)), passengers, stranded, lost, delay, aboard)
    _tally(boardings, appearances, empty_routes(boardings), flow, tally)
    return tally


@kernel
def _tally(
    boardings: Boardings, appearances: Appearances, routes: Routes, flow: Floats, tally: Tally
) -> None:
    stations = boardings.stations
    for destination in range(stations):
        find_routes(boardings, destination, routes)
        for distance in range(stations - 1, 0, -1):
            for origin in (destination - distance, destination + distance):
                if 0 <= origin < stations:
                    _board(boardings, appearances, routes, origin, destination, flow, tally)
                    _ride(boardings, routes, platform_toward(boardings, origin, destination), flow, tally)


@step
def _board(
    boardings: Boardings,
    appearances: Appearances,
    routes: Routes,
    origin: int,
    destination: int,
    flow: Floats,
    tally: Tally,
) -> None:
    """Put one journey's passengers on their first trains, in `flow`, and add their time to the tally."""
    journey = destination * boardings.stations + origin
    upcoming = boardings.first[platform_toward(boardings, origin, destination)]
    for interval in range(appearances.first[journey], appearances.first[journey + 1]):
        row = appearances.intervals[interval]
        time = row[START]
        while time < row[END]:
            while boardings.departure[upcoming] <= time:
                upcoming += 1
            boarding = routes.best[upcoming]
            departure, arrival = boardings.departure[boarding], routes.arrival[boarding]
            until = min(departure, row[END])
            people, appearance = row[RATE] * (until - time), (time + until) / 2
            if arrival < np.inf:
                flow[boarding] += people
                tally.seconds[WAITING] += people * (departure - appearance)
                tally.seconds[RIDING] += people * (arrival - departure - routes.changing[boarding])
                tally.seconds[CHANGING] += people * routes.changing[boarding]
            else:
                arrival = row[PLANNED] + STRANDING_SECONDS
                tally.stranded[origin, destination] += people
                tally.seconds[STRANDING] += people * (arrival - appearance)
            lateness = arrival - row[PLANNED]
            tally.passengers[origin, destination] += people
            tally.lost_seconds[origin, destination] += people * lateness
            tally.delay_seconds[origin, destination] += people * max(lateness, 0.0)
            for band in range(tally.late.size):
                if lateness > 60 * LATE_MINUTES[band] + _NOISE_SECONDS:
                    tally.late[band] += people
            time = until


@step
def _ride(boardings: Boardings, routes: Routes, platform: int, flow: Floats, tally: Tally) -> None:
    """Carry everyone who leaves the platform to the next stop, and so empty its part of `flow`."""
    for boarding in range(boardings.first[platform], boardings.first[platform + 1]):
        people = flow[boarding]
        if people > 0:
            flow[boarding] = 0
            tally.aboard[boarding] += people
            if routes.onward[boarding] != NONE:
                flow[routes.onward[boarding]] += people
