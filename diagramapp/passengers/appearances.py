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

# The columns of `Appearances.intervals`.
START, END = 0, 1
RATE = 2  # passengers a second
PLANNED = 3  # their arrival at the destination, if the trains run to plan
PEOPLE_BEFORE = 4  # the passengers of the journey's earlier intervals
PLANNED_BEFORE = 5  # the sum of those passengers' planned arrivals
_COLUMNS = 6


class Appearances(NamedTuple):
    """Intervals in which passengers appear at one rate and plan to catch one train, in time order.

    A journey is an origin and a destination, and has the number `destination * stations + origin`. Its
    intervals are the rows from `first[journey]` up to `first[journey + 1]`.
    """

    first: Ints  # one entry for each journey, and one more to end the last
    intervals: Floats  # a row for each interval, with the columns above


def find_appearances(scenario: Scenario) -> Appearances:
    boardings = list_boardings(Schedule.planned(scenario), scenario.turnarounds)
    stations = len(scenario.stations)
    rates = (
        np.array(scenario.demand or np.zeros(stations**2), dtype=np.float64).reshape(stations, stations) / 60
    )
    profile = np.array(scenario.demand_profile or np.ones(24), dtype=np.float64)
    routes, useful = empty_routes(boardings), np.zeros(boardings.call.size, dtype=np.int64)
    first = np.zeros(stations**2 + 1, dtype=np.int64)
    intervals = np.empty((0, _COLUMNS))
    for destination in range(stations):
        # Each boarding ends one interval at most, and a new hour may cut that in two.
        needed = first[destination * stations] + 2 * boardings.call.size
        if needed > len(intervals):
            intervals.resize((needed + needed // 4, _COLUMNS), refcheck=False)
        find_routes(boardings, destination, routes)
        _list_intervals(boardings, routes, destination, rates, profile, useful, Appearances(first, intervals))
    intervals.resize((first[-1], _COLUMNS), refcheck=False)
    return Appearances(first, intervals)


@kernel
def _list_intervals(
    boardings: Boardings,
    routes: Routes,
    destination: int,
    rates: Floats,
    profile: Floats,
    useful: Ints,
    appearances: Appearances,
) -> None:
    """Add the journeys to one destination to `appearances`. `useful` is work space."""
    count = appearances.first[destination * boardings.stations]
    for origin in range(boardings.stations):
        rate, found = rates[origin, destination], 0
        if origin != destination and rate > 0:
            found = _useful_departures(
                boardings, routes, platform_toward(boardings, origin, destination), useful
            )
        time = people = planned = 0.0
        for index in range(found):
            departure = boardings.departure[useful[index]]
            if index == 0:
                span = boardings.departure[useful[found - 1]] - departure
                time = departure - (span / (found - 1) if found > 1 else LONE_LEAD)
            time = max(time, departure - LONGEST_WAIT)
            while time < departure:
                hour, row = np.floor(time / HOUR), appearances.intervals[count]
                row[START], row[END] = time, min(departure, (hour + 1) * HOUR)
                row[RATE], row[PLANNED] = rate * profile[int(hour) % 24], routes.arrival[useful[index]]
                row[PEOPLE_BEFORE], row[PLANNED_BEFORE] = people, planned
                people += row[RATE] * (row[END] - time)
                planned += row[RATE] * (row[END] - time) * row[PLANNED]
                time, count = row[END], count + 1
        appearances.first[destination * boardings.stations + origin + 1] = count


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
