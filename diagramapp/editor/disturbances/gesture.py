"""The graph's mouse and keys while disturbing the day."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeyEvent

from diagramapp.editor.disturbances.drags import Drag
from diagramapp.editor.disturbances.pairing import connection_tool, pin_tool
from diagramapp.editor.disturbances.tools import DelayTool, FixTool, Tool, span_tools
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import EventHit, MarkHit
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Disturbance

TOOL_KEYS = "DPCFBST"


class DisturbGesture(Gesture):
    """A tool makes one disturbance, then gives way to the delay tool, so none is left on by mistake."""

    def __init__(self, window: MainWindow, edit: Callable[[Disturbance], None]) -> None:
        self._window, self._edit = window, edit
        self._usual, self._pin = DelayTool(window), pin_tool(window)
        self.tool: Tool = self._usual
        self.drag: Drag | None = None
        self.buttons: dict[Tool, QAction] = {}
        menu, group = window.commands.add_menu(Place.DISTURB, tr("&Tool")), QActionGroup(window)
        tools = (self._usual, self._pin, connection_tool(window), FixTool(window), *span_tools(window))
        for tool, key in zip(tools, TOOL_KEYS, strict=True):
            action = window.commands.add(
                menu,
                tool.name,
                partial(self._pick_up, tool),
                shortcut=key,
                mode=Mode.DISTURB,
                enabled=window.document.has_trains,
                within=window.graph,
            )
            action.setCheckable(True)
            action.setToolTip(f"{tool.hint} ({key})")
            group.addAction(action)
            window.add_tool(Mode.DISTURB, action)
            self.buttons[tool] = action
        window.document.settled.connect(self._put_down)
        self._use(self._usual)

    def press(self, pointer: Pointer) -> bool:
        with_control = Qt.KeyboardModifier.ControlModifier in pointer.modifiers
        if self.tool is self._usual and with_control and isinstance(pointer.hit, EventHit):
            self._use(self._pin)
        self.drag = self.tool.press(pointer)
        return self.drag is not None

    def move(self, pointer: Pointer) -> None:
        if self.drag is not None:
            self.drag.move(pointer)

    def release(self, pointer: Pointer) -> None:
        drag, self.drag = self.drag, None
        if drag is not None and drag.moved:
            drag.commit()
        elif drag is not None:
            drag.click()

    def cancel(self) -> None:
        self.drag = None
        self._window.document.discard_preview()
        self._put_down()

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return self.tool.hover(pointer)

    def double_click(self, pointer: Pointer) -> bool:
        if self.tool is not self._usual or not isinstance(pointer.hit, MarkHit):
            return False
        self._edit(pointer.hit.disturbance)
        return True

    def key(self, event: QKeyEvent) -> bool:
        if event.key() == Qt.Key.Key_Escape and self.tool is self._usual and self.drag is None:
            self._window.state.select(Selection())
        return False

    def paint(self, canvas: Canvas) -> None:
        self.tool.paint(canvas)
        if self.drag is not None:
            self.drag.paint(canvas)

    def _pick_up(self, tool: Tool) -> None:
        self._window.show_page("graph")
        self._use(tool)

    def _put_down(self) -> None:
        self.drag = None
        if self.tool is not self._usual:
            self._use(self._usual)

    def _use(self, tool: Tool) -> None:
        self.tool.reset()
        self.tool = tool
        self.buttons[tool].setChecked(True)
        self._window.graph_page.set_gesture(Mode.DISTURB, self, tool.hint)
        self._window.graph.viewport().update()
