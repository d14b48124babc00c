"""Which part of a picture to look at."""

from bisect import bisect_left

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer
from diagramapp.graph.marks import Anchor, anchors
from diagramapp.graph.viewport import Extent
from diagramapp.jit.arrays import Floats
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    DEPARTURES,
)

_EMPTY_DAY = (6 * 3600.0, 9 * 3600.0)
_SHORT_DAY_SECONDS = 2.5 * 3600
_STEP_SECONDS = 900
_FEWEST_STATIONS = 10
_NEARLY_THE_WHOLE_LINE = 0.85


def running_span(geometry: Geometry) -> tuple[float, float]:
    """From the first departure of any layer to the last arrival, widened to include every mark."""
    times = [time for time, _ in _marked(geometry)]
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


def day(geometry: Geometry) -> Extent:
    """The planned day and its late trains. It grows only in steps, so that it is steady during a drag."""
    plan = geometry.plan.times
    start, end = (plan.min(), plan.max()) if plan.size else _EMPTY_DAY
    overrun = max(running_span(geometry)[1] - end, 0.0)
    return around(start, end + (overrun // _STEP_SECONDS + 1) * _STEP_SECONDS, share=0.015)


def is_short_day(geometry: Geometry) -> bool:
    start, end, _, _ = whole(geometry)
    return end - start <= _SHORT_DAY_SECONDS


def disturbed(geometry: Geometry) -> Extent:
    """The marks, with the period and the stations that hold nearly all of the change.

    A short day is shown whole.
    """
    solid, moved = geometry.solid, np.flatnonzero(geometry.moved)
    marked = _marked(geometry)
    times, places = [time for time, _ in marked], [geometry.places[station] for _, station in marked]
    if moved.size:
        planned = geometry.plan.times_for(solid.calls)[moved]
        lateness = np.fmax(np.abs(solid.times[moved] - planned), 1.0)
        # Leave out a long tail of very small delays, which would make the main part too small to read.
        times += _quantiles(solid.times[moved], (0.005, 0.97), lateness)
        places += _quantiles(solid.places[moved], (0.02, 0.98), lateness)
    if not times or is_short_day(geometry):
        return whole(geometry)
    period = around(min(times) - 360, max(times) + 360, at_least=2700)
    instructions = (each for each in geometry.picture.instructions if period.start <= each.time <= period.end)
    places += [geometry.places[each.station] for each in instructions if each.station in geometry.places]
    return Extent(period.start, period.end, *_stations_around(geometry, min(places), max(places)))


def _quantiles(values: Floats, shares: tuple[float, float], weights: Floats) -> list[float]:
    return [float(each) for each in np.quantile(values, shares, weights=weights, method="inverted_cdf")]


def _stations_around(geometry: Geometry, top: float, bottom: float) -> tuple[float, float]:
    """These places with a station more on each side, and further stations if that makes too few."""
    places = list(geometry.places.values())
    first, last = bisect_left(places, top), bisect_left(places, bottom)
    while True:
        first, last = max(first - 1, 0), min(last + 1, len(places) - 1)
        if last - first + 1 >= min(_FEWEST_STATIONS, len(places)):
            break
    # Cutting off only the last station or two would gain too little room.
    top, bottom = 0.0 if first <= 2 else places[first], 1.0 if last >= len(places) - 3 else places[last]
    return (top, bottom) if bottom - top < _NEARLY_THE_WHOLE_LINE else (0.0, 1.0)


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


def _marked(geometry: Geometry) -> list[Anchor]:
    return [anchor for item in geometry.picture.scenario.disturbances for anchor in anchors(geometry, item)]
