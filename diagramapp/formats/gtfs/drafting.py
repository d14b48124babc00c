"""A day's trains as a draft of the whole network."""

import datetime
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain, DraftType
from diagramapp.formats.common.tidy_names import shortened
from diagramapp.formats.gtfs.service_days import day_before
from diagramapp.formats.gtfs.shapes import section_lengths
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.formats.gtfs.trips import DayTrain


class Route(NamedTuple):
    type: DraftType
    mode: str
    """Such as "tram" or "metro". Routes of different modes seldom share a track."""


def draft_network(
    trains: Sequence[DayTrain],
    links: Mapping[tuple[int, int], bool],
    routes: Mapping[str, Route],
    stops: Stops,
    date: datetime.date,
) -> Draft:
    """A train's key is its index in `trains`. `links` says of each whether passengers stay aboard."""
    stations, station_of = stops.stations(
        dict.fromkeys((train.trip.route, train.stop_times.stops) for train in trains),
        {name: route.mode for name, route in routes.items()},
        ((trains[one].trip.route, trains[other].trip.route) for one, other in links),
    )
    places = {key: (station, stops.platform(key[1])) for key, station in station_of.items()}
    emptied = {one for (one, _), stay_aboard in links.items() if not stay_aboard}
    drafted = tuple(
        DraftTrain(
            _number(train, date),
            routes[train.trip.route].type.name,
            _calls(train, places),
            key,
            train.trip.shape,
            everybody_alights=key in emptied,
        )
        for key, train in enumerate(trains)
    )
    types = (routes[train.trip.route].type for train in trains)
    return Draft(
        name="",
        stations=stations,
        types=tuple({kind.name: kind for kind in types}.values()),
        trains=drafted,
        links=tuple(links),
        section_km=section_lengths(zip(trains, drafted, strict=True), stations),
    )


def _number(train: DayTrain, date: datetime.date) -> str:
    """A night train is named with its own date, since the same train may run again in the evening."""
    if train.from_day_before:
        return shortened(f"{train.number}@{day_before(date)}")
    return train.number


def _calls(
    train: DayTrain, places: Mapping[tuple[str, str], tuple[int, str | None]]
) -> tuple[DraftCall, ...]:
    calls: list[DraftCall] = []
    route, last = train.trip.route, len(train.stop_times.stops) - 1
    for index, (_, stop, arrival, departure) in enumerate(zip(*train.stop_times, strict=True)):
        if (
            arrival == departure
        ):  # GTFS demands both times, so equal ones usually mean that only one is known.
            arrival, departure = (arrival, None) if index == last else (None, departure)
        if (arrival or 0) < 0 or (departure or 0) < 0:  # The scenario starts at midnight.
            calls.clear()
            if departure is None or departure < 0:
                continue
            arrival = None
        station, platform = places[route, stop]
        call = DraftCall(station, arrival, departure, index not in train.passes, platform, (index,))
        if calls and calls[-1].station == station:
            call = calls.pop().followed_by(call)
        calls.append(call)
    return tuple(calls)
