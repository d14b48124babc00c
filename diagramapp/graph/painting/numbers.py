"""The trains' numbers, along their lines."""

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.labels import place_labels
from diagramapp.graph.layer import Segments
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import printable
from diagramapp.graph.painting.stamps import Caption
from diagramapp.graph.short_ids import train_labels
from diagramapp.graph.viewport import Box

_MOST_MOVING_LABELS = 60
_PALEST_WITH_A_NUMBER = 0.6


def paint_numbers(canvas: Canvas, geometry: Geometry, segments: Segments, taken: list[Box]) -> None:
    """Beside a disturbance, or in a crowd, only the trains that stand out have a number."""
    calls, view = geometry.solid.calls, canvas.viewport
    hurried = canvas.moving or geometry.picture.dragging
    if geometry.is_crowded(view) or geometry.fade(view) > _PALEST_WITH_A_NUMBER:
        segments = segments.where(geometry.strong[segments.event])
    trains = np.flatnonzero(np.bincount(segments.train))
    priority = 4 * geometry.highlighted + 2 * geometry.named + geometry.prominent
    trains = trains[np.argsort(-priority[trains], kind="stable")]
    trains = trains[: _MOST_MOVING_LABELS if hurried else None]

    labels, colors, paper = train_labels(calls), geometry.type_colors, canvas.theme.paper
    if geometry.heat is not None:
        colors = (canvas.theme.muted,) * len(colors)
    columns = (trains.tolist(), calls.type[trains].tolist(), geometry.highlighted[trains].tolist())
    captions = {
        train: Caption(printable(labels[train]), colors[kind], paper, 11, bold)
        for train, kind, bold in zip(*columns, strict=True)
    }
    # A train that stands out is numbered again at its far end, since it may have changed places on the way.
    again = trains[geometry.prominent[trains] & (not hurried)]
    at_end = np.arange(trains.size + again.size) >= trains.size
    trains = np.concatenate((trains, again))
    widths = [captions[train].size[0] - 2 for train in trains.tolist()]
    for label in place_labels(segments, trains, at_end, widths, view.box, taken):
        canvas.stamp(captions[label.train], label.x, label.y, label.degrees)
