"""The grid, with the clock along its edge and the stations' names down its side."""

import math
from collections.abc import Sequence

from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import elided, text_width
from diagramapp.graph.painting.track_diagram import diagram_width
from diagramapp.graph.station_names import place_names
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.plan import Station

_WIDEST_NAME = 150.0

# Seconds between fine, medium and bold lines, from the closest zoom to the widest.
_PITCHES = (
    (1, 10, 60),
    (5, 30, 60),
    (10, 60, 300),
    (30, 60, 600),
    (60, 300, 1800),
    (120, 600, 3600),
    (300, 1800, 3600),
    (600, 1800, 3600),
    (1800, 3600, 10800),
    (3600, 10800, 21600),
    (21600, 43200, 86400),
)
_CAPTION_PITCHES = (10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, 86400)


def names_width(stations: Sequence[Station]) -> float:
    widest = max((text_width(station.name, 12, True) for station in stations), default=0.0)
    return math.ceil(min(max(widest, 28.0), _WIDEST_NAME)) + 18.0 + diagram_width(stations)


def grid_pitches(viewport: Viewport) -> tuple[int, int, int]:
    return next((row for row in _PITCHES if row[0] * viewport.pixels_per_second >= 16), _PITCHES[-1])


def ticks(viewport: Viewport, pitch: int) -> range:
    return range(math.ceil(viewport.extent.start / pitch) * pitch, math.floor(viewport.extent.end) + 1, pitch)


def paint_time_grid(canvas: Canvas) -> None:
    view = canvas.viewport
    for pitch, color in zip(grid_pitches(view), canvas.theme.grid, strict=True):
        columns = [view.x(float(time)) for time in ticks(view, pitch)]
        canvas.hairlines([(x, view.box.top, x, view.box.bottom) for x in columns], color)


def paint_station_grid(canvas: Canvas, stations: Sequence[Station]) -> None:
    view, box = canvas.viewport, canvas.viewport.box
    for major in (False, True):
        rows = [view.y(view.places[station.name]) for station in _of_weight(stations, major)]
        ends = [(box.left, y, box.right, y) for y in rows if box.top <= y <= box.bottom]
        canvas.hairlines(ends, canvas.theme.grid[1 + major])


def paint_clock(canvas: Canvas, y: float, taken: Sequence[Box] = ()) -> None:
    """The times along the row at `y`. Those that would touch a `taken` box are left out."""
    view, theme = canvas.viewport, canvas.theme
    fine = grid_pitches(view)[0]
    roomy = (
        pitch
        for pitch in _CAPTION_PITCHES
        if pitch % fine == 0 and pitch * view.pixels_per_second >= (52 if pitch >= 60 else 80)
    )
    pitch = next(roomy, _CAPTION_PITCHES[-1])
    for time in ticks(view, pitch):
        x, on_the_hour = view.x(float(time)), time % 3600 == 0
        text = format_clock(time, short=pitch >= 60)
        half = text_width(text, 11, on_the_hour) / 2
        hidden = any(Box(x - half, y, x + half, y).grown(3).overlaps(box) for box in taken)
        if time >= 0 and not hidden and x + half <= view.box.right + (11 if canvas.on_screen else 23):
            canvas.text(
                x, y, text, theme.ink if on_the_hour else theme.muted, 11, align=0.5, bold=on_the_hour
            )


def paint_station_names(canvas: Canvas, stations: Sequence[Station], named: Sequence[str]) -> None:
    """The `named` and the major stations always have their names. Others have them where there is room."""
    view, box, theme = canvas.viewport, canvas.viewport.box, canvas.theme
    each = view.pixels_per_place / max(len(stations), 1)
    size = 12 if each >= 22 else 11 if each >= 14 else 10
    major = [station.name for station in _of_weight(stations, True)]
    lines = {name: y for name, place in view.places.items() if box.top <= (y := view.y(place)) <= box.bottom}
    right = box.left - diagram_width(stations)
    for name, y in place_names(lines, [*named, *major], size + 1.5, box.top, box.bottom).items():
        bold = name in major
        canvas.text(right - 8, y, elided(name, _WIDEST_NAME, size, bold), theme.ink, size, align=1, bold=bold)
        if abs(y - lines[name]) > size / 3:
            canvas.lines([(right - 7, y, right, lines[name])], theme.muted, 0.8)


def _of_weight(stations: Sequence[Station], major: bool) -> list[Station]:
    """The two ends of the line always count as major stations."""
    ends = (0, len(stations) - 1)
    return [station for index, station in enumerate(stations) if (station.major or index in ends) == major]
