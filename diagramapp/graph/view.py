"""The train graph as a widget: it pans, zooms and reports clicks, and offers its events to a gesture."""

import html
from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.navigation import NavigableGraph
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.hover import paint_hover
from diagramapp.graph.picking import EventHit, Hit, MarkHit, NowHit, RunHit, nearest_event, pick
from diagramapp.graph.tooltips import tooltip


class GraphView(NavigableGraph):
    """See `NavigableGraph` for showing, fitting and zooming. Mouse events arrive at `viewport()`."""

    clicked = Signal(object)
    """A `Pointer`: the left button went down and up without a drag, and no gesture took it."""
    double_clicked = Signal(object)
    menu_requested = Signal(object, QPoint)
    """A `Pointer`, and where on the screen to open a menu."""

    def __init__(self, parent: QWidget | None = None) -> None:
        self._gesture = Gesture()
        self._gesture_has_press = False
        self._pressed: Pointer | None = None
        self._panned_to: QPointF | None = None
        self._second_click: Pointer | None = None
        self.hovered: Hit | None = None
        super().__init__(parent)
        self.picture_changed.connect(self._forget_hover)
        self.extent_changed.connect(self._forget_hover)

    @property
    def gesture(self) -> Gesture:
        return self._gesture

    @gesture.setter
    def gesture(self, gesture: Gesture) -> None:
        self.cancel_gesture()
        self._gesture = gesture

    def cancel_gesture(self) -> None:
        self._gesture_has_press = False
        self._gesture.cancel()
        self.viewport().update()

    def pointer_at(
        self, position: QPointF | QPoint, modifiers: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier
    ) -> Pointer:
        x, y, mapping = position.x(), position.y(), self.mapping
        find_hit = partial(pick, self.layers, mapping, x, y)
        return Pointer(x, y, mapping.time(x), mapping.station(y), find_hit, modifiers)

    def event_near(self, pointer: Pointer, train: str | None = None) -> EventHit | None:
        """The nearest event of a train, by default of the train under the pointer."""
        if train is None and isinstance(pointer.hit, EventHit | RunHit):
            train = pointer.hit.train
        return (
            None if train is None else nearest_event(self.layers, self.mapping, pointer.x, pointer.y, train)
        )

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        canvas = Canvas(painter, self.mapping, self.picture.theme)
        if self.hovered is not None:
            paint_hover(canvas, self.layers, self.hovered)
        self._gesture.paint(canvas)

    def _forget_hover(self) -> None:
        self.hovered = None

    def _pointer(self, event: QMouseEvent) -> Pointer:
        self.viewport().update()
        return self.pointer_at(event.position(), event.modifiers())

    # The mouse

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture_has_press:
            self.cancel_gesture()  # A second button cancels the drag.
            return
        pointer = self._pointer(event)
        QToolTip.hideText()
        self._forget_hover()
        if event.button() == Qt.MouseButton.LeftButton and self._gesture.press(pointer):
            self._gesture_has_press = True
        elif event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed, self._panned_to = pointer, None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons() and (self._gesture_has_press or self._pressed):
            self._pressed = None  # Another widget got the release, such as a dialog that opened.
            self.cancel_gesture()
        if self._gesture_has_press:
            self._gesture.move(self._pointer(event))
        elif self._pressed is not None:
            step = event.position() - (self._panned_to or QPointF(self._pressed.x, self._pressed.y))
            if self._panned_to is not None or step.manhattanLength() >= QApplication.startDragDistance() / 2:
                self._panned_to = event.position()
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.pan(-step.x(), -step.y())
        else:
            pointer = self._pointer(event)
            self.hovered = pointer.hit
            self.viewport().setCursor(self._gesture.hover(pointer) or _cursor(pointer.hit))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        self.viewport().unsetCursor()
        if self._gesture_has_press:
            self._gesture_has_press = False
            self._gesture.release(self._pointer(event))
        elif pressed is not None and self._panned_to is None and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(pressed)
        second, self._second_click = self._second_click, None
        if second is not None and (event.position() - QPointF(second.x, second.y)).manhattanLength() < 4:
            self.double_clicked.emit(second)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click also counts as a press, so that a drag may follow a click at once."""
        if event.button() != Qt.MouseButton.LeftButton:
            self.mousePressEvent(event)
        elif not self._gesture.double_click(pointer := self._pointer(event)):
            self.mousePressEvent(event)
            self._second_click = pointer

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_requested.emit(self.pointer_at(event.pos(), event.modifiers()), event.globalPos())

    def leaveEvent(self, event: QEvent) -> None:
        self._forget_hover()
        self.viewport().update()

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent) or event.type() != QEvent.Type.ToolTip:
            return super().viewportEvent(event)
        pointer, lines = self.pointer_at(event.pos()), []
        if pointer.hit is not None and not self._gesture_has_press:
            lines = tooltip(self.layers, pointer.hit)
        elif pointer.station is not None and pointer.x < self.mapping.box.left:
            lines = [pointer.station]  # its name may be cut short, or left out for want of room
        show_tooltip(self, event, lines)
        return True

    # The keyboard

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._gesture_has_press:
            event.accept()  # no shortcut may change the document under a drag, or take its Esc
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_escape = event.key() == Qt.Key.Key_Escape
        if is_escape and self._gesture_has_press:
            self.cancel_gesture()
        elif not self._gesture.key(event):
            if is_escape:
                self.cancel_gesture()
            super().keyPressEvent(event)
        self.viewport().update()


def show_tooltip(widget: QWidget, event: QHelpEvent, lines: list[str]) -> None:
    """Plain text, whatever the names in it look like. No lines hide the tooltip."""
    text = html.escape("\n".join(lines))
    QToolTip.showText(event.globalPos(), text and f'<p style="white-space: pre">{text}</p>', widget)


def _cursor(hit: Hit | None) -> Qt.CursorShape:
    if isinstance(hit, EventHit | NowHit) or (isinstance(hit, MarkHit) and hit.part in ("start", "end")):
        return Qt.CursorShape.SizeHorCursor
    return Qt.CursorShape.ArrowCursor if hit is None else Qt.CursorShape.PointingHandCursor
