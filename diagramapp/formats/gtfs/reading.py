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
from diagramapp.formats.gtfs.trips import Run, Trip, day_runs
from diagramapp.formats.gtfs.service_days import ServiceDays, usual_date
from diagramapp.formats.gtfs.stops import Stops
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.language import tr

_RAIL = {str(kind) for kind in (0, 1, 2, 5, 7, 12, *range(100, 200), *range(400, 500), *range(900, 1000))}
_MOST_TRIPS_UNASKED = 10_000  # a day; more are a whole country's, with no one line to find
_COLOR = re.compile(r"[0-9a-fA-F]{6}")
_LIGHTEST = 170  # of 255; a route's colour is made for a badge, and a pale line would not show


class GtfsFile:
    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        rows = list(
            feed.rows("routes.txt", "route_id route_type", "route_short_name route_long_name route_color")
        )
        self._routes = {
            route: DraftType(tidy_name(short or long or route) or "?", _line_color(color))
            for route, kind, short, long, color in rows
            if kind in _RAIL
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
        self._orphans = [trip.id for trip in trips if trip.route not in routes]
        self._orphans += [trip.id for trip in self._trips if trip.service not in services]

    def read(self, choices: ImportOptions) -> Draft:
        routes = self._choose_routes(choices.routes)
        trips = [trip for trip in self._trips if trip.route in routes]
        dates = self._days.trips_by_date(Counter(trip.service for trip in trips))
        if not dates:
            raise InputError(tr("It has no trains: the calendar runs no trip of these routes on any date"))
        date = choices.date or usual_date(dates)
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
        if len(trips) > _MOST_TRIPS_UNASKED and not choices.routes:
            [(busiest, _)] = Counter(trip.route for trip in trips).most_common(1)
            return self.read(replace(choices, routes=(busiest,)))
        stops = Stops(self._feed)
        runs = sorted(day_runs(self._feed, trips, stops), key=lambda run: run.start)
        draft = self._draft(runs, stops, choices)
        if not choices.routes:  # the busiest line, with every route that runs on it
            on_line = {runs[train.key].trip.route for train in draft.trains}
            routes = [route for route in routes if route in on_line]
            if any(run.trip.route not in on_line for run in runs):
                draft = self._draft([run for run in runs if run.trip.route in on_line], stops, choices)
        return split_types_by_pattern(self._labelled(draft, routes, date, tuple(dates)))

    def _draft(self, runs: list[Run], stops: Stops, choices: ImportOptions) -> Draft:
        types = [self._routes[run.trip.route] for run in runs]
        trains = (DraftTrain(run.number, types[key].name, run.calls, key) for key, run in enumerate(runs))
        draft = Draft(
            name="",
            stations=tuple(stops.stations),
            types=tuple({kind.name: kind for kind in types}.values()),
            trains=tuple(trains),
            links=_block_links([run.trip.block for run in runs]),
        )
        return cut_to_line(draft, choices)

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
                        routes=self._listing(self._routes),
                    )
                )
            chosen += found
        return list(dict.fromkeys(chosen or self._routes))

    def _listing(self, routes: Iterable[str]) -> str:
        return short_list((f"{route} ({self._routes[route].name})" for route in routes), 30)

    def _labelled(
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
                    routes=self._listing(routes),
                    others=self._listing(others),
                )
            )
        elif len(routes) > 1:
            notes.append(tr("Took the routes {routes}.", routes=self._listing(routes)))
        if self._orphans:
            note = tr("Trips left out, since the feed lacks their route or service")
            notes.append(note_listing_all(note, self._orphans))
        return replace(
            draft,
            name=f"{offer.taken.origin} - {offer.taken.toward} {date}",
            offer=replace(offer, taken=replace(offer.taken, routes=tuple(routes), date=date)),
            notes=(*notes, *draft.notes),
        )


def _block_links(blocks: list[str]) -> tuple[tuple[int, int], ...]:
    """One vehicle works the trips of a block in turn. `blocks` is in order of departure."""
    duties = defaultdict(list)
    for key, block in enumerate(blocks):
        if block:
            duties[block].append(key)
    return tuple(link for keys in duties.values() for link in pairwise(keys))


def _line_color(text: str) -> str | None:
    if not _COLOR.fullmatch(text):
        return None
    red, green, blue = channels = bytes.fromhex(text)
    dimming = min(1, _LIGHTEST / max(0.3 * red + 0.59 * green + 0.11 * blue, 1))
    return "#" + bytes(int(channel * dimming) for channel in channels).hex()
