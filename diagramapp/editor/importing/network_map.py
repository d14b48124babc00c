"""A small map of a file's network, on which two clicks choose the ends of a line."""

from collections.abc import Iterable
from itertools import groupby, pairwise

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QWidget

from diagramapp.editor.shell import theme
from diagramapp.formats.common.options import NetworkMap
from diagramapp.language import tr

_MARGIN = 26
_REACH = 14
"""Pixels from a station within which a click means it."""
_MOST_STRETCH = 2
"""A long thin network is stretched across by up to this much, to part its branches."""
_MOST_ZOOM = 30
_LONGEST_LABEL = 150


class NetworkMapView(QWidget):
    ends_chosen = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setMinimumHeight(200)
        self.setAccessibleName(tr("Map of the network"))
        self.network = NetworkMap({}, {}, (), (), ())
        self._points: dict[int, complex] = {}
        self._first: int | None = None
        """The station of the first click, while the second is awaited."""
        self._hovered: int | None = None
        self._zoom, self._shift = 1.0, QPointF()

    def show_network(self, network: NetworkMap) -> None:
        if network.names != self.network.names:
            self._zoom, self._shift = 1.0, QPointF()
        self.network, self._first, self._hovered = network, None, None
        self._points = _places(network)
        self.update()

    def pixels(self) -> dict[int, QPointF]:
        """Where each station is drawn."""
        if not self._points:
            return {}
        xs, ys = (
            [point.real for point in self._points.values()],
            [point.imag for point in self._points.values()],
        )
        box = QRectF(self.rect()).adjusted(2 * _MARGIN, _MARGIN, -2 * _MARGIN, -_MARGIN)
        across, up = box.width() / max(max(xs) - min(xs), 1e-6), box.height() / max(max(ys) - min(ys), 1e-6)
        across, up = min(across, _MOST_STRETCH * up), min(up, _MOST_STRETCH * across)
        middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        unzoomed = {
            station: box.center() + QPointF(across * (at - middle).real, -up * (at - middle).imag)
            for station, at in self._points.items()
        }
        return {station: pixel * self._zoom + self._shift for station, pixel in unzoomed.items()}

    def paintEvent(self, event: QPaintEvent) -> None:
        colors, pixels, chosen = theme.current(), self.pixels(), self.network.chosen
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(colors.paper))
            for sections, color, width in (
                (self.network.sections, colors.muted, 1.2),
                (pairwise(chosen), colors.accent, 4.0),
            ):
                painter.setPen(QPen(QColor(color), width, c=Qt.PenCapStyle.RoundCap))
                for one, other in sections:
                    painter.drawLine(pixels[one], pixels[other])
            ends = chosen[:1] + chosen[-1:] if self._first is None else (self._first,)
            marked = [station for station in (self._hovered, *ends) if station is not None]
            painter.setPen(QPen(QColor(colors.ink), 1))
            for station, pixel in pixels.items():
                radius = 5.0 if station in marked else 2.0
                painter.setBrush(QColor(colors.accent if station in ends else colors.paper))
                painter.drawEllipse(pixel, radius, radius)
            termini = [end for line in self.network.lines for end in (line[0], line[-1])]
            self._draw_labels(
                painter, pixels, dict.fromkeys([*marked, *termini, *(pixels if self._zoom > 2 else ())])
            )

    def _draw_labels(self, painter: QPainter, pixels: dict[int, QPointF], stations: Iterable[int]) -> None:
        """Each name goes where it covers no earlier one, or else is left out."""
        colors, metrics = theme.current(), painter.fontMetrics()
        hint = (
            tr("Click the two ends of a line. Scroll to zoom.")
            if self._first is None
            else tr("Now click the other end.")
        )
        taken = [QRectF(6, 4, metrics.horizontalAdvance(hint) + 4, metrics.height())]
        painter.setPen(QColor(colors.muted))
        painter.drawText(taken[0], hint)
        painter.setPen(QColor(colors.ink))
        backing = QColor(colors.paper)
        backing.setAlphaF(0.75)
        for station in stations:
            text = metrics.elidedText(
                self.network.names[station], Qt.TextElideMode.ElideRight, _LONGEST_LABEL
            )
            width, height = metrics.horizontalAdvance(text) + 2, metrics.height()
            for x, y in (
                (-width / 2, -height - 5),
                (-width / 2, 5),
                (7, -height / 2),
                (-width - 7, -height / 2),
            ):
                box = QRectF(x, y, width, height).translated(pixels[station])
                if QRectF(self.rect()).contains(box) and not any(map(box.intersects, taken)):
                    taken.append(box)
                    painter.fillRect(box, backing)
                    painter.drawText(box, text)
                    break

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self._station_at(event.position())
        self.setCursor(
            Qt.CursorShape.ArrowCursor if self._hovered is None else Qt.CursorShape.PointingHandCursor
        )
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        first, station = self._first, self._station_at(event.position())
        self._first = station if first is None else None
        if first is not None and station is not None and station != first:
            self.ends_chosen.emit(self.network.names[first], self.network.names[station])
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        zoom = min(max(self._zoom * 1.3 ** (event.angleDelta().y() / 120), 1), _MOST_ZOOM)
        kept_still = event.position() - (event.position() - self._shift) * (zoom / self._zoom)
        self._zoom, self._shift = zoom, kept_still if zoom > 1 else QPointF()
        self.update()

    def _station_at(self, pixel: QPointF) -> int | None:
        away = {
            station: abs(complex(at.x() - pixel.x(), at.y() - pixel.y()))
            for station, at in self.pixels().items()
        }
        return min(
            (station for station in away if away[station] <= _REACH), key=away.__getitem__, default=None
        )


def _places(network: NetworkMap) -> dict[int, complex]:
    """The stations' coordinates, or if some have none, a diagram with each branch in a row of its own."""
    if network.names.keys() <= network.points.keys():
        return {station: network.points[station] for station in network.names}
    places: dict[int, complex] = {}
    row = 0
    for line in (*network.lines, network.chosen, *network.sections):
        position = 0
        for is_placed, group in groupby(line, places.__contains__):
            stations = list(group)
            before, after = line[position - 1 : position], line[position + len(stations) :][:1]
            position += len(stations)
            if not is_placed:
                start, end = (
                    places[side[0]].real if side and side[0] in places else None for side in (before, after)
                )
                if start is None:
                    start = -1.0 if end is None else end - len(stations) - 1
                step = 1.0 if end is None else (end - start) / (len(stations) + 1)
                height = 2 * ((row + 1) // 2) * (-1) ** row  # Branches go above and below in turn.
                places |= {
                    each: complex(start + step * count, height) for count, each in enumerate(stations, 1)
                }
                row += 1
    return places
