"""The trains that a feed's trips make on one day, with their stop times."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.tidy_names import shortened, tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.formats.gtfs.trip_index import StopTimes, Trip
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.validation import check_count

_COLUMNS = (
    "trip_id stop_sequence stop_id",
    "arrival_time departure_time pickup_type drop_off_type timepoint shape_dist_traveled "
    "start_pickup_drop_off_window location_id location_group_id",
)
_Row = tuple[str, ...]
_SEQUENCE, _ARRIVAL, _DEPARTURE, _FIRST_ON_DEMAND = 1, 3, 4, 9  # Indexes into those columns.
_NIGHT_TRAIN_MARGIN = 1800
"""A train of the day before counts if it still runs this many seconds before the day's first train starts."""


class DayTrain(NamedTuple):
    """One train of the day. A trip makes one, or many if it is in frequencies.txt."""

    trip: Trip
    number: str
    stop_times: StopTimes
    start: int
    end: int
    passes: frozenset[int]
    """The indexes of the stop times at which nobody may board or alight."""
    distances: tuple[str, ...]
    """Each stop time's shape_dist_traveled."""
    approximate: bool
    """The feed says that some of its times are not exact."""
    from_day_before: bool = False

    def shifted(self, seconds: int) -> "DayTrain":
        arrivals, departures = (
            tuple([None if time is None else time + seconds for time in times])
            for times in (self.stop_times.arrivals, self.stop_times.departures)
        )
        stop_times = self.stop_times._replace(arrivals=arrivals, departures=departures)
        return self._replace(stop_times=stop_times, start=self.start + seconds, end=self.end + seconds)


class Day:
    """The trains of one service day, in order of departure, with the night trains of the day before."""

    def __init__(self, feed: Feed, stops: Stops, trips: Sequence[Trip], trips_before: Sequence[Trip]) -> None:
        check_count("trains", len(trips), limits.MAX_TRAINS)
        self.on_demand: list[Trip] = []
        """Trips that serve an area or a span of time when booked. Such rows have no place in a timetable."""
        self._stops = stops
        self._rows = _stop_time_rows(feed, {trip.id for trip in trips}, {trip.id for trip in trips_before})
        self._starts = _frequency_starts(feed, self._rows)
        trains_of = {trip: list(self._trains_of(trip)) for trip in trips}
        today = [train for trains in trains_of.values() for train in trains]
        first = min((train.start for train in today if train.stop_times.stops), default=0)
        still_running = limits.DAY + max(first - _NIGHT_TRAIN_MARGIN, 0)
        night = [
            train.shifted(-limits.DAY)._replace(from_day_before=True)
            for trip in trips_before
            if trip in trains_of or self._may_run_after(trip, still_running)
            for train in trains_of.get(trip) or self._trains_of(trip)
            if train.end > still_running
        ]
        self.trains = sorted(today + night, key=lambda train: train.start)

    def _may_run_after(self, trip: Trip, time: int) -> bool:
        """A quick test, which spares reading most trips of the day before."""
        with _at_trip(trip):
            times = [_time(row[_ARRIVAL] or row[_DEPARTURE]) or 0 for row in self._rows[trip.id]] or [0]
        return trip.id in self._starts or max(times) > time or max(times) - min(times) > limits.DAY // 2

    def _trains_of(self, trip: Trip) -> Iterator[DayTrain]:
        """A trip with frequencies does not run itself, but is the template of its trains."""
        rows = [row for row in self._rows[trip.id] if not any(row[_FIRST_ON_DEMAND:])]
        if len(rows) < len(self._rows[trip.id]):
            self.on_demand.append(trip)
            if len(rows) < 2:
                return
        with _at_trip(trip):
            train = _train(trip, rows)
            self._stops.check(train.stop_times.stops)
        if trip.id not in self._starts:
            yield train
        for start, is_exact in self._starts.get(trip.id, ()):
            yield train.shifted(start - train.start)._replace(
                trip=trip._replace(block=""),
                number=shortened(f"{train.number}@{format_clock(start).removesuffix(':00')}"),
                approximate=train.approximate or not is_exact,
            )


def _at_trip(trip: Trip) -> AbstractContextManager[None]:
    return at_place(tr("stop_times.txt, trip {trip}", trip=trip.id))


def _train(trip: Trip, rows: list[_Row]) -> DayTrain:
    rows.sort(key=lambda row: _sequence(row[_SEQUENCE]))
    columns = list(zip(*rows, strict=True)) or [()] * _FIRST_ON_DEMAND
    _, sequences, stops, arrives, departs, pickups, drop_offs, timepoints, distances, *_ = columns
    times = [_time(text) for both in zip(arrives, departs, strict=True) for text in both]
    stated = [time for time in times if time is not None] or [0]
    if min(stated) < max(stated) - limits.DAY // 2:
        times = list(_past_midnight(times))
        stated = [time for time in times if time is not None]
    arrivals, departures = tuple(times[0::2]), tuple(times[1::2])
    return DayTrain(
        trip,
        tidy_name(trip.number or trip.id),
        StopTimes(tuple(map(_sequence, sequences)), stops, arrivals, departures),
        start=(departures and departures[0]) or stated[0],
        end=(arrivals and arrivals[-1]) or stated[-1],
        passes=frozenset(at for at, pickup in enumerate(pickups) if pickup == "1" == drop_offs[at]),
        distances=distances,
        approximate="0" in compress(timepoints, departs),
    )


def _stop_time_rows(feed: Feed, today: set[str], day_before: set[str]) -> dict[str, list[_Row]]:
    rows: dict[str, list[_Row]] = {trip: [] for trip in today | day_before}
    sizes = [0, 0]
    for row in feed.rows("stop_times.txt", *_COLUMNS, only=rows):
        rows[row[0]].append(row)
        is_today = row[0] in today
        sizes[is_today] += 1
        if sizes[is_today] > limits.MAX_CALLS:
            raise InputError(
                tr(
                    "The routes have over {limit} calls a day; choose some with --route",
                    limit=limits.MAX_CALLS,
                )
            )
    if not sizes[True]:
        raise InputError(tr("It has no trains: stop_times.txt has no row for the day's trips"))
    return rows


def _frequency_starts(feed: Feed, rows: dict[str, list[_Row]]) -> dict[str, list[tuple[int, bool]]]:
    """For each trip in frequencies.txt, the times at which its trains start, and whether they are exact."""
    starts: dict[str, list[tuple[int, bool]]] = defaultdict(list)
    trains = calls = 0
    columns = "trip_id start_time end_time headway_secs", "exact_times"
    for trip, first, end, headway, exact in feed.rows("frequencies.txt", *columns, only=rows):
        with at_place(tr("frequencies.txt, trip {trip}", trip=trip)):
            times = range(
                parse_clock(first), parse_clock(end), _whole_number("headway_secs", headway, least=1)
            )
            trains, calls = trains + len(times), calls + len(times) * len(rows[trip])
            check_count("trains", trains, limits.MAX_TRAINS)
            check_count("calls", calls, limits.MAX_CALLS)
        starts[trip].extend((time, exact == "1") for time in times)
    return starts


def _past_midnight(times: list[int | None]) -> Iterator[int | None]:
    """Some feeds start again at 00:00 after midnight, where GTFS asks for 24:00."""
    earliest = 0  # A time before this belongs to the next day.
    for time in times:
        if time is None:
            yield None
        else:
            yield (moved := time + limits.DAY * (time < earliest))
            earliest = moved - limits.DAY // 2


@lru_cache(maxsize=1 << 10)
def _sequence(text: str) -> int:
    return _whole_number("stop_sequence", text)


@lru_cache(maxsize=1 << 17)
def _time(text: str) -> int | None:
    return parse_clock(text) if text else None


def _whole_number(column: str, text: str, least: int = 0) -> int:
    if not (text.isdecimal() and len(text) < 12 and int(text) >= least):
        raise InputError(
            tr(
                '{column} is "{text}", but must be a whole number from {least}',
                column=column,
                text=text[:40],
                least=least,
            )
        )
    return int(text)
