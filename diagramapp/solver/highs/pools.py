"""The tracks of a station and the blocks of a lane, in one form: places that are all alike."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Ints
from diagramapp.network.pieces import Pieces
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.solver.highs.windows import Windows
from diagramapp.timetable.event_numbers import arrival_of, departure_of


class Pool(NamedTuple):
    """Each user holds one of the places, from its start event until its end event."""

    places: int
    users: Ints
    """Occupations of a station, or calls onto a lane."""
    start: Ints
    end: Ints
    clearance: Callable[[int, int], float]
    """The least seconds from one user's end to the start of a later one in the same place."""
    names: tuple[str, str]
    """Of the binaries that say which place a user takes, and that one user is gone before another comes."""

    def meetings(self, windows: Windows) -> int:
        """About how many pairs of users the windows let be there at the same time."""
        starts = np.sort(windows.opens[self.start])
        started_by_its_end = starts.searchsorted(windows.closes[self.end], side="right")
        return int(started_by_its_end.sum()) - self.users.size * (self.users.size + 1) // 2


def list_pools(pieces: Pieces, windows: Windows) -> Iterator[Pool]:
    """Without the users that are gone before any event can move."""
    occupations, traffic = pieces.occupations, pieces.traffic
    first_movable = float(pieces.earliest[pieces.earliest < pieces.latest].min(initial=np.inf))

    def still_there(ends: Ints, clearance: float) -> Flags:
        return windows.closes[ends] + clearance >= first_movable

    for pool, tracks in enumerate(occupations.tracks.tolist()):
        users = np.arange(occupations.first[pool], occupations.first[pool + 1])
        users = users[still_there(occupations.end[users], occupations.clearance[pool])]
        start, end = occupations.start[users], occupations.end[users]
        yield Pool(tracks, users, start, end, partial(clearance_between, occupations), ("track", "clears"))
    for lane in traffic.blocks.nonzero()[0]:
        calls = traffic.passages[traffic.first_passage[lane] : traffic.first_passage[lane + 1]]
        calls = calls[still_there(arrival_of(calls + 1), 0.0)]
        start, end = departure_of(calls), arrival_of(calls + 1)
        yield Pool(int(traffic.blocks[lane]), calls, start, end, lambda *_: 0.0, ("block", "frees"))
