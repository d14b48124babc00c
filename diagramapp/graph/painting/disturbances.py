"""The marks of the day's disturbances and decisions, the conflicts, and `now`."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.marks import Mark, Span
from diagramapp.graph.painting.axes import CLOCK_HEIGHT
from diagramapp.graph.painting.canvas import DOTTED, Canvas
from diagramapp.graph.painting.tools import rectangle, tint
from diagramapp.graph.picking import CONFLICT_RISE
from diagramapp.graph.theme import Theme
from diagramapp.graph.viewport import Box
from diagramapp.language import tr
from diagramapp.timetable.disturbances import (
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
    box = canvas.viewport.box
    if now is not None and canvas.viewport.x(now) > box.left:
        canvas.fill(box._replace(right=min(canvas.viewport.x(now), box.right)), canvas.theme.muted, 0.09)


def paint_now(canvas: Canvas, now: float | None) -> None:
    """The line, and its grip on the time axis."""
    box = canvas.viewport.box
    if now is not None and box.left <= (x := canvas.viewport.x(now)) <= box.right:
        canvas.lines([(x, box.top - 3, x, box.bottom)], canvas.theme.accent, 1.3)
        canvas.tag(
            Box(x - 18, box.top - CLOCK_HEIGHT + 3, x + 18, box.top - 3), tr("now"), canvas.theme.accent
        )


def paint_spans(canvas: Canvas, marks: list[Mark]) -> None:
    """Under the trains. What is shut is hatched, and so differs in grey from what is only slow."""
    for mark in marks:
        if isinstance(mark.disturbance, Span):
            view = canvas.viewport.box.grown(2)
            area = Box(*map(max, mark.area[:2], view[:2]), *map(min, mark.area[2:], view[2:]))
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
    canvas.lines(ends, color, max(canvas.pixel, 0.5), opacity=0.45)


def paint_marks(canvas: Canvas, marks: list[Mark], selected: Disturbance | None) -> None:
    box = canvas.viewport.box.grown(20)
    for mark in marks:
        color = mark_color(canvas.theme, mark.disturbance)
        (start, end), y = (min(max(x, box.left), box.right) for x, _ in (mark.start, mark.end)), mark.end[1]
        match mark.disturbance:
            case Delay():
                canvas.lines([(start, y, max(start, end - 6), y), (start, y - 4, start, y + 4)], color, 2.2)
                _polygon(canvas, color, (end, y), (end - 8, y - 4.5), (end - 8, y + 4.5))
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
    for mark in marks:
        if mark.tag:
            if mark.disturbance == selected:
                outline_tag(canvas, mark.tag)
            canvas.tag(mark.tag, mark.text, mark_color(canvas.theme, mark.disturbance))


def outline_tag(canvas: Canvas, tag: Box) -> None:
    canvas.style(canvas.theme.accent, 2.0)
    canvas.painter.drawRoundedRect(rectangle(tag.grown(3)), 6, 6)


def paint_conflicts(canvas: Canvas, geometry: Geometry) -> None:
    """A warning sign over each, or one for several that would cover each other; errors lie on top."""
    view, theme = canvas.viewport, canvas.theme
    signs: dict[tuple[bool, int, int], tuple[float, float]] = {}
    for conflict in geometry.picture.conflicts:
        if view.extent.start <= conflict.time <= view.extent.end and conflict.station in view.places:
            x, y = view.point(conflict.time, conflict.station)
            signs.setdefault((not conflict.warning, int(x // 14), int(y // 14)), (x, y))
    roomy = not geometry.is_crowded(view)
    for (is_error, _, _), (x, y) in sorted(signs.items()):
        color = theme.danger if is_error else theme.trouble
        if roomy or (is_error and len(signs) < 100):
            warning_sign(canvas, x, y - CONFLICT_RISE, color)
            canvas.handle(x, y, color, radius=3)
        else:
            canvas.fill(Box(x, y, x, y).grown(1.5), color)


def warning_sign(canvas: Canvas, x: float, y: float, color: str) -> None:
    _polygon(canvas, color, (x, y - 7.5), (x + 7.5, y + 6), (x - 7.5, y + 6))
    canvas.fill(Box(x - 0.8, y - 3, x + 0.8, y + 1.8), canvas.theme.paper)
    canvas.fill(Box(x - 0.8, y + 3, x + 0.8, y + 4.6), canvas.theme.paper)


def _polygon(canvas: Canvas, color: str, *corners: tuple[float, float]) -> None:
    path = QPainterPath(QPointF(*corners[-1]))
    for corner in corners:
        path.lineTo(*corner)
    canvas.painter.fillPath(path, tint(color))
