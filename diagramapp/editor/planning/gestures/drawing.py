"""Drawing a new train on the graph, point by point."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.errors import InputError
from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits.trains import Point, drawn_train, with_trains
from diagramapp.timetable.plan import Train


class DrawTrain(Gesture):
    """Each click sets a point. The line's end, a double-click or Enter ends the train; so does one drag."""

    def __init__(
        self, editor: PlanEditor, type_name: Callable[[], str], stop_drawing: Callable[[], None]
    ) -> None:
        self._editor, self._type_name, self._stop_drawing = editor, type_name, stop_drawing
        self._points: list[Point] = []
        self._pointer: Pointer | None = None
        self._next: Point | None = None
        self._train: Train | None = None
        """The train as it would be if the next point were set."""
        self._problem = ""
        self._is_first_press = False

    def press(self, pointer: Pointer) -> bool:
        self.move(pointer)
        self._is_first_press = not self._points
        if self._next is not None and self._is_first_press:
            self._points.append(self._next)
        return True

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        self.move(pointer)
        return Qt.CursorShape.CrossCursor

    def move(self, pointer: Pointer) -> None:
        self._pointer = pointer
        point = (
            (pointer.station, max(0, self._editor.state.snapped(pointer.time))) if pointer.station else None
        )
        if point != self._next:
            self._next = point
            self._try_next()

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        point, stations = self._next, self._editor.document.committed.stations
        if point is None or not self._points or point == self._points[-1]:
            return
        if self._problem:
            self._editor.messages.notify(self._problem, problem=True)
        elif self._train is not None:
            self._points.append(point)
            if self._is_first_press or point[0] in (stations[0].name, stations[-1].name):
                self._finish()
        elif not self._is_first_press:
            self._points.append(point)

    def double_click(self, pointer: Pointer) -> bool:
        self._finish()
        return True

    def key(self, event: QKeyEvent) -> bool:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        elif event.key() == Qt.Key.Key_Backspace:
            del self._points[-1:]
            self._try_next()
        else:
            return False
        return True

    def cancel(self) -> None:
        self._points, self._next, self._train, self._problem = [], None, None, ""
        self._stop_drawing()

    def paint(self, canvas: Canvas) -> None:
        if self._next is None or self._pointer is None:
            return
        points = [*self._points, self._next]
        if self._train is not None:
            calls = self._train.calls
            canvas.preview((time, call.station) for call in calls for time in (call.arrival, call.departure))
        else:
            canvas.preview(((time, at) for at, time in points), canvas.theme.danger if self._problem else "")
        for station, time in points:
            canvas.handle(*canvas.viewport.point(time, station), square=True)
        station, time = self._next
        lines = [tr("New train: {type}", type=self._type_name()), f"{station}  {format_clock(time)}"]
        canvas.readout(self._pointer.x, self._pointer.y, lines + [self._problem] * bool(self._problem))

    def _try_next(self) -> None:
        self._train, self._problem = None, ""
        points = [*self._points, self._next] if self._next else self._points
        if len({station for station, _ in points}) > 1:
            try:
                self._train = drawn_train(self._editor.document.committed, self._type_name(), points)
            except InputError as error:
                self._problem = str(error)

    def _finish(self) -> None:
        if len({station for station, _ in self._points}) < 2:
            return
        document = self._editor.document
        try:
            train = drawn_train(document.committed, self._type_name(), self._points)
        except InputError as error:
            self._editor.messages.notify(str(error), problem=True)
            return
        if document.edit(tr("Draw {train}", train=train.id), lambda scenario: with_trains(scenario, [train])):
            self._editor.state.select(Selection((train.id,)))
