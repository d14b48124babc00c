"""A new line, ready to be disturbed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.edits.crossings import with_crossings
from diagramapp.timetable.edits.fields import checked_name
from diagramapp.timetable.edits.paths import USUAL_SPEED_KMH
from diagramapp.timetable.edits.train_types import add_type, change_type
from diagramapp.timetable.edits.trains import new_train, repeat_trains, with_trains
from diagramapp.timetable.plan import Station, has_single_track
from diagramapp.timetable.scenario import Scenario

_BOARDINGS_A_MINUTE = 8.0
"""A new line's demand at each station. Without any demand, no result would be better than another."""


@dataclass(frozen=True, slots=True)
class Service:
    """Locals from end to end that leave `every` seconds, from `first` until `last` at the latest."""

    first: int
    last: int
    every: int
    both_directions: bool = True
    speed_kmh: float = USUAL_SPEED_KMH


def new_line(name: str, stations: Sequence[Station], service: Service | None = None) -> Scenario:
    """The line with a local type, a rapid one that stops at its major stations, and an even demand."""
    named: dict[str, Station] = {}
    for station in stations:
        station = replace(station, name=checked_name(station.name, named))
        named[station.name] = station
    line = tuple(named.values())
    if len(line) < 2:
        raise InputError(tr("A line needs at least two stations."))
    for earlier, later in pairwise(line):
        if later.km <= earlier.km:
            raise InputError(
                tr(
                    "{later} must be further along the line than {earlier}.",
                    later=later.name,
                    earlier=earlier.name,
                )
            )

    rate = round(_BOARDINGS_A_MINUTE / (len(line) - 1), 2)
    demand = tuple(tuple(0.0 if to is origin else rate for to in line) for origin in line)
    scenario = Scenario(
        line, demand=demand, name=name.strip(), estimated=frozenset({"demand"}), objective="passenger-delay"
    )
    local, rapid = tr("Local"), tr("Rapid")
    scenario = add_type(add_type(scenario, local), rapid)
    stops = tuple(station.name for station in line if station.major or station in (line[0], line[-1]))
    scenario = change_type(scenario, rapid, stops=stops)
    return scenario if service is None else _with_service(scenario, local, service)


def on_single_track(stations: Sequence[Station], loops: Collection[str]) -> list[Station]:
    """The stations joined by single track. The two ends and the `loops` have two tracks, and the rest one."""
    ends = {station.name for station in (*stations[:1], *stations[-1:])}
    return [
        replace(
            station,
            single_track=station is not stations[-1],
            shared_tracks=True,
            tracks=2 if station.name in ends or station.name in loops else 1,
        )
        for station in stations
    ]


def _with_service(scenario: Scenario, type_name: str, service: Service) -> Scenario:
    if service.last < service.first:
        raise InputError(tr("The last train cannot leave before the first."))
    top, bottom = scenario.stations[0].name, scenario.stations[-1].name
    for ends in [(top, bottom), (bottom, top)][: 1 + service.both_directions]:
        train = new_train(scenario, type_name, *ends, service.first, speed_kmh=service.speed_kmh)
        scenario = with_trains(scenario, [train])
    ids = {train.id for train in scenario.trains}
    scenario = repeat_trains(scenario, ids, service.every, (service.last - service.first) // service.every)
    if has_single_track(scenario.stations):
        return with_crossings(scenario, longest_wait=service.every)
    return scenario
