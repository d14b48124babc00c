"""The graph's lines, text and shapes, drawn in the quickest way on screen and cleanly in a vector file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, QPainterPath, QPen, QTransform

from diagramapp.graph.painting.fonts_and_pens import (
    BASELINE,
    font,
    pen,
    printable,
    rectangle,
    text_width,
    tint,
)
from diagramapp.graph.painting.stamps import Dot, Stamp, stamp_image
from diagramapp.graph.theme import Theme
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.jit.arrays import Floats

Dashes = tuple[float, float]  # pixels drawn, then left out
DASHED: Dashes = (5.0, 3.5)
DOTTED: Dashes = (2.0, 3.0)
_FEW_SEGMENTS = 8


class Canvas:
    def __init__(self, painter: QPainter, viewport: Viewport, theme: Theme, *, moving: bool = False) -> None:
        self.painter = painter
        self.viewport = viewport
        self.theme = theme
        self.moving = moving
        """The view is being panned or zoomed, and will be painted again when it rests."""
        self.is_raster = painter.paintEngine().type() == QPaintEngine.Type.Raster
        self.on_screen = self.is_raster and not isinstance(painter.device(), QImage)
        self.pixel = 1 / painter.deviceTransform().m11() if self.is_raster else 0.0
        """The size of one of the device's pixels; 0 in a vector file."""
        self.smooth(True)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)

    def smooth(self, antialiased: bool) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, antialiased)

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(rectangle(box))
        try:
            yield
        finally:
            self.painter.restore()

    def style(self, line: str | None, width: float = 1.0, fill: QColor | str | None = None) -> None:
        """Set the pen and the brush for the painter's own shapes."""
        self.painter.setPen(pen(line, width))
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))

    def fill(self, box: Box, color: str, opacity: float = 1.0) -> None:
        self.painter.fillRect(rectangle(box), tint(color, opacity))

    def lines(
        self,
        ends: Floats | Sequence[Sequence[float]],
        color: str,
        width: float = 1.0,
        *,
        opacity: float = 1.0,
        dashes: Dashes | None = None,
    ) -> None:
        """Straight segments, each given as x and y of its start and of its end."""
        if not len(ends):
            return
        stroke = pen(color, width, opacity)
        if dashes and (not self.is_raster or len(ends) == 1):
            stroke = QPen(stroke)
            stroke.setDashPattern([length / width for length in dashes])
        elif dashes:
            ends = _dash(np.asarray(ends, dtype=np.float64), dashes)
        self.painter.setPen(stroke)
        if not self.is_raster or (width > 1 and not self.on_screen and not dashes):
            self.painter.strokePath(_path(np.asarray(ends, dtype=np.float64)), stroke)
        elif len(ends) <= _FEW_SEGMENTS:
            self.painter.drawLines([QLineF(*row) for row in ends])
        else:
            # Qt strokes a wide path far slower than it draws the same segments one by one.
            array = PrimitiveArray(QLineF, 4)
            array.resize(len(ends))
            array.ndarray()[:] = ends
            self.painter.drawLines(*array.drawargs())

    def hairlines(self, ends: Sequence[Sequence[float]], color: str) -> None:
        """Thin horizontal or vertical lines, aligned with the pixels so that they stay sharp."""
        if not self.is_raster:
            self.lines(ends, color, 0.7)
            return
        self.smooth(False)
        shade, fill = tint(color), self.painter.fillRect
        width = max(round(0.8 / self.pixel), 1) * self.pixel  # whole pixels, or the lines would be uneven
        for left, top, right, bottom in ends:
            fill(QRectF(left - width / 2, top - width / 2, right - left + width, bottom - top + width), shade)
        self.smooth(True)

    def stamp(self, stamp: Stamp, x: float, y: float, degrees: float = 0.0) -> None:
        """Draw a stamp with its middle at the point."""
        painter = self.painter
        if self.on_screen and not degrees:
            image, left, up = stamp_image(stamp, 1 / self.pixel)
            x, y = round((x - left) / self.pixel), round((y - up) / self.pixel)
            painter.drawImage(QPointF(x * self.pixel, y * self.pixel), image)
            return
        before = painter.transform()
        painter.setTransform(QTransform.fromTranslate(x, y).rotate(degrees), True)
        if self.on_screen:
            image, left, up = stamp_image(stamp, max(2.0, 1 / self.pixel))  # finer, since turning blurs it
            painter.drawImage(QPointF(-left, -up), image)
        else:
            stamp.paint(painter)
        painter.setTransform(before)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        color: str,
        pixels: int = 12,
        *,
        align: float = 0.0,
        bold: bool = False,
    ) -> None:
        """Plain text with its middle at `y`. `align` 0 starts it at `x`, 0.5 centres it and 1 ends it."""
        self.painter.setFont(font(pixels, bold))
        self.painter.setPen(pen(color))
        left = x - align * text_width(text, pixels, bold)
        self.painter.drawText(QPointF(left, y + BASELINE * pixels), printable(text))

    def tag(self, box: Box, text: str, color: str, *, filled: bool = True) -> None:
        self.style(color, 1.0, color if filled else self.theme.paper)
        self.painter.drawRoundedRect(rectangle(box), 4, 4)
        middle = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        self.text(*middle, text, self.theme.paper if filled else color, 11, align=0.5)

    def handle(
        self,
        x: float,
        y: float,
        color: str = "",
        *,
        radius: float = 4.0,
        square: bool = False,
        filled: bool = True,
    ) -> None:
        color, paper = color or self.theme.accent, self.theme.paper
        self.stamp(
            Dot(radius, color, paper, square) if filled else Dot(radius - 0.9, paper, color, square), x, y
        )

    def preview(self, points: Iterable[tuple[float, str]], color: str = "") -> None:
        """A line through times and stations, such as a train as it would be."""
        pixels = [self.viewport.point(time, station) for time, station in points]
        with self.clipped(self.viewport.box):
            self.lines([(*start, *end) for start, end in pairwise(pixels)], color or self.theme.accent, 2.2)

    def readout(self, x: float, y: float, lines: Sequence[str]) -> None:
        """A box of plain text beside a point, kept in view. Its first line is bold."""
        view = self.viewport.box
        width = 18 + max((text_width(line, 12, not row) for row, line in enumerate(lines)), default=0)
        height = 10 + 18 * len(lines)
        left = max(view.left, x + 16 if x + 16 + width <= view.right else min(x - 16, view.right) - width)
        top = max(view.top, y + 16 if y + 16 + height <= view.bottom else min(y - 16, view.bottom) - height)
        self.style(self.theme.grid[2], 1.0, tint(self.theme.margin, 0.96))
        self.painter.drawRoundedRect(QRectF(round(left) + 0.5, round(top) + 0.5, width, height), 5, 5)
        for row, line in enumerate(lines):
            self.text(left + 9, top + 14.5 + 18 * row, line, self.theme.ink, bold=not row)


def _path(rows: Floats) -> QPainterPath:
    """Segments that meet are joined, so that a train is one line in a vector file."""
    is_start = np.tile([True, False], (len(rows), 1))
    kept = np.ones_like(is_start)
    kept[1:, 0] = (rows[1:, :2] != rows[:-1, 2:]).any(axis=1)
    points = rows.reshape(-1, 2, 2)[kept]
    path: QPainterPath = pg.arrayToQPath(points[:, 0], points[:, 1], connect=~np.roll(is_start[kept], -1))
    return path


def _dash(rows: Floats, dashes: Dashes) -> Floats:
    """Cut segments into dashes. Qt would restart its pattern on each, and short ones would look solid."""
    step = rows[:, 2:] - rows[:, :2]
    lengths = np.maximum(np.hypot(step[:, 0], step[:, 1]), 1e-9)
    finish = np.cumsum(lengths)
    begin, period = finish - lengths, sum(dashes)
    first = np.ceil((begin - dashes[0]) / period)
    counts = (np.floor(finish / period) - first + 1).astype(np.int64)
    segment = np.repeat(np.arange(len(rows)), counts)
    number = np.arange(segment.size) + (first - np.cumsum(counts) + counts)[segment]
    start, length = number * period - begin[segment], lengths[segment]
    origin, step = rows.take(segment, axis=0)[:, :2], step.take(segment, axis=0)
    shares = np.maximum(start, 0) / length, np.minimum(start + dashes[0], length) / length
    return np.hstack([origin + share[:, None] * step for share in shares])
