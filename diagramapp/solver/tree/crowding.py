"""Finds an arrival that has no free track, and the ways to make room for it."""

from diagramapp.arrays import Ints
from diagramapp.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST, headways
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks import (
    NOBODY,
    Occupations,
    blocker,
    clearance_between,
    free_track,
    overlap,
    sort_by_start,
)
from diagramapp.solver.tree.options import offer_orders, offer_separation, open_conflict
from diagramapp.solver.tree.pairs import row_of
from diagramapp.solver.tree.records import NONE, Record, Search

_UNKNOWN = -1.0


@step
def scan_pool(
    search: Search,
    pool: int,
    window: Record,
) -> None:
    """Hand out the pool's tracks through the window, up to the first arrival that finds none."""
    scan, occupations = search.scan, search.occupations
    queue, previous, holders, crowd = scan.scratch[0], scan.scratch[1], scan.scratch[2], scan.scratch[3]
    time, tracks = search.program.time, occupations.tracks[pool]
    sort_by_start(occupations, time, queue, window.first, window.stop)
    holders[:tracks] = NOBODY
    for place in range(window.first, window.stop):
        arriving, following = queue[place], queue[place + 1] if place + 1 < window.stop else NOBODY
        track = free_track(occupations, time, previous, holders, arriving, following)
        if track == NOBODY:
            for each in range(tracks):
                crowd[each] = blocker(occupations, time, previous, holders[each], arriving)
            crowd[tracks] = arriving
            _make_room(search, crowd[: tracks + 1])
            return
        previous[arriving], holders[track] = holders[track], arriving


@step
def _make_room(search: Search, crowd: Ints) -> None:
    """The crowd is one more than the tracks, so two of it must share a track, one after the other.

    Their orders of arriving and leaving are settled first. That mostly leaves one option: the last to
    arrive waits for the first to leave.
    """
    scan, occupations = search.scan, search.occupations
    size = crowd.size
    for leaving in range(2):
        for a in range(size):
            scan.lead[leaving, a, a] = 0.0
            for b in range(a):
                scan.lead[leaving, a, b] = scan.lead[leaving, b, a] = _UNKNOWN
                one, other = _call(occupations, crowd[a], leaving), _call(occupations, crowd[b], leaving)
                row = row_of(search, one, other)
                if row == NONE:
                    continue
                order = search.pairs.orders[row]
                if order.allowed == EITHER:
                    offer_orders(search, row)
                    return
                if (order.allowed == FAST_FIRST) == (order.fast_call == one):
                    scan.lead[leaving, a, b] = headways(search.traffic, one, other)[1 - leaving]
                else:
                    scan.lead[leaving, b, a] = headways(search.traffic, other, one)[1 - leaving]

    if open_conflict(search, search.program.time[occupations.start[crowd[size - 1]]], size * size):
        for a in range(size):
            for b in range(size):
                if _is_needed(search, crowd, a, b):
                    seconds = clearance_between(occupations, crowd[a], crowd[b])
                    offer_separation(search, occupations.end[crowd[a]], occupations.start[crowd[b]], seconds)


@step
def _call(occupations: Occupations, occupation: int, leaving: int) -> int:
    """The call by which the occupation's train leaves, or else the one before, from which it comes."""
    call: int = occupations.call[occupation]
    return call if leaving or call == NOBODY else call - 1


@step
def _is_possible(search: Search, crowd: Ints, a: int, b: int) -> bool:
    """Whether b could take the track of a, and does not already leave room for that."""
    clearance = clearance_between(search.occupations, crowd[a], crowd[b])
    for leaving in range(2):
        if search.scan.lead[leaving, b, a] != _UNKNOWN and search.scan.lead[leaving, b, a] + clearance > 0:
            return False
    return a != b and overlap(search.occupations, search.program.time, crowd[a], crowd[b]) > TOLERANCE


@step
def _is_needed(search: Search, crowd: Ints, a: int, b: int) -> bool:
    """Whether "b takes the track of a" is possible, and implies no other option that would stand for it."""
    if not _is_possible(search, crowd, a, b):
        return False
    clearance = clearance_between(search.occupations, crowd[a], crowd[b])
    for sooner in range(crowd.size):
        for later in range(crowd.size):
            left, came = search.scan.lead[1, sooner, a], search.scan.lead[0, b, later]
            # With no headway between them two options could each stand for the other, so both are kept.
            if left == _UNKNOWN or came == _UNKNOWN or left + came == 0:
                continue
            implied = (
                clearance_between(search.occupations, crowd[sooner], crowd[later]) < clearance + left + came
            )
            if implied and _is_possible(search, crowd, sooner, later):
                return False
    return True
