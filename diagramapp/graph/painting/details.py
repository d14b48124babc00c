"""What is drawn along single trains: turnarounds, the selected train's handles, and a passenger's journey."""

from itertools import pairwise

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer, event_kind
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.stamps import Caption
from diagramapp.graph.picture import JourneyPath
from diagramapp.graph.viewport import Box
from diagramapp.timetable.event_numbers import (
    call_of,
    is_departure,
)

_ARC, _ROUGH_ARC = np.linspace(0, np.pi, 11), np.linspace(0, np.pi, 4)


def paint_turnarounds(canvas: Canvas, geometry: Geometry) -> None:
    """An arc from a train's last arrival to the departure of the one that it forms, beyond the station."""
    solid, view = geometry.solid, canvas.viewport
    arrivals, departures = geometry.turnarounds
    seen = (solid.times[departures] >= view.extent.start) & (solid.times[arrivals] <= view.extent.end)
    if not seen.any():
        return
    arrivals, departures = arrivals[seen], departures[seen]
    left, right = view.x(solid.times[arrivals])[:, None], view.x(solid.times[departures])[:, None]
    at_end = solid.places[arrivals, None] % 1 == 0
    highest = np.where(at_end, 18, 9)  # Between the ends of the line, other trains need the room.
    arc = _ROUGH_ARC if canvas.moving and geometry.is_crowded(view) else _ARC
    rise = np.clip(0.15 * (right - left), 3, highest) * solid.calls.heading[solid.train[arrivals], None]
    xs = left + (right - left) * (1 - np.cos(arc)) / 2
    ys = view.y(solid.places[arrivals])[:, None] + rise * np.sin(arc)
    ends = np.stack((xs[:, :-1], ys[:, :-1], xs[:, 1:], ys[:, 1:]), axis=-1)
    prominent = geometry.prominent[solid.train[[arrivals, departures]]].any(axis=0)
    pale = canvas.theme.faded(canvas.theme.muted, max(0.85 * geometry.fade(view), 0.15))
    canvas.lines(ends[~prominent].reshape(-1, 4), pale, max(canvas.pixel, 0.7))
    canvas.lines(ends[prominent].reshape(-1, 4), canvas.theme.muted, max(canvas.pixel, 0.7))


def paint_handles(canvas: Canvas, geometry: Geometry) -> list[Box]:
    """The selected train's events with their minutes; an estimated one is hollow, its minute in italics.

    Returns the boxes that the minutes cover.
    """
    solid, view, picture, theme = geometry.solid, canvas.viewport, geometry.picture, canvas.theme
    events = solid.events_of(picture.selected)
    if not events.size or picture.focus or picture.dragging:
        return []
    crowded, heading = geometry.is_crowded(view), int(solid.calls.heading[solid.train[events[0]]])
    times, xs, ys = solid.times[events].tolist(), view.x(solid.times[events]), view.y(solid.places[events])
    # A new disturbance is selected with its train, whose minutes would then distract from the result.
    with_minutes = not crowded and (picture.selected_mark is None or geometry.has_few_trains)
    taken: list[Box] = []
    for index, (event, x, y) in enumerate(zip(events.tolist(), xs.tolist(), ys.tolist(), strict=True)):
        call, side = call_of(event), 1 if is_departure(event) else -1
        current = picture.selected_event == (solid.calls.station_name(call), event_kind(event))
        covered = side < 0 and (times[index + 1] - times[index]) * view.pixels_per_second < 2
        if not view.box.contains(x, y) or (covered and not current):
            continue
        estimated = solid.is_estimated(event)
        radius = 6.0 if current else 4.0 if solid.calls.stop[call] and not crowded else 3.0
        canvas.handle(x, y, radius=radius, square=picture.editing_plan, filled=not estimated)
        # Each minute sits in the wide angle between its run and the station's line.
        x, y = x + 12 * side, y - 8 * side * heading
        room = Box(x - 7, y - 5, x + 7, y + 5)
        if with_minutes and not any(map(room.overlaps, taken[-4:])):
            taken.append(room)
            minute, color = f"{round(times[index]) // 60 % 60:02}", theme.muted if estimated else theme.accent
            canvas.stamp(Caption(minute, color, theme.paper, 10, italic=estimated), x, y)
    return taken


def paint_journeys(canvas: Canvas, geometry: Geometry) -> None:
    picture, color = geometry.picture, canvas.theme.journey
    for journey, layer, before in (
        (picture.journey_before, geometry.dashed or geometry.plan, True),
        (picture.journey, geometry.solid, False),
    ):
        points = _journey_points(canvas, layer, journey) if journey else []
        if points:
            ends = [(*start, *end) for start, end in pairwise(points)]
            canvas.lines(ends, color, 5.0 if before else 7.0, opacity=0.45, dashes=(7, 5) if before else None)
            for x, y in (points[0], points[-1]):
                canvas.handle(x, y, color, radius=6, filled=not before)


def paint_spot(canvas: Canvas, spot: tuple[str, float] | None) -> None:
    if spot is not None and spot[0] in canvas.viewport.places:
        x, y = canvas.viewport.point(spot[1], spot[0])
        canvas.style(canvas.theme.accent, 2.2)
        canvas.painter.drawEllipse(round(x) - 14, round(y) - 14, 28, 28)


def _journey_points(canvas: Canvas, layer: Layer, journey: JourneyPath) -> list[tuple[float, float]]:
    """The journey's corners in pixels, or none unless the layer shows every ride."""
    events: list[int] = []
    for ride in journey.rides:
        if None in (layer.time(ride.train, ride.board, "dep"), layer.time(ride.train, ride.alight, "arr")):
            return []
        board = layer.calls.event(ride.train, ride.board, "dep")
        events += range(board, layer.calls.event(ride.train, ride.alight, "arr") + 1)
    view = canvas.viewport
    points = list(
        zip(view.x(layer.times[events]).tolist(), view.y(layer.places[events]).tolist(), strict=True)
    )
    return [(view.x(journey.appears), points[0][1]), *points] if points else []
