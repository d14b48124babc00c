"""The train graph of a result, as the picture flags describe it."""

import argparse
from dataclasses import replace

from diagramapp.graph.export import FORMATS, PIXELS_AN_INCH, Page, render
from diagramapp.graph.picture import Picture
from diagramapp.graph.results import result_picture
from diagramapp.graph.viewport import Extent
from diagramapp.language import tr
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.result import Result
from diagramapp.timetable.schedule import Schedule

_UNITS_AN_INCH = {"in": 1.0, "mm": 25.4}


def draw(result: Result, options: argparse.Namespace) -> dict[str, bytes]:
    picture, page = _picture(result, options), _page(options)
    paths = {kind: getattr(options, kind) for kind in FORMATS}
    return {path: render(picture, kind, page) for kind, path in paths.items() if path is not None}


def _picture(result: Result, options: argparse.Namespace) -> Picture:
    scenario, picture = result.scenario, result_picture(result)
    dashed, dashed_name = {
        "no-action": (picture.dashed, picture.dashed_name),
        "plan": (Schedule.planned(scenario), tr("Plan")),
        "none": (None, ""),
    }[options.dashed]
    title = scenario.name if options.title is None else options.title
    layers = replace(picture, dashed=dashed, dashed_name=dashed_name)
    return replace(layers, title=title, direction=options.direction, instructions=list_instructions(result))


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
