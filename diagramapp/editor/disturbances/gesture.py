"""The graph's mouse and keys while disturbing the day."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeyEvent

from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.drags import Drag
from diagramapp.editor.disturbances.pairing import connection_tool, pin_tool
from diagramapp.editor.disturbances.tools import DelayTool, FixTool, Tool, span_tools
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import EventHit, MarkHit
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Disturbance

TOOL_KEYS = "DPCFBST"


class DisturbGesture(Gesture):
    """After a tool has made one disturbance the delay tool returns, so that none is left on by mistake."""

    def __init__(
        self, context: Context, commands: Commands, page: GraphPage, edit: Callable[[Disturbance], None]
    ) -> None:
        self._context, self._page, self._edit = context, page, edit
        self._delay_tool, self._pin = DelayTool(context), pin_tool(context)
        self.tool: Tool = self._delay_tool
        self.drag: Drag | None = None
        self.buttons: dict[Tool, QAction] = {}
        menu, group = commands.add_menu(Place.DISTURB, tr("&Tool")), QActionGroup(page)
        tools = (
            self._delay_tool,
            self._pin,
            connection_tool(context),
            FixTool(context),
            *span_tools(context),
        )
        for tool, key in zip(tools, TOOL_KEYS, strict=True):
            action = commands.add(
                menu,
                tool.name,
                partial(self._choose, tool),
                shortcut=key,
                mode=Mode.DISTURB,
                enabled=context.document.has_trains,
                within=context.graph,
            )
            action.setCheckable(True)
            action.setToolTip(f"{tool.hint} ({key})")
            group.addAction(action)
            self.buttons[tool] = action
        context.document.settled.connect(self._return_to_delay_tool)
        self._use(self._delay_tool)

    def press(self, pointer: Pointer) -> bool:
        with_control = Qt.KeyboardModifier.ControlModifier in pointer.modifiers
        if self.tool is self._delay_tool and with_control and isinstance(pointer.hit, EventHit):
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
        self._context.document.discard_preview()
        self._return_to_delay_tool()

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return self.tool.hover(pointer)

    def double_click(self, pointer: Pointer) -> bool:
        if self.tool is not self._delay_tool or not isinstance(pointer.hit, MarkHit):
            return False
        self._edit(pointer.hit.disturbance)
        return True

    def key(self, event: QKeyEvent) -> bool:
        if event.key() == Qt.Key.Key_Escape and self.tool is self._delay_tool and self.drag is None:
            self._context.state.select(Selection())
        return False

    def paint(self, canvas: Canvas) -> None:
        self.tool.paint(canvas)
        if self.drag is not None:
            self.drag.paint(canvas)

    def _choose(self, tool: Tool) -> None:
        self._context.state.show_graph()
        self._page.setFocus()
        self._use(tool)

    def _return_to_delay_tool(self) -> None:
        self.drag = None
        if self.tool is not self._delay_tool:
            self._use(self._delay_tool)

    def _use(self, tool: Tool) -> None:
        self.tool.reset()
        self.tool = tool
        self.buttons[tool].setChecked(True)
        self._page.set_gesture(Mode.DISTURB, self, tool.hint)
        self._context.graph.viewport().update()
