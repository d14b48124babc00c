"""The search for the least passenger delay or travel time: its starting points, and its clock."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf
from time import perf_counter

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.passengers.incremental import IncrementalMeasure, borrow_measure
from diagramapp.passengers.measure import TravelTime, appearances, travel_time
from diagramapp.solver.control import Control, Engine, Outcome
from diagramapp.solver.local_search.annealing import Annealer
from diagramapp.solver.local_search.cropping import Crop, crop_network
from diagramapp.solver.local_search.goal import Goal, least_delay_goal, travel_time_goal
from diagramapp.solver.local_search.incumbent import Incumbent
from diagramapp.solver.local_search.iterated_search import IteratedSearch
from diagramapp.solver.local_search.limits import (
    departures_in_play,
    in_whole_seconds,
    is_disturbed,
    keeping_accepted_times,
    latest_times,
)
from diagramapp.timetable.event_numbers import call_of

# Shares of the time limit.
_FOR_BEST_D = 0.15
_FOR_FRESH_STARTS = 0.25
_FOR_POLISH = 0.04
_FOR_OFFERS = 0.06  # Checking and reporting the best so far.

_SHORTEST_FOR_BEST_D = 0.05  # With fewer seconds than this, the best D is not worth its fixed cost.
_SHORTEST_SEARCH = 0.02  # Seconds. The search gets these even if preparing it has used up the time limit.
_LONGEST_OVERRUN = 0.2  # Seconds. If preparing would end this long after the deadline, there is no search.
_OFFER_SECONDS = 0.25
# Fixed costs, as multiples of the time that it takes to measure one whole timetable.
_PREPARING, _FINISHING = 5, 4


def minimise_for_passengers(network: Network, control: Control, engine: Engine, seed: int = 0) -> Outcome:
    """The best timetable found. `engine` minimises D, which gives a starting point or shows there is none.

    The same seed gives the same answer, unless the clock cuts a stage short.
    """
    scenario, usual = network.scenario, network.no_action_times
    if not is_disturbed(scenario):
        return Outcome(usual, 0.0)
    appearances(scenario)  # They are found once for a plan, so they must not count in `measuring`.
    began = perf_counter()
    passengers = travel_time(scenario, network.no_action)
    measuring = perf_counter() - began
    goal = least_delay_goal(scenario, passengers.delay) if scenario.objective == "passenger-delay" else None

    def has_time_to_search() -> bool:
        return perf_counter() + (_PREPARING + _FINISHING) * measuring < control.deadline + _LONGEST_OVERRUN

    can_do_nothing = network.first_guess_is_sure or keeps_rules(network, usual)
    nothing_can_pay = goal is not None and (goal.most == 0 or passengers.delay <= goal.price)
    if can_do_nothing and (nothing_can_pay or not has_time_to_search()):
        return Outcome(usual, 0.0)

    best_d, for_best_d = None, replace(_part_of(control, _FOR_BEST_D), report=lambda outcome: None)
    needs_best_d = bool(scenario.decisions) or not can_do_nothing
    if needs_best_d or for_best_d.deadline > perf_counter() + _SHORTEST_FOR_BEST_D:
        found = engine(network, for_best_d)
        if found.times is None:
            return Outcome(None, inf if found.infeasible else 0.0)
        best_d = found.times
    if best_d is not None and not has_time_to_search():
        return Outcome(usual if can_do_nothing else _without_holds(network, best_d), 0.0)

    crop = crop_network(network, latest_times(network, usual if best_d is None else best_d))
    best_d, earlier = (None if times is None else times[crop.events] for times in (best_d, control.start))
    floor = best_d if needs_best_d and best_d is not None else crop.network.no_action_times
    crop = replace(crop, network=keeping_accepted_times(crop.network, floor))
    control = replace(control, deadline=control.deadline - _FINISHING * measuring)
    with borrow_measure(scenario, network.no_action, losses_only=goal is not None) as measure:
        measure = measure._replace(mark_of_event=measure.mark_of_event[crop.events[: crop.network.origin]])
        return _search(crop, passengers, goal, measure, control, best_d, earlier, seed)


def _search(
    crop: Crop,
    passengers: TravelTime,
    goal: Goal | None,
    measure: IncrementalMeasure,
    control: Control,
    best_d: Floats | None,
    earlier: Floats | None,
    seed: int,
) -> Outcome:
    """`passengers` are those of the do-nothing timetable. Without a `goal`, it is the least travel time."""
    network, departures = crop.network, departures_in_play(crop.network, crop.latest)
    trainload = max(
        float(passengers.loads[call_of(crop.events[departures])].sum()) / max(departures.size, 1), 1e-3
    )
    goal = goal or travel_time_goal(trainload)
    incumbent = Incumbent(crop, goal, measure, control)
    starts = [network.no_action_times] if incumbent.can_do_nothing else []
    for times in _variants(network, best_d):
        if (judged := incumbent.offer(times)) is not None:
            starts.append(judged)
            if goal.least_delay:  # The best D has many slight holds, and none of them would earn its price.
                break
    for times in _variants(network, earlier):
        # Judging a list is slow, and the search's own best is judged at the end.
        if incumbent.is_valid(times) if goal.least_delay else incumbent.offer(times) is not None:
            starts.append(times)

    random = np.random.default_rng(seed)
    annealer = Annealer(
        network, crop.latest, goal._replace(most=goal.most + incumbent.forced), measure, random
    )
    search = IteratedSearch(network, annealer, departures, trainload, random)
    if departures.size and search.begin([in_whole_seconds(network, times) for times in starts]):
        deadline = max(control.deadline - incumbent.seconds, perf_counter() + _SHORTEST_SEARCH)
        _explore(search, replace(control, deadline=deadline), incumbent)
    return replace(incumbent.outcome, nodes=search.steps)


def _part_of(control: Control, share: float) -> Control:
    now = perf_counter()
    return replace(control, deadline=now + share * (control.deadline - now))


def _without_holds(network: Network, valid: Floats) -> Floats:
    return next(times for times in _variants(network, valid) if keeps_rules(network, times))


def _variants(network: Network, times: Floats | None) -> Iterator[Floats]:
    """The timetable with its orders alone, since its holds may be too long or out of date; then with them."""
    if times is None:
        return
    with suppress(Deadlock):
        yield run_in_order(network, times)
        if not np.array_equal(held := run_in_order(network, times, times), times):
            yield held
    yield times


def _explore(search: IteratedSearch, control: Control, incumbent: Incumbent) -> None:
    offered, offered_at = None, perf_counter()

    def offer_best() -> None:
        nonlocal offered, offered_at
        while search.best is not offered and incumbent.offer(search.best_times) is None:
            if not search.drop_best():
                break
        offered, offered_at = search.best, perf_counter()
        control.report(incumbent.outcome)

    fresh, improving = _part_of(control, _FOR_FRESH_STARTS), _part_of(control, 1 - _FOR_POLISH)
    for stage, clock in ((search.start_afresh, fresh), (search.improve, improving), (search.polish, control)):
        if search.steps and control.must_stop(has_answer=True):
            break
        for _ in stage():
            if clock.must_stop(has_answer=True):
                break
            if perf_counter() > offered_at + max(_OFFER_SECONDS, incumbent.seconds / _FOR_OFFERS):
                offer_best()
    offer_best()
