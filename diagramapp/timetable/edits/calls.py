"""Changing where one train starts, stops and ends, and its minimum times."""

from dataclasses import replace
from typing import Any

from diagramapp.timetable.edits.fields import with_stated
from diagramapp.timetable.edits.paths import (
    USUAL_DWELL,
    event_times,
    fitted_path,
    stations_between,
    usual_path,
    with_times,
)
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.plan import Call, Train
from diagramapp.timetable.scenario import Scenario


def with_call(train: Train, station: str, **fields: Any) -> Train:
    """The train with new values for fields of one call, such as `min_run`."""
    calls = (with_stated(call, **fields) if call.station == station else call for call in train.calls)
    return replace(train, calls=tuple(calls))


def with_stop(train: Train, station: str, stop: bool) -> Train:
    """The train stopping at the station, or passing it. Later times move by the dwell gained or lost."""
    index = [call.station for call in train.calls].index(station)
    call = train.calls[index]
    if call.stop == stop or index in (0, len(train.calls) - 1):
        return with_call(train, station, stop=stop)
    dwell = call.departure - call.arrival
    gained = ((dwell or USUAL_DWELL) if stop else 0) - dwell
    times = event_times(train.calls)
    for event in range(departure_of(index), len(times)):
        times[event] += gained
    train = replace(train, calls=with_times(train.calls, times))
    return with_call(train, station, stop=stop, min_dwell=min(dwell + gained, USUAL_DWELL))


def with_ends(scenario: Scenario, train: Train, origin: str, destination: str) -> Train:
    """The train cut or extended to these ends, in its own direction. Its other times do not change."""
    path = usual_path(scenario, train.type, stations_between(scenario, origin, destination))
    kept = {index: call for index, new in enumerate(path) if (call := train.call_at(new.station))}
    fixed = {
        departure_of(index): call.departure for index, call in kept.items() if call is not train.calls[-1]
    }
    fixed |= {arrival_of(index): call.arrival for index, call in kept.items() if call is not train.calls[0]}
    calls = list(fitted_path(path, fixed))
    for index, call in kept.items():
        new = calls[index]
        if call is train.calls[0] and index > 0:
            call = replace(call, arrival=new.arrival, min_dwell=new.min_dwell)
        elif call is train.calls[-1] and index < len(calls) - 1:
            call = replace(new, stop=call.stop, platform=call.platform)
        calls[index] = call
    if train.calls[0].station != origin:
        calls[0] = replace(calls[0], stop=True)
    if train.calls[-1].station != destination:
        calls[-1] = replace(as_last(calls[-1]), stop=True)
    return replace(train, calls=tuple(calls))


def as_last(call: Call) -> Call:
    """The call without its run to the next."""
    return replace(call, min_run=0, fast=None, estimated=call.estimated - {"min_run", "fast"})
