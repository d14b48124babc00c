"""A timetable as passengers see it: each platform's departures in order, and where they lead."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import ARRIVALS, arrival_of, departure_of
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
    next_call: Ints  # the train's next stop
    next_station: Ints  # the station of that stop
    next_arrival: Floats  # the time of arrival there
    stay: Ints  # the same train's boarding at that stop, or NONE
    change: Ints  # the first boarding there that a change of trains can catch


def platforms_of_calls(calls: CallTable) -> Ints:
    """The platform of each call, numbered as in `Boardings`."""
    platforms: Ints = calls.station + len(calls.stations) * (calls.heading[calls.train] < 0)
    return platforms


def list_boardings(schedule: Schedule) -> Boardings:
    calls, times = schedule.calls, schedule.times
    platforms = 2 * len(calls.stations)
    platform_of_call = platforms_of_calls(calls)
    stops = np.flatnonzero(calls.serves & ~np.isnan(times[ARRIVALS]))
    runs_on = calls.train[stops[:-1]] == calls.train[stops[1:]]
    call, next_call = stops[:-1][runs_on], stops[1:][runs_on]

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
    stay[real] = boarding_of_call[onward]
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
