"""Works out which sections are single track: those where opposing trains would often have met, and do not.

How often they would have met is measured on the plan itself, by sliding all up trains against the down
trains a minute at a time. Scores are log odds in favour of single track.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.names import find_name
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.completion.crossings import Occupancy, head_on_pairs, pairs_within
from diagramapp.formats.completion.grid import RUNS, Grid
from diagramapp.formats.completion.leeway import BARELY_POSSIBLE, BRISK, leg_minimums, time_windows
from diagramapp.jit.arrays import Flags, Floats
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import arrival_of, departure_of

# What a stretch must score. A line that is single throughout is far likelier than a short single part.
_STRETCH_COST = 4.0
_INNER_END_COST = 2.5
# Real files have a few slips, so one meeting does not settle it. One that is certain pays the cost twice.
_MEETING_COST = 2.0
_MOST_CERTAIN_MEETINGS = 3

_SLIDES = 60.0 * np.arange(-60, 61)
# A timetable that repeats itself repeats its near misses too, so each counts at most this many times.
_MOST_REPEATS = 3
# If a greater share of the slides keeps the trains apart as well, the plan may do so by luck.
_MOST_LUCKY_SLIDES = 0.12
_CLEAR_WAIT = 60
_SOON = 120
_ROUNDING = 30
_SHORTEST_DOUBTFUL_STRETCH = 3
_WEAK_SCORE = 1.0
_GUESSED_SHARE = 0.1


@dataclass(slots=True)
class SingleTrack:
    """Each array has one entry for each section, in line order."""

    single: Flags
    given: Flags  # The file or the user says whether it is single.
    # The next two are taken as double.
    doubtful: Flags  # The trains are too few to tell.
    contradicted: Flags  # It looks single, but the stated times of a few trains do not allow that.

    @property
    def kept_apart(self) -> Flags:
        """Where opposing trains must not meet. Doubtful sections count, so that the user can choose."""
        return self.single | self.doubtful

    def give_up(self, sections: Flags) -> bool:
        """Takes these sections as double after all, unless they are given. Returns whether any changed."""
        changed = sections & self.kept_apart & ~self.given
        self.contradicted |= self.single & changed
        self.single, self.doubtful = self.single & ~changed, self.doubtful & ~changed
        return bool(changed.any())


class _Evidence(NamedTuple):
    """What the trains show about one section."""

    chance: float  # the score for the meetings that did not happen
    other: float  # the score for trains that wait for each other, less the cost of those that meet
    worse_when_slid: Flags  # by slide: there would be more meetings than the plan has
    clear: bool = False  # no trains seem to meet


def find_single_track(
    draft: Draft, options: ImportOptions, grids: Sequence[Grid], runs: Floats
) -> SingleTrack:
    """`runs` has each direction's usual run on each section, in line order."""
    single, double = _given_sections(draft, options)
    layout = SingleTrack(single.copy(), single | double, np.zeros_like(single), np.zeros_like(single))
    if len(grids) < 2:
        return layout
    evidence = list(_weigh_sections(grids, runs))
    scores = np.array([each.chance + each.other for each in evidence])
    scores[double] = -np.inf
    for stretch in stretches(_best_stretches(scores)):
        if _is_convincing(evidence, stretch):
            layout.single[stretch] = True
    for stretch in stretches(np.array([each.clear for each in evidence]) & ~layout.single & ~double):
        length = stretch.stop - stretch.start
        is_long = length >= min(_SHORTEST_DOUBTFUL_STRETCH, len(scores))
        layout.doubtful[stretch] = is_long and (length == len(scores) or scores[stretch].mean() < _WEAK_SCORE)
    return layout


def stretches(sections: Sequence[bool] | Flags) -> list[slice]:
    """Each unbroken stretch of flagged sections. Its `start` and `stop` are also its two end stations."""
    groups = (
        list(group) for flagged, group in groupby(range(len(sections)), sections.__getitem__) if flagged
    )
    return [slice(group[0], group[-1] + 1) for group in groups]


def _given_sections(draft: Draft, options: ImportOptions) -> tuple[Flags, Flags]:
    """The sections that are known to be single, and those known to be double. The user overrules the file."""
    names = [station.name for station in draft.stations]

    def between(pairs: Sequence[tuple[str, str]]) -> Flags:
        sections = np.zeros(len(names) - 1, dtype=np.bool_)
        for ends in pairs:
            first, last = sorted(names.index(find_name(name, names)) for name in ends)
            if first == last:
                raise InputError(
                    tr("A stretch needs two different ends, but both are {name}", name=names[first])
                )
            sections[first:last] = True
        return sections

    single, double = between(options.single_track), between(options.double_track)
    for both in stretches(single & double):
        stretch = f"{names[both.start]} – {names[both.stop]}"
        raise InputError(tr("{stretch} cannot be both single and double track", stretch=stretch))
    stated = [station.single_track for station in draft.stations[:-1]]
    stated_single, stated_double = (np.array([each is value for each in stated]) for value in (True, False))
    return single | (stated_single & ~double), double | (stated_double & ~single)


def _weigh_sections(grids: Sequence[Grid], runs: Floats) -> Iterator[_Evidence]:
    # Where every train waits at the end of a section, the wait was taken for part of its usual run. So the
    # quicker direction tells better what the run needs.
    shares = runs.min(axis=0) / runs
    hidden_waits = np.maximum(runs - runs.min(axis=0) - _ROUNDING, 0)
    certain, likely = (
        [_least_occupancy(grid, grade, share) for grid, share in zip(grids, shares, strict=True)]
        for grade in (BARELY_POSSIBLE, BRISK)
    )
    down, up = likely
    estimated = [Occupancy.estimated(grid) for grid in grids]
    for section in range(runs.shape[1]):
        certain_meetings = head_on_pairs(certain[0], certain[1], section)[0].size
        if certain_meetings > _MOST_CERTAIN_MEETINGS:
            yield _Evidence(0.0, -np.inf, np.ones(_SLIDES.size, dtype=np.bool_))
            continue
        meetings = _meetings_when_slid(down, up, section)
        # Meetings come in clusters, so their mean counts for less the more that they vary.
        chance = meetings.mean() ** 2 / max(meetings.var(), meetings.mean(), 1e-9)
        waiting = sum(
            _waiting_score(grid, hidden, opposing, section)
            for grid, hidden, opposing in zip(grids, hidden_waits, estimated[::-1], strict=True)
        )
        planned = meetings[_SLIDES == 0].item()
        cost = _MEETING_COST * (planned + certain_meetings)
        # Where the file has few times, nothing is certain. But a busy double line still shows in the guesses.
        guessed = head_on_pairs(estimated[0], estimated[1], section)[0].size
        is_clear = cost == 0 and guessed <= _MOST_CERTAIN_MEETINGS + _GUESSED_SHARE * len(grids[0].trains)
        yield _Evidence(chance, waiting - cost, meetings > planned, is_clear)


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


def _waiting_score(waiting: Grid, hidden_waits: Floats, opposing: Occupancy, section: int) -> float:
    """Whether standing trains enter the section just after an opposing one, more often than by chance."""
    station = waiting.other_order(section)
    arrives, enters = waiting.times[:, arrival_of(station)], waiting.times[:, departure_of(station)]
    if station > 0:
        arrives = arrives - hidden_waits[section - waiting.heading]
    enters = enters[(enters - arrives >= _CLEAR_WAIT) & waiting.present[:, station + 1]]
    cleared = opposing.leaves[:, section]
    one, other = pairs_within(enters, cleared, _SLIDES[-1])
    # An estimated arrival may be a little late.
    after = enters[one] - cleared[other] + _SOON / 4
    by_chance = after.size * _SOON / (_SLIDES[-1] - _SLIDES[0])
    return float(np.log1p(np.sum((after >= 0) & (after < _SOON))) - np.log1p(by_chance))


def _cost_of(stretch: slice, sections: int) -> float:
    inner_ends: int = (stretch.start > 0) + (stretch.stop < sections)
    return _STRETCH_COST + _INNER_END_COST * inner_ends


def _best_stretches(scores: Floats) -> Flags:
    """The stretches whose scores exceed their costs by the most in all, by dynamic programming."""
    size = len(scores)
    # For each number of sections from the line's start: the best total, and the stretches that give it.
    best: list[tuple[float, tuple[slice, ...]]] = [(0.0, ())]
    for stop in range(1, size + 1):
        choice, score = best[-1], 0.0
        for start in reversed(range(stop)):
            score += scores[start]
            if score == -np.inf:
                break
            total = best[start][0] + score - _cost_of(slice(start, stop), size)
            if total >= choice[0]:
                choice = total, (*best[start][1], slice(start, stop))
        best.append(choice)
    single = np.zeros(size, dtype=np.bool_)
    for stretch in best[-1][1]:
        single[stretch] = True
    return single


def _is_convincing(evidence: Sequence[_Evidence], stretch: slice) -> bool:
    """Evenly spaced trains on evenly spaced stations miss each other on every section by one piece of luck.

    Such a stretch needs trains that wait for each other.
    """
    lucky = 1 - np.any([each.worse_when_slid for each in evidence[stretch]], axis=0).mean()
    if lucky <= _MOST_LUCKY_SLIDES:
        return True
    score = sum(each.other for each in evidence[stretch]) - np.log(lucky)
    return bool(score >= _cost_of(stretch, len(evidence)))
