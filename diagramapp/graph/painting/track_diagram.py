"""A small diagram of the line beside the stations' names: its single sections, and where trains can cross."""

from collections.abc import Sequence
from itertools import pairwise

from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import polygon
from diagramapp.timetable.plan import Station, has_single_track

_WIDTH = 16.0
_HALF_GAUGE = 2.2  # pixels from the middle to each track of a double section
_TRACK_WIDTH = 1.4


def diagram_width(stations: Sequence[Station]) -> float:
    """A line of double track throughout needs no diagram."""
    return _WIDTH if has_single_track(stations[:-1]) else 0.0


def paint_track_diagram(canvas: Canvas, stations: Sequence[Station]) -> None:
    if not diagram_width(stations):
        return
    view, box = canvas.viewport, canvas.viewport.box
    x, heights = box.left - _WIDTH / 2 - 2, [view.y(view.places[station.name]) for station in stations]
    ends = [
        (x + offset, max(upper, box.top), x + offset, min(lower, box.bottom))
        for station, (upper, lower) in zip(stations, pairwise(heights), strict=False)
        if lower > box.top and upper < box.bottom
        for offset in ((0,) if station.single_track else (-_HALF_GAUGE, _HALF_GAUGE))
    ]
    canvas.lines(ends, canvas.theme.ink, _TRACK_WIDTH)
    half_height = min(max(min(lower - upper for upper, lower in pairwise(heights)) * 0.4, 2.5), 8.0)
    for index, (station, y) in enumerate(zip(stations, heights, strict=True)):
        on_single_track = any(each.single_track for each in stations[:-1][max(index - 1, 0) : index + 1])
        if on_single_track and box.top <= y <= box.bottom:
            if station.shared_tracks and station.tracks == 1:
                canvas.lines([(x - 3, y, x + 3, y)], canvas.theme.ink, _TRACK_WIDTH)
            else:
                paint_loop(canvas, x, y, half_height)


def paint_loop(canvas: Canvas, x: float, y: float, half_height: float = 6.0) -> None:
    """The track divides in two, and joins again."""
    outline = [(0, -1), (4, -0.4), (4, 0.4), (0, 1), (-4, 0.4), (-4, -0.4)]
    canvas.style(canvas.theme.ink, _TRACK_WIDTH, canvas.theme.grid[2])
    canvas.painter.drawPath(polygon(*((x + right, y + down * half_height) for right, down in outline)))


def paint_single_section(canvas: Canvas, x: float, y: float) -> None:
    """The legend's sample: one track, with a halt on it."""
    canvas.lines([(x, y - 7, x, y + 7), (x - 3, y, x + 3, y)], canvas.theme.ink, _TRACK_WIDTH)
