"""A timetable as passengers see it: each platform's departures in order, and where they lead."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import ARRIVALS, arrival_of, departure_of
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.schedule import Schedule

CHANGE_SECONDS = 30
"""A change of trains needs this long from arrival to departure."""
SHORTEST_CHANGE = CHANGE_SECONDS - 1e-6  # A solver's 29.9999999 s must count as 30 s.
NONE = -1


class Boardings(NamedTuple):
    """Every departure that passengers can board, by platform and then by time.

    A platform is a station and a direction: number `station` going down, and `stations + station` going
    up. Each platform's list closes with an entry that has no call and leaves at infinity.
    """

    stations: int  # how many the line has
    first: Ints  # each platform's first boarding, and one more entry to end the last platform
    call: Ints  # the call that departs; this and the rest have one entry for each boarding
    departure: Floats  # its time
    next_call: Ints  # the train's next stop, which for a through train may be under its next id
    next_station: Ints  # the station of that stop
    next_arrival: Floats  # the time of arrival there
    stay: Ints  # the boarding there for someone who stays aboard, or NONE
    change: Ints  # the first boarding there that a change of trains can catch


def platforms_of_calls(calls: CallTable) -> Ints:
    """The platform of each call, numbered as in `Boardings`."""
    platforms: Ints = calls.station + len(calls.stations) * (calls.heading[calls.train] < 0)
    return platforms


class Runs(NamedTuple):
    """The calls in the order in which passengers ride them. Through trains are joined into one run."""

    calls: Ints  # run after run
    run: Ints  # for each call, the number of its run
    leaves_as: Ints  # for each call, itself; or where the train changes its id, the next train's first call


def list_runs(schedule: Schedule, turnarounds: Sequence[Turnaround]) -> Runs:
    calls = schedule.calls
    numbers = np.arange(calls.train.size)
    leaves_as, continues_as = numbers.copy(), {}
    carries = [calls.types[kind].passengers for kind in calls.type.tolist()] if turnarounds else []
    for link in (each for each in turnarounds if each.through):
        one, other = calls.train_index[link.arriving], calls.train_index[link.departing]
        last, first = calls.first_call[one + 1] - 1, calls.first_call[other]
        cancelled = np.isnan(schedule.times[arrival_of(last)] + schedule.times[departure_of(first)])
        if carries[one] and carries[other] and not cancelled:
            leaves_as[last], continues_as[one] = first, other
    if not continues_as:
        return Runs(numbers, calls.train, leaves_as)
    run, part = np.arange(len(calls.trains)), np.zeros(len(calls.trains), dtype=np.int64)
    for train in continues_as.keys() - continues_as.values():
        while train in continues_as:
            run[continues_as[train]], part[continues_as[train]] = run[train], part[train] + 1
            train = continues_as[train]
    return Runs(np.lexsort((part[calls.train], run[calls.train])), run[calls.train], leaves_as)


def list_boardings(schedule: Schedule, turnarounds: Sequence[Turnaround] = ()) -> Boardings:
    """Of the `turnarounds`, only the through trains matter."""
    calls, times, runs = schedule.calls, schedule.times, list_runs(schedule, turnarounds)
    platforms = 2 * len(calls.stations)
    platform_of_call = platforms_of_calls(calls)
    is_stop = (calls.serves | calls.serves[runs.leaves_as]) & ~np.isnan(times[ARRIVALS])
    # Where a train changes its id, its two calls are one stop.
    is_stop[runs.leaves_as[runs.leaves_as != np.arange(is_stop.size)]] = False
    stops = runs.calls[is_stop[runs.calls]]
    runs_on = runs.run[stops[:-1]] == runs.run[stops[1:]]
    call, next_call = runs.leaves_as[stops[:-1][runs_on]], stops[1:][runs_on]

    platform = np.concatenate([platform_of_call[call], np.arange(platforms)])
    departure = np.concatenate([times[departure_of(call)], np.full(platforms, np.inf)])
    # Complex numbers sort by their real part and then by their imaginary part: platform, then time.
    key = _platform_and_time(platform, departure)
    order = np.argsort(key, kind="stable")
    key = key[order]
    call, next_call = (np.concatenate([part, np.full(platforms, NONE)])[order] for part in (call, next_call))

    real = call != NONE
    boarding_of_call = np.full(calls.train.size, NONE)
    boarding_of_call[call[real]] = np.flatnonzero(real)
    onward = next_call[real]
    next_station, stay, change = (np.full(call.size, NONE) for _ in range(3))
    next_arrival = np.full(call.size, np.inf)
    next_station[real] = calls.station[onward]
    next_arrival[real] = times[arrival_of(onward)]
    stay[real] = boarding_of_call[runs.leaves_as[onward]]
    ready = _platform_and_time(platform_of_call[onward], next_arrival[real] + SHORTEST_CHANGE)
    change[real] = np.searchsorted(key, ready)
    first = np.searchsorted(platform[order], np.arange(platforms + 1))
    return Boardings(
        len(calls.stations),
        first,
        call,
        departure[order],
        next_call,
        next_station,
        next_arrival,
        stay,
        change,
    )


def _platform_and_time(platform: Ints, time: Floats) -> np.ndarray[tuple[int], np.dtype[np.complex128]]:
    key = np.empty(time.size, dtype=np.complex128)
    key.real, key.imag = platform, time
    return key
