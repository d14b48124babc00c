"""The whole day in a strip, with the part that the view shows. Drag that part, or either of its edges."""

from functools import lru_cache
from typing import Literal

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPixmap, QWheelEvent
from PySide6.QtWidgets import QWidget

from diagramapp.graph import framing
from diagramapp.graph.marks import anchors
from diagramapp.graph.navigation import SHORTEST_SECONDS, NavigableGraph, wheel_zoom
from diagramapp.graph.painting.axes import paint_clock
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.disturbances import mark_color
from diagramapp.graph.painting.fonts_and_pens import rectangle
from diagramapp.graph.painting.trains import by_type
from diagramapp.graph.picking import LINE_REACH
from diagramapp.graph.strip import Strip
from diagramapp.graph.theme import blend
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.language import tr

_HEIGHT = 50
_CLOCK_HEIGHT = 16


_day = lru_cache(maxsize=1)(framing.day)  # Each frame asks for it several times.


class OverviewStrip(Strip):
    def __init__(self, view: NavigableGraph, parent: QWidget | None = None) -> None:
        super().__init__(view, parent)
        self.setFixedHeight(_HEIGHT)
        self.setAccessibleName(tr("Overview of the whole day"))
        self._held: Literal["start", "end", "middle"] | None = None
        self._offset = 0.0  # seconds from the view's start to where it is held
        self._backdrop = QPixmap()
        self._backdrop_shows: object = None
        view.rested.connect(self.update)

    @property
    def mapping(self) -> Viewport:
        plot, layers = self.view.mapping.box, self.view.layers
        box = Box(plot.left, 3, plot.right, self.height() - _CLOCK_HEIGHT)
        return Viewport(_day(layers), box, layers.places, inset=2)

    def paint(self, canvas: Canvas) -> None:
        layers, view, theme = self.view.layers, canvas.viewport, canvas.theme
        canvas.painter.drawPixmap(0, 0, self._plan(view))
        with canvas.clipped(view.box):
            if layers.moved.any():
                canvas.lines(layers.solid.segments(view, layers.moved).ends, theme.trouble, canvas.pixel)
            for item in layers.picture.scenario.disturbances:
                if times := [time for time, _ in anchors(layers, item)]:
                    bar = Box(view.x(min(times)) - 1, view.box.top, view.x(max(times)) + 1, view.box.top + 3)
                    canvas.fill(bar, mark_color(theme, item))
            if layers.picture.now is not None:
                x = view.x(layers.picture.now)
                canvas.hairlines([(x, view.box.top, x, view.box.bottom)], theme.accent)
        left, right = self._edges()
        canvas.fill(view.box._replace(right=left), theme.margin, 0.45)
        canvas.fill(view.box._replace(left=right), theme.margin, 0.45)
        canvas.style(theme.accent, 1.5)
        canvas.painter.drawRoundedRect(rectangle(view.box._replace(left=left, right=right).grown(1)), 2, 2)

    def _plan(self, view: Viewport) -> QPixmap:
        """The planned day, painted again only when it changes, and not at each step of a drag."""
        plan, theme, ratio = self.view.layers.plan, self.view.picture.theme, self.devicePixelRatioF()
        shows = (plan.calls, plan.shown.tobytes(), theme, view, ratio, self.size())
        if shows != self._backdrop_shows and (self._backdrop.isNull() or not self.view.is_moving):
            self._backdrop, self._backdrop_shows = QPixmap(self.size() * ratio), shows
            self._backdrop.setDevicePixelRatio(ratio)
            self._backdrop.fill(theme.margin)
            with QPainter(self._backdrop) as painter:
                canvas = Canvas(painter, view, theme)
                canvas.fill(view.box, theme.paper)
                pale = float(np.interp(self.view.layers.spacing(view), (2, 20), (0.65, 0.35)))
                for color, _, ends in by_type(canvas, plan, plan.segments(view)):
                    canvas.lines(ends, blend(color, theme.paper, pale), canvas.pixel)
                paint_clock(canvas, view.box.bottom + _CLOCK_HEIGHT / 2 + 1)
        return self._backdrop

    def _edges(self) -> tuple[float, float]:
        view = self.mapping
        left, right = (min(max(view.x(time), view.box.left), view.box.right) for time in self.view.extent[:2])
        return left, right

    def _part_at(self, x: float) -> Literal["start", "end", "middle"]:
        left, right = self._edges()
        inward = min(LINE_REACH, (right - left) / 4)  # Even a narrow frame has a middle to grab.
        if left - LINE_REACH <= x <= left + inward:
            return "start"
        return "end" if right - inward <= x <= right + LINE_REACH else "middle"

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            x, (start, end, _, _) = event.position().x(), self.view.extent
            time = self.mapping.time(x)
            self._held = self._part_at(x)
            self._offset = time - start if start <= time <= end else (end - start) / 2
            if self._held == "middle":
                self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view, extent = self.mapping, self.view.extent
        x = min(max(event.position().x(), view.box.left), view.box.right)
        time = view.time(x)
        match self._held:
            case "start":
                self.view.show_extent(extent._replace(start=min(time, extent.end - SHORTEST_SECONDS)))
            case "end":
                self.view.show_extent(extent._replace(end=max(time, extent.start + SHORTEST_SECONDS)))
            case "middle":
                self.view.pan((time - self._offset - extent.start) * self.view.mapping.pixels_per_second)
            case None:
                on_edge = self._part_at(x) != "middle"
                self.setCursor(Qt.CursorShape.SizeHorCursor if on_edge else Qt.CursorShape.OpenHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.view.fit_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.view.zoom(time=wheel_zoom(event))
