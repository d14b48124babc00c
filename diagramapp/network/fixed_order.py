"""Running every train as early as it can go in a given order. In the planned order, that is no action."""

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats, Ints
from diagramapp.language import join_names, tr
from diagramapp.network.constraints import Constraints
from diagramapp.network.earliest import Deadlock, earliest_times
from diagramapp.network.rules import FIRST_DECISION, Rule
from diagramapp.network.separations import Separations, joined
from diagramapp.network.succession import lane_separations, track_separations, track_succession
from diagramapp.network.tracks.occupations import NOBODY, Occupations
from diagramapp.timetable.clock import format_clock


def order_separations(constraints: Constraints, guide: Floats) -> Separations:
    """The headways and clearances that keep trains in the order of the times `guide`."""
    occupations = constraints.occupations
    previous = track_succession(occupations, arrival_queue(occupations, guide), guide, guide)
    return joined(lane_separations(constraints.traffic, guide), track_separations(occupations, previous))


def run_in_order(constraints: Constraints, guide: Floats, holds: Floats | None = None) -> Floats:
    """The earliest times in the order of `guide`, with no event before its entry in `holds`.

    Raises Deadlock if that order cannot be run. It may break other rules: check the result.
    """
    lower = constraints.earliest if holds is None else np.maximum(constraints.earliest, holds)
    standing, origin = constraints.separations, constraints.events.origin
    separations = joined(standing.where(standing.after != origin), order_separations(constraints, guide))
    return earliest_times(lower, separations, constraints.disjunctions)


def running_times(constraints: Constraints) -> Floats:
    """The timetable that is being run: the plan, but for an accepted result."""
    events, running = constraints.events, constraints.scenario.running
    times = events.plan.copy() if running else events.plan
    for each in running:
        call = events.calls.call(each.train, each.station)
        times[2 * call], times[2 * call + 1] = each.arrival, each.departure
    return times


def no_action_times(constraints: Constraints, guide: Floats) -> tuple[Floats, Separations]:
    """The earliest times from `guide` on and in its order, ignoring decisions; and the separations kept."""
    occupations, standing = constraints.occupations, constraints.separations
    lower = np.maximum(constraints.delayed, guide)
    on_lanes = joined(
        standing.where(standing.rule < FIRST_DECISION), lane_separations(constraints.traffic, guide)
    )

    def run(queue: Ints, expected: Floats) -> tuple[Floats, Separations]:
        on_tracks = track_separations(occupations, track_succession(occupations, queue, guide, expected))
        kept = joined(on_lanes, on_tracks)
        try:
            return earliest_times(lower, kept, constraints.disjunctions), kept
        except Deadlock as deadlock:
            raise InputError(_explain(constraints, deadlock.ring)) from None

    queue = (
        np.arange(occupations.call.size)
        if guide is constraints.events.plan
        else arrival_queue(occupations, guide)
    )
    closed = occupations.call[queue] == NOBODY
    closures, queue = queue[closed], queue[~closed]
    times, kept = run(queue, guide)
    # A closure queues for its track like a train. Who is ahead of it shows once the trains are timed.
    for closure in sorted(closures, key=lambda each: guide[occupations.start[each]]):
        pool, start = occupations.pool[closure], guide[occupations.start[closure]]
        pools = occupations.pool[queue]
        came_first = (times[occupations.start[queue]] < start) | (occupations.call[queue] == NOBODY)
        ahead = ((pools < pool) | ((pools == pool) & came_first)).nonzero()[0]
        queue = np.insert(queue, ahead[-1] + 1 if ahead.size else 0, closure)
        times, kept = run(queue, times)
    return times, kept


def arrival_queue(occupations: Occupations, guide: Floats) -> Ints:
    near = guide.round(4)  # Noise must not part a tie.
    return np.lexsort((near[occupations.end], near[occupations.start], occupations.pool))


def _explain(constraints: Constraints, ring: Separations) -> str:
    calls, plan = constraints.events.calls, constraints.events.plan
    in_ring = sorted(
        (event for event in ring.after if event < constraints.events.origin), key=plan.__getitem__
    )
    trains = join_names(dict.fromkeys(calls.train_id(event // 2) for event in in_ring))
    waiting = [event for event in ring.after[ring.rule == Rule.TRACK] if event in in_ring] or in_ring
    place = {
        "trains": trains,
        "station": calls.station_name(waiting[0] // 2),
        "time": format_clock(plan[waiting[0]]),
    }
    if Rule.TURNAROUND in ring.rule:
        return tr(
            "The planned order cannot be run with its turnarounds: trains {trains} wait for each other "
            "at {station} about {time}. Remove a turnaround, or give the station another track.",
            **place,
        )
    if len(in_ring) < ring.after.size:
        return tr(
            "The planned order cannot be run with the closed tracks: trains {trains} wait for each other at "
            "{station} about {time}. Shorten or remove a closure.",
            **place,
        )
    return tr(
        "The planned order cannot be run: trains {trains} change order at {station} about {time}, "
        "where there are too few tracks. Give the station another track, or move the overtake.",
        **place,
    )
