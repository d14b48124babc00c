"""The marks of the instructions, which set the dispatcher's decisions apart from knock-on delays."""

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import rectangle
from diagramapp.graph.painting.stamps import Dot
from diagramapp.graph.viewport import Box
from diagramapp.solver.instructions.instruction import AdmitFirst, Cross, Hold, Instruction, OrderChange

_HOLD_WIDTH = 7.0
_RING_RADIUS = 6.0


def marked_instructions(geometry: Geometry) -> list[Instruction]:
    """All of the picture's instructions, or while trains are in focus, only theirs."""
    picture = geometry.picture
    in_focus = {picture.selected, *picture.highlighted}
    return [each for each in picture.instructions if not picture.focus or in_focus.issuperset(each.trains)]


def paint_instructions(canvas: Canvas, geometry: Geometry) -> None:
    """Under the trains: a bar for a hold, a ring for a change of order, and a square for a crossing."""
    view, solid = canvas.viewport, geometry.solid
    if geometry.is_crowded(view):
        return
    bars, rings = [], []
    for each in marked_instructions(geometry):
        time = solid.time(
            each.train.id, each.station, "arr" if isinstance(each, AdmitFirst | Cross) else "dep"
        )
        if time is None or time < view.extent.start or each.time > view.extent.end:
            continue
        if isinstance(each, Hold):
            start, end = view.point(each.time, each.station), view.point(each.until, each.station)
            bars.append((min(start[0], end[0] - _HOLD_WIDTH), start[1], *end))  # Even a short hold shows.
        elif isinstance(each, OrderChange):
            rings.append(
                (
                    paint_crossing if isinstance(each, Cross) else paint_order_change,
                    view.point(time, each.station),
                )
            )
    paint_holds(canvas, bars)
    for paint, (x, y) in rings:
        paint(canvas, x, y)


def paint_holds(canvas: Canvas, bars: list[tuple[float, float, float, float]]) -> None:
    """With a full-strength edge, since a pale bar alone is lost on dark paper."""
    color = canvas.theme.decision
    canvas.style(color, 1.0, canvas.theme.faded(color, 0.6))
    for left, y, right, _ in bars:
        canvas.painter.drawRect(rectangle(Box(left, y - _HOLD_WIDTH / 2, right, y + _HOLD_WIDTH / 2)))


def paint_order_change(canvas: Canvas, x: float, y: float) -> None:
    color = canvas.theme.decision
    canvas.stamp(Dot(_RING_RADIUS, canvas.theme.faded(color, 0.75), color), x, y)


def paint_crossing(canvas: Canvas, x: float, y: float) -> None:
    color = canvas.theme.decision
    canvas.stamp(Dot(_RING_RADIUS, canvas.theme.faded(color, 0.75), color, square=True), x, y)
