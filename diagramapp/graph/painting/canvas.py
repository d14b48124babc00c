"""A painter with the graph's few kinds of stroke, each quick on pixels and clean in a vector file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPaintEngine, QPainter, QPen

from diagramapp.arrays import Floats
from diagramapp.graph.theme import Theme
from diagramapp.graph.viewport import Box, Viewport

Dashes = tuple[float, float]  # pixels drawn, then left out
DASHED: Dashes = (5.0, 3.5)
DOTTED: Dashes = (1.5, 3.0)

# Named so that kanji take their Japanese forms where several CJK fonts are installed.
_JAPANESE_FAMILIES = ["Noto Sans CJK JP", "Yu Gothic UI", "Hiragino Sans"]


@lru_cache(maxsize=32)
def font(pixels: int = 12, *, bold: bool = False, italic: bool = False) -> QFont:
    """Sized in pixels and unhinted, so that text keeps its place and scale on any device."""
    result = QFont([QGuiApplication.font().family(), *_JAPANESE_FAMILIES])
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setItalic(italic)
    result.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return result


@lru_cache(maxsize=8192)
def text_width(text: str, pixels: int = 12, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold=bold)).horizontalAdvance(text)


@lru_cache(maxsize=1024)
def elided(text: str, width: float, pixels: int = 12, bold: bool = False) -> str:
    return QFontMetricsF(font(pixels, bold=bold)).elidedText(text, Qt.TextElideMode.ElideRight, width + 1)


def tint(color: str, opacity: float = 1.0) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


def rectangle(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


class Canvas:
    def __init__(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        self.painter = painter
        self.viewport = viewport
        self.theme = theme
        self.is_raster = painter.paintEngine().type() == QPaintEngine.Type.Raster
        self.pixel = 1 / painter.deviceTransform().m11() if self.is_raster else 0.0
        """The size of one of the device's pixels; 0 in a vector file."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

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
        self.painter.setPen(QPen(QColor(line), width) if line else QPen(Qt.PenStyle.NoPen))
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
        """Straight pieces, each given as x and y of its start and of its end."""
        rows = np.asarray(ends, dtype=np.float64)
        if not rows.size:
            return
        pen = QPen(tint(color, opacity), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin)
        if self.is_raster and (dashes or len(rows) > 1) and (width < 4 or dashes):
            # Qt strokes a wide path a hundred times slower than it draws the same pieces one by one.
            rows = _dash(rows, dashes) if dashes else rows
            array = PrimitiveArray(QLineF, 4)
            array.resize(len(rows))
            array.ndarray()[:] = rows
            self.painter.setPen(pen)
            self.painter.drawLines(*array.drawargs())
            return
        if dashes:
            pen.setDashPattern([length / width for length in dashes])
        is_start = np.ones((len(rows), 2), dtype=np.bool_)
        is_start[:, 1] = False
        kept = np.ones_like(is_start)
        kept[1:, 0] = (rows[1:, :2] != rows[:-1, 2:]).any(axis=1)
        points = rows.reshape(-1, 2, 2)[kept]
        path = pg.arrayToQPath(points[:, 0], points[:, 1], connect=~np.roll(is_start[kept], -1))
        self.painter.strokePath(path, pen)

    def rules(self, ends: Sequence[Sequence[float]], color: str, width: float = 1.0) -> None:
        """Level or upright lines, kept sharp on pixels."""
        if not self.is_raster:
            self.lines(ends, color, 0.7 * width)
            return
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        shade, half = QColor(color), width / 2
        for left, top, right, bottom in ends:
            self.painter.fillRect(
                QRectF(left - half, top - half, right - left + width, bottom - top + width), shade
            )
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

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
        italic: bool = False,
    ) -> None:
        """Plain text with its middle at `y`. `align` 0 starts it at `x`, 0.5 centres it and 1 ends it."""
        self.painter.setFont(font(pixels, bold=bold, italic=italic))
        self.painter.setPen(QColor(color))
        left = x - align * text_width(text, pixels, bold)
        self.painter.drawText(QPointF(left, y + 0.36 * pixels), text)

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
        color = color or self.theme.accent
        self.style(self.theme.paper if filled else color, 1.2, color if filled else self.theme.paper)
        radius -= 0.0 if filled else 0.9
        bounds = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        if square:
            self.painter.drawRect(bounds)
        else:
            self.painter.drawEllipse(bounds)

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


def _dash(rows: Floats, dashes: Dashes) -> Floats:
    """Cut pieces into dashes. Qt would restart its pattern on each, and short ones would look solid."""
    step = rows[:, 2:] - rows[:, :2]
    lengths = np.maximum(np.hypot(*step.T), 1e-9)
    reach = np.concatenate(([0.0], np.cumsum(lengths)))
    period = sum(dashes)
    begins = np.arange(0, reach[-1], period)
    cuts = np.sort(np.concatenate((reach, begins, np.minimum(begins + dashes[0], reach[-1]))), kind="stable")
    middles = (cuts[:-1] + cuts[1:]) / 2
    drawn = np.flatnonzero((middles % period < dashes[0]) & (cuts[1:] > cuts[:-1]))
    piece = (np.searchsorted(reach, middles[drawn]) - 1).clip(0, len(rows) - 1)
    origin, direction = rows[piece, :2], step[piece] / lengths[piece, None]
    return np.hstack([origin + (cuts[cut] - reach[piece])[:, None] * direction for cut in (drawn, drawn + 1)])
