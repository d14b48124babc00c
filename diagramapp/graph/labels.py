"""Where train numbers go: along the line, soon after it enters the view, and never on one another."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from diagramapp.arrays import Flags, Floats, Ints
from diagramapp.graph.geometry import Pieces
from diagramapp.graph.viewport import Box

LABEL_HEIGHT = 12.0
_LEAD = 7.0  # pixels of line before its label
_TRIES = np.array([0, 12, 26, 44, 66, 95, 130, 175, 230, 300, 380])  # further pixels along the line
_CELL = 4  # pixels; the grain to which taken room is remembered


class Label(NamedTuple):
    train: int
    x: float
    y: float
    """The middle of the text."""
    degrees: float
    width: float


def place_labels(
    pieces: Pieces, trains: Ints, width_of: Callable[[int], float], view: Box, taken: Iterable[Box]
) -> list[Label]:
    """Labels for as many of the trains as there is room for, in the order given. Each must have a piece."""
    if not trains.size:
        return []
    widths = np.array([width_of(train) for train in trains.tolist()])
    middle, along, usable, bent = _candidates(pieces, trains, widths)
    cells, inside = _footprints(middle, along, widths, view)
    usable &= inside

    room = np.zeros((int(view.width) // _CELL + 3, int(view.height) // _CELL + 3), dtype=np.bool_)
    for box in taken:
        left, top, right, bottom = (np.subtract(box, view[:2] * 2).clip(0) // _CELL).astype(int)
        room[left : right + 1, top : bottom + 1] = True
    flat = room.reshape(-1)
    cells = (cells[..., 0] * room.shape[1] + cells[..., 1]).clip(0, flat.size - 1)

    degrees = np.degrees(np.arctan2(along[..., 1], along[..., 0]))
    preference = np.where(usable, np.arange(_TRIES.size) + 4.5 * bent, np.inf)
    orders, counts = preference.argsort(axis=1).tolist(), usable.sum(axis=1).tolist()
    labels = []
    for row, train in enumerate(trains.tolist()):
        for column in orders[row][: counts[row]]:
            if not np.count_nonzero(flat[cells[row, column]]):
                flat[cells[row, column]] = True
                x, y = middle[row, column].tolist()
                labels.append(Label(train, x, y, float(degrees[row, column]), float(widths[row])))
                break
    return labels


def _candidates(pieces: Pieces, trains: Ints, widths: Floats) -> tuple[Floats, Floats, Flags, Flags]:
    """For each train and try: the middle, the direction, whether the line is long enough, and if it bends."""
    step = pieces.ends[:, 2:] - pieces.ends[:, :2]
    lengths = np.maximum(np.hypot(*step.T), 1e-9)
    reach = np.concatenate(([0.0], np.cumsum(lengths)))
    first = reach[np.searchsorted(pieces.train, trains)][:, None]
    last = reach[np.searchsorted(pieces.train, trains, side="right")][:, None]

    def point(distance: Floats) -> Floats:
        piece = (np.searchsorted(reach, distance, side="right") - 1).clip(0, lengths.size - 1)
        share = (distance - reach[piece]) / lengths[piece]
        return np.asarray(pieces.ends[piece, :2] + share[..., None] * step[piece])

    begin = first + _LEAD + _TRIES
    end = begin + widths[:, None]
    tail, head = point(begin), point(end)
    chord = np.maximum(np.hypot(*np.moveaxis(head - tail, -1, 0)), 1e-9)
    along = (head - tail) / chord[..., None]
    middle = (head + tail) / 2 + _upward(along) * (LABEL_HEIGHT / 2 + 2.5)
    return middle, along, end <= last, chord < 0.985 * widths[:, None]


def _footprints(middle: Floats, along: Floats, widths: Floats, view: Box) -> tuple[Ints, Flags]:
    """The cells under each candidate, and whether they are all in view."""
    lengthwise = np.linspace(-0.5, 0.5, int(widths.max()) // _CELL + 3) * (widths[:, None, None] + 4)
    spine = (middle - view[:2])[:, :, None] + lengthwise[..., None] * along[:, :, None]
    up = _upward(along)[:, :, None] * LABEL_HEIGHT
    points = np.concatenate([spine + share * up for share in (-0.5, -0.17, 0.17, 0.5)], axis=2)
    inside = ((points >= 0) & (points <= (view.width, view.height))).all(axis=(2, 3))
    return (points / _CELL).astype(np.int64), np.asarray(inside)


def _upward(along: Floats) -> Floats:
    return along[..., ::-1] * (1.0, -1.0)
