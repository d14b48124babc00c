"""Which part of a picture to look at."""

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer
from diagramapp.graph.marks import anchors
from diagramapp.graph.viewport import Extent
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
)

_EMPTY_DAY = (6 * 3600.0, 9 * 3600.0)
_SHORT_DAY_SECONDS = 2.5 * 3600


def running_span(geometry: Geometry) -> tuple[float, float]:
    """From the first departure of any layer to the last arrival, widened to include every mark."""
    times = _marked_times(geometry)
    for layer in _drawn(geometry):
        times += [
            layer.times[DEPARTURES][layer.shown[DEPARTURES]].min(),
            layer.times[ARRIVALS][layer.shown[ARRIVALS]].max(),
        ]
    return (float(min(times)), float(max(times))) if times else _EMPTY_DAY


def whole(geometry: Geometry) -> Extent:
    times = np.concatenate(
        [running_span(geometry), *(layer.times[layer.shown] for layer in _drawn(geometry))]
    )
    return around(times.min(), times.max(), share=0.015)


def planned_day(geometry: Geometry) -> Extent:
    """The planned day, with room for late trains. No disturbance moves it, so it is steady in a drag."""
    plan = geometry.plan.times
    start, end = (plan.min(), plan.max()) if plan.size else _EMPTY_DAY
    return around(start, end + 900, share=0.015)


def disturbed(geometry: Geometry) -> Extent:
    """The marks, and the period that holds nearly all of the change. A short day is shown whole."""
    everything = whole(geometry)
    solid, moved = geometry.solid, np.flatnonzero(geometry.moved)
    times = _marked_times(geometry)
    if moved.size:
        planned = geometry.plan.times_for(solid.calls)[moved]
        weights = np.fmax(np.abs(solid.times[moved] - planned), 1.0)
        # Leave out a long tail of very small delays, which would make the main part too narrow to read.
        times += np.quantile(
            solid.times[moved], [0.005, 0.97], weights=weights, method="inverted_cdf"
        ).tolist()
    if not times or everything.end - everything.start <= _SHORT_DAY_SECONDS:
        return everything
    return around(min(times) - 360, max(times) + 360, at_least=2700)


def busiest(geometry: Geometry, seconds: float) -> Extent:
    """The period of this length that has the most planned events. It starts on a round time."""
    times = np.sort(geometry.plan.times)
    ahead = np.searchsorted(times, times + seconds) - np.arange(times.size)
    start = float(times[ahead.argmax()]) // 600 * 600
    return Extent(start, start + seconds)


def around(start: float, end: float, *, share: float = 0.03, at_least: float = 600) -> Extent:
    """The span with a margin on each side, over the whole line."""
    margin = max((end - start) * share, (at_least - (end - start)) / 2, 60)
    return Extent(float(start - margin), float(end + margin))


def _drawn(geometry: Geometry) -> list[Layer]:
    return [
        layer for layer in (geometry.plan, geometry.solid, geometry.dashed) if layer and layer.shown.any()
    ]


def _marked_times(geometry: Geometry) -> list[float]:
    disturbances = geometry.picture.scenario.disturbances
    return [time for item in disturbances for time, _ in anchors(geometry, item)]
