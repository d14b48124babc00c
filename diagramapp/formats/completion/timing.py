"""Estimates the missing times, together with all that they depend on: overtakes, crossings and ranks."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.completion.crossings import (
    correct_rounded_arrivals,
    decide_crossings,
    sections_with_head_on,
)
from diagramapp.formats.completion.fast_tracks import (
    FastRanks,
    find_fast_stretches,
    separate_overtaking_trains,
)
from diagramapp.formats.completion.first_guess import flat_out_runs, guess_times, learn_runs, stated_lengths
from diagramapp.formats.completion.grid import Grid, make_grids
from diagramapp.formats.completion.overtakes import ClosePairs
from diagramapp.formats.completion.ranks import estimate_ranks
from diagramapp.formats.completion.single_track import SingleTrack, find_single_track
from diagramapp.formats.completion.spacing import space_out
from diagramapp.jit.arrays import Floats, Ints

_STATED_TRACKS_EVIDENCE = 20  # Tracks that the file names count as much as this many trains that wait.
_GRADIENT_SECONDS = 30  # A run may truly take this much longer one way than the other.
_ROUNDS = 3


class Timing(NamedTuple):
    grids: list[Grid]
    section_runs: Floats  # each section's usual run from stop to stop
    ranks: Ints  # by type
    fast_ranks: FastRanks
    layout: SingleTrack


def estimate_times(draft: Draft, options: ImportOptions, tracks: Floats) -> Timing:
    """`tracks` is what the file says of each station's tracks for one direction."""
    grids = make_grids(draft)
    lengths = stated_lengths(draft)
    if lengths is None:
        lengths = np.ones(len(draft.stations) - 1)
    else:
        for grid in grids:
            grid.flat_out = flat_out_runs(grid, lengths)
    runs = np.array([learn_runs(grid, lengths) for grid in grids])
    for grid, section_runs in zip(grids, runs, strict=True):
        guess_times(grid, section_runs)

    layout = find_single_track(draft, options, grids, runs)
    if layout.single.any():
        correct_rounded_arrivals(grids, layout.single)
        # If every train of one direction waits at a loop, the wait was taken for part of the run before it.
        runs = np.where(layout.single, np.minimum(runs, runs.min(axis=0) + _GRADIENT_SECONDS), runs)
        for grid, section_runs in zip(grids, runs, strict=True):
            guess_times(grid, section_runs)

    directions = [ClosePairs(grid) for grid in grids]
    evidence = _evidence_of_loops(directions, tracks)
    ranks = estimate_ranks(draft.types, directions)
    timing = Timing(
        grids, runs.mean(axis=0), ranks, find_fast_stretches(directions, ranks, layout.single), layout
    )
    _settle_times(timing, directions, evidence, tracks)
    return timing


def _evidence_of_loops(directions: Sequence[ClosePairs], tracks: Floats) -> Floats:
    """By station, how many trains clearly wait there to be overtaken, with no station preferred."""
    evidence = np.where(tracks > 1, _STATED_TRACKS_EVIDENCE, 0).astype(np.float64)
    for pairs in directions:
        pairs.decide(np.full(len(tracks), np.inf))
        found = pairs.overtakes()
        evidence += pairs.grid.in_line_order(np.bincount(found.station[found.waits], minlength=len(tracks)))
    return evidence


def _settle_times(timing: Timing, directions: Sequence[ClosePairs], evidence: Floats, tracks: Floats) -> None:
    """Decides the overtakes and the crossings, and moves the estimated times to suit.

    Where the stated times do not allow that, the section gets more tracks, and the work starts again.
    """
    grids, layout = timing.grids, timing.layout
    guesses = [grid.times for grid in grids]
    for _ in range(_ROUNDS):
        for pairs, guess in zip(directions, guesses, strict=True):
            pairs.grid.times = guess
            pairs.decide(pairs.grid.in_line_order(evidence))
        crossings = None
        if len(grids) == 2 and layout.kept_apart.any():
            crossings = decide_crossings(grids[0], grids[1], layout.kept_apart, tracks > 1)
        space_out(grids, [pairs.positions() for pairs in directions], tracks, crossings)

        separated = separate_overtaking_trains(
            grids, timing.ranks, timing.fast_ranks, layout.single & layout.given
        )
        impossible = sections_with_head_on(grids, layout.kept_apart & ~layout.given)
        impossible[list(timing.fast_ranks)] = True
        if not layout.give_up(impossible) and not separated:
            break
