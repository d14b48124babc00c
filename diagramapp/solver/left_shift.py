"""Of equally good timetables, the one in which no train lingers for nothing.

An engine gives the earliest times for the orders and tracks that it chose. But the cost does not change if an
empty train waits for one track while another is free, so the engine may have chosen that.
"""

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.orders import NO_LANE, Traffic, headways
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.separations import Separations
from diagramapp.network.single_track import crossing_margin
from diagramapp.network.succession import in_time_order
from diagramapp.network.tracks.occupations import NOBODY, Occupations, overlap
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure

_TIE = 0.01  # Seconds. Of two events that are closer than this, either may count as the first.


def left_shifted(pieces: Pieces, times: Floats) -> Floats:
    """Valid times in which the events that cost nothing are earlier; `times` itself if none can be."""
    has_cost = np.zeros(times.size, dtype=np.bool_)
    has_cost[pieces.terms.before] = has_cost[pieces.terms.after] = True
    while True:  # Earlier times change who takes which track, which may free another train.
        is_late = ~has_cost & (times > pieces.earliest + TOLERANCE)
        events = np.flatnonzero(is_late)
        if _are_all_held(pieces.separations, pieces.traffic, pieces.occupations, times, is_late):
            return times
        earlier = _shifted_where_valid(pieces, times, events)
        if earlier is times:
            earlier = _shifted_past_a_tie(pieces, times, events)
        if earlier is times:
            return times
        times = earlier


def _shifted_where_valid(pieces: Pieces, times: Floats, events: Ints) -> Floats:
    """Shift all the events at once. If that breaks a rule, try each half of their trains by itself.

    So one train that would run into a speed restriction does not keep the others waiting.
    """
    earlier = _shifted(pieces, times, events, guide=times)
    if earlier is not None:
        return earlier
    train_of = pieces.traffic.train[call_of(events)]
    trains = np.unique(train_of)
    for half in np.array_split(trains, 2) if trains.size > 1 else ():
        times = _shifted_where_valid(pieces, times, events[np.isin(train_of, half)])
    return times


def _shifted_past_a_tie(pieces: Pieces, times: Floats, events: Ints) -> Floats:
    """Two trains that arrive at the same moment are in either order, so let each of them try to go first."""
    occupations = pieces.occupations
    in_order = in_time_order(occupations.pool, times[occupations.start], times[occupations.end])
    arrivals = occupations.start[in_order]
    ties = np.flatnonzero((np.diff(times[arrivals]) < _TIE) & (np.diff(occupations.pool[in_order]) == 0))
    if not ties.size:
        return times
    for arrival in np.union1d(arrivals[ties], arrivals[ties + 1]):
        run = np.intersect1d(events, (arrival - 1, arrival))  # the departure before it, and the arrival
        if run.size:
            guide = times.copy()
            guide[run] -= _TIE
            earlier = _shifted(pieces, times, events, guide)
            if earlier is not None and earlier is not times:
                return earlier
    return times


def _shifted(pieces: Pieces, times: Floats, events: Ints, guide: Floats) -> Floats | None:
    """The times with these events as early as the order of `guide` allows.

    Returns `times` itself if nothing moves, and None if the earlier times break a rule.
    """
    holds = times.copy()
    holds[events] = 0
    try:
        earlier = np.minimum(run_in_order(pieces, guide, holds), times)
    except Deadlock:
        return None
    if (times - earlier).max() <= TOLERANCE:
        return times
    return earlier if keeps_rules(pieces, earlier) else None


@kernel
def _are_all_held(
    separations: Separations, traffic: Traffic, occupations: Occupations, times: Floats, in_doubt: Flags
) -> bool:
    """A quick test: True if each event in doubt plainly waits for a rule. It overwrites `in_doubt`."""
    for each in range(separations.after.size):
        after = separations.after[each]
        if (
            in_doubt[after]
            and times[after] - times[separations.before[each]] <= separations.seconds[each] + TOLERANCE
        ):
            in_doubt[after] = False
    for event in range(in_doubt.size):
        if in_doubt[event] and not (
            _waits_on_lane(by_reference(traffic), times, event)
            or _waits_for_track(by_reference(occupations), times, event)
        ):
            return False
    return True


@step
def _waits_on_lane(traffic: Traffic, times: Floats, event: int) -> bool:
    """Whether it waits for the headway behind another train, for a free block, or for an opposing train."""
    leaves = is_departure(event)
    call = call_of(event) if leaves else call_of(event) - 1
    lane, time = traffic.lane[call], times[event]
    if lane == NO_LANE:
        return False
    blocks_taken = 0
    for place in range(traffic.first_passage[lane], traffic.first_passage[lane + 1]):
        leader = traffic.passages[place]
        left, arrived = times[departure_of(leader)], times[arrival_of(leader + 1)]
        ahead = left if leaves else arrived
        if ahead < time - _TIE:
            leaving, arriving = headways(traffic, leader, call)
            if ahead + (leaving if leaves else arriving) >= time - TOLERANCE:
                return True
            blocks_taken += arrived >= time - TOLERANCE
    opposite = traffic.opposite_lane[lane]
    if leaves and opposite != NO_LANE:
        for place in range(traffic.first_passage[opposite], traffic.first_passage[opposite + 1]):
            other = traffic.passages[place]
            clear = times[arrival_of(other + 1)] + crossing_margin(traffic, other, call)
            if times[departure_of(other)] < time - _TIE and clear >= time - TOLERANCE:
                return True
    return bool(0 < traffic.blocks[lane] <= blocks_taken)


@step
def _waits_for_track(occupations: Occupations, times: Floats, event: int) -> bool:
    arriving = occupations.of_call[call_of(event)]
    if is_departure(event) or arriving == NOBODY:
        return False
    pool, taken = occupations.pool[arriving], 0
    for other in range(occupations.first[pool], occupations.first[pool + 1]):
        if (
            times[occupations.start[other]] < times[event] - _TIE
            and overlap(occupations, times, other, arriving) >= -TOLERANCE
        ):
            # Two that have a concession may be on one track, and then they count once.
            partner = occupations.conceded_after[other]
            taken += partner == NOBODY or overlap(occupations, times, partner, arriving) < -TOLERANCE
    return bool(taken >= occupations.tracks[pool])
