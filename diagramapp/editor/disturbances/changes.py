"""Finding, replacing and selecting a scenario's disturbances."""

from contextlib import suppress

from diagramapp.editor.model.document import Change
from diagramapp.editor.model.view_state import Selection
from diagramapp.timetable.calls import call_table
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
from diagramapp.timetable.plan import EventKind
from diagramapp.timetable.scenario import Scenario


def replacing(new: Disturbance, old: Disturbance | None = None) -> Change:
    """A change that puts `new` in place of `old`, and of any other about the same event, pair or train."""

    def change(scenario: Scenario) -> Scenario:
        items = list(scenario.disturbances)
        gone = {items.index(old)} if old in items else set()
        if not isinstance(new, TrackClosure):  # Two equal closures close two tracks.
            same = [new, reversed_pin(scenario, new)] if isinstance(new, Pin) else [new]
            gone |= {index for index, item in enumerate(items) if _subject(item) in map(_subject, same)}
        kept = [item for index, item in enumerate(items) if index not in gone]
        if not is_no_delay(new):
            kept.insert(min(gone, default=len(kept)), new)
        return scenario.with_disturbances(tuple(kept))

    return change


def reversed_pin(scenario: Scenario, pin: Pin) -> Pin:
    """The pin that lets the other train go first. For a crossing, it then waits at the section's far end."""
    calls, station = call_table(scenario), pin.station
    with suppress(KeyError):  # A dialog may hold a mistyped name, which validation will explain.
        first, second = (calls.heading[calls.train_index[name]] for name in (pin.first, pin.second))
        far_end = calls.station_index[station] + second
        if first != second and 0 <= far_end < len(calls.stations):
            station = calls.stations[far_end].name
    return Pin(station, pin.second, pin.first)


def delay_at(scenario: Scenario, train: str, station: str, event: EventKind) -> Delay:
    """The largest delay of an event, or a delay of 0 seconds if it has none."""
    none = Delay(train, station, event, 0)
    delays = (delay for delay in scenario.delays if _subject(delay) == _subject(none))
    return max(delays, key=lambda delay: delay.seconds, default=none)


def selection_of(disturbance: Disturbance) -> Selection:
    """The disturbance with the trains and the place that it is about."""
    match disturbance:
        case Delay(train, station, event) | FixedTime(train, station, event):
            return Selection((train,), station, event, disturbance)
        case Pin(station, ahead, waiting) | Connection(station, ahead, waiting):
            return Selection((waiting, ahead), station, "dep", disturbance)
        case Cancellation(train, ends_at):
            return Selection((train,), ends_at, disturbance=disturbance)
        case TrackClosure(station) | Blockage(station) | SpeedRestriction(station):
            return Selection(station=station, disturbance=disturbance)


def is_no_delay(disturbance: Disturbance) -> bool:
    return isinstance(disturbance, Delay) and disturbance.seconds == 0 and not disturbance.passable


def _subject(disturbance: Disturbance) -> object:
    """What a disturbance is about. Two with equal subjects would contradict or repeat each other."""
    match disturbance:
        case Delay(train, station, event) | FixedTime(train, station, event):
            return type(disturbance), train, station, event
        case Connection(station, feeder, onward):
            return Connection, station, feeder, onward
        case Cancellation(train):
            return Cancellation, train
    return disturbance
