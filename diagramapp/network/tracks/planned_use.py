"""How many tracks a plan needs at a station, and the clearances that it leaves, for importers to estimate.

Opening a file must not wait for compiled kernels, so `hand_out` is the policy of `handing_out` in plain
Python, for the simple case with no concessions and no closures. A test holds the two together.
"""

import heapq
from collections.abc import Sequence
from typing import NamedTuple


class Stay(NamedTuple):
    arrival: float
    departure: float


def hand_out(departures: Sequence[float], tracks: int) -> list[int]:
    """For trains in order of arrival, the train whose track each takes over, or -1 for an unused track."""
    if tracks == 1:
        return list(range(-1, len(departures) - 1))
    held: list[tuple[float, int]] = []
    previous = []
    for train, departure in enumerate(departures):
        previous.append(heapq.heappop(held)[1] if len(held) == tracks else -1)
        heapq.heappush(held, (departure, train))
    return previous


def tracks_needed(stays: Sequence[Stay]) -> int:
    """The most trains in the station at once. The stays must be in order of arrival."""
    held: list[float] = []
    for arrival, departure in stays:
        if held and held[0] <= arrival:
            heapq.heappop(held)
        heapq.heappush(held, departure)
    return max(len(held), 1)


def clearances(stays: Sequence[Stay], tracks: int) -> tuple[float, float]:
    """The least time from a departure to the next arrival on its track, and to the arrival after that."""
    previous = hand_out([stay.departure for stay in stays], tracks)
    direct = indirect = float("inf")
    for stay, last in zip(stays, previous, strict=True):
        if last >= 0:
            direct = min(direct, stay.arrival - stays[last].departure)
            if previous[last] >= 0:
                indirect = min(indirect, stay.arrival - stays[previous[last]].departure)
    return direct, indirect
