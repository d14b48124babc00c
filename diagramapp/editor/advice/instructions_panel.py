"""The dispatcher's list. A line shows its place on the graph, and what it is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QFontMetrics
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QListWidget,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolButton,
    QWidget,
)

from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import flat_button, plain_label, tight_column
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.solve_controller import SolveRequest
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Hold, Instruction, OrderChange
from diagramapp.solver.instructions.what_if import without
from diagramapp.solver.result import Result, Status

_ALL, _ORDERS = range(2)  # the filter's other choices are stations' names


@dataclass(frozen=True, slots=True)
class _Alternative:
    result: Result
    text: str


class _WrappedLine(QStyledItemDelegate):
    """Qt's own guess at a wrapped line's height is too low for mixed scripts, and cuts the end off."""

    def __init__(self, lines: QListWidget) -> None:
        super().__init__(lines)
        self._lines = lines

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        room = QRect(0, 0, self._lines.viewport().width() - 12, 0)
        metrics = QFontMetrics(index.data(Qt.ItemDataRole.FontRole) or self._lines.font())
        wrapped = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(room.width(), wrapped.height() + 8)


class InstructionsPanel(QWidget):
    def __init__(
        self,
        document: Document,
        state: ViewState,
        assessor: Assessor,
        worker: Worker,
        outputs: Sequence[QAction],
    ) -> None:
        super().__init__()
        self._state, self._assessor, self._worker = state, assessor, worker
        self._alternative: Result | None = None
        self._listed: list[Instruction] = []
        self.setMinimumHeight(9 * self.fontMetrics().height())
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setItemDelegate(_WrappedLine(self.list))
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setMinimumHeight(2 * self.fontMetrics().height())
        self.list.setAlternatingRowColors(True)
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setAccessibleName(tr("Instructions"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.currentRowChanged.connect(self._choose)
        self.list.itemClicked.connect(self._show_on_graph)
        self.setFocusProxy(self.list)
        self.answer = plain_label(wrap=True)
        self.answer.setMargin(6)
        self.filter = QComboBox()
        self.filter.setAccessibleName(tr("Which instructions to list"))
        self.filter.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.filter.activated.connect(self._fill)
        self.what_if, self.compare = flat_button(tr("What if not?")), flat_button(tr("Show it dashed"))
        self._lay_out(outputs)
        assessor.changed.connect(self._follow)
        document.changed.connect(self._enable)
        self._follow()

    def _lay_out(self, outputs: Sequence[QAction]) -> None:
        self.what_if.setToolTip(tr("Solve again without the chosen instruction, and show what that costs"))
        self.what_if.clicked.connect(self._ask)
        self.compare.clicked.connect(self._show_alternative)
        export = flat_button(tr("Export"))
        export.setMenu(QMenu(export))
        export.menu().addActions(outputs)
        export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        buttons = QHBoxLayout()
        buttons.setContentsMargins(4, 2, 4, 2)
        buttons.setSpacing(4)
        for control in (self.what_if, self.filter, export):
            buttons.addWidget(control, control is self.filter)
        layout = tight_column(self)
        layout.addWidget(self.list, 1)
        layout.addWidget(self.answer)
        layout.addWidget(self.compare, alignment=Qt.AlignmentFlag.AlignRight)
        layout.addLayout(buttons)

    @property
    def _chosen(self) -> Instruction | None:
        row = self.list.currentRow()
        return self._listed[row] if self._assessor.current and 0 <= row < len(self._listed) else None

    def _follow(self) -> None:
        """Offer the stations that have something to do, and keep the reader's choice and place."""
        latest, instructions = self._assessor.latest, self._assessor.instructions
        chosen, scrolled = self.filter.currentData(), self.list.verticalScrollBar().value()
        busy = {each.station for each in instructions}
        self.filter.clear()
        self.filter.addItem(tr("All"), _ALL)
        if any(isinstance(each, OrderChange) for each in instructions):
            self.filter.addItem(tr("Changes of order"), _ORDERS)
        for station in latest.result.scenario.stations if latest else ():
            if station.name in busy:
                self.filter.addItem(tr("At {station}", station=station.name), station.name)
        self.filter.setCurrentIndex(max(self.filter.findData(chosen), 0))
        self._fill()
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled if self._assessor.current else 0)

    def _fill(self) -> None:
        wanted = self.filter.currentData()
        self._listed = [
            each
            for each in self._assessor.instructions
            if wanted in (_ALL, each.station) or (wanted == _ORDERS and isinstance(each, OrderChange))
        ]
        idle = tr("None: let every train run as early as it can") if self._assessor.latest else tr("None yet")
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems([each.text for each in self._listed] or [idle])
            for row, each in enumerate(self._listed):
                font = self.list.font()
                font.setBold(not isinstance(each, Hold))
                self.list.item(row).setFont(font)
        self._enable()
        self._choose()

    def _enable(self) -> None:
        for widget in (self.list, self.filter):
            widget.setEnabled(bool(self._listed) and self._assessor.current is not None)

    def _choose(self) -> None:
        self._worker.cancel()
        self._say("")
        self._show_on_graph()

    def _show_on_graph(self) -> None:
        if chosen := self._chosen:
            self._state.reveal(Selection(chosen.trains, chosen.station, time=chosen.time))

    def _ask(self) -> None:
        final, chosen, settings = self._assessor.final, self._chosen, Preferences()
        if final is None or chosen is None:
            return
        scenario = without(final.result, chosen)
        request = SolveRequest(
            scenario, settings.engine, settings.time_limit, settings.gap, final.result.schedule
        )
        self._worker.submit(
            partial(_solve_without, request, final),
            lambda alternative: self._say(alternative.text, alternative.result),
            on_error=lambda error: self._say(str(error)),
        )
        self._say(tr("Solving again without it…"))

    def _say(self, text: str, alternative: Result | None = None) -> None:
        self._alternative = alternative
        self.answer.setText(text)
        self.answer.setVisible(bool(text))
        self.compare.setVisible(alternative is not None and alternative.schedule is not None)
        self.what_if.setEnabled(self._chosen is not None and self._assessor.final is not None)

    def _show_alternative(self) -> None:
        if self._alternative is not None:
            self._state.keep(tr("What if not"), self._alternative)


def _solve_without(request: SolveRequest, followed: Assessment, job: Job) -> _Alternative:
    from diagramapp.passengers.measure import travel_time

    result, before = request.run(job), followed.result.cost
    if result.status is Status.INFEASIBLE:
        return _Alternative(result, tr("No timetable keeps your decisions without it."))
    if result.schedule is None or result.cost is None or before is None:
        return _Alternative(result, tr("No timetable without it was found in time."))
    lost = travel_time(result.scenario, result.schedule).lost
    figures = {
        "lost": _against(lost, followed.figures.result.lost),
        "d": _against(result.cost.total, before.total),
    }
    if result.status is Status.OPTIMAL:
        return _Alternative(result, tr("Without it, time lost is {lost} and D is {d}.", **figures))
    return _Alternative(
        result, tr("In the best found without it, time lost is {lost} and D is {d}.", **figures)
    )


def _against(value: float, before: float) -> str:
    return f"{format_figure(value)} ({'+' if value >= before else '−'}{format_figure(abs(value - before))})"
