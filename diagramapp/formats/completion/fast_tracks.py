"""Finds the sections with fast and slow tracks, from trains that overtake on the move."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.overtakes import ClosePairs, order_reversals
from diagramapp.jit.arrays import Flags, Ints
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

FastRanks = dict[int, int]
"""By section in line order, the lowest rank that takes its fast track."""

_FEWEST_FOR_A_HABIT = 4  # Fewer overtakes on one section than this may be an effect of rounded times.
_WIDEST_GAP = 3  # Sections with overtakes that are at most this far apart belong to one stretch.


def find_fast_stretches(directions: Sequence[ClosePairs], ranks: Ints, single: Flags) -> FastRanks:
    """The sections where trains often overtake others that do not wait for them. Sets the grids' `fast`."""
    sections, passing, passed = [], [], []
    waited = np.zeros(directions[0].grid.present.shape[1])
    for pairs in directions:
        grid, found = pairs.grid, pairs.overtakes()
        waited += grid.in_line_order(np.bincount(found.station[found.waits], minlength=len(waited)))
        for one, other, station in zip(*(part[~found.waits].tolist() for part in found[:3]), strict=True):
            lead = grid.times[other] - grid.times[one]
            ahead = np.flatnonzero((lead[:-1] <= 0) & (lead[1:] > 0))
            if ahead.size and ranks[grid.type[one]] > ranks[grid.type[other]]:
                leg = int(ahead[np.abs(ahead - arrival_of(station)).argmin()])
                sections.append(grid.other_order(min(call_of(leg), len(waited) - 2)))
                passing.append(ranks[grid.type[one]])
                passed.append(ranks[grid.type[other]])
    counts = np.bincount(sections, minlength=len(waited) - 1)
    # Next to a station where trains do wait, a few that seem not to are an effect of rounding.
    habitual = np.flatnonzero(
        (counts >= _FEWEST_FOR_A_HABIT) & (counts > 0.5 * (waited[:-1] + waited[1:]))
    ).tolist()

    fast_ranks = {
        section: _dividing_rank(np.array(passing), np.array(passed), np.abs(np.array(sections) - section))
        for stretch in _stretches(habitual)
        for section in stretch
        if not single[section]
    }
    for pairs in directions:
        for section, rank in fast_ranks.items():
            grid = pairs.grid
            grid.fast[:, grid.other_order(section)] = ranks[grid.type] >= rank
    return fast_ranks


def separate_overtaking_trains(
    grids: Sequence[Grid], ranks: Ints, fast_ranks: FastRanks, single: Flags
) -> bool:
    """Puts trains that still change order between stations on different tracks. Returns whether any did.

    Sections that are known to be `single` are left alone.
    """
    found = False
    for grid in grids:
        for section in np.flatnonzero(~grid.in_line_order(single)).tolist():
            if not any(
                _overtakes_on_section(grid, section, trains)[0].size
                for trains in grid.trains_by_track(section)
            ):
                continue
            found = True
            passed, passing = _overtakes_on_section(grid, section, np.flatnonzero(grid.runs[:, section]))
            place = grid.other_order(section)
            if place not in fast_ranks:
                fast_ranks[place] = int(
                    max(ranks[grid.type[passing]].min(), ranks[grid.type[passed]].min() + 1)
                )
                for each in grids:
                    each.fast[:, each.other_order(place)] = ranks[each.type] >= fast_ranks[place]
            grid.fast[passing, section] = True
            grid.fast[passed, section] = False
    return found


def _dividing_rank(passing: Ints, passed: Ints, distance: Ints) -> int:
    """The rank that puts the most overtaking pairs on different tracks.

    Overtakes near the section weigh most, since a type may change tracks partway along a stretch.
    """
    weight = 0.3**distance
    return int(max(np.unique(passing), key=lambda rank: weight[(passing >= rank) & (passed < rank)].sum()))


def _overtakes_on_section(grid: Grid, section: int, trains: Ints) -> tuple[Ints, Ints]:
    passed, passing = order_reversals(
        grid.times[trains, departure_of(section)], grid.times[trains, arrival_of(section + 1)]
    )
    return trains[passed], trains[passing]


def _stretches(sections: list[int]) -> list[list[int]]:
    stretches = [sections[:1]] if sections else []
    for previous, section in pairwise(sections):
        if section - previous <= _WIDEST_GAP:
            stretches[-1] += range(previous + 1, section + 1)
        else:
            stretches.append([section])
    return stretches
