"""The switch between the two modes, with each mode's tools, in that mode's colour."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QFrame, QHBoxLayout, QStackedWidget, QToolBar, QToolButton, QWidget

from diagramapp.editor.commands import Commands, Place
from diagramapp.editor.state import Mode, ViewState
from diagramapp.editor.widgets import set_style_property
from diagramapp.language import tr


class ModeBar(QFrame):
    def __init__(self, commands: Commands, state: ViewState) -> None:
        super().__init__()
        self.setObjectName("mode_bar")
        self._state = state
        self.switches: dict[Mode, QToolButton] = {}
        self._tools: dict[Mode, QToolBar] = {}
        self._stack = QStackedWidget()
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(6, 4, 8, 4)
        self.row.setSpacing(0)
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
            self.row.addWidget(self.switches[mode])
            self._tools[mode] = QToolBar(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextOnly)
            self._stack.addWidget(self._tools[mode])
        self.row.addSpacing(14)
        self.row.addWidget(self._stack, 1)
        state.mode_changed.connect(self._show_mode)
        self._show_mode()

    def add_tool(self, mode: Mode, tool: QAction | QWidget) -> None:
        if isinstance(tool, QAction):
            self._tools[mode].addAction(tool)
        else:
            self._tools[mode].addWidget(tool)

    def _show_mode(self) -> None:
        mode = self._state.mode
        self.switches[mode].defaultAction().setChecked(True)
        self._stack.setCurrentWidget(self._tools[mode])
        set_style_property(self, "mode", mode.name.lower())
