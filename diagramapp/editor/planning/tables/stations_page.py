"""The Stations tab: the table of stations, and the dialog that adds one."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.planning.forms.form import Form
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.station_model import StationModel
from diagramapp.editor.planning.tables.table_model import parse_number
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.editor.planning.track_question import TrackQuestion
from diagramapp.formats.completion.loops import choose_track
from diagramapp.language import tr
from diagramapp.timetable.edits.stations import delete_station, insert_station, serve_station, suggested_km
from diagramapp.timetable.plan import Station
from diagramapp.timetable.scenario import Scenario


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
        self.view.fit_columns()
        self.view.horizontalHeader().setMinimumSectionSize(64)
        self.view.delete_pressed.connect(lambda: editor.commands.run(self.delete))
        self.view.selectionModel().currentChanged.connect(self.refresh_buttons)
        self.add_button(tr("Add at the end…"), lambda: self.insert(len(self.table.records)))
        self.add_button(
            tr("Insert above…"), lambda: self.insert(self.view.currentIndex().row()), self._chosen
        )
        self.add_button(tr("Delete the station"), self.delete, self._chosen)
        self.controls.addStretch()
        for text, single in ((tr("Make it single track"), True), (tr("Make it double track"), False)):
            button = self.add_button(text, partial(self.choose_track, single), self._chosen_sections)
            button.setToolTip(tr("For the line from the first selected station to the last."))
        self.view.selectionModel().selectionChanged.connect(self.refresh_buttons)
        self.finish(self.view)
        question = TrackQuestion(editor)
        self.column.insertWidget(1, question)
        question.refresh()

    def choose_track(self, single: bool) -> None:
        sections = self._chosen_sections()
        step = tr("Make it single track") if single else tr("Make it double track")
        self.table.commit(step, lambda scenario: choose_track(scenario, sections, single=single))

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

    def _chosen_sections(self) -> range:
        """From the first selected station to the last, or from a lone one to the next."""
        rows = self.view.selected_rows()
        if not rows:
            return range(0)
        return range(rows[0], min(max(rows[-1], rows[0] + 1), len(self.table.records) - 1))

    def _chosen(self) -> Station | None:
        row = self.view.currentIndex().row()
        return self.table.records[row] if row >= 0 else None
