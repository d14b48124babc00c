"""The two railways of the examples. Both are invented."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace

from diagramapp.bundled import resource
from diagramapp.formats.scenario_file import loads
from diagramapp.timetable.edits.trains import shifted
from diagramapp.timetable.plan import Train, Turnaround
from diagramapp.timetable.scenario import Scenario

_CYCLE_SECONDS = 1200
_CYCLES = 56
_PEAK_HOURS = (6, 7, 8, 9, 16, 17, 18, 19)
_EXPRESS_HOURS = range(6, 22)
_PEAK_LOCALS = ("7", "8")
_TURN_SECONDS = range(300, 1500)  # a unit with longer to wait goes to the depot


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
        name=f"Model line, {stations} stations, {trains} trains",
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
            running = (
                _PEAK_HOURS
                if train.id in _PEAK_LOCALS
                else _EXPRESS_HOURS
                if train.type == "Express"
                else hours
            )
            if hour in running and hour in hours:
                trains.append(replace(shifted(train, repeat * _CYCLE_SECONDS), id=f"{hour}{third}{train.id}"))
    return replace(cycle, trains=tuple(trains), turnarounds=tuple(_turnarounds(trains)))


def _turnarounds(trains: list[Train]) -> Iterator[Turnaround]:
    """First in, first out, with one fleet for the locals and one for the faster trains."""
    waiting: dict[tuple[str, bool], deque[Train]] = defaultdict(deque)
    for train in sorted(trains, key=lambda train: train.calls[-1].arrival):
        waiting[train.calls[-1].station, train.type == "Local"].append(train)
    for train in sorted(trains, key=lambda train: train.calls[0].departure):
        first = train.calls[0]
        units = waiting[first.station, train.type == "Local"]
        while units and first.departure - units[0].calls[-1].arrival >= _TURN_SECONDS.stop:
            units.popleft()
        if units and first.departure - units[0].calls[-1].arrival in _TURN_SECONDS:
            yield Turnaround(units.popleft().id, train.id, 240)


def _read(name: str) -> Scenario:
    return loads(resource("examples", name).read_text(encoding="utf-8"))
