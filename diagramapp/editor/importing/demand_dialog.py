"""Asks how to read a demand table: its unit, its orientation, and which station each name is."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QFormLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.report import ImportDialog
from diagramapp.errors import InputError
from diagramapp.formats.demand.applying import COMMUTER_PROFILE, DemandSettings, match_stations, with_demand
from diagramapp.formats.demand.reading import with_codes
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


def table_filter() -> str:
    return tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;All files (*)")


class _StationBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling down the table must not change the matches under the pointer


class DemandDialog(ImportDialog):
    chosen = Signal(object)
    """The scenario with its new demand."""

    def __init__(
        self, parent: QWidget, scenario: Scenario, table: DemandTable, settings: DemandSettings
    ) -> None:
        """`settings` are the first answers shown, so each of them must be set."""
        super().__init__(parent, tr("Import demand"))
        self._table = table
        self._before = self._after = scenario
        self._station_names = QStringListModel(
            [tr("(leave out)"), *(each.name for each in self._before.stations)], self
        )
        self.stations: dict[str, QComboBox] = {}

        self.unit, self.rows = QComboBox(), QComboBox()
        units = {
            "minute": tr("a minute"),
            "hour": tr("an hour"),
            "day": tr("a day"),
            "week": tr("a week"),
            "month": tr("a month"),
            "year": tr("a year"),
        }
        for unit, text in units.items():
            self.unit.addItem(text, unit)
        self.unit.setCurrentIndex(self.unit.findData(settings.unit))
        self.rows.addItems([tr("destinations"), tr("origins")])
        self.rows.setCurrentIndex(bool(settings.rows_are_origins))
        self.peaks = QCheckBox(tr("Weigh the morning and evening &peaks more than the night"))
        self.names = QTableWidget(0, 2)
        self.names.setHorizontalHeaderLabels([tr("Name in the file"), tr("Station")])
        self.names.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.names.verticalHeader().hide()
        self.names.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        code_list = QPushButton(tr("Read a list of &codes and names…"), autoDefault=False)
        buttons = dialogs.ok_and_cancel(self)
        buttons.addButton(code_list, QDialogButtonBox.ButtonRole.ResetRole)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)

        form = QFormLayout(self)
        form.addRow(tr("The numbers are passen&gers"), self.unit)
        form.addRow(tr("The &rows are"), self.rows)
        form.setRowVisible(self.rows, table.shape == "matrix")
        for widget in (self.peaks, self.names, self.notes, buttons):
            form.addRow(widget)
        form.setRowVisible(self.peaks, self._before.demand_profile is None)
        self.notes.setFixedHeight(130)
        self.resize(640, 640)

        self.show_matches(settings.stations)
        for signal in (self.unit.currentIndexChanged, self.rows.currentIndexChanged, self.peaks.toggled):
            signal.connect(self._preview)
        code_list.clicked.connect(self._choose_code_list)
        self.accepted.connect(lambda: self.chosen.emit(self._after))

    def show_matches(self, matches: Mapping[str, str | None]) -> None:
        """The names that match no station come first."""
        places = {station.name: place for place, station in enumerate(self._before.stations, 1)}
        self.names.setRowCount(len(matches))
        for row, name in enumerate(sorted(matches, key=lambda name: matches[name] is not None)):
            self.stations[name] = box = _StationBox()
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setModel(self._station_names)
            box.setCurrentIndex(places.get(matches[name] or "", 0))
            box.currentIndexChanged.connect(self._preview)
            alias = self._table.aliases.get(name)
            self.names.setItem(row, 0, QTableWidgetItem(f"{name} ({alias})" if alias else name))
            self.names.setCellWidget(row, 1, box)
        self._preview()

    def _choose_code_list(self) -> None:
        if path := dialogs.choose_file_to_open(self, tr("Codes and names"), table_filter()):
            try:
                self._table = with_codes(self._table, path, [each.name for each in self._before.stations])
            except InputError as error:
                dialogs.warn(self, str(error))
            else:
                self.show_matches(match_stations(self._table, self._before))

    def _preview(self) -> None:
        boxes = {name: self.stations[name] for name in self._table.names}
        stations = {name: box.currentText() if box.currentIndex() else None for name, box in boxes.items()}
        settings = DemandSettings(self.unit.currentData(), bool(self.rows.currentIndex()), stations)
        scenario = (
            replace(self._before, demand_profile=COMMUTER_PROFILE) if self.peaks.isChecked() else self._before
        )
        try:
            self._after = with_demand(scenario, self._table, settings)
        except InputError as error:
            self.notes.show_notes((), [str(error)])
            self.ok.setEnabled(False)
        else:
            self.notes.show_notes(self._after.notes[len(self._before.notes) :])
            self.ok.setEnabled(True)
