"""Gathers a feed's platforms into stations.

Stops of one name that stand close together are a *site*. A site is usually one station. But where two
railways cross, it holds a station of each, and no train can run from the one to the other.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import combinations, filterfalse
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import DraftStation, Position
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.lines.geometry import distance_km
from diagramapp.language import tr

# A feed that groups its stops under parent stations has already decided what belongs together, so two
# parents must be much closer than two lone stops to be one site.
_SAME_SITE_KM = 1.0
_SAME_SITE_OF_PARENTS_KM = 0.15
_MOST_SITES = 0.8
"""Two routes that share this much of their sites run on one railway."""
_PLATFORM_SUFFIX = re.compile(
    r"""(?: [-\s,(]+ (?: (?:north|south|east|west|in|out)\ ?bound | [nsew]b
                      | (?:platform|track|gleis|voie|spoor)\ ?\d{1,2}[a-z]? )
          | [\s(（]* (?: \d{1,2}番(?:線|のりば|ホーム) | [上下]りホーム )
          | [\s(（]+ [上下]り
        ) [)）]? $""",
    re.IGNORECASE | re.VERBOSE,
)


class _Row(NamedTuple):
    number: int
    name: str
    latitude: str
    longitude: str
    parent: str
    platform: str


@dataclass(slots=True)
class _Route:
    """Where a route's trips call."""

    mode: str
    stops: dict[str, None] = field(default_factory=dict)
    sites: set[int] = field(default_factory=set)
    stretches: set[tuple[int, int, int]] = field(default_factory=set)
    """Each three sites in a row, in both directions."""


class Stops:
    def __init__(self, feed: Feed) -> None:
        rows = feed.rows("stops.txt", "stop_id stop_name", "stop_lat stop_lon parent_station platform_code")
        self._rows = {stop: _Row(index, *cells) for index, (stop, *cells) in enumerate(rows)}
        self._children: dict[str, list[_Row]] = defaultdict(list)
        for row in self._rows.values():
            if row.parent in self._rows:
                self._children[row.parent].append(row)
        for parent in [parent for parent, rows in self._children.items() if _are_several_places(rows)]:
            del self._children[parent]
        self._rows = {
            stop: row if not row.parent or row.parent in self._children else row._replace(parent="")
            for stop, row in self._rows.items()
        }
        self._parents_named = Counter(self._rows[parent].name for parent in self._children)
        self._site_of: dict[str, int] = {}
        self._sites_named: dict[str, list[int]] = defaultdict(list)
        self._sites: list[DraftStation] = []

    def check(self, stops: Iterable[str]) -> None:
        for stop in filterfalse(self._rows.__contains__, stops):
            raise InputError(tr('The stop "{stop}" is not in stops.txt', stop=stop[:40]))

    def platform(self, stop: str) -> str | None:
        return tidy_name(self._rows[stop].platform) or None

    def station_keys(self) -> dict[str, str]:
        """For each stop, a text that it shares with the other platforms of its station."""
        return {
            stop: stop if stop in self._children else row.parent or row.name
            for stop, row in self._rows.items()
        }

    def stations(
        self,
        patterns: Iterable[tuple[str, tuple[str, ...]]],
        modes: Mapping[str, str],
        linked: Iterable[tuple[str, str]],
    ) -> tuple[tuple[DraftStation, ...], dict[tuple[str, str], int]]:
        """The stations, and the index of the one at which a route calls when it uses a stop.

        `patterns` are routes with the stops of their trips. `linked` are routes that one vehicle works.
        """
        routes: dict[str, _Route] = {}
        for name, stops in patterns:
            route = routes.setdefault(name, _Route(modes[name]))
            sites = [self._site(stop) for stop in stops]
            route.stops |= dict.fromkeys(stops)
            route.sites.update(sites)
            for way in (sites, sites[::-1]):
                route.stretches.update(zip(way, way[1:], way[2:], strict=False))
        users: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for name, route in routes.items():
            for stop in route.stops:
                users[self._site_of[stop]][name].append(stop)

        links = {frozenset(pair) for pair in linked}
        stations: list[DraftStation] = []
        indexes: dict[tuple[str, str], int] = {}
        for _, stops_of in sorted(users.items()):
            group = {name: {name} for name in stops_of}
            for one, other in combinations(stops_of, 2):
                if other not in group[one] and (
                    {one, other} in links
                    or self._share_track(routes[one], routes[other], stops_of[one], stops_of[other])
                ):
                    joined = group[one] | group[other]
                    group |= dict.fromkeys(joined, joined)
            for names in dict.fromkeys(frozenset(each) for each in group.values()):
                indexes |= {(name, stop): len(stations) for name in names for stop in stops_of[name]}
                first = next(name for name in stops_of if name in names)
                stations.append(self._station(stops_of[first][0]))
        return tuple(stations), indexes

    def _share_track(self, one: _Route, other: _Route, our_stops: list[str], their_stops: list[str]) -> bool:
        """Whether two routes that call at one site, at these stops, use the same station there."""
        shared = len(one.sites & other.sites)
        if shared >= _MOST_SITES * max(len(one.sites), len(other.sites)):
            return True  # Often each is one direction of a line.
        ours, theirs = ({self._rows[stop].parent for stop in stops} for stops in (our_stops, their_stops))
        if ours.isdisjoint(theirs) and "" not in ours | theirs:
            return False
        if not one.stretches.isdisjoint(other.stretches):
            return True
        is_part = shared >= _MOST_SITES * min(len(one.sites), len(other.sites))
        return one.mode == other.mode and (is_part or not one.stops.keys().isdisjoint(other.stops))

    def _site(self, stop: str) -> int:
        if stop not in self._site_of:
            station = self._station(stop)
            reach = _SAME_SITE_OF_PARENTS_KM if self._rows[stop].parent else _SAME_SITE_KM
            namesakes = self._sites_named[station.name]
            site = next(
                (at for at in namesakes if (distance_km(station, self._sites[at]) or 0) < reach), None
            )
            if site is None:
                namesakes.append(site := len(self._sites))
                self._sites.append(station)
            self._site_of[stop] = site
        return self._site_of[stop]

    def _station(self, stop: str) -> DraftStation:
        own = self._rows[stop]
        row = self._rows.get(own.parent, own)
        name = _station_name(row.name)
        # Some feeds call every parent just "Station", and name the place in its stops.
        if row is not own and (self._parents_named[row.name] > 1 or not name):
            names = Counter(_station_name(child.name) for child in self._children[own.parent])
            name = next((each for each, _ in names.most_common() if sum(map(str.isalpha, each)) > 1), name)
        position = _position(row.latitude, row.longitude) or _position(own.latitude, own.longitude)
        return DraftStation(name or tidy_name(stop) or "?", position=position, row=row.number)


def _are_several_places(rows: list[_Row]) -> bool:
    """Whether a parent gathers the stops of a town or a line, and is no station."""
    if len({row.name for row in rows}) == 1 or len({_station_name(row.name) for row in rows}) == 1:
        return False
    places = [DraftStation("", position=_position(row.latitude, row.longitude)) for row in rows]
    return any((distance_km(places[0], place) or 0) > _SAME_SITE_KM for place in places)


def _station_name(text: str) -> str:
    """Without an ending that names a platform. A name that is nothing else gives an empty text."""
    return _PLATFORM_SUFFIX.sub("", f" {tidy_name(text)}").strip()


def _position(latitude: str, longitude: str) -> Position | None:
    try:
        north, east = (float(text.replace(",", ".")) for text in (latitude, longitude))
    except ValueError:
        return None
    unknown = north == east == 0
    return (north, east) if abs(north) <= 90 and abs(east) <= 180 and not unknown else None
