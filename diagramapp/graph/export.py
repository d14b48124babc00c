"""A picture as PNG, SVG or PDF, or on a printer's pages. None of it needs a display."""

import math
import os
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from diagramapp.errors import InputError
from diagramapp.graph import framing
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.painting.fonts_and_pens import printable
from diagramapp.graph.painting.layout import Layout
from diagramapp.graph.pdf_text import with_ordinary_characters
from diagramapp.graph.picture import Picture
from diagramapp.graph.theme import GREY, PRINT
from diagramapp.graph.viewport import Extent
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock

Format = Literal["png", "svg", "pdf"]
FORMATS: tuple[Format, ...] = ("png", "svg", "pdf")
Scope = Extent | Literal["disturbance", "whole"]

PIXELS_AN_INCH = 96
MOST_PIXELS = 200_000_000
LONGEST_SIDE = 32_000
MOST_PAGES = 500
MM_AN_INCH = 25.4


@dataclass(frozen=True, slots=True)
class Page:
    """How to export. Sizes are in pixels of 1/96 inch. A higher `dpi` only adds detail."""

    width: float = 1400
    height: float = 860
    dpi: float = 192
    """The resolution of a PNG."""
    scope: Scope = "disturbance"
    """The part to show. If nothing is disturbed, "disturbance" shows the whole diagram."""
    hours: float | None = None
    """The time on each page of a PDF or a print. None gives one page, or two hours a page if crowded."""
    legend: bool = True
    grey: bool = False

    @property
    def pixels(self) -> tuple[int, int]:
        """The size of a PNG. Raises InputError if it is too large to make."""
        width, height = (round(length * self.dpi / PIXELS_AN_INCH) for length in (self.width, self.height))
        if width * height > MOST_PIXELS or max(width, height) > LONGEST_SIDE:
            raise InputError(
                tr(
                    "{width} x {height} pixels is too large a picture; lower the size or the resolution",
                    width=width,
                    height=height,
                )
            )
        return width, height


def render(picture: Picture, kind: Format, page: Page | None = None) -> bytes:
    """The bytes of a file. It is always on white, and without the selection."""
    page = page or Page()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    {"png": _write_png, "svg": _write_svg, "pdf": _write_pdf}[kind](picture, page, buffer)
    content = bytes(buffer.data().data())
    return with_ordinary_characters(content) if kind == "pdf" else content


def render_image(picture: Picture, page: Page) -> QImage:
    layout = _lay_out(picture, page)
    image = QImage(*page.pixels, QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        painter.scale(page.dpi / PIXELS_AN_INCH, page.dpi / PIXELS_AN_INCH)
        layout.paint(painter, _extent(layout, page))
    image.setDotsPerMeterX(round(page.dpi / MM_AN_INCH * 1000))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def print_pages(picture: Picture, page: Page, device: QPagedPaintDevice) -> None:
    """Paint the pages of a printer or a PDF. The device's page size replaces that of `page`."""
    scale = device.logicalDpiX() / PIXELS_AN_INCH
    page = replace(page, width=device.width() / scale, height=device.height() / scale)
    extents = page_extents(picture, page)
    if len(extents) > 1 and not picture.title:
        picture = replace(picture, title=" ")  # keeps a row for the page number
    layout = _lay_out(picture, page)
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(tr("The printer could not be started"))
    with painter:
        painter.scale(scale, scale)
        for number, extent in enumerate(extents, 1):
            if number > 1:
                device.newPage()
            span = "–".join(format_clock(max(time, 0), short=True) for time in extent[:2])
            layout.paint(
                painter,
                extent,
                page_number=f"{span}    {number} / {len(extents)}" if len(extents) > 1 else "",
            )


def page_extents(picture: Picture, page: Page) -> list[Extent]:
    """What each page shows. Pages begin on round times and share one scale, so they can hang side by side."""
    layout = _lay_out(picture, page)
    extent = _extent(layout, page)
    crowded = layout.geometry.is_crowded(layout.viewport(extent))
    seconds = 3600 * (page.hours or (2 if crowded else math.inf))
    if extent.end - extent.start <= seconds:
        return [extent]
    if not isinstance(page.scope, Extent):  # Drop the margins, which could add a page without a train.
        first, last = framing.running_span(layout.geometry)
        extent = extent._replace(start=max(first, extent.start), end=min(last, extent.end))
    grain = min(seconds, 3600)
    start = max(extent.start, 0) // grain * grain
    count = max(math.ceil((extent.end - start) / seconds), 1)
    if count > MOST_PAGES:
        raise InputError(tr("That would be {count} pages; put more hours on each", count=count))
    return [extent._replace(start=start + n * seconds, end=start + (n + 1) * seconds) for n in range(count)]


def _write_png(picture: Picture, page: Page, buffer: QBuffer) -> None:
    image = render_image(picture, page)
    QImageWriter(buffer, b"png").write(image)


def _write_svg(picture: Picture, page: Page, buffer: QBuffer) -> None:
    layout = _lay_out(picture, page)
    svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    svg.setOutputDevice(buffer)
    svg.setResolution(PIXELS_AN_INCH)
    svg.setSize(QSize(round(page.width), round(page.height)))
    svg.setViewBox(QRectF(0, 0, page.width, page.height))
    svg.setTitle(printable(picture.title) or tr("Train graph"))
    svg.setDescription(printable(" ".join((picture.note, *picture.warnings))))
    with QPainter(svg) as painter:
        layout.paint(painter, _extent(layout, page))


def _write_pdf(picture: Picture, page: Page, buffer: QBuffer) -> None:
    _application()
    pdf = QPdfWriter(buffer)
    pdf.setTitle(picture.title)
    pdf.setCreator("diagramapp")
    inches = QSizeF(page.width, page.height) / PIXELS_AN_INCH
    pdf.setPageSize(QPageSize(inches, QPageSize.Unit.Inch))
    pdf.setPageMargins(QMarginsF())
    print_pages(picture, page, pdf)


def _lay_out(picture: Picture, page: Page) -> Layout:
    if not (min(page.width, page.height) >= 200 and page.dpi > 0):
        raise InputError(
            tr("The picture is too small to draw; make it at least 53 mm, or 200 pixels, each way")
        )
    _application()
    plain = replace(
        picture,
        theme=GREY if page.grey else PRINT,
        selected=None,
        selected_mark=None,
        highlighted=frozenset(),
        focus=False,
        dragging=False,
        spot=None,
        editing_plan=False,
    )
    return Layout.for_paper(Geometry(plain), page.width, page.height, legend=page.legend)


def _extent(layout: Layout, page: Page) -> Extent:
    if isinstance(page.scope, Extent):
        return page.scope
    return framing.whole(layout.geometry) if page.scope == "whole" else framing.disturbed(layout.geometry)


@cache
def _application() -> QCoreApplication:
    """Qt's fonts need an application. It is offscreen, except on Windows, where that finds no fonts."""
    return QApplication.instance() or QApplication(
        ["diagramapp"] if os.name == "nt" else ["diagramapp", "-platform", "offscreen"]
    )
