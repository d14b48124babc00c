"""A picture in a pyqtgraph view box: which part of it shows, and the wheel and keys that change that."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QNativeGestureEvent, QPainter, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from diagramapp.graph import framing
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.painting.fonts_and_pens import rectangle
from diagramapp.graph.painting.layout import Layout
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import INSET, Extent, Viewport
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

SHORTEST_SECONDS = 60.0
_LONGEST_SECONDS = 7 * 86400.0
_SHORTEST_PLACES = 0.02
_ZOOM_PER_NOTCH = 1.25
_REST_MS = 150
_RUSH_MINUTES = (90, 60, 30)
_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class NavigableGraph(pg.GraphicsView):  # type: ignore[misc]
    extent_changed = Signal()
    """The graph was panned, zoomed or resized."""
    picture_changed = Signal()
    rested = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        self.layers = Geometry(Picture(Scenario()))
        self._layout = Layout.for_screen(self.layers, 640, 480)
        self._painted = QPixmap()
        self._is_painted = False
        self._box = pg.ViewBox(invertY=True, enableMouse=False, enableMenu=False, defaultPadding=0)
        super().__init__(parent, background=None)
        self._until_rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._until_rest.timeout.connect(self._repaint)
        self._until_rest.timeout.connect(self.rested)
        self.setAccessibleName(tr("Train graph"))
        self.setMinimumSize(240, 160)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.addItem(self._box)
        self._box.setLimits(
            xMin=-3600,
            minXRange=SHORTEST_SECONDS,
            maxXRange=_LONGEST_SECONDS,
            yMin=0,
            yMax=1,
            minYRange=_SHORTEST_PLACES,
        )
        self._box.sigRangeChanged.connect(self._moved)
        self.fit_all()

    @property
    def picture(self) -> Picture:
        return self.layers.picture

    @property
    def extent(self) -> Extent:
        (start, end), (top, bottom) = self._box.viewRange()
        return Extent(float(start), float(end), float(top), float(bottom))

    @property
    def mapping(self) -> Viewport:
        """Converts times and stations to the pixels of `viewport()`, at the present pan and zoom."""
        return self._layout.viewport(self.extent)

    def point(self, time: float, station: str) -> QPoint:
        return QPointF(*self.mapping.point(time, station)).toPoint()

    @property
    def is_moving(self) -> bool:
        """Whether the view is painting quick, rough frames. It paints a full one when they stop."""
        return self._until_rest.isActive()

    def show_picture(self, picture: Picture, *, moving: bool = False) -> None:
        """Replace the picture. The view stays where it is, unless the last picture had no stations."""
        if moving:
            self._until_rest.start()
        was_empty = not self.picture.scenario.stations
        self.layers = Geometry(picture)
        self._lay_out()
        if was_empty:
            self.fit_all()
        self.picture_changed.emit()

    # Commands

    def show_extent(self, extent: Extent) -> None:
        self._box.setRange(xRange=extent[:2], yRange=extent[2:], padding=0)

    def fit_all(self) -> None:
        self.show_extent(framing.whole(self.layers))

    def fit_disturbance(self) -> None:
        self.show_extent(framing.disturbed(self.layers))

    def fit_first_sight(self) -> None:
        """Fit a newly opened scenario: its disturbance, or else its day, or if crowded its rush hour."""
        self.fit_disturbance()
        if not self.picture.scenario.disturbances and self.layers.is_crowded(self.mapping):
            for minutes in _RUSH_MINUTES:
                self.show_extent(framing.busiest(self.layers, 60 * minutes))
                if self.layers.is_roomy(self.mapping):
                    return

    def show_train(self, train: str) -> None:
        """Bring all of a train into view, close enough to read. Does nothing if it is not drawn."""
        times = self.layers.solid.times[self.layers.solid.events_of(train)]
        if times.size:
            self.show_extent(
                framing.around(times.min(), times.max(), share=0.15, at_least=self._readable_span())
            )

    def show_point(self, time: float, station: str | None = None) -> None:
        """Centre on a time and a station, close enough to read. An axis that shows them already is kept."""
        start, end, top, bottom = self.extent
        place = self.layers.places.get(station or "", top)
        shift = 0.0 if top <= place <= bottom else place - (top + bottom) / 2
        span = self._readable_span()
        if span < end - start or not start + 0.1 * span <= time <= end - 0.1 * span:
            start, end = time - span / 2, time + span / 2
        self.show_extent(Extent(start, end, top + shift, bottom + shift))

    def zoom(self, time: float = 1.0, distance: float = 1.0, about: QPointF | None = None) -> None:
        """Magnify each axis by its factor, about a pixel or else the middle."""
        start, end, top, bottom = self.extent
        about = rectangle(self._layout.plot).center() if about is None else about
        # Limited here, since the view box would limit it about the middle and not about the pointer.
        seconds = min(max((end - start) / time, SHORTEST_SECONDS), _LONGEST_SECONDS)
        places = min(max((bottom - top) / distance, _SHORTEST_PLACES), 1.0)
        centre = self.mapping.time(about.x()), self.mapping.place(about.y())
        self._until_rest.start()
        self._box.scaleBy((seconds / (end - start), places / (bottom - top)), center=centre)

    def pan(self, right: float, down: float = 0.0) -> None:
        """Look this many pixels further right and down."""
        mapping = self.mapping
        self._until_rest.start()
        self._box.translateBy(x=right / mapping.pixels_per_second, y=down / mapping.pixels_per_place)

    def _readable_span(self) -> float:
        span = self.extent.end - self.extent.start
        return span if self.layers.is_roomy(self.mapping) else min(span, 3600.0)

    # Painting

    def _lay_out(self) -> None:
        self._layout = Layout.for_screen(self.layers, self.viewport().width(), self.viewport().height())
        self._box.setGeometry(rectangle(self._layout.plot).adjusted(0, INSET, 0, -INSET))
        self._repaint()

    def _moved(self) -> None:
        self._repaint()
        self.extent_changed.emit()

    def _repaint(self) -> None:
        self._is_painted = False
        self.viewport().update()

    def close(self) -> bool:
        """Close as a plain widget. pyqtgraph would delete the viewport while events still arrive for it."""
        return QWidget.close(self)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._lay_out()
        self.extent_changed.emit()

    def drawBackground(self, painter: QPainter, rect: QRectF) -> None:
        """At rest the graph is kept as pixels, so that a hover or a preview costs next to nothing."""
        if self.is_moving:
            painter.save()
            self._layout.paint(painter, self.extent, moving=True)
            painter.restore()
            return
        ratio = self.devicePixelRatioF()
        size = self.viewport().size() * ratio
        if self._painted.size() != size or self._painted.devicePixelRatio() != ratio:
            self._painted, self._is_painted = QPixmap(size), False
            self._painted.setDevicePixelRatio(ratio)
        if not self._is_painted:
            with QPainter(self._painted) as keeper:
                self._layout.paint(keeper, self.extent)
            self._is_painted = True
        painter.drawPixmap(0, 0, self._painted)

    # The wheel and the keys

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel pans. It zooms over an axis, or with Ctrl: add Shift for time only, Alt for distance."""
        keys, position, plot = event.modifiers(), event.position(), self._layout.plot
        shift, alt = Qt.KeyboardModifier.ShiftModifier in keys, Qt.KeyboardModifier.AltModifier in keys
        across, down = event.angleDelta().x(), event.angleDelta().y()
        factor = wheel_zoom(event)
        if Qt.KeyboardModifier.ControlModifier in keys:
            self.zoom(1.0 if alt else factor, 1.0 if shift else factor, position)
        elif position.y() < plot.top:
            self.zoom(time=factor, about=position)
        elif position.x() < plot.left:
            self.zoom(distance=factor, about=position)
        elif shift or self.extent.bottom - self.extent.top > 0.999:
            self.pan(-max(across, down, key=abs) * 0.75)
        else:
            self.pan(-across * 0.75, -down * 0.75)
        event.accept()

    def viewportEvent(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom(1 + event.value(), 1 + event.value(), event.position())
            return True
        return bool(super().viewportEvent(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrows pan, or with Ctrl zoom their axis; Page Up and Page Down turn a screen; Home fits."""
        key, plot = Qt.Key(event.key()), self._layout.plot
        if key in _ARROWS and Qt.KeyboardModifier.ControlModifier in event.modifiers():
            self.zoom(_ZOOM_PER_NOTCH ** _ARROWS[key][0], _ZOOM_PER_NOTCH ** _ARROWS[key][1])
        elif key in _ARROWS:
            self.pan(_ARROWS[key][0] * plot.width / 10, _ARROWS[key][1] * plot.height / 10)
        elif key in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.pan(plot.width * (0.9 if key == Qt.Key.Key_PageDown else -0.9))
        elif key == Qt.Key.Key_Home:
            self.fit_all()
        else:
            event.ignore()


def wheel_zoom(event: QWheelEvent) -> float:
    turn = event.angleDelta().y() or event.angleDelta().x()  # some systems turn the wheel sideways under Alt
    return float(_ZOOM_PER_NOTCH ** (turn / 120))
