"""Moves estimated times until the trains keep their order, with separations as wide as there is room for.

Each requirement is an arc, `time[after] - time[before] >= gap`. It has a gap for each of several grades, from
the barely possible to the comfortable. An arc gets the highest grade at which every path through it fits
between the stated times. The arcs then also fit together: a path fits at the grade of its highest arc, and
its other arcs ask for no more than that.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from diagramapp.formats.completion.crossings import Crossings
from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.leeway import GRADES, leg_minimums
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.tracks.planned_use import hand_out
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES, arrival_of, departure_of

# The seconds between trains, at each grade.
_HEADWAYS = np.array([0, 10, 20, 30, 45, 60, 75, 90])
_CLEARANCES = np.array([0, 5, 10, 20, 30, 30, 45, 60])
_CROSSING_MARGINS = np.array([0, 5, 10, 15, 20, 30, 30, 30])


class _Arcs(NamedTuple):
    before: Ints
    after: Ints
    gaps: Floats  # one row for each grade


def space_out(
    grids: Sequence[Grid], positions: Sequence[Ints], tracks: Floats, crossings: Crossings | None
) -> None:
    """Rewrites the grids' times to suit the crossings, and each grid's orders in `positions`.

    Each station is taken to have at least `tracks` for each direction.
    """
    events: list[Ints] = []
    own: list[_Arcs] = []
    between: list[_Arcs] = []
    for grid, orders in zip(grids, positions, strict=True):
        held, standing = _overtaken(grid, orders)
        if crossings is not None:
            held |= crossings.held(grid)
        event = sum(each.size for each in events) + np.arange(grid.times.size).reshape(grid.times.shape)
        # A train that passes unhindered has one time there.
        event[:, DEPARTURES] -= ~grid.stop & ~held & (grid.times[:, ARRIVALS] == grid.times[:, DEPARTURES])
        events.append(event)
        own.append(_runs_and_dwells(grid, event))
        between += _headways(grid, orders, event)
        between += _clearances(grid, orders, event, np.maximum(standing, grid.in_line_order(tracks)))
    if crossings is not None:
        between += _crossing_margins(grids, events, crossings)

    stated = np.concatenate([grid.stated.ravel() for grid in grids])
    guess = np.nan_to_num(np.concatenate([grid.times.ravel() for grid in grids]))
    spaced = _fit(own, between, stated, guess, rounds=grids[0].times.shape[1] + 200)
    for grid, event in zip(grids, events, strict=True):
        times = np.where(np.isnan(grid.times), np.nan, spaced[event])
        runs_backward = np.any(np.diff(times, axis=1) < 0, axis=1) | np.any(times < 0, axis=1)
        grid.times = np.where(runs_backward[:, None], grid.times, times)


def _fit(own: list[_Arcs], between: list[_Arcs], stated: Floats, guess: Floats, rounds: int) -> Floats:
    """Times near the guess. An arc between two trains is dropped if no grade of it fits."""
    arcs = _Arcs(*(np.concatenate(parts, axis=-1) for parts in zip(*own, *between, strict=True)))
    is_own = np.arange(arcs.before.size) < sum(each.before.size for each in own)
    fixed = ~np.isnan(stated)
    useful = (arcs.before != arcs.after) & ~(fixed[arcs.before] & fixed[arcs.after])
    before, after, gaps = arcs.before[useful], arcs.after[useful], arcs.gaps[:, useful]

    def push(times: Floats, gap: Floats) -> Floats:
        """Moves estimated times later until the arcs hold."""
        return pushed_later(times, before, after, np.where(fixed[after], -np.inf, gap), rounds)

    def pull(times: Floats, gap: Floats) -> Floats:
        """Moves estimated times earlier until the arcs hold."""
        return -pushed_later(-times, after, before, np.where(fixed[before], -np.inf, gap), rounds)

    floor, ceiling = np.where(fixed, stated, 0), np.where(fixed, stated, np.inf)
    gap = np.where(is_own[useful], gaps[0], -np.inf)
    earliest, latest = floor, ceiling
    for graded in gaps:
        earliest, latest = push(earliest, graded), pull(latest, graded)
        gap = np.where(earliest[before] + graded <= latest[after], graded, gap)

    # One solution settles each clash by moving times later, and one by moving them earlier. Their mean
    # satisfies the arcs too, and favours neither train.
    forward = push(np.clip(guess, floor, pull(ceiling, gap)), gap)
    backward = pull(np.clip(guess, push(floor, gap), ceiling), gap)
    times: Floats = np.floor((forward + backward) / 2)
    return times


def _runs_and_dwells(grid: Grid, event: Ints) -> _Arcs:
    on_route = ~np.isnan(np.diff(grid.times, axis=1))
    gaps = np.array([leg_minimums(grid, grade)[on_route] for grade in GRADES])
    return _Arcs(event[:, :-1][on_route], event[:, 1:][on_route], gaps)


def _crossing_margins(grids: Sequence[Grid], events: Sequence[Ints], crossings: Crossings) -> Iterator[_Arcs]:
    rows = crossings.down, crossings.up
    entries = [grid.at_entries(event)[row] for grid, event, row in zip(grids, events, rows, strict=True)]
    exits = [grid.at_exits(event)[row] for grid, event, row in zip(grids, events, rows, strict=True)]
    yield _graded_arcs(exits[0][crossings.down_first], entries[1][crossings.down_first], _CROSSING_MARGINS)
    yield _graded_arcs(exits[1][crossings.up_first], entries[0][crossings.up_first], _CROSSING_MARGINS)


def _overtaken(grid: Grid, positions: Ints) -> tuple[Flags, Floats]:
    """Which calls are overtaken on their own track, and how many trains that puts in each station at once."""
    overtaken = np.zeros_like(grid.present)
    standing = np.ones(grid.present.shape[1])
    for station in range(1, len(standing) - 1):
        for trains in grid.trains_by_track(station - 1):
            trains = trains[grid.present[trains, station + 1]]
            trains = trains[grid.fast[trains, station] == grid.fast[trains, station - 1]]
            leaving = positions[trains[positions[trains, station - 1].argsort()], station].argsort().argsort()
            waits = leaving > np.minimum.accumulate(leaving[::-1])[::-1]
            overtaken[trains[positions[trains, station - 1].argsort()], station] = waits
            standing[station] = max(
                standing[station], 1 + np.max(np.arange(len(trains)) - leaving, initial=0)
            )
    return overtaken, standing


def _graded_arcs(before: Ints, after: Ints, gaps: Ints) -> _Arcs:
    return _Arcs(before, after, np.repeat(gaps[:, None].astype(np.float64), len(before), axis=1))


def _headways(grid: Grid, positions: Ints, event: Ints) -> Iterator[_Arcs]:
    for section in range(positions.shape[1]):
        for trains in grid.trains_by_track(section):
            trains = trains[positions[trains, section].argsort()]
            for column in (departure_of(section), arrival_of(section + 1)):
                yield _graded_arcs(event[trains[:-1], column], event[trains[1:], column], _HEADWAYS)


def _clearances(grid: Grid, positions: Ints, event: Ints, tracks: Floats) -> Iterator[_Arcs]:
    for station in range(1, len(tracks)):
        trains_by_track = list(grid.trains_by_track(station - 1))
        for trains in trains_by_track:
            trains = trains[positions[trains, station - 1].argsort()]
            leaves = grid.times[trains, departure_of(station)]
            if station < positions.shape[1]:
                onward = np.flatnonzero(grid.present[trains, station + 1])
                leaves[onward[positions[trains[onward], station].argsort()]] = np.sort(leaves[onward])
            reuses = np.array(hand_out(leaves.tolist(), int(tracks[station])), dtype=np.int64)
            follows = reuses >= 0
            yield _graded_arcs(
                event[trains[reuses[follows]], departure_of(station)],
                event[trains[follows], arrival_of(station)],
                _CLEARANCES,
            )
