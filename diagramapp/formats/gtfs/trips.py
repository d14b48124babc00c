"""The trains that a feed's trips make, with their calls."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import DraftCall, onto_service_day
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.validation import check_count


class Trip(NamedTuple):
    """A row of trips.txt."""

    id: str
    route: str
    service: str
    number: str
    block: str


class DayTrain(NamedTuple):
    """One train of the day. A trip makes one, or many if it is in frequencies.txt."""

    trip: Trip
    number: str
    calls: tuple[DraftCall, ...]

    @property
    def start(self) -> int:
        return _start(self.calls)


def day_trains(feed: Feed, trips: list[Trip], stops: Stops) -> Iterator[DayTrain]:
    """The trains of these trips. A trip with frequencies does not run itself, but is their template."""
    check_count("trains", len(trips), limits.MAX_TRAINS)
    stop_times: dict[str, list[list[str]]] = {trip.id: [] for trip in trips}
    columns = "trip_id stop_sequence stop_id", "arrival_time departure_time pickup_type drop_off_type"
    size = 0
    for row in feed.rows("stop_times.txt", *columns):
        if row[0] in stop_times:
            stop_times[row[0]].append(row)
            size += 1
            if size > limits.MAX_CALLS:
                raise InputError(
                    tr(
                        "The routes have over {limit} calls a day; choose some with --route",
                        limit=limits.MAX_CALLS,
                    )
                )
    if not size:
        raise InputError(tr("It has no trains: stop_times.txt has no row for the day's trips"))
    starts = _frequency_starts(feed, stop_times)
    for trip in trips:
        with at_place(tr("stop_times.txt, trip {trip}", trip=trip.id)):
            calls = _calls(stop_times[trip.id], stops)
        number = tidy_name(trip.number or trip.id)
        if trip.id not in starts:
            yield DayTrain(trip, number, calls)
        for start in starts.get(trip.id, ()):
            name = f"{number}@{format_clock(start).removesuffix(':00')}"
            yield DayTrain(trip._replace(block=""), name, _shifted(calls, start - _start(calls)))


def _frequency_starts(feed: Feed, stop_times: dict[str, list[list[str]]]) -> dict[str, list[int]]:
    """For each trip in frequencies.txt, the times at which its trains start."""
    starts: dict[str, list[int]] = defaultdict(list)
    trains = calls = 0
    for trip, first, end, headway in feed.rows("frequencies.txt", "trip_id start_time end_time headway_secs"):
        if trip in stop_times:
            with at_place(tr("frequencies.txt, trip {trip}", trip=trip)):
                times = range(
                    parse_clock(first), parse_clock(end), _whole_number("headway_secs", headway, least=1)
                )
                trains, calls = trains + len(times), calls + len(times) * len(stop_times[trip])
                check_count("trains", trains, limits.MAX_TRAINS)
                check_count("calls", calls, limits.MAX_CALLS)
            starts[trip] += times
    return starts


def _calls(rows: list[list[str]], stops: Stops) -> tuple[DraftCall, ...]:
    calls: list[DraftCall] = []
    rows.sort(key=lambda row: _whole_number("stop_sequence", row[1]))
    for row in rows:
        _, _, stop, arrives, departs, pickup, drop_off = row
        station, platform = stops.find(stop)
        arrival, departure = _time(arrives), _time(departs)
        if (
            arrival == departure
        ):  # GTFS demands both times, so equal ones usually mean that only one is known.
            arrival, departure = (arrival, None) if row is rows[-1] else (None, departure)
        call = DraftCall(station, arrival, departure, not pickup == drop_off == "1", platform)
        if calls and calls[-1].station == station:
            call = calls.pop().followed_by(call)
        calls.append(call)
    return onto_service_day(calls, 0)  # Some feeds start again at 00:00 after midnight.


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


def _start(calls: tuple[DraftCall, ...]) -> int:
    return next((call.times[-1] for call in calls if call.times), 0)


def _shifted(calls: tuple[DraftCall, ...], seconds: int) -> tuple[DraftCall, ...]:
    def move(time: int | None) -> int | None:
        return None if time is None else max(time + seconds, 0)

    return tuple(call._replace(arrival=move(call.arrival), departure=move(call.departure)) for call in calls)
