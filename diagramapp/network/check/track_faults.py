"""Checks that no two trains are on one track together, and that closed tracks stay empty."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.check.faults import Fault, collect, note
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.tracks.occupations import NOBODY, Occupations, overlap, sort_by_start


def track_faults(occupations: Occupations, times: Floats, track: Ints) -> list[Fault]:
    """`track` has the track of each occupation, numbered from 1."""
    queue = np.empty_like(track)
    return collect(lambda rows: _check_pools(occupations, times, track, queue, rows))


@kernel
def _check_pools(occupations: Occupations, times: Floats, track: Ints, queue: Ints, faults: Floats) -> int:
    count, start, end = 0, occupations.start, occupations.end
    for pool in range(occupations.tracks.size):
        stop = occupations.first[pool + 1]
        sort_by_start(occupations, times, queue, occupations.first[pool], stop)
        for place in range(occupations.first[pool], stop):
            earlier = queue[place]
            if occupations.call[earlier] != NOBODY and not 1 <= track[earlier] <= occupations.tracks[pool]:
                count = note(faults, count, Rule.TRACK.value, start[earlier], start[earlier], 0.0)
            for later in queue[place + 1 : stop]:
                if times[start[later]] > times[end[earlier]] + occupations.clearance[pool]:
                    break
                if track[later] == track[earlier]:
                    count = _check_pair(occupations, times, earlier, later, faults, count)
    return count


@step
def _check_pair(
    occupations: Occupations, times: Floats, earlier: int, later: int, faults: Floats, count: int
) -> int:
    """Check two occupations of one track. Two closures may overlap, since no train is the worse for it."""
    short = overlap(occupations, times, earlier, later)
    least = min(short, overlap(occupations, times, later, earlier))
    start, call = occupations.start, occupations.call
    if least <= TOLERANCE or (call[earlier] == NOBODY and call[later] == NOBODY):
        return count
    if call[earlier] == NOBODY or call[later] == NOBODY:
        return note(faults, count, Rule.CLOSED_TRACK.value, start[earlier], start[later], least)
    return note(faults, count, Rule.TRACK.value, start[earlier], start[later], short)
