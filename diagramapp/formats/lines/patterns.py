"""Groups a draft's trains by the stations at which they call.

A *pattern* is such a sequence of stations, and a *hop* leads from one of them to the next. A hop may pass
stations that the file does not list.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from diagramapp.formats.common.draft import DraftCall, DraftTrain

Stations = tuple[int, ...]
"""Indexes into the draft's stations."""
Pair = tuple[int, int]
"""Two stations in either direction of travel, so the lower index comes first."""

_TIMED_TRAINS = 3
"""So many trains of each pattern are enough to learn its running times."""
_UNTIMED_HOP_SECONDS = 120.0


class Pattern(NamedTuple):
    stations: Stations
    shape: str

    @classmethod
    def of(cls, train: DraftTrain) -> "Pattern":
        return cls(tuple([call.station for call in train.calls]), train.shape)


@dataclass(slots=True)
class Hop:
    patterns: list[Pattern] = field(default_factory=list)
    seconds: float = 0
    """The usual running time."""

    @property
    def shapes(self) -> set[str]:
        return {pattern.shape for pattern in self.patterns}


def pair_of(one: int, other: int) -> Pair:
    return (one, other) if one < other else (other, one)


def pairs_along(stations: Sequence[int]) -> list[Pair]:
    return [pair_of(one, other) for one, other in pairwise(stations)]


def group_by_pattern(trains: Sequence[DraftTrain]) -> dict[Pattern, list[DraftTrain]]:
    groups = defaultdict(list)
    for train in trains:
        groups[Pattern.of(train)].append(train)
    return dict(groups)


def list_hops(groups: dict[Pattern, list[DraftTrain]]) -> dict[Pair, Hop]:
    hops: dict[Pair, Hop] = defaultdict(Hop)
    timings = defaultdict(list)
    for pattern, trains in groups.items():
        pairs = pairs_along(pattern.stations)
        for pair in pairs:
            hops[pair].patterns.append(pattern)
        for train in trains[:_TIMED_TRAINS]:
            for first, last, seconds in timed_runs(train.calls):
                for pair in pairs[first:last]:
                    timings[pair].append(seconds / (last - first))
    for pair, hop in hops.items():
        hop.seconds = max(median(timings[pair] or [_UNTIMED_HOP_SECONDS]), 1)
    return {pair: hop for pair, hop in hops.items() if pair[0] != pair[1]}


def timed_runs(calls: Sequence[DraftCall]) -> Iterator[tuple[int, int, int]]:
    """From each call with a stated time to the next: the two calls' indexes, and the seconds between."""
    first, left = 0, None
    for index, call in enumerate(calls):
        arrives = call.departure if call.arrival is None else call.arrival
        if arrives is not None:
            if left is not None:
                yield first, index, arrives - left
            first, left = index, arrives if call.departure is None else call.departure
