"""Adding, copying, renaming and deleting trains."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits.fields import checked_name
from diagramapp.timetable.edits.numbering import first_id, id_like
from diagramapp.timetable.edits.paths import USUAL_SPEED_KMH, fitted_path, stations_between, usual_path
from diagramapp.timetable.edits.references import TRAIN_FIELDS, with_name_replaced, without_stale_references
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.limits import MAX_CALLS, MAX_TIME, MAX_TRAINS
from diagramapp.timetable.plan import Call, Direction, Train
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import check_count

Point = tuple[str, int]
"""A station and a time."""


def train_named(scenario: Scenario, train_id: str) -> Train:
    return next(train for train in scenario.trains if train.id == train_id)


def direction_of(scenario: Scenario, calls: Sequence[Call]) -> Direction:
    names = [station.name for station in scenario.stations]
    return "down" if names.index(calls[0].station) < names.index(calls[1].station) else "up"


def shifted(train: Train, seconds: int) -> Train:
    calls = (replace(c, arrival=c.arrival + seconds, departure=c.departure + seconds) for c in train.calls)
    return replace(train, calls=tuple(calls))


def with_trains(scenario: Scenario, trains: Iterable[Train]) -> Scenario:
    """Each train takes the place of the one with its id, or else goes after the last."""
    by_id = {train.id: train for train in scenario.trains}
    for train in trains:
        if train.calls[0].arrival < 0 or train.calls[-1].departure > MAX_TIME:
            raise InputError(
                tr(
                    "{train} would run outside the service day, which lasts from 00:00 to {end}.",
                    train=train.id,
                    end=format_clock(MAX_TIME, short=True),
                )
            )
        by_id[train.id] = train
    return without_stale_references(replace(scenario, trains=tuple(by_id.values())))


def new_train(
    scenario: Scenario,
    type_name: str,
    origin: str,
    destination: str,
    departure: int,
    *,
    train_id: str | None = None,
    speed_kmh: float = USUAL_SPEED_KMH,
) -> Train:
    """A train that stops and runs as its type usually does."""
    route = stations_between(scenario, origin, destination)
    path = usual_path(scenario, type_name, route, speed_kmh=speed_kmh)
    return _numbered(scenario, type_name, fitted_path(path, {departure_of(0): departure}), train_id)


def drawn_train(scenario: Scenario, type_name: str, points: Sequence[Point]) -> Train:
    """A train through the points. Two points at a station make a stop; a single one is its departure."""
    route = stations_between(scenario, points[0][0], points[-1][0])
    order = {station.name: index for index, station in enumerate(route)}
    places = [order.get(station, -1) for station, _ in points]
    if places != sorted(places):
        raise InputError(tr("A train runs in one direction. Draw its way back as another train."))
    if any(later < earlier for (_, earlier), (_, later) in pairwise(points)):
        raise InputError(tr("A train cannot run backward in time."))

    fixed: dict[int, int] = {}
    stops = []
    for place in dict.fromkeys(places):
        times = [time for at, (_, time) in zip(places, points, strict=True) if at == place]
        if times[0] < times[-1]:
            stops.append(route[place].name)
            fixed[arrival_of(place)], fixed[departure_of(place)] = times[0], times[-1]
        else:
            fixed[departure_of(place) if place < len(route) - 1 else arrival_of(place)] = times[0]
    path = usual_path(scenario, type_name, route, extra_stops=stops)
    return _numbered(scenario, type_name, fitted_path(path, fixed, rounding=5), None)


def repeat_trains(scenario: Scenario, ids: Collection[str], every: int, count: int) -> Scenario:
    """Adds `count` copies of each train, `every` seconds apart."""
    models = [train for train in scenario.trains if train.id in ids]
    check_count("trains", len(scenario.trains) + count * len(models), MAX_TRAINS)
    check_count("calls", count * sum(len(train.calls) for train in models), MAX_CALLS)
    copies = [shifted(train, every * step) for step in range(1, count + 1) for train in models]
    return _with_copies(scenario, copies)


def copy_trains(scenario: Scenario, ids: Collection[str]) -> Scenario:
    """Just these trains with their line and types, to be pasted into this scenario or another."""
    trains = tuple(train for train in scenario.trains if train.id in ids)
    used = {train.type for train in trains}
    types = tuple(kind for kind in scenario.types if kind.name in used)
    return Scenario(scenario.stations, types, trains, scenario.demand)


def paste_trains(scenario: Scenario, copied: Scenario, first_departure: int) -> Scenario:
    """Adds the copied trains, moved so that the earliest leaves then, and any types that they need."""
    order = {station.name: index for index, station in enumerate(scenario.stations)}
    for train in copied.trains:
        places = [order.get(call.station, -2) for call in train.calls]
        if min(places) < 0 or any(abs(b - a) != 1 for a, b in pairwise(places)):
            raise InputError(tr("{train} runs through other stations than this line has.", train=train.id))
    known = {kind.name for kind in scenario.types}
    types = tuple(replace(kind, stops=None) for kind in copied.types if kind.name not in known)
    seconds = first_departure - min(train.calls[0].departure for train in copied.trains)
    copies = [shifted(train, seconds) for train in copied.trains]
    return _with_copies(replace(scenario, types=scenario.types + types), copies)


def delete_trains(scenario: Scenario, ids: Collection[str]) -> Scenario:
    return without_stale_references(
        replace(scenario, trains=tuple(t for t in scenario.trains if t.id not in ids))
    )


def rename_train(scenario: Scenario, old: str, new: str) -> Scenario:
    new = checked_name(new, {train.id for train in scenario.trains} - {old})
    trains = tuple(replace(train, id=new) if train.id == old else train for train in scenario.trains)
    return with_name_replaced(replace(scenario, trains=trains), TRAIN_FIELDS, old, new)


def _numbered(scenario: Scenario, type_name: str, calls: tuple[Call, ...], wanted: str | None) -> Train:
    taken = {train.id for train in scenario.trains}
    train_id = (
        first_id(direction_of(scenario, calls), taken) if wanted is None else checked_name(wanted, taken)
    )
    return Train(train_id, type_name, calls)


def _with_copies(scenario: Scenario, copies: Iterable[Train]) -> Scenario:
    taken = {train.id for train in scenario.trains}
    # The last id given to a copy of each train, so that a long series is not counted again each time.
    latest: dict[str, str] = {}
    numbered = []
    for train in copies:
        train_id = latest[train.id] = id_like(latest.get(train.id, train.id), taken)
        taken.add(train_id)
        numbered.append(replace(train, id=train_id))
    return with_trains(scenario, numbered)
