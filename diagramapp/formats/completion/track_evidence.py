"""Weighs what the trains show about each section: whether they meet on it, and would by chance.

The chance is measured on the plan itself, by sliding all up trains against the down trains a minute at a
time. Scores are log odds in favour of single track.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from diagramapp.formats.completion.crossings import Occupancy, head_on_pairs, pairs_within
from diagramapp.formats.completion.grid import RUNS, Grid
from diagramapp.formats.completion.leeway import BARELY_POSSIBLE, BRISK, leg_minimums, time_windows
from diagramapp.jit.arrays import Flags, Floats
from diagramapp.timetable.event_numbers import arrival_of, departure_of

# Real files have a few slips, so one meeting does not settle it. One that is certain pays the cost twice.
_MEETING_COST = 2.0
_MOST_CERTAIN_MEETINGS = 3
_MOST_TRAINS_ON_A_QUIET_LINE = 50  # in one direction
_SHARE_OF_BAD_GUESSES = 0.1  # Even on single track, the first guesses bring this share of trains together.

_SLIDES = 60.0 * np.arange(-60, 61)
# A timetable that repeats itself repeats its near misses too, so each counts at most this many times.
_MOST_REPEATS = 3

# All in seconds.
_CLEAR_WAIT = 60  # A train that stands this long is waiting for something.
_SOON = 120  # It waited for an opposing train if it leaves within this time of that one's arrival.


class Evidence(NamedTuple):
    """What the trains show about one section."""

    chance: float  # the score for the meetings that did not happen
    behaviour: float  # the score for trains that wait for each other, less the cost of those that meet
    worse_when_slid: Flags  # by slide: there would be more meetings than the plan has
    clear: bool = False  # no trains seem to meet


def weigh_sections(grids: Sequence[Grid], runs: Floats) -> Iterator[Evidence]:
    """Each section in line order. `runs` has each direction's usual run on each section."""
    # Where every train waits at the end of a section, the wait was taken for part of its usual run. So the
    # quicker direction tells better what the run needs.
    shares = runs.min(axis=0) / runs
    certain, likely = (
        [_least_occupancy(grid, grade, share) for grid, share in zip(grids, shares, strict=True)]
        for grade in (BARELY_POSSIBLE, BRISK)
    )
    down, up = likely
    estimated = [Occupancy.estimated(grid) for grid in grids]
    for section in range(runs.shape[1]):
        certain_meetings = head_on_pairs(certain[0], certain[1], section)[0].size
        if certain_meetings > _MOST_CERTAIN_MEETINGS:
            yield Evidence(0.0, -np.inf, np.ones(_SLIDES.size, dtype=np.bool_))
            continue
        meetings = _meetings_when_slid(down, up, section)
        # Meetings come in clusters, so their mean counts for less the more that they vary.
        chance = meetings.mean() ** 2 / max(meetings.var(), meetings.mean(), 1e-9)
        waiting = sum(
            _waiting_score(grid, opposing, section)
            for grid, opposing in zip(grids, estimated[::-1], strict=True)
        )
        planned = meetings[_SLIDES == 0].item()
        cost = _MEETING_COST * (planned + certain_meetings)
        is_clear = cost == 0 and not _is_busy(estimated[0], estimated[1], section)
        yield Evidence(chance, waiting - cost, meetings > planned, is_clear)


def _is_busy(down: Occupancy, up: Occupancy, section: int) -> bool:
    """Where a file has few times, no meeting is certain. A busy double line still shows in the guesses."""
    trains = np.count_nonzero(~np.isnan(down.enters[:, section]))
    is_frequent = trains > _MOST_TRAINS_ON_A_QUIET_LINE
    return bool(is_frequent and head_on_pairs(down, up, section)[0].size > _SHARE_OF_BAD_GUESSES * trains)


def _least_occupancy(grid: Grid, grade: int, run_shares: Floats) -> Occupancy:
    """When each train must be on each section: from its latest entry until its earliest exit."""
    legs = leg_minimums(grid, grade)
    legs[:, RUNS] *= grid.in_line_order(run_shares)
    earliest, latest = time_windows(grid, legs)
    return Occupancy.between(grid, latest, earliest)


def _meetings_when_slid(down: Occupancy, up: Occupancy, section: int) -> Floats:
    """For each slide of the up trains, how many different meetings there would be on the section."""
    (down_enters, down_leaves), (up_enters, up_leaves) = down.on(section), up.on(section)
    one, other = pairs_within(
        down_enters, up_enters, _SLIDES[-1] + max(down.longest(section), up.longest(section))
    )
    first_slide, last_slide = down_enters[one] - up_leaves[other], down_leaves[one] - up_enters[other]
    can_meet = first_slide < last_slide
    minutes_apart = np.round((up_enters[other] - down_enters[one])[can_meet] / 60)
    _, kind, repeats = np.unique(minutes_apart, return_inverse=True, return_counts=True)
    weights = np.minimum(_MOST_REPEATS / repeats, 1)[kind]
    begin = np.bincount(_SLIDES.searchsorted(first_slide[can_meet], "right"), weights, _SLIDES.size + 1)
    end = np.bincount(_SLIDES.searchsorted(last_slide[can_meet]), weights, _SLIDES.size + 1)
    return np.cumsum(begin - end)[:-1].round(6)


def _waiting_score(waiting: Grid, opposing: Occupancy, section: int) -> float:
    """Whether standing trains enter the section just after an opposing one, more often than by chance."""
    station = waiting.other_order(section)
    arrives, enters = waiting.times[:, arrival_of(station)], waiting.times[:, departure_of(station)]
    enters = enters[(enters - arrives >= _CLEAR_WAIT) & waiting.present[:, station + 1]]
    cleared = opposing.leaves[:, section]
    one, other = pairs_within(enters, cleared, _SLIDES[-1])
    # An estimated arrival may be a little late.
    after = enters[one] - cleared[other] + _SOON / 4
    by_chance = after.size * _SOON / (_SLIDES[-1] - _SLIDES[0])
    return float(np.log1p(np.sum((after >= 0) & (after < _SOON))) - np.log1p(by_chance))
