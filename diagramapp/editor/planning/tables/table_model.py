"""What all the plan's tables share: cells read from the document, and entries that become undo steps."""

import re
import unicodedata
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont, QGuiApplication, QPalette

from diagramapp.editor.controls.widgets import plain_tooltip
from diagramapp.editor.model.document import Change, Document
from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter

READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
TYPED = READ_ONLY | Qt.ItemFlag.ItemIsEditable
_TICKED = READ_ONLY | Qt.ItemFlag.ItemIsUserCheckable

_NO_PARENT = QModelIndex()
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")
_DURATION = re.compile(r"(?:([0-9]{1,4}):(?=[0-5][0-9]$))?([0-9]{1,6})")


class Cell(NamedTuple):
    text: str = ""
    entry: str | None = None
    """The text that editing starts from; None if nothing can be typed here."""
    checked: bool | None = None
    estimated: bool = False
    muted: bool = False
    bold: bool = False
    color: str = ""
    fill: QColor | None = None
    swatch: QColor | None = None
    align: Qt.AlignmentFlag = RIGHT
    tip: str = ""
    choices: tuple[str, ...] = ()
    """If there are any, the entry is picked from these and not typed."""


class Entry(NamedTuple):
    """A text that the user typed or pasted into a cell."""

    row: int
    column: int
    text: str


class TableModel(QAbstractTableModel):
    """A subclass says what is in a cell and a heading, and what an entry changes."""

    refreshed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.scenario = Scenario()
        self.refreshing = False
        self._rows = self._columns = 0
        document.settled.connect(self.refresh)

    def read(self) -> tuple[int, int]:
        """Read what the cells need from `self.scenario`. Return the number of rows and of columns."""
        raise NotImplementedError

    def cell(self, row: int, column: int) -> Cell:
        raise NotImplementedError

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        raise NotImplementedError

    def step_name(self, entry: Entry) -> str:
        raise NotImplementedError

    def change(self, entry: Entry) -> Change:
        """The edit that an entry asks for. For a tick box, the text is "1" or empty."""
        raise NotImplementedError

    def change_all(self, entries: Sequence[Entry]) -> Change:
        return lambda scenario: reduce(lambda so_far, entry: self.change(entry)(so_far), entries, scenario)

    def enter(self, entries: Sequence[Entry]) -> bool:
        """Make the entries in one undo step."""
        return self.commit(self.step_name(entries[0]), self.change_all(entries))

    def commit(self, step: str, change: Change) -> bool:
        return self.document.edit(step, change)

    def refresh(self) -> None:
        """Grows or shrinks at the far end instead of resetting, so the cursor and the scrolling stay."""
        self.scenario, self.refreshing = self.document.committed, True
        rows, columns = self.read()
        old_rows, old_columns = self._rows, self._columns
        if rows != old_rows:
            begin = self.beginInsertRows if rows > old_rows else self.beginRemoveRows
            self._rows, self._columns = min(rows, old_rows), min(columns, old_columns)
            begin(_NO_PARENT, min(rows, old_rows), max(rows, old_rows) - 1)
            self._rows = rows
            (self.endInsertRows if rows > old_rows else self.endRemoveRows)()
        if columns != old_columns:
            begin = self.beginInsertColumns if columns > old_columns else self.beginRemoveColumns
            begin(_NO_PARENT, min(columns, old_columns), max(columns, old_columns) - 1)
            self._columns = columns
            (self.endInsertColumns if columns > old_columns else self.endRemoveColumns)()
        if rows and columns:
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows - 1)
        self.refreshing = False
        self.refreshed.emit()

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._columns

    def flags(self, index: Index) -> Qt.ItemFlag:
        cell = self.cell_at(index)
        return _TICKED if cell.checked is not None else READ_ONLY if cell.entry is None else TYPED

    def cell_at(self, index: Index) -> Cell:
        row, column = index.row(), index.column()
        return self.cell(row, column) if 0 <= row < self._rows and 0 <= column < self._columns else Cell()

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        return _data_for_role(self.cell_at(index), role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        count = self._columns if orientation == Qt.Orientation.Horizontal else self._rows
        return _data_for_role(self.heading(orientation, section), role) if 0 <= section < count else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = "1" if Qt.CheckState(value) == Qt.CheckState.Checked else ""
        return self.enter([Entry(index.row(), index.column(), str(value))])


def parse_number(text: str) -> float:
    """Read a number with a decimal point or a decimal comma. Commas between thousands are skipped."""
    plain = unicodedata.normalize("NFKC", text).strip()
    plain = plain.replace(",", "" if _THOUSANDS.fullmatch(plain) else ".")
    if len(plain) > 40 or not _NUMBER.fullmatch(plain):
        raise InputError(tr('"{text}" is not a number.', text=text[:40]))
    return float(plain)


def parse_whole(text: str) -> int:
    number = parse_number(text)
    if not number.is_integer():
        raise InputError(tr('"{text}" is not a whole number.', text=text))
    return int(number)


def parse_duration(text: str) -> int:
    if match := _DURATION.fullmatch(unicodedata.normalize("NFKC", text).strip()):
        return 60 * int(match[1] or 0) + int(match[2])
    raise InputError(tr('"{text}" is not a duration. Type seconds, or minutes as 1:30.', text=text[:40]))


def text_color(cell: Cell, palette: QPalette) -> QColor:
    if cell.color:
        return QColor(cell.color)
    color = palette.color(QPalette.ColorRole.Text)
    color.setAlpha(175 if cell.muted or cell.estimated else 255)
    return color


def font_of(cell: Cell) -> QFont:
    font = QFont()
    font.setItalic(cell.estimated)
    font.setBold(cell.bold)
    return font


def _data_for_role(cell: Cell, role: int) -> Any:
    match role:
        case Role.DisplayRole:
            return cell.text
        case Role.EditRole:
            return cell.entry
        case Role.CheckStateRole if cell.checked is not None:
            return Qt.CheckState.Checked if cell.checked else Qt.CheckState.Unchecked
        case Role.TextAlignmentRole:
            return cell.align
        case Role.FontRole if cell.estimated or cell.bold:
            return font_of(cell)
        case Role.ForegroundRole:
            return text_color(cell, QGuiApplication.palette())
        case Role.BackgroundRole:
            return cell.fill
        case Role.DecorationRole:
            return cell.swatch
        case Role.ToolTipRole if cell.tip or cell.estimated:
            estimate = tr("An estimate, until you enter your own value.") if cell.estimated else ""
            return plain_tooltip(f"{cell.tip}\n{estimate}".strip())
    return None
