"""Finds an arrival that has no free track, and the ways to make room for it."""

from diagramapp.jit.arrays import Ints
from diagramapp.jit.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.handing_out import free_track
from diagramapp.network.tracks.occupations import (
    NOBODY,
    Occupations,
    blocker,
    clearance_between,
    overlap,
    sort_by_start,
)
from diagramapp.solver.branch_and_bound.conflicts.options import offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.pairs import row_of
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState

_ARRIVING, _LEAVING = 0, 1  # The two sides of a station, and the first index of `Scan.headway`.
_UNKNOWN = -1.0  # In `Scan.headway`: the one is not known to lead the other.


@step
def scan_pool(search: SearchState, pool: int, window: Record) -> None:
    """Hand out the pool's tracks through the window, and open a conflict for each arrival that finds none."""
    scan, occupations = search.scan, search.occupations
    queue, previous, holders, contenders = scan.scratch[0], scan.scratch[1], scan.scratch[2], scan.scratch[3]
    time, tracks = search.qp.time, occupations.tracks[pool]
    sort_by_start(occupations, time, queue, window.first, window.stop)
    holders[:tracks] = NOBODY
    for place in range(window.first, window.stop):
        arriving, following = queue[place], queue[place + 1] if place + 1 < window.stop else NOBODY
        track = free_track(occupations, time, previous, holders, arriving, following)
        if track == NOBODY:
            for each in range(tracks):
                contenders[each] = blocker(occupations, time, previous, holders[each], arriving)
            contenders[tracks] = arriving
            _open_track_conflict(search, contenders[: tracks + 1])
        else:
            previous[arriving], holders[track] = holders[track], arriving


@step
def _open_track_conflict(search: SearchState, contenders: Ints) -> None:
    """There is one more contender than there are tracks, so two of them must use one track in turn.

    Where their orders are decided, that leaves one option: the last to arrive waits for the first to leave.
    """
    occupations, headway, size = search.occupations, search.scan.headway, contenders.size
    search.qp.state[0].work += 8 * size * size
    for a in range(size):
        headway[_ARRIVING, a, a] = headway[_LEAVING, a, a] = 0.0
        for b in range(a):
            _note_headway(search, contenders, _ARRIVING, a, b)
            _note_headway(search, contenders, _LEAVING, a, b)
            for first, second in ((a, b), (b, a)):
                if headway[_ARRIVING, first, second] > 0 and _ends_sooner(
                    search, contenders[first], contenders[second]
                ):
                    headway[_LEAVING, first, second] = TOLERANCE

    arrival = occupations.start[contenders[size - 1]]
    if open_conflict(search, search.qp.time[arrival], 2 * arrival + 1, size * size):
        for a in range(size):
            for b in range(size):
                if _is_needed(search, contenders, a, b):
                    earlier, later = contenders[a], contenders[b]
                    seconds = clearance_between(occupations, earlier, later)
                    offer_separation(search, occupations.end[earlier], occupations.start[later], seconds)


@step
def _note_headway(search: SearchState, contenders: Ints, side: int, a: int, b: int) -> None:
    """Write the headway by which one of the two is known to arrive or to leave ahead of the other."""
    headway = search.scan.headway[side]
    headway[a, b] = headway[b, a] = _UNKNOWN
    one = _call_onto_lane(search.occupations, contenders[a], side)
    row = row_of(search, one, _call_onto_lane(search.occupations, contenders[b], side))
    if row != NONE and search.pairs.orders[row].allowed != EITHER:
        order = search.pairs.orders[row]
        fast_leads = order.allowed == FAST_FIRST
        leaving = order.fast_leaving if fast_leads else order.slow_leaving
        arriving = order.fast_arriving if fast_leads else order.slow_arriving
        first, second = (a, b) if fast_leads == (order.fast_call == one) else (b, a)
        headway[first, second] = leaving if side == _LEAVING else arriving


@step
def _ends_sooner(search: SearchState, first: int, second: int) -> bool:
    """Whether two trains both end here, and the first to arrive has no reason to stay the longer."""
    occupations, events = search.occupations, search.qp.events
    for each in (first, second):
        if (
            occupations.end[each] != occupations.start[each] + 1
            or search.traffic.lane[occupations.call[each]] >= 0
        ):
            return False
    one, other = events[occupations.end[first]], events[occupations.end[second]]
    return bool(one.lower_bound <= other.lower_bound and one.min_gap <= other.min_gap)


@step
def _call_onto_lane(occupations: Occupations, occupation: int, side: int) -> int:
    """The call from which the occupation's train takes the lane on that side of the station."""
    call: int = occupations.call[occupation]
    return call if side == _LEAVING or call == NOBODY else call - 1


@step
def _is_possible(search: SearchState, contenders: Ints, a: int, b: int) -> bool:
    """Whether the decided orders let b take the track after a, and the times do not yet leave room for it."""
    clearance = clearance_between(search.occupations, contenders[a], contenders[b])
    for side in (_ARRIVING, _LEAVING):
        if search.scan.headway[side, b, a] != _UNKNOWN and search.scan.headway[side, b, a] + clearance > 0:
            return False
    return a != b and overlap(search.occupations, search.qp.time, contenders[a], contenders[b]) > TOLERANCE


@step
def _is_needed(search: SearchState, contenders: Ints, a: int, b: int) -> bool:
    """Whether "b takes the track after a" is possible, and implies no other option, which would cover it."""
    if not _is_possible(search, contenders, a, b):
        return False
    occupations, headway = search.occupations, search.scan.headway
    clearance = clearance_between(occupations, contenders[a], contenders[b])
    for sooner in range(contenders.size):
        for later in range(contenders.size):
            left, came = headway[_LEAVING, sooner, a], headway[_ARRIVING, b, later]
            # With no headway between them, two options could each cover the other, so both are kept.
            if left == _UNKNOWN or came == _UNKNOWN or left + came == 0:
                continue
            other_clearance = clearance_between(occupations, contenders[sooner], contenders[later])
            if other_clearance < clearance + left + came and _is_possible(search, contenders, sooner, later):
                return False
    return True
