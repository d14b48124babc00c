"""The paper's proposal: a mixed-integer program in which groups of passengers choose their trains.

A group appears all at once, in the middle of its minutes, so the program only approximates travel time.
It is a yardstick for the search on small cases, and far too slow for a real line.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import highspy
import numpy as np
import pulp

from diagramapp.network.build import Network, build_network
from diagramapp.network.check.checker import check
from diagramapp.network.fixed_order import run_in_order
from diagramapp.passengers.appearances import END, PLANNED, RATE, START, STRANDING_SECONDS
from diagramapp.passengers.boardings import CHANGE_SECONDS, NONE, list_boardings
from diagramapp.passengers.journey import find_journey
from diagramapp.passengers.measure import appearances
from diagramapp.solver.branch_and_bound import engine as tree
from diagramapp.solver.control import Control
from diagramapp.solver.highs.formulation import formulate
from diagramapp.solver.highs.program import MINUTE, Expression, Gap, Program, is_constant
from diagramapp.solver.highs.windows import Windows, find_windows
from diagramapp.solver.local_search.limits import latest_times
from diagramapp.timetable.event_numbers import arrival_of, departure_of, is_departure
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, slots=True, eq=False)
class GroupAnswer:
    schedule: Schedule
    """Has passed the rule checker."""
    travel_time: float
    """Passenger-minutes as the program counts them, by groups."""
    gap: float
    """Of the program, as a share of that; 0 if it was solved."""


class _Group(NamedTuple):
    origin: int
    destination: int
    appears: float
    passengers: float
    planned_arrival: float


def solve_with_groups(
    scenario: Scenario, *, group_seconds: int = 180, time_limit: float
) -> GroupAnswer | None:
    """None if the scenario is infeasible, or HiGHS finds no timetable in `time_limit` seconds."""
    network = build_network(scenario)
    best_d = tree.solve(network, Control()).times
    if best_d is None:
        return None
    windows = Windows(find_windows(network, np.inf).opens, latest_times(network, best_d))
    program = formulate(network, windows)
    choices = _Choices(network, program)
    total = pulp.lpSum(
        group.passengers * choices.minutes_on_the_way(number, group)
        for number, group in enumerate(_groups(scenario, group_seconds))
    )
    highs, column = program.load()
    for variable, weight in total.items():
        highs.changeColCost(column[variable.name], weight)
    highs.changeObjectiveOffset(total.constant)
    highs.setOptionValue("time_limit", float(time_limit))
    highs.run()
    if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None

    values = highs.getSolution().col_value
    times = windows.opens.copy()
    for event, delay in enumerate(program.delay):
        if not is_constant(delay) and delay.name in column:  # Whole seconds keep every rule.
            times[event] = np.floor(program.plan[event] + MINUTE * values[column[delay.name]] + 0.99)
    departures = np.where(
        is_departure(np.arange(times.size)), times, -np.inf
    )  # The program lets arrivals linger.
    schedule = network.schedule_of(run_in_order(network, times, departures))
    if conflicts := check(network, schedule):
        raise RuntimeError(f"The program's timetable breaks a rule: {conflicts[0].message}")
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return GroupAnswer(schedule, highs.getObjectiveValue(), 0.0 if solved else highs.getInfo().mip_gap)


def _groups(scenario: Scenario, seconds: int) -> Iterator[_Group]:
    appeared = appearances(scenario)
    for journey in range(appeared.first.size - 1):
        destination, origin = divmod(journey, len(scenario.stations))
        own = slice(appeared.first[journey], appeared.first[journey + 1])
        start, end, rate, planned_arrival = appeared.intervals[own, [START, END, RATE, PLANNED]].T
        for begin in np.arange(start[0] // seconds * seconds, end[-1], seconds) if start.size else ():
            since, until = start.clip(begin, begin + seconds), end.clip(begin, begin + seconds)
            if (people := rate * (until - since)).any():
                appears, planned = np.average([(since + until) / 2, planned_arrival], axis=1, weights=people)
                yield _Group(origin, destination, round(appears), people.sum(), planned)


class _Choices:
    """A ride is a train's run from one stop to its next, given as the two calls."""

    def __init__(self, network: Network, program: Program) -> None:
        self._program, self._calls, self._time_zero = program, network.events.calls, network.events.origin
        boardings = list_boardings(network.no_action, network.scenario.turnarounds)
        real = boardings.call != NONE
        self._rides = list(
            zip(boardings.call[real].tolist(), boardings.next_call[real].tolist(), strict=True)
        )
        self._kept: dict[Gap, Expression] = {}
        opens, closes = program.windows
        worst = np.where(np.arange(opens.size) % 2, opens, closes)[: self._time_zero]
        self._worst = replace(
            network.no_action, times=np.where(np.isnan(network.no_action.times), np.nan, worst)
        )

    def minutes_on_the_way(self, number: int, group: _Group) -> Expression:
        program, calls, opens = self._program, self._calls, self._program.windows.opens
        origin, destination = calls.stations[group.origin].name, calls.stations[group.destination].name
        sure = find_journey(self._worst, origin, destination, group.appears)  # whatever the program decides
        leaving: dict[int, dict[int, Expression]] = defaultdict(dict)  # by station, then by call
        reaching: dict[int, dict[int, Expression]] = defaultdict(dict)
        for on, off in self._rides_for(group, sure[-1].arrival if sure else np.inf):
            ride = program.binary(f"rides_{number}_{on}")
            leaving[calls.station[on]][on] = reaching[calls.station[off]][off] = ride

        stranded = 0 if sure else program.binary(f"stranded_{number}")
        self._balance(pulp.lpSum(leaving[group.origin].values()) + stranded - 1)
        for on, ride in leaving[group.origin].items():
            program.require(self._keeps((self._time_zero, departure_of(on), group.appears)) - ride)
        for station in {*leaving, *reaching} - {group.origin, group.destination}:
            self._balance(pulp.lpSum(leaving[station].values()) - pulp.lpSum(reaching[station].values()))
            for (off, came), (on, goes) in product(reaching[station].items(), leaving[station].items()):
                if off != on:
                    program.require(
                        self._keeps((arrival_of(off), departure_of(on), CHANGE_SECONDS)) + 1 - came - goes
                    )

        last_rides = reaching[group.destination].items()
        room = (program.windows.closes - opens) / MINUTE
        late = program.problem.add_variable(f"late_{number}", 0, room.max())  # after the last ride's earliest
        program.require(late)  # PuLP knows only the variables that some row names.
        for off, ride in last_rides:
            program.require(
                late
                - program.excess(self._time_zero, arrival_of(off), opens[arrival_of(off)])
                + room[arrival_of(off)] * (1 - ride)
            )
        seconds = pulp.lpSum(ride * (opens[arrival_of(off)] - group.appears) for off, ride in last_rides)
        seconds += stranded * (group.planned_arrival + STRANDING_SECONDS - group.appears)
        return late + seconds / MINUTE

    def _rides_for(self, group: _Group, sure_arrival: float) -> Iterator[tuple[int, int]]:
        (opens, closes), station = self._program.windows, self._calls.station
        heading = 1 if group.destination > group.origin else -1
        for on, off in self._rides:
            way = [heading * each for each in (group.origin, station[on], station[off], group.destination)]
            if (
                way == sorted(way)
                and closes[departure_of(on)] >= group.appears
                and opens[arrival_of(off)] <= sure_arrival
            ):
                yield on, off

    def _keeps(self, gap: Gap) -> Expression:
        """A condition, shared between groups, that may be 1 only where the gap is kept."""
        if gap not in self._kept:
            self._kept[gap] = self._program.option(f"keeps_{len(self._kept)}", gap)
        return self._kept[gap]

    def _balance(self, difference: Expression) -> None:
        self._program.require(difference)
        self._program.require(-difference)
