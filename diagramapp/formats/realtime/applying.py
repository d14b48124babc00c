"""Brings a snapshot into a scenario: its moment becomes `now`, and each late train's next event a delay."""

import datetime
import zoneinfo
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from google.transit.gtfs_realtime_pb2 import TripDescriptor

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.service_days import day_before
from diagramapp.formats.gtfs.trip_index import IndexedTrip, StopTimes, TripIndex
from diagramapp.formats.load import TimetableFile
from diagramapp.formats.realtime.matching import Lateness, Oddity, TripFinder, find_lateness
from diagramapp.formats.realtime.snapshot import Snapshot, TripUpdate
from diagramapp.language import tr
from diagramapp.network.observed import with_observations
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.disturbances import Cancellation, Delay, FixedTime
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.plan import EventKind, Train
from diagramapp.timetable.scenario import Scenario

_CANCELLED = ("CANCELED", "DELETED")
_NOT_IN_THE_TIMETABLE = ("ADDED", "NEW", "DUPLICATED", "REPLACEMENT")
_MORNING = 6 * 3600
# Between two service days, the earlier one lasts until this long after its last train is due, unless the
# later one's first train is about to start.
_AFTER_THE_LAST_TRAIN = 2 * 3600
_BEFORE_THE_FIRST_TRAIN = 1800


def on_day_of(snapshot: Snapshot, file: TimetableFile, options: ImportOptions) -> ImportOptions:
    """The options with the service day that is running at the moment of the snapshot."""
    with at_place(file.label):
        if (feed := file.feed) is None:
            raise InputError(
                tr("It is not a GTFS feed, and realtime updates need the feed that they belong to")
            )
        date = local_time(snapshot, feed.time_zone).date()
        now = snapshot.time - _day_start(date, feed.time_zone)
        if now < _MORNING and options.date != date:
            today, yesterday = (feed.hours(day, options.routes) for day in (date, day_before(date)))
            has_begun = today is not None and now >= today[0] - _BEFORE_THE_FIRST_TRAIN
            goes_on = yesterday is not None and now + DAY <= yesterday[1] + _AFTER_THE_LAST_TRAIN
            if options.date or (goes_on and not has_begun):
                date = day_before(date)
        if options.date not in (None, date):
            raise InputError(
                tr(
                    "The snapshot was taken at {time}, and says nothing of the service day {date}",
                    time=f"{local_time(snapshot, feed.time_zone):%Y-%m-%d %H:%M:%S}",
                    date=options.date,
                )
            )
    return replace(options, date=date)


def apply_snapshot(scenario: Scenario, snapshot: Snapshot, offer: Offer) -> Scenario:
    """`scenario` and `offer` come from reading a feed with the options of `on_day_of`.

    The scenario may have been edited since. Its own disturbances stay, and notes say what was not used.
    """
    assert offer.trips is not None
    reading = _Reading(scenario, snapshot, offer.trips)
    for update in snapshot.updates:
        reading.add(update)
    cancelled = [each for each in reading.cancellations if each not in scenario.cancellations]
    latest_first = sorted(reading.next_events, key=lambda delay: -delay.seconds)
    observed = with_observations(scenario.adding(*cancelled), reading.now, latest_first, reading.past)
    notes = list(reading.notes())
    if observed.observed_at is None:
        notes.append(
            tr(
                "No timetable can run on from where the snapshot has the trains. "
                "So their delays are applied in the planned order."
            )
        )
    return replace(observed, notes=(*scenario.notes, *notes))


def local_time(snapshot: Snapshot, time_zone: str) -> datetime.datetime:
    return datetime.datetime.fromtimestamp(snapshot.time, _zone(time_zone))


def _zone(name: str) -> zoneinfo.ZoneInfo:
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(
            tr(
                "Realtime updates need a time zone such as Asia/Tokyo, "
                'but agency_timezone in agency.txt is "{name}"',
                name=name[:40],
            )
        ) from None


def _day_start(date: datetime.date, time_zone: str) -> int:
    """GTFS counts from 12 hours before noon. On a day when the clocks change, that is not midnight."""
    return int(datetime.datetime.combine(date, datetime.time(12), _zone(time_zone)).timestamp()) - DAY // 2


class _Reading:
    """Gathers what the updates say of a scenario's trains."""

    def __init__(self, scenario: Scenario, snapshot: Snapshot, index: TripIndex) -> None:
        self._snapshot, self._index = snapshot, index
        self._day_start = _day_start(index.date, index.time_zone)
        self.now = max(snapshot.time - self._day_start, 0)
        self.next_events: list[Delay] = []
        self.past: list[FixedTime] = []
        self.cancellations: list[Cancellation] = []
        self._trains = {train.id: train for train in scenario.trains}
        self._finder = TripFinder(index, self.now)
        self._seen: set[int] = set()
        self._elsewhere = 0
        self._oddities: dict[Oddity, list[str]] = defaultdict(list)

    def add(self, update: TripUpdate) -> None:
        descriptor = update.trip
        name = tidy_name(str(descriptor.trip_id or f"{descriptor.route_id} {descriptor.start_time}")) or "?"
        kind = TripDescriptor.ScheduleRelationship.Name(descriptor.schedule_relationship)
        trip = self._finder.find(descriptor)
        if kind in _NOT_IN_THE_TIMETABLE:
            self._oddities[Oddity.ADDED].append(name)
        elif trip is None and descriptor.trip_id not in self._index.known_trips:
            self._oddities[Oddity.UNKNOWN_TRIP].append(name)
        elif trip is None or self._trains.keys().isdisjoint(trip.trains):
            self._elsewhere += 1
        elif id(trip) in self._seen:
            self._oddities[Oddity.REPEATED].append(name)
        else:
            self._seen.add(id(trip))
            trains = [self._trains[train] for train in trip.trains if train in self._trains]
            if kind in _CANCELLED:
                self.cancellations += [Cancellation(train.id) for train in trains]
                return
            lateness, oddities = find_lateness(
                update, _with_estimates(trip, trains), self._index, self._day_start
            )
            for oddity in set(oddities):
                self._oddities[oddity].append(name)
            for train in trains:
                self._follow(train, trip, lateness)

    def _follow(self, train: Train, trip: IndexedTrip, lateness: Lateness) -> None:
        for station, event, planned, seconds in _predictions(train, trip, lateness):
            if planned + seconds >= self.now:
                self.next_events.append(Delay(train.id, station, event, seconds))
                return
            self.past.append(FixedTime(train.id, station, event, planned + seconds))

    def notes(self) -> Iterator[str]:
        yield tr(
            "Realtime snapshot of {time} (now is {now}): {total} trip updates, {used} of them for this line "
            "and {elsewhere} for other lines or days. Late trains: {late}. Cancelled trains: {cancelled}.",
            time=f"{local_time(self._snapshot, self._index.time_zone):%Y-%m-%d %H:%M:%S %Z}",
            now=format_clock(self.now),
            total=len(self._snapshot.updates),
            used=len(self._seen),
            elsewhere=self._elsewhere,
            late=sum(delay.seconds > 0 for delay in self.next_events),
            cancelled=len(self.cancellations),
        )
        yield tr(
            "The times before now are estimated. A train with no update keeps its plan as far as it can."
        )
        for oddity, heading in {
            Oddity.ADDED: tr("Updates not used, since they add trips to the timetable"),
            Oddity.UNKNOWN_TRIP: tr("Updates not used, since their trips are unknown to the feed"),
            Oddity.REPEATED: tr("Updates not used, since they repeat an earlier one's trip"),
            Oddity.UNKNOWN_STOP: tr(
                "Updates with predictions that were not used, since the trip has no such stop"
            ),
            Oddity.SKIPPED_STOP: tr("Trips that skip stops, but still make them in the scenario"),
            Oddity.ABSURD_TIME: tr(
                "Updates with predictions that were not used, since they are absurdly early or late"
            ),
        }.items():
            if names := self._oddities[oddity]:
                yield note_listing_all(heading, names)


def _with_estimates(trip: IndexedTrip, trains: list[Train]) -> StopTimes:
    """The trip's stop times, with the scenario's estimates at the stops that the feed gives no time."""
    planned = trip.stop_times
    arrivals, departures = list(planned.arrivals), list(planned.departures)
    for train in trains:
        for call in train.calls:
            for row in trip.trains[train.id].get(call.station, ()):
                if arrivals[row] is None and departures[row] is None:
                    arrivals[row], departures[row] = call.arrival, call.departure
    return planned._replace(arrivals=tuple(arrivals), departures=tuple(departures))


def _predictions(
    train: Train, trip: IndexedTrip, lateness: Lateness
) -> Iterator[tuple[str, EventKind, int, int]]:
    """The train's events that the feed predicts, each with its planned time and its delay."""
    rows_at: Mapping[str, tuple[int, ...]] = trip.trains[train.id]
    # Until its first listed stop on the line, the train is as late as at the last one before the line.
    row = min((row for rows in rows_at.values() for row in rows), default=0) - 1
    for call in train.calls:
        rows = rows_at.get(call.station, ())
        events: tuple[EventKind, ...] = ("arr", "dep")
        for event in events[call is train.calls[0] : 1 if call is train.calls[-1] else 2]:
            row = row if not rows else rows[0] if event == "arr" else rows[-1]
            seconds = lateness.get((row, event if rows else "dep"))
            if seconds is not None:
                stated = (trip.stop_times.arrivals if event == "arr" else trip.stop_times.departures)[row]
                if rows and stated is not None and event not in call.estimated:
                    seconds += stated - call.time(event)  # The user may have retimed the plan.
                yield call.station, event, call.time(event), max(seconds, 0)
