"""Of equally good timetables, the one in which no train lingers for nothing.

An engine gives the earliest times for the orders and tracks that it chose. But the cost does not change if an
empty train waits for one track while another is free, so the engine may have chosen that.
"""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import TOLERANCE
from diagramapp.timetable.event_numbers import call_of

_HEAD_START = 0.01  # Seconds that put an event ahead of another at the same time.


def left_shifted(pieces: Pieces, times: Floats) -> Floats:
    """Valid times in which the events that cost nothing are earlier; `times` itself if none can be."""
    has_cost = np.zeros(times.size, dtype=np.bool_)
    has_cost[pieces.terms.before] = has_cost[pieces.terms.after] = True
    while True:  # Earlier times change who takes which track, which may free another train.
        events = np.flatnonzero(~has_cost & (times > pieces.earliest + TOLERANCE))
        if not events.size:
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
    in_order = np.lexsort((times[occupations.start], occupations.pool))
    arrivals = occupations.start[in_order]
    ties = np.flatnonzero(
        (np.diff(times[arrivals]) < _HEAD_START) & (np.diff(occupations.pool[in_order]) == 0)
    )
    if not ties.size:
        return times
    for arrival in np.union1d(arrivals[ties], arrivals[ties + 1]):
        run = np.intersect1d(events, (arrival - 1, arrival))  # the departure before it, and the arrival
        if run.size:
            guide = times.copy()
            guide[run] -= _HEAD_START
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
