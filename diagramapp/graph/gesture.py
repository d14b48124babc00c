"""A gesture is offered the view's mouse and key events first. What it leaves, pans or zooms the view."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import Hit


@dataclass(frozen=True)
class Pointer:
    """Where the pointer is, in pixels of the view and in the railway's terms."""

    x: float
    y: float
    time: float
    station: str | None
    """The nearest; None on a line with no stations."""
    find_hit: Callable[[], Hit | None]
    modifiers: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier

    @cached_property
    def hit(self) -> Hit | None:
        """What is under the pointer. Most drags never ask, and looking would take time from their solves."""
        return self.find_hit()


class Gesture:
    """Set `view.gesture` to a subclass. This one takes nothing, so that the view only pans and zooms.

    A method that returns True has taken the event. The view repaints after each call.
    """

    def press(self, pointer: Pointer) -> bool:
        """The left button went down. If taken, `move` follows, and then `release` or `cancel`."""
        return False

    def move(self, pointer: Pointer) -> None:
        """The pointer moved during a taken press."""

    def release(self, pointer: Pointer) -> None:
        """A taken press ended. The view reports no click for it."""

    def cancel(self) -> None:
        """Drop whatever is under way: Esc was pressed, or the view was given another gesture."""

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        """The pointer moved with no button down. May choose the cursor."""
        return None

    def double_click(self, pointer: Pointer) -> bool:
        return False

    def key(self, event: QKeyEvent) -> bool:
        return False

    def paint(self, canvas: Canvas) -> None:
        """Paint a preview over the graph; see `Canvas.preview`, `handle` and `readout`."""
