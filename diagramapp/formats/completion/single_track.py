"""Spots single track: opposing trains meet at stations, and never between them."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from diagramapp.arrays import Floats
from diagramapp.formats.completion.grid import Grid

_ROUNDING = 60
_FEWEST_MEETS = 3
_STRAY_SHARE = 0.02  # of the trains, which estimated times may bring together on a section


def single_track_stretches(grids: Sequence[Grid]) -> list[tuple[int, int]]:
    """The first and last station of each."""
    if len(grids) < 2:
        return []
    down, up = grids[0].times, grids[1].times[:, ::-1]
    between, at_station, trains = [], [], []
    for column in range(down.shape[1] - 1):
        one, other = _spans(down[:, column], down[:, column + 1]), _spans(up[:, column + 1], up[:, column])
        if column % 2:
            between.append(_meets(_middle(one), _middle(other)))
            trains.append(min(len(one), len(other)))
        else:
            at_station.append(_meets(one + np.array([-_ROUNDING, _ROUNDING]), other))
    clear = [
        count > 0 and meets <= _STRAY_SHARE * count for meets, count in zip(between, trains, strict=True)
    ]

    stretches = []
    for is_clear, group in groupby(range(len(clear)), key=clear.__getitem__):
        first, *rest = group
        last = first + len(rest) + 1
        # On double track too, a regular timetable leaves sections where trains happen never to meet.
        meets = at_station[first + 1 : last]
        convincing = np.count_nonzero(meets) > 1 or last - first == len(clear)
        if is_clear and convincing and sum(meets) >= max(_FEWEST_MEETS, min(trains[first:last]) / 4):
            stretches.append((first, last))
    return stretches if sum(last - first for first, last in stretches) >= len(clear) / 3 else []


def _spans(starts: Floats, ends: Floats) -> Floats:
    return np.column_stack([starts, ends])[~np.isnan(starts + ends)]


def _middle(spans: Floats) -> Floats:
    middle: Floats = spans + np.diff(spans) * np.array([0.25, -0.25])
    return middle


def _meets(one: Floats, other: Floats) -> int:
    begun = np.searchsorted(np.sort(other[:, 0]), one[:, 1], side="right")
    over = np.searchsorted(np.sort(other[:, 1]), one[:, 0])
    return int(np.sum(begun - over))
