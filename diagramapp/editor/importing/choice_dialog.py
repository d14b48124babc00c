"""Asks which diagram, routes, date and line of a file to open, and previews the answer."""

import datetime

from PySide6.QtCore import QDate, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDateEdit,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.importing.network_map import NetworkMapView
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
    """The scenario that was previewed, and the file's offer with it."""

    def __init__(
        self, parent: QWidget, worker: Worker, file: TimetableFile, scenario: Scenario, offer: Offer
    ) -> None:
        super().__init__(parent, tr("Open {name}", name=file.label))
        self._worker, self._file = worker, file
        self._scenario, self._offer = scenario, offer
        self._routes: tuple[str, ...] = ()
        """Empty until the user ticks some. Till then the map shows every route, and the line decides."""
        self._via: tuple[str, ...] = ()
        self._asked: tuple[str | None, str | None, tuple[str, ...]] = None, None, ()
        """The line that the user last asked for, which another date keeps."""
        self.diagram, self.line, self.origin, self.toward = (QComboBox() for _ in range(4))
        self.routes = QListWidget()
        self.date = QDateEdit()
        self.date.setCalendarPopup(True)
        self.date.setDisplayFormat("yyyy-MM-dd ddd")
        self.date.setKeyboardTracking(False)
        self.map = NetworkMapView()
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
        if date := offer.taken.date:
            self.date.setDate(QDate(date.year, date.month, date.day))
        self._show((scenario, offer))

        self.diagram.activated.connect(lambda: self._read_again())
        self.routes.itemChanged.connect(self._take_routes)
        self.date.dateChanged.connect(lambda: self._read_again(*self._asked))
        self.line.activated.connect(self._take_line)
        self.origin.activated.connect(self._take_ends)
        self.toward.activated.connect(self._take_ends)
        self.map.ends_chosen.connect(self._read_again)
        self.finished.connect(worker.cancel)
        self.accepted.connect(lambda: self.chosen.emit((self._scenario, self._offer)))

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        self._form = form = QFormLayout()
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        offer = self._offer
        for label, field, needed in (
            (tr("&Diagram"), self.diagram, len(offer.diagrams) > 1),
            (tr("&Routes"), self.routes, len(offer.routes) > 1),
            (tr("D&ate"), self.date, bool(offer.dates)),
            (tr("Li&ne"), self.line, True),
            (tr("&First station"), self.origin, True),
            (tr("&Last station"), self.toward, True),
        ):
            form.addRow(label, field)
            form.setRowVisible(field, needed)
            field.setFixedWidth(310)
        self.notes.setFixedHeight(110)
        grid = QGridLayout(self)
        grid.addLayout(form, 0, 0)
        pictures = QVBoxLayout()
        pictures.addWidget(self.map, 1)
        pictures.addWidget(self.preview, 1)
        grid.addLayout(pictures, 0, 1)
        grid.addWidget(self.summary, 1, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.notes, 1, 1)
        grid.addWidget(buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        self.resize(1100, 720)

    def _route_items(self) -> dict[str, QListWidgetItem]:
        items = map(self.routes.item, range(self.routes.count()))
        return {item.data(Qt.ItemDataRole.UserRole): item for item in items}

    def _take_routes(self) -> None:
        items = self._route_items()
        self._routes = tuple(route for route in items if items[route].checkState() == Qt.CheckState.Checked)
        if self._routes:
            self._read_again()
        else:
            self._worker.cancel()
            self._show_refusal(InputError(tr("Tick at least one route.")))

    def _take_line(self, index: int) -> None:
        line = self._offer.lines[index]
        self._read_again(line.stations[0], line.stations[-1], line.via)

    def _take_ends(self) -> None:
        """Stays on the same line, by naming those of its `via` stations that lie between the new ends."""
        first, last = sorted(box.currentIndex() for box in (self.origin, self.toward))
        via = tuple(name for name in self._via if first < self.origin.findText(name) < last)
        self._read_again(self.origin.currentText(), self.toward.currentText(), via)

    def _read_again(
        self, origin: str | None = None, toward: str | None = None, via: tuple[str, ...] = ()
    ) -> None:
        self._asked = origin, toward, via
        date = self.date.date()
        options = ImportOptions(
            diagram=self.diagram.currentText() or None,
            routes=self._routes,
            date=datetime.date(date.year(), date.month(), date.day()) if self._offer.dates else None,
            origin=origin,
            toward=toward,
            via=via,
        )
        self.ok.setEnabled(False)
        self.summary.setText(tr("Reading…"))
        file = self._file
        self._worker.submit(lambda _: file.read(options), self._show, on_error=self._show_refusal)

    def _show(self, reading: tuple[Scenario, Offer]) -> None:
        self._scenario, self._offer = scenario, offer = reading
        with QSignalBlocker(self.routes):
            for route, item in self._route_items().items():
                item.setCheckState(
                    Qt.CheckState.Checked if route in offer.taken.routes else Qt.CheckState.Unchecked
                )
        self._show_lines(tuple(station.name for station in scenario.stations))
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

    def _show_lines(self, stations: tuple[str, ...]) -> None:
        offer = self._offer
        self.line.clear()
        self.line.addItems(
            [tr("{line} ({count} trains)", line=line.label, count=line.trains) for line in offer.lines]
        )
        self.line.view().setMinimumWidth(self.line.view().sizeHintForColumn(0) + 30)
        holding = [line for line in offer.lines if set(stations) <= set(line.stations)]
        line = min(holding, key=lambda line: len(line.stations) > len(stations), default=None)
        self.line.setPlaceholderText(f"{stations[0]} – {stations[-1]}")
        self.line.setCurrentIndex(offer.lines.index(line) if line else -1)
        self._via = line.via if line else offer.taken.via
        for box, name in ((self.origin, stations[0]), (self.toward, stations[-1])):
            box.clear()
            box.addItems(line.stations if line else stations)
            box.setCurrentText(name)
        self._form.setRowVisible(self.line, len(offer.lines) > 1)
        self.map.setVisible(len(offer.lines) > 1)
        if offer.map:
            self.map.show_network(offer.map)

    def _show_refusal(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        self.ok.setEnabled(False)
        self.summary.setText(tr("Nothing to open with these choices."))
        self.notes.show_notes((), [str(error)])
        self.preview.show_picture(Picture(Scenario(), theme=theme.current()))
