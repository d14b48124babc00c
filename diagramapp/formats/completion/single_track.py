"""Works out which sections are single track: opposing trains would often have met there, and do not."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.names import find_name
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.track_evidence import Evidence, weigh_sections
from diagramapp.jit.arrays import Flags, Floats
from diagramapp.language import tr

# What the evidence for a stretch must score, with more for each end that is not an end of the line. A line
# that is single throughout is far likelier than a short single part.
_STRETCH_COST = 4.0
_INNER_END_COST = 2.5
# If a greater share of the slides keeps the trains apart as well, the plan may do so by luck.
_MOST_LUCKY_SLIDES = 0.12
# On any double line, trains happen not to meet on a section or two.
_SHORTEST_DOUBTFUL_STRETCH = 3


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


def find_single_track(
    draft: Draft, options: ImportOptions, grids: Sequence[Grid], runs: Floats
) -> SingleTrack:
    """`runs` has each direction's usual run on each section, in line order."""
    single, double = _given_sections(draft, options)
    layout = SingleTrack(single.copy(), single | double, np.zeros_like(single), np.zeros_like(single))
    if len(grids) < 2:
        return layout
    evidence = list(weigh_sections(grids, runs))
    scores = np.array([each.chance + each.behaviour for each in evidence])
    scores[double] = -np.inf
    for stretch in stretches(_best_stretches(scores)):
        if _is_convincing(evidence, stretch):
            layout.single[stretch] = True
    for stretch in stretches(np.array([each.clear for each in evidence]) & ~layout.single & ~double):
        layout.doubtful[stretch] = stretch.stop - stretch.start >= min(
            _SHORTEST_DOUBTFUL_STRETCH, len(scores)
        )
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


def _is_convincing(evidence: Sequence[Evidence], stretch: slice) -> bool:
    """Evenly spaced trains on evenly spaced stations miss each other on every section by one piece of luck.

    Such a stretch needs trains that wait for each other.
    """
    lucky = 1 - np.any([each.worse_when_slid for each in evidence[stretch]], axis=0).mean()
    if lucky <= _MOST_LUCKY_SLIDES:
        return True
    score = sum(each.behaviour for each in evidence[stretch]) - np.log(lucky)
    return bool(score >= _cost_of(stretch, len(evidence)))
