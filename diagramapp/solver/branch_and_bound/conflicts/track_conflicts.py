"""Finds an arrival that has no free track, and the ways to make room for it."""

from diagramapp.jit.arrays import Ints
from diagramapp.jit.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.occupations import (
    NOBODY,
    Occupations,
    blocker,
    clearance_between,
    free_track,
    overlap,
    sort_by_start,
)
from diagramapp.solver.branch_and_bound.conflicts.options import offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.pairs import row_of
from diagramapp.solver.branch_and_bound.records import NONE, Record, Search

_ARRIVING, _LEAVING = 0, 1
_UNKNOWN = -1.0


@step
def scan_pool(search: Search, pool: int, window: Record) -> None:
    """Hand out the pool's tracks through the window, and open a conflict for each arrival that finds none."""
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
        else:
            previous[arriving], holders[track] = holders[track], arriving


@step
def _make_room(search: Search, crowd: Ints) -> None:
    """The crowd is one more than the tracks, so two of it must share a track, one after the other.

    Where their orders are decided, that leaves one option: the last to arrive waits for the first to leave.
    """
    occupations, lead, size = search.occupations, search.scan.lead, crowd.size
    search.program.state[0].work += 8 * size * size
    for a in range(size):
        lead[_ARRIVING, a, a] = lead[_LEAVING, a, a] = 0.0
        for b in range(a):
            _note_lead(search, crowd, _ARRIVING, a, b)
            _note_lead(search, crowd, _LEAVING, a, b)
            for first, second in ((a, b), (b, a)):
                if lead[_ARRIVING, first, second] > 0 and _ends_sooner(search, crowd[first], crowd[second]):
                    lead[_LEAVING, first, second] = TOLERANCE

    arrival = occupations.start[crowd[size - 1]]
    if open_conflict(search, search.program.time[arrival], 2 * arrival + 1, size * size):
        for a in range(size):
            for b in range(size):
                if _is_needed(search, crowd, a, b):
                    seconds = clearance_between(occupations, crowd[a], crowd[b])
                    offer_separation(search, occupations.end[crowd[a]], occupations.start[crowd[b]], seconds)


@step
def _note_lead(search: Search, crowd: Ints, side: int, a: int, b: int) -> None:
    """Write the headway by which one of the two is known to arrive or to leave ahead of the other."""
    lead = search.scan.lead[side]
    lead[a, b] = lead[b, a] = _UNKNOWN
    one, other = _call(search.occupations, crowd[a], side), _call(search.occupations, crowd[b], side)
    row = row_of(search, one, other)
    if row != NONE and search.pairs.orders[row].allowed != EITHER:
        order = search.pairs.orders[row]
        fast_leads = order.allowed == FAST_FIRST
        leaving, arriving = (
            (order.fast_leaving, order.fast_arriving)
            if fast_leads
            else (order.slow_leaving, order.slow_arriving)
        )
        first, second = (a, b) if fast_leads == (order.fast_call == one) else (b, a)
        lead[first, second] = leaving if side == _LEAVING else arriving


@step
def _ends_sooner(search: Search, first: int, second: int) -> bool:
    """Whether two trains both end here, and the first to arrive has no reason to stay the longer."""
    occupations, events = search.occupations, search.program.events
    for each in (first, second):
        if (
            occupations.end[each] != occupations.start[each] + 1
            or search.traffic.lane[occupations.call[each]] >= 0
        ):
            return False
    one, other = events[occupations.end[first]], events[occupations.end[second]]
    return bool(one.floor <= other.floor and one.lead <= other.lead)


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
            left, came = search.scan.lead[_LEAVING, sooner, a], search.scan.lead[_ARRIVING, b, later]
            # With no headway between them two options could each stand for the other, so both are kept.
            if left == _UNKNOWN or came == _UNKNOWN or left + came == 0:
                continue
            implied = (
                clearance_between(search.occupations, crowd[sooner], crowd[later]) < clearance + left + came
            )
            if implied and _is_possible(search, crowd, sooner, later):
                return False
    return True
