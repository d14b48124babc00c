"""One day of a feed's rail routes as a draft."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftType
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.common.tidy_names import shortened, tidy_name
from diagramapp.formats.gtfs.drafting import Route, draft_network
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.links import find_links, read_linked_trips
from diagramapp.formats.gtfs.service_days import ServiceDays, day_before, usual_date
from diagramapp.formats.gtfs.shapes import Shapes
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.formats.gtfs.trip_index import IndexedTrip, Trip, TripIndex
from diagramapp.formats.gtfs.trips import Day, DayTrain
from diagramapp.formats.lines.select_line import LineChoice
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY

_MODE_OF_ROUTE_TYPE = {
    str(route_type): mode
    for mode, route_types in {
        "tram": (0, 5, *range(900, 1000)),
        "metro": (1, 12, *range(400, 500)),
        "railway": (2, *range(100, 200)),
        "funicular": (7,),
    }.items()
    for route_type in route_types
}
_NATIONAL_FEED_TRIPS = 10_000
"""A feed with more trips in a day covers a whole country. Only its busiest route is read by default."""
_COLOR = re.compile(r"[0-9a-fA-F]{6}")
_MAX_BRIGHTNESS = 170
"""Out of 255. A route's colour is chosen for a badge, and may be too pale for a thin line."""


class GtfsFile:
    """A feed's routes, trips and calendar. Its stop times are read for each choice of day and routes."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        rows = list(
            feed.rows("routes.txt", "route_id route_type", "route_short_name route_long_name route_color")
        )
        self._routes = {
            route: Route(
                DraftType(tidy_name(short or long or route) or "?", _line_color(color)),
                _MODE_OF_ROUTE_TYPE[kind],
            )
            for route, kind, short, long, color in rows
            if kind in _MODE_OF_ROUTE_TYPE
        }
        if not self._routes:
            kinds = short_list(sorted({row[1] for row in rows})) or "–"
            raise InputError(
                tr("The feed has no rail route; its routes have route_type {kinds}", kinds=kinds)
            )
        columns = "trip_id route_id service_id", "trip_short_name block_id shape_id direction_id"
        trips = [Trip(*row) for row in feed.rows("trips.txt", *columns)]
        self._trip_ids = frozenset(trip.id for trip in trips)
        self._trips = [trip for trip in trips if trip.route in self._routes]
        self._days = ServiceDays(feed)
        self._hours: dict[tuple[datetime.date, tuple[str, ...]], tuple[int, int] | None] = {}
        self._notes: list[str] = []
        routes, services = {row[0] for row in rows}, self._days.known
        unusable = [trip.id for trip in trips if trip.route not in routes]
        if unusable := unusable + [trip.id for trip in self._trips if trip.service not in services]:
            heading = tr("Trips left out, since the feed lacks their route or service")
            self._notes.append(note_listing_all(heading, unusable))
        try:
            self._linked_trips = read_linked_trips(feed)
        except InputError as error:
            self._linked_trips = {}
            self._notes.append(tr("Ignored a table that could not be read: {cause}.", cause=error))

    @cached_property
    def time_zone(self) -> str:
        """Empty if agency.txt names none, or cannot be read. Only live updates need it."""
        try:
            return next(
                (zone for zone, _ in self._feed.rows("agency.txt", "", "agency_timezone agency_id")), ""
            )
        except InputError:
            return ""

    def read(self, options: ImportOptions) -> Draft:
        routes = self._choose_routes(options.routes)
        trips = [trip for trip in self._trips if trip.route in routes]
        dates = self._days.trips_by_date(Counter(trip.service for trip in trips))
        if not dates:
            raise InputError(tr("It has no trains: the calendar runs no trip of these routes on any date"))
        date = options.date or usual_date(dates)
        today, yesterday = (self._running(trips, day) for day in (date, day_before(date)))
        if not today:
            raise InputError(
                tr(
                    "No train runs on {date}; the feed has trains from {first} to {last}",
                    date=date,
                    first=min(dates),
                    last=max(dates),
                )
            )
        if len(today) > _NATIONAL_FEED_TRIPS and not options.routes:
            [(busiest, _)] = Counter(trip.route for trip in today).most_common(1)
            return self.read(replace(options, routes=(busiest,)))
        stops = Stops(self._feed)
        day = Day(self._feed, stops, today, yesterday)
        return self._draft(day, stops, options, routes, date, list(dates))

    def _draft(
        self,
        day: Day,
        stops: Stops,
        options: ImportOptions,
        routes: list[str],
        date: datetime.date,
        dates: list[datetime.date],
    ) -> Draft:
        """The day's trains on the chosen line. `dates` are all those on which the routes run."""
        links, link_notes = find_links(day.trains, self._linked_trips)
        shapes = Shapes(self._feed)
        network = replace(draft_network(day.trains, links, self._routes, stops, date), shape=shapes.points)
        choice = LineChoice(network, options)
        if not options.routes:  # Keep only the routes that run on the chosen line.
            on_line = {day.trains[key].trip.route for key in choice.keys_on_line()}
            routes = [route for route in routes if route in on_line]
        kept = {key: train for key, train in enumerate(day.trains) if train.trip.route in routes}
        draft = choice.cut(set(kept))

        notes = [*self._choice_notes(routes, date, dates), *self._notes, *shapes.notes, *link_notes]
        offer = replace(
            draft.offer,
            taken=replace(draft.offer.taken, routes=tuple(routes), date=date),
            routes=tuple((name, route.type.name) for name, route in self._routes.items()),
            dates=tuple(dates),
            trips=TripIndex(
                date, self.time_zone, _indexed(kept, draft, date), self._trip_ids, stops.station_keys()
            ),
        )
        draft = replace(
            draft,
            name=shortened(f"{offer.taken.origin} - {offer.taken.toward} {date}"),
            shape=None,
            offer=offer,
            notes=(*notes, *_train_notes(day, draft, routes), *draft.notes),
        )
        return split_types_by_pattern(draft)

    def hours(self, date: datetime.date, routes: tuple[str, ...]) -> tuple[int, int] | None:
        """When the day's first train starts and its last train ends, or None if it has no trains."""
        if (date, routes) not in self._hours:
            chosen = self._choose_routes(routes)
            trips = self._running([trip for trip in self._trips if trip.route in chosen], date)
            trains = Day(self._feed, Stops(self._feed), trips, ()).trains if trips else []
            self._hours[date, routes] = (
                (trains[0].start, max(train.end for train in trains)) if trains else None
            )
        return self._hours[date, routes]

    def _running(self, trips: Sequence[Trip], date: datetime.date) -> list[Trip]:
        services = self._days.services(date)
        return [trip for trip in trips if trip.service in services]

    def _choose_routes(self, wanted: tuple[str, ...]) -> list[str]:
        chosen = []
        for name in wanted:
            found = (
                [name]
                if name in self._routes
                else [route for route in self._routes if self._routes[route].type.name == name]
            )
            if not found:
                raise InputError(
                    tr(
                        'It has no rail route "{name}", only: {routes}',
                        name=name,
                        routes=self._route_list(self._routes),
                    )
                )
            chosen += found
        return list(dict.fromkeys(chosen or self._routes))

    def _route_list(self, routes: Iterable[str]) -> str:
        return short_list((f"{route} ({self._routes[route].type.name})" for route in routes), 30)

    def _choice_notes(
        self, routes: list[str], date: datetime.date, dates: list[datetime.date]
    ) -> Iterator[str]:
        yield tr(
            "Took the date {date}; these routes run from {first} to {last}.",
            date=date,
            first=dates[0],
            last=dates[-1],
        )
        if others := [route for route in self._routes if route not in routes]:
            yield tr(
                "Took the routes {routes}, and left out: {others}.",
                routes=self._route_list(routes),
                others=self._route_list(others),
            )
        elif len(routes) > 1:
            yield tr("Took the routes {routes}.", routes=self._route_list(routes))


def _train_notes(day: Day, line: Draft, routes: Sequence[str]) -> Iterator[str]:
    on_line = [(day.trains[train.key], train.number) for train in line.trains]
    for heading, names in (
        (
            tr("Night trains of the day before, taken from midnight on"),
            [name for train, name in on_line if train.from_day_before],
        ),
        (
            tr("Trains with times that the feed calls approximate, but that are taken as planned"),
            [name for train, name in on_line if train.approximate],
        ),
        (
            tr("Trips whose on-demand stops were left out, since those have no fixed place or time"),
            list(dict.fromkeys(trip.number or trip.id for trip in day.on_demand if trip.route in routes)),
        ),
    ):
        if names:
            yield note_listing_all(heading, names)


def _indexed(trains: dict[int, DayTrain], line: Draft, date: datetime.date) -> tuple[IndexedTrip, ...]:
    pieces: dict[int, dict[str, dict[str, tuple[int, ...]]]] = defaultdict(dict)
    names = [station.name for station in line.stations]
    for piece in line.trains:
        pieces[piece.key][piece.number] = {names[call.station]: call.cells for call in piece.calls}
    return tuple(
        IndexedTrip(
            train.trip,
            day_before(date) if train.from_day_before else date,
            train.start + DAY * train.from_day_before,
            train.stop_times,
            pieces[key],
        )
        for key, train in trains.items()
    )


def _line_color(text: str) -> str | None:
    if not _COLOR.fullmatch(text):
        return None
    red, green, blue = channels = bytes.fromhex(text)
    dimming = min(1, _MAX_BRIGHTNESS / max(0.3 * red + 0.59 * green + 0.11 * blue, 1))
    return "#" + bytes(int(channel * dimming) for channel in channels).hex()
