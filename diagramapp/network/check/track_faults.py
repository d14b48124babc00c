"""Checks that no two trains are on one track together, and that closed tracks stay empty."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.check.faults import Fault, collect, note
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.tracks.occupations import NOBODY, Occupations, overlap, sort_by_start


def track_faults(occupations: Occupations, times: Floats, track_of_call: Ints) -> list[Fault]:
    track = np.append(track_of_call, 0)[occupations.call]
    faults = []
    closures = (occupations.call == NOBODY).nonzero()[0]
    for closure in sorted(closures, key=lambda each: times[occupations.start[each]]):
        faults += _close_a_track(occupations, times, track, closure)
    queue = np.empty_like(track)
    return faults + collect(lambda rows: _check_trains(occupations, times, track, queue, rows))


def _close_a_track(occupations: Occupations, times: Floats, track: Ints, closure: int) -> list[Fault]:
    """Give the closure the track that is least in its way, and return the trains that are still on it."""
    pool = occupations.pool[closure]
    users = np.arange(occupations.first[pool], occupations.first[pool + 1])
    start, end = occupations.start, occupations.end
    inside = np.minimum(times[end[closure]] - times[start[users]], times[end[users]] - times[start[closure]])
    candidates = {
        number: (track[users] == number) & (inside > TOLERANCE)
        for number in range(1, occupations.tracks[pool] + 1)
    }
    # Of two empty tracks, the one that a train needs sooner, so that the other is left for a longer closure.
    needed = {
        number: times[start[users]][
            (track[users] == number) & (times[start[users]] >= times[end[closure]])
        ].min(initial=np.inf)
        for number in candidates
    }
    best = min(candidates, key=lambda number: (inside[candidates[number]].sum(), needed[number]))
    track[closure] = best
    return [
        (Rule.CLOSED_TRACK, start[closure], start[user], seconds)
        for user, seconds in zip(users[candidates[best]], inside[candidates[best]], strict=True)
        if occupations.call[user] != NOBODY
    ]


@kernel
def _check_trains(occupations: Occupations, times: Floats, track: Ints, queue: Ints, faults: Floats) -> int:
    count, start, end = 0, occupations.start, occupations.end
    for pool in range(occupations.tracks.size):
        stop = occupations.first[pool + 1]
        sort_by_start(occupations, times, queue, occupations.first[pool], stop)
        for place in range(occupations.first[pool], stop):
            earlier = queue[place]
            if occupations.call[earlier] == NOBODY:
                continue
            if not 1 <= track[earlier] <= occupations.tracks[pool]:
                count = note(faults, count, Rule.TRACK.value, start[earlier], start[earlier], 0.0)
            for later in queue[place + 1 : stop]:
                if times[start[later]] > times[end[earlier]] + occupations.clearance[pool]:
                    break
                if track[later] == track[earlier] and occupations.call[later] != NOBODY:
                    short = overlap(occupations, times, earlier, later)
                    if min(short, overlap(occupations, times, later, earlier)) > TOLERANCE:
                        count = note(faults, count, Rule.TRACK.value, start[earlier], start[later], short)
    return count
