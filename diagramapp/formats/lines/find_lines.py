"""Finds the lines in a draft: the paths from end to end through its network.

A pattern is the sequence of stations at which a train calls. A line starts as one pattern, and grows by
merging in the other patterns that continue it or add stations along it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from diagramapp.formats.common.draft import Draft, DraftStation
from diagramapp.jit.arrays import Floats

Line = tuple[int, ...]
"""Indexes into the draft's stations. A station comes twice where the line loops."""

_MAX_LINES = 40
_MAX_PATTERNS = 1500
_REGULAR_TRAINS = 3
"""A pattern with a loop makes a line only if this many trains run it."""
_MAX_DETOUR = 1.25
"""A station lies on a section if going by way of it is at most this many times as far."""
_EARTH_RADIUS_KM = 6371


def distance_km(one: DraftStation, other: DraftStation) -> float | None:
    if one.km is not None and other.km is not None:
        return abs(one.km - other.km)
    if one.position is None or other.position is None:
        return None
    north, east = (math.radians(a - b) for a, b in zip(one.position, other.position, strict=True))
    return _EARTH_RADIUS_KM * math.hypot(north, east * math.cos(math.radians(one.position[0])))


class Projection:
    """Finds which parts of a train's pattern run along a line, and at which positions on it."""

    def __init__(self, line: Line, lists_passes: bool) -> None:
        self._positions: dict[int, list[int]] = defaultdict(list)
        for position, station in enumerate(line):
            self._positions[station].append(position)
        self._longest_step = 1 if lists_passes else len(line)
        self._ends = {0, len(line) - 1}
        self._known: dict[Line, list[tuple[int, list[int]]]] = {}

    def pieces(self, stations: Line) -> list[tuple[int, list[int]]]:
        """For each part that runs one way along the line: its first call's index, and its positions."""
        if stations not in self._known:
            self._known[stations] = list(self._find(stations))
        return self._known[stations]

    def _find(self, stations: Line) -> Iterator[tuple[int, list[int]]]:
        first = 0
        while first < len(stations) - 1:
            starts = self._positions.get(stations[first], ())
            candidates = [
                self._follow(stations, first, start, direction) for start in starts for direction in (1, -1)
            ]
            positions = max(
                candidates,
                key=lambda candidate: (len(candidate), -abs(candidate[-1] - candidate[0])),
                default=[],
            )
            if len(positions) > 1:
                yield first, positions
            first += max(1, len(positions) - 1)

    def _follow(self, stations: Line, first: int, start: int, direction: int) -> list[int]:
        positions = [start]
        for index in range(first + 1, len(stations)):
            steps = [
                (position - positions[-1]) * direction
                for position in self._positions.get(stations[index], ())
            ]
            step = min((step for step in steps if step > 0), default=0)
            closes_ring = (
                step > 1
                and len(stations) > 2
                and {positions[-1], positions[-1] + step * direction} == self._ends
            )
            if not 0 < step <= self._longest_step or closes_ring:
                break
            positions.append(positions[-1] + step * direction)
        return positions


def find_lines(draft: Draft) -> list[Line]:
    """The draft's lines, busiest first."""
    counts = Counter(tuple(call.station for call in train.calls) for train in draft.trains)
    common = [pattern for pattern, _ in counts.most_common(_MAX_PATTERNS)]
    # A file with a row for each station lists a loop's two ends as two stations, so it needs no loops.
    regular = min(_REGULAR_TRAINS, max(counts.values(), default=0)) if draft.layout is None else math.inf
    pieces = (piece for pattern in common for piece in _split(pattern, keep_loops=counts[pattern] >= regular))
    patterns = list(dict.fromkeys([draft.layout or (), *sorted(pieces, key=len, reverse=True)]))
    points = _points(draft.stations)
    lines: list[Line] = []
    waiting = [pattern for pattern in patterns if len(pattern) > 1]
    while waiting and len(lines) < _MAX_LINES:
        line = _grow(waiting[0], patterns, draft, points)
        lines.append(_in_file_order(line, draft))
        projection = Projection(line, draft.lists_passes)
        waiting = [pattern for pattern in waiting[1:] if not _lies_on(pattern, projection)]

    def traffic(line: Line) -> float:
        projection = Projection(line, draft.lists_passes)
        # Squared, so that a line that keeps trains whole beats one that cuts them up.
        return sum(
            counts[pattern] * (len(positions) - 1) ** 2 / len(pattern)
            for pattern in common
            for _, positions in projection.pieces(pattern)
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
    return any(len(positions) == len(pattern) for _, positions in projection.pieces(pattern))


def _in_file_order(line: Line, draft: Draft) -> Line:
    """Turns the line so that down follows the order in which the file lists the stations."""
    listed = [(draft.stations[station].row, station) for station in line]
    rising = sum(1 if here < there else -1 for here, there in pairwise(listed))
    return line[::-1] if not draft.layout and rising < 0 else line


def _points(stations: Sequence[DraftStation]) -> Floats:
    """Each station's point on a flat map, in kilometres, or NaN if the file does not locate it."""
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
    positions = [line.index(station) for station in shared]
    if positions[0] > positions[-1]:
        pattern, shared, positions = pattern[::-1], shared[::-1], positions[::-1]
    if positions != sorted(positions):
        return line
    calls = [pattern.index(station) for station in shared]
    ours, theirs = line[positions[-1] + 1 :], pattern[calls[-1] + 1 :]
    shares_no_section = all(later - earlier > 1 for earlier, later in pairwise(calls))
    if draft.lists_passes:  # No train skips a station, so the pattern can only lengthen the line.
        head, middle = line[: positions[0]] or pattern[: calls[0]], line[positions[0] : positions[-1] + 1]
        return line if shares_no_section else head + middle + (ours or theirs)

    before = _merge_tails(shared[0], line[: positions[0]][::-1], pattern[: calls[0]][::-1], points)
    merged = [*before[::-1], shared[0]]
    for (position, call), (next_position, next_call) in pairwise(zip(positions, calls, strict=True)):
        merged += _merge_between(line[position : next_position + 1], pattern[call : next_call + 1], points)[
            1:
        ]
    if shares_no_section and set(merged).isdisjoint(set(pattern[calls[0] : calls[-1]]) - on_line):
        return line  # The pattern belongs to another line, which only crosses this one.
    return (*merged, *_merge_tails(shared[-1], ours, theirs, points))


def _join_end_to_end(line: Line, pattern: Line) -> Line:
    for way in (pattern, pattern[::-1]):
        if way[0] == line[-1]:
            return line + way[1:]
        if way[-1] == line[0]:
            return way[:-1] + line
    return line


def _merge_tails(fork: int, ours: Line, theirs: Line, points: Floats) -> Line:
    """The stations beyond the last shared one. Both sets are kept only if one lies along the other."""
    if not ours:
        return theirs
    for longer, shorter in ((ours, theirs), (theirs, ours)):
        if merged := _insert_stations((fork, *longer), shorter, points):
            return merged[1:]
    return ours


def _merge_between(ours: Line, theirs: Line, points: Floats) -> Line:
    if len(theirs) == 2:
        return ours
    [direct] = _section_lengths((ours[0], ours[-1]), points)
    if math.isnan(direct):  # With no coordinates, assume that trains skip stops on one track.
        return (*ours[:-1], *theirs[1:])
    if len(ours) == 2 and _section_lengths(theirs, points).sum() <= 2 * direct:
        return theirs
    return _insert_stations(ours, theirs[1:-1], points) or ours


def _insert_stations(line: Line, extra: Line, points: Floats) -> Line | None:
    """The line with each extra station in the section that it lies on, if they all lie on one."""
    for station in extra:
        away = np.hypot(*(points[list(line)] - points[station]).T)
        detours = (away[:-1] + away[1:]) / np.maximum(_section_lengths(line, points), 1e-6)
        if not np.any(detours <= _MAX_DETOUR):
            return None
        position = int(np.nanargmin(detours)) + 1
        line = (*line[:position], station, *line[position:])
    return line


def _section_lengths(line: Line, points: Floats) -> Floats:
    lengths: Floats = np.hypot(*np.diff(points[list(line)], axis=0).T)
    return lengths
