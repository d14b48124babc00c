"""Shows a worksheet with each cell coloured by what it was taken for."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from diagramapp.editor.controls.widgets import plain_tooltip
from diagramapp.editor.shell import theme
from diagramapp.formats.tables.roles import Corrections, Role, RowOrColumn
from diagramapp.formats.tables.worksheet_reading import WorksheetReading
from diagramapp.formats.tables.worksheets import Position
from diagramapp.graph.theme import blend
from diagramapp.language import tr

_Index = QModelIndex | QPersistentModelIndex
_Data = Qt.ItemDataRole
_TOP = QModelIndex()

_TINT = 0.22
_HUES = {
    "#1f77d0": (Role.TIMES, Role.ARRIVALS, Role.DEPARTURES, Role.PASS, Role.STOP),
    "#20a040": (Role.STATION, Role.KM, Role.MILES, Role.PLATFORM),
    "#e0a000": (Role.TRAIN, Role.TYPE, Role.SEQUENCE),
    "#a040d0": (Role.DAYS, Role.DAY_OF_JOURNEY, Role.HALF_OF_DAY, Role.FOOTNOTE, Role.REPEAT),
    "#808080": (Role.HEADING, Role.EVENT),
}
_HUE_OF_ROLE = {role: hue for hue, roles in _HUES.items() for role in roles}


def role_names() -> dict[Role, str]:
    """In the order in which they are offered."""
    return {
        Role.IGNORED: tr("Ignored"),
        Role.STATION: tr("Station names"),
        Role.TRAIN: tr("Train numbers"),
        Role.TIMES: tr("Times"),
        Role.ARRIVALS: tr("Arrivals"),
        Role.DEPARTURES: tr("Departures"),
        Role.PASS: tr("Passing times"),
        Role.EVENT: tr("Labels: arr, dep"),
        Role.TYPE: tr("Train types"),
        Role.DAYS: tr("Days of running"),
        Role.HALF_OF_DAY: tr("AM or PM"),
        Role.FOOTNOTE: tr("Footnotes"),
        Role.PLATFORM: tr("Platforms"),
        Role.KM: tr("Kilometres"),
        Role.MILES: tr("Miles"),
        Role.HEADING: tr("Headings"),
        Role.REPEAT: tr("Repeats"),
        Role.STOP: tr("Stop or pass"),
        Role.SEQUENCE: tr("Order of calls"),
        Role.DAY_OF_JOURNEY: tr("Day of the journey"),
    }


class TableCells(QAbstractTableModel):
    """Rows and columns have the file's own numbers, as in the report."""

    def __init__(self, reading: WorksheetReading, corrections: Corrections) -> None:
        super().__init__()
        self._roles, self._corrections = reading.roles, corrections
        self._rows = reading.roles.worksheet.rows
        self._width = max((len(row.cells) for row in self._rows), default=0)
        self._fault = reading.fault
        self._names = role_names()

    def row_or_column(self, orientation: Qt.Orientation, section: int) -> RowOrColumn:
        if orientation == Qt.Orientation.Horizontal:
            return RowOrColumn("column", section)
        return RowOrColumn("row", self._rows[section].number)

    def index_of_fault(self) -> QModelIndex:
        """The cell that stopped the import. The index is not valid if there is none."""
        numbers = [row.number for row in self._rows] if self._fault else []
        if self._fault and self._fault[0] in numbers:
            return self.index(numbers.index(self._fault[0]), self._fault[1])
        return QModelIndex()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else self._width

    def data(self, index: _Index, role: int = _Data.DisplayRole) -> Any:
        row = self._rows[index.row()]
        text = row.at(index.column())
        position = row.number, index.column()
        if role == _Data.DisplayRole:
            return " ".join(text[:200].split())
        if position == self._fault:
            colours: dict[int, str] = {
                _Data.BackgroundRole: theme.current().danger,
                _Data.ForegroundRole: theme.current().paper,
            }
            return QColor(colours[role]) if role in colours else None
        return self._look(position, text, role) if text else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> Any:
        line = self.row_or_column(orientation, section)
        if role == _Data.FontRole and line in self._corrections:
            font = QFont()
            font.setBold(True)
            return font
        if role != _Data.DisplayRole:
            return None
        taken_for = self._corrections.get(line) or self._roles.of_rows_and_columns.get(line)
        name = self._names.get(taken_for, "") if taken_for else ""
        return f"{line.at + 1}\n{name}" if line.axis == "column" else f"{line.at}  {name}"

    def _look(self, position: Position, text: str, role: int) -> Any:
        taken_for, colours = self._roles.role(position), theme.current()
        # After a fault, the cells that the reader never came to are neither used nor ignored.
        ignored = taken_for is Role.IGNORED and not self._fault
        if role == _Data.BackgroundRole and taken_for in _HUE_OF_ROLE:
            return QColor(blend(colours.paper, _HUE_OF_ROLE[taken_for], _TINT))
        if role == _Data.ForegroundRole and ignored:
            return QColor(colours.muted)
        if role == _Data.FontRole and ignored:
            font = QFont()
            font.setStrikeOut(True)
            return font
        if role == _Data.ToolTipRole and (ignored or taken_for is not Role.IGNORED):
            return plain_tooltip(f"{self._names.get(taken_for, '')}: {text[:500]}")
        return None
