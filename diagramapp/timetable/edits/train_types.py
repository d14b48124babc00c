"""Adding, changing, renaming and deleting types of train."""

from dataclasses import replace
from typing import Any

from diagramapp.timetable.edits.calls import with_stop
from diagramapp.timetable.edits.fields import checked_name, with_stated
from diagramapp.timetable.edits.paths import stops_of
from diagramapp.timetable.edits.trains import delete_trains, with_trains
from diagramapp.timetable.plan import TrainType
from diagramapp.timetable.scenario import Scenario

COLORS = ("#000000", "#d00000", "#1565c0", "#2e7d32", "#e06c00", "#7b1fa2", "#00838f", "#795548")


def add_type(scenario: Scenario, name: str) -> Scenario:
    """A type that outranks the others, in a colour of its own."""
    name = checked_name(name, {kind.name for kind in scenario.types})
    rank = max((kind.rank + 1 for kind in scenario.types), default=0)
    used = [kind.color.lower() for kind in scenario.types]
    return replace(scenario, types=(*scenario.types, TrainType(name, rank, min(COLORS, key=used.count))))


def change_type(scenario: Scenario, name: str, **fields: Any) -> Scenario:
    """Sets fields other than the name. The type's trains keep their calls."""
    types = tuple(with_stated(kind, **fields) if kind.name == name else kind for kind in scenario.types)
    return replace(scenario, types=types)


def set_type_stop(scenario: Scenario, name: str, station: str, stop: bool) -> Scenario:
    """Whether new trains of the type stop at the station."""
    stops = set(stops_of(scenario, name))
    stops = stops | {station} if stop else stops - {station}
    return change_type(scenario, name, stops=tuple(s.name for s in scenario.stations if s.name in stops))


def apply_stops(scenario: Scenario, name: str) -> Scenario:
    """Makes the type's trains stop and pass as the type does, between their ends."""
    stops = set(stops_of(scenario, name))
    changed = []
    for train in scenario.trains:
        if train.type == name:
            for call in train.calls[1:-1]:
                if call.stop != (call.station in stops):
                    train = with_stop(train, call.station, not call.stop)
            changed.append(train)
    return with_trains(scenario, changed)


def rename_type(scenario: Scenario, old: str, new: str) -> Scenario:
    new = checked_name(new, {kind.name for kind in scenario.types} - {old})
    return replace(
        scenario,
        types=tuple(replace(kind, name=new) if kind.name == old else kind for kind in scenario.types),
        trains=tuple(replace(train, type=new) if train.type == old else train for train in scenario.trains),
    )


def delete_type(scenario: Scenario, name: str) -> Scenario:
    """Deletes the type's trains too."""
    scenario = delete_trains(scenario, {train.id for train in scenario.trains if train.type == name})
    return replace(scenario, types=tuple(kind for kind in scenario.types if kind.name != name))
