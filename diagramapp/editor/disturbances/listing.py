"""The panel that lists the day's disturbances."""

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeyEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QToolButton, QWidget

from diagramapp.editor.controls.widgets import flat_button, tight_column
from diagramapp.editor.disturbances.actions import DisturbActions
from diagramapp.editor.disturbances.changes import selection_of
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.rolling import RollingActions
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.shell import theme
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Disturbance

ROWS_SHOWN = 3


class _Row(NamedTuple):
    text: str
    edit: QAction
    remove: QAction
    disturbance: Disturbance | None = None


class _Rows(QListWidget):
    def sizeHint(self) -> QSize:
        """As tall as its rows, up to a limit, so that the panels below keep their room."""
        return QSize(200, 4 + sum(self.sizeHintForRow(row) for row in range(min(self.count(), ROWS_SHOWN))))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()


class DisturbanceList(QWidget):
    def __init__(self, context: Context, actions: DisturbActions, rolling: RollingActions) -> None:
        super().__init__()
        self._context, self._actions, self._rolling = context, actions, rolling
        self._rows: list[_Row] = []
        self.list = _Rows()
        self.list.setObjectName("rows")
        self.list.setWordWrap(True)
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setAccessibleName(tr("Disturbances"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._choose)
        self.list.itemActivated.connect(self._edit)
        self.setFocusProxy(self.list)

        add, self.edit, self.remove, self.accept = buttons = [
            flat_button(text) for text in (tr("Add"), tr("Edit…"), tr("Remove"), tr("Accept result…"))
        ]
        add.setMenu(actions.add_menu)
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.edit.clicked.connect(self._edit)
        self.remove.clicked.connect(self._remove)
        self.accept.setToolTip(rolling.accept.toolTip())
        self.accept.clicked.connect(rolling.accept.trigger)
        self.accept.setEnabled(rolling.accept.isEnabled())
        rolling.accept.enabledChanged.connect(self.accept.setEnabled)
        row = QHBoxLayout()
        row.setContentsMargins(4, 2, 4, 2)
        for button in buttons:
            row.addWidget(button)
        row.insertStretch(3)
        layout = tight_column(self)
        layout.addWidget(self.list)
        layout.addLayout(row)

        context.document.settled.connect(self._fill)
        context.state.final_result_changed.connect(self._mark_clash)
        context.state.selection_changed.connect(self._show_selection)
        self._fill()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._remove()
        else:
            super().keyPressEvent(event)

    def _fill(self) -> None:
        scenario, actions, rolling = self._context.document.committed, self._actions, self._rolling
        self._rows = [
            _Row(describe(item, scenario), actions.edit, actions.remove, item)
            for item in scenario.disturbances
        ]
        if scenario.running:
            is_live = scenario.observed_at is not None
            text = (
                tr("The past is estimated from live data")
                if is_live
                else tr("An accepted result is being run")
            )
            self._rows.append(_Row(text, rolling.accept, rolling.forget))
        if scenario.now is not None:
            text = tr("Now is {time}", time=format_clock(scenario.now))
            self._rows.append(_Row(text, rolling.set_now, rolling.free_now))
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems([row.text for row in self._rows] or [tr("None: the day runs to plan")])
        if not self._rows:
            self.list.item(0).setFlags(Qt.ItemFlag.NoItemFlags)
        self.list.updateGeometry()
        self._mark_clash()
        self._show_selection()

    def _mark_clash(self) -> None:
        result = self._context.state.final_result
        parts = result.clash.parts if result is not None and result.clash is not None else ()
        for index, row in enumerate(self._rows):
            color = QColor(theme.current().danger) if row.disturbance in parts else None
            self.list.item(index).setData(Qt.ItemDataRole.ForegroundRole, color)

    def _show_selection(self) -> None:
        selected, current = self._context.state.selection.disturbance, self._current()
        if current is None or current.disturbance != selected:
            rows = (index for index, row in enumerate(self._rows) if selected and row.disturbance == selected)
            with QSignalBlocker(self.list):
                self.list.setCurrentRow(next(rows, -1))
        for button in (self.edit, self.remove):
            button.setEnabled(self._current() is not None)

    def _current(self) -> _Row | None:
        return self._rows[index] if 0 <= (index := self.list.currentRow()) < len(self._rows) else None

    def _choose(self) -> None:
        row, context = self._current(), self._context
        item = row.disturbance if row else None
        context.state.select(selection_of(item) if item else Selection())
        self._show_selection()
        context.bring_into_view()

    def _edit(self) -> None:
        if row := self._current():
            row.edit.trigger()

    def _remove(self) -> None:
        if row := self._current():
            row.remove.trigger()
