"""The switch between the two modes, with each mode's tools, in that mode's colour."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QStackedWidget, QToolBar, QToolButton, QWidget

from diagramapp.editor.controls.widgets import set_style_property
from diagramapp.editor.model.preferences import SNAP_STEPS
from diagramapp.editor.model.view_state import Mode, ViewState
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.language import tr


class ModeBar(QFrame):
    def __init__(self, commands: Commands, state: ViewState) -> None:
        super().__init__()
        self.setObjectName("mode_bar")
        self._state = state
        self.switches: dict[Mode, QToolButton] = {}
        self._tools: dict[Mode, QToolBar] = {}
        self._stack = QStackedWidget()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(6, 4, 8, 4)
        self._row.setSpacing(0)
        group = QActionGroup(self)
        for mode, text, key in (
            (Mode.DISTURB, tr("Disturb the day"), "F3"),
            (Mode.PLAN, tr("Edit the plan"), "F4"),
        ):
            action = commands.add(Place.MODE, text, partial(state.set_mode, mode), shortcut=key)
            action.setCheckable(True)
            group.addAction(action)
            self.switches[mode] = QToolButton()
            self.switches[mode].setObjectName(mode.name.lower())
            self.switches[mode].setDefaultAction(action)
            self._row.addWidget(self.switches[mode])
            self._tools[mode] = QToolBar(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextOnly)
            self._stack.addWidget(self._tools[mode])
        self._row.addSpacing(14)
        self._row.addWidget(self._stack, 1)
        self._add_snap_step()
        state.mode_changed.connect(self._show_mode)
        self._show_mode()

    def add_tool(self, mode: Mode, tool: QAction | QWidget) -> None:
        if isinstance(tool, QAction):
            self._tools[mode].addAction(tool)
        else:
            self._tools[mode].addWidget(tool)

    def _add_snap_step(self) -> None:
        self.snap = QComboBox()
        self.snap.setToolTip(tr("Every drag moves in steps of this size."))
        self.snap.addItems([tr("Snap {count} s", count=step) for step in SNAP_STEPS])
        self.snap.activated.connect(lambda index: self._state.set_snap(SNAP_STEPS[index]))
        self._row.addWidget(self.snap)
        self._state.snap_changed.connect(self._show_snap_step)
        self._show_snap_step()

    def _show_snap_step(self) -> None:
        self.snap.setCurrentIndex(SNAP_STEPS.index(self._state.snap_seconds))

    def _show_mode(self) -> None:
        mode = self._state.mode
        self.switches[mode].defaultAction().setChecked(True)
        self._stack.setCurrentWidget(self._tools[mode])
        set_style_property(self, "mode", mode.name.lower())
