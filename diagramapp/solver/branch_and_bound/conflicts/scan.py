"""Finds what the program's solution still breaks, and for each fault the options of which one must be taken.

Events that are asleep stand at their planned times, which keep every rule among themselves. So only a
window round the awake ones is scanned, on each lane and in each pool of tracks.
"""

import numpy as np

from diagramapp.jit.compiled import inlined, step
from diagramapp.network.earliest import is_met
from diagramapp.network.orders import EITHER, orders_after, shortfall
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.conflicts.options import offer_orders, offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.pairs import find_pair, orders_held
from diagramapp.solver.branch_and_bound.conflicts.track_conflicts import scan_pool
from diagramapp.solver.branch_and_bound.records import AWAKE, NONE, Record, Scan, Search


@step
def find_conflicts(search: Search) -> int:
    """Fill `scan.conflicts`, and return their number. With none, the times are a valid timetable."""
    scan = search.scan
    traffic, occupations = search.traffic, search.occupations
    state, lanes = scan.state[0], traffic.departure_headway.size
    state.conflicts = state.options = 0
    search.pairs.state[0].scan += 1
    _frame_windows(search)
    for first, second in zip(traffic.pins[:, 0], traffic.pins[:, 1]):  # noqa: B905 (numba has no `strict`)
        if search.program.events[2 * first + 1].awake:
            pair = find_pair(search, traffic.train[first], traffic.train[second])
            _scan_pair(search, pair)
    for lane in range(lanes):
        if scan.windows[lane].first < scan.windows[lane].stop:
            _scan_lane(search, lane)
    _scan_choices(search)
    # The order on a lane all but settles a station of one track, so those are looked at last.
    for one_track in (False, True):
        for pool in range(0 if one_track and state.conflicts else occupations.tracks.size):
            window = scan.windows[lanes + pool]
            if window.first < window.stop and (occupations.tracks[pool] == 1) == one_track:
                shift, margin = traffic.passages.size, occupations.clearance[pool]
                _widen(scan, window, shift, occupations.first[pool], occupations.first[pool + 1], margin)
                scan_pool(search, pool, window)
    return int(state.conflicts)


@step
def _frame_windows(search: Search) -> None:
    program, scan = search.program, search.scan
    for window in scan.windows:
        window.first, window.stop, window.begin, window.end = scan.latest.size, 0, np.inf, -np.inf
    time, lanes = program.time, search.traffic.departure_headway.size
    for event in program.lists[AWAKE, : program.state[0].awake]:
        place = scan.watchers[event, 0]
        if place != NONE:
            _include(scan.windows[search.traffic.lane[(event - 1) >> 1]], place, time[event])
        place = scan.watchers[event, 1]
        if place != NONE:
            _include(scan.windows[lanes + search.occupations.pool[place]], place, time[event])
    program.state[0].work += 4 * program.state[0].awake


@inlined
def _include(window: Record, place: int, time: float) -> None:
    window.first, window.stop = min(window.first, place), max(window.stop, place + 1)
    window.begin, window.end = min(window.begin, time), max(window.end, time)


@step
def _widen(scan: Scan, window: Record, shift: int, first: int, stop: int, margin: float) -> None:
    """Take in the sleeping neighbours whose planned times come within `margin` of a moved one."""
    while window.first > first and scan.reach[shift + window.first - 1, 0] + margin > window.begin:
        window.first -= 1
    while window.stop < stop and scan.reach[shift + window.stop, 1] - margin < window.end:
        window.stop += 1


@step
def _scan_lane(search: Search, lane: int) -> None:
    """Look into each pair that does not follow in planned order here. No other can break a rule."""
    scan, traffic = search.scan, search.traffic
    window, time, latest = scan.windows[lane], search.program.time, scan.latest
    leaving, arriving = traffic.departure_headway[lane], traffic.arrival_headway[lane]
    _widen(
        scan, window, 0, traffic.first_passage[lane], traffic.first_passage[lane + 1], max(leaving, arriving)
    )
    occupations = search.occupations
    pool = occupations.pool[occupations.of_call[traffic.passages[window.first] + 1]]
    clearance = occupations.clearance[pool] if occupations.tracks[pool] == 1 else -np.inf
    last_left = last_arrived = -np.inf
    for place in range(window.first, window.stop):
        call = traffic.passages[place]
        leaves, arrives = time[2 * call + 1] + TOLERANCE, time[2 * call + 2] + TOLERANCE
        for earlier in range(place - 1, window.first - 1, -1):
            if latest[earlier, 0] + leaving <= leaves and latest[earlier, 1] <= arrives:
                break
            leader = traffic.passages[earlier]
            if (
                time[2 * leader + 3] + clearance > arrives
                or shortfall(traffic, time, leader, call) > TOLERANCE
            ):
                pair = find_pair(search, traffic.train[leader], traffic.train[call])
                if pair.seen != search.pairs.state[0].scan:
                    _scan_pair(search, pair)
        last_left, last_arrived = (
            max(last_left, time[2 * call + 1]),
            max(last_arrived, time[2 * call + 2] + arriving, time[2 * call + 3] + clearance),
        )
        latest[place, 0], latest[place, 1] = last_left, last_arrived


@step
def _scan_pair(search: Search, pair: Record) -> None:
    """Follow two trains down the line, to the first lane where no order is both kept and allowed."""
    pair.seen = search.pairs.state[0].scan
    search.program.state[0].work += pair.stop - pair.first
    possible = EITHER
    for row in range(pair.first, pair.stop):
        order = search.pairs.orders[row]
        if order.enforced:
            possible = order.allowed
            continue
        possible = (
            orders_after(possible, order.carried) & order.allowed & orders_held(search.program.time, order)
        )
        if not possible:
            offer_orders(search, row)
            return


@step
def _scan_choices(search: Search) -> None:
    choices = search.choices
    options = choices.options
    for choice in search.scan.choices:
        if not is_met(choices, search.program.time, choice):
            first, stop = choices.first[choice], choices.first[choice + 1]
            if open_conflict(
                search, search.program.time[options.after[stop - 1]], 2 * choice + 1, stop - first
            ):
                for each in range(first, stop):
                    offer_separation(search, options.before[each], options.after[each], options.seconds[each])
