"""The trains' lines: colour and width by type, and dashes for the diagram before."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from diagramapp.arrays import Floats
from diagramapp.graph.geometry import Geometry, Layer, Pieces
from diagramapp.graph.labels import LABEL_HEIGHT, place_labels
from diagramapp.graph.painting.canvas import DASHED, DOTTED, Canvas, elided, text_width, tint
from diagramapp.graph.theme import blend
from diagramapp.graph.viewport import Box
from diagramapp.timetable.calls import CallTable

FULLEST_WIDTH = 7.0
_LABEL_SPACING = 9.0  # pixels between trains, under which a number could belong to any of them
_MOST_LABELS = 110
_MOST_RINGS = 400


def type_width(calls: CallTable, kind: int) -> float:
    """Faster is wider, which also tells the types apart in grey."""
    ranks = sorted({other.rank for other in calls.types})
    return 1.25 + 0.75 * ranks.index(calls.types[kind].rank) / max(len(ranks) - 1, 1)


def paint_lines(canvas: Canvas, geometry: Geometry, pieces: Pieces) -> None:
    """The more crowded the graph, the thinner its lines, and the paler the trains that have not changed."""
    picture, solid, theme = geometry.picture, geometry.solid, canvas.theme
    spacing = geometry.spacing(canvas.viewport)
    prominent = (geometry.changed | geometry.lit)[pieces.train]
    fade = float(np.interp(spacing, (2, 12), (0.35, 0.0)))
    if geometry.changed.any():
        fade = float(np.interp(spacing, (2, 10, 45, 70), (0.8, 0.68, 0.55, 0.0)))
    stale = 0.45 * picture.stale

    canvas.lines(pieces.where(geometry.lit[pieces.train]).ends, blend(theme.accent, theme.paper, 0.72), 7.0)
    if picture.loads is not None and picture.loads.size == solid.calls.train.size:
        _paint_loads(canvas, solid, pieces, picture.loads, widest=min(FULLEST_WIDTH, max(spacing / 3, 1.0)))
    for color, width, ends in by_type(canvas, solid, pieces.where(~prominent)):
        width = width if spacing >= 45 else max(canvas.pixel, min(1.0, spacing / 6))
        canvas.lines(ends, blend(color, theme.paper, max(fade, stale)), width)
    _paint_dashed(canvas, geometry)
    for color, width, ends in by_type(canvas, solid, pieces.where(prominent)):
        canvas.lines(ends, blend(color, theme.paper, stale), width if spacing >= 6 else 1.0)
    if geometry.is_roomy(canvas.viewport):
        _paint_rings(canvas, geometry, max(fade, stale))


def paint_numbers(canvas: Canvas, geometry: Geometry, pieces: Pieces, taken: list[Box]) -> None:
    """The selected train first, then those that changed, then the rest if they can be told apart."""
    calls, theme, painter = geometry.solid.calls, canvas.theme, canvas.painter
    trains = np.flatnonzero(np.bincount(pieces.train))
    weight = 2 * geometry.lit[trains] + geometry.changed[trains]
    if geometry.spacing(canvas.viewport) < _LABEL_SPACING:
        trains, weight = trains[weight > 0], weight[weight > 0]
    trains = trains[np.argsort(-weight, kind="stable")][: _MOST_LABELS if canvas.is_raster else None]
    names = {train: elided(calls.trains[train].id, 90, 11) for train in trains.tolist()}
    labels = place_labels(
        pieces.where(np.isin(pieces.train, trains)),
        trains,
        lambda train: text_width(names[train], 11, bool(geometry.lit[train])) + 2,
        canvas.viewport.box,
        taken,
    )
    paled = geometry.changed.any() and geometry.spacing(canvas.viewport) < 60
    backing = tint(theme.paper, 0.8)
    for label in labels:
        lit = bool(geometry.lit[label.train])
        color = theme.line_color(calls.types[calls.type[label.train]].color)
        if paled and not lit and not geometry.changed[label.train]:
            color = blend(color, theme.paper, 0.4)
        painter.save()
        painter.translate(label.x, label.y)
        painter.rotate(round(label.degrees))
        painter.fillRect(
            QRectF(-label.width / 2, 1 - LABEL_HEIGHT / 2, label.width, LABEL_HEIGHT - 2), backing
        )
        canvas.text(0, 0, names[label.train], color, 11, align=0.5, bold=lit)
        painter.restore()


def by_type(canvas: Canvas, layer: Layer, pieces: Pieces) -> Iterator[tuple[str, float, Floats]]:
    """Each type's colour, width and pieces, the fastest last so that it lies on top."""
    calls = layer.calls
    kinds = calls.type[pieces.train]
    for kind in sorted(np.flatnonzero(np.bincount(kinds)).tolist(), key=lambda kind: calls.types[kind].rank):
        color = canvas.theme.line_color(calls.types[kind].color)
        yield color, type_width(calls, kind), pieces.ends.compress(kinds == kind, axis=0)


def _paint_dashed(canvas: Canvas, geometry: Geometry) -> None:
    theme = canvas.theme
    if geometry.cancelled.any():
        canvas.lines(
            geometry.plan.pieces(canvas.viewport, geometry.cancelled).ends, theme.muted, 1.5, dashes=DOTTED
        )
    if geometry.dashed is not None:
        pieces = geometry.dashed.pieces(canvas.viewport, geometry.dashed_apart)
        for color, _, ends in by_type(canvas, geometry.dashed, pieces):
            canvas.lines(ends, blend(color, theme.paper, 0.3), 1.0, dashes=DASHED)


def _paint_loads(canvas: Canvas, solid: Layer, pieces: Pieces, loads: Floats, widest: float) -> None:
    widths = np.round(2 * widest * loads[pieces.event // 2] / max(np.nanmax(loads, initial=0), 1e-9)) / 2
    for width in np.unique(widths[widths > 1]).tolist():
        for color, _, ends in by_type(canvas, solid, pieces.where(widths == width)):
            canvas.lines(ends, blend(color, canvas.theme.paper, 0.35), width)


def _paint_rings(canvas: Canvas, geometry: Geometry, fade: float) -> None:
    """A ring on each stop too short to be seen as a flat piece."""
    solid, view, theme = geometry.solid, canvas.viewport, canvas.theme
    arrivals, departures = solid.times[0::2], solid.times[1::2]
    brief = (departures - arrivals) * view.pixels_per_second < 6
    in_view = (arrivals >= view.extent.start) & (departures <= view.extent.end)
    stops = np.flatnonzero(solid.calls.stop & solid.shown[0::2] & brief & in_view)
    prominent = (geometry.changed | geometry.lit)[solid.calls.train[stops]]
    if stops.size > _MOST_RINGS:
        stops, prominent = stops[prominent][:_MOST_RINGS], prominent[prominent][:_MOST_RINGS]
    xs, ys = view.x((arrivals[stops] + departures[stops]) / 2), view.y(solid.places[2 * stops])
    styles = 2 * solid.calls.type[solid.calls.train[stops]] + prominent
    for style in np.unique(styles).tolist():
        color = theme.line_color(solid.calls.types[style // 2].color)
        canvas.style(color if style % 2 else blend(color, theme.paper, fade), 1.0, theme.paper)
        for x, y in zip(xs[styles == style].tolist(), ys[styles == style].tolist(), strict=True):
            canvas.painter.drawEllipse(QPointF(x, y), 2.0, 2.0)
