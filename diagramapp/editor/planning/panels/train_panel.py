"""The selected train: its number, type and ends, the train that it forms, its stops and its minimum times."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.forms.form import choice_box, fill_choices
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.record_model import Column, RecordModel, tick_cell, value_cell
from diagramapp.editor.planning.tables.table_model import LEFT, Cell, Entry, parse_duration
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.edits import trains
from diagramapp.timetable.edits.calls import with_call, with_ends, with_stop
from diagramapp.timetable.edits.paths import within_minimums
from diagramapp.timetable.plan import Call, Train
from diagramapp.timetable.scenario import Scenario

_FAST_COLUMN = 4


class CallModel(RecordModel[Call]):
    def __init__(self, editor: PlanEditor) -> None:
        self._editor, self._train_id = editor, ""
        columns: list[Column[Call]] = [
            Column(tr("Station"), "", lambda call: Cell(call.station, align=LEFT, tip=call.station)),
            Column(
                tr("Stop"),
                tr("A new stop adds its dwell to the later times."),
                lambda call: tick_cell(call.stop, "stop" in call.estimated),
                self._changing(lambda train, at, text: with_stop(train, at, bool(text))),
            ),
            Column(
                tr("Shortest\nstop (s)"),
                tr("The shortest stop, in seconds, when the train is late."),
                lambda call: value_cell(call, "min_dwell"),
                self._changing(lambda train, at, text: with_call(train, at, min_dwell=parse_duration(text))),
            ),
            Column(
                tr("Shortest\nrun (s)"),
                tr("The shortest run to the next station, in seconds, when the train is late."),
                lambda call: Cell() if call is self.records[-1] else value_cell(call, "min_run"),
                self._changing(lambda train, at, text: with_call(train, at, min_run=parse_duration(text))),
            ),
            Column(
                tr("Fast\ntrack"),
                tr("Takes the fast track to the next station, where there is one."),
                self._fast_track,
                self._changing(lambda train, at, text: with_call(train, at, fast=bool(text))),
            ),
        ]
        super().__init__(editor.document, columns)

    def read(self) -> tuple[int, int]:
        self._train_id = self._editor.state.selection.train or ""
        return super().read()

    def train_in(self, scenario: Scenario) -> Train | None:
        return next((train for train in scenario.trains if train.id == self._train_id), None)

    def records_of(self, scenario: Scenario) -> Sequence[Call]:
        train = self.train_in(scenario)
        return train.calls if train else ()

    def step_name(self, entry: Entry) -> str:
        return tr(
            "Change {train} at {station}", train=self._train_id, station=self.records[entry.row].station
        )

    def commit(self, step: str, change: Change) -> bool:
        return self._editor.edit(step, change)

    def _fast_track(self, call: Call) -> Cell:
        if call is self.records[-1]:
            return Cell()
        table = call_table(self.scenario)
        number = table.call(self._train_id, call.station)
        if table.stations[min(table.station[number : number + 2])].fast_rank is None:
            return Cell()
        return tick_cell(bool(table.fast[number]), "fast" in call.estimated)

    def _changing(
        self, change: Callable[[Train, str, str], Train]
    ) -> Callable[[Scenario, Call, str], Scenario]:
        def changed(scenario: Scenario, call: Call, text: str) -> Scenario:
            train = self.train_in(scenario)
            return trains.with_trains(scenario, [change(train, call.station, text)] if train else [])

        return changed


class TrainPanel(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = CallModel(editor)
        self.view = TableView(self.table, tr("Stops and minimum times"))
        self.view.fit_side_bar(0)
        self.train_id = QLineEdit()
        self.type, self.origin, self.destination = choice_box(), choice_box(), choice_box()
        self.train_id.editingFinished.connect(self._rename)
        self.type.textActivated.connect(lambda name: self._change(lambda _, train: replace(train, type=name)))
        self.origin.activated.connect(self._change_ends)
        self.destination.activated.connect(self._change_ends)

        grid = QGridLayout()
        fields = {tr("Number"): self.train_id, tr("Type"): self.type}
        fields |= {tr("From", "of a train"): self.origin, tr("To", "of a train"): self.destination}
        for place, (text, field) in enumerate(fields.items()):
            field.setAccessibleName(text)
            field.setMinimumWidth(50)
            grid.addWidget(QLabel(text), place // 2, 2 * (place % 2))
            grid.addWidget(field, place // 2, 2 * (place % 2) + 1)
            grid.setColumnStretch(2 * (place % 2) + 1, 1)
        self._body = QWidget()
        self._body.setFocusProxy(self.train_id)
        layout = QVBoxLayout(self._body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(grid)
        layout.addWidget(self.view, 1)
        self.fit = self.add_button(tr("Shorten the minimums to fit the plan"), self._fit_minimums, row=layout)
        self.finish(self._body, tr("Select a train to change its number, stops and minimum times."))
        self.column.addStretch(0)
        editor.state.selection_changed.connect(self._show)
        editor.document.settled.connect(self._show)
        self._show()

    def _show(self) -> None:
        self.table.refresh()
        scenario = self.editor.document.committed
        train = self.table.train_in(scenario)
        self.show_body(self._body, train is not None)
        self.note.setVisible(train is None)
        if train is None:
            return
        names = [station.name for station in scenario.stations]
        names = names if trains.direction_of(scenario, train.calls) == "down" else names[::-1]
        first, last = train.calls[0].station, train.calls[-1].station
        self.view.setColumnHidden(
            _FAST_COLUMN, all(station.fast_rank is None for station in scenario.stations)
        )
        self.train_id.setText(train.id)
        fill_choices(self.type, (kind.name for kind in scenario.types), train.type)
        fill_choices(self.origin, names[: names.index(last)], first)
        fill_choices(self.destination, names[names.index(first) + 1 :], last)
        self.fit.setVisible(within_minimums(train.calls) != train.calls)

    def _change(self, change: Callable[[Scenario, Train], Train]) -> None:
        if train := self.table.train_in(self.editor.document.committed):
            step = tr("Change {train}", train=train.id)
            self.editor.edit(step, lambda scenario: trains.with_trains(scenario, [change(scenario, train)]))
            self._show()

    def _change_ends(self) -> None:
        origin, destination = self.origin.currentText(), self.destination.currentText()
        self._change(lambda scenario, train: with_ends(scenario, train, origin, destination))

    def _fit_minimums(self) -> None:
        self.editor.accept_as_minimum(self.editor.state.selection.trains[:1])

    def _rename(self) -> None:
        selection, new = self.editor.state.selection, " ".join(self.train_id.text().split())
        if (old := selection.train) is not None and self.train_id.isModified():
            self.train_id.setModified(False)
            step = tr("Rename {old} to {new}", old=old, new=new)
            if self.editor.document.edit(step, lambda scenario: trains.rename_train(scenario, old, new)):
                self.editor.state.select(replace(selection, trains=(new,)))
            self._show()
