"""The trains' lines coloured by a figure, and numbers on its worst places."""

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.heat import Heat
from diagramapp.graph.layer import Segments
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.viewport import Box
from diagramapp.timetable.event_numbers import departure_of

LEVEL_WIDTHS = (1.0, 1.3, 1.7, 2.2, 3.0)
"""A worse level is also wider, so that the levels differ in grey."""
_BADGE_RADIUS = 8.0


def paint_heat(canvas: Canvas, geometry: Geometry, heat: Heat, segments: Segments) -> None:
    """The worst are painted last, so that they lie on top."""
    levels, spacing = heat.levels[segments.event], geometry.spacing(canvas.viewport)
    thinning = float(np.interp(spacing, (3, 25), (0.45, 1.0)))
    canvas.smooth(not canvas.moving or not geometry.is_crowded(canvas.viewport))
    for level, (color, width) in enumerate(zip(canvas.theme.heat, LEVEL_WIDTHS, strict=True)):
        width *= thinning
        if canvas.on_screen and width < 1.5:  # A line of one pixel is many times quicker to paint.
            width = canvas.pixel
        canvas.lines(segments.ends.compress(levels == level, axis=0), color, width)
    canvas.smooth(True)


def paint_worst_places(canvas: Canvas, geometry: Geometry, heat: Heat) -> list[Box]:
    """A numbered badge, with a line to its departure. Returns the boxes that the badges cover."""
    solid, view, theme = geometry.solid, canvas.viewport, canvas.theme
    taken: list[Box] = []
    for number, call in enumerate(heat.worst, 1):
        event = departure_of(call)
        x, y = view.x(float(solid.times[event])), view.y(float(solid.places[event]))
        if not solid.shown[event] or not view.box.contains(x, y):
            continue
        badge = Box(x, y - 16, x, y - 16).grown(_BADGE_RADIUS + 1)
        while any(map(badge.overlaps, taken)):
            badge = badge._replace(left=badge.left + 4, right=badge.right + 4)
        taken.append(badge)
        middle = (badge.left + badge.right) / 2, y - 16
        canvas.lines([(x, y, *middle)], theme.ink, 1.2)
        canvas.handle(*middle, theme.ink, radius=_BADGE_RADIUS)
        canvas.text(*middle, str(number), theme.paper, 11, align=0.5, bold=True)
    return taken
