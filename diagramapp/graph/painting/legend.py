"""The legend: which layer is which, what is left out, and the types of train."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from diagramapp.graph.geometry import LATE_MINUTES, Geometry
from diagramapp.graph.heat import Heat
from diagramapp.graph.painting.canvas import DOTTED, Canvas, Dashes
from diagramapp.graph.painting.fonts_and_pens import elided, text_width
from diagramapp.graph.painting.heat import LEVEL_WIDTHS
from diagramapp.graph.painting.instructions import paint_crossing, paint_holds, paint_order_change
from diagramapp.graph.painting.stamps import Burst, Sign, Stamp
from diagramapp.graph.painting.track_diagram import diagram_width, paint_loop, paint_single_section
from diagramapp.graph.painting.trains import BAND_WIDTH, FULLEST_WIDTH, delayed_band, type_width
from diagramapp.graph.theme import Theme, blend
from diagramapp.graph.viewport import Box
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Cross, Hold, OrderChange
from diagramapp.timetable.event_numbers import departure_of

ROW_HEIGHT = 20.0
_SAMPLE_WIDTH = 20.0
_ROOM_FOR_A_RESULT = 860.0  # pixels that its layers and marks usually take
_ROOM_FOR_A_SMALL_RESULT = 620.0


class Entry(NamedTuple):
    text: str
    sample: Callable[[Canvas, float, float], None] | None
    """Paints the entry's symbol, centred on a point."""
    bold: bool = False

    @property
    def indent(self) -> float:
        return 0.0 if self.sample is None else _SAMPLE_WIDTH + 5

    @property
    def width(self) -> float:
        return self.indent + text_width(self.text, 12, self.bold) + 14


def legend_rows(geometry: Geometry, width: float, most_rows: int) -> list[list[Entry]]:
    return _in_rows(_explanations(geometry) + _colors(geometry) + _tracks(geometry), width, most_rows)


def screen_legend(geometry: Geometry, width: float) -> list[list[Entry]]:
    """One row. If the plan's entries would leave too little of it for a result's, they get a second."""
    needed = sum(entry.width for entry in _colors(geometry, all_trains=True) + _tracks(geometry))
    if needed + (_ROOM_FOR_A_SMALL_RESULT if geometry.has_few_trains else _ROOM_FOR_A_RESULT) <= width:
        return legend_rows(geometry, width, 1)
    if needed > width:
        rows = legend_rows(geometry, width, 2)
        return rows + [[]] * (2 - len(rows))
    of_the_plan = _colors(geometry) + _tracks(geometry)
    return _in_rows(_explanations(geometry), width, 1) + _in_rows(of_the_plan, width, 1)


def _in_rows(entries: list[Entry], width: float, most_rows: int) -> list[list[Entry]]:
    """If they do not all fit, an ellipsis replaces the last ones."""
    rows: list[list[Entry]] = [[]]
    for entry in entries:
        entry = entry._replace(text=elided(entry.text, 400))
        if rows[-1] and sum(other.width for other in rows[-1]) + entry.width > width:
            if len(rows) == most_rows:
                rows[-1].append(Entry("…", None))
                break
            rows.append([])
        rows[-1].append(entry)
    return rows


def paint_legend(canvas: Canvas, rows: list[list[Entry]], left: float, top: float) -> None:
    for number, row in enumerate(rows):
        x, y = left, top + (number + 0.5) * ROW_HEIGHT
        for entry in row:
            if entry.sample is not None:
                entry.sample(canvas, x + _SAMPLE_WIDTH / 2, y)
            canvas.text(x + entry.indent, y, entry.text, canvas.theme.ink, bold=entry.bold)
            x += entry.width


def _explanations(geometry: Geometry) -> list[Entry]:
    """The layers, the filters, and each kind of mark that the picture has."""
    picture, theme, solid = geometry.picture, geometry.picture.theme, geometry.solid
    name = picture.solid_name or (tr("Plan") if solid.times is geometry.plan.times else tr("Rescheduled"))
    name = _dated(name, picture.stale and picture.heat is None)
    entries = [Entry(name, None, bold=True)]  # A layer by itself needs no sample.
    if geometry.dashed is not None:
        entries = [
            Entry(name, _train(theme.ink, 1.8), bold=True),
            Entry(
                picture.dashed_name or tr("Before"),
                _train(theme.faded(theme.ink, 0.3), 1.2, (3, 2)),
                bold=True,
            ),
        ]
    if picture.direction is not None:
        entries.append(
            Entry(tr("Down trains only") if picture.direction == "down" else tr("Up trains only"), None)
        )
    if picture.hidden_types:
        entries.append(Entry(tr("Some types are hidden"), None))
    if geometry.is_widespread:
        entries.append(
            Entry(tr("Under {count} min late", count=LATE_MINUTES), _train(theme.faded(theme.ink, 0.7), 1.0))
        )
    elif geometry.changed.any() and not geometry.has_few_trains and not picture.focus:
        entries.append(Entry(tr("Not affected"), _train(theme.faded(theme.ink, 0.75), 1.0)))
    if geometry.delayed.any():
        entries.append(_line(tr("Delayed train"), delayed_band(theme), BAND_WIDTH))
    if picture.scenario.observed_at is not None and picture.now is not None:
        entries.append(Entry(tr("Estimated past"), _paint_past))
    if geometry.cancelled.any():
        entries.append(_line(tr("Cancelled"), theme.muted, 1.5, DOTTED))
    if any(isinstance(each, Hold) for each in picture.instructions):
        entries.append(Entry(tr("Hold"), lambda canvas, x, y: paint_holds(canvas, [(x - 6, y, x + 9, y)])))
    if any(isinstance(each, Cross) for each in picture.instructions):
        entries.append(Entry(tr("Moved crossing"), paint_crossing))
    if any(isinstance(each, OrderChange) and not isinstance(each, Cross) for each in picture.instructions):
        entries.append(Entry(tr("Change of order"), paint_order_change))
    if picture.journey or picture.journey_before:
        entries.append(_line(tr("Journey"), blend(theme.journey, theme.paper, 0.55), 7.0))
    if picture.loads is not None:
        fullest = f"{np.nanmax(picture.loads, initial=0):,.0f}"
        entries.append(_line(tr("{count} aboard", count=fullest), theme.muted, FULLEST_WIDTH))
    _, _, warning, head_on = geometry.conflicts
    for text, present, stamp in (
        (tr("Head-on meeting"), head_on, Burst(theme.danger, theme.paper)),
        (tr("Conflict"), ~warning & ~head_on, Sign(theme.danger, theme.paper)),
        (tr("Warning"), warning, Sign(theme.trouble, theme.paper)),
    ):
        if present.any():
            entries.append(Entry(text, _stamped(stamp)))
    if not picture.focus and any(map(solid.is_estimated, solid.events_of(picture.selected).tolist())):
        entries.append(Entry(tr("Estimated time"), partial(Canvas.handle, filled=False)))
    return entries


def _tracks(geometry: Geometry) -> list[Entry]:
    if not diagram_width(geometry.picture.scenario.stations):
        return []
    return [Entry(tr("Single track"), paint_single_section), Entry(tr("Crossing loop"), paint_loop)]


def _colors(geometry: Geometry, *, all_trains: bool = False) -> list[Entry]:
    """The types of the trains that are shown, or of all trains. With a heat scale, its levels instead."""
    if geometry.heat is not None:
        return _heat_scale(geometry.heat, geometry.picture.theme, geometry.picture.stale)
    calls = geometry.solid.calls
    is_shown = geometry.solid.shown[departure_of(calls.first_call[:-1])] | all_trains
    kinds = np.flatnonzero(np.bincount(calls.type[is_shown])).tolist()
    return [
        _line(calls.types[kind].name, geometry.type_colors[kind], type_width(calls, kind) + 1)
        for kind in kinds
    ]


def _heat_scale(heat: Heat, theme: Theme, stale: bool) -> list[Entry]:
    steps = [f"{step:,.0f}" for step in heat.steps]
    bands = [f"{low}–{high}" for low, high in pairwise(["0", *steps])]
    bands.append(
        tr("{count} or more", count=steps[-1]) if steps else f"{np.nanmax(heat.values, initial=0):,.0f}"
    )
    samples = [
        _line(band, theme.heat[level], LEVEL_WIDTHS[level] + 1.5)
        for band, level in zip(bands, heat.scale, strict=True)
    ]
    return [Entry(_dated(heat.name, stale), None, bold=True), *samples]


def _dated(name: str, stale: bool) -> str:
    return tr("{name} (out of date)", name=name) if stale else name


def _train(color: str, width: float, dashes: Dashes | None = None) -> Callable[[Canvas, float, float], None]:
    """A layer's sample is a train with a stop, so that it never looks like a type's."""
    ends = np.array([(-8, -6, -4, 0), (-4, 0, 4, 0), (4, 0, 8, 6)], dtype=np.float64)
    return lambda canvas, x, y: canvas.lines(np.add(ends, (x, y, x, y)), color, width, dashes=dashes)


def _paint_past(canvas: Canvas, x: float, y: float) -> None:
    canvas.fill(Box(x - 9, y - 7, x + 9, y + 7), canvas.theme.muted, 0.25)
    canvas.hairlines([(x + 9, y - 7, x + 9, y + 7)], canvas.theme.accent)


def _stamped(stamp: Stamp) -> Callable[[Canvas, float, float], None]:
    return lambda canvas, x, y: canvas.stamp(stamp, x, y)


def _line(text: str, color: str, width: float, dashes: Dashes | None = None) -> Entry:
    def sample(canvas: Canvas, x: float, y: float) -> None:
        canvas.lines([(x - _SAMPLE_WIDTH / 2, y, x + _SAMPLE_WIDTH / 2, y)], color, width, dashes=dashes)

    return Entry(text, sample)
