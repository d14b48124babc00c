"""What a feed says about the course of the track: its shapes, and the distances along them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from statistics import median

import numpy as np

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import DraftStation, DraftTrain
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.trips import DayTrain
from diagramapp.formats.lines.geometry import distance_km
from diagramapp.formats.lines.patterns import Pair, pair_of, timed_runs
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr

_KM_IN_A_UNIT = (0.0003048, 0.001, 1.0, 1.609344)  # Feet, metres, kilometres and miles.
_USUAL_KM_A_SECOND = 50 / 3600


class Shapes:
    """Reads shapes.txt when a shape is first asked for. Many lines need none."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        self.notes: list[str] = []

    def points(self, shape: str) -> Floats:
        """A row of latitude and longitude for each point, and none if the feed lacks the shape."""
        rows = np.concatenate([np.empty((0, 3)), *self._parts.get(shape, ())])
        rows = rows[np.all(np.abs(rows[:, :2]) <= (90, 180), axis=1)]
        return rows[np.argsort(rows[:, 2], kind="stable"), :2]

    @cached_property
    def _parts(self) -> dict[str, list[Floats]]:
        try:
            ids, numbers = self._feed.numbers(
                "shapes.txt", "shape_id", "shape_pt_lat shape_pt_lon shape_pt_sequence"
            )
        except InputError as error:
            self.notes.append(
                tr("Ignored a table that could not be read: {cause}.", cause=str(error).rstrip("."))
            )
            return {}
        parts, start = defaultdict(list), 0
        for shape, rows in groupby(ids):
            end = start + len(list(rows))
            parts[shape.strip()].append(numbers[start:end])
            start = end
        return parts


def section_lengths(
    trains: Iterable[tuple[DayTrain, DraftTrain]], stations: Sequence[DraftStation]
) -> dict[Pair, float]:
    """The kilometres between each two stations at which trains call in turn, from shape_dist_traveled."""
    stated = defaultdict(list)
    straight, timed = [], []
    for day_train, train in {
        day.distances: (day, train) for day, train in trains if any(day.distances)
    }.values():
        marks = [_number(day_train.distances[call.cells[-1]]) for call in train.calls]
        for (one, start), (other, end) in pairwise(zip(train.calls, marks, strict=True)):
            if end > start:
                stated[pair_of(one.station, other.station)].append(end - start)
                if km := distance_km(stations[one.station], stations[other.station]):
                    straight.append(km / (end - start))
        timed += [
            _USUAL_KM_A_SECOND * seconds / (marks[last] - marks[first])
            for first, last, seconds in timed_runs(train.calls)
            if marks[last] > marks[first] and seconds > 0
        ]
    # GTFS leaves the unit open. It is the smallest that makes the track about as long as a straight line.
    if straight:
        least = 0.9 * median(straight)
        unit = next((unit for unit in _KM_IN_A_UNIT if least <= unit <= 3 * least), median(straight))
    elif timed:
        unit = min((0.001, 1.0), key=lambda unit: abs(math.log(unit / median(timed))))
    else:
        return {}
    return {pair: unit * median(lengths) for pair, lengths in stated.items()}


def _number(text: str) -> float:
    """NaN if it is none, so that it is neither more nor less than another."""
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return math.nan
    return number if abs(number) < 1e12 else math.nan
