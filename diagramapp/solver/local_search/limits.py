"""The rules that the passenger objectives add, and the part of the day that is worth searching."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.build import Network, build_network
from diagramapp.network.constraints import decided_events
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.rules import TOLERANCE
from diagramapp.passengers.boardings import platforms_of_calls
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.event_numbers import call_of, departure_of
from diagramapp.timetable.scenario import Scenario

AFTERMATH = 1800
"""A train that starts over this many seconds after the last disturbed event keeps its plan."""
_NEAREST_GAPS = 4


def is_disturbed(scenario: Scenario) -> bool:
    """Whether anything has gone wrong. If not, the search leaves the plan alone."""
    return any(not isinstance(each, Delay) or each.seconds > 0 for each in scenario.disturbances)


def latest_times(network: Network, best_d: Floats) -> Floats:
    """How late each event may be. The timetable `best_d` matters only if the user has made decisions."""
    events, reference, needed = network.events, network.no_action_times, network.no_action_times
    if network.scenario.decisions:
        reference = np.maximum(reference, best_d)
        try:  # The delays that a decision causes must be allowed, however far they reach.
            needed = np.maximum(needed, run_in_order(network, best_d))
        except Deadlock:
            needed = reference
    horizon = network.no_action_times[_disturbed(network, events.plan)].max(initial=-np.inf) + AFTERMATH
    calls = events.calls
    keeps_plan = (
        (events.plan[departure_of(calls.first_call[:-1])] > horizon)[calls.train].repeat(2).nonzero()[0]
    )
    latest = reference + network.scenario.max_hold
    latest[keeps_plan] = needed[keeps_plan]
    return np.minimum(latest, network.latest)


def departures_in_play(network: Network, latest: Floats, *, only_nearest: bool = False) -> Ints:
    """The departures that can still move, of trains that come near the disturbance in its own direction.

    Near is within AFTERMATH, or with `only_nearest` within a few of the line's usual gaps between trains.
    """
    events, times = network.events, network.no_action_times
    calls, disturbed = events.calls, disturbed_events(network).nonzero()[0]
    # Shift each platform's times far from the others', so that one sorted list serves them all.
    shift = 1e7 * platforms_of_calls(calls).repeat(2)
    moment = times[: events.origin] + shift
    marks, before, after = moment[disturbed], float(AFTERMATH), float(AFTERMATH)
    if only_nearest and events.leaving.size > 1:
        gap = np.median(np.diff(np.sort(moment[departure_of(events.leaving)])))
        before = float(np.clip(_NEAREST_GAPS * gap, AFTERMATH / 3, AFTERMATH))
        after = before / 2
        # A train that runs just ahead of a late one's planned time could take its passengers.
        marks = np.append(marks, (events.plan[: events.origin] + shift)[disturbed])
    marks = np.sort(marks)
    near = marks.searchsorted(moment - after) < marks.searchsorted(moment + before, side="right")
    departures = departure_of(events.leaving)
    in_play = np.isin(calls.train[events.leaving], calls.train[call_of(near.nonzero()[0])])
    return departures[in_play & (latest[departures] > network.earliest[departures])]


def keeping_accepted_times(network: Network, times: Floats) -> Network:
    """For least passenger delay, the network in which no event is earlier than in an accepted result.

    Doing nothing means following that result, so its holds need no instruction, and none can lift them. Where
    the valid `times` are earlier, because a decision requires it, they count instead.
    """
    if not network.scenario.running or network.scenario.objective != "passenger-delay":
        return network
    return replace(network, earliest=np.maximum(network.earliest, np.minimum(network.events.running, times)))


def in_whole_seconds(network: Network, times: Floats) -> Floats:
    """Valid times, rounded so that they stay valid."""
    return times if (times == times.round()).all() else network.times_of(network.schedule_of(times).rounded())


def disturbed_events(network: Network) -> Flags:
    """An event that is late only through the plan's own conflicts does not count."""
    return _disturbed(network, undisturbed_times(network))


@lru_cache(maxsize=2)
def undisturbed_times(network: Network) -> Floats:
    """The plan; or if it has conflicts of its own, how it runs on a day on which nothing goes wrong."""
    times = network.events.plan.copy()
    if network.plan_in_doubt:
        quiet = build_network(replace(network.scenario.with_disturbances(()), running=()))
        times[: quiet.origin] = quiet.no_action_times[: quiet.origin]
    return times


def _disturbed(network: Network, usual: Floats) -> Flags:
    """The events that are later than `usual` if nobody acts, are cancelled, or are named by a decision."""
    events = network.events
    disturbed = np.zeros(events.plan.size, dtype=np.bool_)
    late = network.no_action_times[: events.origin] > usual[: events.origin] + TOLERANCE
    disturbed[: events.origin] = late | ~events.made.repeat(2)
    for decision in network.scenario.decisions:
        disturbed[decided_events(decision, events)] = True
    return disturbed
