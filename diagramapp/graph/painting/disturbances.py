"""The marks of the day's disturbances and decisions, the conflicts, and `now`."""

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.marks import Mark, TimedDisruption
from diagramapp.graph.painting.canvas import DOTTED, Canvas
from diagramapp.graph.painting.fonts_and_pens import polygon, rectangle, tint
from diagramapp.graph.painting.stamps import Burst, Dot, Sign
from diagramapp.graph.picking import CONFLICT_RISE
from diagramapp.graph.theme import Theme
from diagramapp.graph.viewport import Box
from diagramapp.language import tr
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    SpeedRestriction,
)


def mark_color(theme: Theme, item: Disturbance) -> str:
    if isinstance(item, Delay | SpeedRestriction):
        return theme.trouble
    return theme.decision if isinstance(item, Pin | Connection | FixedTime) else theme.danger


def paint_past(canvas: Canvas, now: float | None) -> None:
    """Shade the time before `now`, and draw its line."""
    box = canvas.viewport.box
    if now is not None and (x := canvas.viewport.x(now)) >= box.left:
        canvas.fill(box._replace(right=min(x, box.right)), canvas.theme.muted, 0.09)
        if x <= box.right:
            canvas.hairlines([(x, box.top, x, box.bottom)], canvas.theme.accent)


def paint_now_grip(canvas: Canvas, grip: Box) -> None:
    x = (grip.left + grip.right) / 2
    canvas.hairlines([(x, grip.bottom, x, canvas.viewport.box.top)], canvas.theme.accent)
    canvas.tag(grip, tr("now"), canvas.theme.accent)


def paint_disruption_areas(canvas: Canvas, marks: list[Mark]) -> None:
    """Closures are hatched, so that even in grey they differ from speed restrictions."""
    for mark in marks:
        if isinstance(mark.disturbance, TimedDisruption):
            area = mark.area.clipped(canvas.viewport.box.grown(2))
            color = mark_color(canvas.theme, mark.disturbance)
            canvas.style(color, 1.2, tint(color, 0.13))
            canvas.painter.drawRect(rectangle(area))
            if not isinstance(mark.disturbance, SpeedRestriction):
                hatch(canvas, area, color)


def hatch(canvas: Canvas, area: Box, color: str) -> None:
    ends = []
    for offset in range(4, int(area.width + area.height), 8):
        start, end = max(offset - area.height, 0), min(offset, area.width)
        ends.append((area.left + start, area.top + offset - start, area.left + end, area.top + offset - end))
    canvas.lines(ends, color, canvas.pixel if canvas.on_screen else 0.8, opacity=0.45)


def paint_marks(canvas: Canvas, marks: list[Mark]) -> None:
    box = canvas.viewport.box.grown(20)
    for mark in marks:
        color = mark_color(canvas.theme, mark.disturbance)
        (start, end), y = (min(max(x, box.left), box.right) for x, _ in (mark.start, mark.end)), mark.end[1]
        match mark.disturbance:
            case Delay():
                y -= 4.5  # beside the station's line, on which the train may stand
                canvas.lines([(start, y, max(start, end - 6), y), (start, y - 3, start, y + 7)], color, 2.0)
                _polygon(canvas, color, (end, y), (end - 8, y - 3.8), (end - 8, y + 3.8))
            case Pin() | Connection():
                canvas.lines(
                    [(start, y, start, y - 6), (start, y - 6, end, y - 6)], color, 1.6, dashes=DOTTED
                )
                canvas.handle(start, y, color, radius=3.5)
                _polygon(canvas, color, (end, y), (end - 4.5, y - 8), (end + 4.5, y - 8))
            case FixedTime():
                _polygon(canvas, color, (end, y - 6), (end + 5, y), (end, y + 6), (end - 5, y))
            case Cancellation():
                canvas.lines([(end - 5, y - 5, end + 5, y + 5), (end - 5, y + 5, end + 5, y - 5)], color, 2.2)
            case Blockage() if mark.tag and mark.tag.bottom < mark.area.top:
                # The tag stands far off, so a line leads from it to the blocked section.
                x = min(max((mark.tag.left + mark.tag.right) / 2, mark.area.left), mark.area.right)
                canvas.lines([(x, mark.tag.bottom, x, mark.area.top)], color, 1.2, dashes=DOTTED)


def paint_tags(canvas: Canvas, marks: list[Mark], selected: Disturbance | None) -> None:
    for mark in marks:
        if mark.tag:
            if mark.disturbance == selected:
                outline_tag(canvas, mark.tag)
            canvas.tag(mark.tag, mark.text, mark_color(canvas.theme, mark.disturbance))


def outline_tag(canvas: Canvas, tag: Box) -> None:
    canvas.style(canvas.theme.accent, 2.0)
    canvas.painter.drawRoundedRect(rectangle(tag.grown(3)), 6, 6)


def paint_conflicts(canvas: Canvas, geometry: Geometry) -> list[Box]:
    """A sign over each conflict, or only a dot in a crowded graph. Conflicts that overlap share one.

    Returns the boxes that the signs cover.
    """
    taken: list[Box] = []
    view, theme = canvas.viewport, canvas.theme
    times, places, warnings, head_on = geometry.conflicts
    xs, ys = view.x(times), view.y(places)
    seen = (xs >= view.box.left) & (xs <= view.box.right) & (ys >= view.box.top) & (ys <= view.box.bottom)
    for color, chosen in ((theme.trouble, seen & warnings), (theme.danger, seen & ~warnings & ~head_on)):
        _, apart = np.unique(xs[chosen] // 12 * 10_000 + ys[chosen] // 12, return_index=True)
        sign, dot = Sign(color, theme.paper), Dot(2.8, color, theme.paper)
        for x, y in zip(xs[chosen][apart].tolist(), ys[chosen][apart].tolist(), strict=True):
            canvas.stamp(dot, x, y)
            if not geometry.is_crowded(view):
                canvas.stamp(sign, x, y - CONFLICT_RISE)
                taken.append(Box(x, y - CONFLICT_RISE, x, y - CONFLICT_RISE).grown(7))
    for x, y in zip(xs[seen & head_on].tolist(), ys[seen & head_on].tolist(), strict=True):
        canvas.stamp(Burst(theme.danger, theme.paper), x, y)
        taken.append(Box(x, y, x, y).grown(8))
    return taken


def _polygon(canvas: Canvas, color: str, *corners: tuple[float, float]) -> None:
    canvas.painter.fillPath(polygon(*corners), tint(color))
