"""Where train numbers go: along the line, soon after it enters the view, and never on one another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from diagramapp.graph.layer import Segments
from diagramapp.graph.viewport import Box
from diagramapp.jit.arrays import Flags, Floats, Ints

LABEL_HEIGHT = 11.0
_LEAD = 15.0  # pixels of line before its label
_REPEAT_AFTER = 200.0  # the fewest pixels of line between a train's two labels
_GRAIN = 4.0  # the size in pixels of the cells in which lines under a label are looked for
_TRIES = np.array([0, 12, 26, 44, 66, 95, 130, 175, 230, 300, 380])  # further pixels along the line

# A turned rectangle: its middle, the direction of its length, and half its length and its height.
_Rectangle = tuple[float, float, float, float, float, float]


class Label(NamedTuple):
    train: int
    x: float
    y: float
    """The middle of the text."""
    degrees: float
    width: float


def place_labels(
    segments: Segments,
    trains: Ints,
    at_end: Flags,
    widths: Sequence[float],
    view: Box,
    taken: Iterable[Box],
) -> list[Label]:
    """Labels for as many of the trains as there is room for. Earlier trains choose first.

    Each train must have a segment. One that is flagged `at_end` is labelled where its line leaves the view.
    A label on another line could be taken for that train's, so it keeps off the segments if it can.
    """
    if not trains.size:
        return []
    candidates, usable, bent = _candidates(segments, trains, at_end[:, None], np.array(widths)[:, None], view)
    crossed = _is_crossed(candidates, segments, view)
    usable &= ~(crossed & at_end[:, None])
    orders = (
        np.where(usable, np.arange(_TRIES.size) + 2.5 * bent + 4.2 * crossed, np.inf).argsort(axis=1).tolist()
    )
    room = _TakenSpace()
    for box in taken:
        room.take(
            ((box.left + box.right) / 2, (box.top + box.bottom) / 2, 1, 0, box.width / 2, box.height / 2)
        )
    labels = []
    for row, (train, width, count) in enumerate(
        zip(trains.tolist(), widths, usable.sum(axis=1).tolist(), strict=True)
    ):
        for column in orders[row][:count]:
            x, y, across, down = candidates[row, column].tolist()
            rectangle = (x, y, across, down, width / 2 + 1.5, LABEL_HEIGHT / 2)
            if room.is_free(rectangle):
                room.take(rectangle)
                labels.append(Label(train, x, y, math.degrees(math.atan2(down, across)), width))
                break
    return labels


def _candidates(
    segments: Segments, trains: Ints, at_end: Flags, widths: Floats, view: Box
) -> tuple[Floats, Flags, Flags]:
    """Where each train's label could go, at each of the `_TRIES`.

    Returns the label's middle and direction, whether it fits on the line and in the view, and whether the
    line bends under it.
    """
    left, top, right, bottom = segments.ends.T
    lengths = np.maximum(np.hypot(right - left, bottom - top), 1e-9)
    reach = np.concatenate(([0.0], np.cumsum(lengths)))
    first = reach[np.searchsorted(segments.train, trains)][:, None]
    last = reach[np.searchsorted(segments.train, trains, side="right")][:, None]
    begin = np.where(at_end, last - _LEAD - _TRIES - widths, first + _LEAD + _TRIES).clip(0)

    distance = np.stack((begin, begin + widths))
    segment = np.minimum(np.searchsorted(reach, distance, side="right"), lengths.size) - 1
    share = (distance - reach[segment]) / lengths[segment]
    xs, ys = left[segment] + share * (right - left)[segment], top[segment] + share * (bottom - top)[segment]
    chord = np.maximum(np.hypot(xs[1] - xs[0], ys[1] - ys[0]), 1e-9)
    across, down = (xs[1] - xs[0]) / chord, (ys[1] - ys[0]) / chord
    lift = LABEL_HEIGHT / 2 + 2.5
    x, y = (xs[0] + xs[1]) / 2 + down * lift, (ys[0] + ys[1]) / 2 - across * lift

    half_width = (np.abs(across) * widths + np.abs(down) * LABEL_HEIGHT) / 2
    half_height = (np.abs(down) * widths + np.abs(across) * LABEL_HEIGHT) / 2
    usable = (begin + widths <= last) & (x - half_width >= view.left) & (x + half_width <= view.right)
    usable &= ~at_end | (begin - first >= _REPEAT_AFTER)
    usable &= (y - half_height >= view.top) & (y + half_height <= view.bottom)
    return np.stack((x, y, across, down), axis=-1), usable, chord < 0.985 * widths


def _is_crossed(candidates: Floats, segments: Segments, view: Box) -> Flags:
    """For each candidate, whether a segment runs under its middle. All False if lines are everywhere."""
    left, top, right, bottom = (segments.ends - view[:2] * 2).T / _GRAIN
    counts = (np.abs(right - left) + np.abs(bottom - top)).astype(np.int64) + 1
    inked = np.zeros((int(view.width / _GRAIN) + 2, int(view.height / _GRAIN) + 2), dtype=np.bool_)
    if counts.sum() > inked.size / 4:
        return np.zeros(candidates.shape[:2], dtype=np.bool_)
    segment = np.repeat(np.arange(counts.size), counts)
    share = (np.arange(segment.size) - (np.cumsum(counts) - counts)[segment]) / counts[segment]
    xs, ys = left[segment] + share * (right - left)[segment], top[segment] + share * (bottom - top)[segment]
    inked[xs.astype(np.int64), ys.astype(np.int64)] = True

    x, y, across, down = np.moveaxis(candidates, -1, 0)[..., None]
    along, up = np.array([[-8, -4, 0, 4, 8, 0, 0], [0, 0, 0, 0, 0, 3, 6]])
    columns = ((x + along * across + up * down - view.left) / _GRAIN).astype(np.int64)
    rows = ((y + along * down - up * across - view.top) / _GRAIN).astype(np.int64)
    return np.asarray(inked.take(columns * inked.shape[1] + rows, mode="clip").any(axis=-1))


class _TakenSpace:
    """The rectangles that are taken. A coarse grid keeps each test to the few that lie nearby."""

    _SQUARE = 48

    def __init__(self) -> None:
        self._rectangles: dict[tuple[int, int], list[_Rectangle]] = defaultdict(list)

    def take(self, rectangle: _Rectangle) -> None:
        for square in self._squares(rectangle):
            self._rectangles[square].append(rectangle)

    def is_free(self, rectangle: _Rectangle) -> bool:
        for square in self._squares(rectangle):
            for other in self._rectangles.get(square, ()):
                if not _is_clear(rectangle, other) and not _is_clear(other, rectangle):
                    return False
        return True

    def _squares(self, rectangle: _Rectangle) -> list[tuple[int, int]]:
        x, y, across, down, length, height = rectangle
        wide, tall, size = abs(across) * length + height, abs(down) * length + height, self._SQUARE
        rows = range(int(y - tall) // size, int(y + tall) // size + 1)
        return [
            (column, row)
            for column in range(int(x - wide) // size, int(x + wide) // size + 1)
            for row in rows
        ]


def _is_clear(rectangle: _Rectangle, other: _Rectangle) -> bool:
    """Whether the other lies wholly beyond one of this rectangle's sides."""
    x, y, across, down, length, height = rectangle
    other_x, other_y, other_across, other_down, other_length, other_height = other
    cosine, sine = (
        abs(across * other_across + down * other_down),
        abs(across * other_down - down * other_across),
    )
    right, below = other_x - x, other_y - y
    return (
        abs(right * across + below * down) > length + other_length * cosine + other_height * sine
        or abs(below * across - right * down) > height + other_length * sine + other_height * cosine
    )
