"""Gathers the trains of one or more tables into a draft."""

from dataclasses import replace

from diagramapp.formats.common.draft import (
    Draft,
    DraftCall,
    DraftStation,
    DraftTrain,
    DraftType,
    carries_passengers,
)
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.diagrams import is_dated
from diagramapp.formats.tables.trains import Distance, Table, TableTrain
from diagramapp.formats.tables.worksheets import place_of
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.validation import check_count

_NIGHT_ENDS = 3 * 3600
_EVENING = 20 * 3600
_ROUNDING_KM = 0.2


def build_draft(tables: list[Table], trains: list[TableTrain], *, on_service_day: bool) -> Draft:
    """`trains` are those of the tables that run on the chosen days."""
    check_count("trains", len(trains), limits.MAX_TRAINS)
    chosen = set(map(id, trains))
    used = [table for table in tables if not chosen.isdisjoint(map(id, table.items))]
    names = [name for table in used for name in table.stations]
    places = {
        name: place
        for place, name in enumerate(
            dict.fromkeys([*names, *(call.station for train in trains for call in train.calls)])
        )
    }
    check_count("stations", len(places), 4 * limits.MAX_STATIONS)
    kms, notes = _join_distances([distances for table in tables for distances in table.distances])
    shifts, night_notes = _shifts_onto_service_day(trains, already=on_service_day)
    drafted = tuple(
        # A spreadsheet that takes a number for a quantity adds ".0".
        DraftTrain(
            tidy_name(train.number.removesuffix(".0")),
            tidy_name(train.type) or tr("Local"),
            _calls(train, places, shift),
            key,
        )
        for key, (train, shift) in enumerate(zip(trains, shifts, strict=True))
    )
    draft = Draft(
        name="",
        stations=tuple(DraftStation(name, kms.get(name)) for name in places),
        types=tuple(
            DraftType(name, passengers=carries_passengers(name))
            for name in dict.fromkeys(train.type for train in drafted)
        ),
        trains=drafted,
        lists_passes=any(table.has_branches for table in used),
        notes=(*notes, *night_notes, *_untyped_notes(drafted, trains)),
    )
    return replace(draft, layout=_layout(draft, used, places))


def _untyped_notes(drafted: tuple[DraftTrain, ...], trains: list[TableTrain]) -> list[str]:
    """A blank among stated types may be what is left of a merged cell, and not a stopping train."""
    untyped = [
        each.number or f"#{each.key + 1}"
        for each, train in zip(drafted, trains, strict=True)
        if not train.type
    ]
    if not 0 < len(untyped) < len(trains):
        return []
    return [note_listing_all(tr("Trains without a type, taken as {type}", type=tr("Local")), untyped)]


def _calls(train: TableTrain, places: dict[str, int], shift: int) -> tuple[DraftCall, ...]:
    """A single time counts as a departure at the origin, and as an arrival at the terminus."""
    seconds = [None if each is None else each + shift for each in train.seconds]
    if seconds[1] is None:
        seconds[:2] = None, seconds[0]
    if seconds[-2] is None:
        seconds[-2:] = seconds[-1], None
    return tuple(
        DraftCall(places[call.station], arrival, departure, call.stop, call.platform)
        for call, arrival, departure in zip(train.calls, seconds[ARRIVALS], seconds[DEPARTURES], strict=True)
    )


def _shifts_onto_service_day(trains: list[TableTrain], *, already: bool) -> tuple[list[int], list[str]]:
    """What to add to each train's times: dates count from the first of them, and night trains end the day."""
    dated = list(map(is_dated, trains))
    if any(dated):
        first_day = min(train.start for train, has_date in zip(trains, dated, strict=True) if has_date) // DAY
        return [-first_day * DAY * has_date for has_date in dated], []
    night = [
        train.start < _NIGHT_ENDS and any(each is not None for each in train.seconds) for train in trains
    ]
    if (
        already
        or not any(night)
        or any(stated and stated.time.seconds >= DAY for train in trains for stated in train.stated)
        or not any(seconds and seconds >= _EVENING for train in trains for seconds in train.seconds)
    ):
        return [0] * len(trains), []
    note = tr("Trains that start before 03:00, taken to run after midnight: {count}.", count=sum(night))
    return [DAY * is_night for is_night in night], [note]


def _join_distances(lists: list[list[Distance]]) -> tuple[dict[str, float], list[str]]:
    """Each station's kilometre. A list that counts from another origin is moved onto the earlier ones."""
    kms: dict[str, float] = {}
    disagreeing = []
    for distances in lists:
        shared = [(distance.km, kms[distance.station]) for distance in distances if distance.station in kms]
        sign, offset = 1, 0.0
        if len(shared) > 1:
            (first, first_known), (last, last_known) = shared[0], shared[-1]
            sign = -1 if (last - first) * (last_known - first_known) < 0 else 1
        if shared:
            offset = shared[0][1] - sign * shared[0][0]
        for distance in distances:
            km = round(offset + sign * distance.km, 6)
            if abs(kms.setdefault(distance.station, km) - km) > _ROUNDING_KM:
                disagreeing.append(f"{distance.station} ({place_of(distance.position)})")
    if not disagreeing:
        return kms, []
    return kms, [
        tr("Ignored distances that disagree with earlier ones: {places}.", places=short_list(disagreeing))
    ]


def _layout(draft: Draft, tables: list[Table], places: dict[str, int]) -> tuple[int, ...]:
    """The stations in line order: as the longest table prints them, or else by their distances."""
    if draft.lists_passes:
        return ()
    printed = [table.stations for table in tables if len(set(table.stations)) == len(table.stations)]
    if longest := max(printed, key=len, default=None):
        first = printed[0] if len(printed[0]) > 1 else longest
        shared = [longest.index(name) for name in first if name in longest]
        return tuple(places[name] for name in (longest[::-1] if shared[:1] > shared[-1:] else longest))
    kms = {station.km: place for place, station in enumerate(draft.stations) if station.km is not None}
    by_km = tuple(kms[km] for km in sorted(kms))
    return by_km if len(by_km) == len(places) and _trains_follow(draft, by_km) else ()


def _trains_follow(draft: Draft, line: tuple[int, ...]) -> bool:
    """Whether every train follows this order. With branches, the order of distances is not a line."""
    place = {station: index for index, station in enumerate(line)}
    routes = {tuple(place[call.station] for call in train.calls) for train in draft.trains}
    spanned = {index for route in routes for index in range(min(route), max(route))}
    return len(spanned) == len(line) - 1 and all(
        list(route) in (sorted(route), sorted(route, reverse=True)) for route in routes
    )
