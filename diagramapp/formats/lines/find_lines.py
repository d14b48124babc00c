"""Finds the lines in a draft: the paths from end to end through its network.

A line starts as the route of a train, and is lengthened by other routes that run on from its last section.
So it takes a junction only in a way that some train does.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.lines.geometry import FlatMap
from diagramapp.formats.lines.patterns import Pair, Pattern, Stations, group_by_pattern, pairs_along
from diagramapp.formats.lines.routes import find_routes

Line = Stations
"""A station comes twice where the line loops."""

_MAX_LINES = 60
_MAX_ROUTES = 1500
_REGULAR_TRAINS = 3
"""A route with a loop makes a line only if this many trains run it."""


class Projection:
    """Finds which parts of a train's route run along a line, and at which positions on it."""

    def __init__(self, line: Line) -> None:
        self._line = line
        self._positions: dict[int, list[int]] = defaultdict(list)
        for position, station in enumerate(line):
            self._positions[station].append(position)
        self._known: dict[Stations, list[tuple[int, range]]] = {}

    def pieces(self, route: Stations) -> list[tuple[int, range]]:
        """For each part that runs one way along the line: its start in the route, and its positions."""
        if route not in self._known:
            self._known[route] = list(self._find(route))
        return self._known[route]

    def holds(self, route: Stations) -> bool:
        return any(len(positions) == len(route) for _, positions in self.pieces(route))

    def _find(self, route: Stations) -> Iterator[tuple[int, range]]:
        first = 0
        while first < len(route) - 1:
            starts = self._positions.get(route[first], ())
            found = [self._follow(route[first:], start, step) for start in starts for step in (1, -1)]
            positions = max(found, key=len, default=range(0))
            if len(positions) > 1:
                yield first, positions
            first += max(1, len(positions) - 1)

    def _follow(self, route: Stations, start: int, step: int) -> range:
        length = 0
        for ours, theirs in zip(self._line[start::step], route, strict=False):
            if ours != theirs:
                break
            length += 1
        return range(start, start + step * length, step)


class RailNetwork:
    """A draft's routes, and the lines that they make."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.flat_map = FlatMap(draft.stations, draft.shape)
        self._groups = groups = group_by_pattern(draft.trains)
        self.routes = find_routes(draft, groups, self.flat_map)
        self._trains: Counter[Stations] = Counter()
        self._types: dict[Pair, set[str]] = defaultdict(set)
        self._routes_over: dict[Pair, set[Stations]] = defaultdict(set)
        for pattern, trains in groups.items():
            self._trains[self.routes[pattern]] += len(trains)
            for section in pairs_along(self.routes[pattern]):
                self._types[section].add(trains[0].type)
                self._routes_over[section].add(self.routes[pattern])
        self._ways = self._list_ways()
        self.sections = list(dict.fromkeys(pair for way in self._ways for pair in pairs_along(way)))
        self._neighbours: dict[int, list[int]] = defaultdict(list)
        for one, other in self.sections:
            self._neighbours[one].append(other)
            self._neighbours[other].append(one)
        self._onward: dict[Stations, list[Stations]] = defaultdict(list)
        """By two stations in running order, how ways go on from there."""
        for way in self._ways:
            for turned in (way, way[::-1]):
                for index in range(2, len(turned)):
                    self._onward[turned[index - 2 : index]].append(turned[index:])
        self.lines = self._find_lines()
        """Busiest first."""

    def trains_on(self, line: Line) -> int:
        """How many trains run on at least one section of the line."""
        return sum(self._trains[route] for route in self._routes_on(line))

    def keys_on(self, line: Line) -> set[int]:
        routes = self._routes_on(line)
        on_line = (trains for pattern, trains in self._groups.items() if self.routes[pattern] in routes)
        return {train.key for trains in on_line for train in trains}

    def _routes_on(self, line: Line) -> set[Stations]:
        return set().union(*(self._routes_over[section] for section in pairs_along(line)))

    def line_between(
        self, starts: Collection[int], ends: Collection[int], via: Collection[int]
    ) -> Line | None:
        """The line with fewest stations from one of `starts` to one of `ends`, by way of all of `via`."""
        queue: list[tuple[int, Line]] = [
            (2, (start, onward)) for start in starts for onward in self._neighbours[start]
        ]
        heapq.heapify(queue)
        seen = set()
        while queue:
            length, line = heapq.heappop(queue)
            passed = frozenset(via).intersection(line)
            if line[-1] in ends and len(passed) == len(via):
                return line
            if (line[-2:], passed) not in seen:
                seen.add((line[-2:], passed))
                for station in {way[0] for way in self._ways_on(line)}.difference(line):
                    heapq.heappush(queue, (length + 1, (*line, station)))
        return None

    def _list_ways(self) -> list[Stations]:
        """The stretches that trains run without turning back, longest first."""
        draft = self._draft
        by_key = {train.key: train for train in draft.trains} if draft.layout is None else {}
        through: Counter[Stations] = Counter()
        for keys in draft.links:
            if keys[0] in by_key and keys[1] in by_key:
                one, other = (self.routes[Pattern.of(by_key[key])] for key in keys)
                meet = len(one) > 1 and len(other) > 1 and one[-1] == other[0]
                if (
                    meet
                    and set(one).isdisjoint(other[1:])
                    and not self.flat_map.folds_back(one[-2], one[-1], other[1])
                ):
                    through[one + other[1:]] += 1
        # A file with a row for each station lists a loop's two ends as two stations, so it needs no loops.
        regular = min(_REGULAR_TRAINS, max(self._trains.values(), default=0))
        ways = [
            way
            for route, count in (self._trains + through).most_common(_MAX_ROUTES)
            for way in _split(route, keep_loops=draft.layout is None and count >= regular)
        ]
        ways = [draft.layout or (), *sorted(ways, key=len, reverse=True)]
        return [way for way in dict.fromkeys(ways) if len(way) > 1]

    def _find_lines(self) -> list[Line]:
        lines: list[Line] = []
        waiting = self._ways
        while waiting and len(lines) < _MAX_LINES:
            line = self._lengthened(self._lengthened(waiting[0])[::-1])[::-1]
            lines.append(self._in_file_order(line))
            projection = Projection(line)
            waiting = [way for way in waiting[1:] if not projection.holds(way)]
        return sorted(dict.fromkeys(lines), key=self._traffic, reverse=True)

    def _lengthened(self, line: Line) -> Line:
        while onward := next((way for way in self._ways_on(line) if set(line).isdisjoint(way)), None):
            line += onward
        return line

    def _ways_on(self, line: Line) -> list[Stations]:
        """How trains go on beyond the line's end, or else the ways that start where they all end."""
        before, end = line[-2:]
        if self._onward.get((before, end)):
            return self._onward[before, end]
        others = [station for station in self._neighbours[end] if station != before]
        if self._draft.layout is None and not (len(others) == 1 and self._continues(before, end, others[0])):
            return []
        starting = [turned for way in self._ways for turned in (way, way[::-1]) if turned[0] == end]
        return [way[1:] for way in starting if way[1] != before]

    def _continues(self, before: int, end: int, after: int) -> bool:
        """Whether two sections that no train joins are one railway, and not two that share a terminus."""
        if self.flat_map.locates((before, end, after)):
            return self.flat_map.detour(before, end, after) < 1.25
        one, other = (self._types[section] for section in pairs_along((before, end, after)))
        return not one.isdisjoint(other)

    def _traffic(self, line: Line) -> float:
        projection = Projection(line)
        # Squared, so that a line that keeps trains whole beats one that cuts them up.
        return sum(
            self._trains[route] * (len(positions) - 1) ** 2 / len(route)
            for route in sorted(self._routes_on(line))
            for _, positions in projection.pieces(route)
        )

    def _in_file_order(self, line: Line) -> Line:
        """Turns the line so that down follows the order in which the file lists the stations."""
        listed = [(self._draft.stations[station].row, station) for station in line]
        rising = sum(1 if here < there else -1 for here, there in pairwise(listed))
        return line[::-1] if not self._draft.layout and rising < 0 else line


def _split(route: Stations, *, keep_loops: bool) -> Iterator[Stations]:
    """Cuts a route where it turns back, or comes round to one of its stations again."""
    start = 0
    for index in range(1, len(route) - 1):
        if route[index + 1] in route[index - 1 if keep_loops else start : index]:
            yield route[start : index + 1]
            start = index
    yield route[start:]
