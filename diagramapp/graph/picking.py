"""What is under the pointer. Hovering and grabbing both ask `pick`, so they always agree."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer, event_kind
from diagramapp.graph.marks import Mark, TimedDisruption, now_grip, place_marks
from diagramapp.graph.picture import MarkedConflict
from diagramapp.graph.viewport import Viewport
from diagramapp.jit.arrays import Ints
from diagramapp.timetable.disturbances import Disturbance
from diagramapp.timetable.event_numbers import (
    arrival_of,
    call_of,
    departure_of,
)
from diagramapp.timetable.plan import EventKind

HANDLE_REACH = 8.0
LINE_REACH = 5.0
CONFLICT_RISE = 13.0
"""A conflict's sign stands this many pixels over its station's line, clear of the handles."""


@dataclass(frozen=True, slots=True)
class EventHit:
    """An arrival or a departure of the solid layer, at the time where it is drawn."""

    train: str
    station: str
    event: EventKind
    time: float


@dataclass(frozen=True, slots=True)
class RunHit:
    """A solid line on its way between two stations, or standing at one if they are the same."""

    train: str
    origin: str
    toward: str


@dataclass(frozen=True, slots=True)
class MarkHit:
    disturbance: Disturbance
    part: Literal["tag", "start", "end", "inside"] = "tag"
    """Only a disruption that lasts for a period has a start, an end and an inside."""


@dataclass(frozen=True, slots=True)
class ConflictHit:
    conflict: MarkedConflict


@dataclass(frozen=True, slots=True)
class NowHit:
    time: float


Hit = EventHit | RunHit | MarkHit | ConflictHit | NowHit


def pick(geometry: Geometry, viewport: Viewport, x: float, y: float) -> Hit | None:
    """The thing at a pixel, small things before large ones.

    In a crowded graph only the selected train has handles, or there would be no empty space to pan by.
    """
    now = geometry.picture.now
    on_now = NowHit(now) if now is not None and abs(viewport.x(now) - x) <= LINE_REACH else None
    marks, grip = place_marks(geometry, viewport), now_grip(geometry, viewport)
    on_tag = next((MarkHit(mark.disturbance) for mark in marks if mark.tag and mark.tag.contains(x, y)), None)
    if not viewport.box.contains(x, y):
        return NowHit(now) if now is not None and grip and grip.grown(2).contains(x, y) else on_tag
    spans = [mark for mark in marks if isinstance(mark.disturbance, TimedDisruption)]
    return (
        on_tag
        or _handle(geometry, viewport, x, y)
        or _conflict(geometry, viewport, x, y)
        or _span_edge(spans, x, y)
        or _run(geometry, viewport, x, y)
        or on_now
        or next((MarkHit(mark.disturbance, "inside") for mark in spans if mark.area.contains(x, y)), None)
    )


def nearest_event(
    geometry: Geometry, viewport: Viewport, x: float, y: float, train: str | None = None
) -> EventHit | None:
    """The nearest event of one train or of any, however far off: for dropping something on a line."""
    solid = geometry.solid
    events = np.flatnonzero(solid.shown) if train is None else solid.events_of(train)
    return _nearest(solid, viewport, events, x, y)[1]


def _handle(geometry: Geometry, viewport: Viewport, x: float, y: float) -> EventHit | None:
    solid = geometry.solid
    distance, hit = _nearest(solid, viewport, solid.events_of(geometry.picture.selected), x, y)
    if geometry.is_roomy(viewport):
        near = np.abs(solid.times - viewport.time(x)) <= HANDLE_REACH / viewport.pixels_per_second
        other_distance, other = _nearest(solid, viewport, np.flatnonzero(near & solid.shown), x, y)
        if distance > min(other_distance + 3, HANDLE_REACH):  # the selected train wins a close call
            distance, hit = other_distance, other
    return hit if distance <= HANDLE_REACH else None


def _nearest(
    layer: Layer, viewport: Viewport, events: Ints, x: float, y: float
) -> tuple[float, EventHit | None]:
    if not events.size:
        return np.inf, None
    distances = np.hypot(viewport.x(layer.times[events]) - x, viewport.y(layer.places[events]) - y)
    event = int(events[distances.argmin()])
    call, calls = call_of(event), layer.calls
    arrival, departure = viewport.x(layer.times[[arrival_of(call), departure_of(call)]])
    if departure - arrival < 1:
        # Both events are drawn as one point. Its left side is the arrival and its right the departure,
        # except that a train's first call is always a departure, and its last an arrival.
        train = calls.train[call]
        is_first = call == calls.first_call[train]
        is_last = call + 1 == calls.first_call[train + 1] or not layer.shown[arrival_of(call + 1)]
        event = departure_of(call) if is_first or (not is_last and x >= arrival - 1.5) else arrival_of(call)
    time = float(layer.times[event])
    return distances.min(), EventHit(calls.train_id(call), calls.station_name(call), event_kind(event), time)


def _conflict(geometry: Geometry, viewport: Viewport, x: float, y: float) -> ConflictHit | None:
    times, places, _, head_on = geometry.conflicts
    distances = np.hypot(viewport.x(times) - x, viewport.y(places) - CONFLICT_RISE * ~head_on - y)
    if geometry.is_crowded(viewport):  # Only head-on meetings have a sign then.
        distances[~head_on] = np.inf
    if not (distances <= HANDLE_REACH).any():
        return None
    return ConflictHit(geometry.picture.conflicts[int(np.nanargmin(distances))])


def _span_edge(spans: list[Mark], x: float, y: float) -> MarkHit | None:
    for mark in spans:
        area = mark.area
        to_start, to_end = abs(area.left - x), abs(area.right - x)
        if area.top <= y <= area.bottom and min(to_start, to_end) <= LINE_REACH:
            return MarkHit(mark.disturbance, "end" if to_end <= to_start else "start")
    return None


def _run(geometry: Geometry, viewport: Viewport, x: float, y: float) -> RunHit | None:
    segments = geometry.solid.segments(viewport)
    left, right = segments.ends[:, 0], segments.ends[:, 2]
    segments = segments.where(
        (np.minimum(left, right) <= x + LINE_REACH) & (np.maximum(left, right) >= x - LINE_REACH)
    )
    offset, step = (x, y) - segments.ends[:, :2], segments.ends[:, 2:] - segments.ends[:, :2]
    share = ((offset * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-9)).clip(0, 1)
    distances = np.hypot(*(offset - share[:, None] * step).T)
    if not (distances <= LINE_REACH).any():
        return None
    # Among lines within reach, those that stand out are the ones being aimed at.
    favour = 2.0 * geometry.highlighted[segments.train] + 1.5 * geometry.prominent[segments.train]
    event = int(segments.event[np.where(distances <= LINE_REACH, distances - favour, np.inf).argmin()])
    calls = geometry.solid.calls
    return RunHit(
        calls.train_id(call_of(event)),
        calls.station_name(call_of(event)),
        calls.station_name(call_of(event + 1)),
    )
