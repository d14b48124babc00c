"""What is under the pointer, in words. Each function gives lines of plain text."""

import math

from diagramapp.graph.geometry import Geometry
from diagramapp.graph.picking import ConflictHit, EventHit, Hit, MarkHit, NowHit, RunHit
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.plan import EventKind


def tooltip(geometry: Geometry, hit: Hit) -> list[str]:
    match hit:
        case EventHit():
            return [
                _train(geometry, hit.train),
                *_event(geometry, hit.train, hit.station, hit.event),
                *_heat(geometry, hit.train, hit.station),
            ]
        case RunHit():
            leaving = _event(geometry, hit.train, hit.origin, "dep")
            reaching = _event(geometry, hit.train, hit.toward, "arr")
            events = reaching + leaving if hit.origin == hit.toward else leaving + reaching
            return [
                _train(geometry, hit.train),
                *events,
                *_load(geometry, hit),
                *_heat(geometry, hit.train, hit.origin),
            ]
        case MarkHit():
            return [describe(hit.disturbance, geometry.picture.scenario)]
        case ConflictHit():
            return [hit.conflict.message]
        case NowHit():
            return [
                tr("Now: {time}", time=format_clock(hit.time)),
                tr("What is earlier has already happened."),
            ]


def _train(geometry: Geometry, name: str) -> str:
    calls = geometry.solid.calls
    train = calls.trains[calls.train_index[name]]
    return f"{train.type} {train.id}  {train.calls[0].station} → {train.calls[-1].station}"


def _event(geometry: Geometry, train: str, station: str, kind: EventKind) -> list[str]:
    solid = geometry.solid
    event = solid.calls.event(train, station, kind)
    time = float(solid.times[event])
    clock = format_clock(time)
    call = call_of(event)
    if not solid.calls.stop[call] and solid.times[departure_of(call)] - solid.times[arrival_of(call)] < 1:
        line = tr("Passes {station} at {time}", station=station, time=clock)
    elif kind == "arr":
        line = tr("Reaches {station} at {time}", station=station, time=clock)
    else:
        line = tr("Leaves {station} at {time}", station=station, time=clock)
    lines = [tr("{event} (estimated)", event=line) if solid.is_estimated(event) else line]
    dashed = geometry.dashed.time(train, station, kind) if geometry.dashed else None
    planned = geometry.plan.time(train, station, kind)
    if planned is not None and abs(time - planned) >= 0.5:
        late = describe_duration(time - planned, signed=True)
        lines.append("    " + tr("Planned {time} ({late})", time=format_clock(planned), late=late))
    if dashed is not None and dashed != planned and abs(time - dashed) >= 0.5:
        lines.append(f"    {geometry.picture.dashed_name or tr('Before')} {format_clock(dashed)}")
    return lines


def _heat(geometry: Geometry, train: str, station: str) -> list[str]:
    heat = geometry.heat
    if heat is None or math.isnan(value := heat.values[geometry.solid.calls.call(train, station)]):
        return []
    return [f"{heat.name}: {value:,.0f}"]


def _load(geometry: Geometry, hit: RunHit) -> list[str]:
    loads = geometry.picture.loads
    if loads is None or loads.size != geometry.solid.calls.train.size:
        return []
    return [tr("{count} aboard", count=f"{loads[geometry.solid.calls.call(hit.train, hit.origin)]:,.0f}")]
