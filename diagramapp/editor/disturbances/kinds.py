"""The kinds of disturbance: their names, what each means, and a sensible one to start a dialog from."""

from itertools import pairwise
from typing import NamedTuple

from diagramapp.editor.model.view_state import Selection
from diagramapp.language import tr
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.edits.trains import direction_of
from diagramapp.timetable.plan import Call, Train
from diagramapp.timetable.scenario import Scenario

USUAL_DELAY = 300
USUAL_SPAN = 1200
USUAL_EXTRA_SECONDS = 120


def title_of(kind: type[Disturbance]) -> str:
    return {
        Delay: tr("Delay"),
        Pin: tr("Order pin"),
        Blockage: tr("Blocked section"),
        SpeedRestriction: tr("Speed restriction"),
        TrackClosure: tr("Closed track"),
        Cancellation: tr("Cancellation"),
        FixedTime: tr("Fixed time"),
        Connection: tr("Connection"),
    }[kind]


def explanation_of(kind: type[Disturbance]) -> str:
    return {
        Delay: tr("The arrival or departure is at least this much later than planned."),
        Pin: tr("One train waits at a station for another to leave first, or on single track to cross it."),
        Blockage: tr("No train enters the section during the span. Trains queue where there is room."),
        SpeedRestriction: tr("A train that enters a section during the span needs longer to run it."),
        TrackClosure: tr("One of the station's tracks is out of use during the span."),
        Cancellation: tr("The train does not run, or ends short. Its passengers take other trains."),
        FixedTime: tr("The arrival or departure is at exactly this time."),
        Connection: tr("One train waits at a station until passengers from another have changed to it."),
    }[kind]


class _Departure(NamedTuple):
    train: Train
    call: Call
    onward: Call


def proposal(kind: type[Disturbance], scenario: Scenario, selection: Selection, time: float) -> Disturbance:
    """A disturbance of this kind at the selection, or else near `time`. The scenario must have a train."""
    train, call, onward = _nearest_departure(scenario, selection, time)
    station, event = selection.station or call.station, selection.event or "dep"
    timed = train.call_at(station) or call
    start = call.departure // 60 * 60
    end = start + USUAL_SPAN
    other = selection.trains[1] if selection.trains[1:] else _follower(scenario, train, call, onward)
    proposals: tuple[Disturbance, ...] = (
        Delay(train.id, timed.station, event, USUAL_DELAY),
        FixedTime(train.id, timed.station, event, timed.time(event)),
        Pin(call.station, other, train.id),
        Connection(call.station, other, train.id),
        Cancellation(train.id),
        Blockage(call.station, onward.station, start, end),
        SpeedRestriction(call.station, onward.station, start, end, USUAL_EXTRA_SECONDS),
        TrackClosure(station, direction_of(scenario, train.calls), start, end),
    )
    return next(item for item in proposals if isinstance(item, kind))


def _nearest_departure(scenario: Scenario, selection: Selection, time: float) -> _Departure:
    """The departure that best matches the selection, and then the time."""
    trains = [train for train in scenario.trains if train.id == selection.train] or scenario.trains
    departures = (_Departure(train, *pair) for train in trains for pair in pairwise(train.calls))
    return min(
        departures, key=lambda each: (each.call.station != selection.station, abs(each.call.departure - time))
    )


def _follower(scenario: Scenario, train: Train, call: Call, onward: Call) -> str:
    """The next train over the same section, or if there is none, the last one before it."""
    gaps = {
        other.id: here.departure - call.departure
        for other in scenario.trains
        for here, there in pairwise(other.calls)
        if (here.station, there.station) == (call.station, onward.station) and other is not train
    }
    return min(gaps, key=lambda name: (gaps[name] < 0, abs(gaps[name])), default=train.id)
