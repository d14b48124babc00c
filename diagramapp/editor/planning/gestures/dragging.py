"""Dragging planned times on the graph."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from diagramapp.editor.model.document import Change
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.planning.forms.train_forms import names_of
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import EventHit, RunHit
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.edits.times import Reach, allowed_move, moved
from diagramapp.timetable.edits.trains import shifted, train_named, with_trains
from diagramapp.timetable.plan import EventKind, Train

_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def reach_names() -> dict[Reach, str]:
    return {
        Reach.ONE: tr("one time"),
        Reach.LATER: tr("a time and all after it"),
        Reach.EARLIER: tr("a time and all before it"),
        Reach.TRAIN: tr("the whole train"),
    }


@dataclass(frozen=True, slots=True)
class Move:
    """A move of one time of the first train, and of the times within `reach`. Other trains move whole."""

    trains: Sequence[Train]
    station: str
    event: EventKind
    reach: Reach

    def allowed(self, seconds: int) -> int:
        first, *others = self.trains
        seconds = allowed_move(first, self.station, self.event, seconds, self.reach)
        for train in others:
            seconds = allowed_move(train, train.calls[0].station, "dep", seconds, Reach.TRAIN)
        return seconds

    def by(self, seconds: int) -> Change:
        first, *others = self.trains
        seconds = self.allowed(seconds)
        changed = [moved(first, self.station, self.event, seconds, self.reach)]
        changed += [shifted(train, seconds) for train in others]
        return lambda scenario: with_trains(scenario, changed)

    @property
    def step_name(self) -> str:
        if self.reach is Reach.TRAIN:
            return tr("Move {trains}", trains=names_of(self.trains))
        return tr("Move {train} at {station}", train=self.trains[0].id, station=self.station)

    def readout(self, seconds: int) -> list[str]:
        call = self.trains[0].call_at(self.station)
        assert call is not None
        time, names = call.time(self.event), {"train": self.trains[0].id, "station": self.station}
        old, new = format_clock(time), format_clock(time + seconds)
        return [
            tr("{train}, {station}, arrival", **names)
            if self.event == "arr"
            else tr("{train}, {station}, departure", **names),
            f"{old} → {new}   {describe_duration(seconds, signed=True)}",
            tr(
                "Changes the plan: {what}",
                what=names_of(self.trains) if self.trains[1:] else reach_names()[self.reach],
            ),
        ]


class DragTimes(Gesture):
    """Dragging a handle moves one of a train's times. Dragging a line moves the whole train."""

    def __init__(self, editor: PlanEditor, graph: GraphView) -> None:
        self._editor, self._graph = editor, graph
        self.reach = Reach.ONE
        """Which times move when a handle is dragged with no key held."""
        self._pressed: Pointer | None = None
        self._pointer: Pointer | None = None
        self._move: Move | None = None
        self._seconds = 0

    @property
    def readout(self) -> list[str]:
        return self._move.readout(self._seconds) if self._move else []

    def press(self, pointer: Pointer) -> bool:
        if not self._can_drag(pointer):
            return False
        self._pressed = pointer
        return True

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        is_line = isinstance(pointer.hit, RunHit) and self._can_drag(pointer)
        return Qt.CursorShape.OpenHandCursor if is_line else None

    def move(self, pointer: Pointer) -> None:
        pressed, editor = self._pressed, self._editor
        if pressed is None:
            return
        if self._move is None:
            if abs(pointer.x - pressed.x) < QApplication.startDragDistance() / 3:
                return
            self._select(pressed, keeping=True)
        move = self._move_for(pressed, pointer.modifiers)
        seconds = move.allowed(editor.state.snapped(pointer.time - pressed.time))
        if (move, seconds) != (self._move, self._seconds):
            editor.document.preview(move.by(seconds))
        self._pointer, self._move, self._seconds = pointer, move, seconds

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        pressed, move, seconds = self._pressed, self._move, self._seconds
        self._pressed = self._move = None
        if move is not None:
            self._editor.edit(move.step_name, move.by(seconds))
        elif pressed is not None:
            self._select(pressed, keeping=False)

    def cancel(self) -> None:
        if self._move is not None:
            self._editor.document.discard_preview()
        self._pressed = self._move = None

    def key(self, event: QKeyEvent) -> bool:
        if event.key() == Qt.Key.Key_Escape:
            self._editor.state.select(Selection())
        return False

    def paint(self, canvas: Canvas) -> None:
        if self._move is not None and self._pointer is not None:
            before = [
                (call.time(event), call.station)
                for call in self._move.trains[0].calls
                for event in ("arr", "dep")
            ]
            canvas.preview(before, canvas.theme.grid[2])
            canvas.readout(self._pointer.x, self._pointer.y, self.readout)

    def _can_drag(self, pointer: Pointer) -> bool:
        """In a crowded view only a selected train can be dragged, so that there is room to pan."""
        graph, hit = self._graph, pointer.hit
        adds_to_selection = pointer.modifiers == _CONTROL
        if adds_to_selection or not isinstance(hit, EventHit | RunHit):
            return False
        return hit.train in self._editor.state.selection.trains or graph.layers.is_roomy(graph.mapping)

    def _move_for(self, pressed: Pointer, keys: Qt.KeyboardModifier) -> Move:
        hit, scenario = pressed.hit, self._editor.document.committed
        assert isinstance(hit, EventHit | RunHit)
        reach = Reach.TRAIN if isinstance(hit, RunHit) else self.reach
        if isinstance(hit, EventHit) and _SHIFT in keys:
            reach = Reach.EARLIER if _CONTROL in keys else Reach.LATER
        ids = [hit.train, *self._editor.state.selection.trains] if reach is Reach.TRAIN else [hit.train]
        trains = [train_named(scenario, train_id) for train_id in dict.fromkeys(ids)]
        if isinstance(hit, EventHit):
            return Move(trains, hit.station, hit.event, reach)
        return Move(trains, hit.origin, "dep", reach)

    def _select(self, pointer: Pointer, *, keeping: bool) -> None:
        """With `keeping`, a press on a selected train leaves the other trains selected too."""
        hit, state = pointer.hit, self._editor.state
        assert isinstance(hit, EventHit | RunHit)
        others = state.selection.trains if keeping and hit.train in state.selection.trains else ()
        trains = tuple(dict.fromkeys((hit.train, *others)))
        state.select(
            Selection(trains, hit.station, hit.event) if isinstance(hit, EventHit) else Selection(trains)
        )
