"""Each pattern's *route*: all the stations that its trains run through, whether they call there or not.

The track map can only place stations that some train links. Here two routes that seem to fork are found
to share one track after all, where trains stop at alternate stations or end short of the others' next stop.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, combinations, pairwise, product, takewhile

from diagramapp.formats.common.draft import Draft, DraftTrain
from diagramapp.formats.lines.geometry import FlatMap
from diagramapp.formats.lines.patterns import Pair, Pattern, Stations, list_hops, pairs_along
from diagramapp.formats.lines.track_map import TrackMap

_SKIP_STOP_DETOUR = 1.15
"""Where two routes meet again, each one's stops may be this much of a detour for the other."""
_MOST_STOPS_SKIPPED = 2
"""With no coordinates, two routes that each have more stops of their own in a row are two railways."""
# A route that ends must lie almost exactly on the other, or it is taken for a branch.
_OFF_SHARE_OF_SECTION = 0.03
_OFF_OWN_ROUTE_KM = 1.0
_OFF_ANOTHER_ROUTE_KM = 0.3
_ONE_WAY_KM = 0.6
"""The two directions of one line may run this far apart."""
_MAX_TAILS = 6
_MAX_ROUNDS = 50


def find_routes(
    draft: Draft, groups: dict[Pattern, list[DraftTrain]], flat_map: FlatMap
) -> dict[Pattern, Stations]:
    if draft.lists_passes:
        return {pattern: pattern.stations for pattern in groups}
    hops = list_hops(groups)
    track_map = TrackMap(draft, hops, flat_map)
    routes = {pattern: track_map.route(pattern) for pattern in groups}
    seconds = {pair: hop.seconds for pair, hop in hops.items()}
    for _ in range(_MAX_ROUNDS):
        splits = _FalseForks(routes, groups, seconds, flat_map).splits()
        if not splits:
            break
        routes = {pattern: _with_splits(route, splits) for pattern, route in routes.items()}
    return routes


def _with_splits(route: Stations, splits: dict[Pair, Stations]) -> Stations:
    longer = list(route[:1])
    for start, pair in zip(route, pairs_along(route), strict=False):
        way = splits.get(pair, pair)
        longer += way[1:] if way[0] == start else way[-2::-1]
    return tuple(longer)


@dataclass(slots=True)
class _Tail:
    """What is left of some routes, from a fork on."""

    stations: Stations
    types: set[str] = field(default_factory=set)
    shapes: set[str] = field(default_factory=set)
    sections: set[Pair] = field(default_factory=set)
    """Of the whole routes, and not only of the tail."""


class _FalseForks:
    def __init__(
        self,
        routes: dict[Pattern, Stations],
        groups: dict[Pattern, list[DraftTrain]],
        seconds: dict[Pair, float],
        flat_map: FlatMap,
    ) -> None:
        self._routes, self._groups, self._seconds, self._map = routes, groups, seconds, flat_map
        self._neighbours: dict[int, dict[int, None]] = defaultdict(dict)
        self._triples: set[tuple[int, int, int]] = set()
        self._steps: set[tuple[int, int]] = set()
        """Sections in the directions in which they are run."""
        for route in dict.fromkeys(routes.values()):
            self._steps.update(pairwise(route))
            for one, other in pairwise(route):
                self._neighbours[one][other] = self._neighbours[other][one] = None
            for way in (route, route[::-1]):
                self._triples.update(zip(way, way[1:], way[2:], strict=False))

    def splits(self) -> dict[Pair, Stations]:
        """The sections that turn out to have stations along them, each with all of its stations."""
        splits: dict[Pair, Stations] = {}
        changed: set[int] = set()
        for one, other in self._rival_tails():
            merged = self._merge(one, other)
            if merged and changed.isdisjoint(merged):  # Any other waits for the next round.
                changed.update(merged[1:-1])
                position = {station: index for index, station in enumerate(merged)}
                for pair in pairs_along(one.stations) + pairs_along(other.stations):
                    if pair[0] in position and pair[1] in position:
                        first, last = sorted(position[station] for station in pair)
                        if last - first > 1:
                            splits[pair] = merged[first : last + 1]
        return splits

    def _rival_tails(self) -> Iterator[tuple[_Tail, _Tail]]:
        """Pairs of tails from one station, where no train runs from the one onto the other."""
        forks = [
            (station, one, other)
            for station, neighbours in self._neighbours.items()
            for one, other in combinations(neighbours, 2)
            if (one, station, other) not in self._triples
        ]
        tails = self._tails({(station, onward) for station, *sides in forks for onward in sides})
        for station, one, other in forks:
            yield from product(tails[station, one], tails[station, other])

    def _tails(self, starts: set[tuple[int, int]]) -> dict[tuple[int, int], list[_Tail]]:
        """By a fork and the next station, the longest few tails. A tail includes those that end sooner."""
        found = defaultdict(list)
        for pattern, route in self._routes.items():
            for way in (route, route[::-1]):
                for index, step in enumerate(pairwise(way)):
                    if step in starts:
                        found[step].append((_until_repeat(way[index:]), pattern))
        tails: dict[tuple[int, int], list[_Tail]] = defaultdict(list)
        for step, entries in found.items():
            for stations, pattern in sorted(entries, key=lambda entry: -len(entry[0])):
                tail = next(
                    (each for each in tails[step] if each.stations[: len(stations)] == stations), None
                )
                if tail is None:
                    if len(tails[step]) == _MAX_TAILS:
                        continue
                    tails[step].append(tail := _Tail(stations))
                tail.types.add(self._groups[pattern][0].type)
                tail.shapes.add(pattern.shape)
                tail.sections.update(pairs_along(self._routes[pattern]))
        return tails

    def _merge(self, one: _Tail, other: _Tail) -> Stations | None:
        """The stations of both tails in one order, as far as they differ, if they are on one track."""
        if one.types.isdisjoint(other.types) and one.sections.isdisjoint(other.sections):
            return None  # Two railways that only meet here.
        meeting = next((station for station in one.stations[1:] if station in other.stations), None)
        if meeting is None:
            return self._lay_along(one, other) or self._lay_along(other, one)
        ours, theirs = (tail.stations[: tail.stations.index(meeting) + 1] for tail in (one, other))
        if self._are_one_way_streets(ours, theirs):
            return self._by_running_time(ours, theirs)
        if min(len(ours), len(theirs)) < 3 or not (self._passes(one, theirs) and self._passes(other, ours)):
            return None
        if self._map.locates(ours + theirs):
            return self._insert(theirs, ours[1:-1]) and self._insert(ours, theirs[1:-1])
        if min(len(ours), len(theirs)) - 2 > _MOST_STOPS_SKIPPED:
            return None
        return self._by_running_time(ours, theirs)

    def _are_one_way_streets(self, ours: Stations, theirs: Stations) -> bool:
        """Whether these are the two tracks of one line, as where trams go and return by two streets."""
        run = [(way[0], way[1]) in self._steps for way in (ours, theirs, ours[::-1], theirs[::-1])]
        if run not in ([True, False, False, True], [False, True, True, False]):
            return False
        return self._map.locates(ours + theirs) and all(
            any(self._map.off_straight_km(a, station, b) <= _ONE_WAY_KM for a, b in pairwise(other))
            for way, other in ((ours, theirs), (theirs, ours))
            for station in way[1:-1]
        )

    def _lay_along(self, stopping: _Tail, direct: _Tail) -> Stations | None:
        """The direct tail with the other's stations, though no train runs on from those to its next stop."""
        if not self._map.locates(stopping.stations + direct.stations):
            return None
        if self._ends_on(stopping, direct):
            merged = self._insert(direct.stations, stopping.stations[1:])
            return merged and merged[: merged.index(stopping.stations[-1]) + 2]
        section = direct.stations[:2]
        if not any(self._map.has_shape(shape, section) for shape in direct.shapes):
            return None
        passed = tuple(takewhile(lambda station: self._passes(direct, (station,)), stopping.stations[1:]))
        # One station, or a whole short branch, may just lie beside the other's track.
        return self._insert(section, passed) if 1 < len(passed) < len(stopping.stations) - 1 else None

    def _ends_on(self, ending: _Tail, direct: _Tail) -> bool:
        """Whether a tail is a dead end that lies almost exactly on the other."""
        points = self._map.points
        most_km = _OFF_ANOTHER_ROUTE_KM if ending.types.isdisjoint(direct.types) else _OFF_OWN_ROUTE_KM

        def is_on(station: int, start: int, end: int) -> bool:
            allowed = min(_OFF_SHARE_OF_SECTION * abs(points[end] - points[start]), most_km)
            return self._map.off_straight_km(start, station, end) <= allowed

        return (
            len(self._neighbours[ending.stations[-1]]) == 1
            and all(any(is_on(each, *ends) for ends in pairwise(direct.stations)) for each in ending.stations)
            and self._passes(direct, ending.stations)
        )

    def _passes(self, tail: _Tail, stations: Stations) -> bool:
        """False if the tail has shapes, and none of them runs through all the stations."""
        shapes = [shape for shape in tail.shapes if self._map.has_shape(shape, tail.stations[:2])]
        return not shapes or any(all(self._map.is_near(shape, each) for each in stations) for shape in shapes)

    def _insert(self, way: Stations, stations: Stations) -> Stations | None:
        """The way with each station in the section that it lies on, if they all do, and keep their order."""
        merged, index = list(way), 0
        for station in stations:
            detours = [self._map.detour(a, station, b) for a, b in pairwise(merged[index:])]
            if min(detours) > _SKIP_STOP_DETOUR:
                return None
            index += detours.index(min(detours)) + 1
            merged.insert(index, station)
        return tuple(merged)

    def _by_running_time(self, ours: Stations, theirs: Stations) -> Stations:
        progress = self._progress(ours) | self._progress(theirs)
        return tuple(sorted(progress, key=progress.__getitem__))

    def _progress(self, way: Stations) -> dict[int, float]:
        """The share of the way's running time that has gone at each of its stations."""
        elapsed = list(accumulate((self._seconds.get(pair, 1) for pair in pairs_along(way)), initial=0.0))
        return {station: seconds / elapsed[-1] for station, seconds in zip(way, elapsed, strict=True)}


def _until_repeat(way: Stations) -> Stations:
    seen: dict[int, None] = {}
    for station in way:
        if station in seen:
            break
        seen[station] = None
    return tuple(seen)
