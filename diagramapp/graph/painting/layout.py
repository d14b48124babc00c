"""Where the title, the legend, the axes and the plot go, and the order in which they are painted."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtGui import QPainter

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.marks import Mark, anchors, now_grip, place_marks
from diagramapp.graph.painting import axes, details, disturbances, trains
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import elided, rectangle, text_width, wrapped
from diagramapp.graph.painting.heat import paint_heat, paint_worst_places
from diagramapp.graph.painting.instructions import marked_instructions, paint_instructions
from diagramapp.graph.painting.legend import ROW_HEIGHT, Entry, legend_rows, paint_legend, screen_legend
from diagramapp.graph.painting.numbers import paint_numbers
from diagramapp.graph.painting.track_diagram import paint_track_diagram
from diagramapp.graph.viewport import CLOCK_HEIGHT, Box, Extent, Viewport
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Blockage, Delay

_EDGE = 12.0
_TITLE_HEIGHT = 28.0
_NOTE_HEIGHT = 15.0


@dataclass(frozen=True, slots=True)
class Layout:
    """A picture laid out for one size. Lengths are in pixels of 1/96 inch."""

    geometry: Geometry
    width: float
    height: float
    plot: Box
    title: str
    notes: list[str]
    warnings: list[str]
    legend: list[list[Entry]]
    on_paper: bool

    @classmethod
    def for_screen(cls, geometry: Geometry, width: float, height: float) -> "Layout":
        """No title. The legend's height depends on the plan alone, so a result never moves the plot."""
        left = axes.names_width(geometry.picture.scenario.stations)
        rows = screen_legend(geometry, width - 2 * _EDGE)
        top = ROW_HEIGHT * len(rows) + 4 + CLOCK_HEIGHT
        plot = Box(left, top, max(width - _EDGE, left + 1), max(height - 1, top + 1))
        return cls(geometry, width, height, plot, "", [], [], rows, on_paper=False)

    @classmethod
    def for_paper(cls, geometry: Geometry, width: float, height: float, *, legend: bool = True) -> "Layout":
        picture = geometry.picture
        left = axes.names_width(picture.scenario.stations) + 4
        rows = legend_rows(geometry, width - left - _EDGE, 4) if legend else []
        notes = _note_lines(picture.note, width - left - 2 * _EDGE)
        warnings = _warning_lines(picture.warnings, width - left - 2 * _EDGE, int(height / 3 / _NOTE_HEIGHT))
        top = 6 + _TITLE_HEIGHT * bool(picture.title) + _NOTE_HEIGHT * len(notes + warnings) + CLOCK_HEIGHT
        bottom = height - 6 - CLOCK_HEIGHT - ROW_HEIGHT * len(rows)
        plot = Box(left, top, max(width - 2 * _EDGE, left + 1), max(bottom, top + 1))
        return cls(geometry, width, height, plot, picture.title, notes, warnings, rows, on_paper=True)

    def viewport(self, extent: Extent) -> Viewport:
        return Viewport(extent, self.plot, self.geometry.places)

    def paint(
        self, painter: QPainter, extent: Extent, *, page_number: str = "", moving: bool = False
    ) -> None:
        """`page_number` is text for the top right corner."""
        picture = self.geometry.picture
        canvas = Canvas(painter, self.viewport(extent), picture.theme, moving=moving)
        canvas.fill(self.plot.grown(1), picture.theme.paper)
        marks = place_marks(self.geometry, canvas.viewport)
        with canvas.clipped(self.plot):
            self._paint_graph(canvas, marks)
        self._paint_margins(canvas, marks)
        disturbances.paint_tags(canvas, marks, picture.selected_mark)
        self._paint_headings(canvas, page_number)

    def _paint_graph(self, canvas: Canvas, marks: list[Mark]) -> None:
        geometry, picture = self.geometry, self.geometry.picture
        segments = geometry.solid.segments(canvas.viewport, rough=canvas.moving)
        axes.paint_time_grid(canvas)
        axes.paint_station_grid(canvas, picture.scenario.stations)
        disturbances.paint_past(canvas, picture.now)
        disturbances.paint_disruption_areas(canvas, marks)
        details.paint_turnarounds(canvas, geometry)
        trains.paint_bands(canvas, geometry, segments)
        paint_instructions(canvas, geometry)
        details.paint_journeys(canvas, geometry)
        if geometry.heat is None:
            trains.paint_lines(canvas, geometry, segments)
        else:
            paint_heat(canvas, geometry, geometry.heat, segments)
        taken = [mark.tag for mark in marks if mark.tag]
        taken += [
            mark.area.clipped(self.plot) for mark in marks if isinstance(mark.disturbance, Blockage | Delay)
        ]
        taken += details.paint_handles(canvas, geometry)
        taken += disturbances.paint_conflicts(canvas, geometry)
        taken += paint_worst_places(canvas, geometry, geometry.heat) if geometry.heat else []
        paint_numbers(canvas, geometry, segments, taken)
        disturbances.paint_marks(canvas, marks)
        details.paint_spot(canvas, picture.spot)

    def _paint_margins(self, canvas: Canvas, marks: list[Mark]) -> None:
        """Painted over the graph, since not every reader of SVG honours a clip."""
        picture, theme = self.geometry.picture, canvas.theme
        left, top, right, bottom = self.plot
        canvas.fill(Box(0, 0, self.width, top), theme.margin)
        canvas.fill(Box(0, bottom, self.width, self.height), theme.margin)
        canvas.fill(Box(0, top, left, bottom), theme.margin)
        canvas.fill(Box(right, top, self.width, bottom), theme.margin)
        frame = [(left, y, right, y) for y in (top, bottom)] + [(x, top, x, bottom) for x in (left, right)]
        canvas.hairlines(frame, theme.grid[2])
        if picture.editing_plan:
            canvas.style(theme.accent, 3.0)
            canvas.painter.drawRect(rectangle(self.plot.grown(-1)))
        paint_track_diagram(canvas, picture.scenario.stations)
        axes.paint_station_names(canvas, picture.scenario.stations, self._named_stations())
        taken = [mark.tag for mark in marks if mark.tag]
        if grip := now_grip(self.geometry, canvas.viewport):
            disturbances.paint_now_grip(canvas, grip)
            taken.append(grip)
        axes.paint_clock(canvas, top - CLOCK_HEIGHT / 2, taken)
        if self.on_paper:
            axes.paint_clock(canvas, bottom + CLOCK_HEIGHT / 2)

    def _named_stations(self) -> list[str]:
        """Those of the selection, the disturbances and the instructions, in that order."""
        geometry, picture = self.geometry, self.geometry.picture
        return [
            *(chosen[0] for chosen in (picture.selected_event, picture.spot) if chosen),
            *(station for item in picture.scenario.disturbances for _, station in anchors(geometry, item)),
            *(each.station for each in marked_instructions(geometry)),
        ]

    def _paint_headings(self, canvas: Canvas, page_number: str) -> None:
        theme, plot = canvas.theme, self.plot
        if not self.on_paper:
            paint_legend(canvas, self.legend, _EDGE, 2)
            return
        paint_legend(canvas, self.legend, plot.left, plot.bottom + CLOCK_HEIGHT)
        title = elided(self.title, plot.width - text_width(page_number) - _EDGE, 16, True)
        canvas.text(plot.left, 6 + _TITLE_HEIGHT / 2, title, theme.ink, 16, bold=True)
        canvas.text(plot.right, 6 + _TITLE_HEIGHT / 2, page_number, theme.muted, align=1)
        lines = [(note, theme.muted) for note in self.notes] + [
            (line, theme.trouble) for line in self.warnings
        ]
        for row, (line, color) in enumerate(lines):
            y = 6 + _TITLE_HEIGHT * bool(self.title) + (row + 0.5) * _NOTE_HEIGHT
            canvas.text(plot.left, y, line, color, 11)


def _note_lines(note: str, width: float) -> list[str]:
    """The last paragraph says how far a result can be trusted, so it gets the most room."""
    paragraphs = [paragraph for paragraph in note.split("\n") if paragraph]
    lines = [line for paragraph in paragraphs[:-1] for line in wrapped(paragraph, width, 11, 2)]
    return lines + [line for paragraph in paragraphs[-1:] for line in wrapped(paragraph, width, 11, 5)]


def _warning_lines(warnings: Sequence[str], width: float, most_lines: int) -> list[str]:
    """Each warning in full. If a small picture cannot hold them all, its last line says so."""
    texts = [tr("Warning: {text}", text=" ".join(text.split())) for text in warnings]
    lines = [line for text in texts for line in wrapped(text, width, 11, most_lines + 1)]
    if len(lines) <= most_lines:
        return lines
    return [
        *lines[: most_lines - 1],
        elided(tr("… The rest of the warnings need a larger picture."), width, 11),
    ]
