"""Spots single track: opposing trains meet at stations, and never between them."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from diagramapp.formats.completion.grid import Grid
from diagramapp.jit.arrays import Floats

_ROUNDING = 60
_LONG_DWELL = 60
_FEWEST_MEETS = 3
_STRAY_SHARE = 0.02  # of the trains, which estimated times may bring together on a section


def single_track_stretches(grids: Sequence[Grid]) -> list[tuple[int, int]]:
    """The first and last station of each."""
    if len(grids) < 2:
        return []
    down, up = grids[0].times, grids[1].times[:, ::-1]
    legs = [
        (_spans(down[:, column], down[:, column + 1]), _spans(up[:, column + 1], up[:, column]))
        for column in range(down.shape[1] - 1)
    ]
    dwells, runs = legs[0::2], legs[1::2]
    trains = [min(len(one), len(other)) for one, other in runs]
    clear = [
        count > 0 and _meets(_middle(one), _middle(other)) <= _STRAY_SHARE * count
        for (one, other), count in zip(runs, trains, strict=True)
    ]
    meets = [_meets(one, other, _ROUNDING) for one, other in dwells]
    waits = [
        _meets(_long(one), other, _ROUNDING) + _meets(one, _long(other), _ROUNDING) for one, other in dwells
    ]

    stretches = []
    for is_clear, group in groupby(range(len(clear)), key=clear.__getitem__):
        first, *rest = group
        last = first + len(rest) + 1
        inside = slice(first + 1, last)
        often = sum(meets[inside]) >= max(_FEWEST_MEETS, min(trains[first:last]) / 4)
        # On double track too, a regular timetable leaves sections where trains happen never to meet.
        # But there they do not wait for one another.
        by_design = np.count_nonzero(meets[inside]) > 1 and sum(waits[inside]) >= sum(meets[inside]) / 4
        if is_clear and often and (by_design or all(clear)):
            stretches.append((first, last))
    return stretches if sum(last - first for first, last in stretches) >= len(clear) / 3 else []


def _spans(starts: Floats, ends: Floats) -> Floats:
    return np.column_stack([starts, ends])[~np.isnan(starts + ends)]


def _middle(spans: Floats) -> Floats:
    middle: Floats = spans + np.diff(spans) * np.array([0.25, -0.25])
    return middle


def _long(spans: Floats) -> Floats:
    long: Floats = spans[spans[:, 1] - spans[:, 0] >= _LONG_DWELL]
    return long


def _meets(one: Floats, other: Floats, margin: float = 0) -> int:
    begun = np.searchsorted(np.sort(other[:, 0]), one[:, 1] + margin, side="right")
    over = np.searchsorted(np.sort(other[:, 1]), one[:, 0] - margin)
    return int(np.sum(begun - over))
