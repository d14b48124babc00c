"""A train graph, as the picture flags describe it."""

import argparse
from dataclasses import replace

from diagramapp.graph.export import FORMATS, PIXELS_AN_INCH, Page, render
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import Extent
from diagramapp.language import tr
from diagramapp.timetable.schedule import Schedule

_UNITS_AN_INCH = {"in": 1.0, "mm": 25.4}


def draw(picture: Picture, options: argparse.Namespace) -> dict[str, bytes]:
    """The picture's files, by path."""
    title = picture.title if options.title is None else options.title
    picture, page = replace(picture, title=title, direction=options.direction), _page(options)
    paths = {kind: getattr(options, kind) for kind in FORMATS}
    return {path: render(picture, kind, page) for kind, path in paths.items() if path is not None}


def with_dashed_layer(picture: Picture, layer: str) -> Picture:
    """A result's picture, with the layer that `--dashed` names."""
    if layer == "plan":
        return replace(picture, dashed=Schedule.planned(picture.scenario), dashed_name=tr("Plan"))
    return replace(picture, dashed=None, dashed_name="") if layer == "none" else picture


def _page(options: argparse.Namespace) -> Page:
    """A size in pixels is the size of the PNG at any resolution, which is a screen's unless one is given."""
    page = Page(hours=options.page_hours, grey=options.grey)
    if options.dpi:
        page = replace(page, dpi=round(options.dpi))
    if options.size:
        width, height, unit = options.size
        if unit == "px" and not options.dpi:
            page = replace(page, dpi=PIXELS_AN_INCH)
        scale = PIXELS_AN_INCH / _UNITS_AN_INCH.get(unit, page.dpi)
        page = replace(page, width=width * scale, height=height * scale)
    if options.range:
        return replace(page, scope=Extent(*options.range))
    return replace(page, scope="whole") if options.whole else page
