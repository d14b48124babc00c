"""Keeps the disturbances, turnarounds and running times valid when their trains or stations change."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar, assert_never

from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    RunningCall,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.plan import Train, Turnaround
from diagramapp.timetable.scenario import Scenario

TRAIN_FIELDS = ("train", "first", "second", "feeder", "onward", "arriving", "departing")
STATION_FIELDS = ("station", "origin", "toward", "ends_at")

_Referrer = TypeVar("_Referrer", bound=Disturbance | Turnaround | RunningCall)


@dataclass(frozen=True, slots=True)
class Losses:
    trains: tuple[str, ...]
    disturbances: tuple[Disturbance, ...]
    turnarounds: tuple[Turnaround, ...]


def losses(before: Scenario, after: Scenario) -> Losses:
    """What an edit other than a renaming removed, or had to change."""
    trains, disturbances = {train.id for train in after.trains}, after.disturbances
    turnarounds = set(after.turnarounds)
    return Losses(
        tuple(train.id for train in before.trains if train.id not in trains),
        tuple(item for item in before.disturbances if item not in disturbances),
        tuple(link for link in before.turnarounds if link not in turnarounds),
    )


def with_name_replaced(scenario: Scenario, fields: tuple[str, ...], old: str, new: str) -> Scenario:
    """Disturbances, turnarounds and running times that say `new` wherever those fields said `old`."""

    def renamed(item: _Referrer) -> _Referrer:
        changes = {field: new for field in fields if getattr(item, field, None) == old}
        return replace(item, **changes) if changes else item  # type: ignore[arg-type]

    return replace(
        scenario.with_disturbances(tuple(map(renamed, scenario.disturbances))),
        turnarounds=tuple(map(renamed, scenario.turnarounds)),
        running=tuple(map(renamed, scenario.running)),
    )


def without_stale_references(scenario: Scenario) -> Scenario:
    """Without the disturbances, turnarounds and running times that no longer fit the plan."""
    trains = {train.id: train for train in scenario.trains}
    stations = {station.name for station in scenario.stations}
    single = {
        frozenset((one.name, other.name)) for one, other in pairwise(scenario.stations) if one.single_track
    }
    kept = tuple(item for item in scenario.disturbances if _fits(item, trains, stations, single))
    return replace(
        scenario.with_disturbances(kept),
        turnarounds=tuple(link for link in scenario.turnarounds if _can_turn(link, trains)),
        running=tuple(_valid_running_times(scenario.running, trains)),
    )


def can_form(arriving: Train, departing: Train) -> bool:
    end, start = arriving.calls[-1], departing.calls[0]
    return end.station == start.station and end.arrival <= start.departure


def _can_turn(link: Turnaround, trains: Mapping[str, Train]) -> bool:
    arriving, departing = trains.get(link.arriving), trains.get(link.departing)
    return arriving is not None and departing is not None and can_form(arriving, departing)


def _fits(
    item: Disturbance, trains: Mapping[str, Train], stations: set[str], single: set[frozenset[str]]
) -> bool:
    def route(train: str) -> list[str]:
        return [call.station for call in trains[train].calls] if train in trains else []

    match item:
        case Delay() | FixedTime():
            return item.station in route(item.train)
        case Pin():
            onward = dict(pairwise(route(item.second))).get(item.station, "")
            first_runs = set(pairwise(route(item.first)))
            is_crossing = (onward, item.station) in first_runs and frozenset((item.station, onward)) in single
            return is_crossing or (item.station, onward) in first_runs
        case Connection():
            return item.station in route(item.feeder)[1:] and item.station in route(item.onward)[:-1]
        case Cancellation():
            return item.train in trains if item.ends_at is None else item.ends_at in route(item.train)[1:-1]
        case Blockage() | SpeedRestriction():
            return item.origin != item.toward and {item.origin, item.toward} <= stations
        case TrackClosure():
            return item.station in stations
        case _:
            assert_never(item)


def _valid_running_times(
    running: tuple[RunningCall, ...], trains: Mapping[str, Train]
) -> Iterator[RunningCall]:
    """A train never runs early. So where the plan is now later than an accepted time, that moves too."""
    for accepted in running:
        call = trains[accepted.train].call_at(accepted.station) if accepted.train in trains else None
        if call and (accepted.arrival > call.arrival or accepted.departure > call.departure):
            yield replace(
                accepted,
                arrival=max(accepted.arrival, call.arrival),
                departure=max(accepted.departure, call.departure),
            )
