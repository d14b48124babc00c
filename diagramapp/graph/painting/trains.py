"""The trains' lines: colour and width by type, and dashes for the diagram before."""

import math
from collections.abc import Iterator

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer, Segments
from diagramapp.graph.painting.canvas import DASHED, DOTTED, Canvas
from diagramapp.graph.painting.stamps import Dot
from diagramapp.graph.theme import Theme, blend
from diagramapp.jit.arrays import Flags, Floats
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
    arrival_of,
    call_of,
)

FULLEST_WIDTH = 7.0
BAND_WIDTH = 6.0
_WIDE_SPACING = 45.0  # pixels between trains, from which each is drawn at its type's width
_MOST_SMOOTH_SEGMENTS = 1500
_MOST_RINGS = 400


def type_width(calls: CallTable, kind: int) -> float:
    """A faster type has a wider line, so that the types also differ in grey."""
    ranks = sorted({other.rank for other in calls.types})
    return 1.25 + 0.75 * ranks.index(calls.types[kind].rank) / max(len(ranks) - 1, 1)


def delayed_band(theme: Theme) -> str:
    return theme.faded(theme.trouble, 0.68)


def paint_bands(canvas: Canvas, geometry: Geometry, segments: Segments) -> None:
    """A band of colour under the delayed trains, and under the selected ones."""
    theme, ends = canvas.theme, segments.ends
    delayed = geometry.delayed[segments.event]
    canvas.lines(ends.compress(delayed, axis=0), delayed_band(theme), BAND_WIDTH)
    if not geometry.picture.focus:
        selected = ends.compress(geometry.highlighted[segments.train] & ~delayed, axis=0)
        canvas.lines(selected, blend(theme.accent, theme.paper, 0.72), BAND_WIDTH)


def paint_lines(canvas: Canvas, geometry: Geometry, segments: Segments) -> None:
    """The more crowded the graph, the thinner its lines. The trains that stand out are painted last."""
    picture, theme, view = geometry.picture, canvas.theme, canvas.viewport
    spacing, fade = geometry.spacing(view), geometry.fade(view)
    prominent, strong = geometry.prominent[segments.train], geometry.strong[segments.event]
    if picture.loads is not None and picture.loads.size == geometry.solid.calls.train.size:
        widest = min(FULLEST_WIDTH, max(spacing / 3, 1.0))
        _paint_loads(canvas, geometry.solid, segments, picture.loads, widest)

    def paint(among: Flags, paleness: float, width: float | None) -> None:
        """With no `width`, each type has its own."""
        shade = _shade(canvas, max(paleness, 0.45 * picture.stale), width)
        for color, own_width, ends in by_type(canvas, geometry.solid, segments, among):
            canvas.lines(ends, theme.faded(color, shade), width or own_width)

    # Smoothing thousands of segments takes a whole frame's time, and nobody sees it while they move.
    canvas.smooth(not canvas.moving or segments.train.size < _MOST_SMOOTH_SEGMENTS)
    thin = canvas.pixel if canvas.on_screen else max(canvas.pixel, min(0.9, spacing / 6))
    paint(~prominent, fade, None if spacing >= _WIDE_SPACING and not fade else thin)
    if picture.focus:
        _paint_dashed(canvas, geometry, 0.1, 1.5)
        paint(strong, 0.0, 2.4)
    elif geometry.is_widespread:
        paint(prominent & ~strong, 0.85 * fade, thin)
        _paint_dashed(canvas, geometry, 0.55, thin)
        paint(strong, 0.0, None if geometry.is_roomy(view) else 1.0 if canvas.on_screen else 1.3)
    else:
        _paint_dashed(canvas, geometry, 0.3, 1.0)
        paint(strong, 0.0, None if spacing >= 6 else 1.0)
    canvas.smooth(True)
    if spacing >= _WIDE_SPACING or (geometry.is_roomy(view) and not fade):
        _paint_rings(canvas, geometry, only_strong=fade > 0)


def _shade(canvas: Canvas, paleness: float, width: float | None) -> float:
    """The paleness for a line of this width. One under a pixel wide must be darker to look as strong."""
    if not canvas.on_screen or width is None or width >= 1:
        return paleness
    return round(max(1 - (1 - paleness) / math.sqrt(width), 0.0), 2)


def by_type(
    canvas: Canvas, layer: Layer, segments: Segments, among: Flags | None = None
) -> Iterator[tuple[str, float, Floats]]:
    """Each type's colour, width and segments, the fastest last so that it lies on top."""
    calls, segments = layer.calls, segments if among is None else segments.where(among)
    kinds, colors = calls.type[segments.train], canvas.theme.type_colors(calls.types)
    for kind in sorted(np.flatnonzero(np.bincount(kinds)).tolist(), key=lambda kind: calls.types[kind].rank):
        yield colors[kind], type_width(calls, kind), segments.ends.compress(kinds == kind, axis=0)


def _paint_dashed(canvas: Canvas, geometry: Geometry, paleness: float, width: float) -> None:
    theme = canvas.theme
    if geometry.cancelled.any():
        canvas.lines(
            geometry.plan.segments(canvas.viewport, geometry.cancelled).ends, theme.muted, 1.5, dashes=DOTTED
        )
    if geometry.dashed is not None:
        segments = geometry.dashed.segments(canvas.viewport, geometry.dashed_apart, rough=canvas.moving)
        for color, _, ends in by_type(canvas, geometry.dashed, segments):
            canvas.lines(ends, theme.faded(color, _shade(canvas, paleness, width)), width, dashes=DASHED)


def _paint_loads(canvas: Canvas, solid: Layer, segments: Segments, loads: Floats, widest: float) -> None:
    widths = (
        np.round(2 * widest * loads[call_of(segments.event)] / max(np.nanmax(loads, initial=0), 1e-9)) / 2
    )
    for width in np.unique(widths[widths > 1]).tolist():
        for color, _, ends in by_type(canvas, solid, segments, widths == width):
            canvas.lines(ends, blend(color, canvas.theme.paper, 0.35), width)


def _paint_rings(canvas: Canvas, geometry: Geometry, *, only_strong: bool) -> None:
    """A ring on each stop too short to be seen as a flat segment."""
    solid, view = geometry.solid, canvas.viewport
    arrivals, departures = solid.times[ARRIVALS], solid.times[DEPARTURES]
    brief = (departures - arrivals) * view.pixels_per_second < 6
    in_view = (arrivals >= view.extent.start) & (departures <= view.extent.end)
    stops = np.flatnonzero(solid.calls.stop & solid.shown[ARRIVALS] & brief & in_view)
    if only_strong or stops.size > _MOST_RINGS:
        stops = stops[geometry.strong[arrival_of(stops)]][:_MOST_RINGS]
    xs, ys = view.x((arrivals[stops] + departures[stops]) / 2), view.y(solid.places[arrival_of(stops)])
    rings = [Dot(2.0, canvas.theme.paper, color) for color in geometry.type_colors]
    kinds = solid.calls.type[solid.calls.train[stops]]
    for kind, x, y in zip(kinds.tolist(), xs.tolist(), ys.tolist(), strict=True):
        canvas.stamp(rings[kind], x, y)
