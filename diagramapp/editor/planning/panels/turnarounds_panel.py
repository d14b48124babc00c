"""Which train forms which, at the end of its run."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QCheckBox, QComboBox

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.time_boxes import DurationBox
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.planning.forms.form import Form, choice_box
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.record_model import Column, RecordModel, tick_cell
from diagramapp.editor.planning.tables.table_model import LEFT, Cell, Entry, parse_duration
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.errors import InputError
from diagramapp.language import join_names, tr
from diagramapp.network.turnaround_inference import infer_turnarounds, usual_minimum
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits.trains import train_named
from diagramapp.timetable.edits.turnarounds import delete_turnarounds, formable, runs_on, set_turnaround
from diagramapp.timetable.plan import Call, Turnaround
from diagramapp.timetable.scenario import Scenario

_MOST_OFFERED = 30


class TurnaroundModel(RecordModel[Turnaround]):
    def __init__(self, editor: PlanEditor) -> None:
        columns: list[Column[Turnaround]] = [
            Column(tr("Station"), "", lambda link: self._name(link, self.ends(link)[0].station)),
            Column(tr("Train"), "", lambda link: self._name(link, link.arriving)),
            Column(
                tr("Forms"),
                tr("The train that it becomes."),
                lambda link: self._name(link, link.departing)._replace(entry=link.departing),
                lambda scenario, link, text: set_turnaround(scenario, replace(link, departing=text.strip())),
            ),
            Column(
                tr("Through"),
                tr("The two are really one train, so its passengers stay aboard."),
                self._through,
                lambda scenario, link, text: set_turnaround(scenario, replace(link, through=bool(text))),
            ),
            Column(
                tr("Least\n(s)"),
                tr("The least time from the arrival to the departure, in seconds."),
                lambda link: Cell(str(link.min_seconds), str(link.min_seconds), estimated=link.inferred),
                lambda scenario, link, text: set_turnaround(
                    scenario, replace(link, min_seconds=parse_duration(text))
                ),
            ),
            Column(tr("Spare\n(s)"), tr("A longer delay is passed on to the next train."), self._spare),
        ]
        super().__init__(editor.document, columns)

    def records_of(self, scenario: Scenario) -> Sequence[Turnaround]:
        return scenario.turnarounds

    def step_name(self, entry: Entry) -> str:
        return tr("Change the turnaround of {train}", train=self.records[entry.row].arriving)

    def ends(self, link: Turnaround) -> tuple[Call, Call]:
        table = call_table(self.scenario)
        arriving, departing = (
            table.trains[table.train_index[train]] for train in (link.arriving, link.departing)
        )
        return arriving.calls[-1], departing.calls[0]

    def _name(self, link: Turnaround, name: str) -> Cell:
        end, start = self.ends(link)
        tip = tr(
            "{one} reaches {station} at {arrival}, and leaves as {other} at {departure}.",
            one=link.arriving,
            other=link.departing,
            station=end.station,
            arrival=format_clock(end.arrival),
            departure=format_clock(start.departure),
        )
        return Cell(name, align=LEFT, tip=tip, estimated=link.inferred)

    def _through(self, link: Turnaround) -> Cell:
        can_run_through = link.through or runs_on(self.scenario, link.arriving, link.departing)
        return tick_cell(link.through, estimated=False) if can_run_through else Cell()

    def _spare(self, link: Turnaround) -> Cell:
        end, start = self.ends(link)
        spare = start.departure - end.arrival - link.min_seconds
        return Cell(str(spare), bold=spare < 0, muted=spare >= 0)


class TurnaroundForm(Form):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor, tr("Turnaround"), tr("Link"))
        ids = (train.id for train in editor.document.committed.trains)
        self.arriving = self.add_row(tr("&Train"), choice_box(ids, editor.state.selection.train))
        self.departing = self.add_row(tr("&Forms"), QComboBox())
        self.minimum = self.add_row(tr("&Least time between"), DurationBox(Turnaround("", "").min_seconds))
        self.through = self.add_row("", QCheckBox(tr("It runs thr&ough, and its passengers stay aboard")))
        self.departing.currentIndexChanged.connect(self._suggest_kind)
        self.arriving.currentTextChanged.connect(self._offer_trains)
        self._offer_trains(self.arriving.currentText())

    def apply(self) -> None:
        if self.departing.currentIndex() < 0:
            raise InputError(self._nothing_to_form())
        trains = self.arriving.currentText(), self.departing.currentData()
        link = Turnaround(*trains, self.minimum.value(), through=self.through.isChecked())
        step = tr("{one} forms {other}", one=link.arriving, other=link.departing)
        self.editor.document.edit(step, lambda scenario: set_turnaround(scenario, link))

    def _offer_trains(self, arriving: str) -> None:
        scenario = self.editor.document.committed
        end = train_named(scenario, arriving).calls[-1]
        self.departing.clear()
        for train in formable(scenario, arriving)[:_MOST_OFFERED]:
            text = tr(
                "{train}, leaving at {time}", train=train.id, time=format_clock(train.calls[0].departure)
            )
            self.departing.addItem(text, train.id)
        if self.departing.count():
            self.show_summary(
                tr(
                    "{train} ends at {station} at {time}.",
                    train=arriving,
                    station=end.station,
                    time=format_clock(end.arrival),
                )
            )
        else:
            self.show_summary(self._nothing_to_form(), problem=True)

    def _suggest_kind(self) -> None:
        """Two trains of one direction are taken for a through train, which needs less time."""
        scenario, arriving = self.editor.document.committed, self.arriving.currentText()
        departing = self.departing.currentData()
        through = departing is not None and runs_on(scenario, arriving, departing)
        self.through.setEnabled(through)
        self.through.setChecked(through)
        if departing is not None:
            self.minimum.setValue(
                usual_minimum(train_named(scenario, arriving), train_named(scenario, departing), through)
            )

    def _nothing_to_form(self) -> str:
        return tr("No free train starts later from where {train} ends.", train=self.arriving.currentText())


def link_train(editor: PlanEditor) -> None:
    dialogs.run_dialog(TurnaroundForm(editor))


def offer_inferred_links(editor: PlanEditor) -> None:
    """Show how many links the plan suggests, and add them if the user agrees."""
    scenario = editor.document.committed
    linked = infer_turnarounds(scenario)
    added = linked.turnarounds[len(scenario.turnarounds) :]
    if not added:
        editor.messages.notify(
            tr("No more trains end where another leaves soon after, with a track to wait on.")
        )
        return
    through = sum(link.through for link in added)
    lines = [
        tr(
            "Turnarounds that the plan suggests: {count}. Through trains: {through}. They are a guess from "
            "the times. Add them?",
            count=len(added) - through,
            through=through,
        )
    ]
    if widened := [
        new.name for old, new in zip(scenario.stations, linked.stations, strict=True) if new != old
    ]:
        lines.append(tr("The estimate of tracks would rise at: {stations}.", stations=join_names(widened)))
    if dialogs.ask(editor.dialog_parent, "\n\n".join(lines), [tr("&Add")]) is not None:
        editor.document.edit(tr("Infer turnarounds"), lambda _: linked)


class TurnaroundsPanel(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = TurnaroundModel(editor)
        self.view = TableView(self.table, tr("Turnarounds"))
        self.view.fit_side_bar(0, 1, 2)
        self.view.delete_pressed.connect(self.delete)
        self.view.pressed.connect(self._go_to)
        self.view.stepped.connect(self._go_to)
        self.view.selectionModel().selectionChanged.connect(self.refresh_buttons)
        for text, run in ((tr("Link…"), link_train), (tr("Infer…"), offer_inferred_links)):
            self.add_button(text, partial(run, editor), lambda: editor.document.committed.trains)
        self.add_button(tr("Delete"), self.delete, self.view.selected_spans)
        self.finish(self.view, tr("A train that forms another holds its track, and passes its delay on."))
        self.table.refreshed.connect(self._explain_if_empty)
        self._explain_if_empty()

    def delete(self) -> None:
        links = [self.table.records[row] for row in self.view.selected_rows()]
        self.editor.document.edit(
            tr("Delete turnarounds"), lambda scenario: delete_turnarounds(scenario, links)
        )

    def _explain_if_empty(self) -> None:
        self.note.setVisible(not self.table.records)

    def _go_to(self, index: QModelIndex) -> None:
        link = self.table.records[index.row()]
        end = self.table.ends(link)[0]
        self.editor.state.reveal(Selection((link.arriving, link.departing), end.station, time=end.arrival))
