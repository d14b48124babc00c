"""Choosing the dashed layer, and keeping results to compare with."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QInputDialog,
    QTableWidget,
    QTableWidgetItem,
    QToolButton,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import flat_button, plain_label, plain_tooltip, tight_column
from diagramapp.editor.model.view_state import Baseline, KeptResult, Mode, ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.status import status_of_result
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr
from diagramapp.network.costs import Cost
from diagramapp.solver.result import Result
from diagramapp.timetable.describing import describe

_TIME_LOST_ROW = 3


def install(window: MainWindow) -> None:
    state, commands = window.state, window.commands
    chooser = DashedChooser(state)
    window.beside_tabs.insertWidget(0, chooser)

    def show_chooser() -> None:
        chooser.setVisible(state.mode is Mode.DISTURB and window.pages.currentIndex() == 0)

    def has_timetable() -> bool:
        return state.final_result is not None and state.final_result.schedule is not None

    state.result_kept.connect(lambda: window.show_panel("compare"))
    state.mode_changed.connect(show_chooser)
    window.pages.currentChanged.connect(show_chooser)
    commands.add(Place.COMPARE, tr("&Next dashed layer"), chooser.step, shortcut="F6", mode=Mode.DISTURB)
    ask = commands.add(
        Place.COMPARE,
        tr("&Keep this result…"),
        lambda: _ask_name(state, window),
        shortcut="F7",
        enabled=has_timetable,
    )
    ask.setIconText(tr("Keep…"))
    keep_button = QToolButton(autoRaise=True)
    keep_button.setDefaultAction(ask)
    window.add_panel(
        "compare",
        tr("Compare"),
        lambda: ComparePanel(state, window.workers.new(), keep_button),
        mode=Mode.DISTURB,
        compact=True,
    )


def _ask_name(state: ViewState, parent: QWidget) -> None:
    result = state.final_result
    assert result is not None
    taken = {kept.name for kept in state.kept}
    names = (tr("Result {number}", number=number) for number in range(1, len(taken) + 2))
    suggestion = next(name for name in names if name not in taken)
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(tr("Keep this result"))
    dialog.setLabelText(tr("Its name, for as long as this document is open:"))
    dialog.setTextValue(suggestion)
    if dialogs.run_dialog(dialog):
        state.keep(dialog.textValue().strip()[:60] or suggestion, result)


class DashedChooser(QWidget):
    """Buttons that make the do-nothing timetable, or the plan, the dashed layer."""

    def __init__(self, state: ViewState) -> None:
        super().__init__()
        self._state = state
        self.buttons = {
            Baseline.NO_ACTION: flat_button(tr("Doing nothing")),
            Baseline.PLAN: flat_button(tr("Plan")),
        }
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 10, 0)
        row.setSpacing(2)
        row.addWidget(plain_label(tr("Dashed:"), muted=True))
        for baseline, button in self.buttons.items():
            button.setCheckable(True)
            button.clicked.connect(lambda *, chosen=baseline: self._choose(chosen))
            row.addWidget(button)
        state.dashed_changed.connect(self._show)
        self._show()

    def step(self) -> None:
        layers: list[Baseline | KeptResult] = [*Baseline, *self._state.kept]
        self._choose(layers[(layers.index(self._state.dashed) + 1) % len(layers)])

    def _choose(self, dashed: Baseline | KeptResult) -> None:
        self._state.set_dashed(dashed)
        self._show()

    def _show(self) -> None:
        for baseline, button in self.buttons.items():
            button.setChecked(baseline is self._state.dashed)


class ComparePanel(QWidget):
    """The figures of the solid and the dashed layer, side by side."""

    def __init__(self, state: ViewState, worker: Worker, keep_button: QToolButton) -> None:
        super().__init__()
        self._state, self._worker = state, worker
        rows = ["D", tr("D1, late arrival"), tr("D2, waiting"), tr("Time lost"), tr("Alpha"), tr("Status")]
        self.table = QTableWidget(len(rows), 2)
        self.table.setShowGrid(False)
        self.table.setTabKeyNavigation(False)
        self.table.setVerticalHeaderLabels(rows)
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.table.setFrameShape(QFrame.Shape.NoFrame)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        height = self.fontMetrics().height() + 4
        self.table.verticalHeader().setMinimumSectionSize(height)
        self.table.verticalHeader().setDefaultSectionSize(height)
        self.table.setFixedHeight(self.table.verticalHeader().length() + height + 8)
        self.caveat = plain_label(wrap=True, muted=True)
        self.caveat.setMargin(4)
        self.forget = flat_button(tr("Forget"))
        self.forget.clicked.connect(
            lambda: state.set_kept(tuple(k for k in state.kept if k is not state.dashed))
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
        self._fill(0, tr("Solid"), result.cost if result else None, result)
        if isinstance(dashed, KeptResult):
            self._fill(1, dashed.name, dashed.result.cost, dashed.result)
        else:
            self._fill(1, tr("Doing nothing"), result.no_action_cost if result else None, None)
        weighed_differently = (
            isinstance(dashed, KeptResult) and result and _weights(dashed.result) != _weights(result)
        )
        self.caveat.setText(tr("Their alpha, demand or rules differ, so a lower D need not be better."))
        self.caveat.setVisible(bool(weighed_differently))
        self._worker.cancel()
        if (final := self._state.final_result) is not None:
            other = (
                dashed.result if isinstance(dashed, KeptResult) else replace(final, schedule=final.no_action)
            )
            self._worker.submit(partial(_time_lost, (final, other)), self._show_time_lost)

    def _show_time_lost(self, texts: list[str]) -> None:
        for column, text in enumerate(texts):
            self._put(_TIME_LOST_ROW, column, text)

    def _fill(self, column: int, name: str, cost: Cost | None, result: Result | None) -> None:
        heading = QTableWidgetItem(name)
        if result is not None:
            heading.setToolTip(plain_tooltip("\n".join([name, *map(describe, result.scenario.disturbances)])))
        self.table.setHorizontalHeaderItem(column, heading)
        texts = [format_figure(value) for value in (cost.total, cost.d1, cost.d2)] if cost else ["–"] * 3
        texts.append("–")  # time lost comes from the background
        texts += [f"{result.scenario.alpha:.2f}", status_of_result(result).headline] if result else ["–"] * 2
        for row, text in enumerate(texts):
            self._put(row, column, text)

    def _put(self, row: int, column: int, text: str) -> None:
        item = QTableWidgetItem(text)
        item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.setItem(row, column, item)


def _time_lost(results: tuple[Result, ...], job: Job) -> list[str]:
    from diagramapp.passengers.measure import travel_time

    return [
        "–" if each.schedule is None else format_figure(travel_time(each.scenario, each.schedule).lost)
        for each in results
    ]


def _weights(result: Result) -> tuple[object, ...]:
    """What D depends on, besides the timetable."""
    scenario = result.scenario
    return scenario.alpha, scenario.rules, scenario.demand, scenario.demand_profile
