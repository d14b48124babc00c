"""Makes the arrays in which conflicts are looked for."""

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.orders import Traffic, pair_rows
from diagramapp.network.pieces import Pieces
from diagramapp.network.tracks.occupations import NOBODY, Occupations
from diagramapp.solver.branch_and_bound.capacity import CONFLICTS, PAIRS, Capacity
from diagramapp.solver.branch_and_bound.conflicts.state import (
    CONFLICT,
    EARLIEST_START,
    ENDED,
    LATEST_END,
    OPTION,
    ORDER,
    PAIR,
    PAIRS_STATE,
    PASSAGE,
    SAVED_ORDER,
    SCAN_STATE,
    STARTED,
    WINDOW,
    Pairs,
    Scan,
)
from diagramapp.solver.branch_and_bound.records import NONE
from diagramapp.timetable.event_numbers import arrival_of, departure_of

OPTIONS_PER_CONFLICT = 4
"""On average; it sizes the array of options."""


def new_pairs(pieces: Pieces, capacity: Capacity) -> Pairs:
    return Pairs(
        state=np.zeros(1, PAIRS_STATE),
        table=np.zeros(1 << capacity[PAIRS].bit_length(), PAIR),
        orders=np.empty(16 * capacity[PAIRS], ORDER),
        saved=np.empty(32 * capacity[PAIRS], SAVED_ORDER),
        rules=pair_rows(pieces.traffic),
    )


def new_scan(pieces: Pieces, part: Flags, capacity: Capacity) -> Scan:
    traffic, occupations = pieces.traffic, pieces.occupations
    passages, users = traffic.passages.size, occupations.pool.size
    most_places = max(
        occupations.tracks.max(initial=0), min(traffic.blocks.max(initial=0), traffic.rank.size)
    )
    most_contenders = int(most_places) + 1
    scan = Scan(
        state=np.zeros(1, SCAN_STATE),
        conflicts=np.empty(capacity[CONFLICTS], CONFLICT),
        options=np.empty(OPTIONS_PER_CONFLICT * capacity[CONFLICTS], OPTION),
        windows=np.empty(traffic.departure_headway.size + occupations.tracks.size, WINDOW),
        places=np.full((pieces.plan.size, 3), NONE, dtype=np.int64),
        reach=np.empty((passages + users, 2)),
        disjunctions=_open_disjunctions(pieces, part),
        latest=np.empty((passages, 2)),
        scratch=np.empty((4, max(passages, users) + most_contenders), dtype=np.int64),
        contenders=np.empty((2, most_contenders), dtype=np.int64),
        clearance=np.empty((most_contenders, most_contenders)),
        headway=np.empty((2, most_contenders, most_contenders)),
        spare_option=np.empty(1, OPTION),
    )
    _fill(scan, traffic, occupations)
    return scan


def _open_disjunctions(pieces: Pieces, part: Flags) -> Ints:
    """Those that name an event of the part which can still move."""
    first, options = pieces.disjunctions
    if not options.after.size:
        return first[:0]
    movable = part & (pieces.latest == np.inf)
    return np.logical_or.reduceat(movable[options.before] | movable[options.after], first[:-1]).nonzero()[0]


@kernel
def _fill(scan: Scan, traffic: Traffic, occupations: Occupations) -> None:
    _fill_lanes(by_reference(scan), by_reference(traffic))
    _fill_pools(by_reference(scan), by_reference(traffic), by_reference(occupations))


@step
def _fill_lanes(scan: Scan, traffic: Traffic) -> None:
    for place in range(traffic.passages.size):
        start, end = departure_of(traffic.passages[place]), arrival_of(traffic.passages[place] + 1)
        scan.places[start, PASSAGE] = scan.places[end, PASSAGE] = place
        scan.reach[place, EARLIEST_START], scan.reach[place, LATEST_END] = (
            traffic.plan[start],
            traffic.plan[end],
        )
    for lane in range(traffic.departure_headway.size):
        _accumulate_reach(scan.reach, traffic.first_passage[lane], traffic.first_passage[lane + 1])


@step
def _fill_pools(scan: Scan, traffic: Traffic, occupations: Occupations) -> None:
    shift, plan = traffic.passages.size, traffic.plan
    for pool in range(occupations.tracks.size):
        runs_down = runs_up = False
        for user in range(occupations.first[pool], occupations.first[pool + 1]):
            start, end = occupations.start[user], occupations.end[user]
            scan.places[start, STARTED] = scan.places[end, ENDED] = user
            scan.reach[shift + user, EARLIEST_START], scan.reach[shift + user, LATEST_END] = (
                plan[start],
                plan[end],
            )
            if occupations.call[user] != NOBODY:
                heading = traffic.heading[traffic.train[occupations.call[user]]]
                runs_down, runs_up = runs_down or heading > 0, runs_up or heading < 0
        _accumulate_reach(scan.reach, shift + occupations.first[pool], shift + occupations.first[pool + 1])
        window = scan.windows[traffic.departure_headway.size + pool]
        window.follows_lanes = occupations.tracks[pool] == 1 and not (runs_down and runs_up) and shift > 0


@step
def _accumulate_reach(reach: Floats, first: int, stop: int) -> None:
    """Turn these rows' planned ends into the latest so far, and their starts into the earliest to come."""
    for row in range(first + 1, stop):
        reach[row, LATEST_END] = max(reach[row, LATEST_END], reach[row - 1, LATEST_END])
    for row in range(stop - 2, first - 1, -1):
        reach[row, EARLIEST_START] = min(reach[row, EARLIEST_START], reach[row + 1, EARLIEST_START])
