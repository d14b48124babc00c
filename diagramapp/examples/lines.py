"""The railways of the examples. All are invented."""

import json
from dataclasses import replace

from diagramapp.bundled import resource
from diagramapp.formats.scenario.scenario_file import loads
from diagramapp.language import tr
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.edits.line import Service, new_line, on_single_track
from diagramapp.timetable.edits.trains import shifted
from diagramapp.timetable.plan import Station, Train
from diagramapp.timetable.scenario import MAX_HOLD_FOR_CROSSINGS, Scenario

_CYCLE_SECONDS = 1200
_CYCLES = 56
_PEAK_HOURS = (6, 7, 8, 9, 16, 17, 18, 19)
_EXPRESS_HOURS = range(6, 22)
_PEAK_LOCALS = ("7", "8")


def model_line() -> Scenario:
    """The plan of the paper's experiments, as reconstructed from its text."""
    return _read("model-line.json")


def shortened_model_line(stations: int, trains: int) -> Scenario:
    """Its first stations and its first trains."""
    plan = model_line()

    def cut(train: Train) -> Train:
        *calls, last = train.calls[:stations]
        return replace(train, calls=(*calls, replace(last, min_run=0)))

    return replace(
        plan,
        name=_model_line_name(stations, trains),
        stations=plan.stations[:stations],
        trains=tuple(map(cut, plan.trains[:trains])),
        demand=tuple(row[:stations] for row in plan.demand[:stations]),
    )


def commuter_day(hours: range = range(24)) -> Scenario:
    """The Harbour line's 20-minute cycle, repeated through the day and thinned outside the peaks.

    A train's number is the hour of its cycle and two more digits, odd down and even up.
    """
    cycle = _read("harbour-line-cycle.json")
    trains = []
    for repeat in range(_CYCLES):
        hour, third = divmod(repeat + cycle.trains[0].calls[0].departure // _CYCLE_SECONDS, 3)
        for train in cycle.trains:
            if hour in hours and _runs_in(hour, train):
                trains.append(replace(shifted(train, repeat * _CYCLE_SECONDS), id=f"{hour}{third}{train.id}"))
    return _with_turnarounds(replace(cycle, trains=tuple(trains)))


def valley_line() -> Scenario:
    """A morning on a single line with four crossing loops, and a train each way every half hour."""
    places = [
        (tr("Bridge End"), 0.0, True),
        (tr("Orchard Halt"), 2.8, False),
        (tr("Millbrook"), 5.5, True),
        (tr("Ferry Lane"), 9.6, True),
        (tr("Quarry Halt"), 12.0, False),
        (tr("High Cross"), 15.2, True),
        (tr("Fox Hollow"), 19.5, True),
        (tr("Lakeside"), 24.0, True),
    ]
    stations = [Station(name, km, blocks=1 if km < places[-1][1] else None) for name, km, _ in places]
    loops = {name for name, _, has_loop in places if has_loop}
    service = Service(parse_clock("06:00"), parse_clock("10:00"), every=1800, speed_kmh=60)
    line = new_line(tr("Valley line"), on_single_track(stations, loops), service)
    demand = tuple(tuple(rate / 10 for rate in row) for row in line.demand)
    return replace(
        line, types=line.types[:1], demand=demand, estimated=frozenset(), max_hold=MAX_HOLD_FOR_CROSSINGS
    )


def _with_turnarounds(scenario: Scenario) -> Scenario:
    """We invented the line, so its links are not marked as guesses."""
    linked = infer_turnarounds(scenario)
    return replace(linked, turnarounds=tuple(replace(link, inferred=False) for link in linked.turnarounds))


def _runs_in(hour: int, train: Train) -> bool:
    if train.id in _PEAK_LOCALS:
        return hour in _PEAK_HOURS
    return hour in _EXPRESS_HOURS or train.type != tr("Express")


def _read(name: str) -> Scenario:
    text = resource("examples", name).read_text(encoding="utf-8")
    for english, translated in _names().items():
        text = text.replace(f'"{english}"', json.dumps(translated))
    return loads(text)


def _model_line_name(stations: int, trains: int) -> str:
    return tr("Model line, {stations} stations, {trains} trains", stations=stations, trains=trains)


def _names() -> dict[str, str]:
    """The names in the files, in the window's language."""
    return {
        "Model line, 7 stations, 12 trains": _model_line_name(7, 12),
        "Central": tr("Central"),
        "Market Street": tr("Market Street"),
        "University": tr("University"),
        "Mill Lane": tr("Mill Lane"),
        "Northgate": tr("Northgate"),
        "Fairfield": tr("Fairfield"),
        "Oakwood": tr("Oakwood"),
        "Riverside": tr("Riverside"),
        "Longmeadow": tr("Longmeadow"),
        "Kingsbridge": tr("Kingsbridge"),
        "Saltmarsh": tr("Saltmarsh"),
        "Lighthouse Road": tr("Lighthouse Road"),
        "Harbour": tr("Harbour"),
        "Local": tr("Local"),
        "Rapid": tr("Rapid"),
        "Express": tr("Express"),
        "Harbour line": tr("Harbour line"),
    }
