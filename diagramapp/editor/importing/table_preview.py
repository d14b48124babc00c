"""Shows how a table was understood, and lets the user correct what a row or a column holds."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import (
    QComboBox,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QSplitter,
    QTabBar,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_caption, plain_label
from diagramapp.editor.importing.report import ImportDialog
from diagramapp.editor.importing.table_cells import TableCells, role_names
from diagramapp.editor.model.worker import Worker
from diagramapp.editor.shell import theme
from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.load import TimetableFile
from diagramapp.formats.tables.notation import Notation
from diagramapp.formats.tables.roles import Role, RowOrColumn
from diagramapp.formats.tables.worksheet_reading import WorksheetReading
from diagramapp.graph.picture import Picture
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

_WIDEST_COLUMN = 200
_MEASURED_COLUMNS = 60
_NOT_OFFERED = (Role.HEADING, Role.STOP, Role.SEQUENCE, Role.DAY_OF_JOURNEY)


class TableAttempt(NamedTuple):
    """The outcome of reading a table. Even a refused table has worksheets to show."""

    file: TimetableFile
    worksheets: list[WorksheetReading]
    diagrams: list[str]
    diagram: str | None
    outcome: tuple[Scenario, Offer] | InputError

    @classmethod
    def of(cls, file: TimetableFile, diagram: str | None = None) -> "TableAttempt":
        """Slow, so it belongs in a worker."""
        table = file.table
        assert table is not None
        diagram = diagram if diagram in table.diagrams else next(iter(table.diagrams), None)
        outcome: tuple[Scenario, Offer] | InputError
        try:
            outcome = file.read(ImportOptions(diagram))
        except InputError as error:
            outcome = error
        return cls(file, table.readings(diagram), table.diagrams, diagram, outcome)


def read_table(file: TimetableFile) -> TableAttempt | tuple[TimetableFile, Scenario, Offer]:
    """An attempt to preview, or else the timetable itself where there is nothing to check.

    That is so for a list of calls that was read whole, by its headings. A file without a single time is
    refused at once, since no correction could help it.
    """
    attempt = TableAttempt.of(file)
    if isinstance(attempt.outcome, InputError):
        cells = (
            cell
            for reading in attempt.worksheets
            for row in reading.roles.worksheet.rows
            for cell in row.cells
        )
        if not attempt.diagrams and not Notation(cells).times:
            raise attempt.outcome
    elif len(attempt.diagrams) == 1 and all(
        each.lists_calls and not each.notes for each in attempt.worksheets
    ):
        return file, *attempt.outcome
    return attempt


class TablePreview(ImportDialog):
    chosen = Signal(object)
    """The file with the user's corrections, its scenario and its offer."""

    def __init__(self, parent: QWidget, worker: Worker, attempt: TableAttempt) -> None:
        super().__init__(parent, tr("Open {name}", name=attempt.file.label))
        self._worker, self._attempt = worker, attempt
        self._corrections: dict[str, dict[RowOrColumn, Role]] = {}
        self.tabs = QTabBar(expanding=False, autoHide=True)
        self.cells = QTableView(wordWrap=False)
        self.cells.setTabKeyNavigation(False)
        self.cells.setAccessibleName(tr("The table, as it was understood"))
        self.diagram = QComboBox()
        self.diagram.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._diagram_label = QLabel(tr("&Diagram"))
        self._diagram_label.setBuddy(self.diagram)
        self.row_button = QPushButton(tr("This &row holds…"), autoDefault=False)
        self.column_button = QPushButton(tr("This &column holds…"), autoDefault=False)
        self.graph = GraphView()
        self.summary = plain_label()
        buttons = dialogs.ok_and_cancel(self)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self._lay_out(buttons)

        for reading in attempt.worksheets:
            self.tabs.addTab(plain_caption(reading.roles.worksheet.name))
        self._show(attempt)
        self._turn_to_diagram()

        self.tabs.currentChanged.connect(self._show_worksheet)
        self.diagram.activated.connect(lambda: self._read(self._attempt.file))
        for header in (self.cells.horizontalHeader(), self.cells.verticalHeader()):
            header.setHighlightSections(False)  # Bold is kept for what the user has corrected.
            header.sectionClicked.connect(partial(self._offer_roles_at_header, header.orientation()))
        self.row_button.clicked.connect(partial(self._offer_roles_at_button, Qt.Orientation.Vertical))
        self.column_button.clicked.connect(partial(self._offer_roles_at_button, Qt.Orientation.Horizontal))
        self.finished.connect(worker.cancel)
        self.accepted.connect(self._choose)

    def correct(self, line: RowOrColumn, role: Role | None) -> None:
        """Gives a row or a column of the shown worksheet a role. None leaves it to the reader again."""
        corrections = self._corrections.setdefault(self._reading.roles.worksheet.name, {})
        corrections.pop(line, None)
        if role:
            corrections[line] = role
        copy = {name: dict(each) for name, each in self._corrections.items()}
        self._read(self._attempt.file.with_corrections(copy))

    @property
    def _reading(self) -> WorksheetReading:
        return self._attempt.worksheets[self.tabs.currentIndex()]

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        hint = tr("Struck-out cells are ignored. To say what a row or a column holds, click its number.")
        above = QHBoxLayout()
        above.addWidget(plain_label(hint, wrap=True), 1)
        above.addWidget(self.row_button)
        above.addWidget(self.column_button)
        outcome = QSplitter(childrenCollapsible=False)
        outcome.addWidget(self.notes)
        outcome.addWidget(self.graph)
        outcome.setSizes([500, 500])
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.cells)
        splitter.addWidget(outcome)
        splitter.setSizes([380, 240])
        below = QHBoxLayout()
        for widget in (self._diagram_label, self.diagram, self.summary):
            below.addWidget(widget)
        below.addWidget(buttons, 1)
        column = QVBoxLayout(self)
        column.addLayout(above)
        column.addWidget(self.tabs)
        column.addWidget(splitter, 1)
        column.addLayout(below)
        self.resize(1040, 680)

    def _read(self, file: TimetableFile) -> None:
        diagram = self.diagram.currentText()
        self.ok.setEnabled(False)
        self.summary.setText(tr("Reading…"))
        self._worker.submit(lambda _: TableAttempt.of(file, diagram), self._show)

    def _show(self, attempt: TableAttempt) -> None:
        is_other_diagram = attempt.diagram != self._attempt.diagram and attempt.file is self._attempt.file
        self._attempt = attempt
        self.diagram.clear()
        self.diagram.addItems(attempt.diagrams)
        self.diagram.setCurrentText(attempt.diagram or "")
        for widget in (self.diagram, self._diagram_label):
            widget.setVisible(len(attempt.diagrams) > 1)
        if isinstance(attempt.outcome, InputError):
            scenario = Scenario()
            self.notes.show_notes((), [str(attempt.outcome).removeprefix(f"{attempt.file.label}: ")])
            self.summary.setText(tr("Nothing to open with these choices."))
        else:
            scenario, _ = attempt.outcome
            self.notes.show_notes(scenario.notes, scenario.warnings)
            self.summary.setText(
                tr(
                    "{stations} stations, {trains} trains",
                    stations=len(scenario.stations),
                    trains=len(scenario.trains),
                )
            )
        self.ok.setEnabled(bool(scenario.trains))
        self.graph.show_picture(Picture(scenario, theme=theme.current()))
        self.graph.fit_all()
        if is_other_diagram:
            self._turn_to_diagram()
        self._show_worksheet()

    def _turn_to_diagram(self) -> None:
        """Shows a worksheet of the chosen diagram: the one with a fault, if any has one."""
        table = self._attempt.file.table
        own = table.readings_of(self._attempt.diagram) if table else []
        if shown := min(own, key=lambda reading: reading.error is None, default=None):
            self.tabs.setCurrentIndex([each is shown for each in self._attempt.worksheets].index(True))
            self._show_worksheet()

    def _show_worksheet(self) -> None:
        current = self.cells.currentIndex()
        row, column = max(current.row(), 0), max(current.column(), 0)
        bars = self.cells.horizontalScrollBar(), self.cells.verticalScrollBar()
        scrolled = [bar.value() for bar in bars]
        self._model = TableCells(self._reading, self._corrections.get(self._reading.roles.worksheet.name, {}))
        self.cells.setModel(self._model)
        for each in range(min(self._model.columnCount(), _MEASURED_COLUMNS)):
            self.cells.resizeColumnToContents(each)
            self.cells.setColumnWidth(each, min(self.cells.columnWidth(each), _WIDEST_COLUMN))
        # Without selecting it, since a selection would hide the cell's colour.
        self.cells.selectionModel().setCurrentIndex(
            self._model.index(row, column), self.cells.selectionModel().SelectionFlag.NoUpdate
        )
        for bar, value in zip(bars, scrolled, strict=True):
            bar.setValue(value)
        if (fault := self._model.index_of_fault()).isValid():
            self.cells.scrollTo(fault)

    def _offer_roles_at_header(self, orientation: Qt.Orientation, section: int) -> None:
        if orientation == Qt.Orientation.Horizontal:
            corner = QPoint(self.cells.columnViewportPosition(section), 0)
        else:
            corner = QPoint(0, self.cells.rowViewportPosition(section))
        self._offer_roles(orientation, section, self.cells.viewport().mapToGlobal(corner))

    def _offer_roles_at_button(self, orientation: Qt.Orientation) -> None:
        current, across = self.cells.currentIndex(), orientation == Qt.Orientation.Horizontal
        button = self.column_button if across else self.row_button
        if current.isValid():
            section = current.column() if across else current.row()
            self._offer_roles(orientation, section, button.mapToGlobal(button.rect().bottomLeft()))

    def _offer_roles(self, orientation: Qt.Orientation, section: int, where: QPoint) -> None:
        line = self._model.row_or_column(orientation, section)
        chosen = self._corrections.get(self._reading.roles.worksheet.name, {}).get(line)
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        group = QActionGroup(menu)
        offered = {role: name for role, name in role_names().items() if role not in _NOT_OFFERED}
        for role, name in [(None, tr("Decide automatically")), *offered.items()]:
            action = group.addAction(menu.addAction(name))
            action.setCheckable(True)
            action.setChecked(role is chosen)
            action.triggered.connect(lambda _=False, role=role: self.correct(line, role))
        menu.insertSeparator(menu.actions()[1])
        menu.popup(where)

    def _choose(self) -> None:
        if not isinstance(self._attempt.outcome, InputError):
            self.chosen.emit((self._attempt.file, *self._attempt.outcome))
