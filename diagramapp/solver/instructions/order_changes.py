"""Where the order of trains has to be changed.

Left alone, two trains leave a station in the order in which they came, unless one passes the other
there in the do-nothing timetable. Where they first meet, they go in that timetable's order, which is called
the usual order here. Anything else takes an instruction.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.network.orders import FAST_CALL, SLOW_CALL, pair_rows, pair_rules
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations
from diagramapp.network.succession import passages_in_order
from diagramapp.solver.instructions.instruction import AdmitFirst, KeepAhead, LetPass, OrderChange, SendFirst
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.schedule import Schedule


def changes_of_order(network: Network, schedule: Schedule) -> Iterator[OrderChange]:
    traffic = network.traffic
    usual, chosen = (
        passages_in_order(traffic, t) for t in (network.no_action_times, network.times_of(schedule))
    )
    usual_place, place = np.zeros((2, traffic.lane.size), dtype=np.int64)
    usual_place[usual] = place[chosen] = np.arange(usual.size)
    rows = pair_rows(traffic)
    for one, other in sorted(_exchanged_trains(traffic.train[chosen], usual_place[chosen])):
        fast, slow = sorted((one, other), key=lambda train: -traffic.rank[train])
        shared = rows[: pair_rules(traffic, fast, slow, rows), [FAST_CALL, SLOW_CALL]]
        yield from _changes_for_pair(network, schedule, shared, usual_place, place)


def _exchanged_trains(trains: Ints, usual_place: Ints) -> set[tuple[int, int]]:
    """The pairs of trains that are out of their usual order somewhere in a list of passages."""
    ends = (np.maximum.accumulate(usual_place) == np.arange(trains.size)).nonzero()[0] + 1
    starts = np.append(0, ends)[:-1]
    mixed = ends - starts > 1
    return {
        (int(min(trains[a], trains[b])), int(max(trains[a], trains[b])))
        for start, end in zip(starts[mixed], ends[mixed], strict=True)
        for a, b in combinations(range(start, end), 2)
        if usual_place[a] > usual_place[b]
    }


def _changes_for_pair(
    network: Network, schedule: Schedule, shared: Ints, usual_place: Ints, place: Ints
) -> Iterator[OrderChange]:
    """`shared` has a row for each lane that two trains share, with their calls."""
    calls, times = schedule.calls, schedule.times
    usual, chosen = usual_place[shared].argmin(axis=1), place[shared].argmin(axis=1)  # the leader's column
    came_together = np.append(False, np.diff(shared[:, 0]) == 1)
    usual_pass = came_together & (usual != np.roll(usual, 1))
    chosen_pass = came_together & (chosen != np.roll(chosen, 1))
    left_alone = np.where(came_together & ~usual_pass, np.roll(chosen, 1), usual)
    for row in (chosen != left_alone).nonzero()[0]:
        leader, follower = shared[row, chosen[row]], shared[row, 1 - chosen[row]]
        who = (
            calls.station_name(leader),
            calls.trains[calls.train[leader]],
            calls.trains[calls.train[follower]],
        )
        if chosen_pass[row]:
            given_up = shared[usual_pass & ~chosen_pass & (usual == chosen[row]), 0]
            instead_of = calls.station_name(given_up[0]) if given_up.size else None
            # The train that waits has to be sent to its track as it arrives.
            time = max(times[arrival_of(follower)], network.now)
            yield LetPass(int(time), *who, int(schedule.tracks[leader]), instead_of)
        elif came_together[row]:
            yield KeepAhead(int(times[departure_of(leader)]), *who)
        else:
            time = min(times[departure_of(leader)], network.no_action_times[departure_of(follower)])
            yield SendFirst(int(max(time, network.now)), *who)  # Two may have left in the same second.


def changes_of_admission(network: Network, times: Floats, order: Separations) -> Iterator[AdmitFirst]:
    """Where a train waits for the track of one that came by another lane, and usually comes later."""
    calls, lane, occupations = network.events.calls, network.traffic.lane, network.occupations
    start_of = dict(zip(occupations.end.tolist(), occupations.start.tolist(), strict=True))
    binding = order.where(
        (order.rule == Rule.TRACK) & (times[order.before] + order.seconds >= times[order.after])
    )
    for leaves, waits in zip(binding.before.tolist(), binding.after.tolist(), strict=True):
        first = start_of[leaves]
        if max(first, waits) >= network.events.origin or lane[call_of(first) - 1] == lane[call_of(waits) - 1]:
            continue
        if network.no_action_times[waits] < network.no_action_times[first]:
            trains = (calls.trains[calls.train[call_of(event)]] for event in (first, waits))
            yield AdmitFirst(int(network.no_action_times[waits]), calls.station_name(call_of(first)), *trains)
