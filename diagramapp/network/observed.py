"""Turns what a realtime feed says of some trains into a timetable that is being run.

A feed tells only where a train is now, and how late. Its past is estimated from that. Its future keeps the
planned order, except that a train which has been passed has lost its place, and runs at its own late times.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.network.build import build_network
from diagramapp.network.constraints import Constraints, list_constraints
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.orders import Traffic, headways
from diagramapp.network.snapshot.replay import Replay
from diagramapp.network.snapshot.whereabouts import Whereabouts, find_whereabouts
from diagramapp.timetable.disturbances import Delay, FixedTime
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.limits import MAX_TIME
from diagramapp.timetable.rolling import running_calls
from diagramapp.timetable.scenario import Scenario


def with_observations(
    scenario: Scenario, now: int, reports: Sequence[Delay], past: Sequence[FixedTime] = ()
) -> Scenario:
    """A copy in which the trains are where a snapshot taken at `now` shows them.

    `reports` has the next event of each train that the feed knows, and its delay, which may be 0. Those above
    0 are added to the scenario's delays. `past` has any earlier times that the feed states. A train that is
    in neither keeps its plan as far as the others let it.

    If the trains cannot go on from the reported positions, the delays are applied in the planned order, and
    `observed_at` is None. Raises InputError only if the plan itself cannot be run.
    """
    undelayed = replace(scenario, running=(), observed_at=None, now=now)
    delayed = undelayed.adding(report for report in reports if report.seconds > 0)
    whereabouts = find_whereabouts(
        list_constraints(undelayed.removing(undelayed.decisions)), now, reports, past
    )
    # What the user has added must not be built into the running times, or it could not be taken back.
    bare = list_constraints(undelayed.with_disturbances(undelayed.cancellations))
    for cautious in (False, True):
        with suppress(Deadlock, InputError):
            times = _running_times(bare, whereabouts, now, cautious=cautious)
            if times is not None and not (times > MAX_TIME).any():
                observed = replace(delayed, running=running_calls(bare.events.calls, times), observed_at=now)
                build_network(observed)
                return observed
    return delayed


def _running_times(bare: Constraints, whereabouts: Whereabouts, now: int, *, cautious: bool) -> Floats | None:
    """The estimated past, and the earliest times from there on. None if no order was found for them."""
    calls, made = bare.events.calls, bare.events.made.repeat(2)
    replay = Replay(bare, whereabouts.positions, whereabouts.turns, cautious=cautious)
    is_past = np.arange(made.size) < np.array(replay.positions, dtype=np.int64)[calls.train.repeat(2)]
    times = np.where(is_past, whereabouts.past, whereabouts.due)
    for on_one_lane in replay.on_lane.values():
        _part_departures(bare.traffic, times, on_one_lane)
    order = replay.finish()
    if order is None:
        return None
    times = np.floor(np.maximum(times, 0))
    running = running_calls(calls, np.where(made, times, np.nan))
    constraints = list_constraints(replace(bare.scenario, running=running, observed_at=now))
    # The past comes before every move, in the order of its own times. The last entry is for the origin.
    guide = np.append(np.where(np.isfinite(order), order, times - MAX_TIME), 0.0)
    return np.where(made, run_in_order(constraints, guide, constraints.events.running)[:-1], np.nan)


def _part_departures(traffic: Traffic, times: Floats, calls: list[int]) -> None:
    """Move estimates earlier, so that the trains now on one lane entered it in order, a headway apart."""
    for follower, leader in pairwise(reversed(calls)):
        headway, _ = headways(traffic, leader, follower)
        so_far = times[arrival_of(traffic.first_call[traffic.train[leader]]) : departure_of(leader) + 1]
        so_far[:] = np.minimum(so_far, times[departure_of(follower)] - headway)
