"""Refuses a scenario that makes no sense. A plan that merely breaks operating rules is valid."""

import re
from collections.abc import Collection, Iterable
from itertools import pairwise
from typing import get_args

from diagramapp.errors import InputError, at_place
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock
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
from diagramapp.timetable.limits import DAY, MAX_TIME
from diagramapp.timetable.lookup import Lookup
from diagramapp.timetable.plan import Call, Direction, EventKind, Station, Train, TrainType, Turnaround
from diagramapp.timetable.recent import Recent
from diagramapp.timetable.scenario import Objective, RuleSet, Scenario

_COLOR = re.compile(r"#[0-9a-fA-F]{6}")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


_recent: Recent[Lookup] = Recent(4)


def validate(scenario: Scenario) -> None:
    """Raises InputError at the first fault. A recently checked plan, as during a drag, is skipped."""
    lookup = _checked_plan(scenario)
    _within("alpha", scenario.alpha, 0, 1)
    _within("max_hold", scenario.max_hold, 0, DAY)
    _one_of("rules", scenario.rules, get_args(RuleSet))
    _one_of("objective", scenario.objective, get_args(Objective))
    if scenario.now is not None:
        _time("now", scenario.now)
    if scenario.observed_at is not None:
        _time("observed_at", scenario.observed_at)
    if scenario.instruction_price is not None:
        _within("instruction_price", scenario.instruction_price, 0, limits.MAX_PRICE)
    if scenario.max_instructions is not None:
        _within("max_instructions", scenario.max_instructions, 0, limits.MAX_INSTRUCTIONS)
    disturbances = scenario.disturbances
    check_count("disturbances", len(disturbances), limits.MAX_DISTURBANCES)
    for disturbance in disturbances:
        _check_disturbance(disturbance, lookup)


def check_count(key: str, count: int, limit: int) -> None:
    if count > limit:
        raise InputError(
            tr('There are {count} "{key}", and the limit is {limit}', key=key, count=count, limit=limit)
        )


def _checked_plan(scenario: Scenario) -> Lookup:
    plan = (
        scenario.stations,
        scenario.types,
        scenario.trains,
        scenario.demand,
        scenario.demand_profile,
        scenario.turnarounds,
        scenario.running,
    )
    return _recent.get(plan, lambda: _check_plan(scenario))


def _check_plan(scenario: Scenario) -> Lookup:
    check_count("stations", len(scenario.stations), limits.MAX_STATIONS)
    check_count("types", len(scenario.types), limits.MAX_TYPES)
    check_count("trains", len(scenario.trains), limits.MAX_TRAINS)
    check_count("calls", sum(len(train.calls) for train in scenario.trains), limits.MAX_CALLS)
    _check_names("stations", (station.name for station in scenario.stations))
    _check_names("types", (kind.name for kind in scenario.types))
    _check_names("trains", (train.id for train in scenario.trains))

    lookup = Lookup(scenario)
    for station in scenario.stations:
        with at_place(tr("Station {station}", station=station.name)):
            _check_station(station)
    for kind in scenario.types:
        with at_place(tr("Type {type}", type=kind.name)):
            _check_type(kind, lookup)
    for train in scenario.trains:
        with at_place(tr("Train {train}", train=train.id)):
            _check_train(train, lookup)
    _check_demand(scenario)
    _check_turnarounds(scenario.turnarounds, lookup)
    for call in scenario.running:
        with at_place("running"):
            lookup.position(call.train, call.station)
            _time("arr", call.arrival)
            _within("dep", call.departure, call.arrival, MAX_TIME)
    return lookup


def _check_names(key: str, names: Iterable[str]) -> None:
    seen = set()
    for number, name in enumerate(names, 1):
        if not name.strip() or len(name) > limits.MAX_NAME_LENGTH or _UNPRINTABLE.search(name):
            raise InputError(
                tr(
                    'Entry {number} of "{key}" needs a name of 1 to {limit} printable characters',
                    number=number,
                    key=key,
                    limit=limits.MAX_NAME_LENGTH,
                )
            )
        if name in seen:
            raise InputError(tr('Two "{key}" are called "{name}"; names must differ', key=key, name=name))
        seen.add(name)


def _check_station(station: Station) -> None:
    _within("km", station.km, -limits.MAX_KM, limits.MAX_KM)
    _within("tracks", station.tracks, 1, limits.MAX_TRACKS)
    _within("arrival_headway", station.arrival_headway, 0, DAY)
    _within("departure_headway", station.departure_headway, 0, DAY)
    _within("track_clearance", station.track_clearance, 0, DAY)
    _within("crossing_margin", station.crossing_margin, 0, DAY)
    if station.blocks is not None:
        _within("blocks", station.blocks, 1, limits.MAX_BLOCKS)
    if station.fast_rank is not None:
        _within("fast_rank", station.fast_rank, -limits.MAX_RANK, limits.MAX_RANK)
        if station.single_track:
            raise InputError(tr("A section of single track cannot also have fast and slow tracks"))


def _check_type(kind: TrainType, lookup: Lookup) -> None:
    _within("rank", kind.rank, -limits.MAX_RANK, limits.MAX_RANK)
    if not _COLOR.fullmatch(kind.color):
        raise InputError(tr('"{color}" is not a colour; write it as #RRGGBB', color=kind.color[:40]))
    for station in kind.stops or ():
        lookup.station(station)


def _check_train(train: Train, lookup: Lookup) -> None:
    lookup.type(train.type)
    if len(train.calls) < 2:
        raise InputError(tr("A train needs at least two calls"))
    places = [lookup.station(call.station) for call in train.calls]
    heading = 1 if places[1] > places[0] else -1
    for call in train.calls:
        _check_call(call)
    for (here, call), (there, onward) in pairwise(zip(places, train.calls, strict=True)):
        if there - here != heading:
            raise InputError(
                tr(
                    "It goes from {here} to {there}; a train must call at or pass each station in turn, "
                    "in one direction",
                    here=call.station,
                    there=onward.station,
                )
            )
        if onward.arrival < call.departure:
            raise InputError(
                tr(
                    "Times run backward: it reaches {there} at {arrival}, but leaves {here} at {departure}",
                    here=call.station,
                    there=onward.station,
                    arrival=format_clock(onward.arrival),
                    departure=format_clock(call.departure),
                )
            )


def _check_call(call: Call) -> None:
    if 0 <= call.arrival <= call.departure <= MAX_TIME and 0 <= call.min_dwell <= DAY >= call.min_run >= 0:
        return
    with at_place(call.station):
        _time("arr", call.arrival)
        _time("dep", call.departure)
        _within("min_dwell", call.min_dwell, 0, DAY)
        _within("min_run", call.min_run, 0, DAY)
    raise InputError(
        tr(
            "Times run backward: it leaves {station} at {departure}, but arrives there at {arrival}",
            station=call.station,
            arrival=format_clock(call.arrival),
            departure=format_clock(call.departure),
        )
    )


def _check_demand(scenario: Scenario) -> None:
    size = len(scenario.stations)
    if len(scenario.demand) != size or any(len(row) != size for row in scenario.demand):
        raise InputError(
            tr("The demand must have {size} rows of {size} numbers, one for each station", size=size)
        )
    for origin, row in zip(scenario.stations, scenario.demand, strict=True):
        for destination, rate in zip(scenario.stations, row, strict=True):
            if not 0 <= rate <= limits.MAX_DEMAND:
                raise InputError(
                    tr(
                        "The demand from {origin} to {destination} is {rate}; it must be from 0 to {limit}",
                        origin=origin.name,
                        destination=destination.name,
                        rate=rate,
                        limit=limits.MAX_DEMAND,
                    )
                )
    if scenario.demand_profile is not None:
        if len(scenario.demand_profile) != 24:
            raise InputError(tr('"demand_profile" must have 24 factors, one for each hour from 00:00'))
        for factor in scenario.demand_profile:
            _within("demand_profile", factor, 0, 1000)


def _check_turnarounds(turnarounds: tuple[Turnaround, ...], lookup: Lookup) -> None:
    forms: set[str] = set()
    formed: set[str] = set()
    for link in turnarounds:
        with at_place(tr("Turnaround of {one} into {other}", one=link.arriving, other=link.departing)):
            end, start = lookup.train(link.arriving).calls[-1], lookup.train(link.departing).calls[0]
            _within("min_seconds", link.min_seconds, 0, DAY)
            if end.station != start.station:
                raise InputError(
                    tr(
                        "One ends at {end}, but the other starts at {start}",
                        end=end.station,
                        start=start.station,
                    )
                )
            if start.departure < end.arrival:
                raise InputError(tr("The second train is planned to leave before the first arrives"))
            if link.through and lookup.are_opposing(link.arriving, link.departing):
                raise InputError(tr("The two parts of a through train must run in the same direction"))
            if link.arriving in forms or link.departing in formed:
                raise InputError(tr("A train forms at most one other, and is formed by at most one"))
        forms.add(link.arriving)
        formed.add(link.departing)


def _check_disturbance(item: Disturbance, lookup: Lookup) -> None:
    match item:
        case Delay():
            with at_place(tr("Delay of {train} at {station}", train=item.train, station=item.station)):
                lookup.position(item.train, item.station)
                _one_of("event", item.event, get_args(EventKind))
                _within("seconds", item.seconds, 0, DAY)
        case FixedTime():
            with at_place(tr("Fixed time of {train} at {station}", train=item.train, station=item.station)):
                lookup.position(item.train, item.station)
                _one_of("event", item.event, get_args(EventKind))
                _time("time", item.time)
        case Pin():
            with at_place(tr("Pin at {station}", station=item.station)):
                _check_pin(item, lookup)
        case Connection():
            with at_place(tr("Connection at {station}", station=item.station)):
                _two_trains(item.feeder, item.onward)
                _runs_to(item.feeder, item.station, lookup)
                _runs_on(item.onward, item.station, lookup)
                _within("min_seconds", item.min_seconds, 0, DAY)
        case Blockage():
            with at_place(tr("Blockage from {one} to {other}", one=item.origin, other=item.toward)):
                _check_stretch(item, lookup)
        case SpeedRestriction():
            with at_place(tr("Speed restriction from {one} to {other}", one=item.origin, other=item.toward)):
                _check_stretch(item, lookup)
                _within("extra_seconds", item.extra_seconds, 0, DAY)
        case TrackClosure():
            with at_place(tr("Closed track at {station}", station=item.station)):
                lookup.station(item.station)
                _one_of("direction", item.direction, get_args(Direction))
                _check_span(item.start, item.end)
        case Cancellation():
            with at_place(tr("Cancellation of {train}", train=item.train)):
                lookup.train(item.train)
                if item.ends_at is not None:
                    _runs_to(item.train, item.ends_at, lookup)
                    _runs_on(item.train, item.ends_at, lookup)


def _check_pin(pin: Pin, lookup: Lookup) -> None:
    _two_trains(pin.first, pin.second)
    onward = _runs_on(pin.second, pin.station, lookup)
    if not lookup.are_opposing(pin.first, pin.second):
        _runs_on(pin.first, pin.station, lookup)
    elif lookup.is_single_track(pin.station, onward):
        _runs_to(pin.first, pin.station, lookup)
    else:
        raise InputError(
            tr(
                "Trains {one} and {other} run in opposite directions, and the section from {station} to "
                "{onward} is not single track",
                one=pin.first,
                other=pin.second,
                station=pin.station,
                onward=onward,
            )
        )


def _check_stretch(item: Blockage | SpeedRestriction, lookup: Lookup) -> None:
    if lookup.station(item.origin) == lookup.station(item.toward):
        raise InputError(tr("It needs two different stations"))
    _check_span(item.start, item.end)


def _check_span(start: int, end: int) -> None:
    _time("start", start)
    _time("end", end)
    if end <= start:
        raise InputError(tr("It must end after it starts; after midnight, write 24:30 for 00:30"))


def _two_trains(one: str, other: str) -> None:
    if one == other:
        raise InputError(tr("It needs two different trains, but names {train} twice", train=one))


def _runs_to(train: str, station: str, lookup: Lookup) -> None:
    if lookup.position(train, station) == 0:
        raise InputError(tr("Train {train} starts at {station}", train=train, station=station))


def _runs_on(train: str, station: str, lookup: Lookup) -> str:
    """The train's next station."""
    onward = lookup.train(train).calls[lookup.position(train, station) + 1 :]
    if not onward:
        raise InputError(
            tr("Train {train} ends at {station} and does not run on from it", train=train, station=station)
        )
    return onward[0].station


def _within(key: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise InputError(
            tr(
                '"{key}" is {value}; it must be from {low} to {high}',
                key=key,
                value=value,
                low=low,
                high=high,
            )
        )


def _time(key: str, seconds: int) -> None:
    if not 0 <= seconds <= MAX_TIME:
        raise InputError(
            tr('"{key}" must be from 00:00:00 to {limit}', key=key, limit=format_clock(MAX_TIME))
        )


def _one_of(key: str, value: str, allowed: Collection[str]) -> None:
    if value not in allowed:
        raise InputError(
            tr(
                '"{key}" is "{value}"; it must be one of: {allowed}',
                key=key,
                value=value,
                allowed=", ".join(allowed),
            )
        )
