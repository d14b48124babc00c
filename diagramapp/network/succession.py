"""Who follows whom, on each lane and on each track, when trains keep the order of a given timetable."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.orders import Traffic, headways
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import Separations, for_rule, joined
from diagramapp.network.tracks.occupations import NOBODY, Occupations, clearance_between, overlap

_TRACK_MEMORY = 3  # How many earlier users of a track a new one is kept clear of.


def passages_in_order(traffic: Traffic, guide: Floats) -> Ints:
    """The calls from which a train runs on, by lane and then in the order of the times `guide`."""
    passages = traffic.passages
    if guide is traffic.plan:
        return passages
    near = guide.round(4)  # Noise must not part a tie.
    return passages[np.lexsort((near[2 * passages + 2], near[2 * passages + 1], traffic.lane[passages]))]


def lane_separations(traffic: Traffic, guide: Floats) -> Separations:
    """The headways between neighbours on each lane, in the order of the times `guide`."""
    passages = passages_in_order(traffic, guide)
    lanes = traffic.lane[passages]
    neighbours = lanes[:-1] == lanes[1:]
    leaders, followers = passages[:-1][neighbours], passages[1:][neighbours]
    leaving, arriving = np.empty((2, leaders.size))
    _fill_headways(traffic, leaders, followers, leaving, arriving)
    return joined(
        for_rule(Rule.DEPARTURE_HEADWAY, 2 * leaders + 1, 2 * followers + 1, leaving),
        for_rule(Rule.ARRIVAL_HEADWAY, 2 * leaders + 2, 2 * followers + 2, arriving),
    )


@kernel
def _fill_headways(
    traffic: Traffic, leaders: Ints, followers: Ints, leaving: Floats, arriving: Floats
) -> None:
    for pair in range(leaders.size):
        leaving[pair], arriving[pair] = headways(traffic, leaders[pair], followers[pair])


def with_concessions(occupations: Occupations, plan: Floats) -> Occupations:
    """Let two trains that the plan puts on one track in succession follow as closely as it has them."""
    previous = track_succession(occupations, (occupations.call != NOBODY).nonzero()[0], plan, plan)
    planned = plan[occupations.start] - plan[occupations.end[previous]]
    tight = (planned >= 0) & (planned < occupations.clearance[occupations.pool])
    return occupations._replace(conceded_after=np.where(tight, previous, NOBODY), conceded_seconds=planned)


def track_succession(occupations: Occupations, queue: Ints, guide: Floats, expected: Floats) -> Ints:
    """For each occupation, the one before it on its track, or NOBODY.

    They arrive as listed in `queue`. Each takes an unused track, or else the one that `guide` frees first.
    `expected` are the times by which a train is weighed against a closed track.
    """
    previous = np.full(occupations.call.size, NOBODY)
    _succeed(
        occupations, queue, guide, expected, previous, np.empty(occupations.tracks.max(initial=0), np.int64)
    )
    return previous


@kernel
def _succeed(
    occupations: Occupations, queue: Ints, guide: Floats, expected: Floats, previous: Ints, holders: Ints
) -> None:
    pool, used = NOBODY, 0
    for arriving in queue:
        if occupations.pool[arriving] != pool:
            pool, used = occupations.pool[arriving], 0
        taken = _track_to_reuse(occupations, guide, expected, holders, used, arriving)
        if taken == NOBODY:
            used += 1
        else:
            previous[arriving] = holders[taken]
            for later in range(taken + 1, used):  # Holders stay in order of arrival, which breaks ties.
                holders[later - 1] = holders[later]
        holders[used - 1] = arriving


@step
def _track_to_reuse(
    occupations: Occupations, guide: Floats, expected: Floats, holders: Ints, used: int, arriving: int
) -> int:
    """A place in `holders`, or NOBODY for an unused track."""
    end, pool = occupations.end, occupations.pool[arriving]
    if used < occupations.tracks[pool]:
        return NOBODY
    train = closure = NOBODY
    for place in range(used):
        holder = holders[place]
        if holder == occupations.conceded_after[arriving]:
            spare = guide[occupations.start[arriving]] - guide[end[holder]]
            if (
                spare < occupations.clearance[pool]
                and overlap(occupations, guide, holder, arriving) <= TOLERANCE
            ):
                return place
        if occupations.call[holder] == NOBODY:
            if closure == NOBODY or expected[end[holder]] < expected[end[holders[closure]]]:
                closure = place
        elif train == NOBODY or guide[end[holder]] < guide[end[holders[train]]]:
            train = place
    if train == NOBODY or closure == NOBODY:
        return max(train, closure)
    # A train that is to be overtaken stays until the other has come, however long the closure lasts.
    overtaken = occupations.call[arriving] != NOBODY and guide[end[holders[train]]] > guide[end[arriving]]
    return closure if overtaken or expected[end[holders[closure]]] < expected[end[holders[train]]] else train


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
            # Earlier users matter only while concessions add up to less than one clearance.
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
