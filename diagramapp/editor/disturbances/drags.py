"""Drags that preview a change as the pointer moves, and make one step of it on release."""

from dataclasses import replace
from math import hypot

from diagramapp.editor.disturbances.changes import replacing
from diagramapp.editor.disturbances.context import Context
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.marks import TimedDisruption
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Delay, Disturbance, FixedTime
from diagramapp.timetable.event_numbers import (
    call_of,
)
from diagramapp.timetable.limits import DAY, MAX_TIME
from diagramapp.timetable.scenario import Scenario

SLOP_PIXELS = 3
"""A press that moves no further than this is a click."""


class Drag:
    def __init__(self, context: Context, pressed: Pointer) -> None:
        self.context, self.pressed, self.pointer = context, pressed, pressed
        self.moved = False

    @property
    def offset(self) -> float:
        """How far the pointer has gone, in seconds."""
        return self.pointer.time - self.pressed.time

    def move(self, pointer: Pointer) -> None:
        self.pointer = pointer
        self.moved |= hypot(pointer.x - self.pressed.x, pointer.y - self.pressed.y) > SLOP_PIXELS
        if self.moved:
            self.preview()

    def clock(self, time: float) -> int:
        """The time on the snap step, and within the service day."""
        return min(max(0, self.context.state.snapped(time)), MAX_TIME)

    def preview(self) -> None:
        """Show the change as it stands."""

    def commit(self) -> None:
        """The button came up after a move."""

    def click(self) -> None:
        """The button came up where it went down."""

    def readout(self) -> list[str]:
        return []

    def paint(self, canvas: Canvas) -> None:
        if self.moved and (lines := self.readout()):
            canvas.readout(self.pointer.x, self.pointer.y, lines)


class DisturbanceDrag(Drag):
    """Makes a disturbance, or changes the `old` one."""

    old: Disturbance | None = None

    def disturbance(self) -> Disturbance:
        raise NotImplementedError

    def preview(self) -> None:
        self.context.document.preview(replacing(self.disturbance(), self.old))

    def commit(self) -> None:
        self.context.put(self.disturbance(), self.old)

    def readout(self) -> list[str]:
        return [describe(self.disturbance())]


class EventDrag(DisturbanceDrag):
    """Slides a delay or a fixed time, starting from the `time` where its handle was drawn."""

    def __init__(self, context: Context, pressed: Pointer, start: Delay | FixedTime, time: float) -> None:
        super().__init__(context, pressed)
        self._start, self._time = start, time
        self._planned = planned_time(context.document.committed, start)

    def disturbance(self) -> Delay | FixedTime:
        late = self._time + self.offset - self._planned
        seconds = min(max(0, self.context.state.snapped(late) if self.moved else round(late)), DAY)
        if isinstance(self._start, Delay):
            return replace(self._start, seconds=seconds)
        return replace(self._start, time=self._planned + seconds)

    def readout(self) -> list[str]:
        return event_readout(self.disturbance(), self._planned)

    def paint(self, canvas: Canvas) -> None:
        if self.moved:
            # Until there is a result to follow the pointer, a sketch of the train does.
            paint_event(self.context, canvas, self.disturbance(), sketch=self.context.state.result is None)
        super().paint(canvas)


class SpanDrag(DisturbanceDrag):
    """Moves a disruption's start or its end. Dragged by its tag, it moves as a whole."""

    def __init__(self, context: Context, pressed: Pointer, span: TimedDisruption, part: str) -> None:
        super().__init__(context, pressed)
        self.old = self._span = span
        self._part = part

    def disturbance(self) -> TimedDisruption:
        span, step = self._span, self.context.state.snap_seconds
        start, end = self.clock(span.start + self.offset), self.clock(span.end + self.offset)
        if self._part == "start":
            return replace(span, start=max(0, min(start, span.end - step)))
        if self._part == "end":
            return replace(span, end=max(end, span.start + step))
        return replace(span, start=start, end=start + span.end - span.start)


class NowDrag(Drag):
    def _moving_now(self, scenario: Scenario) -> Scenario:
        return replace(scenario, now=self.clock(self.pointer.time))

    def preview(self) -> None:
        self.context.document.preview(self._moving_now)

    def commit(self) -> None:
        text = tr("Move now to {time}", time=format_clock(self.clock(self.pointer.time)))
        self.context.document.edit(text, self._moving_now)

    def readout(self) -> list[str]:
        time = format_clock(self.clock(self.pointer.time))
        return [tr("Now is {time}", time=time), tr("What lies before it has happened.")]


def planned_time(scenario: Scenario, item: Delay | FixedTime) -> int:
    calls = call_table(scenario)
    return int(calls.plan[calls.event(item.train, item.station, item.event)])


def asked_time(item: Delay | FixedTime, planned: int) -> int:
    return planned + item.seconds if isinstance(item, Delay) else item.time


def event_readout(item: Delay | FixedTime, planned: int) -> list[str]:
    time, names = asked_time(item, planned), {"train": item.train, "station": item.station}
    return [
        tr("{train}, arrival at {station}", **names)
        if item.event == "arr"
        else tr("{train}, departure from {station}", **names),
        f"{format_clock(planned)} → {format_clock(time)}   {describe_duration(time - planned, signed=True)}",
    ]


def paint_event(context: Context, canvas: Canvas, item: Delay | FixedTime, *, sketch: bool) -> None:
    """The handle at the time asked for, and with `sketch` the rest of the train, moved as far."""
    plan = context.graph.layers.plan
    event = plan.calls.event(item.train, item.station, item.event)
    time = asked_time(item, int(plan.times[event]))
    if sketch:
        late = time - plan.times[event]
        events = [each for each in plan.events_of(item.train).tolist() if each >= event - 1]
        points = [
            (plan.times[each] + late * (each >= event), plan.calls.station_name(call_of(each)))
            for each in events
        ]
        canvas.preview(points, canvas.theme.trouble)
    with canvas.clipped(canvas.viewport.box):
        canvas.handle(*canvas.viewport.point(time, item.station), canvas.theme.trouble, radius=5.5)
