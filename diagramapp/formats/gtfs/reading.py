"""One day of a feed's rail routes as a draft."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftTrain, DraftType
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.service_days import ServiceDays, usual_date
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.formats.gtfs.trips import DayTrain, Trip, day_trains
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.language import tr

_RAIL_ROUTE_TYPES = {
    str(kind) for kind in (0, 1, 2, 5, 7, 12, *range(100, 200), *range(400, 500), *range(900, 1000))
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
            route: DraftType(tidy_name(short or long or route) or "?", _line_color(color))
            for route, kind, short, long, color in rows
            if kind in _RAIL_ROUTE_TYPES
        }
        if not self._routes:
            kinds = short_list(sorted({row[1] for row in rows})) or "–"
            raise InputError(
                tr("The feed has no rail route; its routes have route_type {kinds}", kinds=kinds)
            )
        columns = "trip_id route_id service_id", "trip_short_name block_id"
        trips = [Trip(*row) for row in feed.rows("trips.txt", *columns)]
        self._trips = [trip for trip in trips if trip.route in self._routes]
        self._days = ServiceDays(feed)
        routes, services = {row[0] for row in rows}, self._days.known
        self._unusable_trips = [trip.id for trip in trips if trip.route not in routes]
        self._unusable_trips += [trip.id for trip in self._trips if trip.service not in services]

    def read(self, options: ImportOptions) -> Draft:
        routes = self._choose_routes(options.routes)
        trips = [trip for trip in self._trips if trip.route in routes]
        dates = self._days.trips_by_date(Counter(trip.service for trip in trips))
        if not dates:
            raise InputError(tr("It has no trains: the calendar runs no trip of these routes on any date"))
        date = options.date or usual_date(dates)
        services = self._days.services(date)
        trips = [trip for trip in trips if trip.service in services]
        if not trips:
            raise InputError(
                tr(
                    "No train runs on {date}; the feed has trains from {first} to {last}",
                    date=date,
                    first=min(dates),
                    last=max(dates),
                )
            )
        if len(trips) > _NATIONAL_FEED_TRIPS and not options.routes:
            [(busiest, _)] = Counter(trip.route for trip in trips).most_common(1)
            return self.read(replace(options, routes=(busiest,)))
        stops = Stops(self._feed)
        trains = sorted(day_trains(self._feed, trips, stops), key=lambda train: train.start)
        draft = self._draft(trains, stops, options)
        if not options.routes:  # Keep only the routes that run on the chosen line.
            on_line = {trains[train.key].trip.route for train in draft.trains}
            routes = [route for route in routes if route in on_line]
            if any(train.trip.route not in on_line for train in trains):
                draft = self._draft(
                    [train for train in trains if train.trip.route in on_line], stops, options
                )
        return split_types_by_pattern(self._with_notes(draft, routes, date, tuple(dates)))

    def _draft(self, day: list[DayTrain], stops: Stops, options: ImportOptions) -> Draft:
        types = [self._routes[train.trip.route] for train in day]
        trains = (
            DraftTrain(train.number, types[key].name, train.calls, key) for key, train in enumerate(day)
        )
        draft = Draft(
            name="",
            stations=tuple(stops.stations),
            types=tuple({kind.name: kind for kind in types}.values()),
            trains=tuple(trains),
            links=_block_links([train.trip.block for train in day]),
        )
        return cut_to_line(draft, options)

    def _choose_routes(self, wanted: tuple[str, ...]) -> list[str]:
        chosen = []
        for name in wanted:
            found = (
                [name]
                if name in self._routes
                else [route for route, kind in self._routes.items() if kind.name == name]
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
        return short_list((f"{route} ({self._routes[route].name})" for route in routes), 30)

    def _with_notes(
        self, draft: Draft, routes: list[str], date: datetime.date, dates: tuple[datetime.date, ...]
    ) -> Draft:
        offer = replace(
            draft.offer, routes=tuple((route, kind.name) for route, kind in self._routes.items()), dates=dates
        )
        notes = [
            tr(
                "Took the date {date}; these routes run from {first} to {last}.",
                date=date,
                first=dates[0],
                last=dates[-1],
            )
        ]
        if others := [route for route in self._routes if route not in routes]:
            notes.append(
                tr(
                    "Took the routes {routes}, and left out: {others}.",
                    routes=self._route_list(routes),
                    others=self._route_list(others),
                )
            )
        elif len(routes) > 1:
            notes.append(tr("Took the routes {routes}.", routes=self._route_list(routes)))
        if self._unusable_trips:
            note = tr("Trips left out, since the feed lacks their route or service")
            notes.append(note_listing_all(note, self._unusable_trips))
        return replace(
            draft,
            name=f"{offer.taken.origin} - {offer.taken.toward} {date}",
            offer=replace(offer, taken=replace(offer.taken, routes=tuple(routes), date=date)),
            notes=(*notes, *draft.notes),
        )


def _block_links(blocks: list[str]) -> tuple[tuple[int, int], ...]:
    """Links each trip to the next of its block, which the same vehicle works. `blocks` is in time order."""
    duties = defaultdict(list)
    for key, block in enumerate(blocks):
        if block:
            duties[block].append(key)
    return tuple(link for keys in duties.values() for link in pairwise(keys))


def _line_color(text: str) -> str | None:
    if not _COLOR.fullmatch(text):
        return None
    red, green, blue = channels = bytes.fromhex(text)
    dimming = min(1, _MAX_BRIGHTNESS / max(0.3 * red + 0.59 * green + 0.11 * blue, 1))
    return "#" + bytes(int(channel * dimming) for channel in channels).hex()
