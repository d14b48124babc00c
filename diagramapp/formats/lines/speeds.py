"""Finds speeds that no train can reach, and runs that take hours too long.

They mean a wrong time, a wrong place or a wrong line.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

from diagramapp.formats.common.draft import Draft, DraftTrain
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.lines.geometry import distance_km
from diagramapp.formats.lines.patterns import timed_runs
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration

ROUNDING_SECONDS = 60
"""Times in whole minutes can make a run seem this much shorter than it is."""

_TOP_SPEED = 380
"""Kilometres an hour, from start to stop. No railway is faster."""
# Lower speeds are impossible too, if they are out of all proportion to the line's other trains.
_HIGH_SPEED = 200
_TIMES_THE_USUAL_SPEED = 3
_TIMES_AS_QUICK = 5
"""With no distances to go by, a train is too quick if the others take this many times as long."""
_HOURS_TOO_LONG = 3


def is_impossible(km: float, seconds: float, top_speed: float = _TOP_SPEED) -> bool:
    return 3600 * km > top_speed * (max(seconds, 0) + ROUNDING_SECONDS)


class _Run(NamedTuple):
    """From one stated time to the next, between two positions on the line, and the trains that run so."""

    start: int
    end: int
    seconds: int
    trains: list[str]


def with_speeds_checked(line: Draft) -> Draft:
    """Adds warnings on the runs that are too quick or too slow. The draft must have been cut to one line.

    Feeds sometimes repeat one stop's time at the next stop. There the second time is dropped, to be
    estimated instead, and a note says so.
    """
    runs = _runs(line)
    found = _impossible_runs(line, runs)
    if line.layout is None and (repeats := [(run, text) for run, text in found if run.seconds == 0]):
        trains = {train.number: train for train in line.trains}
        for run, _ in repeats:
            trains |= {number: _without_time(trains[number], run.end) for number in run.trains}
        mended = replace(line, trains=tuple(trains.values()))
        if len(remaining := _impossible_runs(mended, _runs(mended))) == len(found) - len(repeats):
            heading = tr(
                "Impossible speeds, where a time repeats the last stop's and was replaced by an estimate"
            )
            line = replace(mended, notes=(*line.notes, note_listing_all(heading, _names(line, repeats))))
            found = remaining
    warnings = list(line.warnings)
    if found:
        warnings.append(
            tr(
                "Impossible speeds: {runs}. Check these times, and the stations' order and distances.",
                runs=short_list(_names(line, found), 5),
            )
        )
    if slow := list(_slower_than_others(runs, len(line.stations))):
        warnings.append(
            tr(
                "Runs that take hours too long: {runs}. Check these times.",
                runs=short_list(_names(line, slow), 5),
            )
        )
    return replace(line, warnings=tuple(warnings))


def _without_time(train: DraftTrain, station: int) -> DraftTrain:
    """The last call keeps its time, since nothing would be left to estimate it from."""
    *calls, last = train.calls
    calls = [
        call._replace(arrival=None, departure=None)
        if call.station == station and len(call.times) == 1
        else call
        for call in calls
    ]
    return train._replace(calls=(*calls, last))


def _names(line: Draft, found: list[tuple[_Run, str]]) -> list[str]:
    return [
        f"{train} {line.stations[run.start].name} → {line.stations[run.end].name} ({text})"
        for run, text in found
        for train in run.trains
    ]


def _runs(line: Draft) -> list[_Run]:
    trains_of: dict[tuple[int, int, int], list[str]] = defaultdict(list)
    for train in line.trains:
        for first, last, seconds in timed_runs(train.calls):
            trains_of[train.calls[first].station, train.calls[last].station, seconds].append(train.number)
    return [_Run(*key, trains) for key, trains in trains_of.items()]


def _impossible_runs(line: Draft, runs: list[_Run]) -> list[tuple[_Run, str]]:
    """Each with a few words on how quick it is."""
    lengths = [distance_km(*pair) for pair in pairwise(line.stations)]
    return list(
        _quicker_than_others(runs, len(line.stations)) if None in lengths else _too_fast(runs, lengths)
    )


def _too_fast(runs: list[_Run], lengths: list[float | None]) -> Iterator[tuple[_Run, str]]:
    marks = list(accumulate((length or 0 for length in lengths), initial=0.0))

    def km(run: _Run) -> float:
        return abs(marks[run.end] - marks[run.start])

    speeds = [speed for run in runs for speed in [3600 * km(run) / max(run.seconds, 1)] * len(run.trains)]
    top_speed = min(_TOP_SPEED, max(_HIGH_SPEED, _TIMES_THE_USUAL_SPEED * median(speeds or [0])))
    too_fast = [run for run in runs if is_impossible(km(run), run.seconds, top_speed)]
    for run in sorted(too_fast, key=lambda run: (run.seconds + ROUNDING_SECONDS) / km(run)):
        text = tr("{km} km in {duration}", km=f"{km(run):,.1f}", duration=describe_duration(run.seconds))
        yield run, f"{text}, {3600 * km(run) / run.seconds:,.0f} km/h" if run.seconds > 0 else text


def _quicker_than_others(runs: list[_Run], stations: int) -> Iterator[tuple[_Run, str]]:
    for run, usual in _with_usual_seconds(runs, stations):
        if _TIMES_AS_QUICK * (run.seconds + ROUNDING_SECONDS) < usual:
            yield run, _beside_the_usual(run, usual)


def _slower_than_others(runs: list[_Run], stations: int) -> Iterator[tuple[_Run, str]]:
    """A wrong hour or a wrong half of the day is the likely cause."""
    excess = _HOURS_TOO_LONG * 3600
    if any(run.seconds > excess for run in runs):
        for run, usual in _with_usual_seconds(runs, stations):
            if run.seconds > max(usual + excess, _TIMES_AS_QUICK * usual):
                yield run, _beside_the_usual(run, usual)


def _beside_the_usual(run: _Run, usual: float) -> str:
    durations = {"duration": describe_duration(run.seconds), "usual": describe_duration(usual)}
    return tr("{duration}, where others take {usual}", **durations)


def _with_usual_seconds(runs: list[_Run], stations: int) -> list[tuple[_Run, float]]:
    timings: list[list[float]] = [[] for _ in range(stations)]
    for run in runs:
        for section in range(*sorted((run.start, run.end))):
            timings[section] += [run.seconds / abs(run.end - run.start)] * len(run.trains)
    marks = list(accumulate((median(each or [0]) for each in timings), initial=0.0))
    return [(run, abs(marks[run.end] - marks[run.start])) for run in runs]
