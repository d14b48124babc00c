"""Fonts, colours and pens. Making one takes longer than using it, so each is cached and shared.

Never modify one that these functions return.
"""

import re
from functools import lru_cache
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainterPath, QPen, QTextLayout

from diagramapp.graph.viewport import Box

# Named so that kanji take their Japanese forms where several CJK fonts are installed.
JAPANESE_FAMILIES = ["Noto Sans CJK JP", "Yu Gothic UI", "Hiragino Sans"]
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
BASELINE = 0.36
"""How far under the middle of a line of text its baseline lies, as a share of the font's size."""


@lru_cache(maxsize=32)
def font(pixels: int, bold: bool = False, italic: bool = False) -> QFont:
    """Sized in pixels and not hinted sideways, so that text keeps its place and scale on any device."""
    result = QFont([QGuiApplication.font().family(), *JAPANESE_FAMILIES])
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setItalic(italic)
    result.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    # Regional variants and ligatures are glyphs without a character, which a PDF's text would lose.
    for feature in ("locl", "liga"):
        result.setFeature(QFont.Tag(feature), 0)
    return result


def printable(text: str) -> str:
    """The text with a space in place of each character that no font draws, or that would break an SVG."""
    return _UNPRINTABLE.sub(" ", text)


@lru_cache(maxsize=8192)
def text_width(text: str, pixels: int = 12, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold)).horizontalAdvance(text)


@lru_cache(maxsize=8192)
def elided(text: str, width: float, pixels: int = 12, bold: bool = False) -> str:
    return QFontMetricsF(font(pixels, bold)).elidedText(
        printable(text), Qt.TextElideMode.ElideRight, width + 1
    )


def wrapped(paragraph: str, width: float, pixels: int, most_lines: int) -> list[str]:
    """The text in lines that fit. If it needs more lines, the last is cut short."""
    paragraph = printable(paragraph)
    layout = QTextLayout(paragraph, font(pixels))
    starts: list[int] = []
    layout.beginLayout()
    while len(starts) < most_lines and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = paragraph.encode("utf-16-le")  # Qt gives positions in UTF-16 units.
    lines = (units[start:end].decode("utf-16-le") for start, end in pairwise([*starts, len(units)]))
    return [elided(line.strip(), width, pixels) for line in lines]


@lru_cache(maxsize=1024)
def tint(color: str, opacity: float = 1.0) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


@lru_cache(maxsize=1024)
def pen(color: str | None, width: float = 1.0, opacity: float = 1.0) -> QPen:
    if color is None:
        return QPen(Qt.PenStyle.NoPen)
    result = QPen(tint(color, opacity), width)
    result.setCapStyle(Qt.PenCapStyle.FlatCap)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return result


def polygon(*corners: tuple[float, float]) -> QPainterPath:
    path = QPainterPath(QPointF(*corners[-1]))
    for corner in corners:
        path.lineTo(*corner)
    return path


def rectangle(box: Box) -> QRectF:
    left, top, right, bottom = box
    return QRectF(left, top, right - left, bottom - top)
