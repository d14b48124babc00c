"""The figures of the solid and the dashed layer, side by side."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QToolButton,
    QWidget,
)

from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.measures import Measure, measure_in_use, passenger_delay
from diagramapp.editor.controls.widgets import flat_button, plain_label, plain_tooltip, tight_column
from diagramapp.editor.model.view_state import KeptResult, ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.editor.shell.solver_status import status_of_result
from diagramapp.language import join_sentences, tr
from diagramapp.network.costs import Cost
from diagramapp.solver.result import Result
from diagramapp.timetable.describing import describe

_MEASURE, _INSTRUCTIONS, _D, _D1, _D2, _ALPHA, _STATUS = _ROWS = range(7)
_SOLID, _DASHED = range(2)


class ComparePanel(QWidget):
    def __init__(self, state: ViewState, worker: Worker, keep_button: QToolButton) -> None:
        super().__init__()
        self._state, self._worker = state, worker
        self.table = _bare_table(self.fontMetrics().height() + 4)
        self.caveat = plain_label(wrap=True, muted=True)
        self.caveat.setMargin(4)
        self.forget = flat_button(tr("Forget"))
        self.forget.clicked.connect(
            lambda: state.set_kept(tuple(kept for kept in state.kept if kept is not state.dashed))
        )
        self.kept = QComboBox(placeholderText=tr("Kept results"))
        self.kept.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.kept.activated.connect(lambda index: state.set_dashed(state.kept[index]))
        buttons = QHBoxLayout()
        buttons.setContentsMargins(4, 2, 4, 2)
        buttons.setSpacing(4)
        buttons.addWidget(keep_button)
        buttons.addWidget(self.kept, 1)
        buttons.addWidget(self.forget)
        layout = tight_column(self)
        layout.addWidget(self.table)
        layout.addWidget(self.caveat)
        layout.addLayout(buttons)
        state.result_changed.connect(self._show)
        state.final_result_changed.connect(self._show)
        state.dashed_changed.connect(self._list_kept)
        self._list_kept()

    def _list_kept(self) -> None:
        dashed, kept = self._state.dashed, self._state.kept
        self.kept.clear()
        self.kept.addItems([each.name for each in kept])
        self.kept.setCurrentIndex(kept.index(dashed) if dashed in kept else -1)
        self.kept.setEnabled(bool(kept))
        self.forget.setEnabled(dashed in kept)
        self._show()

    def _show(self) -> None:
        result, dashed = self._state.result, self._state.dashed
        kept = dashed.result if isinstance(dashed, KeptResult) else None
        measure = measure_in_use(result.scenario) if result else passenger_delay()
        self._show_rows(measure, with_d=result is not None and result.scenario.objective == "delay-wait")
        self._fill(_SOLID, tr("Result"), result.cost if result else None, result)
        if isinstance(dashed, KeptResult):
            self._fill(_DASHED, dashed.name, dashed.result.cost, dashed.result)
        else:
            self._fill(_DASHED, tr("Doing nothing"), result.no_action_cost if result else None, None)
        note = tr("Figures are in passenger-minutes.")
        if kept is not None and result is not None and _weights(kept) != _weights(result):
            note = join_sentences(
                note, tr("Their alpha, demand or rules differ, so lower need not be better.")
            )
        self.caveat.setText(note)
        self._worker.cancel()
        if (final := self._state.final_result) is not None and final.schedule is not None:
            self._worker.submit(partial(_measured, measure, final, kept), self._show_measured)

    def _show_rows(self, measure: Measure, *, with_d: bool) -> None:
        names = ["D", tr("D1, late arrival"), tr("D2, waiting"), tr("Alpha")]
        self.table.setVerticalHeaderLabels([measure.name, tr("Instructions"), *names, tr("Status")])
        for row in (_D, _D1, _D2, _ALPHA):
            self.table.setRowHidden(row, not with_d)
        rows = self.table.verticalHeader()
        self.table.setFixedHeight(rows.length() + rows.defaultSectionSize() + 8)

    def _fill(self, column: int, name: str, cost: Cost | None, result: Result | None) -> None:
        """The first two rows are left for the worker to fill."""
        heading = QTableWidgetItem(name)
        texts = dict.fromkeys(_ROWS, "–")
        if cost is not None:
            texts |= {_D: format_figure(cost.total), _D1: format_figure(cost.d1), _D2: format_figure(cost.d2)}
        if result is not None:
            causes = (describe(each, result.scenario) for each in result.scenario.disturbances)
            heading.setToolTip(plain_tooltip("\n".join([name, *causes])))
            texts |= {_ALPHA: f"{result.scenario.alpha:.2f}", _STATUS: status_of_result(result).headline}
        self.table.setHorizontalHeaderItem(column, heading)
        for row, text in texts.items():
            self._put(row, column, text)

    def _show_measured(self, columns: list[tuple[float, int]]) -> None:
        for column, (minutes, instructions) in enumerate(columns):
            self._put(_MEASURE, column, format_figure(minutes))
            self._put(_INSTRUCTIONS, column, f"{instructions:,}")

    def _put(self, row: int, column: int, text: str) -> None:
        item = QTableWidgetItem(text)
        item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.setItem(row, column, item)


def _bare_table(row_height: int) -> QTableWidget:
    table = QTableWidget(len(_ROWS), 2)
    table.setShowGrid(False)
    table.setTabKeyNavigation(False)
    table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    table.setFrameShape(QFrame.Shape.NoFrame)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    table.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
    table.verticalHeader().setMinimumSectionSize(row_height)
    table.verticalHeader().setDefaultSectionSize(row_height)
    return table


def _measured(measure: Measure, solid: Result, kept: Result | None, job: Job) -> list[tuple[float, int]]:
    """Each layer's passenger-minutes and instructions. Without `kept`, the second is doing nothing."""
    from diagramapp.solver.instructions.advice import advise

    advices = [advise(result) for result in (solid, kept) if result is not None]
    columns = [(measure.total(advice.figures.result), len(advice.instructions)) for advice in advices]
    return columns if kept else [*columns, (measure.total(advices[0].figures.no_action), 0)]


def _weights(result: Result) -> tuple[object, ...]:
    """What the figures depend on, besides the timetable."""
    scenario = result.scenario
    return scenario.alpha, scenario.rules, scenario.demand, scenario.demand_profile
