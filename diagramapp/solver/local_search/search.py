"""The search for the least travel time: its starting points, its clock, and its best valid answer."""

from contextlib import suppress
from dataclasses import replace
from math import inf
from time import perf_counter

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import check
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.rules import TOLERANCE
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.control import Control, Engine, Outcome
from diagramapp.solver.local_search.iterated_search import IteratedSearch
from diagramapp.solver.local_search.limits import departures_in_play, is_disturbed, latest_times

# Shares of the time limit.
_FOR_BEST_D = 0.15
_FOR_FRESH_STARTS = 0.25
_FOR_POLISH = 0.04

_LAST_STEPS_SECONDS = 0.005
_OFFER_SECONDS = 0.25  # Checking a whole day takes as long as a thousand steps.


def minimise_travel_time(network: Network, control: Control, engine: Engine, seed: int = 0) -> Outcome:
    """The best timetable found. `engine` minimises D, which gives a starting point or shows there is none.

    The same seed gives the same answer, unless the clock cuts a stage short.
    """
    if not is_disturbed(network.scenario):
        return Outcome(network.no_action_times, 0.0)
    best_d = engine(network, replace(_part_of(control, _FOR_BEST_D), report=lambda outcome: None))
    if best_d.times is None:
        return Outcome(None, inf if best_d.infeasible else 0.0)
    incumbent = _Incumbent(network, control, latest_times(network, best_d.times))
    starts = [
        each for each in _starting_points(network, best_d.times, control.start) if incumbent.offer(each)
    ]
    # The last answer is checked twice, here and on its way out, and that too must fit in the time limit.
    control = replace(control, deadline=control.deadline - 4 * incumbent.seconds - _LAST_STEPS_SECONDS)
    if control.must_stop(has_answer=True):
        return incumbent.outcome
    departures = departures_in_play(network, incumbent.latest)
    if departures.size:
        search = IteratedSearch(network, incumbent.latest, departures, seed)
        if search.begin(starts):
            _explore(search, control, incumbent)
    return incumbent.outcome


def _part_of(control: Control, share: float) -> Control:
    now = perf_counter()
    return replace(control, deadline=now + share * (control.deadline - now))


def _starting_points(network: Network, best_d: Floats, earlier: Floats | None) -> list[Floats]:
    """Each timetable is also tried with its orders alone, since its holds may be too long or out of date."""
    points = [network.no_action_times]
    for times in (best_d, earlier):
        if times is not None:
            with suppress(Deadlock):
                points += [run_in_order(network, times), run_in_order(network, times, times)]
            points.append(times)
    return list({times.tobytes(): times for times in points}.values())


class _Incumbent:
    """The timetable with the least time lost so far that has passed every rule."""

    def __init__(self, network: Network, control: Control, latest: Floats) -> None:
        self._network, self._control, self.latest = network, control, latest
        self.outcome, self._lost = Outcome(None, 0.0), inf
        self.seconds = 0.0
        """How long it took to check and measure the last valid offer."""

    def offer(self, times: Floats) -> bool:
        """Return whether the times are valid."""
        began, schedule = perf_counter(), self._network.schedule_of(times)
        if np.any(times > self.latest + TOLERANCE) or check(self._network, schedule):
            return False
        lost = travel_time(self._network.scenario, schedule).lost
        self.seconds = perf_counter() - began
        if lost < self._lost - TOLERANCE:
            self.outcome, self._lost = Outcome(times.copy(), 0.0), lost
            self._control.report(self.outcome)
        return True


def _explore(search: IteratedSearch, control: Control, incumbent: _Incumbent) -> None:
    offered, offered_at = search.best, perf_counter()

    def offer_best() -> None:
        nonlocal offered, offered_at
        while search.best is not offered and not incumbent.offer(search.best.state.times):
            if not search.drop_best():
                break
        offered, offered_at = search.best, perf_counter()
        control.report(incumbent.outcome)

    fresh, improving = _part_of(control, _FOR_FRESH_STARTS), _part_of(control, 1 - _FOR_POLISH)
    for stage, clock in (
        (search.start_afresh, fresh),
        (search.improve, improving),
        (search.polish, control),
    ):
        for _ in stage():
            if clock.must_stop(has_answer=True):
                break
            if perf_counter() > offered_at + _OFFER_SECONDS:
                offer_best()
    offer_best()
    incumbent.outcome = replace(incumbent.outcome, nodes=search.steps)
