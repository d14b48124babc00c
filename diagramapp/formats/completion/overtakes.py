"""Decides where one train overtakes another, and so the order of the trains on each section."""

from typing import NamedTuple

import numpy as np

from diagramapp.formats.completion.grid import SECTION_ENTRIES, SECTION_EXITS, Grid
from diagramapp.formats.completion.leeway import BARELY_POSSIBLE, leg_minimums, time_windows
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.event_numbers import arrival_of, departure_of

# What an order of two trains costs, in seconds by which their estimated times would have to move.
_HEADWAY = 60
_OVERTAKE = 100
_UNPROVEN_STATION = 900
_HELD_AT_A_PASS = 400
_AGAINST_STATED_TIMES = 100_000

_CLEAR_WAIT = 70  # A dwell of this many seconds shows that the train waits for something.

# These limit the work on a file whose trains all run on top of each other.
_MOST_OVERTAKEN = 30
_MOST_PAIR_SECTIONS = 5_000_000


class Overtakes(NamedTuple):
    """Arrays with one entry for each overtake. Trains are rows of the grid."""

    passing: Ints
    passed: Ints
    station: Ints
    waits: Flags  # whether the passed train clearly stands and waits there


class ClosePairs:
    """The pairs of trains whose estimated paths come close, and which of the two leads on each section."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.one, self.other = _touching_pairs(grid)
        runs = grid.runs
        self.shared: Flags = runs[self.one] & runs[self.other]
        self.other_leads: Flags = np.zeros_like(self.shared)

    def decide(self, evidence: Floats) -> None:
        """Takes each pair's cheapest orders. `evidence` says how surely each station has a loop."""
        grid = self.grid
        same_track = self.shared & (grid.fast[self.one] == grid.fast[self.other])
        earliest, latest = time_windows(grid, leg_minimums(grid, BARELY_POSSIBLE))
        # Two estimates can meet half way, but one has to go all the way to a stated time.
        stated = ~np.isnan(grid.stated)
        weight = 1 + 0.5 * (stated[self.one] | stated[self.other])
        leading, overtaking = [], []
        for first, second in ((self.one, self.other), (self.other, self.one)):
            shift = np.maximum(_HEADWAY - (grid.times[second] - grid.times[first]), 0) * weight
            shift += _AGAINST_STATED_TIMES * (earliest[first] > latest[second])
            leading.append(np.where(same_track, shift[:, SECTION_ENTRIES] + shift[:, SECTION_EXITS], 0))
            cost = _OVERTAKE + _UNPROVEN_STATION / (1 + evidence) + _HELD_AT_A_PASS * ~grid.stop[second]
            overtaking.append(cost[:, 1:-1] * (same_track[:, :-1] & same_track[:, 1:]))
        self.other_leads = _cheapest_orders(np.array(leading), np.array(overtaking))
        self.other_leads = np.where(same_track, self.other_leads, self._estimated_order())

    def overtakes(self) -> Overtakes:
        changes = self.other_leads[:, :-1] != self.other_leads[:, 1:]
        pair, section = np.nonzero(changes & self.shared[:, :-1] & self.shared[:, 1:])
        station = section + 1
        other_passes = self.other_leads[pair, station]
        passed = np.where(other_passes, self.one[pair], self.other[pair])
        dwell = self.grid.times[passed, departure_of(station)] - self.grid.times[passed, arrival_of(station)]
        return Overtakes(self.one[pair] + self.other[pair] - passed, passed, station, dwell >= _CLEAR_WAIT)

    def positions(self) -> Ints:
        """Each train's position in the order of each section, from 0."""
        departures = self.grid.times[:, SECTION_ENTRIES]
        positions = departures.argsort(axis=0, kind="stable").argsort(axis=0)
        # Counting the trains ahead of each gives an order even if the decisions for pairs form a cycle.
        swaps = (
            self.other_leads.astype(np.int64) - (positions[self.other] < positions[self.one])
        ) * self.shared
        score = positions.copy()
        np.add.at(score, self.one, swaps)
        np.add.at(score, self.other, -swaps)
        ordered: Ints = (score * len(positions) + positions).argsort(axis=0).argsort(axis=0)
        return ordered

    def _estimated_order(self) -> Flags:
        departures = self.grid.times[:, SECTION_ENTRIES]
        return departures[self.other] < departures[self.one]


def order_reversals(starts: Floats, ends: Floats, margin: float = 0) -> tuple[Ints, Ints]:
    """The pairs in which the first starts sooner, but ends later, or less than the margin sooner."""
    order = np.lexsort((ends, starts))
    ends = ends[order]
    highest = np.maximum.accumulate(ends)
    firsts, seconds = [order[:0]], [order[:0]]
    for gap in range(1, min(len(order), _MOST_OVERTAKEN)):
        if not np.any(highest[:-gap] + margin > ends[gap:]):
            break
        found = np.flatnonzero(ends[:-gap] + margin > ends[gap:])
        firsts.append(order[found])
        seconds.append(order[found + gap])
    return np.concatenate(firsts), np.concatenate(seconds)


def _touching_pairs(grid: Grid) -> tuple[Ints, Ints]:
    size = len(grid.trains)
    codes = []
    for column in range(1, grid.times.shape[1] - 2):
        trains = np.flatnonzero(~np.isnan(grid.times[:, column] + grid.times[:, column + 1]))
        first, second = order_reversals(grid.times[trains, column], grid.times[trains, column + 1], _HEADWAY)
        first, second = trains[first], trains[second]
        codes.append(np.minimum(first, second) * size + np.maximum(first, second))
    pairs = np.unique(np.concatenate(codes))[: _MOST_PAIR_SECTIONS // grid.times.shape[1]]
    return pairs // size, pairs % size


def _cheapest_orders(leading: Floats, overtaking: Floats) -> Flags:
    """Whether `other` leads on each section, by Viterbi's method for all pairs at once.

    `leading[leader, pair, section]` is the cost of that train leading on the section, where leader 0 is
    `one`. `overtaking[leader, pair, section]` is the cost of its getting ahead at the section's end.
    """
    _, pairs, sections = leading.shape
    cost = leading[:, :, 0]
    swapped = np.zeros(leading.shape, dtype=np.bool_)
    for section in range(1, sections):
        swapping = cost[::-1] + overtaking[:, :, section - 1]
        swapped[:, :, section] = swapping < cost
        cost = np.minimum(cost, swapping) + leading[:, :, section]
    leader = cost.argmin(axis=0)
    other_leads = np.zeros((pairs, sections), dtype=np.bool_)
    for section in reversed(range(sections)):
        other_leads[:, section] = leader
        leader = leader ^ swapped[leader, np.arange(pairs), section]
    return other_leads
