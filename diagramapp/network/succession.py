"""The separations between trains that follow each other on a lane or on a track, in a given order."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.orders import Traffic, headways
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations, for_rule, joined
from diagramapp.network.tracks.occupations import NOBODY, Occupations, clearance_between
from diagramapp.timetable.event_numbers import (
    arrival_of,
    departure_of,
)

_TRACK_MEMORY = 3  # A train is kept clear of at most this many earlier users of its track.


def passages_in_order(traffic: Traffic, guide: Floats) -> Ints:
    """The calls from which a train runs on, by lane and then in the order of the times `guide`."""
    passages = traffic.passages
    if guide is traffic.plan:
        return passages
    near = guide.round(4)  # Round first, so that floating-point error cannot break a tie.
    return passages[
        np.lexsort((near[arrival_of(passages + 1)], near[departure_of(passages)], traffic.lane[passages]))
    ]


def lane_separations(traffic: Traffic, guide: Floats) -> Separations:
    """The headways between neighbours on each lane, in the order of the times `guide`."""
    passages = passages_in_order(traffic, guide)
    lanes = traffic.lane[passages]
    neighbours = lanes[:-1] == lanes[1:]
    leaders, followers = passages[:-1][neighbours], passages[1:][neighbours]
    leaving, arriving = np.empty((2, leaders.size))
    _fill_headways(traffic, leaders, followers, leaving, arriving)
    return joined(
        for_rule(Rule.DEPARTURE_HEADWAY, departure_of(leaders), departure_of(followers), leaving),
        for_rule(Rule.ARRIVAL_HEADWAY, arrival_of(leaders + 1), arrival_of(followers + 1), arriving),
    )


@kernel
def _fill_headways(
    traffic: Traffic, leaders: Ints, followers: Ints, leaving: Floats, arriving: Floats
) -> None:
    for pair in range(leaders.size):
        leaving[pair], arriving[pair] = headways(traffic, leaders[pair], followers[pair])


def track_separations(occupations: Occupations, previous: Ints) -> Separations:
    """The clearances along each track, given each occupation's predecessor there."""
    before, after = np.empty((2, _TRACK_MEMORY * previous.size), dtype=np.int64)
    seconds = np.empty(before.size)
    count = _fill_clearances(occupations, previous, before, after, seconds)
    return for_rule(Rule.TRACK, before[:count], after[:count], seconds[:count])


@kernel
def _fill_clearances(
    occupations: Occupations, previous: Ints, before: Ints, after: Ints, seconds: Floats
) -> int:
    count = 0
    for later in range(previous.size):
        earlier, kept, nearer = previous[later], 0.0, later
        for _ in range(_TRACK_MEMORY):
            # `kept` is the gap that the nearer users already ensure. Users further back matter only
            # while concessions keep it below one full clearance.
            if earlier == NOBODY or (
                nearer != later and kept >= occupations.clearance[occupations.pool[later]]
            ):
                break
            kept += clearance_between(occupations, earlier, nearer)
            if nearer == later or kept < occupations.clearance[occupations.pool[later]]:
                before[count], after[count] = occupations.end[earlier], occupations.start[later]
                seconds[count] = clearance_between(occupations, earlier, later)
                count += 1
            earlier, nearer = previous[earlier], earlier
    return count
