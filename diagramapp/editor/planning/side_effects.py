"""Puts into words what an edit did besides what was asked."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from diagramapp.language import join_names, tr
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.edits.references import losses
from diagramapp.timetable.plan import EventKind, Train
from diagramapp.timetable.scenario import Scenario


class Event(NamedTuple):
    train: str
    station: str
    kind: EventKind


class MovedTime(NamedTuple):
    event: Event
    before: int
    after: int


def describe_losses(before: Scenario, after: Scenario, expected: Collection[str] = ()) -> list[str]:
    """What was removed, apart from the `expected` trains."""
    lost = losses(before, after)
    linked = {link.arriving for link in after.turnarounds}
    return [
        *(describe(item, before) for item in lost.disturbances),
        *(
            tr("{one} forms {other}", one=link.arriving, other=link.departing)
            for link in lost.turnarounds
            if link.arriving not in linked
        ),
        *(tr("Train {train}", train=train) for train in lost.trains if train not in expected),
    ]


def too_quick(before: Scenario, after: Scenario) -> dict[str, str]:
    """The trains that the edit left with less time than a run or a stop needs, each with a sentence on it."""
    found = {}
    for old, new in _changed_trains(before, after):
        known = set(_too_quick(old))
        if sentence := next((each for each in _too_quick(new) if each not in known), None):
            found[new.id] = sentence
    return found


def moved_along(before: Scenario, after: Scenario, typed: Collection[Event]) -> list[MovedTime]:
    """The times that moved without being typed. The two times of a pass, a start or an end count as one."""
    kinds: tuple[EventKind, ...] = ("arr", "dep")
    moves = []
    for old, new in _changed_trains(before, after):
        for call in new.calls:
            was, events = old.call_at(call.station), [Event(new.id, call.station, kind) for kind in kinds]
            if not call.stop or call in (new.calls[0], new.calls[-1]):
                shown = events[0] if call is new.calls[-1] else events[1]
                events = [] if any(event in typed for event in events) else [shown]
            moves += [
                MovedTime(event, was.time(event.kind), call.time(event.kind))
                for event in events
                if was and event not in typed and was.time(event.kind) != call.time(event.kind)
            ]
    return moves


def describe_moves(moves: list[MovedTime]) -> str:
    if not moves:
        return ""
    (_, station, kind), old, new = moves[0]
    fields = {"station": station, "old": format_clock(old), "new": format_clock(new)}
    if len(moves) > 1:
        shift = describe_duration(new - old, signed=True)
        return tr(
            "{count} more times moved, starting at {station} by {shift}.",
            count=len(moves),
            station=station,
            shift=shift,
        )
    if kind == "arr":
        return tr("The arrival at {station} moved too, from {old} to {new}.", **fields)
    return tr("The departure from {station} moved too, from {old} to {new}.", **fields)


def describe_shared_tracks(before: Scenario, after: Scenario) -> str:
    """The stations whose tracks a change of single track has shared between the directions, or divided."""
    if len(before.stations) != len(after.stations):
        return ""
    pairs = list(zip(before.stations, after.stations, strict=True))
    changed = [new for old, new in pairs if old.shared_tracks != new.shared_tracks]
    if not changed or all(old.single_track == new.single_track for old, new in pairs):
        return ""
    names = join_names(station.name for station in changed)
    if changed[0].shared_tracks:
        return tr("Both directions now share the tracks at: {stations}.", stations=names)
    return tr("Each direction now has its own tracks at: {stations}.", stations=names)


def _changed_trains(before: Scenario, after: Scenario) -> Iterator[tuple[Train, Train]]:
    old = {train.id: train for train in before.trains}
    return ((old[train.id], train) for train in after.trains if old.get(train.id, train) is not train)


def _too_quick(train: Train) -> Iterator[str]:
    for call, onward in pairwise(train.calls):
        if (run := onward.arrival - call.departure) < call.min_run:
            yield tr(
                "{train} now has {time} from {station} to {onward}, but needs {minimum}.",
                train=train.id,
                station=call.station,
                onward=onward.station,
                time=describe_duration(run),
                minimum=describe_duration(call.min_run),
            )
    for call in train.calls:
        if (dwell := call.departure - call.arrival) < call.min_dwell:
            yield tr(
                "{train} now stops at {station} for {time}, but needs {minimum}.",
                train=train.id,
                station=call.station,
                time=describe_duration(dwell),
                minimum=describe_duration(call.min_dwell),
            )
