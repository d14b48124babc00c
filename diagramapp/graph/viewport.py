"""Times and stations to pixels, and back.

A "place" is a position along the line as it is drawn: 0 at the first station, and 1 at the last.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import (
    arrival_of,
    departure_of,
)

Number = TypeVar("Number", float, Floats)

CLOCK_HEIGHT = 22.0
"""Pixels for the row of times over the plot."""
INSET = 28.0
"""Pixels above the first station and below the last, for the marks and arcs there."""


class Extent(NamedTuple):
    """A span of time, in seconds, and a span of places."""

    start: float
    end: float
    top: float = 0.0
    bottom: float = 1.0


class Box(NamedTuple):
    """A rectangle in pixels."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def contains(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def clipped(self, other: "Box") -> "Box":
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def grown(self, pixels: float) -> "Box":
        return Box(self.left - pixels, self.top - pixels, self.right + pixels, self.bottom + pixels)


@dataclass(frozen=True, slots=True)
class Viewport:
    """An extent as it is shown in a box of pixels."""

    extent: Extent
    box: Box
    places: dict[str, float]
    """Each station's place, in line order."""
    inset: float = INSET

    @property
    def pixels_per_second(self) -> float:
        return self.box.width / (self.extent.end - self.extent.start)

    @property
    def pixels_per_place(self) -> float:
        return max(self.box.height - 2 * self.inset, 1.0) / (self.extent.bottom - self.extent.top)

    def x(self, time: Number) -> Number:
        return self.box.left + (time - self.extent.start) * self.pixels_per_second

    def y(self, place: Number) -> Number:
        return self.box.top + self.inset + (place - self.extent.top) * self.pixels_per_place

    def point(self, time: float, station: str) -> tuple[float, float]:
        return self.x(time), self.y(self.places[station])

    def time(self, x: float) -> float:
        return self.extent.start + (x - self.box.left) / self.pixels_per_second

    def place(self, y: float) -> float:
        return self.extent.top + (y - self.box.top - self.inset) / self.pixels_per_place

    def station(self, y: float) -> str | None:
        """The nearest station; None if the line has none."""
        place = self.place(y)
        return min(self.places, key=lambda name: abs(self.places[name] - place), default=None)


@lru_cache(maxsize=4)
def station_places(calls: CallTable) -> dict[str, float]:
    """Stations spaced by the shortest running time, or by distance where no train runs."""
    names = list(calls.station_index)
    if len(names) < 2:
        return dict.fromkeys(names, 0.0)
    runs = np.flatnonzero(calls.train[:-1] == calls.train[1:])
    planned = calls.plan[arrival_of(runs + 1)] - calls.plan[departure_of(runs)]
    seconds = np.where(calls.min_run[runs] > 0, calls.min_run[runs], planned)
    sections = np.minimum(calls.station[runs], calls.station[runs + 1])
    counts = np.bincount(sections, minlength=len(names) - 1)
    served = counts > 0
    lengths = np.zeros(counts.size)
    # Skip the quickest tenth of each section's runs, which may be bad estimates.
    shortest = np.cumsum(counts) - counts + counts // 10
    lengths[served] = seconds[np.lexsort((seconds, sections))[shortest[served]]]

    km = np.abs(np.diff([station.km for station in calls.stations]))
    pace = lengths[served].sum() / km[served].sum() if km[served].sum() > 0 else 60.0
    lengths = np.where(served, lengths, km * pace)
    # No section is shorter than this share of the mean, so that every station has room for its name.
    least = np.interp(len(names), (10, 36), (0.35, 0.9))
    lengths = np.maximum(lengths, max(least * lengths.mean(), 1e-6))
    places = np.concatenate(([0.0], np.cumsum(lengths)))
    return dict(zip(names, (places / places[-1]).tolist(), strict=True))
