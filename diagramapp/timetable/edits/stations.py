"""Inserting, changing, renaming and deleting stations."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from diagramapp.timetable.disturbances import Blockage, Disturbance, RunningCall, SpeedRestriction
from diagramapp.timetable.edits.calls import as_last, with_ends, with_stop
from diagramapp.timetable.edits.fields import checked_name, with_stated
from diagramapp.timetable.edits.references import STATION_FIELDS, with_name_replaced, without_stale_references
from diagramapp.timetable.edits.trains import with_trains
from diagramapp.timetable.limits import MAX_BLOCKS
from diagramapp.timetable.plan import Call, Station, Train
from diagramapp.timetable.scenario import Scenario

USUAL_SPACING_KM = 2.0


def change_station(scenario: Scenario, name: str, **fields: Any) -> Scenario:
    """Sets fields other than the name. Planned times stay as they are."""
    stations = tuple(with_stated(s, **fields) if s.name == name else s for s in scenario.stations)
    return replace(scenario, stations=stations)


def rename_station(scenario: Scenario, old: str, new: str) -> Scenario:
    new = checked_name(new, {station.name for station in scenario.stations} - {old})

    def renamed(train: Train) -> Train:
        calls = (replace(call, station=new) if call.station == old else call for call in train.calls)
        return replace(train, calls=tuple(calls))

    return replace(
        with_name_replaced(scenario, STATION_FIELDS, old, new),
        stations=tuple(replace(s, name=new) if s.name == old else s for s in scenario.stations),
        types=tuple(
            replace(kind, stops=kind.stops and tuple(new if stop == old else stop for stop in kind.stops))
            for kind in scenario.types
        ),
        trains=tuple(map(renamed, scenario.trains)),
    )


def suggested_km(stations: tuple[Station, ...], index: int) -> float:
    """Where a station inserted before the one at `index` might lie."""
    if not stations:
        return 0.0
    if 0 < index < len(stations):
        return round((stations[index - 1].km + stations[index].km) / 2, 3)
    step = USUAL_SPACING_KM if stations[0].km <= stations[-1].km else -USUAL_SPACING_KM
    return round(stations[-1].km + step if index else stations[0].km - step, 3)


def insert_station(scenario: Scenario, index: int, name: str, km: float) -> Scenario:
    """A station like its neighbour, before the one at `index`.

    Trains that run past it get a pass at an estimated time. Nobody travels to or from it yet.
    """
    old = scenario.stations
    name = checked_name(name, {station.name for station in old})
    stations = _with_new_station(old, index, name, km)

    rows = [(*row[:index], 0.0, *row[index:]) for row in scenario.demand]
    rows.insert(index, (0.0,) * len(stations))
    scenario = replace(scenario, stations=stations, demand=tuple(rows))
    return _with_passes(scenario, *stations[index - 1 : index + 2]) if 0 < index < len(old) else scenario


def _with_new_station(old: tuple[Station, ...], index: int, name: str, km: float) -> tuple[Station, ...]:
    """Both halves of a divided section stay as it was. A section added at an end is like its neighbour."""
    if len(old) < 2:
        station = with_stated(old[0], name=name, km=km, major=False) if old else Station(name, km)
        return (*old[:index], station, *old[index:])
    station = with_stated(old[max(0, index - 1)], name=name, km=km, major=False)
    if index == 0:
        return (replace(station, fast_rank=None), *old)
    if index == len(old):
        joined = replace(old[-1], fast_rank=None, single_track=old[-2].single_track, blocks=old[-2].blocks)
        return (*old[:-1], joined, _as_end_of_line(station))
    if station.single_track:
        # No planned train crosses here, so it starts as a halt.
        station = with_stated(station, tracks=1, shared_tracks=True)
    return (*old[:index], station, *old[index:])


def _as_end_of_line(station: Station) -> Station:
    """Without the fields about a section to the next station."""
    return with_stated(station, fast_rank=None, single_track=False, blocks=None)


def _joining(before: Station, deleted: Station) -> Station:
    """`before` with a section that reaches past the deleted station, as narrow as its narrower half."""
    single = before.single_track or deleted.single_track
    return replace(
        before,
        single_track=single,
        fast_rank=None if single or deleted.fast_rank is None else before.fast_rank,
        blocks=min(before.blocks + deleted.blocks, MAX_BLOCKS) if before.blocks and deleted.blocks else None,
    )


def serve_station(scenario: Scenario, name: str) -> Scenario:
    """Brings trains to a new station: those that stop on both sides, or turn at the line's old end."""
    names = [station.name for station in scenario.stations]
    index = names.index(name)
    beside = {*names[max(0, index - 1) : index], *names[index + 1 : index + 2]}
    changed = []
    for train in scenario.trains:
        first, last = train.calls[0].station, train.calls[-1].station
        if len(beside) == 1 and {first, last} & beside:
            changed.append(with_ends(scenario, train, *((name, last) if first in beside else (first, name))))
        elif len(beside) == 2 and sum(call.stop for call in train.calls if call.station in beside) == 2:
            changed.append(with_stop(train, name, True))
    return with_trains(scenario, changed)


def delete_station(scenario: Scenario, name: str) -> Scenario:
    """Joins the sections on both sides. Planned times stay. A train left with one call is deleted."""
    names = [station.name for station in scenario.stations]
    index = names.index(name)
    stations = list(scenario.stations)
    deleted = stations.pop(index)
    if index > 0:
        before = stations[index - 1]
        stations[index - 1] = _joining(before, deleted) if index < len(stations) else _as_end_of_line(before)
    trains = (_without_call(train, name) for train in scenario.trains)
    scenario = replace(
        scenario.with_disturbances(
            tuple(_moved_off_station(item, names, index) for item in scenario.disturbances)
        ),
        types=tuple(
            replace(kind, stops=kind.stops and tuple(stop for stop in kind.stops if stop != name))
            for kind in scenario.types
        ),
        trains=tuple(train for train in trains if len(train.calls) > 1),
        demand=tuple(row[:index] + row[index + 1 :] for at, row in enumerate(scenario.demand) if at != index),
    )
    return without_stale_references(replace(scenario, stations=tuple(stations)))


def _with_passes(scenario: Scenario, before: Station, new: Station, after: Station) -> Scenario:
    """Gives each train between the two neighbours a pass at the new station."""
    share = (new.km - before.km) / (after.km - before.km) if after.km != before.km else 0.5
    share = min(max(share, 0.0), 1.0)
    shares = {(before.name, after.name): share, (after.name, before.name): 1 - share}
    accepted = {(call.train, call.station): call for call in scenario.running}
    running = list(scenario.running)

    def calls_of(train: Train) -> Iterator[Call]:
        for origin, onward in pairwise(train.calls):
            part = shares.get((origin.station, onward.station))
            if part is None:
                yield origin
                continue
            time = _between(origin.departure, onward.arrival, part)
            # The margin is shared out too, so that neither half of the run becomes too short.
            margin = onward.arrival - origin.departure - origin.min_run
            min_run = min(origin.min_run, max(0, time - origin.departure - _between(0, margin, part)))
            yield replace(origin, min_run=min_run, estimated=origin.estimated | {"min_run"})
            guesses = frozenset({"arr", "dep", "min_run"})
            yield Call(new.name, time, time, False, 0, origin.min_run - min_run, origin.fast, None, guesses)
            left = accepted.get((train.id, origin.station), origin).departure
            reached = accepted.get((train.id, onward.station), onward).arrival
            if (late := _between(left, reached, part)) > time:
                running.append(RunningCall(train.id, new.name, late, late))
        yield train.calls[-1]

    trains = tuple(replace(train, calls=tuple(calls_of(train))) for train in scenario.trains)
    return replace(scenario, trains=trains, running=tuple(running))


def _between(start: int, end: int, part: float) -> int:
    return start + round((end - start) * part)


def _without_call(train: Train, station: str) -> Train:
    calls = list(train.calls)
    index = next((at for at, call in enumerate(calls) if call.station == station), None)
    if index is None:
        return train
    deleted = calls.pop(index)
    if index == len(calls):
        calls[-1] = as_last(calls[-1])
    elif index > 0:
        calls[index - 1] = replace(calls[index - 1], min_run=calls[index - 1].min_run + deleted.min_run)
    return replace(train, calls=tuple(calls))


def _moved_off_station(item: Disturbance, names: list[str], index: int) -> Disturbance:
    """A stretch of line that ends at the deleted station reaches on to the next, if there is one."""
    if not isinstance(item, Blockage | SpeedRestriction) or names[index] not in (item.origin, item.toward):
        return item
    starts_there = item.origin == names[index]
    outward = 1 if index > names.index(item.toward if starts_there else item.origin) else -1
    end = names[index + outward] if 0 <= index + outward < len(names) else names[index - outward]
    return replace(item, origin=end) if starts_there else replace(item, toward=end)
