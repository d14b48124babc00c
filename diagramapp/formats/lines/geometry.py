"""Distances between stations, and a flat map to compare their places on.

A point of the flat map is a complex number of kilometres: east is its real part, and north its imaginary.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from diagramapp.formats.common.draft import DraftStation, Position
from diagramapp.jit.arrays import Floats

_KM_A_DEGREE = 111.195
_SHAPE_TOLERANCE_KM = 0.3
"""A station's coordinates may be those of its entrance, this far from the track."""


def distance_km(one: DraftStation, other: DraftStation) -> float | None:
    """Along the line if the file gives that, or else in a straight line. None if it gives neither."""
    if one.km is not None and other.km is not None:
        return abs(one.km - other.km)
    if one.position is None or other.position is None:
        return None
    return abs(_offset(one.position, other.position))


def _offset(origin: Position, position: Position) -> complex:
    east = (position[1] - origin[1] + 180) % 360 - 180
    narrowing = math.cos(math.radians((origin[0] + position[0]) / 2))
    return _KM_A_DEGREE * complex(east * narrowing, position[0] - origin[0])


class FlatMap:
    """The stations that have coordinates, and the shapes that trains follow."""

    def __init__(
        self, stations: Sequence[DraftStation], shape: Callable[[str], Floats] | None = None
    ) -> None:
        known = [station.position for station in stations if station.position] or [(0.0, 0.0)]
        self._centre = median(north for north, _ in known), median(east for _, east in known)
        self.points = {
            index: _offset(self._centre, station.position)
            for index, station in enumerate(stations)
            if station.position
        }
        self._read_shape = shape
        self._shapes: dict[str, np.ndarray] = {}
        self._near: dict[tuple[str, int], bool] = {}

    def locates(self, stations: Sequence[int]) -> bool:
        return all(station in self.points for station in stations)

    def folds_back(self, before: int, station: int, after: int) -> bool:
        """Whether the way through the three stations turns by over 120 degrees, as where a train reverses."""
        if not self.locates((before, station, after)):
            return False
        coming, going = (self.points[b] - self.points[a] for a, b in pairwise((before, station, after)))
        return (going * coming.conjugate()).real < -0.5 * abs(coming) * abs(going)

    def detour(self, start: int, station: int, end: int) -> float:
        """How many times as far it is from `start` to `end` by way of the station."""
        a, by, b = self.points[start], self.points[station], self.points[end]
        return (abs(by - a) + abs(b - by)) / max(abs(b - a), 1e-6)

    def off_straight_km(self, start: int, station: int, end: int) -> float:
        """How far the station is from the straight line that joins `start` and `end`."""
        ends = np.array([self.points[start], self.points[end]])
        return float(_distances(self.points[station], ends)[0])

    def has_shape(self, shape: str, ends: Sequence[int]) -> bool:
        """Whether the shape can be trusted between two stations, since it does pass both."""
        return bool(shape) and self.locates(ends) and all(self.is_near(shape, end) for end in ends)

    def is_near(self, shape: str, station: int) -> bool:
        """Whether the track that the shape stands for may run through the station."""
        if (shape, station) not in self._near:
            corners = self._corners(shape)
            near = corners.size > 1
            if near and station in self.points:
                # A shape with few points cuts the bends of the track, and is allowed for that.
                allowed = np.maximum(_SHAPE_TOLERANCE_KM, 0.2 * np.abs(np.diff(corners)))
                near = bool(np.any(_distances(self.points[station], corners) <= allowed))
            self._near[shape, station] = near
        return self._near[shape, station]

    def _corners(self, shape: str) -> np.ndarray:
        if shape not in self._shapes:
            north, east = (self._read_shape(shape) if self._read_shape else np.empty((0, 2))).T
            narrowing = np.cos(np.radians((north + self._centre[0]) / 2))
            east = (east - self._centre[1] + 180) % 360 - 180
            self._shapes[shape] = _KM_A_DEGREE * (east * narrowing + 1j * (north - self._centre[0]))
        return self._shapes[shape]


def _distances(point: complex, corners: np.ndarray) -> np.ndarray:
    """From the point to each straight piece of the line through the corners."""
    pieces, to_point = np.diff(corners), point - corners[:-1]
    share = (to_point * pieces.conj()).real / np.maximum(pieces.real**2 + pieces.imag**2, 1e-12)
    distances: np.ndarray = np.abs(to_point - share.clip(0, 1) * pieces)
    return distances
