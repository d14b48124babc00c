"""Gathers the trains of one or more tables into a draft."""

from dataclasses import replace
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import (
    Draft,
    DraftCall,
    DraftStation,
    DraftTrain,
    DraftType,
    carries_passengers,
    onto_service_day,
)
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.validation import check_count

_NIGHT_ENDS = 3 * 3600
_EVENING = 20 * 3600
_LONGEST_LAYOVER = 3600


class DraftBuilder:
    def __init__(self) -> None:
        self._stations: list[DraftStation] = []
        self._places: dict[str, int] = {}
        self._trains: list[DraftTrain] = []
        self.layout: tuple[int, ...] = ()
        self.has_types = False
        self.on_service_day = False
        """The times are known to count from the start of the service day."""

    def station(self, name: str, km: float | None = None) -> int:
        name = tidy_name(name) or "?"
        place = self._places.setdefault(name, len(self._places))
        if place == len(self._stations):
            check_count("stations", place + 1, 4 * limits.MAX_STATIONS)
            self._stations.append(DraftStation(name))
        if km is not None and self._stations[place].km is None:
            self._stations[place] = DraftStation(name, km)
        return place

    def add(self, number: str, kind: str, calls: list[DraftCall]) -> None:
        """Adds a train. A single time counts as a departure at its origin, and an arrival at its terminus."""
        check_count("trains", len(self._trains) + 1, limits.MAX_TRAINS)
        # A spreadsheet shows a formula's blank as 0:00.
        if calls[0].arrival == 0 and (calls[0].departure or 0) > _LONGEST_LAYOVER:
            calls[0] = calls[0]._replace(arrival=None)
        if calls[-1].departure == 0 and 0 < (calls[-1].arrival or 0) < limits.DAY - _LONGEST_LAYOVER:
            calls[-1] = calls[-1]._replace(departure=None)
        if calls[0].departure is None:
            calls[0] = calls[0]._replace(arrival=None, departure=calls[0].arrival)
        if calls[-1].arrival is None:
            calls[-1] = calls[-1]._replace(arrival=calls[-1].departure, departure=None)
        self.on_service_day |= any(time >= limits.DAY for call in calls for time in call.times)
        unrolled = onto_service_day(calls, 0)
        events = [(time, call.station) for call in unrolled for time in call.times]
        for (earlier, _), (later, station) in pairwise(events):
            if later < earlier:
                raise InputError(
                    tr(
                        "Times run backward: train {train} has {later} at {station}, after {earlier}",
                        train=number,
                        station=self._stations[station].name,
                        earlier=format_clock(earlier),
                        later=format_clock(later),
                    )
                )
        self.has_types |= bool(kind)
        number = number.removesuffix(".0")  # from a spreadsheet that took it for a quantity
        self._trains.append(
            DraftTrain(tidy_name(number), tidy_name(kind) or tr("Local"), unrolled, len(self._trains))
        )

    def draft(self) -> Draft:
        kms = {station.km: place for place, station in enumerate(self._stations) if station.km is not None}
        by_km = tuple(kms[km] for km in sorted(kms)) if len(kms) == len(self._stations) else ()
        kinds = dict.fromkeys(train.type for train in self._trains)
        draft = Draft(
            name="",
            stations=tuple(self._stations),
            types=tuple(DraftType(name, passengers=carries_passengers(name)) for name in kinds),
            trains=tuple(self._trains),
            layout=self.layout or (by_km if self._trains_follow(by_km) else ()),
        )
        return draft if self.on_service_day else _with_night_trains_last(draft)

    def _trains_follow(self, line: tuple[int, ...]) -> bool:
        """Whether every train follows this order. With branches, the order of distances is not a line."""
        place = {station: index for index, station in enumerate(line)}
        routes = [[place.get(call.station, 0) for call in train.calls] for train in self._trains]
        spanned = {index for route in routes for index in range(min(route), max(route))}
        return len(spanned) == len(line) - 1 and all(
            route in (sorted(route), sorted(route)[::-1]) for route in routes
        )


def _with_night_trains_last(draft: Draft) -> Draft:
    times = [[time for call in train.calls for time in call.times] for train in draft.trains]
    late = sum(bool(each) and each[0] < _NIGHT_ENDS for each in times)
    if not late or not any(each and each[-1] >= _EVENING for each in times):
        return draft
    return replace(
        draft,
        trains=tuple(
            train._replace(calls=onto_service_day(train.calls, _NIGHT_ENDS)) for train in draft.trains
        ),
        notes=(tr("Trains that start before 03:00, taken to run after midnight: {count}.", count=late),),
    )
