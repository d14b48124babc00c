"""The two railways of the examples. Both are invented."""

import json
from dataclasses import replace

from diagramapp.bundled import resource
from diagramapp.formats.scenario.scenario_file import loads
from diagramapp.language import tr
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.timetable.edits.trains import shifted
from diagramapp.timetable.plan import Train
from diagramapp.timetable.scenario import Scenario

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
    day = infer_turnarounds(replace(cycle, trains=tuple(trains)))
    # We invented the line, so its links are not marked as guesses.
    return replace(day, turnarounds=tuple(replace(link, inferred=False) for link in day.turnarounds))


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
