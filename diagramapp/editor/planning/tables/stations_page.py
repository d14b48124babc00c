"""The stations, in line order."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.planning.forms.form import Form
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.record_model import Column, RecordModel, field_column, tick_column
from diagramapp.editor.planning.tables.table_model import LEFT, Cell, Entry, parse_number, parse_whole
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.language import tr
from diagramapp.timetable.edits.stations import (
    change_station,
    delete_station,
    insert_station,
    rename_station,
    serve_station,
    suggested_km,
)
from diagramapp.timetable.plan import Station
from diagramapp.timetable.scenario import Scenario


class StationModel(RecordModel[Station]):
    def __init__(self, editor: PlanEditor) -> None:
        field = partial(field_column, change=change_station)
        columns = [
            Column(
                tr("Station"),
                tr("A new name reaches every train, delay and pin."),
                lambda station: Cell(station.name, station.name, bold=station.major, align=LEFT),
                lambda scenario, station, text: rename_station(scenario, station.name, text),
            ),
            field(tr("km"), tr("The distance along the line."), "km", parse=parse_number),
            field(
                tr("Tracks", "how many"),
                tr("For each direction. With two or more, one train can overtake another here."),
                "tracks",
                parse=parse_whole,
            ),
            field(tr("Arrival\nheadway (s)"), tr("The least time between two arrivals."), "arrival_headway"),
            field(
                tr("Departure\nheadway (s)"),
                tr("The least time between two departures."),
                "departure_headway",
            ),
            field(
                tr("Track\nclearance (s)"),
                tr("The least time from a departure to the next arrival on the same track."),
                "track_clearance",
            ),
            Column(
                tr("Fast track\nfrom rank"),
                tr(
                    "If the section to the next station has fast and slow tracks, the lowest rank that takes "
                    "the fast one. Empty for one track each way."
                ),
                self._fast_rank,
                _set_fast_rank,
            ),
            tick_column(tr("Major"), tr("Drawn bold on the graph."), "major", change_station),
        ]
        super().__init__(editor.document, columns)

    def records_of(self, scenario: Scenario) -> Sequence[Station]:
        return scenario.stations

    def step_name(self, entry: Entry) -> str:
        return tr("Change station {station}", station=self.records[entry.row].name)

    def _fast_rank(self, station: Station) -> Cell:
        if station is self.records[-1]:
            return Cell()
        if station.fast_rank is None:
            return Cell("–", "", muted=True)
        return Cell(
            str(station.fast_rank), str(station.fast_rank), estimated="fast_rank" in station.estimated
        )


def _set_fast_rank(scenario: Scenario, station: Station, text: str) -> Scenario:
    return change_station(scenario, station.name, fast_rank=parse_whole(text) if text.strip("–- ") else None)


class StationForm(Form):
    def __init__(self, editor: PlanEditor, index: int) -> None:
        super().__init__(editor, tr("New station"), tr("Add"))
        self._index = index
        self.name = self.add_row(tr("&Name"), QLineEdit())
        stations = editor.document.committed.stations
        self.km = self.add_row(tr("&Distance (km)"), QLineEdit(f"{suggested_km(stations, index):.10g}"))
        self.serve = QCheckBox(
            tr("Trains that stop on both sides &stop here too")
            if 0 < index < len(stations)
            else tr("&Extend the trains that start or end next to it")
        )
        self.serve.setChecked(True)
        if editor.document.committed.trains:
            self.rows.addRow(self.serve)
            self.show_summary(tr("Nobody travels to or from it until you fill in its demand."))

    def apply(self) -> None:
        name, km = self.name.text(), parse_number(self.km.text())

        def change(scenario: Scenario) -> Scenario:
            scenario = insert_station(scenario, self._index, name, km)
            added = scenario.stations[self._index].name
            return serve_station(scenario, added) if self.serve.isChecked() else scenario

        self.edit(tr("Add station {station}", station=name), change)


class StationsPage(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = StationModel(editor)
        self.view = TableView(self.table, tr("Stations"))
        header = self.view.horizontalHeader()
        header.setDefaultSectionSize(104)
        header.resizeSection(0, 200)
        self.view.delete_pressed.connect(lambda: editor.commands.run(self.delete))
        self.view.selectionModel().currentChanged.connect(self.refresh_buttons)
        self.add_button(tr("Add at the end…"), lambda: self.insert(len(self.table.records)))
        self.add_button(
            tr("Insert above…"), lambda: self.insert(self.view.currentIndex().row()), self._chosen
        )
        self.add_button(tr("Delete the station"), self.delete, self._chosen)
        self.controls.addStretch()
        self.finish(self.view)

    def insert(self, index: int) -> None:
        if run_dialog(StationForm(self.editor, index)):
            self.view.go_to(index, 0)

    def delete(self) -> None:
        if station := self._chosen():
            self.editor.delete(
                tr("Delete station {station}", station=station.name),
                tr("Delete the station {station}, with its calls and its demand?", station=station.name),
                lambda scenario: delete_station(scenario, station.name),
            )

    def _chosen(self) -> Station | None:
        row = self.view.currentIndex().row()
        return self.table.records[row] if row >= 0 else None
