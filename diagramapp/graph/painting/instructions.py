"""The marks of the instructions, which set the dispatcher's decisions apart from knock-on delays."""

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.stamps import Dot
from diagramapp.graph.theme import blend
from diagramapp.solver.instructions.instruction import AdmitFirst, Hold, OrderChange

_HOLD_WIDTH = 7.0
_RING_RADIUS = 6.0


def paint_instructions(canvas: Canvas, geometry: Geometry) -> None:
    """Under the trains: a bar for as long as one is held, and a ring where one gets ahead of another."""
    view, solid = canvas.viewport, geometry.solid
    if geometry.is_crowded(view):
        return
    bars, rings = [], []
    for each in geometry.picture.instructions:
        time = solid.time(each.train.id, each.station, "arr" if isinstance(each, AdmitFirst) else "dep")
        if time is None or time < view.extent.start or each.time > view.extent.end:
            continue
        if isinstance(each, Hold):
            bars.append((*view.point(each.time, each.station), *view.point(each.until, each.station)))
        elif isinstance(each, OrderChange):
            rings.append(view.point(time, each.station))
    paint_holds(canvas, bars)
    for x, y in rings:
        paint_order_change(canvas, x, y)


def paint_holds(canvas: Canvas, bars: list[tuple[float, float, float, float]]) -> None:
    canvas.lines(bars, blend(canvas.theme.decision, canvas.theme.paper, 0.6), _HOLD_WIDTH)


def paint_order_change(canvas: Canvas, x: float, y: float) -> None:
    color = canvas.theme.decision
    canvas.stamp(Dot(_RING_RADIUS, blend(color, canvas.theme.paper, 0.75), color), x, y)
