"""Runs every train as early as it can go in a given order.

The order is given as a guide, which is any timetable that has it. In the planned order, the result is the
do-nothing timetable.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats, Ints
from diagramapp.language import join_names, tr
from diagramapp.network.constraints import Constraints
from diagramapp.network.earliest import Deadlock, Precedences, earliest_times
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import FIRST_DECISION, Rule
from diagramapp.network.separations import Separations, joined
from diagramapp.network.succession import (
    in_time_order,
    lane_separations,
    section_separations,
    track_separations,
)
from diagramapp.network.tracks.handing_out import track_predecessors
from diagramapp.network.tracks.occupations import NOBODY, Occupations
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.recent import Recent


def order_separations(pieces: Pieces, guide: Floats) -> Separations:
    """The separations that keep trains in the order of the times `guide`."""
    occupations = pieces.occupations
    previous = track_predecessors(occupations, arrival_queue(occupations, guide), guide, guide)
    return joined(
        lane_separations(pieces.traffic, guide),
        section_separations(pieces.traffic, guide),
        track_separations(occupations, previous),
    )


def run_in_order(pieces: Pieces, guide: Floats, holds: Floats | None = None) -> Floats:
    """The earliest times in the order of `guide`, with no event before its entry in `holds`.

    Raises Deadlock if that order cannot be run. The times may break other rules, so check them.
    """
    lower = pieces.earliest if holds is None else np.maximum(pieces.earliest, holds)
    without_deadlines = pieces.separations.where(pieces.separations.after != pieces.origin)
    separations = joined(without_deadlines, order_separations(pieces, guide))
    return earliest_times(lower, separations, pieces.disjunctions)


class _RunningOrder(NamedTuple):
    """The order of the timetable that is being run, before any track is closed."""

    on_lanes: Separations  # all the separations but the clearances
    queue: Ints  # the trains' occupations, pool by pool in order of arrival
    precedences: Precedences  # of all the separations


_recent: Recent[_RunningOrder] = Recent(3)


def no_action_times(constraints: Constraints) -> tuple[Floats, Separations]:
    """The do-nothing timetable, and the separations that it keeps. Raises InputError if there is none.

    It has the order of the timetable that is being run, is nowhere earlier than that, and ignores the
    dispatcher's decisions.
    """
    occupations, events = constraints.occupations, constraints.events
    on_lanes, queue, precedences = _recent.get((events, occupations), lambda: _running_order(constraints))
    lower = np.maximum(constraints.delayed, events.running)
    try:
        times, kept = precedences.earliest_times(lower, constraints.disjunctions), precedences.separations
    except Deadlock as deadlock:
        raise InputError(_explain(constraints, deadlock.cycle)) from None

    def run(expected: Floats) -> tuple[Floats, Separations]:
        previous = track_predecessors(occupations, queue, events.running, expected)
        kept = joined(on_lanes, track_separations(occupations, previous))
        return earliest_times(lower, kept, constraints.disjunctions), kept

    # A closure queues for its track like a train. Its place is known only once the trains are timed.
    closures = (occupations.call == NOBODY).nonzero()[0]
    for closure in sorted(closures, key=lambda each: events.plan[occupations.start[each]]):
        queue = _with_closure(constraints, queue, closure, times)
        try:
            times, kept = run(times)
        except Deadlock:
            # The order needs the closed track. If closures seem to end at once, every train keeps the track
            # that it would have had without them, and waits there until it reopens. That cannot deadlock.
            times[occupations.end[closures]] = -np.inf
            times, kept = run(times)
    return times, kept


def _running_order(constraints: Constraints) -> _RunningOrder:
    occupations, standing, guide = (
        constraints.occupations,
        constraints.separations,
        constraints.events.running,
    )
    on_lanes = joined(
        standing.where(standing.rule < FIRST_DECISION),
        lane_separations(constraints.traffic, guide),
        section_separations(constraints.traffic, guide),
    )
    is_plan = guide is constraints.plan
    queue = np.arange(occupations.call.size) if is_plan else arrival_queue(occupations, guide)
    queue = queue[occupations.call[queue] != NOBODY]
    on_tracks = track_separations(occupations, track_predecessors(occupations, queue, guide, guide))
    return _RunningOrder(on_lanes, queue, Precedences(joined(on_lanes, on_tracks), guide.size))


def _with_closure(constraints: Constraints, queue: Ints, closure: int, times: Floats) -> Ints:
    """The queue with the closure behind the earlier closures, and the trains that come before it starts."""
    occupations, events = constraints.occupations, constraints.events
    arrivals, pools, pool = occupations.start[queue], occupations.pool[queue], occupations.pool[closure]
    came_first = (times[arrivals] < events.plan[occupations.start[closure]]) | events.observed[arrivals]
    came_first |= occupations.call[queue] == NOBODY
    ahead = ((pools < pool) | ((pools == pool) & came_first)).nonzero()[0]
    return np.insert(queue, ahead[-1] + 1 if ahead.size else 0, closure)


def arrival_queue(occupations: Occupations, guide: Floats) -> Ints:
    """All occupations, pool by pool, in order of arrival."""
    return in_time_order(occupations.pool, guide[occupations.start], guide[occupations.end])


def _explain(constraints: Constraints, cycle: Separations) -> str:
    calls, plan = constraints.events.calls, constraints.events.plan
    in_cycle = sorted(
        (event for event in cycle.after if event < constraints.events.origin), key=plan.__getitem__
    )
    trains = join_names(dict.fromkeys(calls.train_id(call_of(event)) for event in in_cycle))
    waiting = [event for event in cycle.after[cycle.rule == Rule.TRACK] if event in in_cycle] or in_cycle
    place = {
        "trains": trains,
        "station": calls.station_name(call_of(waiting[0])),
        "time": format_clock(plan[waiting[0]]),
    }
    if Rule.TURNAROUND in cycle.rule:
        return tr(
            "The planned order cannot be run with its turnarounds: trains {trains} wait for each other "
            "at {station} about {time}. Remove a turnaround, or give the station another track.",
            **place,
        )
    if Rule.CROSSING in cycle.rule:
        return tr(
            "The planned order cannot be run on single track: trains {trains} wait for each other at "
            "{station} about {time}. Give the station another track, or move the crossing.",
            **place,
        )
    if Rule.BLOCKS in cycle.rule:
        return tr(
            "The planned order cannot be run with so few trains in a section: trains {trains} wait for each "
            "other at {station} about {time}. Allow more trains in the section, or give the station "
            "another track.",
            **place,
        )
    return tr(
        "The planned order cannot be run: trains {trains} change order at {station} about {time}, "
        "where there are too few tracks. Give the station another track, or move the overtake.",
        **place,
    )
