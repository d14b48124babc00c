"""The one policy by which trains and closures are given the tracks of a station.

They are served in order of arrival, and each takes:

1. a track that is free only thanks to a concession, since nobody else could use that track;
2. otherwise a track that is free;
3. otherwise the track that clears first.

Of several free tracks, a finished timetable shows the one with the lowest number. Where the times may still
slip, as in the do-nothing timetable, a train takes the one that has been free for longest.
"""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.occupations import (
    NOBODY,
    SWAP_SECONDS,
    Occupations,
    blocker,
    clearance_between,
    sort_by_start,
)


def hand_out_tracks(occupations: Occupations, times: Floats) -> Ints:
    """The track of each occupation in a finished timetable, numbered from 1."""
    queue = np.empty(occupations.call.size, dtype=np.int64)
    _sort_pools(occupations, times, queue)
    track, _ = _hand_out(occupations, queue, times, times, may_slip=False)
    for closure in (occupations.call == NOBODY).nonzero()[0][::-1]:
        # The tracks are all alike, so renumber them to show a station's first closure on its last track.
        pool = occupations.pool[closure]
        numbers = track[occupations.first[pool] : occupations.first[pool + 1]]
        numbers[:] = (numbers - track[closure] - 1) % occupations.tracks[pool]
    return track + 1


def track_predecessors(occupations: Occupations, queue: Ints, guide: Floats, expected: Floats) -> Ints:
    """For each occupation, the one that it must wait for on its track, or NOBODY.

    The occupations arrive as listed in `queue`, pool by pool, and the times `guide` say which train leaves
    first. The times `expected` say whether a train leaves before a closed track reopens.
    """
    _, previous = _hand_out(occupations, queue, guide, expected, may_slip=True)
    return previous


def with_concessions(occupations: Occupations, plan: Floats) -> Occupations:
    """Where the plan has a train follow another onto a track within the clearance, allow it that gap."""
    previous = track_predecessors(occupations, (occupations.call != NOBODY).nonzero()[0], plan, plan)
    planned = plan[occupations.start] - plan[occupations.end[previous]]
    tight = (planned >= 0) & (planned < occupations.clearance[occupations.pool])
    comes_from = occupations.comes_from
    swaps_places = (comes_from != NOBODY) & (comes_from == occupations.leaves_into[previous])
    planned = np.where(swaps_places, np.maximum(planned, SWAP_SECONDS), planned)
    return occupations._replace(conceded_after=np.where(tight, previous, NOBODY), conceded_seconds=planned)


def _hand_out(
    occupations: Occupations, queue: Ints, times: Floats, expected: Floats, *, may_slip: bool
) -> tuple[Ints, Ints]:
    """For each occupation its track, counted from 0, and the occupation before it on that track."""
    track, previous = np.full((2, occupations.call.size), NOBODY)
    holders = np.empty(occupations.tracks.max(initial=0), dtype=np.int64)
    _serve_queue(occupations, queue, times, expected, may_slip, track, previous, holders)
    return track, previous


@kernel
def _sort_pools(occupations: Occupations, times: Floats, queue: Ints) -> None:
    for pool in range(occupations.tracks.size):
        sort_by_start(occupations, times, queue, occupations.first[pool], occupations.first[pool + 1])


@kernel
def _serve_queue(
    occupations: Occupations,
    queue: Ints,
    times: Floats,
    expected: Floats,
    may_slip: bool,
    track: Ints,
    previous: Ints,
    holders: Ints,
) -> None:
    """Fill in `track` and `previous`. `holders` is work space, for the last user of each track."""
    pool = NOBODY
    for place in range(queue.size):
        arriving, following = queue[place], queue[place + 1] if place + 1 < queue.size else NOBODY
        if occupations.pool[arriving] != pool:
            pool = occupations.pool[arriving]
            holders[:] = NOBODY
        taken = free_track(occupations, times, previous, holders, arriving, following)
        if taken == NOBODY or (
            may_slip and not _needs_concession(occupations, times, holders[taken], arriving)
        ):
            taken = _first_to_clear(occupations, times, expected, holders, arriving)
        previous[arriving], holders[taken], track[arriving] = holders[taken], arriving, taken


@step
def free_track(
    occupations: Occupations, times: Floats, previous: Ints, holders: Ints, arriving: int, following: int
) -> int:
    """A free track for `arriving`, counted from 0, or NOBODY. `following` is the next to arrive, or NOBODY.

    `holders` has the last user of each track, and `previous` the user before each occupation. A track that
    only a concession makes free is preferred, unless its last user would then be in the way of `following`.
    """
    pool = occupations.pool[arriving]
    lowest = tight = NOBODY
    for track in range(occupations.tracks[pool]):
        holder = holders[track]
        if blocker(occupations, times, previous, holder, arriving) != NOBODY:
            continue
        clear = -np.inf if holder == NOBODY else times[occupations.end[holder]] + occupations.clearance[pool]
        if clear > times[occupations.start[arriving]] + TOLERANCE:
            tight = track
            chained = following != NOBODY and occupations.conceded_after[following] == arriving
            if not chained or clear <= times[occupations.start[following]] + TOLERANCE:
                return track
        elif lowest == NOBODY:
            lowest = track
    return tight if lowest == NOBODY else lowest


@step
def _needs_concession(occupations: Occupations, times: Floats, holder: int, arriving: int) -> bool:
    if holder == NOBODY or holder != occupations.conceded_after[arriving]:
        return False
    gap = times[occupations.start[arriving]] - times[occupations.end[holder]]
    return bool(gap < occupations.clearance[occupations.pool[arriving]] - TOLERANCE)


@step
def _first_to_clear(
    occupations: Occupations, times: Floats, expected: Floats, holders: Ints, arriving: int
) -> int:
    """An unused track, or else the one that its last user leaves first."""
    end = occupations.end
    behind_train = behind_closure = NOBODY
    for track in range(occupations.tracks[occupations.pool[arriving]]):
        holder = holders[track]
        if holder == NOBODY:
            return track
        if occupations.call[holder] == NOBODY:
            if behind_closure == NOBODY or _ends_first(
                occupations, expected, holder, holders[behind_closure]
            ):
                behind_closure = track
        elif behind_train == NOBODY or _ends_first(occupations, times, holder, holders[behind_train]):
            behind_train = track
    if behind_train == NOBODY or behind_closure == NOBODY:
        return max(behind_train, behind_closure)
    train, closure = holders[behind_train], holders[behind_closure]
    # A train that is to be overtaken or crossed here stays until the other has come, so do not wait for it.
    overtakes = occupations.call[arriving] != NOBODY and times[end[train]] > times[end[arriving]]
    section = occupations.comes_from[arriving]
    crosses = section != NOBODY and section == occupations.leaves_into[train]
    if overtakes or (crosses and times[end[train]] >= times[occupations.start[arriving]]):
        return behind_closure
    train_clears = expected[end[train]] + clearance_between(occupations, train, arriving)
    return behind_closure if expected[end[closure]] < train_clears else behind_train


@step
def _ends_first(occupations: Occupations, times: Floats, one: int, other: int) -> bool:
    """Of two occupations that end together, the one that started first counts as ending first."""
    start, end = occupations.start, occupations.end
    return bool((times[end[one]], times[start[one]], one) < (times[end[other]], times[start[other]], other))
