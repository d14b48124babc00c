"""Pins and connections: choosing the train that waits at a station, then the one that it waits for."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt

from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.drags import Drag
from diagramapp.editor.disturbances.tools import Tool
from diagramapp.editor.model.view_state import Selection
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.painting.canvas import DASHED, Canvas
from diagramapp.language import tr
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.disturbances import Connection, Pin
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
)

TARGET_REACH = 16.0


class _Candidate(NamedTuple):
    """A train that could be chosen, and the pixels between which it stands at the station."""

    train: str
    left: float
    right: float
    y: float

    def distance(self, pointer: Pointer) -> float:
        return max(self.left - pointer.x, pointer.x - self.right, 0) + abs(pointer.y - self.y)


class PairTool(Tool):
    """Works by one drag from train to train, or by two clicks."""

    def __init__(
        self, context: Context, name: str, hint: str, make: Callable[[str, str, str], Pin | Connection]
    ) -> None:
        """`make` takes the station, the train that is waited for, and the one that waits."""
        super().__init__(context, name, hint)
        self._make = make
        self._waiting: tuple[str, str] | None = None  # a train and a station
        self._pointer: Pointer | None = None

    def press(self, pointer: Pointer) -> Drag | None:
        self._pointer = pointer
        if self._waiting is not None:
            return _PairDrag(self, pointer, is_second=True) if self._proposal() else None
        hit = self.context.graph.event_near(pointer)
        if hit is None:
            return None
        self._waiting = hit.train, hit.station
        self.context.state.select(Selection((hit.train,), hit.station, "dep"))
        return _PairDrag(self, pointer, is_second=False)

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        self._pointer = pointer
        return super().hover(pointer)

    def reset(self) -> None:
        self._waiting = None

    def finish(self) -> None:
        """Make what the pointer proposes. With no second train under it, go on waiting for a click."""
        if proposal := self._proposal():
            self.reset()
            self.context.put(proposal)

    def readout(self) -> list[str]:
        if self._waiting is None:
            return []
        if proposal := self._proposal():
            return [self.context.describe(proposal)]
        return [tr("{train} waits at {station} for…", train=self._waiting[0], station=self._waiting[1])]

    def paint(self, canvas: Canvas) -> None:
        if self._waiting is None or self._pointer is None:
            return
        color, pointer, target = canvas.theme.decision, self._pointer, self._target()
        with canvas.clipped(canvas.viewport.box):
            for candidate in self._candidates():
                chosen = candidate.train == self._waiting[0]
                if chosen:
                    canvas.lines(
                        [(candidate.right, candidate.y, pointer.x, pointer.y)], color, 1.5, dashes=DASHED
                    )
                canvas.handle(
                    candidate.right,
                    candidate.y,
                    color,
                    radius=5.5,
                    filled=chosen or candidate.train == target,
                )
        canvas.readout(pointer.x, pointer.y, self.readout())

    def _proposal(self) -> Pin | Connection | None:
        target = self._target()
        if self._waiting is None or target is None:
            return None
        return self._make(self._waiting[1], target, self._waiting[0])

    def _target(self) -> str | None:
        """The train that stands under the pointer at the station, or else the one whose line is there."""
        pointer = self._pointer
        if self._waiting is None or pointer is None:
            return None
        others = [candidate for candidate in self._candidates() if candidate.train != self._waiting[0]]
        # Two trains stand there at once if one passes the other, so their departures decide.
        nearest = min(others, key=lambda s: 3 * s.distance(pointer) + abs(s.right - pointer.x), default=None)
        if nearest is not None and nearest.distance(pointer) <= TARGET_REACH:
            return nearest.train
        hit = self.context.graph.event_near(pointer)
        return hit.train if hit is not None and hit.train != self._waiting[0] else None

    def _candidates(self) -> list[_Candidate]:
        """The trains in view at the station. A pin takes an opposing one only for a crossing."""
        assert self._waiting is not None
        (train, station), graph = self._waiting, self.context.graph
        solid, mapping, calls = graph.layers.solid, graph.mapping, graph.layers.solid.calls
        arrivals, departures = solid.times[ARRIVALS], solid.times[DEPARTURES]
        wanted = (calls.station == calls.station_index[station]) & solid.shown[DEPARTURES]
        wanted &= (departures >= mapping.extent.start) & (arrivals <= mapping.extent.end)
        if self._make is Pin:
            same_way = calls.heading[calls.train] == calls.heading[calls.train_index[train]]
            starts_here = np.isin(np.arange(calls.train.size), calls.first_call)
            wanted &= same_way | (~starts_here & _enters_single_track(calls, train, station))
        y = mapping.y(mapping.places[station])
        return [
            _Candidate(calls.train_id(call), mapping.x(arrivals[call]), mapping.x(departures[call]), y)
            for call in wanted.nonzero()[0].tolist()
        ]


def _enters_single_track(calls: CallTable, train: str, station: str) -> bool:
    here = calls.station_index[station]
    section = min(here, here + int(calls.heading[calls.train_index[train]]))
    return 0 <= section < len(calls.stations) - 1 and calls.stations[section].single_track


class _PairDrag(Drag):
    def __init__(self, tool: PairTool, pressed: Pointer, *, is_second: bool) -> None:
        super().__init__(tool.context, pressed)
        self._tool, self._is_second = tool, is_second

    def preview(self) -> None:
        self._tool.hover(self.pointer)

    def commit(self) -> None:
        self._tool.finish()

    def click(self) -> None:
        if self._is_second:
            self._tool.finish()


def pin_tool(context: Context) -> PairTool:
    hint = tr(
        "At a station, click the train that must wait, then the one that leaves first or that it must cross."
    )
    return PairTool(context, tr("Pin order"), hint, Pin)


def connection_tool(context: Context) -> PairTool:
    hint = tr("At a station, click the train that must wait, then the one that brings its passengers.")
    return PairTool(context, tr("Connect"), hint, Connection)
