"""Where the mark of each disturbance goes, and what its tag says."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.layer import Layer
from diagramapp.graph.viewport import CLOCK_HEIGHT, Box, Viewport
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock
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
_MOST_DELAY_TAGS = 8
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
    """The box of the text, or None if it is left out."""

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
            found = _event(solid, item.first, item.station, "arr" if _is_crossing(geometry, item) else "dep")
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


def now_grip(geometry: Geometry, viewport: Viewport) -> Box | None:
    """The box in the clock's row by which `now` is dragged, if `now` is in view."""
    now, view = geometry.picture.now, viewport.box
    if now is None or not view.left <= (x := viewport.x(now)) <= view.right:
        return None
    return _in_clock_row(x - 18, 36, view)


def place_marks(geometry: Geometry, viewport: Viewport) -> list[Mark]:
    """The marks in view, with tags that keep clear of each other, and if they can, of the instructions."""
    marks: list[Mark] = []
    taken = [grip] if (grip := now_grip(geometry, viewport)) else []
    untagged = _lesser_delays(geometry)
    instructions = [
        Box(*viewport.point(each.time, each.station) * 2).grown(7)
        for each in geometry.picture.instructions
        if each.station in geometry.places
    ]
    for item in geometry.picture.scenario.disturbances:
        points = [viewport.point(*anchor) for anchor in anchors(geometry, item)]
        if not points:
            continue
        area = Mark(item, points[0], points[1], "", None).area
        if area.grown(1).overlaps(viewport.box):
            text = _tag_text(geometry, item)
            text = text if len(text) <= _LONGEST_TAG else text[:_LONGEST_TAG] + "…"
            if item in untagged:
                choices: Iterable[Box] = ()
            elif isinstance(item, Blockage):
                choices = _boxes_clear_of_trains(geometry, viewport, area, _tag_width(text), taken)
            else:
                beside = _boxes_beside(area, _tag_width(text), viewport.box)
                choices = sorted(beside, key=lambda box: any(map(box.overlaps, instructions)))
            tag = next((box for box in choices if not any(map(box.overlaps, taken))), None)
            taken += [tag] if tag else []
            marks.append(Mark(item, points[0], points[1], text, tag))
    return marks


def _lesser_delays(geometry: Geometry) -> set[Delay]:
    """Live data has dozens of delays, whose tags would hide the trains. These ones get only their arrows."""
    picture = geometry.picture
    lesser = sorted(picture.scenario.delays, key=lambda delay: -delay.seconds)[_MOST_DELAY_TAGS:]
    return {delay for delay in lesser if delay != picture.selected_mark and delay.train != picture.selected}


def _event(layer: Layer, train: str, station: str, kind: EventKind) -> list[Anchor]:
    time = layer.time(train, station, kind)
    return [] if time is None else [(time, station)]


def _is_crossing(geometry: Geometry, pin: Pin) -> bool:
    calls = geometry.plan.calls
    return bool(calls.heading[calls.train_index[pin.first]] != calls.heading[calls.train_index[pin.second]])


def _tag_text(geometry: Geometry, item: Disturbance) -> str:
    label = geometry.plan.label
    match item:
        case Delay(passable=True):
            return tr("{delay}, may be passed", delay=describe_duration(item.seconds, signed=True))
        case Delay():
            return describe_duration(item.seconds, signed=True)
        case Pin() if _is_crossing(geometry, item):
            return tr("{second} waits to cross {first}", first=label(item.first), second=label(item.second))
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
            extra = describe_duration(item.extra_seconds, signed=True)
            return _arrow(geometry, item) + tr("Slow, {extra}", extra=extra)


def _arrow(geometry: Geometry, item: Blockage | SpeedRestriction) -> str:
    if item.both_directions:
        return "↓↑ "
    return "↓ " if geometry.places[item.origin] < geometry.places[item.toward] else "↑ "


def _tag_width(text: str) -> float:
    return 12 + sum(11.5 if unicodedata.east_asian_width(letter) in "WF" else 6.8 for letter in text)


def _centred(area: Box, width: float, view: Box) -> float:
    """The left edge of a tag that is centred on the visible part of the area."""
    middle = (max(area.left, view.left) + min(area.right, view.right)) / 2
    return max(view.left + 2, min(middle - width / 2, view.right - width - 2))


def _boxes_beside(area: Box, width: float, view: Box) -> Iterator[Box]:
    """Where a tag may go, the best first: above the area, below it, and then further off."""
    left, gap = _centred(area, width, view), _TAG_CLEARANCE - _CLOSURE_HALF_HEIGHT
    steps = [row * (_TAG_HEIGHT + 2) for row in range(4)]
    tops = [top for step in steps for top in (area.top - gap - _TAG_HEIGHT - step, area.bottom + gap + step)]
    for top in (*tops, max(area.top, view.top) + gap):
        if view.top <= top <= view.bottom - _TAG_HEIGHT:
            yield Box(left, top, left + width, top + _TAG_HEIGHT)


def _boxes_clear_of_trains(
    geometry: Geometry, viewport: Viewport, area: Box, width: float, taken: list[Box]
) -> Iterator[Box]:
    """Where a blockage's tag may go, the best first. It must not hide the trains that queue around it.

    So it goes inside the area, or else over the first station, or else in the clock's row.
    """
    view = viewport.box
    left, inside = _centred(area, width, view), (area.top + area.bottom - _TAG_HEIGHT) / 2
    # Inside, it leaves the area's edges free to be grabbed.
    fits = area.width >= width + 16 and area.height >= _TAG_HEIGHT + 4
    for top in (inside, view.top + 2) if fits else (view.top + 2,):
        box = Box(left, top, left + width, top + _TAG_HEIGHT)
        in_view = view.top <= box.top and box.bottom <= view.bottom
        if in_view and not geometry.solid.enters(viewport, box.grown(1.5)):
            yield box
    edges = [left, *(edge for box in taken for edge in (box.right + 2, box.left - 2 - width))]
    for edge in sorted(edges, key=lambda edge: abs(edge - left)):
        if view.left <= edge <= view.right - width:
            yield _in_clock_row(edge, width, view)


def _in_clock_row(left: float, width: float, view: Box) -> Box:
    return Box(left, view.top - CLOCK_HEIGHT + 3, left + width, view.top - 3)
