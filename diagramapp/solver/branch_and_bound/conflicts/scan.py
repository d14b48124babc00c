"""Finds the conflicts in the QP's solution.

Events that are not disturbed stand at their planned times, which keep every rule among themselves. So only a
window around the disturbed ones is scanned, on each lane and in each pool of tracks.
"""

import numpy as np

from diagramapp.jit.compiled import inlined, step
from diagramapp.network.earliest import is_met
from diagramapp.network.orders import EITHER, NO_LANE, orders_after, shortfall
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.conflicts.crossings import scan_crossings
from diagramapp.solver.branch_and_bound.conflicts.options import offer_orders, offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.pairs import find_pair, orders_held
from diagramapp.solver.branch_and_bound.conflicts.state import (
    EARLIEST_START,
    ENDED,
    LATEST_END,
    PASSAGE,
    STARTED,
    Scan,
)
from diagramapp.solver.branch_and_bound.conflicts.track_conflicts import scan_blocks, scan_pool
from diagramapp.solver.branch_and_bound.qp.state import DISTURBED
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import arrival_of, departure_of


@step
def find_conflicts(search: SearchState) -> int:
    """Fill `scan.conflicts`, and return their number. With none, the times are a valid timetable."""
    scan = search.scan
    traffic, occupations = search.traffic, search.occupations
    state, lanes = scan.state[0], traffic.departure_headway.size
    state.conflicts = state.options = 0
    search.pairs.state[0].scan += 1
    _frame_windows(search)
    for pin in range(traffic.pins.shape[0]):
        first, second = traffic.pins[pin, 0], traffic.pins[pin, 1]
        if search.qp.events[departure_of(first)].disturbed:
            _scan_pair(search, find_pair(search, traffic.train[first], traffic.train[second]))
    for lane in range(lanes):
        if scan.windows[lane].first < scan.windows[lane].stop and traffic.opposite_lane[lane] != NO_LANE:
            scan_crossings(search, lane)
    for lane in range(lanes):
        window = scan.windows[lane]
        if window.first < window.stop:
            margin = max(traffic.departure_headway[lane], traffic.arrival_headway[lane])
            _widen(scan, window, 0, traffic.first_passage[lane], traffic.first_passage[lane + 1], margin)
            _scan_lane(search, lane)
            if traffic.blocks[lane]:
                scan_blocks(search, lane, window)
    _scan_disjunctions(search)
    # Pools that follow the lanes are looked at only when nothing else is left.
    for follows_lanes in (False, True):
        for pool in range(0 if follows_lanes and state.conflicts else occupations.tracks.size):
            window = scan.windows[lanes + pool]
            if window.first < window.stop and window.follows_lanes == follows_lanes:
                shift, margin = traffic.passages.size, occupations.clearance[pool]
                _widen(scan, window, shift, occupations.first[pool], occupations.first[pool + 1], margin)
                scan_pool(search, pool, window)
    return int(state.conflicts)


@step
def _frame_windows(search: SearchState) -> None:
    """Make each window just hold the disturbed events of its lane or pool."""
    qp, scan, traffic = search.qp, search.scan, search.traffic
    for window in scan.windows:
        window.first, window.stop, window.begin, window.end = scan.reach.shape[0], 0, np.inf, -np.inf
    lanes = traffic.departure_headway.size
    for event in qp.lists[DISTURBED, : qp.state[0].disturbed]:
        place = scan.places[event, PASSAGE]
        if place != NONE:
            _include(scan.windows[traffic.lane[traffic.passages[place]]], place, qp.time[event])
        for column in (STARTED, ENDED):
            place = scan.places[event, column]
            if place != NONE:
                window = scan.windows[lanes + search.occupations.pool[place]]
                _include(window, place, qp.time[event])
                # A late departure keeps the track from its planned time on, so trains that left since count.
                window.begin = min(window.begin, qp.events[event].plan)
    qp.state[0].work += 4 * qp.state[0].disturbed


@inlined
def _include(window: Record, place: int, time: float) -> None:
    window.first, window.stop = min(window.first, place), max(window.stop, place + 1)
    window.begin, window.end = min(window.begin, time), max(window.end, time)


@step
def _widen(scan: Scan, window: Record, shift: int, first: int, stop: int, margin: float) -> None:
    """Take in the neighbours whose planned times come within `margin` of the window's times.

    The lane or pool has the places `first` up to `stop`, and place `p` has the row `shift + p` of `reach`.
    """
    while window.first > first and scan.reach[shift + window.first - 1, LATEST_END] + margin > window.begin:
        window.first -= 1
    while window.stop < stop and scan.reach[shift + window.stop, EARLIEST_START] - margin < window.end:
        window.stop += 1


@step
def _scan_lane(search: SearchState, lane: int) -> None:
    """Look into each pair that does not follow in planned order here. No other pair can break a rule."""
    scan, traffic = search.scan, search.traffic
    window, time, latest = scan.windows[lane], search.qp.time, scan.latest
    leaving, arriving = traffic.departure_headway[lane], traffic.arrival_headway[lane]
    occupations = search.occupations
    pool = occupations.pool[occupations.of_call[traffic.passages[window.first] + 1]]
    clearance = occupations.clearance[pool] if occupations.tracks[pool] == 1 else -np.inf
    last_departure = next_free_arrival = -np.inf
    for place in range(window.first, window.stop):
        call = traffic.passages[place]
        departure, arrival = time[departure_of(call)], time[arrival_of(call + 1)]
        for earlier in range(place - 1, window.first - 1, -1):
            if (
                latest[earlier, 0] + leaving <= departure + TOLERANCE
                and latest[earlier, 1] <= arrival + TOLERANCE
            ):
                break
            leader = traffic.passages[earlier]
            if (
                time[departure_of(leader + 1)] + clearance > arrival + TOLERANCE
                or shortfall(traffic, time, leader, call) > TOLERANCE
            ):
                pair = find_pair(search, traffic.train[leader], traffic.train[call])
                if pair.last_scan != search.pairs.state[0].scan:
                    _scan_pair(search, pair)
        last_departure = max(last_departure, departure)
        next_free_arrival = max(
            next_free_arrival, arrival + arriving, time[departure_of(call + 1)] + clearance
        )
        latest[place, 0], latest[place, 1] = last_departure, next_free_arrival


@step
def _scan_pair(search: SearchState, pair: Record) -> None:
    """Follow two trains down the line, to the first lane where no order is both kept and allowed."""
    pair.last_scan = search.pairs.state[0].scan
    search.qp.state[0].work += pair.stop - pair.first
    possible = EITHER
    for row in range(pair.first, pair.stop):
        order = search.pairs.orders[row]
        if order.enforced:
            possible = order.allowed
            continue
        possible = orders_after(possible, order.carried) & order.allowed & orders_held(search.qp.time, order)
        if not possible:
            offer_orders(search, row)
            return


@step
def _scan_disjunctions(search: SearchState) -> None:
    disjunctions, time = search.disjunctions, search.qp.time
    options = disjunctions.options
    for index in search.scan.disjunctions:
        if not is_met(disjunctions, time, index):
            first, stop = disjunctions.first[index], disjunctions.first[index + 1]
            if open_conflict(search, options.after[stop - 1], 2 * index + 1, stop - first, False):
                for each in range(first, stop):
                    offer_separation(search, options.before[each], options.after[each], options.seconds[each])
