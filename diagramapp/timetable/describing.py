"""Each disturbance in a line of words."""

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
from diagramapp.timetable.lookup import Lookup
from diagramapp.timetable.scenario import Scenario


def describe(disturbance: Disturbance, scenario: Scenario | None = None) -> str:
    """With its scenario, a pin on two opposing trains is described as the crossing that it is."""
    match disturbance:
        case Delay(train, station, event, seconds, passable):
            late = {"train": train, "station": station, "by": describe_duration(seconds)}
            text = (
                tr("{train} reaches {station} {by} late", **late)
                if event == "arr"
                else tr("{train} leaves {station} {by} late", **late)
            )
            return tr("{delay}, and others may pass it", delay=text) if passable else text
        case Pin(station, first, second) if scenario and Lookup(scenario).are_opposing(first, second):
            return tr(
                "{second} waits at {station} to cross {first}", station=station, first=first, second=second
            )
        case Pin(station, first, second):
            return tr("{second} leaves {station} after {first}", station=station, first=first, second=second)
        case Blockage():
            return tr("{section} blocked, {span}", section=_section(disturbance), span=_span(disturbance))
        case SpeedRestriction():
            return tr(
                "{section} slowed by {by} a section, {span}",
                section=_section(disturbance),
                by=describe_duration(disturbance.extra_seconds),
                span=_span(disturbance),
            )
        case TrackClosure(station, "down"):
            return tr("A down track at {station} closed, {span}", station=station, span=_span(disturbance))
        case TrackClosure(station):
            return tr("An up track at {station} closed, {span}", station=station, span=_span(disturbance))
        case Cancellation(train, None):
            return tr("{train} cancelled", train=train)
        case Cancellation(train, station):
            return tr("{train} ends short at {station}", train=train, station=station)
        case FixedTime(train, station, "arr", time):
            return tr(
                "{train} reaches {station} at {time}", train=train, station=station, time=format_clock(time)
            )
        case FixedTime(train, station, _, time):
            return tr(
                "{train} leaves {station} at {time}", train=train, station=station, time=format_clock(time)
            )
        case Connection(station, feeder, onward):
            return tr(
                "{onward} waits at {station} for {feeder}", station=station, feeder=feeder, onward=onward
            )


def _section(span: Blockage | SpeedRestriction) -> str:
    return f"{span.origin} {'↔' if span.both_directions else '→'} {span.toward}"


def _span(span: Blockage | SpeedRestriction | TrackClosure) -> str:
    short = span.start % 60 == 0 and span.end % 60 == 0
    return f"{format_clock(span.start, short=short)}–{format_clock(span.end, short=short)}"
