"""The dispatcher's list, with the controls that sort, shorten and export it."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QButtonGroup, QComboBox, QHBoxLayout, QMenu, QToolButton, QWidget

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.instruction_list import InstructionList, rows_of
from diagramapp.editor.advice.what_if import WhatIfNot
from diagramapp.editor.controls.widgets import flat_button, tight_column
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Instruction, OrderChange

USUAL_LIMITS = (1, 2, 3, 5, 10)

_ALL, _ORDERS = range(2)
"""The filter's first choices. Its others are stations' names."""


class InstructionsPanel(QWidget):
    def __init__(
        self,
        document: Document,
        state: ViewState,
        assessor: Assessor,
        what_if: WhatIfNot,
        outputs: Sequence[QAction],
    ) -> None:
        super().__init__()
        self._document, self._state, self._assessor, self.what_if = document, state, assessor, what_if
        self.list = InstructionList()
        self.list.currentRowChanged.connect(self._choose)
        self.list.itemClicked.connect(self._show_on_graph)
        self.by_time = _sort_button(tr("In time order"), tr("Sort by when to act"))
        self.by_saving = _sort_button(tr("Passenger-minutes saved"), tr("Sort by saving, the largest first"))
        self.by_time.setChecked(True)
        sorting = QButtonGroup(self)
        sorting.addButton(self.by_time)
        sorting.addButton(self.by_saving)
        sorting.buttonClicked.connect(self._fill)
        self.limit = _narrow_box(tr("Ask for only the best few instructions"))
        self.limit.activated.connect(self._set_limit)
        self.filter = _narrow_box(tr("Which instructions to list"))
        self.filter.activated.connect(self._fill)
        self._lay_out(outputs)
        assessor.changed.connect(self._follow_advice)
        document.changed.connect(self._enable)
        document.settled.connect(self._show_limit)
        state.selection_changed.connect(self._follow_selection)
        self._follow_advice()
        self._show_limit()

    def _lay_out(self, outputs: Sequence[QAction]) -> None:
        export = flat_button(tr("Export"))
        export.setMenu(QMenu(export))
        export.menu().addActions(outputs)
        export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        headings = QHBoxLayout()
        headings.addWidget(self.by_time)
        headings.addStretch()
        headings.addWidget(self.by_saving)
        buttons = QHBoxLayout()
        buttons.setContentsMargins(2, 2, 2, 2)
        buttons.setSpacing(3)
        for control in (self.what_if.ask, self.what_if.show_dashed, self.limit, self.filter, export):
            buttons.addWidget(control, isinstance(control, QComboBox))
        layout = tight_column(self)
        layout.addLayout(headings)
        layout.addWidget(self.list, 1)
        layout.addWidget(self.what_if.answer)
        layout.addLayout(buttons)

    def _show_limit(self) -> None:
        scenario, limit = self._document.committed, self._document.committed.max_instructions
        self.limit.setVisible(scenario.objective == "passenger-delay")
        self.limit.clear()
        self.limit.addItem(tr("All that pay"), None)
        for count in sorted({*USUAL_LIMITS, *([] if limit is None else [limit])}):
            self.limit.addItem(tr("The best {count}", count=count), count)
        self.limit.setCurrentIndex(0 if limit is None else self.limit.findData(limit))

    def _set_limit(self) -> None:
        limit = self.limit.currentData()
        self._document.edit(
            tr("Limit the instructions"), lambda day: replace(day, max_instructions=limit), merge="limit"
        )

    def _follow_advice(self) -> None:
        """Offer the stations that have something to do, and keep the reader's choice and place."""
        latest, instructions = self._assessor.latest, self._assessor.instructions
        wanted, scrolled = self.filter.currentData(), self.list.verticalScrollBar().value()
        busy = {each.station for each in instructions}
        self.filter.clear()
        self.filter.addItem(tr("Everywhere"), _ALL)
        if any(isinstance(each, OrderChange) for each in instructions):
            self.filter.addItem(tr("Changes of order"), _ORDERS)
        for station in latest.result.scenario.stations if latest else ():
            if station.name in busy:
                self.filter.addItem(tr("At {station}", station=station.name), station.name)
        self.filter.setCurrentIndex(max(self.filter.findData(wanted), 0))
        self.filter.view().setMinimumWidth(self.filter.view().sizeHintForColumn(0) + 24)
        self._fill()
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled if self._assessor.current else 0)

    def _fill(self) -> None:
        latest, in_time_order = self._assessor.latest, self._assessor.instructions
        ordered = latest.advice.by_saving if latest and self.by_saving.isChecked() else in_time_order
        rows = rows_of([each for each in ordered if self._is_wanted(each)], in_time_order)
        had_choice = self.list.chosen is not None
        self.list.show_rows(rows, tr("Let every train run as early as it can.") if latest else tr("None yet"))
        if had_choice and self.list.chosen is None:  # Otherwise the graph would go on dimming the others.
            self._state.select(Selection())
        self._enable()
        self._offer_what_if()

    def _is_wanted(self, instruction: Instruction) -> bool:
        wanted = self.filter.currentData()
        return wanted in (_ALL, instruction.station) or (
            wanted == _ORDERS and isinstance(instruction, OrderChange)
        )

    def _enable(self) -> None:
        for widget in (self.list, self.filter, self.by_time, self.by_saving):
            widget.setEnabled(bool(self.list.rows) and self._assessor.current is not None)

    def _choose(self) -> None:
        self._offer_what_if()
        self._show_on_graph()

    def _offer_what_if(self) -> None:
        final = self._assessor.final
        self.what_if.offer(final.result if final else None, self.list.chosen)

    def _show_on_graph(self) -> None:
        current, chosen = self._assessor.current, self.list.chosen
        if current is not None and chosen is not None:
            group = (chosen, *current.advice.group_of(chosen))
            trains = dict.fromkeys(train for each in group for train in each.trains)
            self._state.set_doing_nothing(False)
            self._state.reveal(Selection(tuple(trains), chosen.station, time=chosen.time))

    def _follow_selection(self) -> None:
        """Once something else is selected on the graph, the list's choice would only mislead."""
        chosen, selection = self.list.chosen, self._state.selection
        if chosen is not None and (selection.station, selection.time) != (chosen.station, chosen.time):
            self.list.setCurrentRow(-1)


def _sort_button(text: str, explanation: str) -> QToolButton:
    button = flat_button(text)
    button.setObjectName("sort")
    button.setCheckable(True)
    button.setToolTip(explanation)
    return button


def _narrow_box(explanation: str) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(explanation)
    box.setToolTip(explanation)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return box
