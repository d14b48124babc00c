"""Works out which stations the track joins, and so which stations each train passes between its calls.

Hops are taken shortest first. If the sections found so far lead between a hop's two stations, and its
trains could have gone that way, they pass the stations along it. Otherwise the hop is a section itself.
"""

import heapq
import math
from collections import defaultdict
from itertools import pairwise

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.lines.geometry import FlatMap, distance_km
from diagramapp.formats.lines.patterns import Hop, Pair, Pattern, Stations, pair_of, pairs_along
from diagramapp.formats.lines.speeds import ROUNDING_SECONDS, is_impossible

_SLIGHT_DETOUR = 1.35
"""A way that is at most this many times as long as the straight line is taken to be the direct one."""
_LONGEST_DETOUR = 4.0
# The least running time of a train that does not stop, as a share of that of the trains that do.
_ON_A_DIRECT_WAY = 0.3  # Anything quicker has a high-speed line of its own.
_ON_A_WINDING_WAY = 0.6  # Anything quicker takes a short cut.
_ON_ITS_WAY_BACK = 0.75  # Anything quicker runs round a loop.


class TrackMap:
    def __init__(self, draft: Draft, hops: dict[Pair, Hop], flat_map: FlatMap) -> None:
        self._draft, self._hops, self._map = draft, hops, flat_map
        self._rows = {station: row for row, station in enumerate(draft.layout or ())}
        self._neighbours: dict[int, dict[int, float]] = defaultdict(dict)
        self._ways: dict[tuple[Pair, str], Stations] = {}
        self._km = {pair: distance_km(draft.stations[pair[0]], draft.stations[pair[1]]) for pair in hops}
        self._measured = None not in self._km.values()
        self._patterns = {pattern.stations for hop in hops.values() for pattern in hop.patterns}
        self._triples = {
            triple
            for stations in self._patterns
            for triple in zip(stations, stations[1:], stations[2:], strict=False)
        }
        if not draft.lists_passes:
            self._find_sections()

    def route(self, pattern: Pattern) -> Stations:
        """The pattern's stations with those that its trains pass."""
        if self._draft.lists_passes:
            return pattern.stations
        route = list(pattern.stations[:1])
        for start, end in pairwise(pattern.stations):
            way = self._along_layout(start, end, pattern) or self._way(pair_of(start, end), pattern.shape)
            route += way[1:] if way[0] == start else way[-2::-1]
        return tuple(route)

    def _along_layout(self, start: int, end: int, pattern: Pattern) -> Stations | None:
        """Where the file lays out a line, its word is taken."""
        if start == end or start not in self._rows or end not in self._rows:
            return None
        low, high = sorted((self._rows[start], self._rows[end]))
        closes_ring = high - low == len(self._rows) - 1 and len(pattern.stations) > 2
        return (start, end) if closes_ring else (self._draft.layout or ())[low : high + 1]

    def _find_sections(self) -> None:
        sections = []
        for pair in self._shortest_first():
            if not self._can_do_without(pair):
                self._join(pair)
                sections.append(pair)
        # On a winding line, a hop may be shorter than one of the sections that it runs over.
        for one, other in reversed(sections):
            if len(self._neighbours[one]) > 1 and len(self._neighbours[other]) > 1:
                del self._neighbours[one][other], self._neighbours[other][one]
                if self._can_do_without((one, other)):
                    self._ways.clear()
                else:
                    self._join((one, other))

    def _shortest_first(self) -> list[Pair]:
        pairs = sorted(self._hops, key=self._length)
        if self._measured:
            return pairs
        # A long wait makes a hop seem long. But it is surely the longer if other trains stop along it.
        indexes: dict[int, dict[Stations, int]] = defaultdict(dict)
        for stations in self._patterns:
            for index, station in enumerate(stations):
                indexes[station].setdefault(stations, index)

        def most_stops(pair: Pair) -> int:
            one, other = indexes[pair[0]], indexes[pair[1]]
            return max(abs(one[stations] - other[stations]) for stations in one.keys() & other.keys())

        return sorted(pairs, key=most_stops)

    def _length(self, pair: Pair) -> float:
        """In kilometres, or in seconds if some station has no place."""
        return (self._km[pair] or 0) if self._measured else self._hops[pair].seconds

    def _join(self, pair: Pair) -> None:
        one, other = pair
        self._neighbours[one][other] = self._neighbours[other][one] = self._length(pair)

    def _can_do_without(self, pair: Pair) -> bool:
        shortest = self._shortest_way(pair)
        ways = {(pair, shape): self._way_for(pair, shape, shortest) for shape in self._hops[pair].shapes}
        self._ways |= {key: way for key, way in ways.items() if way}
        return all(ways.values())

    def _way(self, pair: Pair, shape: str) -> Stations:
        if pair not in self._hops or pair[1] in self._neighbours[pair[0]]:
            return pair
        if (pair, shape) not in self._ways:
            self._ways[pair, shape] = self._way_for(pair, shape, self._shortest_way(pair)) or pair
        return self._ways[pair, shape]

    def _way_for(self, pair: Pair, shape: str, shortest: Stations | None) -> Stations | None:
        """The way over the known sections that the hop's trains of one shape take, if there is one."""
        way = shortest
        if way and self._map.has_shape(shape, pair) and not all(self._map.is_near(shape, s) for s in way):
            way = self._shortest_way(pair, shape)
        return way if way and self._could_be_run(pair, way) else None

    def _shortest_way(self, pair: Pair, shape: str = "") -> Stations | None:
        """Dijkstra's algorithm. With a shape, it uses only the stations that lie on it."""
        start, end = pair
        longest = _LONGEST_DETOUR * self._length(pair) if self._measured else math.inf
        queue: list[tuple[float, Stations]] = [(0, (start,))]
        reached = set()
        while queue:
            length, way = heapq.heappop(queue)
            if way[-1] == end:
                return way
            if way[-1] not in reached:
                reached.add(way[-1])
                for station, step in self._neighbours[way[-1]].items():
                    is_open = station not in reached and length + step <= longest
                    if is_open and (not shape or self._map.is_near(shape, station)):
                        heapq.heappush(queue, (length + step, (*way, station)))
        return None

    def _could_be_run(self, pair: Pair, way: Stations) -> bool:
        """Whether the distances and running times agree with the hop's trains going this way."""
        hop, sections = self._hops[pair], pairs_along(way)
        stopping_seconds = sum(self._hops[section].seconds for section in sections)
        if any(self._reverses(*triple) for triple in zip(way, way[1:], way[2:], strict=False)):
            return False
        if not self._map.locates(way):
            # Only a train that comes back can both pass a station and call there.
            calling = [each.stations for each in hop.patterns if not set(way[1:-1]).isdisjoint(each.stations)]
            if calling:
                come_back = all(len(set(stations)) < len(stations) for stations in calling)
                return come_back and hop.seconds >= _ON_ITS_WAY_BACK * stopping_seconds
        direct, lengths = self._km[pair], [self._km[section] for section in sections]
        if direct is None or None in lengths:
            return True
        if sum(filter(None, lengths)) > _SLIGHT_DETOUR * direct:
            return hop.seconds >= _ON_A_WINDING_WAY * stopping_seconds
        # A time that no train could keep on any track is a slip in the file, and proves nothing.
        slow_enough = hop.seconds + ROUNDING_SECONDS >= _ON_A_DIRECT_WAY * stopping_seconds
        return slow_enough or is_impossible(direct, hop.seconds)

    def _reverses(self, before: int, station: int, after: int) -> bool:
        is_run = (before, station, after) in self._triples or (after, station, before) in self._triples
        return not is_run and self._map.folds_back(before, station, after)
