"""The legend: which layer is which, what is left out, and the types of train."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from diagramapp.graph.geometry import LATE_MINUTES, Geometry
from diagramapp.graph.painting.canvas import DASHED, DOTTED, Canvas, Dashes
from diagramapp.graph.painting.fonts_and_pens import elided, text_width
from diagramapp.graph.painting.instructions import paint_holds, paint_order_change
from diagramapp.graph.painting.stamps import Sign
from diagramapp.graph.painting.trains import FULLEST_WIDTH, type_width
from diagramapp.graph.theme import blend
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Hold, OrderChange

ROW_HEIGHT = 22.0
_SAMPLE_WIDTH = 26.0


class Entry(NamedTuple):
    text: str
    sample: Callable[[Canvas, float, float], None] | None
    """Paints the entry's symbol, centred on a point."""
    bold: bool = False

    @property
    def indent(self) -> float:
        return 0.0 if self.sample is None else _SAMPLE_WIDTH + 6

    @property
    def width(self) -> float:
        return self.indent + text_width(self.text, 12, self.bold) + 16


def legend_rows(geometry: Geometry, width: float, most_rows: int) -> list[list[Entry]]:
    """The entries in rows. If they do not all fit, an ellipsis replaces the last ones."""
    rows: list[list[Entry]] = [[]]
    for entry in _entries(geometry):
        entry = entry._replace(text=elided(entry.text, 300))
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


def _entries(geometry: Geometry) -> list[Entry]:
    picture, theme, solid = geometry.picture, geometry.picture.theme, geometry.solid
    name = picture.solid_name or (tr("Plan") if solid.times is geometry.plan.times else tr("Rescheduled"))
    entries = [_line(tr("{name} (out of date)", name=name) if picture.stale else name, theme.ink, 1.6)]
    if geometry.dashed is None:
        entries = [Entry(entries[0].text, None)]  # a lone layer needs no sample
    else:
        pale = blend(theme.ink, theme.paper, 0.3)
        entries.append(_line(picture.dashed_name or tr("Before"), pale, 1.0, DASHED))
    entries = [entry._replace(bold=True) for entry in entries]
    if picture.direction is not None:
        entries.append(
            Entry(tr("Down trains only") if picture.direction == "down" else tr("Up trains only"), None)
        )
    if picture.hidden_types:
        entries.append(Entry(tr("Some types are hidden"), None))
    if geometry.is_widespread:
        entries.append(Entry(tr("Strong: {count}+ min late", count=LATE_MINUTES), None))
    if geometry.cancelled.any():
        entries.append(_line(tr("Cancelled"), theme.muted, 1.5, DOTTED))
    if any(isinstance(each, Hold) for each in picture.instructions):
        entries.append(Entry(tr("Hold"), lambda canvas, x, y: paint_holds(canvas, [(x - 6, y, x + 9, y)])))
    if any(isinstance(each, OrderChange) for each in picture.instructions):
        entries.append(Entry(tr("Change of order"), paint_order_change))
    if picture.journey or picture.journey_before:
        entries.append(_line(tr("Journey"), blend(theme.journey, theme.paper, 0.55), 7.0))
    if picture.loads is not None:
        fullest = f"{np.nanmax(picture.loads, initial=0):,.0f}"
        entries.append(_line(tr("{count} aboard", count=fullest), theme.muted, FULLEST_WIDTH))
    if any(not conflict.warning for conflict in picture.conflicts):
        entries.append(Entry(tr("Conflict"), _sign(theme.danger)))
    if any(conflict.warning for conflict in picture.conflicts):
        entries.append(Entry(tr("Warning"), _sign(theme.trouble)))
    if any(map(solid.is_estimated, solid.events_of(picture.selected).tolist())):
        entries.append(Entry(tr("Estimated time"), partial(Canvas.handle, filled=False)))
    for kind in np.flatnonzero(np.bincount(solid.calls.type[solid.train[solid.shown]])).tolist():
        color = theme.line_color(solid.calls.types[kind].color)
        entries.append(_line(solid.calls.types[kind].name, color, type_width(solid.calls, kind) + 0.5))
    return entries


def _sign(color: str) -> Callable[[Canvas, float, float], None]:
    return lambda canvas, x, y: canvas.stamp(Sign(color, canvas.theme.paper), x, y)


def _line(text: str, color: str, width: float, dashes: Dashes | None = None) -> Entry:
    def sample(canvas: Canvas, x: float, y: float) -> None:
        canvas.lines([(x - _SAMPLE_WIDTH / 2, y, x + _SAMPLE_WIDTH / 2, y)], color, width, dashes=dashes)

    return Entry(text, sample)
