"""Asks which diagram, routes, date and line of a file to open, and previews the answer."""

import datetime
from dataclasses import replace

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDateEdit,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.importing.report import ImportDialog
from diagramapp.editor.model.worker import Worker
from diagramapp.editor.shell import theme
from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.demand.estimate import notes_with_demand
from diagramapp.formats.load import TimetableFile
from diagramapp.graph.picture import Picture
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

_PREVIEW_SECONDS = 2 * 3600
_MORNING_PEAK = 7 * 3600


class ChoiceDialog(ImportDialog):
    chosen = Signal(object)
    """The scenario that was previewed."""

    def __init__(
        self, parent: QWidget, worker: Worker, file: TimetableFile, scenario: Scenario, offer: Offer
    ) -> None:
        super().__init__(parent, tr("Open {name}", name=file.label))
        self._worker, self._file = worker, file
        self._scenario, self._offer = scenario, offer
        self.diagram, self.line, self.origin, self.toward = (QComboBox() for _ in range(4))
        self.routes = QListWidget()
        self.date = QDateEdit()
        self.date.setCalendarPopup(True)
        self.date.setDisplayFormat("yyyy-MM-dd ddd")
        self.date.setKeyboardTracking(False)
        self.preview = GraphView()
        self.summary = plain_label(wrap=True)
        buttons = dialogs.ok_and_cancel(self)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self._lay_out(buttons)

        self.diagram.addItems(offer.diagrams)
        self.diagram.setCurrentText(offer.taken.diagram or "")
        for route, name in offer.routes:
            item = QListWidgetItem(name if name == route else f"{name} ({route})", self.routes)
            item.setData(Qt.ItemDataRole.UserRole, route)
            item.setCheckState(
                Qt.CheckState.Checked if route in offer.taken.routes else Qt.CheckState.Unchecked
            )
        if date := offer.taken.date:
            self.date.setDate(QDate(date.year, date.month, date.day))
        self._show((scenario, offer))

        self.diagram.activated.connect(lambda: self._read_again(keep_ends=False))
        self.routes.itemChanged.connect(lambda: self._read_again(keep_ends=False))
        self.date.dateChanged.connect(lambda: self._read_again(keep_ends=False))
        self.line.activated.connect(self._take_line)
        self.origin.activated.connect(lambda: self._read_again(keep_ends=True))
        self.toward.activated.connect(lambda: self._read_again(keep_ends=True))
        self.finished.connect(worker.cancel)
        self.accepted.connect(lambda: self.chosen.emit(self._scenario))

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        self._form = form = QFormLayout()
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        offer = self._offer
        for label, field, needed in (
            (tr("&Diagram"), self.diagram, len(offer.diagrams) > 1),
            (tr("&Routes"), self.routes, len(offer.routes) > 1),
            (tr("D&ate"), self.date, bool(offer.dates)),
            (tr("&Branch"), self.line, True),
            (tr("&First station"), self.origin, True),
            (tr("&Last station"), self.toward, True),
        ):
            form.addRow(label, field)
            form.setRowVisible(field, needed)
            field.setFixedWidth(270)
        self.notes.setFixedHeight(130)
        grid = QGridLayout(self)
        grid.addLayout(form, 0, 0)
        grid.addWidget(self.preview, 0, 1)
        grid.addWidget(self.summary, 1, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.notes, 1, 1)
        grid.addWidget(buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        self.resize(1040, 680)

    def _take_line(self, index: int) -> None:
        line = self._offer.lines[index]
        self._show_ends(line, line[0], line[-1])
        self._read_again(keep_ends=True)

    def _read_again(self, *, keep_ends: bool) -> None:
        items = map(self.routes.item, range(self.routes.count()))
        routes = tuple(
            item.data(Qt.ItemDataRole.UserRole)
            for item in items
            if item.checkState() == Qt.CheckState.Checked
        )
        if self.routes.count() and not routes:
            self._worker.cancel()
            self._show_refusal(InputError(tr("Tick at least one route.")))
            return
        date = self.date.date()
        options = ImportOptions(
            diagram=self.diagram.currentText() or None,
            routes=routes,
            date=datetime.date(date.year(), date.month(), date.day()) if self._offer.dates else None,
        )
        if keep_ends:
            options = replace(options, origin=self.origin.currentText(), toward=self.toward.currentText())
        self.ok.setEnabled(False)
        self.summary.setText(tr("Reading…"))
        file = self._file
        self._worker.submit(lambda _: file.read(options), self._show, on_error=self._show_refusal)

    def _show(self, reading: tuple[Scenario, Offer]) -> None:
        self._scenario, self._offer = scenario, offer = reading
        origin, toward = scenario.stations[0].name, scenario.stations[-1].name
        index = next(index for index, line in enumerate(offer.lines) if origin in line and toward in line)
        self.line.clear()
        self.line.addItems([f"{line[0]} – {line[-1]}" for line in offer.lines])
        self.line.setCurrentIndex(index)
        self._form.setRowVisible(self.line, len(offer.lines) > 1)
        self._show_ends(offer.lines[index], origin, toward)

        self.preview.show_picture(Picture(scenario, theme=theme.current()))
        self.preview.fit_all()
        whole = self.preview.extent
        start = max(whole.start, min(_MORNING_PEAK, whole.end - _PREVIEW_SECONDS))
        self.preview.show_extent(whole._replace(start=start, end=min(whole.end, start + _PREVIEW_SECONDS)))
        self.notes.show_notes(notes_with_demand(scenario), scenario.warnings)
        self.summary.setText(
            tr(
                "{stations} stations, {trains} trains",
                stations=len(scenario.stations),
                trains=len(scenario.trains),
            )
        )
        self.ok.setEnabled(True)

    def _show_ends(self, line: tuple[str, ...], origin: str, toward: str) -> None:
        for box, name in ((self.origin, origin), (self.toward, toward)):
            box.clear()
            box.addItems(line)
            box.setCurrentText(name)

    def _show_refusal(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        self.ok.setEnabled(False)
        self.summary.setText(tr("Nothing to open with these choices."))
        self.notes.show_notes((), [str(error)])
        self.preview.show_picture(Picture(Scenario(), theme=theme.current()))
