"""Fills in each train's missing times on its own, as if it had the line to itself."""

from itertools import pairwise

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.completion.grid import (
    DWELLS,
    RUNS,
    SECTION_ENTRIES,
    SECTION_EXITS,
    Grid,
    StatedSpans,
    accumulate,
)
from diagramapp.formats.lines.geometry import distance_km
from diagramapp.jit.arrays import Floats
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES

USUAL_DWELL = 30
_STOPPING_LOSS = 40  # The seconds of braking and starting again, which a pass saves.
_ROUNDING = 65  # Times in whole minutes can make the same run look this many seconds longer.
_SHORTEST_RUN = 20
_QUICKEST_PERCENTILE = 98
_TOP_TO_AVERAGE_SPEED = 1.25


def stated_lengths(draft: Draft) -> Floats | None:
    """Each section's kilometres, if the file has distances or coordinates throughout."""
    lengths = np.array([distance_km(*pair) for pair in pairwise(draft.stations)], dtype=np.float64)
    return lengths if np.all(lengths > 0) else None


def flat_out_runs(grid: Grid, lengths: Floats) -> Floats:
    """Each section's run at the line's top speed, in running order.

    The top speed is a little above the average that the quickest trains keep between two stated times.
    """
    spans, lengths = StatedSpans(grid.stated), grid.in_line_order(lengths)
    distances = np.zeros_like(grid.usual)
    distances[:, RUNS] = lengths
    seconds = spans.across(grid.stated)[:, RUNS]
    timed = spans.closed[:, RUNS] & grid.runs & (seconds > 0)
    speeds = spans.across(accumulate(distances))[:, RUNS][timed] / seconds[timed]
    if not speeds.size:
        return np.zeros_like(lengths)
    runs: Floats = lengths / (_TOP_TO_AVERAGE_SPEED * np.percentile(speeds, _QUICKEST_PERCENTILE))
    return runs


def guess_times(grid: Grid, section_runs: Floats) -> None:
    """Sets the grid's times and usual legs, given each section's usual run in line order."""
    spans = StatedSpans(grid.stated)
    grid.usual = _usual_legs(grid, grid.in_line_order(section_runs))

    stated = spans.across(grid.stated)
    usual = spans.across(accumulate(grid.usual))
    # A train with time to spare arrives as usual and waits at the platform for its stated departure.
    waits = np.zeros_like(grid.usual, dtype=np.bool_)
    waits[:, DWELLS] = grid.stop & np.isnan(grid.stated[:, ARRIVALS]) & ~np.isnan(grid.stated[:, DEPARTURES])
    ends_in_wait = np.take_along_axis(waits, np.maximum(spans.after[:, 1:] - 1, 0), axis=1)
    spare = np.maximum(stated - usual - np.maximum(USUAL_DWELL, 0.1 * usual), 0) * (
        ends_in_wait & spans.closed
    )
    stretch = np.where(spans.closed, (stated - spare) / np.maximum(usual, 1e-9), 1)
    elapsed = accumulate(grid.usual * stretch + spare * waits)

    times = spans.at_before(grid.stated) + elapsed - spans.at_before(elapsed)
    # Where time is short, it comes out of an estimated dwell before it makes the run impossibly fast.
    soonest = np.minimum(times[:, SECTION_ENTRIES] + grid.flat_out, times[:, DEPARTURES][:, 1:])
    can_wait = np.isnan(grid.stated[:, SECTION_EXITS]) & grid.runs
    times[:, SECTION_EXITS] = np.where(
        can_wait, np.fmax(times[:, SECTION_EXITS], soonest), times[:, SECTION_EXITS]
    )
    grid.times = np.where(grid.present.repeat(2, axis=1), np.maximum(np.round(times), 0), np.nan)


def _usual_legs(grid: Grid, section_runs: Floats) -> Floats:
    legs = np.zeros_like(grid.usual)
    passes = 2 - grid.stop[:, :-1].astype(np.float64) - grid.stop[:, 1:]
    legs[:, DWELLS] = grid.stop * USUAL_DWELL
    runs = section_runs - np.minimum(_STOPPING_LOSS, 0.35 * section_runs) * passes / 2
    legs[:, RUNS] = np.maximum(runs, grid.flat_out) * grid.runs
    return legs


def learn_runs(grid: Grid, lengths: Floats) -> Floats:
    """Each section's usual run from stop to stop, in line order, learnt from the stated times.

    Where stated times are several sections apart, the time between them is shared out in proportion to the
    current estimates. Each round then takes the run that the quicker trains need, as they are not hindered.
    """
    spans = StatedSpans(grid.stated)
    section_runs = np.maximum(60 * grid.in_line_order(lengths), 60)
    stated = spans.across(grid.stated)[:, RUNS]
    width = (spans.after[:, 1:] - spans.before[:, :-1])[:, RUNS] // 2  # in sections
    # A section learns from the fifth of its trains whose stated times lie closest around it.
    witnesses = []
    for section, timed in enumerate((spans.closed[:, RUNS] & grid.runs).T):
        trains = np.flatnonzero(timed)
        widths = np.maximum(width[trains, section], 1)
        witnesses.append(trains[widths <= np.sort(widths)[len(widths) // 5]] if trains.size else trains)

    standing = np.zeros_like(grid.usual)
    standing[:, DWELLS] = grid.stop * USUAL_DWELL
    dwells = spans.across(accumulate(standing))[:, RUNS]
    for _ in range(3):
        running = spans.across(accumulate(_usual_legs(grid, section_runs)))[:, RUNS] - dwells
        implied = section_runs * (stated - dwells) / np.maximum(running, 1)
        for section, trains in enumerate(witnesses):
            if trains.size:
                runs = np.sort(implied[trains, section])
                unhindered = runs[np.abs(runs - runs[len(runs) // 5]) <= _ROUNDING]
                section_runs[section] = max(unhindered.mean(), _SHORTEST_RUN)
    return grid.in_line_order(section_runs)
