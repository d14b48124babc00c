"""A table that behaves like a spreadsheet: type to replace, Enter to move on, copy and paste blocks."""

import csv
import io
from collections.abc import Iterable, Sequence

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QItemSelectionRange,
    QModelIndex,
    QObject,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from diagramapp.editor.planning.tables.table_model import Entry, Index, TableModel
from diagramapp.formats.results.result_csv import guarded, unguarded
from diagramapp.language import tr

_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_MOVING_KEYS = {
    Qt.Key.Key_Up: QTableView.CursorAction.MoveUp,
    Qt.Key.Key_Down: QTableView.CursorAction.MoveDown,
    Qt.Key.Key_PageUp: QTableView.CursorAction.MovePageUp,
    Qt.Key.Key_PageDown: QTableView.CursorAction.MovePageDown,
    Qt.Key.Key_Tab: QTableView.CursorAction.MoveRight,
    Qt.Key.Key_Backtab: QTableView.CursorAction.MoveLeft,
}
_ROWS_MEASURED = 50
_WIDEST_COLUMN = 220
_TEXT_KEYS = (Qt.Key.Key_A, Qt.Key.Key_C, Qt.Key.Key_V, Qt.Key.Key_X, Qt.Key.Key_Y, Qt.Key.Key_Z)


class EntryDelegate(QStyledItemDelegate):
    def __init__(self, view: "TableView") -> None:
        super().__init__(view)
        self._view = view

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._view.table.cell_at(index).choices
        if not choices:
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        box.addItems(choices)
        box.activated.connect(lambda: self._enter(box, box.currentText()))
        QTimer.singleShot(0, box, box.showPopup)
        return box

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """A list that is left without a pick changes nothing."""
        if not isinstance(editor, QComboBox):
            super().setModelData(editor, model, index)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """What was typed is entered before the cursor moves, and before a shortcut such as Ctrl+S acts."""
        if not isinstance(event, QKeyEvent) or not isinstance(watched, QLineEdit):
            return super().eventFilter(watched, event)
        if event.type() == QEvent.Type.ShortcutOverride and _is_command(event):
            self._enter(watched, watched.text())
        elif event.type() == QEvent.Type.KeyPress and event.key() in (*_ENTER_KEYS, *_MOVING_KEYS):
            if self._enter(watched, watched.text()):
                self._view.leave_cell(Qt.Key(event.key()))
            return True
        return super().eventFilter(watched, event)

    def _enter(self, editor: QWidget, text: str) -> bool:
        """The text box closes first, since the entry may move its train to another column."""
        index = self._view.currentIndex()
        self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        return self._view.table.setData(index, text)


def _is_command(event: QKeyEvent) -> bool:
    keys = event.modifiers()
    # Ctrl with Alt is how Windows reports AltGr, which types a character.
    if Qt.KeyboardModifier.ControlModifier in keys and Qt.KeyboardModifier.AltModifier not in keys:
        return Qt.Key.Key_0 <= event.key() <= Qt.Key.Key_Z and event.key() not in _TEXT_KEYS
    return Qt.Key.Key_F1 <= event.key() <= Qt.Key.Key_F12


class TableView(QTableView):
    delete_pressed = Signal()
    stepped = Signal(QModelIndex)
    """A key moved the cursor to this cell."""

    def __init__(self, table: TableModel, name: str) -> None:
        super().__init__()
        self.table = table
        table.refresh()
        self.setModel(table)
        self.setAccessibleName(name)
        self.setItemDelegate(EntryDelegate(self))
        self.setTabKeyNavigation(False)  # Tab must lead out of the table.
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setMaximumWidth(220)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setHighlightSections(False)
        self.setEditTriggers(QTableView.EditTrigger.AnyKeyPressed | QTableView.EditTrigger.EditKeyPressed)
        self.doubleClicked.connect(self.open_cell)
        table.document.loaded.connect(self.reset)  # An open editor would write into the new document.

    def fit_columns(self) -> None:
        """Make each column as wide as its heading and its cells need."""
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        header.setMaximumSectionSize(_WIDEST_COLUMN)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def fit_side_bar(self, *stretching: int) -> None:
        """Hide the row numbers, and fit the columns. The `stretching` ones share the width that is left."""
        self.verticalHeader().hide()
        self.fit_columns()
        for column in stretching:
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.setMinimumHeight(100)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)

    def go_to(self, row: int, column: int) -> None:
        index = self.table.index(row, column)
        self.selectionModel().setCurrentIndex(index, self.selectionModel().SelectionFlag.ClearAndSelect)

    def selected_spans(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(number) for number in range(selection.count())]

    def selected_rows(self) -> list[int]:
        spans = self.selected_spans()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def selected_columns(self) -> list[int]:
        spans = self.selected_spans()
        return sorted({column for span in spans for column in range(span.left(), span.right() + 1)})

    def move_on(self) -> None:
        current = self.currentIndex()
        self.go_to(min(current.row() + 1, self.table.rowCount() - 1), current.column())

    def copy(self) -> None:
        columns = self.selected_columns()
        rows = ([self.table.cell(row, column) for column in columns] for row in self.selected_rows())
        QGuiApplication.clipboard().setText(
            block_text([cell.entry or cell.text for cell in row] for row in rows)
        )

    def paste(self) -> None:
        """A block goes in at the selection's corner; a single value fills the selection."""
        block = clipboard_block()
        rows, columns = self.selected_rows(), self.selected_columns()
        if block and rows:
            if len(block) == len(block[0]) == 1:
                self.fill(block[0][0])
            else:
                self.paste_block(block, rows[0], columns[0])

    def paste_block(self, block: Sequence[Sequence[str]], top: int, left: int) -> None:
        height, width = len(block), max(map(len, block))
        if top + height > self.table.rowCount() or left + width > self.table.columnCount():
            message = tr(
                "The {rows} rows of {columns} cells do not fit from here.", rows=height, columns=width
            )
            self.table.document.refused.emit(message)
            return
        self.enter(
            [Entry(top + y, left + x, text) for y, row in enumerate(block) for x, text in enumerate(row)]
        )

    def fill(self, text: str) -> None:
        self.enter([Entry(index.row(), index.column(), text) for index in self.selectedIndexes()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Delete:
            self.delete_pressed.emit()
        elif event.key() in _ENTER_KEYS:
            self.open_cell(self.currentIndex())
        else:
            before = self.currentIndex()
            super().keyPressEvent(event)
            if self.currentIndex() != before:
                self.stepped.emit(self.currentIndex())

    def open_cell(self, index: QModelIndex) -> None:
        if self.table.cell_at(index).entry is not None:
            self.edit(index)

    def leave_cell(self, key: Qt.Key) -> None:
        if key in _ENTER_KEYS:
            self.move_on()
        else:
            index = self.moveCursor(_MOVING_KEYS[key], Qt.KeyboardModifier.NoModifier)
            self.go_to(index.row(), index.column())

    @property
    def editing(self) -> bool:
        return self.state() == QTableView.State.EditingState

    def enter(self, entries: Sequence[Entry]) -> None:
        """Make the entries, skipping those for cells where nothing can be typed."""
        if entries := [e for e in entries if self.table.cell(e.row, e.column).entry is not None]:
            self.table.enter(entries)


def block_text(rows: Iterable[Iterable[str]]) -> str:
    """Cells as a spreadsheet takes them from the clipboard."""
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(map(guarded, row) for row in rows)
    return text.getvalue()


def clipboard_block() -> list[list[str]]:
    """The cells that a spreadsheet has put on the clipboard."""
    lines = QGuiApplication.clipboard().text().rstrip("\r\n").splitlines()
    try:
        return [[unguarded(text) for text in row] or [""] for row in csv.reader(lines, "excel-tab")]
    except csv.Error:
        return []
