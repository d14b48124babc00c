"""A square of coloured cells: origins down, destinations across."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from diagramapp.editor.shell import theme
from diagramapp.graph.theme import blend
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr

WIDEST_NAME = 80
LARGEST_CELL = 64
KEY_WIDTH = 90
GAP = 6
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class HeatMap(QWidget):
    """Losses are orange and gains blue, on a square-root scale so that small ones show too."""

    pointed = Signal(int, int)
    clicked = Signal(int, int)

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setMinimumSize(320, 240)
        self.setAccessibleName(tr("Passenger-minutes by origin and destination"))
        self._pointed: tuple[int, int] | None = None
        self.show_values((), np.zeros((0, 0)), 1.0)

    def show_values(self, names: Sequence[str], values: Floats, largest: float) -> None:
        """`largest` gets the full colour."""
        self._names, self.values, self._largest = names, values, max(largest, 1.0)
        widest = max((self.fontMetrics().horizontalAdvance(name) for name in names), default=0)
        self._margin = min(widest + 2, WIDEST_NAME) + GAP + self.fontMetrics().height() + GAP
        self._pointed = None
        self.update()

    def cell(self, origin: int, destination: int) -> QRectF:
        room = min(self.width() - KEY_WIDTH, self.height()) - self._margin - GAP
        side = min(room / max(len(self._names), 1), LARGEST_CELL)
        return QRectF(self._margin + destination * side, self._margin + origin * side, side, side)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if (pointed := self._cell_at(event.position())) != self._pointed:
            self._pointed = pointed
            self.update()
            if pointed:
                self.pointed.emit(*pointed)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (cell := self._cell_at(event.position())):
            self.clicked.emit(*cell)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._names:
            with QPainter(self) as painter:
                self._paint_names(painter)
                self._paint_cells(painter)
                self._paint_key(painter)

    def _cell_at(self, position: QPointF) -> tuple[int, int] | None:
        first, size = self.cell(0, 0), len(self._names)
        place = (position - first.topLeft()) / first.width()
        origin, destination = math.floor(place.y()), math.floor(place.x())
        inside = 0 <= origin < size and 0 <= destination < size and origin != destination
        return (origin, destination) if inside else None

    def _color(self, value: float) -> QColor:
        colors, strength = theme.current(), math.sqrt(min(abs(value) / self._largest, 1))
        return QColor(blend(colors.paper, colors.trouble if value > 0 else colors.accent, strength))

    def _paint_cells(self, painter: QPainter) -> None:
        colors, last = theme.current(), len(self._names) - 1
        first, whole = self.cell(0, 0), self.cell(0, 0).united(self.cell(last, last))
        painter.fillRect(whole, QColor(colors.paper))
        with_figures = first.width() > self.fontMetrics().horizontalAdvance(f"-{self._largest:,.0f}") + GAP
        for origin, destination in np.argwhere(np.abs(self.values) >= 0.05).tolist():
            cell = first.translated(destination * first.width(), origin * first.width())
            value = self.values[origin, destination]
            painter.fillRect(cell, self._color(value))
            if with_figures and round(value):
                painter.setPen(QColor(colors.paper if abs(value) > 0.55 * self._largest else colors.ink))
                painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, f"{value:,.0f}")
        for station in range(last + 1):
            painter.fillRect(self.cell(station, station), QColor(colors.grid[1]))
        painter.setPen(QColor(colors.grid[2]))
        painter.drawRect(whole)
        if self._pointed:
            painter.setPen(QColor(colors.ink))
            painter.drawRect(self.cell(*self._pointed))

    def _paint_names(self, painter: QPainter) -> None:
        side, line = self.cell(0, 0).width(), self.fontMetrics().height()
        span, room = side * len(self._names), self._margin - line - 2 * GAP
        painter.save()
        painter.setPen(QColor(theme.current().muted))
        painter.drawText(QRectF(self._margin, 0, span, line + GAP), Qt.AlignmentFlag.AlignCenter, tr("To"))
        painter.rotate(-90)
        painter.drawText(
            QRectF(-self._margin - span, 0, span, line + GAP), Qt.AlignmentFlag.AlignCenter, tr("From")
        )
        painter.rotate(90)
        painter.setPen(QColor(theme.current().ink))
        if side < line:
            font = painter.font()
            font.setPixelSize(max(9, int(side) - 2))
            painter.setFont(font)
        upright = room <= side
        for station in range(0, len(self._names), math.ceil(9 / side)):
            name = painter.fontMetrics().elidedText(self._names[station], Qt.TextElideMode.ElideRight, room)
            middle = self._margin + (station + 0.5) * side
            painter.drawText(QRectF(line + GAP, middle - line, room, 2 * line), RIGHT, name)
            if upright:
                above = QRectF(middle - side / 2, 0, side, self._margin - 2)
                painter.drawText(above, Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, name)
            else:
                painter.rotate(-90)
                painter.drawText(QRectF(GAP - self._margin, middle - line, room, 2 * line), LEFT, name)
                painter.rotate(90)
        painter.restore()

    def _paint_key(self, painter: QPainter) -> None:
        corner, line = self.cell(0, len(self._names)).topLeft(), self.fontMetrics().height()
        painter.setPen(QColor(theme.current().ink))
        gains = (-1 / 16, -1 / 4, -1) if (self.values < 0).any() else ()
        for row, share in enumerate((1, 1 / 4, 1 / 16, 0, *gains)):
            swatch = QRectF(corner.x() + 2 * GAP, corner.y() + row * (line + 2), line, line + 2)
            painter.fillRect(swatch, self._color(share * self._largest))
            text = f"{share * self._largest:+,.{int(self._largest < 100)}f}" if share else "0"
            painter.drawText(swatch.adjusted(line + GAP, 0, KEY_WIDTH, 0), LEFT, text)
