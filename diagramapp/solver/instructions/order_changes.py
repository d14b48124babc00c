"""Where the order of trains has to be changed.

Left alone, two trains leave a station in the order in which they came, unless one passes the other
there in the do-nothing timetable. Where they first meet, they go in that timetable's order, which is called
the usual order here. Anything else takes an instruction.
"""

from collections.abc import Iterator

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations
from diagramapp.solver.instructions.instruction import (
    AdmitFirst,
    Cross,
    KeepAhead,
    LetPass,
    OrderChange,
    SendFirst,
)
from diagramapp.solver.local_search.sections import (
    exchanged_trains,
    places_in,
    section_order,
    sections_of_calls,
    shared_sections,
)
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.schedule import Schedule


def changes_of_order(network: Network, times: Floats) -> Iterator[OrderChange]:
    traffic, sections = network.traffic, sections_of_calls(network.traffic)
    order = section_order(traffic, times)
    usual_place, place = (
        places_in(section_order(traffic, network.no_action_times), traffic),
        places_in(order, traffic),
    )
    pairs = exchanged_trains(traffic, order, usual_place)
    schedule = network.schedule_of(times) if pairs else network.no_action
    for one, other in pairs:
        shared = shared_sections(traffic, sections, one, other)
        if traffic.heading[one] == traffic.heading[other]:
            yield from _changes_for_pair(network, schedule, shared, usual_place, place)
        else:
            yield _moved_crossing(network, times, shared, usual_place, place)


def _moved_crossing(network: Network, times: Floats, shared: Ints, usual_place: Ints, place: Ints) -> Cross:
    """`shared` has a row for each single section that two opposing trains share, with their calls."""
    calls, leader = network.events.calls, place[shared].argmin(axis=1)
    changed = leader != usual_place[shared].argmin(axis=1)
    running_on, waiting = shared[changed, leader[changed]], shared[changed, 1 - leader[changed]].min()
    arrives = min(times[arrival_of(running_on.max() + 1)], times[arrival_of(waiting)])
    return Cross(
        int(max(arrives, network.now)),
        calls.station_name(waiting),
        calls.trains[calls.train[running_on[0]]],
        calls.trains[calls.train[waiting]],
        calls.station_name(running_on.min()),
        int(times[departure_of(waiting)]),
    )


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
        until = int(times[departure_of(follower)])
        if chosen_pass[row]:
            given_up = shared[usual_pass & ~chosen_pass & (usual == chosen[row]), 0]
            instead_of = calls.station_name(given_up[0]) if given_up.size else None
            # The train that waits has to be sent to its track as it arrives.
            time = max(times[arrival_of(follower)], network.now)
            yield LetPass(int(time), *who, int(schedule.tracks[leader]), instead_of, until)
        elif came_together[row]:
            yield KeepAhead(int(times[departure_of(leader)]), *who)
        else:
            usually_leaves = network.no_action_times[departure_of(follower)]
            # `now` counts too, since two trains may have left in the same second.
            time = max(min(times[departure_of(leader)], usually_leaves), network.now)
            yield SendFirst(int(time), *who, until if until > usually_leaves else None)


def changes_of_admission(network: Network, times: Floats, order: Separations) -> Iterator[AdmitFirst]:
    """Where a train waits for the track of one that came by another section, and usually comes later."""
    calls, sections, occupations = (
        network.events.calls,
        sections_of_calls(network.traffic),
        network.occupations,
    )
    start_of = dict(zip(occupations.end.tolist(), occupations.start.tolist(), strict=True))
    binding = order.where(
        (order.rule == Rule.TRACK) & (times[order.before] + order.seconds >= times[order.after])
    )
    for leaves, waits in zip(binding.before.tolist(), binding.after.tolist(), strict=True):
        first = start_of[leaves]
        if max(first, waits) >= network.origin:  # One of the two is a closure.
            continue
        # If they share a section on either side of the station, their order there has decided this.
        if sections[call_of(waits) - 1] in (sections[call_of(first) - 1], sections[call_of(leaves)]):
            continue
        if network.no_action_times[waits] < network.no_action_times[first]:
            trains = (calls.trains[calls.train[call_of(event)]] for event in (first, waits))
            yield AdmitFirst(int(network.no_action_times[waits]), calls.station_name(call_of(first)), *trains)
