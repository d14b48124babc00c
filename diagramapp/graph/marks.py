"""Where the mark of each disturbance goes, and what its tag says."""

import unicodedata
from dataclasses import dataclass

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock, format_duration
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.event_numbers import (
    call_of,
)
from diagramapp.timetable.plan import EventKind

TimedDisruption = Blockage | SpeedRestriction | TrackClosure
Anchor = tuple[float, str]  # a time and a station

_LONGEST_TAG = 40  # letters
_TAG_HEIGHT = 17.0
_TAG_CLEARANCE = 9.0  # from the station's line, so that a tag never covers a handle
_CLOSURE_HALF_HEIGHT = 5.0


@dataclass(frozen=True, slots=True)
class Mark:
    disturbance: Disturbance
    start: tuple[float, float]
    end: tuple[float, float]
    text: str
    tag: Box | None
    """The box of the text, or None if there is no room for it."""

    @property
    def area(self) -> Box:
        """The box between its ends."""
        (left, right), (top, bottom) = map(sorted, zip(self.start, self.end, strict=True))
        thickness = _CLOSURE_HALF_HEIGHT if top == bottom else 0.0
        return Box(left, top - thickness, right, bottom + thickness)


def anchors(geometry: Geometry, item: Disturbance) -> list[Anchor]:
    """The two points that the mark joins, which may be equal. The list is empty if it is not shown."""
    solid, plan = geometry.solid, geometry.plan
    found: list[Anchor] = []
    match item:
        case Delay():
            found = _event(plan, item.train, item.station, item.event)
            found += [(time + item.seconds, station) for time, station in found]
        case Pin():
            found = _event(solid, item.first, item.station, "dep")
            found += _event(solid, item.second, item.station, "dep")
        case Connection():
            found = _event(solid, item.feeder, item.station, "arr")
            found += _event(solid, item.onward, item.station, "dep")
        case FixedTime():
            found = [(float(item.time), item.station)] * 2 * bool(plan.events_of(item.train).size)
        case Cancellation(ends_at=str(station)):
            found = (
                _event(solid, item.train, station, "arr") or _event(plan, item.train, station, "arr")
            ) * 2
        case Cancellation():
            first = plan.events_of(item.train)[1:2].tolist()
            found = [
                (float(plan.times[event]), plan.calls.station_name(call_of(event))) for event in first
            ] * 2
        case TrackClosure():
            found = [(item.start, item.station), (item.end, item.station)]
        case Blockage() | SpeedRestriction():
            found = [(item.start, item.origin), (item.end, item.toward)]
    return found if len(found) == 2 and all(station in geometry.places for _, station in found) else []


def place_marks(geometry: Geometry, viewport: Viewport) -> list[Mark]:
    """The marks in view, with tags that keep clear of each other."""
    marks: list[Mark] = []
    tags: list[Box] = []
    for item in geometry.picture.scenario.disturbances:
        points = [viewport.point(*anchor) for anchor in anchors(geometry, item)]
        if not points:
            continue
        area = Mark(item, points[0], points[1], "", None).area
        if area.grown(1).overlaps(viewport.box):
            text = _tag_text(geometry, item)
            if isinstance(item, Blockage) and not _fits(text, area):
                brief = _arrow(geometry, item) + tr("Blocked")
                text = brief if _fits(brief, area) else text
            text = text if len(text) <= _LONGEST_TAG else text[:_LONGEST_TAG] + "…"
            tag = _place_tag(text, area, viewport.box, tags, is_empty=isinstance(item, Blockage))
            tags += [tag] if tag else []
            marks.append(Mark(item, points[0], points[1], text, tag))
    return marks


def _event(layer: Layer, train: str, station: str, kind: EventKind) -> list[Anchor]:
    time = layer.time(train, station, kind)
    return [] if time is None else [(time, station)]


def _tag_text(geometry: Geometry, item: Disturbance) -> str:
    label = geometry.plan.label
    match item:
        case Delay(passable=True):
            return tr("{delay}, may be passed", delay=format_duration(item.seconds, signed=True))
        case Delay():
            return format_duration(item.seconds, signed=True)
        case Pin():
            return tr("{first} before {second}", first=label(item.first), second=label(item.second))
        case Connection():
            return tr("{onward} waits for {feeder}", onward=label(item.onward), feeder=label(item.feeder))
        case FixedTime():
            return tr("{train} at {time}", train=label(item.train), time=format_clock(item.time))
        case Cancellation(ends_at=None):
            return tr("{train} cancelled", train=label(item.train))
        case Cancellation():
            return tr("{train} ends here", train=label(item.train))
        case TrackClosure():
            return ("↓ " if item.direction == "down" else "↑ ") + tr("Track closed")
        case Blockage():
            span = f"{format_clock(item.start, short=True)}–{format_clock(item.end, short=True)}"
            return _arrow(geometry, item) + tr("Blocked {span}", span=span)
        case SpeedRestriction():
            extra = format_duration(item.extra_seconds, signed=True)
            return _arrow(geometry, item) + tr("Slow, {extra}", extra=extra)


def _arrow(geometry: Geometry, item: Blockage | SpeedRestriction) -> str:
    if item.both_directions:
        return "↓↑ "
    return "↓ " if geometry.places[item.origin] < geometry.places[item.toward] else "↑ "


def _tag_width(text: str) -> float:
    return 12 + sum(11.5 if unicodedata.east_asian_width(letter) in "WF" else 6.8 for letter in text)


def _fits(text: str, area: Box) -> bool:
    """Whether the tag fits in the area, and leaves its edges free to be grabbed."""
    return area.width >= _tag_width(text) + 16


def _place_tag(text: str, area: Box, view: Box, taken: list[Box], *, is_empty: bool) -> Box | None:
    """Put the tag in or before an area that is empty of trains. Otherwise put it above or below."""
    width = _tag_width(text)
    middle = (max(area.left, view.left) + min(area.right, view.right)) / 2
    left = max(view.left + 2, min(middle - width / 2, view.right - width - 2))
    gap = _TAG_CLEARANCE - _CLOSURE_HALF_HEIGHT
    steps = [row * (_TAG_HEIGHT + 2) for row in range(4)]
    tops = [top for step in steps for top in (area.top - gap - _TAG_HEIGHT - step, area.bottom + gap + step)]
    corners = [(left, top) for top in (*tops, max(area.top, view.top) + gap)]
    # Trains queue on both sides of a blockage, and that is what the reader must see.
    level, before = (area.top + area.bottom - _TAG_HEIGHT) / 2, area.left - width - _TAG_CLEARANCE
    if is_empty and _fits(text, area):
        corners.insert(0, (left, level))
    elif is_empty and before >= view.left:
        corners.insert(0, (before, level))
    for left, top in corners:
        tag = Box(left, top, left + width, top + _TAG_HEIGHT)
        if view.top <= tag.top and tag.bottom <= view.bottom and not any(map(tag.overlaps, taken)):
            return tag
    return None
