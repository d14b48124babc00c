"""Highlighting what is under the pointer, to show what a press would grab."""

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.marks import place_marks
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.disturbances import outline_tag
from diagramapp.graph.picking import EventHit, Hit, MarkHit, NowHit, RunHit


def paint_hover(canvas: Canvas, geometry: Geometry, hit: Hit) -> None:
    view, accent = canvas.viewport, canvas.theme.accent
    with canvas.clipped(view.box._replace(top=0)):  # A tag may stand in the clock's row.
        if isinstance(hit, EventHit | RunHit):
            own = np.equal(geometry.solid.train, geometry.solid.calls.train_index[hit.train])
            canvas.lines(geometry.solid.segments(view, own).ends, accent, 3.5, opacity=0.4)
        match hit:
            case EventHit():
                canvas.handle(
                    *view.point(hit.time, hit.station), radius=6.5, square=geometry.picture.editing_plan
                )
            case NowHit():
                canvas.lines([(view.x(hit.time), view.box.top, view.x(hit.time), view.box.bottom)], accent, 3)
            case MarkHit():
                for mark in place_marks(geometry, view):
                    if mark.disturbance == hit.disturbance and hit.part in ("start", "end"):
                        x = mark.area.left if hit.part == "start" else mark.area.right
                        canvas.lines([(x, mark.area.top, x, mark.area.bottom)], accent, 3)
                    elif mark.disturbance == hit.disturbance and mark.tag:
                        outline_tag(canvas, mark.tag)
