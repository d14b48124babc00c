"""Small shapes that a frame repeats by the hundred. On screen each is painted once, and then copied."""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from diagramapp.graph.painting.fonts_and_pens import BASELINE, font, pen, polygon, text_width, tint


class Dot(NamedTuple):
    radius: float
    fill: str
    outline: str
    square: bool = False

    @property
    def size(self) -> tuple[float, float]:
        return 2 * self.radius + 2, 2 * self.radius + 2

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(self.outline, 1.0 if self.radius < 2.2 else 1.2))
        painter.setBrush(tint(self.fill))
        draw = painter.drawRect if self.square else painter.drawEllipse
        draw(QRectF(-self.radius, -self.radius, 2 * self.radius, 2 * self.radius))


class Caption(NamedTuple):
    """Text on a pale backing, which keeps it legible over lines."""

    text: str
    color: str
    backing: str
    pixels: int
    bold: bool = False
    italic: bool = False

    @property
    def size(self) -> tuple[float, float]:
        return text_width(self.text, self.pixels, self.bold) + 4, self.pixels + 3

    def paint(self, painter: QPainter) -> None:
        width, height = text_width(self.text, self.pixels, self.bold), self.pixels - 1
        painter.fillRect(QRectF(-width / 2 - 1, -height / 2, width + 2, height), tint(self.backing, 0.8))
        painter.setFont(font(self.pixels, self.bold, self.italic))
        painter.setPen(pen(self.color))
        painter.drawText(QPointF(-width / 2, BASELINE * self.pixels), self.text)


class Sign(NamedTuple):
    """A warning triangle."""

    color: str
    paper: str

    @property
    def size(self) -> tuple[float, float]:
        return 16, 16

    def paint(self, painter: QPainter) -> None:
        painter.fillPath(polygon((0, -7.5), (7.5, 6), (-7.5, 6)), tint(self.color))
        painter.fillRect(QRectF(-0.8, -3, 1.6, 4.8), tint(self.paper))
        painter.fillRect(QRectF(-0.8, 3, 1.6, 1.6), tint(self.paper))


class Burst(NamedTuple):
    """A star where two trains would collide."""

    color: str
    paper: str

    @property
    def size(self) -> tuple[float, float]:
        return 20, 20

    def paint(self, painter: QPainter) -> None:
        corners = (cmath.rect(4.2 if corner % 2 else 9.0, corner * math.pi / 8) for corner in range(16))
        painter.setPen(pen(self.paper, 0.8))
        painter.setBrush(tint(self.color))
        painter.drawPath(polygon(*((corner.real, corner.imag) for corner in corners)))


Stamp = Dot | Caption | Sign | Burst


@lru_cache(maxsize=4096)
def stamp_image(stamp: Stamp, density: float) -> tuple[QImage, float, float]:
    """The stamp in `density` pixels for each of the view's, with half its width and half its height."""
    half_width, half_height = (math.ceil(length * density / 2) for length in stamp.size)
    image = QImage(2 * half_width, 2 * half_height, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(half_width, half_height)
        painter.scale(density, density)
        stamp.paint(painter)
    image.setDevicePixelRatio(density)
    return image, half_width / density, half_height / density
