"""The plan's conflicts, as the background check finds them."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex

from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.record_model import Column, RecordModel
from diagramapp.editor.planning.tables.table_model import LEFT, Cell
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.editor.shell import theme
from diagramapp.language import join_names, tr
from diagramapp.network.check.conflict import Conflict
from diagramapp.network.rules import Rule
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.scenario import Scenario


class ConflictModel(RecordModel[Conflict]):
    def __init__(self, editor: PlanEditor) -> None:
        self._editor = editor
        columns: list[Column[Conflict]] = [
            Column(tr("Time"), "", _time),
            Column(tr("Place"), "", lambda conflict: _cell(conflict, _place(conflict))),
            Column(tr("Trains"), "", lambda conflict: _cell(conflict, join_names(conflict.trains))),
            Column(
                tr("Rule"),
                "",
                lambda conflict: _cell(conflict, tr("Head-on") if conflict.toward else conflict.rule.label),
            ),
        ]
        super().__init__(editor.document, columns)
        editor.state.conflicts_changed.connect(self.refresh)

    def records_of(self, scenario: Scenario) -> Sequence[Conflict]:
        return sorted(self._editor.state.conflicts, key=lambda conflict: (conflict.warning, conflict.time))


def _time(conflict: Conflict) -> Cell:
    colors = theme.current()
    sign, color = ("△", colors.trouble) if conflict.warning else ("▲", colors.danger)
    return _cell(conflict, f"{sign} {format_clock(conflict.time, short=True)}")._replace(color=color)


def _place(conflict: Conflict) -> str:
    return conflict.station if conflict.toward is None else f"{conflict.station} – {conflict.toward}"


def _cell(conflict: Conflict, text: str) -> Cell:
    return Cell(text, align=LEFT, muted=conflict.warning, tip=_explanation(conflict))


def _explanation(conflict: Conflict) -> str:
    if conflict.warning:
        return tr("Warning: {message}. This is allowed, since the plan has it so.", message=conflict.message)
    return tr("Conflict: {message}.", message=conflict.message)


class ConflictsPanel(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = ConflictModel(editor)
        self.view = TableView(self.table, tr("Conflicts in the plan"))
        self.view.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.view.setShowGrid(False)
        self.view.fit_side_bar(1, 2)
        self.view.pressed.connect(self._go_to)
        self.view.stepped.connect(self._go_to)
        self.finish(self.view, " ")
        self.accept = self.add_button(tr("Accept as the minimum"), self._accept_as_minimum, row=self.column)
        self.column.addStretch(0)
        editor.state.conflicts_changed.connect(self._summarise)
        editor.state.checking_changed.connect(self._explain_if_empty)
        self._summarise()

    def _summarise(self) -> None:
        conflicts = self.table.records
        warnings = sum(conflict.warning for conflict in conflicts)
        self.view.clearSelection()
        self.accept.hide()
        self.show_body(self.view, bool(conflicts))
        summary = tr(
            "Conflicts: {count}. Warnings: {warnings}. Click one to see it.",
            count=len(conflicts) - warnings,
            warnings=warnings,
        )
        self.note.setText(summary)
        self._explain_if_empty()

    def _explain_if_empty(self) -> None:
        if not self.table.records:
            self.note.setText(tr("Checking…") if self.editor.state.checking else tr("None found."))

    def _accept_as_minimum(self) -> None:
        self.editor.accept_as_minimum(self.table.records[self.view.currentIndex().row()].trains)

    def _go_to(self, index: QModelIndex) -> None:
        conflict = self.table.records[index.row()]
        self.note.setText(_explanation(conflict))
        self.accept.setVisible(conflict.rule in (Rule.RUN, Rule.DWELL))
        self.editor.state.reveal(Selection(conflict.trains[::-1], conflict.station, time=conflict.time))
