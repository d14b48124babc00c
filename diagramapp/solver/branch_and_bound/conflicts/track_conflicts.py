"""Finds a train for which a station has no free track, or a section no free block, and the ways to make room.

In both cases there is one more contender than there are places, so two of them must use one place in turn.
"""

import numpy as np

from diagramapp.jit.arrays import Ints
from diagramapp.jit.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.handing_out import free_track
from diagramapp.network.tracks.occupations import NOBODY, blocker, clearance_between, sort_by_start
from diagramapp.solver.branch_and_bound.conflicts.options import offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.pairs import row_of
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure

_START, _END = 0, 1  # The first index of `Scan.contenders` and of `Scan.headway`.
_UNKNOWN = -1.0  # In `Scan.headway`: the one is not known to lead the other.


@step
def scan_pool(search: SearchState, pool: int, window: Record) -> None:
    """Open a conflict for each arrival in the window that finds no free track.

    The pool is usually empty between trains. Only a busy period with more trains than tracks needs a look.
    """
    occupations, time, queue = search.occupations, search.qp.time, search.scan.scratch[0]
    tracks, clearance = occupations.tracks[pool], occupations.clearance[pool]
    sort_by_start(occupations, time, queue, window.first, window.stop)
    search.qp.state[0].work += window.stop - window.first
    first, empty_from = window.first, -np.inf
    for place in range(window.first, window.stop + 1):
        if place == window.stop or time[occupations.start[queue[place]]] >= empty_from - TOLERANCE:
            if place - first > tracks:
                _scan_busy_period(search, tracks, first, place)
            first = place
        if place < window.stop:
            empty_from = max(empty_from, time[occupations.end[queue[place]]] + clearance)


@step
def _scan_busy_period(search: SearchState, tracks: int, first: int, stop: int) -> None:
    """Hand out the tracks to the places `first` up to `stop` of the queue that `scan_pool` has sorted."""
    scan, occupations, time = search.scan, search.occupations, search.qp.time
    queue, previous, holders, rivals = scan.scratch[0], scan.scratch[1], scan.scratch[2], scan.scratch[3]
    for track in range(tracks):
        holders[track] = NOBODY
    for place in range(first, stop):
        arriving, following = queue[place], queue[place + 1] if place + 1 < stop else NOBODY
        track = free_track(occupations, time, previous, holders, arriving, following)
        if track != NOBODY:
            previous[arriving], holders[track] = holders[track], arriving
            continue
        for each in range(tracks):
            rivals[each] = blocker(occupations, time, previous, holders[each], arriving)
        rivals[tracks] = arriving
        for a in range(tracks + 1):
            scan.contenders[_START, a] = occupations.start[rivals[a]]
            scan.contenders[_END, a] = occupations.end[rivals[a]]
            for b in range(tracks + 1):
                scan.clearance[a, b] = clearance_between(occupations, rivals[a], rivals[b])
        _open_contest(search, tracks + 1)


@step
def scan_blocks(search: SearchState, lane: int, window: Record) -> None:
    """Open a conflict for each train that enters the lane while all its blocks are taken.

    Only the trains just ahead are counted. If an earlier one is still on the lane and they are not, it has
    been passed between stations, and that is a conflict already.
    """
    scan, time, blocks = search.scan, search.qp.time, search.traffic.blocks[lane]
    queue = scan.scratch[0]
    _sort_by_departure(search, queue, window)
    for place in range(window.first + blocks, window.stop):
        enters, leaves = time[departure_of(queue[place])], time[arrival_of(queue[place] + 1)]
        ahead = 0
        while ahead < blocks:
            call = queue[place - 1 - ahead]
            if min(time[arrival_of(call + 1)] - enters, leaves - time[departure_of(call)]) <= TOLERANCE:
                break
            ahead += 1
        if ahead == blocks:
            for a in range(blocks + 1):
                call = queue[place - blocks + a]
                scan.contenders[_START, a], scan.contenders[_END, a] = (
                    departure_of(call),
                    arrival_of(call + 1),
                )
                for b in range(blocks + 1):
                    scan.clearance[a, b] = 0.0
            _open_contest(search, blocks + 1)


@step
def _sort_by_departure(search: SearchState, queue: Ints, window: Record) -> None:
    """Write the window's passages into the same places of `queue`, as calls. Ties go by arrival."""
    time = search.qp.time
    for each in range(window.first, window.stop):
        call, place = search.traffic.passages[each], each
        while place > window.first:
            ahead = queue[place - 1]
            later_by = time[departure_of(ahead)] - time[departure_of(call)]
            if later_by < -TOLERANCE or (
                later_by <= TOLERANCE and time[arrival_of(ahead + 1)] <= time[arrival_of(call + 1)]
            ):
                break
            queue[place] = ahead
            place -= 1
        queue[place] = call


@step
def _open_contest(search: SearchState, size: int) -> None:
    """Open a conflict among the first `size` of `Scan.contenders`, of which the last is the last to come.

    Where their orders are decided, one option is left: the last to come waits for the first to leave.
    """
    scan = search.scan
    contenders, headway = scan.contenders, scan.headway
    search.qp.state[0].work += 8 * size * size
    for a in range(size):
        headway[_START, a, a] = headway[_END, a, a] = 0.0
        for b in range(a):
            _note_headway(search, _START, a, b)
            _note_headway(search, _END, a, b)
            for first, second in ((a, b), (b, a)):
                if headway[_START, first, second] > 0 and _ends_sooner(search, first, second):
                    headway[_END, first, second] = TOLERANCE

    waiting = contenders[_START, size - 1]
    if open_conflict(search, waiting, 2 * waiting + 1, size * size, size == 2):
        for a in range(size):
            for b in range(size):
                if _is_needed(search, size, a, b):
                    offer_separation(search, contenders[_END, a], contenders[_START, b], scan.clearance[a, b])


@step
def _note_headway(search: SearchState, side: int, a: int, b: int) -> None:
    """Write the headway by which one of the two is known to start, or to end, ahead of the other."""
    headway, event = search.scan.headway, search.scan.contenders[side, a]
    headway[side, a, b] = headway[side, b, a] = _UNKNOWN
    call = _passage_of(search, event)
    row = row_of(search, call, _passage_of(search, search.scan.contenders[side, b]))
    if row != NONE and search.pairs.orders[row].allowed != EITHER:
        order = search.pairs.orders[row]
        fast_leads = order.allowed == FAST_FIRST
        leaving = order.fast_leaving if fast_leads else order.slow_leaving
        arriving = order.fast_arriving if fast_leads else order.slow_arriving
        first, second = (a, b) if fast_leads == (order.fast_call == call) else (b, a)
        headway[side, first, second] = leaving if is_departure(event) else arriving


@step
def _passage_of(search: SearchState, event: int) -> int:
    """The call from which a train takes the lane that this event begins or ends; NONE for a closure."""
    call = call_of(event)
    if call >= search.traffic.train.size:
        return NONE
    return call if is_departure(event) else call - 1


@step
def _ends_sooner(search: SearchState, first: int, second: int) -> bool:
    """Whether two trains both end here, and the first to arrive has no reason to stay the longer."""
    contenders, traffic = search.scan.contenders, search.traffic
    for each in (first, second):
        call = call_of(contenders[_START, each])
        if contenders[_END, each] != departure_of(call) or call != traffic.last_call[traffic.train[call]]:
            return False
    one, other = search.qp.events[contenders[_END, first]], search.qp.events[contenders[_END, second]]
    return bool(one.lower_bound <= other.lower_bound and one.min_gap <= other.min_gap)


@step
def _is_possible(search: SearchState, a: int, b: int) -> bool:
    """Whether the decided orders let b take the place after a, and the times do not yet leave room for it."""
    scan, time = search.scan, search.qp.time
    clearance = scan.clearance[a, b]
    for side in (_START, _END):
        if scan.headway[side, b, a] != _UNKNOWN and scan.headway[side, b, a] + clearance > 0:
            return False
    overlap = time[scan.contenders[_END, a]] + clearance - time[scan.contenders[_START, b]]
    return bool(a != b and overlap > TOLERANCE)


@step
def _is_needed(search: SearchState, size: int, a: int, b: int) -> bool:
    """Whether "b takes the place after a" is possible, and implies no other option, which would cover it."""
    if not _is_possible(search, a, b):
        return False
    clearance, headway = search.scan.clearance, search.scan.headway
    for sooner in range(size):
        for later in range(size):
            left, came = headway[_END, sooner, a], headway[_START, b, later]
            # With no headway between them, two options could each cover the other, so both are kept.
            if left == _UNKNOWN or came == _UNKNOWN or left + came == 0:
                continue
            if clearance[sooner, later] < clearance[a, b] + left + came and _is_possible(
                search, sooner, later
            ):
                return False
    return True
