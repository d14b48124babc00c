"""The demand matrix with its totals, and the time-of-day profile, coloured by size."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.tables.table_model import CENTRE, LEFT, Cell, Entry, TableModel, parse_number
from diagramapp.language import tr
from diagramapp.timetable.edits.demand import HOURS, set_demand, set_profile


class DemandModel(TableModel):
    """Origins down and destinations across; the last row and column are the totals."""

    def read(self) -> tuple[int, int]:
        demand = self.scenario.demand
        self.size = len(demand)
        self._largest = max(map(max, demand), default=0.0)
        self._boarding = [sum(row) for row in demand]
        self._alighting = [sum(column) for column in zip(*demand, strict=True)]
        sections = self.size + 1 if self.size else 0
        return sections, sections

    def cell(self, row: int, column: int) -> Cell:
        if row == self.size:
            return Cell(_short(self._alighting[column] if column < row else sum(self._boarding)), bold=True)
        if column == self.size:
            return Cell(_short(self._boarding[row]), bold=True)
        if row == column:
            return Cell("–", muted=True, align=CENTRE)
        rate, stations = self.scenario.demand[row][column], self.scenario.stations
        tip = tr(
            "{origin} to {destination}: {rate:.6g} passengers a minute",
            origin=stations[row].name,
            destination=stations[column].name,
            rate=rate,
        )
        estimated = "demand" in self.scenario.estimated
        return Cell(
            _short(rate), f"{rate:.12g}", estimated=estimated, fill=_heat(rate, self._largest), tip=tip
        )

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        across = orientation == Qt.Orientation.Horizontal
        if section == self.size:
            return Cell(tr("Total"), bold=True, align=CENTRE if across else LEFT)
        name = self.scenario.stations[section].name
        tip = tr("To {station}", station=name) if across else tr("From {station}", station=name)
        return Cell(name, align=CENTRE if across else LEFT, tip=tip)

    def step_name(self, entry: Entry) -> str:
        return tr("Change the demand")

    def change_all(self, entries: Sequence[Entry]) -> Change:
        return lambda scenario: set_demand(scenario, {(e.row, e.column): _amount(e.text) for e in entries})


class ProfileModel(TableModel):
    """One row, with a column for each clock hour."""

    def read(self) -> tuple[int, int]:
        self._factors = self.scenario.demand_profile or (1.0,) * HOURS
        return 1, HOURS

    def cell(self, row: int, column: int) -> Cell:
        factor = self._factors[column]
        fill = _heat(factor, max(self._factors)) if self.scenario.demand_profile else None
        return Cell(_short(factor), f"{factor:.12g}", fill=fill, align=CENTRE)

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        return Cell(f"{section:02}", align=CENTRE)

    def step_name(self, entry: Entry) -> str:
        return tr("Change the time-of-day profile")

    def change(self, entry: Entry) -> Change:
        return lambda scenario: set_profile(scenario, {entry.column: _amount(entry.text)})


def _amount(text: str) -> float:
    return parse_number(text) if text.strip("–- ") else 0.0


def _short(value: float) -> str:
    if 0 < value < 0.005:
        return "<0.01"
    return f"{round(value, 2 if value < 10 else 1 if value < 100 else 0):.10g}"


def _heat(value: float, largest: float) -> QColor:
    """A translucent fill, which suits both themes. It follows the square root, as a few pairs are huge."""
    return QColor(240, 120, 20, round(140 * (value / largest) ** 0.5) if largest else 0)
