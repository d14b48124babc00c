"""Adding, changing and removing disturbances, each as one named step."""

from dataclasses import replace

from diagramapp.editor.model.document import Change, Document
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.language import tr
from diagramapp.timetable.describing import describe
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


def placing(new: Disturbance, old: Disturbance | None = None) -> Change:
    """Puts `new` in place of `old`, and of whatever said something else on the same subject."""

    def change(scenario: Scenario) -> Scenario:
        items = list(scenario.disturbances)
        gone = {items.index(old)} if old in items else set()
        if not isinstance(new, TrackClosure):  # Two equal closures close two tracks.
            gone |= {index for index, item in enumerate(items) if _subject(item) == _subject(new)}
        kept = [item for index, item in enumerate(items) if index not in gone]
        if not _is_void(new):
            kept.insert(min(gone, default=len(kept)), new)
        return scenario.with_disturbances(tuple(kept))

    return change


def place(
    document: Document,
    state: ViewState,
    new: Disturbance,
    old: Disturbance | None = None,
    *,
    merge: object = None,
) -> None:
    """Make the step, and select what it made."""
    text = tr("Remove a delay") if _is_void(new) else f'"{describe(new)}"'
    if document.edit(text, placing(new, old), merge=merge):
        state.select(replace(selection_of(new), disturbance=None if _is_void(new) else new))


def remove(document: Document, disturbance: Disturbance) -> None:
    others = list(document.committed.disturbances)
    others.remove(disturbance)
    text = tr('Remove "{disturbance}"', disturbance=describe(disturbance))
    document.edit(text, lambda scenario: scenario.with_disturbances(tuple(others)))


def delay_at(scenario: Scenario, train: str, station: str, event: EventKind) -> Delay:
    """The delay that counts at an event; without one, a delay of nothing."""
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


def _is_void(disturbance: Disturbance) -> bool:
    return isinstance(disturbance, Delay) and disturbance.seconds == 0 and not disturbance.passable


def _subject(disturbance: Disturbance) -> object:
    match disturbance:
        case Delay(train, station, event) | FixedTime(train, station, event):
            return type(disturbance), train, station, event
        case Pin(station, first, second):
            return Pin, station, frozenset((first, second))
        case Connection(station, feeder, onward):
            return Connection, station, feeder, onward
        case Cancellation(train):
            return Cancellation, train
    return disturbance
