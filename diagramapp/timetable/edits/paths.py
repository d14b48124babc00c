"""The path of a new train: where it stops and how long it takes, learnt from the trains already planned."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import ceil
from statistics import median_low

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES, is_departure
from diagramapp.timetable.plan import Call, Station
from diagramapp.timetable.scenario import Scenario

USUAL_SPEED_KMH = 80
USUAL_DWELL = 30
STOPPING_LOSS = 15
"""Seconds lost in braking for a stop, and again in starting from it."""

_SHORTEST_DWELL = 20
_SHORTEST_RUN = 30
_RUN_MARGIN = 0.05


@dataclass(frozen=True, slots=True)
class _Run:
    """How a planned train covers a section."""

    type: str
    origin: Call
    destination: Call


def stops_of(scenario: Scenario, type_name: str) -> tuple[str, ...]:
    """The type's own list of stops; without one, every station that its trains do not mostly pass."""
    listed = next(kind.stops for kind in scenario.types if kind.name == type_name)
    if listed is not None:
        return listed
    votes: dict[str, int] = defaultdict(int)
    for train in scenario.trains:
        if train.type == type_name:
            for call in train.calls:
                votes[call.station] += 1 if call.stop else -1
    return tuple(station.name for station in scenario.stations if votes[station.name] >= 0)


def stations_between(scenario: Scenario, origin: str, destination: str) -> tuple[Station, ...]:
    """In running order, both ends included."""
    names = [station.name for station in scenario.stations]
    first, last = names.index(origin), names.index(destination)
    if first == last:
        raise InputError(tr("A train needs at least two stations."))
    return scenario.stations[first : last + 1] if first < last else scenario.stations[last : first + 1][::-1]


def usual_path(
    scenario: Scenario,
    type_name: str,
    route: Sequence[Station],
    *,
    extra_stops: Collection[str] = (),
    speed_kmh: float = USUAL_SPEED_KMH,
) -> tuple[Call, ...]:
    """Calls along the route, leaving at time 0. The speed serves for sections that no train runs yet."""
    stops = {*stops_of(scenario, type_name), *extra_stops, route[0].name, route[-1].name}
    runs: dict[tuple[str, str], list[_Run]] = defaultdict(list)
    for train in scenario.trains:
        for origin, destination in pairwise(train.calls):
            runs[origin.station, destination.station].append(_Run(train.type, origin, destination))

    calls = []
    arrival = 0
    for index, station in enumerate(route):
        stop = station.name in stops
        dwell = min_dwell = run = min_run = 0
        if index + 1 < len(route):
            onward = route[index + 1]
            known = runs[station.name, onward.name]
            if stop and index > 0:
                dwell, min_dwell = _usual_dwell(known, type_name)
            stopping_ends = stop + (onward.name in stops)
            if known := known or runs[onward.name, station.name]:
                run, min_run = _usual_run(known, type_name, stopping_ends)
            else:
                run, min_run = _run_at_speed(abs(onward.km - station.km), speed_kmh, stopping_ends)
        guesses = frozenset(key for key, value in (("min_dwell", min_dwell), ("min_run", min_run)) if value)
        calls.append(
            Call(station.name, arrival, arrival + dwell, stop, min_dwell, min_run, estimated=guesses)
        )
        arrival += dwell + run
    return tuple(calls)


def fitted_path(path: Sequence[Call], fixed: Mapping[int, int], *, rounding: int = 1) -> tuple[Call, ...]:
    """The path with these events at these times. Events are numbered along the path, from 0.

    Between two fixed events the runs stretch or shrink, and the dwells too only if time is very short.
    The other times are rounded to `rounding` seconds.
    """
    times = event_times(path)
    # A step leads from one event to the next: a run if it starts at a departure, and otherwise a dwell.
    steps = [float(later - earlier) for earlier, later in pairwise(times)]
    anchors = sorted(fixed)
    for first, last in pairwise(anchors):
        allowed = fixed[last] - fixed[first]
        if allowed < 0:
            raise InputError(tr("A train cannot run backward in time."))
        elastic = [step for step in range(first, last) if is_departure(step)]
        dwelling = sum(steps[step] for step in range(first, last) if not is_departure(step))
        if elastic and 2 * dwelling <= allowed:
            allowed -= round(dwelling)
        else:
            elastic = list(range(first, last))
        total = sum(steps[step] for step in elastic)
        for step in elastic:
            steps[step] = allowed * (steps[step] / total if total else 1 / len(elastic))
    start = fixed[anchors[0]] - sum(steps[: anchors[0]])
    times = [round(time / rounding) * rounding for time in accumulate(steps, initial=start)]
    # Rounding must neither move a fixed time nor carry another time past it.
    for anchor, exact in fixed.items():
        times = (
            [min(time, exact) for time in times[:anchor]]
            + [exact]
            + [max(time, exact) for time in times[anchor + 1 :]]
        )
    return within_minimums(with_times(path, times))


def event_times(calls: Sequence[Call]) -> list[int]:
    return [time for call in calls for time in (call.arrival, call.departure)]


def with_times(calls: Sequence[Call], times: Sequence[int]) -> tuple[Call, ...]:
    return tuple(
        replace(call, arrival=arrival, departure=departure)
        for call, arrival, departure in zip(calls, times[ARRIVALS], times[DEPARTURES], strict=True)
    )


def within_minimums(calls: Sequence[Call]) -> tuple[Call, ...]:
    """The calls with no minimum longer than the plan allows."""
    runs = [onward.arrival - call.departure for call, onward in pairwise(calls)]
    return tuple(
        replace(
            call, min_dwell=min(call.min_dwell, call.departure - call.arrival), min_run=min(call.min_run, run)
        )
        for call, run in zip(calls, [*runs, 0], strict=True)
    )


def _usual_dwell(runs: Sequence[_Run], type_name: str) -> tuple[int, int]:
    """The dwell before these runs, and its minimum."""
    calls = [run.origin for run in runs if run.type == type_name and run.origin.stop]
    calls = [call for call in calls if call.departure > call.arrival]
    if not calls:
        return USUAL_DWELL, _SHORTEST_DWELL
    dwell = median_low(call.departure - call.arrival for call in calls)
    return dwell, min(dwell, median_low(call.min_dwell for call in calls))


def _usual_run(runs: Sequence[_Run], type_name: str, stopping_ends: int) -> tuple[int, int]:
    """The run and its minimum, from the trains that are most like the new one."""

    def extra_stops(run: _Run) -> int:
        return stopping_ends - run.origin.stop - run.destination.stop

    def difference(run: _Run) -> tuple[int, bool]:
        return abs(extra_stops(run)), run.type != type_name

    least = min(map(difference, runs))
    alike = [run for run in runs if difference(run) == least]
    model = sorted(alike, key=lambda run: run.destination.arrival - run.origin.departure)[
        (len(alike) - 1) // 2
    ]
    planned = model.destination.arrival - model.origin.departure
    seconds = max(planned + STOPPING_LOSS * extra_stops(model), min(planned, _SHORTEST_RUN))
    margin = max(0, planned - model.origin.min_run)
    return seconds, max(seconds - margin, seconds // 2)


def _run_at_speed(km: float, speed_kmh: float, stopping_ends: int) -> tuple[int, int]:
    shortest = max(_SHORTEST_RUN, round(3600 * km / speed_kmh) + STOPPING_LOSS * stopping_ends)
    # The planned run has a margin, and is rounded up to ten seconds.
    return 10 * ceil(round(shortest * (1 + _RUN_MARGIN)) / 10), shortest
