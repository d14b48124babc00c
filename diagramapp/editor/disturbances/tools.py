"""What a press on the graph does while disturbing the day. Each tool makes one kind of disturbance."""

from bisect import bisect
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt

from diagramapp.editor.disturbances.changes import delay_at, selection_of
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.drags import (
    DisturbanceDrag,
    Drag,
    EventDrag,
    NowDrag,
    SpanDrag,
    asked_time,
    planned_time,
)
from diagramapp.editor.disturbances.kinds import USUAL_EXTRA_SECONDS
from diagramapp.editor.model.view_state import Selection
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.marks import TimedDisruption
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import EventHit, MarkHit, NowHit
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Blockage, Delay, FixedTime, SpeedRestriction, TrackClosure


class Tool:
    def __init__(self, context: Context, name: str, hint: str) -> None:
        self.context, self.name, self.hint = context, name, hint

    def press(self, pointer: Pointer) -> Drag | None:
        """The drag that starts here; None leaves the press to pan or select."""
        raise NotImplementedError

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return Qt.CursorShape.CrossCursor

    def reset(self) -> None:
        """Forget any half-made choice."""

    def paint(self, canvas: Canvas) -> None:
        """Paint any half-made choice."""


class DelayTool(Tool):
    """The usual tool. Besides making delays, it moves whatever is already on the graph."""

    def __init__(self, context: Context) -> None:
        hint = tr(
            "Drag a train's arrival or departure to the right to delay it. Ctrl+wheel zooms, and F1 helps."
        )
        super().__init__(context, tr("Delay"), hint)

    def press(self, pointer: Pointer) -> Drag | None:
        context, scenario = self.context, self.context.document.committed
        match pointer.hit:
            case EventHit(train, station, event, time):
                delay = delay_at(scenario, train, station, event)
                context.state.select(Selection((train,), station, event, delay if delay.seconds else None))
                return EventDrag(context, pointer, delay, time)
            case MarkHit(item, part) if part != "inside":
                context.state.select(selection_of(item))
                if isinstance(item, Delay | FixedTime):
                    return EventDrag(context, pointer, item, asked_time(item, planned_time(scenario, item)))
                return (
                    SpanDrag(context, pointer, item, part)
                    if isinstance(item, TimedDisruption)
                    else Drag(context, pointer)
                )
            case NowHit():
                return NowDrag(context, pointer)
        return None

    def hover(self, pointer: Pointer) -> None:
        return None


class FixTool(Tool):
    def __init__(self, context: Context) -> None:
        hint = tr(
            "Click an arrival or a departure to fix it where it is, or drag it to the time it must keep."
        )
        super().__init__(context, tr("Fix time"), hint)

    def press(self, pointer: Pointer) -> Drag | None:
        hit = self.context.graph.event_near(pointer)
        if hit is None:
            return None
        return _FixDrag(self.context, pointer, FixedTime(hit.train, hit.station, hit.event, 0), hit.time)


class _FixDrag(EventDrag):
    def click(self) -> None:
        self.commit()


class SpanTool(Tool):
    """Draws a box over a time span. `make` turns the drag so far into a disturbance."""

    def __init__(
        self, context: Context, name: str, hint: str, make: Callable[["BoxDrag"], TimedDisruption]
    ) -> None:
        super().__init__(context, name, hint)
        self._make = make

    def press(self, pointer: Pointer) -> Drag | None:
        mapping = self.context.graph.mapping
        if len(mapping.places) < 2 or not mapping.box.contains(pointer.x, pointer.y):
            return None
        return BoxDrag(self.context, pointer, self._make)


class BoxDrag(DisturbanceDrag):
    def __init__(
        self, context: Context, pressed: Pointer, make: Callable[["BoxDrag"], TimedDisruption]
    ) -> None:
        super().__init__(context, pressed)
        self._make = make
        self._shift = False

    def move(self, pointer: Pointer) -> None:
        self._shift = Qt.KeyboardModifier.ShiftModifier in pointer.modifiers
        super().move(pointer)

    def disturbance(self) -> TimedDisruption:
        return self._make(self)

    def blockage(self) -> Blockage:
        """Both directions, unless the graph shows only one, or Shift is held to choose the drag's own."""
        upper, lower = self._stations()
        direction = self.context.state.filters.direction
        if self._shift:
            direction = "down" if self.pointer.y >= self.pressed.y else "up"
        origin, toward = (lower, upper) if direction == "up" else (upper, lower)
        return Blockage(origin, toward, *self._times(), both_directions=direction is None)

    def restriction(self) -> SpeedRestriction:
        box = self.blockage()
        return SpeedRestriction(
            box.origin, box.toward, box.start, box.end, USUAL_EXTRA_SECONDS, box.both_directions
        )

    def closure(self) -> TrackClosure:
        direction = self.context.state.filters.direction or "down"
        closure = TrackClosure(self.pressed.station or "", direction, *self._times())
        return replace(closure, direction="up") if self._shift else closure

    def _times(self) -> tuple[int, int]:
        start, end = sorted((self.clock(self.pressed.time), self.clock(self.pointer.time)))
        return start, max(end, start + self.context.state.snap_seconds)

    def _stations(self) -> tuple[str, str]:
        """The stations nearest the box's corners. For a thin box, the ends of the section that it is in."""
        mapping = self.context.graph.mapping
        names, places = list(mapping.places), list(mapping.places.values())
        upper, lower = sorted(names.index(corner.station or "") for corner in (self.pressed, self.pointer))
        if upper == lower:
            middle = mapping.place((self.pressed.y + self.pointer.y) / 2)
            lower = min(max(1, bisect(places, middle)), len(names) - 1)
            upper = lower - 1
        return names[upper], names[lower]


def span_tools(context: Context) -> list[Tool]:
    block = tr(
        "Drag a box over the blocked stations and time. With Shift, only the direction that you drag in."
    )
    slow = tr("Drag a box over the slow sections and time. Double-click it afterwards to set the time lost.")
    close = tr(
        "Drag along a station for as long as one of its down tracks is closed. With Shift, an up track."
    )
    return [
        SpanTool(context, tr("Block"), block, BoxDrag.blockage),
        SpanTool(context, tr("Slow"), slow, BoxDrag.restriction),
        SpanTool(context, tr("Close track"), close, BoxDrag.closure),
    ]
