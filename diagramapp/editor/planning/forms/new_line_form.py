"""The dialog that makes a new line, with its stations and its first trains."""

import re

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QSpinBox,
    QVBoxLayout,
)

from diagramapp.editor.controls.time_boxes import ClockBox, DurationBox
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.planning.forms.form import Form
from diagramapp.editor.planning.forms.train_forms import USUAL_INTERVAL
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.table_model import parse_number
from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.edits.line import Service, new_line, on_single_track
from diagramapp.timetable.edits.paths import USUAL_SPEED_KMH
from diagramapp.timetable.edits.stations import USUAL_SPACING_KM
from diagramapp.timetable.plan import Station
from diagramapp.timetable.validation import check_count, validate

_WITH_DISTANCE = re.compile(r"(.+?)\s*[\t,;，、]\s*([-+]?\d[\d.,．]*)\s*(?:km)?")
_DOUBLE, _LOOPS_EVERYWHERE, _LOOPS_AT_MAJOR_STATIONS = range(3)
_MAJOR_MARKS = "*＊"


class NewLineForm(Form):
    def __init__(self, editor: PlanEditor, files: Files) -> None:
        super().__init__(editor, tr("New line"), tr("Create"))
        self._files = files
        self.name = self.add_row(tr("&Name of the line"), QLineEdit(placeholderText=tr("Untitled")))
        halves, settings = QHBoxLayout(), QVBoxLayout()
        halves.addWidget(self._station_group(), 1)
        halves.addLayout(settings)
        settings.addWidget(self._track_group())
        settings.addWidget(self._service_group())
        self.rows.addRow(halves)
        self.setMinimumWidth(680)
        self.name.setFocus()
        self.stations.textChanged.connect(self._describe)
        self.spacing.valueChanged.connect(self._describe)

    def apply(self) -> None:
        service = Service(
            self.first.value(),
            self.last.value(),
            self.every.value(),
            self.both.isChecked(),
            self.speed.value(),
        )
        scenario = new_line(
            self.name.text(), self._read_stations(), service if self.service.isChecked() else None
        )
        validate(scenario)
        if not self._files.start_new(scenario, modified=True):
            raise InputError(tr("The new line would take the place of unsaved work, so it was not made."))

    def _station_group(self) -> QGroupBox:
        group = QGroupBox(tr("&Stations, one on each line"))
        self.stations = QPlainTextEdit(tabChangesFocus=True)
        self.stations.setAccessibleName(tr("Stations"))
        self.stations.setPlaceholderText(tr("Harbour, 0\nMarket, 2.5\n*Central, 4\nPark"))
        hint = tr(
            "A distance in km may follow a comma, and a * marks a major station, where rapids stop. "
            "Columns from a spreadsheet can be pasted."
        )
        layout = QVBoxLayout(group)
        layout.addWidget(self.stations, 1)
        layout.addWidget(plain_label(hint, wrap=True, muted=True))
        return group

    def _track_group(self) -> QGroupBox:
        usual = Station("", 0)
        self.spacing = QDoubleSpinBox(minimum=0.1, maximum=1000, value=USUAL_SPACING_KM, decimals=1)
        self.tracks = QSpinBox(minimum=1, maximum=limits.MAX_TRACKS, value=usual.tracks)
        self.headway = DurationBox(usual.departure_headway)
        self.track_kind = QComboBox()
        self.track_kind.addItems(
            [
                tr("Double"),
                tr("Single, with loops at all stations"),
                tr("Single, with loops at major stations"),
            ]
        )
        self.track_kind.setToolTip(
            tr("On single track, opposing trains cross only at a station with a loop.")
        )
        self.track_kind.currentIndexChanged.connect(lambda kind: self.tracks.setEnabled(kind == _DOUBLE))
        self.spacing.setSuffix(" km")
        group = QGroupBox(tr("Track"))
        rows = QFormLayout(group)
        rows.addRow(tr("Single or &double"), self.track_kind)
        rows.addRow(tr("Stations &apart, unless given"), self.spacing)
        rows.addRow(tr("Station &tracks each way"), self.tracks)
        rows.addRow(tr("&Headway"), self.headway)
        return group

    def _service_group(self) -> QGroupBox:
        self.first, self.last = ClockBox(7 * 3600), ClockBox(8 * 3600)
        self.every = DurationBox(USUAL_INTERVAL)
        self.every.setMinimum(30)
        self.speed = QSpinBox(minimum=5, maximum=500, value=USUAL_SPEED_KMH, singleStep=5)
        self.both = QCheckBox(tr("In &both directions"))
        self.both.setChecked(True)
        self.service = QGroupBox(tr("Start with l&ocal trains"), checkable=True)
        rows = QFormLayout(self.service)
        rows.addRow(tr("&First leaves at"), self.first)
        rows.addRow(tr("&Last leaves by"), self.last)
        rows.addRow(tr("&Every"), self.every)
        rows.addRow(tr("S&peed (km/h)"), self.speed)
        rows.addRow(self.both)
        return self.service

    def _read_stations(self) -> list[Station]:
        lines = [line for line in map(str.strip, self.stations.toPlainText().splitlines()) if line]
        check_count("stations", len(lines), limits.MAX_STATIONS)
        stations: list[Station] = []
        headway = self.headway.value()
        for line in lines:
            bare = line.strip(_MAJOR_MARKS)[: 2 * limits.MAX_NAME_LENGTH]
            given = _WITH_DISTANCE.fullmatch(bare.strip())
            spaced = round(stations[-1].km + self.spacing.value(), 3) if stations else 0.0
            name, km = (given[1], parse_number(given[2])) if given else (bare, spaced)
            major = any(mark in line for mark in _MAJOR_MARKS)
            stations.append(
                Station(name.strip(_MAJOR_MARKS), km, self.tracks.value(), headway, headway, major=major)
            )
        kind = self.track_kind.currentIndex()
        if kind == _DOUBLE:
            return stations
        loops = {station.name for station in stations if station.major or kind == _LOOPS_EVERYWHERE}
        return on_single_track(stations, loops)

    def _describe(self) -> None:
        try:
            stations = self._read_stations()
        except InputError as error:
            self.show_summary(str(error), problem=True)
            return
        length = stations[-1].km - stations[0].km if stations else 0
        self.show_summary(
            tr("{count} stations over {km:g} km.", count=len(stations), km=length) * (len(stations) > 1)
        )
