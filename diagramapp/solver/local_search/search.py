"""The search for the least passenger delay or travel time: its starting points, and its clock."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf
from time import perf_counter

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.solver.control import Control, Engine, Outcome
from diagramapp.solver.local_search.incumbent import Incumbent
from diagramapp.solver.local_search.iterated_search import IteratedSearch
from diagramapp.solver.local_search.limits import departures_in_play, is_disturbed, latest_times

# Shares of the time limit.
_FOR_BEST_D = 0.15
_FOR_FRESH_STARTS = 0.25
_FOR_POLISH = 0.04

_SHORTEST_FOR_BEST_D = 0.05  # With fewer seconds than this, the best D is not worth its fixed cost.
_LAST_STEPS_SECONDS = 0.005
_OFFER_SECONDS = 0.25
_OFFER_SHARE = 0.08  # Checking and reporting the best so far takes at most this share of the time.


def minimise_for_passengers(network: Network, control: Control, engine: Engine, seed: int = 0) -> Outcome:
    """The best timetable found. `engine` minimises D, which gives a starting point or shows there is none.

    The same seed gives the same answer, unless the clock cuts a stage short.
    """
    usual = network.no_action_times
    if not is_disturbed(network.scenario):
        return Outcome(usual, 0.0)
    incumbent = Incumbent(network, control)
    if incumbent.cannot_improve:
        return incumbent.outcome
    best_d, for_best_d = None, replace(_part_of(control, _FOR_BEST_D), report=lambda outcome: None)
    needs_best_d = bool(network.scenario.decisions) or incumbent.outcome.times is None
    if needs_best_d or for_best_d.deadline > perf_counter() + _SHORTEST_FOR_BEST_D:
        found = engine(network, for_best_d)
        if found.times is None:
            return Outcome(None, inf if found.infeasible else 0.0)
        best_d = found.times
    incumbent.latest = latest_times(network, usual if best_d is None else best_d)

    starts = [] if incumbent.outcome.times is None else [usual]
    for times in _starting_points(network, best_d, control.start):
        if incumbent.outcome.times is not None and not incumbent.has_time_to_offer:
            break
        if (start := incumbent.offer(times)) is not None:
            starts.append(start)
    # The last answer is checked and measured here and again on its way out, and that too takes time.
    control = replace(control, deadline=control.deadline - 2 * incumbent.seconds - _LAST_STEPS_SECONDS)
    if control.must_stop(has_answer=True) or not incumbent.has_time_to_offer:
        return incumbent.outcome
    departures = departures_in_play(network, incumbent.latest)
    if departures.size:
        search = IteratedSearch(
            network, incumbent.latest, departures, incumbent.goal, incumbent.measure, seed
        )
        if search.begin(starts):
            _explore(search, control, incumbent)
    return incumbent.outcome


def _part_of(control: Control, share: float) -> Control:
    now = perf_counter()
    return replace(control, deadline=now + share * (control.deadline - now))


def _starting_points(network: Network, best_d: Floats | None, earlier: Floats | None) -> Iterator[Floats]:
    """Each timetable is also tried with its orders alone, since its holds may be too long or out of date."""
    seen = {network.no_action_times.tobytes()}
    for times in _variants(network, best_d, earlier):
        if times.tobytes() not in seen:
            seen.add(times.tobytes())
            yield times


def _variants(network: Network, best_d: Floats | None, earlier: Floats | None) -> Iterator[Floats]:
    for times in (earlier, best_d):
        if times is None:
            continue
        with suppress(Deadlock):
            unheld = run_in_order(network, times)
            yield unheld
            # The best D has many slight holds, and none of them would earn the price of an instruction.
            if (
                times is best_d
                and network.scenario.objective == "passenger-delay"
                and keeps_rules(network, unheld)
            ):
                continue
            yield run_in_order(network, times, times)
        yield times


def _explore(search: IteratedSearch, control: Control, incumbent: Incumbent) -> None:
    offered, offered_at = search.best, perf_counter()

    def offer_best() -> None:
        nonlocal offered, offered_at
        while search.best is not offered and incumbent.offer(search.best_times) is None:
            if not search.drop_best():
                break
        offered, offered_at = search.best, perf_counter()
        control.report(incumbent.outcome)

    fresh, improving = _part_of(control, _FOR_FRESH_STARTS), _part_of(control, 1 - _FOR_POLISH)
    for stage, clock in ((search.start_afresh, fresh), (search.improve, improving), (search.polish, control)):
        for _ in stage():
            if clock.must_stop(has_answer=True):
                break
            if perf_counter() > offered_at + max(_OFFER_SECONDS, incumbent.seconds / _OFFER_SHARE):
                offer_best()
    offer_best()
    incumbent.outcome = replace(incumbent.outcome, nodes=search.steps)
