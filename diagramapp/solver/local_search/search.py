"""The search for the least passenger delay or travel time: its preparation, and its clock."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from math import inf
from time import perf_counter

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.passengers.incremental import IncrementalMeasure, borrow_measure
from diagramapp.passengers.measure import TravelTime, travel_time
from diagramapp.solver.control import Control, Engine, Outcome
from diagramapp.solver.local_search.annealing import Annealer
from diagramapp.solver.local_search.cropping import Crop, crop_network
from diagramapp.solver.local_search.goal import NO_CAP, PRICE_SHARE, Goal, least_delay_goal, travel_time_goal
from diagramapp.solver.local_search.incumbent import Incumbent
from diagramapp.solver.local_search.iterated_search import IteratedSearch
from diagramapp.solver.local_search.limits import (
    departures_in_play,
    in_whole_seconds,
    is_disturbed,
    keeping_accepted_times,
    latest_times,
)
from diagramapp.solver.local_search.starts import variants, weighed_by_loads
from diagramapp.solver.local_search.strategies import LeastDelay, LeastTravelTime
from diagramapp.solver.local_search.team import Team
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.schedule import Schedule

# Shares of the time limit.
_FOR_ENGINE = 0.15
_FOR_FRESH_STARTS = 0.3
_FOR_POLISH = 0.04
_FOR_OFFERS = 0.06  # Checking and reporting the best so far.

_SHORTEST_STAGE = 0.02  # Seconds for the engine and for the search, even if the time limit is used up.
_LONGEST_OVERRUN = (
    0.2  # Seconds. If the fixed costs would end this long after the deadline, there is no search.
)
_OFFER_SECONDS = 0.25
_WORTH_A_SECOND_CORE = 0.3  # Seconds. In less, as during a drag, setting it up would take much of the time.
# Fixed costs, as multiples of the time that it takes to measure one whole timetable.
_PREPARING, _FINISHING = 5, 3
_GAP_OF_A_START = 0.01
_LEAST_UNIT = 1e-3  # Passenger-minutes, so that the temperatures are above 0 on a line without demand.


def minimise_for_passengers(network: Network, control: Control, engine: Engine, seed: int = 0) -> Outcome:
    """The best timetable found. `engine` gives a starting point, or shows that there is none.

    The same seed gives the same answer, unless the clock cuts a stage short.
    """
    scenario, usual = network.scenario, network.no_action_times
    if not is_disturbed(scenario):
        return Outcome(usual, 0.0)
    passengers = travel_time(scenario, network.no_action)
    measuring = passengers.seconds_to_measure
    goal = least_delay_goal(scenario, passengers.delay) if scenario.objective == "passenger-delay" else None

    def has_time_to_search() -> bool:
        return perf_counter() + (_PREPARING + _FINISHING) * measuring < control.deadline + _LONGEST_OVERRUN

    can_do_nothing = network.first_guess_is_sure or keeps_rules(network, usual)
    nothing_can_pay = goal is not None and (goal.most == 0 or passengers.delay <= goal.price)
    if can_do_nothing and (nothing_can_pay or not has_time_to_search()):
        return Outcome(usual, 0.0, cut_short=not nothing_can_pay)

    best_d, must_decide = None, bool(scenario.decisions) or not can_do_nothing
    if must_decide or goal is None:
        found = engine(network, _for_engine(control))
        if found.times is None:
            return Outcome(None, inf if found.infeasible else 0.0)
        best_d = found.times
        if must_decide and not has_time_to_search():
            valid = (times for times in variants(network, best_d) if keeps_rules(network, times))
            return Outcome(usual if can_do_nothing else next(valid), 0.0, cut_short=True)

    crop = crop_network(network, latest_times(network, usual if best_d is None else best_d))
    best_d, earlier = (None if times is None else times[crop.events] for times in (best_d, control.start))
    floor = best_d if must_decide and best_d is not None else crop.network.no_action_times
    crop = replace(crop, network=keeping_accepted_times(crop.network, floor))
    control = replace(control, deadline=control.deadline - _FINISHING * measuring, start=earlier)
    with borrow_measure(scenario, network.no_action, losses_only=goal is not None) as measure:
        measure = measure._replace(mark_of_event=measure.mark_of_event[crop.events[: crop.network.origin]])
        run = _Run(crop, passengers, measure, control, np.random.default_rng(seed))
        return run.for_travel_time(best_d) if goal is None else run.for_least_delay(goal, best_d, engine)


@dataclass(frozen=True, eq=False)
class _Run:
    """One search. All times are those of the cropped network, `control.start` included."""

    crop: Crop
    passengers: TravelTime
    """Of the do-nothing timetable."""
    measure: IncrementalMeasure
    control: Control
    random: np.random.Generator

    def for_travel_time(self, best_d: Floats | None) -> Outcome:
        crop, network = self.crop, self.crop.network
        departures = departures_in_play(network, crop.latest)
        loads = self.passengers.loads[call_of(crop.events[departures])]
        trainload = max(float(loads.sum()) / max(loads.size, 1), _LEAST_UNIT)
        goal = travel_time_goal(trainload)
        incumbent = Incumbent(crop, goal, self.measure, self.control)
        offered = (*variants(network, best_d), *variants(network, self.control.start))
        starts = [times for times in offered if incumbent.offer(times) is not None]
        annealer = Annealer(network, crop.latest, goal, self.measure, self.random)
        return self._search(
            LeastTravelTime(network, annealer, departures, trainload, self.random), starts, incumbent
        )

    def for_least_delay(self, goal: Goal, best_d: Floats | None, engine: Engine) -> Outcome:
        crop, network, scenario = self.crop, self.crop.network, self.crop.whole.scenario
        incumbent = Incumbent(crop, goal, self.measure, self.control)
        # The first valid variant is enough: the best D has many slight holds, and none would earn its price.
        judged = (incumbent.offer(times) for times in variants(network, best_d))
        starts = list(islice((times for times in judged if times is not None), 1))
        stand_in = weighed_by_loads(crop, travel_time(scenario, Schedule.planned(scenario)).loads)
        found = engine(stand_in, replace(_for_engine(self.control), gap=_GAP_OF_A_START, grace=0.0)).times
        # Judging a list is slow, so these are only checked. The search's own best is judged at the end.
        others = (*islice(variants(network, found), 1), *variants(network, self.control.start))
        starts += [times for times in others if incumbent.is_valid(times)]
        if goal.most < NO_CAP:  # Judging cuts a list down to the cap, and keeps the best few.
            starts = [times for times in map(incumbent.offer, starts) if times is not None]

        # The annealer counts the forced instructions too.
        goal = goal._replace(long=goal.long + incumbent.forced, most=goal.most + incumbent.forced)
        annealer = Annealer(network, crop.latest, goal, self.measure, self.random)
        departures = departures_in_play(network, crop.latest, only_nearest=True)
        unit = max(PRICE_SHARE * self.passengers.delay, goal.price / 2, _LEAST_UNIT)
        return self._search(LeastDelay(network, annealer, departures, unit, self.random), starts, incumbent)

    def _search(self, search: IteratedSearch, starts: list[Floats], incumbent: Incumbent) -> Outcome:
        network = self.crop.network
        if incumbent.can_do_nothing:
            starts = [network.no_action_times, *starts]
        if not search.begin([in_whole_seconds(network, times) for times in starts]):
            return incumbent.outcome
        has_time = self.control.deadline - perf_counter() > _WORTH_A_SECOND_CORE
        members = [search, search.fork()] if has_time else [search]
        with ThreadPoolExecutor(thread_name_prefix="annealing") as cores:
            _explore(Team(members, cores), self.control, incumbent)
        steps = sum(each.steps for each in members)
        return replace(incumbent.outcome, nodes=steps, cut_short=steps < search.steps_for_a_first_look)


def _for_engine(control: Control) -> Control:
    now = perf_counter()
    seconds = max(_FOR_ENGINE * (control.deadline - now), _SHORTEST_STAGE)
    return replace(control, deadline=now + seconds, report=lambda outcome: None)


def _explore(team: Team, control: Control, incumbent: Incumbent) -> None:
    began = offered_at = perf_counter()
    search, offered = team.members[0], None

    def offer_best() -> None:
        nonlocal offered, offered_at
        while search.best is not offered and incumbent.offer(search.best_times) is None:
            if not team.drop_best():
                break
        offered, offered_at = search.best, perf_counter()
        control.report(incumbent.outcome)

    def has_used(share: float) -> bool:
        """Of the time that there is, after keeping enough back to judge the last offer."""
        seconds = max(control.deadline - incumbent.seconds - began, _SHORTEST_STAGE)
        return control.cancel.is_set() or perf_counter() > began + share * seconds

    for stages, share in (
        ([each.start_afresh() for each in team.members], _FOR_FRESH_STARTS),
        ([each.improve() for each in team.members], 1 - _FOR_POLISH),
        ([each.polish() for each in team.members], 1.0),
    ):
        for _ in team.run(stages, partial(has_used, share)):
            if perf_counter() > offered_at + max(_OFFER_SECONDS, incumbent.seconds / _FOR_OFFERS):
                offer_best()
    offer_best()
