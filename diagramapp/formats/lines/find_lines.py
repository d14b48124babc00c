"""Finds the lines in a draft: the ways from end to end through its branches, each in station order."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from diagramapp.formats.common.draft import Draft, DraftStation
from diagramapp.jit.arrays import Floats

Line = tuple[int, ...]
"""Stations by their place in the draft. One comes twice where the line loops."""

_MOST_LINES = 40
_MOST_PATTERNS = 1500
_REGULAR = 3
_DETOUR = 1.25
_EARTH_RADIUS_KM = 6371


def distance_km(one: DraftStation, other: DraftStation) -> float | None:
    if one.km is not None and other.km is not None:
        return abs(one.km - other.km)
    if one.position is None or other.position is None:
        return None
    north, east = (math.radians(a - b) for a, b in zip(one.position, other.position, strict=True))
    return _EARTH_RADIUS_KM * math.hypot(north, east * math.cos(math.radians(one.position[0])))


class Projection:
    """Lays a train's stations on a line."""

    def __init__(self, line: Line, lists_passes: bool) -> None:
        self._places: dict[int, list[int]] = defaultdict(list)
        for place, station in enumerate(line):
            self._places[station].append(place)
        self._longest_step = 1 if lists_passes else len(line)
        self._ends = {0, len(line) - 1}
        self._known: dict[Line, list[tuple[int, list[int]]]] = {}

    def pieces(self, stations: Line) -> list[tuple[int, list[int]]]:
        """Each stretch that runs one way along the line: its first call, and its calls' places."""
        if stations not in self._known:
            self._known[stations] = list(self._find(stations))
        return self._known[stations]

    def _find(self, stations: Line) -> Iterator[tuple[int, list[int]]]:
        first = 0
        while first < len(stations) - 1:
            starts = self._places.get(stations[first], ())
            runs = [self._follow(stations, first, start, heading) for start in starts for heading in (1, -1)]
            places = max(runs, key=lambda run: (len(run), -abs(run[-1] - run[0])), default=[])
            if len(places) > 1:
                yield first, places
            first += max(1, len(places) - 1)

    def _follow(self, stations: Line, first: int, start: int, heading: int) -> list[int]:
        places = [start]
        for index in range(first + 1, len(stations)):
            steps = [(place - places[-1]) * heading for place in self._places.get(stations[index], ())]
            step = min((step for step in steps if step > 0), default=0)
            closes_ring = (
                step > 1 and len(stations) > 2 and {places[-1], places[-1] + step * heading} == self._ends
            )
            if not 0 < step <= self._longest_step or closes_ring:
                break
            places.append(places[-1] + step * heading)
        return places


def find_lines(draft: Draft) -> list[Line]:
    """Busiest first."""
    counts = Counter(tuple(call.station for call in train.calls) for train in draft.trains)
    common = [pattern for pattern, _ in counts.most_common(_MOST_PATTERNS)]
    # A file that lays out its rows gives a loop's two ends a row each. Elsewhere a loop needs regular trains.
    regular = min(_REGULAR, max(counts.values(), default=0)) if draft.layout is None else math.inf
    pieces = (piece for pattern in common for piece in _split(pattern, keep_loops=counts[pattern] >= regular))
    patterns = list(dict.fromkeys([draft.layout or (), *sorted(pieces, key=len, reverse=True)]))
    points = _points(draft.stations)
    lines: list[Line] = []
    waiting = [pattern for pattern in patterns if len(pattern) > 1]
    while waiting and len(lines) < _MOST_LINES:
        line = _grow(waiting[0], patterns, draft, points)
        lines.append(_in_file_order(line, draft))
        projection = Projection(line, draft.lists_passes)
        waiting = [pattern for pattern in waiting[1:] if not _lies_on(pattern, projection)]

    def traffic(line: Line) -> float:
        projection = Projection(line, draft.lists_passes)
        # Squared, so that a line that keeps trains whole beats one that cuts them up.
        return sum(
            counts[pattern] * (len(places) - 1) ** 2 / len(pattern)
            for pattern in common
            for _, places in projection.pieces(pattern)
        )

    return sorted(dict.fromkeys(lines), key=traffic, reverse=True)


def _split(pattern: Line, *, keep_loops: bool) -> Iterator[Line]:
    """Cuts a train's stations where it turns back, or comes round to one of them again."""
    start = 0
    for index in range(1, len(pattern) - 1):
        if pattern[index + 1] in pattern[index - 1 if keep_loops else start : index]:
            yield pattern[start : index + 1]
            start = index
    yield pattern[start:]


def _lies_on(pattern: Line, projection: Projection) -> bool:
    return any(len(places) == len(pattern) for _, places in projection.pieces(pattern))


def _in_file_order(line: Line, draft: Draft) -> Line:
    """Where the file lays out no one line, down is the way in which it lists its stations."""
    listed = [(draft.stations[station].row, station) for station in line]
    rising = sum(1 if here < there else -1 for here, there in pairwise(listed))
    return line[::-1] if not draft.layout and rising < 0 else line


def _points(stations: Sequence[DraftStation]) -> Floats:
    """Each station on a flat map, in kilometres; NaN where the file gives no place."""
    if not any(station.position for station in stations):
        return np.array([(station.km, 0) for station in stations], dtype=np.float64)
    angles = np.radians([station.position or (math.nan, math.nan) for station in stations])
    points: Floats = _EARTH_RADIUS_KM * angles * (1, math.cos(np.nanmedian(angles[:, 0])))
    return points


def _grow(line: Line, patterns: Sequence[Line], draft: Draft, points: Floats) -> Line:
    size = 0
    while size < len(line):
        size = len(line)
        for pattern in patterns:
            line = _merge(line, pattern, draft, points)
    return line


def _merge(line: Line, pattern: Line, draft: Draft, points: Floats) -> Line:
    """The line with those of the pattern's stations that continue it or lie along it."""
    on_line = set(line)
    if on_line.issuperset(pattern) or len(set(pattern)) < len(pattern):
        return line
    shared = [station for station in pattern if station in on_line]
    if len(shared) < 2:
        return _join_end_to_end(line, pattern) if len(shared) == 1 and draft.layout is not None else line
    places = [line.index(station) for station in shared]
    if places[0] > places[-1]:
        pattern, shared, places = pattern[::-1], shared[::-1], places[::-1]
    if places != sorted(places):
        return line
    calls = [pattern.index(station) for station in shared]
    ours, theirs = line[places[-1] + 1 :], pattern[calls[-1] + 1 :]
    shares_no_section = all(later - earlier > 1 for earlier, later in pairwise(calls))
    if draft.lists_passes:  # no train skips a station, so the pattern can only lengthen the line
        head, middle = line[: places[0]] or pattern[: calls[0]], line[places[0] : places[-1] + 1]
        return line if shares_no_section else head + middle + (ours or theirs)

    before = _merge_tails(shared[0], line[: places[0]][::-1], pattern[: calls[0]][::-1], points)
    merged = [*before[::-1], shared[0]]
    for (place, call), (next_place, next_call) in pairwise(zip(places, calls, strict=True)):
        merged += _merge_between(line[place : next_place + 1], pattern[call : next_call + 1], points)[1:]
    if shares_no_section and set(merged).isdisjoint(set(pattern[calls[0] : calls[-1]]) - on_line):
        return line  # another line, which only crosses this one
    return (*merged, *_merge_tails(shared[-1], ours, theirs, points))


def _join_end_to_end(line: Line, pattern: Line) -> Line:
    for way in (pattern, pattern[::-1]):
        if way[0] == line[-1]:
            return line + way[1:]
        if way[-1] == line[0]:
            return way[:-1] + line
    return line


def _merge_tails(fork: int, ours: Line, theirs: Line, points: Floats) -> Line:
    """Two tails are one line only if the shorter lies along the longer."""
    if not ours:
        return theirs
    for longer, shorter in ((ours, theirs), (theirs, ours)):
        if merged := _slot_in((fork, *longer), shorter, points):
            return merged[1:]
    return ours


def _merge_between(ours: Line, theirs: Line, points: Floats) -> Line:
    if len(theirs) == 2:
        return ours
    [direct] = _section_lengths((ours[0], ours[-1]), points)
    if math.isnan(direct):  # with nothing to go by, skip-stop working is likelier than two ways round
        return (*ours[:-1], *theirs[1:])
    if len(ours) == 2 and _section_lengths(theirs, points).sum() <= 2 * direct:
        return theirs
    return _slot_in(ours, theirs[1:-1], points) or ours


def _slot_in(line: Line, extra: Line, points: Floats) -> Line | None:
    """The line with each extra station in the section that it lies on, if they all lie on one."""
    for station in extra:
        away = np.hypot(*(points[list(line)] - points[station]).T)
        detours = (away[:-1] + away[1:]) / np.maximum(_section_lengths(line, points), 1e-6)
        if not np.any(detours <= _DETOUR):
            return None
        place = int(np.nanargmin(detours)) + 1
        line = (*line[:place], station, *line[place:])
    return line


def _section_lengths(line: Line, points: Floats) -> Floats:
    lengths: Floats = np.hypot(*np.diff(points[list(line)], axis=0).T)
    return lengths
