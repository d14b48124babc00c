"""Decides where opposing trains cross on single track, and so which of two takes each section first."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.leeway import BARELY_POSSIBLE, BRISK, leg_minimums, time_windows
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.event_numbers import ARRIVALS, arrival_of

# What a place of crossing costs, in seconds by which estimated times would have to move.
_MARGIN = 30
_UNPROVEN_LOOP = 1000
_BOTH_PASS = 100
_HURRYING_WEIGHT = 5
_AGAINST_STATED_TIMES = 100_000

_WEIGHT_OF_A_PASS = 0.05
_ROUNDING = 60
_NEAR = 900  # Trains that miss each other by more seconds than this need no decision.
_MOST_PAIR_SECTIONS = 5_000_000


class Occupancy(NamedTuple):
    """When the trains of one direction are on each section: by train, and by section in line order."""

    enters: Floats
    leaves: Floats

    @classmethod
    def estimated(cls, grid: Grid) -> "Occupancy":
        return cls.between(grid, grid.times, grid.times)

    @classmethod
    def between(cls, grid: Grid, entering: Floats, leaving: Floats) -> "Occupancy":
        """Takes the entries from one table of events, and the exits from another. NaN off a train's route."""
        runs = grid.sections_run
        return cls(
            np.where(runs, grid.at_entries(entering), np.nan), np.where(runs, grid.at_exits(leaving), np.nan)
        )

    def on(self, section: int) -> tuple[Floats, Floats]:
        return self.enters[:, section], self.leaves[:, section]

    def longest(self, section: int) -> float:
        seconds = self.leaves[:, section] - self.enters[:, section]
        return float(seconds[np.isfinite(seconds)].max(initial=0))


class Crossings(NamedTuple):
    """The opposing trains that come close on single track. Each array has one row for each such pair."""

    down: Ints  # a row of the down grid
    up: Ints
    # By section in line order. Both are false where the two trains share no single track.
    down_first: Flags
    up_first: Flags
    # By station in line order: the train would pass, but has to stand there for the other.
    down_held: Flags
    up_held: Flags

    def held(self, grid: Grid) -> Flags:
        """By train and station of the grid, the passes at which a train stands for an opposing one."""
        rows, waits = (self.down, self.down_held) if grid.heading > 0 else (self.up, self.up_held[:, ::-1])
        pair, station = np.nonzero(waits)
        held = np.zeros_like(grid.present)
        held[rows[pair], station] = True
        return held


def decide_crossings(down: Grid, up: Grid, single: Flags, stated_loops: Flags) -> Crossings:
    """Gives each pair the place of crossing that moves the estimated times least.

    A first round counts the crossings at each station. The second prefers the stations that have many, so
    that an estimate which is a little out does not invent a loop.
    """
    one, other = _near_pairs(down, up, single)
    shared = down.sections_run[one] & up.sections_run[other] & single
    down_leading = _cost_of_leading(down, one, up, other) * shared
    up_leading = _cost_of_leading(up, other, down, one) * shared
    # For a crossing at a station, the down train leads on the sections before it and the up train after it.
    costs = _before_each_station(down_leading) + _before_each_station(up_leading[:, ::-1])[:, ::-1]
    needs_loop = np.pad(shared[:, :-1] & shared[:, 1:], ((0, 0), (1, 1)))
    down_passes, up_passes = ~down.stop[one], ~up.stop[other, ::-1]
    costs += _BOTH_PASS * (needs_loop & down_passes & up_passes)

    # Where both trains stop, the stated times leave little doubt that they cross there.
    first_choice = costs.argmin(axis=1)
    both_stop = ~(down_passes | up_passes)[np.arange(len(costs)), first_choice]
    counts = np.bincount(first_choice, np.where(both_stop, 1, _WEIGHT_OF_A_PASS), costs.shape[1])
    loop_costs = np.where(stated_loops, 0, _UNPROVEN_LOOP / (1 + counts) ** 2)
    station = (costs + loop_costs * needs_loop).argmin(axis=1)[:, None]

    stations = np.arange(costs.shape[1])
    crosses = needs_loop & (stations == station)
    down_arrives, up_arrives = down.times[one, ARRIVALS], up.times[other, ARRIVALS][:, ::-1]
    down_soonest, up_soonest = _soonest_arrivals(down)[one], _soonest_arrivals(up)[other, ::-1]
    # A train that stops can arrive a little sooner, and so let the other pass without a halt.
    down_waits = down_arrives <= np.where(up_passes, up_arrives, up_soonest)
    up_waits = up_arrives < np.where(down_passes, down_arrives, down_soonest)
    return Crossings(
        down=one,
        up=other,
        down_first=shared & (stations[:-1] < station),
        up_first=shared & (stations[:-1] >= station),
        down_held=crosses & down_passes & down_waits,
        up_held=crosses & up_passes & up_waits,
    )


def correct_rounded_arrivals(grids: Sequence[Grid], single: Flags) -> None:
    """Moves back a stated arrival that is a minute or less after an opposing train leaves onto its track.

    On single track that cannot be true. It happens in files that round their times to whole minutes.
    """
    for arriving, leaving in permutations(grids, 2):
        coming, going = (Occupancy.between(grid, grid.stated, grid.stated) for grid in (arriving, leaving))
        for section in np.flatnonzero(single).tolist():
            event = arrival_of(arriving.other_order(section) + 1)
            arrivals, departures = coming.leaves[:, section], going.enters[:, section]
            for row, other in zip(*pairs_within(arrivals, departures, _ROUNDING), strict=True):
                stated, time = arriving.stated[row], departures[other]
                if time < stated[event] and not np.any(stated[:event] >= time):
                    stated[event], arriving.corrected[row, event] = time, True


def sections_with_head_on(grids: Sequence[Grid], among: Flags) -> Flags:
    """Those of the sections on which the grids' times have opposing trains at once."""
    found = np.zeros_like(among)
    if len(grids) == 2:
        down, up = map(Occupancy.estimated, grids)
        for section in np.flatnonzero(among).tolist():
            found[section] = head_on_pairs(down, up, section)[0].size
    return found


def head_on_pairs(down: Occupancy, up: Occupancy, section: int) -> tuple[Ints, Ints]:
    """The down and the up train of each pair that is on the section at once."""
    (down_enters, down_leaves), (up_enters, up_leaves) = down.on(section), up.on(section)
    one, other = pairs_within(down_enters, up_enters, max(down.longest(section), up.longest(section)))
    meet = (down_leaves[one] > up_enters[other]) & (up_leaves[other] > down_enters[one])
    return one[meet], other[meet]


def pairs_within(times: Floats, others: Floats, seconds: float) -> tuple[Ints, Ints]:
    """The indexes of each pair of finite times, one from each array, that are at most `seconds` apart."""
    rows, order = np.flatnonzero(np.isfinite(times)), others.argsort()
    first = others[order].searchsorted(times[rows] - seconds)
    counts = others[order].searchsorted(times[rows] + seconds, "right") - first
    kept = counts.cumsum() <= _MOST_PAIR_SECTIONS
    rows, first, counts = rows[kept], first[kept], counts[kept]
    within_row = np.arange(counts.sum()) - (counts.cumsum() - counts).repeat(counts)
    return rows.repeat(counts), order[first.repeat(counts) + within_row]


def _near_pairs(down: Grid, up: Grid, single: Flags) -> tuple[Ints, Ints]:
    downward, upward = Occupancy.estimated(down), Occupancy.estimated(up)
    size, codes = len(up.trains), np.zeros(0, dtype=np.int64)
    for section in np.flatnonzero(single).tolist():
        reach = _NEAR + max(downward.longest(section), upward.longest(section))
        one, other = pairs_within(downward.enters[:, section], upward.enters[:, section], reach)
        codes = np.union1d(codes, one * size + other)[: _MOST_PAIR_SECTIONS // len(single)]
    return codes // size, codes % size


def _cost_of_leading(first: Grid, first_rows: Ints, second: Grid, second_rows: Ints) -> Floats:
    """For each pair and section, the cost if `first` must be off the section before `second` enters it."""

    def overlap(first_times: Floats, second_times: Floats, margin: int = 0) -> Floats:
        seconds = first.at_exits(first_times)[first_rows] - second.at_entries(second_times)[second_rows]
        return np.fmax(seconds + margin, 0)

    def least_overlap(grade: int) -> Floats:
        earliest, _ = time_windows(first, leg_minimums(first, grade))
        _, latest = time_windows(second, leg_minimums(second, grade))
        return overlap(earliest, latest)

    return (
        overlap(first.times, second.times, _MARGIN)
        + _HURRYING_WEIGHT * least_overlap(BRISK)
        + _AGAINST_STATED_TIMES * (least_overlap(BARELY_POSSIBLE) > 0)
    )


def _before_each_station(by_section: Floats) -> Floats:
    return np.pad(by_section.cumsum(axis=1), ((0, 0), (1, 0)))


def _soonest_arrivals(grid: Grid) -> Floats:
    return time_windows(grid, leg_minimums(grid, BRISK))[0][:, ARRIVALS]
