"""When passengers appear at their origins. The plan decides that, so every timetable has the same people."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.passengers.boardings import Boardings, list_boardings
from diagramapp.passengers.routes import Routes, empty_routes, find_routes, platform_toward
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

LONGEST_WAIT = 1800.0
"""Nobody appears more than this many seconds before a useful departure."""
LONE_LEAD = 600.0
"""Passengers appear for this long before a useful departure that is the day's only one."""
STRANDING_SECONDS = 3600.0
"""Someone with no journey left is charged the planned journey and this much more."""
HOUR = 3600.0


class Appearances(NamedTuple):
    """Intervals in which passengers appear at one rate and plan to catch one train, in time order.

    A journey is an origin and a destination, and has the number `destination * stations + origin`. Its
    intervals are numbered from `first[journey]` up to `first[journey + 1]`.
    """

    first: Ints  # one entry for each journey, and one more to end the last
    start: Floats  # this and the rest have one entry for each interval
    end: Floats
    rate: Floats  # passengers a second
    planned_arrival: Floats  # at the destination, if the trains run to plan


def find_appearances(scenario: Scenario) -> Appearances:
    boardings = list_boardings(Schedule.planned(scenario))
    stations = len(scenario.stations)
    demand = np.array(scenario.demand or np.zeros(stations**2), dtype=np.float64).reshape(stations, stations)
    profile = np.array(scenario.demand_profile or np.ones(24), dtype=np.float64)
    room = 2 * stations * boardings.call.size  # A new hour cuts an interval in two at most.
    intervals = Appearances(np.zeros(stations**2 + 1, dtype=np.int64), *(np.empty(room) for _ in range(4)))
    useful = np.zeros(boardings.call.size, dtype=np.int64)
    _list_intervals(boardings, demand / 60, profile, empty_routes(boardings), useful, intervals)
    return Appearances(intervals.first, *(column[: intervals.first[-1]].copy() for column in intervals[1:]))


@kernel
def _list_intervals(
    boardings: Boardings,
    demand: Floats,
    profile: Floats,
    routes: Routes,
    useful: Ints,
    intervals: Appearances,
) -> None:
    stations, count = demand.shape[0], 0
    for destination in range(stations):
        find_routes(boardings, destination, routes)
        for origin in range(stations):
            rate, found = demand[origin, destination], 0
            if origin != destination and rate > 0:
                platform = platform_toward(boardings, origin, destination)
                found = _useful_departures(boardings, routes, platform, useful)
            time = 0.0
            for index in range(found):
                departure = boardings.departure[useful[index]]
                if index == 0:
                    span = boardings.departure[useful[found - 1]] - departure
                    time = departure - (span / (found - 1) if found > 1 else LONE_LEAD)
                time = max(time, departure - LONGEST_WAIT)
                while time < departure:
                    hour = np.floor(time / HOUR)
                    intervals.start[count], intervals.end[count] = time, min(departure, (hour + 1) * HOUR)
                    intervals.rate[count] = rate * profile[int(hour) % 24]
                    intervals.planned_arrival[count] = routes.arrival[useful[index]]
                    time = intervals.end[count]
                    count += 1
            intervals.first[destination * stations + origin + 1] = count


@step
def _useful_departures(boardings: Boardings, routes: Routes, platform: int, useful: Ints) -> int:
    """List in `useful` the boardings whose arrival no later one matches or beats, and return how many."""
    found = 0
    for boarding in range(boardings.first[platform], boardings.first[platform + 1] - 1):
        tied = found > 0 and boardings.departure[useful[found - 1]] == boardings.departure[boarding]
        if routes.arrival[boarding] < routes.arrival[routes.best[boarding + 1]] and not tied:
            useful[found] = boarding
            found += 1
    return found
