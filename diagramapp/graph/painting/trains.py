"""The trains' lines: colour and width by type, and dashes for the diagram before."""

import math
from collections.abc import Iterator

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.labels import place_labels
from diagramapp.graph.layer import Layer, Segments
from diagramapp.graph.painting.canvas import DASHED, DOTTED, Canvas
from diagramapp.graph.painting.fonts_and_pens import printable
from diagramapp.graph.painting.stamps import Caption, Dot
from diagramapp.graph.short_ids import train_labels
from diagramapp.graph.theme import blend
from diagramapp.graph.viewport import Box
from diagramapp.jit.arrays import Flags, Floats
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
    arrival_of,
    call_of,
)

FULLEST_WIDTH = 7.0
_WIDE_SPACING = 45.0  # pixels between trains, from which each is drawn at its type's width
_MOST_SMOOTH_SEGMENTS = 1500
_MOST_MOVING_LABELS = 60
_MOST_RINGS = 400


def type_width(calls: CallTable, kind: int) -> float:
    """A faster type has a wider line, so that the types also differ in grey."""
    ranks = sorted({other.rank for other in calls.types})
    return 1.25 + 0.75 * ranks.index(calls.types[kind].rank) / max(len(ranks) - 1, 1)


def paint_lines(canvas: Canvas, geometry: Geometry, segments: Segments) -> None:
    """The more crowded the graph, the thinner its lines, and the paler the trains that have not changed."""
    picture, theme, view = geometry.picture, canvas.theme, canvas.viewport
    spacing, fade = geometry.spacing(view), _fade(canvas, geometry)
    highlighted, prominent = geometry.highlighted[segments.train], geometry.prominent[segments.train]
    canvas.lines(segments.ends.compress(highlighted, axis=0), blend(theme.accent, theme.paper, 0.72), 6.0)
    if picture.loads is not None and picture.loads.size == geometry.solid.calls.train.size:
        widest = min(FULLEST_WIDTH, max(spacing / 3, 1.0))
        _paint_loads(canvas, geometry.solid, segments, picture.loads, widest)

    def paint(among: Flags, paleness: float, width: float | None) -> None:
        shade = _shade(canvas, max(paleness, 0.45 * picture.stale), width)
        for color, own_width, ends in by_type(canvas, geometry.solid, segments, among):
            canvas.lines(ends, blend(color, theme.paper, shade), width or own_width)

    # Smoothing thousands of segments takes a whole frame's time, and nobody sees it while they move.
    canvas.smooth(not canvas.moving or segments.train.size < _MOST_SMOOTH_SEGMENTS)
    thin = canvas.pixel if canvas.on_screen else max(canvas.pixel, min(0.9, spacing / 6))
    paint(~prominent, fade, None if spacing >= _WIDE_SPACING else thin)
    if geometry.is_widespread:
        late = geometry.late[segments.event] | highlighted
        paint(prominent & ~late, 0.7 * fade, thin)
        _paint_dashed(canvas, geometry, 0.5, thin)
        paint(late, 0.0, None if spacing >= _WIDE_SPACING else 1.0 if canvas.on_screen else 1.3)
    else:
        _paint_dashed(canvas, geometry, 0.3, 1.0)
        paint(prominent, 0.0, None if spacing >= 6 else 1.0)
    canvas.smooth(True)
    if geometry.is_roomy(view):
        _paint_rings(canvas, geometry, fade)


def paint_numbers(canvas: Canvas, geometry: Geometry, segments: Segments, taken: list[Box]) -> None:
    """The selected train first, then those that changed, then the rest if they can be told apart."""
    calls, theme, highlighted = geometry.solid.calls, canvas.theme, geometry.highlighted
    if geometry.is_crowded(canvas.viewport):
        segments = segments.where(geometry.prominent[segments.train])
    trains = np.flatnonzero(np.bincount(segments.train))
    trains = trains[np.argsort(-2 * highlighted[trains] - geometry.changed[trains], kind="stable")]
    trains = trains[: _MOST_MOVING_LABELS if canvas.moving else None]

    colors = [theme.line_color(kind.color) for kind in calls.types]
    faded = _fade(canvas, geometry) > 0.4
    pale = [blend(color, theme.paper, 0.35 * faded) for color in colors]
    labels = train_labels(calls)
    captions = {
        train: Caption(printable(labels[train]), (colors if strong else pale)[kind], theme.paper, 11, bold)
        for train, kind, strong, bold in zip(
            *(
                column.tolist()
                for column in (trains, calls.type[trains], geometry.prominent[trains], highlighted[trains])
            ),
            strict=True,
        )
    }
    # A train that changed is named again at its far end, since it may have changed places on the way.
    again = trains[geometry.prominent[trains] & (not canvas.moving)]
    if geometry.is_widespread:
        again = np.intersect1d(again, segments.train[geometry.late[segments.event]])
    at_end = np.arange(trains.size + again.size) >= trains.size
    trains = np.concatenate((trains, again))
    widths = [captions[train].size[0] - 2 for train in trains.tolist()]
    strong = segments.where(geometry.prominent[segments.train]) if faded else segments
    for label in place_labels(segments, trains, at_end, widths, canvas.viewport.box, taken, strong):
        canvas.stamp(captions[label.train], label.x, label.y, label.degrees)


def _fade(canvas: Canvas, geometry: Geometry) -> float:
    """How pale the unchanged trains are, from 0 to 1. They are paler when changed trains are in view."""
    spacing, (start, end, _, _) = geometry.spacing(canvas.viewport), canvas.viewport.extent
    first, last = geometry.changed_span
    screens_away = max(first - end, start - last) / (end - start)
    beside = np.interp(spacing, (2, 10, 45, 70), (0.8, 0.64, 0.5, 0.5 * geometry.is_widespread))
    alone = np.interp(spacing, (1, 4, 12), (0.55, 0.35, 0.0))
    return round(float(np.interp(screens_away, (0, 0.3), (beside, alone))), 2)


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
    kinds = calls.type[segments.train]
    for kind in sorted(np.flatnonzero(np.bincount(kinds)).tolist(), key=lambda kind: calls.types[kind].rank):
        color = canvas.theme.line_color(calls.types[kind].color)
        yield color, type_width(calls, kind), segments.ends.compress(kinds == kind, axis=0)


def _paint_dashed(canvas: Canvas, geometry: Geometry, paleness: float, width: float) -> None:
    theme = canvas.theme
    if geometry.cancelled.any():
        canvas.lines(
            geometry.plan.segments(canvas.viewport, geometry.cancelled).ends, theme.muted, 1.5, dashes=DOTTED
        )
    if geometry.dashed is not None:
        segments = geometry.dashed.segments(canvas.viewport, geometry.dashed_apart, rough=canvas.moving)
        for color, _, ends in by_type(canvas, geometry.dashed, segments):
            canvas.lines(
                ends, blend(color, theme.paper, _shade(canvas, paleness, width)), width, dashes=DASHED
            )


def _paint_loads(canvas: Canvas, solid: Layer, segments: Segments, loads: Floats, widest: float) -> None:
    widths = (
        np.round(2 * widest * loads[call_of(segments.event)] / max(np.nanmax(loads, initial=0), 1e-9)) / 2
    )
    for width in np.unique(widths[widths > 1]).tolist():
        for color, _, ends in by_type(canvas, solid, segments, widths == width):
            canvas.lines(ends, blend(color, canvas.theme.paper, 0.35), width)


def _paint_rings(canvas: Canvas, geometry: Geometry, fade: float) -> None:
    """A ring on each stop too short to be seen as a flat segment."""
    solid, view, theme = geometry.solid, canvas.viewport, canvas.theme
    arrivals, departures = solid.times[ARRIVALS], solid.times[DEPARTURES]
    brief = (departures - arrivals) * view.pixels_per_second < 6
    in_view = (arrivals >= view.extent.start) & (departures <= view.extent.end)
    stops = np.flatnonzero(solid.calls.stop & solid.shown[ARRIVALS] & brief & in_view)
    prominent = geometry.prominent[solid.calls.train[stops]]
    if stops.size > _MOST_RINGS:
        stops, prominent = stops[prominent][:_MOST_RINGS], prominent[prominent][:_MOST_RINGS]
    xs, ys = view.x((arrivals[stops] + departures[stops]) / 2), view.y(solid.places[arrival_of(stops)])
    styles = 2 * solid.calls.type[solid.calls.train[stops]] + prominent
    for style in np.unique(styles).tolist():
        color = theme.line_color(solid.calls.types[style // 2].color)
        ring = Dot(2.0, theme.paper, color if style % 2 else blend(color, theme.paper, fade))
        for x, y in zip(xs[styles == style].tolist(), ys[styles == style].tolist(), strict=True):
            canvas.stamp(ring, x, y)
