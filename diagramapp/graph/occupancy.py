"""One station's tracks, a lane each, on the time axis of a graph view."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.lanes import Lane, TrackUse, station_lanes
from diagramapp.graph.navigation import NavigableGraph, wheel_zoom
from diagramapp.graph.painting import axes
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.disturbances import hatch, paint_past
from diagramapp.graph.painting.fonts_and_pens import rectangle, text_width
from diagramapp.graph.picking import LINE_REACH
from diagramapp.graph.strip import Strip
from diagramapp.graph.theme import blend
from diagramapp.graph.view import show_tooltip
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.plan import Station
from diagramapp.timetable.schedule import Schedule

_HEADING_HEIGHT = 20
_LANE_HEIGHT = 20
_MOST_HEIGHT = 260
_ARROWS = {"down": "↓", "up": "↑", None: "↓↑"}


class OccupancyChart(Strip):
    """A bar is the time that a train stands on a track, and its pale tail is the clearance time."""

    train_clicked = Signal(object)
    """A train's id, or None for a click on empty space."""

    def __init__(self, view: NavigableGraph, parent: QWidget | None = None) -> None:
        super().__init__(view, parent)
        self.setAccessibleName(tr("Track occupancy"))
        self._name: str | None = None
        self._lanes: list[Lane] = []
        self._lanes_of: Geometry | None = None
        self._planned_tracks: Schedule | None = None
        self._pressed_x = self._dragged_x = 0.0
        view.picture_changed.connect(self._fit_lanes)

    def show_station(self, name: str | None) -> None:
        self._name, self._lanes_of = name, None
        self._fit_lanes()
        self.update()

    def use_planned_tracks(self, planned: Schedule) -> None:
        """A result has tracks of its own. These serve while the graph shows the plan."""
        self._planned_tracks = planned
        self.show_station(self._name)

    @property
    def station(self) -> Station | None:
        return next((each for each in self.view.picture.scenario.stations if each.name == self._name), None)

    @property
    def lanes(self) -> list[Lane]:
        if self._lanes_of is not self.view.layers:
            self._lanes_of, station = self.view.layers, self.station
            tracks = self.view.picture.solid or self._planned_tracks
            self._lanes = [] if station is None else station_lanes(self.view.layers, station, tracks)
        return self._lanes

    @property
    def mapping(self) -> Viewport:
        mapping = self.view.mapping
        return replace(mapping, box=mapping.box._replace(top=_HEADING_HEIGHT, bottom=self.height() - 2))

    def bars(self) -> list[tuple[Lane, TrackUse, Box]]:
        """Each use of a track that is in view, with its lane and its bar."""
        view = self.mapping
        return [
            (lane, use, Box(view.x(use.start), row.top + 3, view.x(use.end), row.bottom - 3))
            for lane, row in self._rows(view)
            for use in lane.uses
            if use.end >= view.extent.start - 600 and use.start <= view.extent.end
        ]

    def _rows(self, view: Viewport) -> list[tuple[Lane, Box]]:
        box, lanes = view.box, self.lanes
        height = box.height / max(len(lanes), 1)
        return [
            (lane, box._replace(top=box.top + row * height, bottom=box.top + (row + 1) * height))
            for row, lane in enumerate(lanes)
        ]

    def _fit_lanes(self) -> None:
        if self.isVisible():
            self.setFixedHeight(_HEADING_HEIGHT + 2 + min(_LANE_HEIGHT * len(self.lanes), _MOST_HEIGHT))

    def paint(self, canvas: Canvas) -> None:
        view, theme, station = canvas.viewport, canvas.theme, self.station
        title = tr("Tracks at {station}", station=station.name) if station else tr("Choose a station")
        canvas.text(view.box.left, _HEADING_HEIGHT / 2, title, theme.ink, bold=True)
        if station is None:
            return
        canvas.fill(view.box, theme.paper)
        axes.paint_time_grid(canvas)
        paint_past(canvas, self.view.picture.now)
        for lane, row in self._rows(view):
            canvas.hairlines([(row.left, y, row.right, y) for y in (row.top, row.bottom)], theme.grid[1])
            name = f"{_ARROWS[lane.direction]} {lane.track or tr('start')}"
            canvas.text(row.left - 6, (row.top + row.bottom) / 2, name, theme.ink, 11, align=1)
            for closure in lane.closures:
                left, right = (
                    max(view.x(float(closure.start)), row.left),
                    min(view.x(float(closure.end)), row.right),
                )
                if left < right:
                    canvas.fill(row._replace(left=left, right=right), theme.danger, 0.13)
                    hatch(canvas, row._replace(left=left, right=right), theme.danger)
        with canvas.clipped(view.box):
            self._paint_bars(canvas, station)

    def _paint_bars(self, canvas: Canvas, station: Station) -> None:
        layers, theme, bars = self.view.layers, canvas.theme, self.bars()
        calls = layers.solid.calls
        colors = layers.type_colors
        clearance = station.track_clearance * canvas.viewport.pixels_per_second
        for index, (lane, use, bar) in enumerate(bars):
            train = calls.train_index[use.train]
            color = colors[calls.type[train]]
            bar = bar._replace(right=max(bar.right, bar.left + 1.5))
            tail = bar._replace(left=bar.right, right=bar.right + clearance * (lane.track is not None))
            canvas.fill(tail, color, 0.18)
            canvas.fill(bar, color)
            if use.double_booked or layers.highlighted[train]:
                canvas.style(theme.danger if use.double_booked else theme.accent, 2.0)
                canvas.painter.drawRect(rectangle(bar.grown(1.5)))
            follower = bars[index + 1] if index + 1 < len(bars) and bars[index + 1][0] is lane else None
            room = (follower[2].left if follower else canvas.viewport.box.right) - bar.right
            if max(room, bar.width) < 12:
                continue
            name = " → ".join(layers.solid.label(each) for each in (use.train, use.forms) if each)
            name = name if lane.direction else _ARROWS[use.direction] + name
            needed, y = text_width(name, 10) + 6, (bar.top + bar.bottom) / 2
            left = max(bar.left, canvas.viewport.box.left)
            if needed <= bar.right - left:
                canvas.text(left + 3, y, name, theme.paper, 10)
            elif needed <= room:
                canvas.text(bar.right + 3, y, name, blend(color, theme.ink, 0.3), 10)

    def _bar_at(self, position: QPoint | QPointF) -> tuple[Lane, TrackUse] | None:
        x, y = position.x(), position.y()
        near = [found for found in self.bars() if found[2].grown(LINE_REACH).contains(x, y)]
        return min(near, key=lambda found: max(found[2].left - x, x - found[2].right))[:2] if near else None

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._fit_lanes()
        if not isinstance(event, QHelpEvent) or event.type() != QEvent.Type.ToolTip:
            return super().event(event)
        found = self._bar_at(event.pos())
        show_tooltip(self, event, _describe(found[1]) if found else [])
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_x = self._dragged_x = event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            self.view.pan(self._dragged_x - event.position().x())
            self._dragged_x = event.position().x()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and abs(event.position().x() - self._pressed_x) < 4:
            found = self._bar_at(event.position())
            self.train_clicked.emit(found[1].train if found else None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.view.zoom(time=wheel_zoom(event), about=event.position())


def _describe(use: TrackUse) -> list[str]:
    times = dict.fromkeys((format_clock(use.start), format_clock(use.end)))
    lines = [use.train, "–".join(times)]
    if not use.stop:
        lines.append(tr("It is planned to pass here."))
    if use.forms is not None:
        lines.append(tr("It leaves as {train}.", train=use.forms))
    if use.double_booked:
        lines.append(tr("Another train is on this track at the same time."))
    return lines
