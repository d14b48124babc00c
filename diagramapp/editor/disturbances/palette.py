"""Delays to drag from the tool bar and drop on a train."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import hypot

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QToolButton, QWidget

from diagramapp.editor.controls.time_boxes import DurationBox
from diagramapp.editor.disturbances.changes import delay_at
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.drags import Drag, event_readout, paint_event, planned_time
from diagramapp.editor.disturbances.gesture import DisturbGesture
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import nearest_event
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.plan import EventKind

MINUTES = (1, 5, 10)
DROP_REACH = 24.0


def added_delay(context: Context, train: str, station: str, event: EventKind, seconds: int) -> Delay:
    """A delay that makes the event `seconds` later than it already has to be."""
    scenario, result = context.document.committed, context.state.result
    delay = delay_at(scenario, train, station, event)
    late = delay.seconds
    if result is not None and result.schedule is not None and not late and seconds > 0:
        number = result.schedule.calls.event(train, station, event)
        time = min(result.schedule.times[number], result.no_action.times[number])
        late = round(time - planned_time(scenario, delay)) if time >= 0 else 0  # NaN if it is cancelled
    return replace(delay, seconds=max(0, late + seconds))


def delay_selection(context: Context, seconds: int, *, merge: bool = False) -> None:
    """Delay the selected time, or the selected train's first departure."""
    selection = context.state.selection
    train = next((each for each in context.document.committed.trains if each.id == selection.train), None)
    if train is None:
        context.messages.notify(tr("Drag the delay onto a train, or select a train first."))
        return
    call = train.call_at(selection.station or "") or train.calls[0]
    delay = added_delay(context, train.id, call.station, selection.event or "dep", seconds)
    context.put(delay, merge=replace(delay, seconds=0) if merge else None)


class Drop(Drag):
    """A chip being dragged over the graph. It starts no solve, since the train would then move away."""

    def __init__(self, context: Context, pointer: Pointer, seconds: int) -> None:
        super().__init__(context, pointer)
        self._seconds = seconds
        self.moved = True

    def delay(self) -> Delay | None:
        graph, pointer = self.context.graph, self.pointer
        if not graph.isVisible() or not graph.mapping.box.contains(pointer.x, pointer.y):
            return None
        hit = graph.event_near(pointer)
        if hit is None:
            hit = nearest_event(graph.layers, graph.mapping, pointer.x, pointer.y)
            x, y = graph.mapping.point(hit.time, hit.station) if hit else (pointer.x, pointer.y)
            if hit is None or hypot(x - pointer.x, y - pointer.y) > DROP_REACH:
                return None
        return added_delay(self.context, hit.train, hit.station, hit.event, self._seconds)

    def commit(self) -> None:
        if delay := self.delay():
            self.context.put(delay)
        elif self.context.graph.mapping.box.contains(self.pointer.x, self.pointer.y):
            self.context.messages.notify(
                tr("Nothing was delayed: there is no train where you dropped it. Drop it on a train's line.")
            )
        else:
            self.context.messages.notify(tr("Nothing was delayed: drop it on a train's line in the graph."))

    def readout(self) -> list[str]:
        if delay := self.delay():
            return event_readout(delay, planned_time(self.context.document.committed, delay))
        return [tr("Drop {delay} on a train", delay=describe_duration(self._seconds, signed=True))]

    def paint(self, canvas: Canvas) -> None:
        if delay := self.delay():
            paint_event(self.context, canvas, delay, sketch=True)
        super().paint(canvas)


class Chip(QToolButton):
    """A button to drag onto a train. A click, or the space bar, delays the selection instead."""

    mouse_released = Signal()

    def __init__(self, context: Context, gesture: DisturbGesture, seconds: Callable[[], int]) -> None:
        super().__init__()
        self._context, self._gesture, self._seconds = context, gesture, seconds
        self._pressed_at: QPointF | None = None
        self.setObjectName("chip")
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setToolTip(tr("Drag onto a train, or click to delay the selected time"))
        self.clicked.connect(lambda: delay_selection(context, seconds()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position() if event.button() == Qt.MouseButton.LeftButton else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        graph = self._context.graph
        if (event.position() - self._pressed_at).manhattanLength() >= QApplication.startDragDistance():
            pointer = graph.pointer_at(graph.viewport().mapFromGlobal(event.globalPosition()))
            if self._gesture.drag is None:
                self._context.state.show_graph()
                self._gesture.drag = Drop(self._context, pointer, self._seconds())
            self.setDown(False)
            self._gesture.move(pointer)
            graph.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = None
        if drag := self._gesture.drag:
            self._gesture.release(drag.pointer)
            self._context.graph.viewport().update()
        super().mouseReleaseEvent(event)
        self.mouse_released.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._pressed_at = None
            self._context.graph.cancel_gesture()
        super().keyPressEvent(event)


class Palette(QWidget):
    def __init__(self, context: Context, gesture: DisturbGesture, focus_page: Callable[[], None]) -> None:
        super().__init__()
        self.chips = {minutes: Chip(context, gesture, partial(int, 60 * minutes)) for minutes in MINUTES}
        self.amount = DurationBox(900)
        self.amount.setAccessibleName(tr("Any other delay"))
        self.any_chip = Chip(context, gesture, self.amount.value)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 0, 0, 0)
        layout.setSpacing(4)
        for minutes, chip in self.chips.items():
            chip.setText(describe_duration(60 * minutes, signed=True))
            layout.addWidget(chip)
        layout.addWidget(self.any_chip)
        layout.addWidget(self.amount)
        layout.addStretch()
        for chip in (*self.chips.values(), self.any_chip):
            chip.mouse_released.connect(focus_page)
        self.amount.valueChanged.connect(self._name_any_chip)
        self._name_any_chip()

    def _name_any_chip(self) -> None:
        self.any_chip.setText(describe_duration(self.amount.value(), signed=True))
