"""Exact time lost or passenger delay, kept up to date while a search moves a few events at a time.

Call `set_time` for each event that moves, and then `evaluate`; or `measure_with`, which does both.

For a platform and a destination, let `best[b]` be the earliest arrival for someone in time for boarding
`b`, and `seen[b]` the passengers who have appeared when it leaves. Summed by parts, their arrival times
come to the sum of `seen[b] * (best[b] - best[following b])`. Each term reads only one boarding and the next.
So a change is carried back along the line only as far as it alters somebody's arrival.

That sum gives the time lost. Passenger delay does not count early arrivals as gains, so for it each term
adds back the gain of those passengers who would be early with `best[b]`, less that with the following one.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.passengers.appearances import (
    END,
    PEOPLE_BEFORE,
    PLANNED,
    PLANNED_BEFORE,
    RATE,
    START,
    STRANDING_SECONDS,
    Appearances,
)
from diagramapp.passengers.boardings import NONE, SHORTEST_CHANGE, list_boardings
from diagramapp.passengers.measure import appearances
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

# The columns of `IncrementalMeasure.links`, which has a row for each boarding.
_NEXT_STATION = 0  # where the train stops next
_STAY = 1  # the same train's boarding there, or NONE
_BEFORE = 2  # the same train's boarding at its previous stop, or NONE
_CHANGE = 3  # the first boarding at the next stop that a change of trains can catch
_FOLLOWING = 4  # the next boarding from the same platform
_STALE = 5  # 1 if the boarding has to be worked out again

# The layers of `IncrementalMeasure.toward`. Each holds a boarding's value for every destination.
_ABOARD = 0  # the earliest arrival for someone on this train
_BEST = 1  # the earliest arrival for someone on the platform in time for it
_SEEN = 2  # the passengers who have appeared when it leaves
_LAST_PLANNED = 3  # the planned arrival of the last of them, which is the latest
_LAYERS = 4

# The columns of `IncrementalMeasure.platforms`. Each is a place in `queue`: where the platform's marks
# begin, and the first and the last of them that have changed.
_FIRST, _STALE_FROM, _STALE_TO = range(3)


class IncrementalMeasure(NamedTuple):
    """Each boarding has two marks: when it leaves, and when its passengers can change at its next stop.

    Marks are numbered like events, as `departure_of(boarding)` and `arrival_of(boarding)`.
    """

    mark_of_event: Ints  # NONE for an event that passengers do not notice
    time: Floats  # of each mark
    place: Ints  # of each mark in `queue`
    platform: Ints  # of each mark
    queue: Ints  # the marks, by platform and then by time
    platforms: Ints  # a row for each platform, with the columns above
    links: Ints  # a row for each boarding, with the columns above
    toward: Floats  # by boarding, layer and destination
    term: Floats  # each boarding's part of the sum, in passenger-seconds
    people: Appearances  # when the passengers appear
    near_interval: NDArray[np.int32]  # for each boarding and destination, where the last look-up ended
    moved: Flags  # for each boarding, that its departure has changed
    losses_only: bool  # True for passenger delay, and False for time lost
    total: Floats  # a single entry: the present figure, in passenger-minutes


def start_measure(scenario: Scenario, schedule: Schedule, *, losses_only: bool) -> IncrementalMeasure:
    """A measure that begins with the times of `schedule`. Its cancelled calls stay cancelled."""
    boardings, people = list_boardings(schedule, scenario.turnarounds), appearances(scenario)
    size, stations = boardings.call.size, len(scenario.stations)
    real = np.flatnonzero(boardings.call != NONE)
    mark_of_event = np.full(schedule.times.size, NONE)
    mark_of_event[departure_of(boardings.call[real])] = departure_of(real)
    mark_of_event[arrival_of(boardings.next_call[real])] = arrival_of(real)

    leaves_from = np.repeat(np.arange(2 * stations), np.diff(boardings.first))
    time = np.column_stack([boardings.next_arrival + SHORTEST_CHANGE, boardings.departure]).ravel()
    platform = np.repeat(leaves_from, 2)
    platform[arrival_of(real)] = boardings.next_station[real] + stations * (leaves_from[real] >= stations)
    marks = np.concatenate([arrival_of(real), departure_of(np.arange(size))])
    queue = marks[np.lexsort((time[marks], platform[marks]))]
    place = np.zeros(2 * size, dtype=np.int64)
    place[queue] = np.arange(queue.size)
    first = np.searchsorted(platform[queue], np.arange(2 * stations + 1))

    links = np.full((size, 6), NONE)
    links[:, _NEXT_STATION], links[:, _STAY], links[:, _STALE] = boardings.next_station, boardings.stay, 1
    stays = np.flatnonzero(boardings.stay != NONE)
    links[boardings.stay[stays], _BEFORE] = stays
    measure = IncrementalMeasure(
        mark_of_event=mark_of_event,
        time=time,
        place=place,
        platform=platform,
        queue=queue,
        platforms=np.column_stack([first[:-1], first[:-1], first[1:] - 2]),
        links=links,
        toward=np.full((size, _LAYERS, stations), np.inf),
        term=np.zeros(size),
        people=people,
        near_interval=np.full((size, stations), NONE, dtype=np.int32),
        moved=np.ones(size, dtype=np.bool_),
        losses_only=losses_only,
        total=np.array([_with_everyone_stranded(people)]),
    )
    evaluate(measure)
    return measure


def copy_of(measure: IncrementalMeasure) -> IncrementalMeasure:
    """A measure that another thread can use at the same time."""
    fields: list[Any] = [each.copy() if isinstance(each, np.ndarray) else each for each in measure]
    return IncrementalMeasure(*fields)


def _with_everyone_stranded(people: Appearances) -> float:
    """The figure with no boardings at all. Each term takes off what its boarding saves."""
    last = people.intervals[people.first[1:][np.diff(people.first) > 0] - 1]
    everyone = (last[:, PEOPLE_BEFORE] + last[:, RATE] * (last[:, END] - last[:, START])).sum()
    return float(everyone * STRANDING_SECONDS / 60)


_LARGEST_SPARE_BYTES = 100e6
_spare: list[tuple[IncrementalMeasure, Flags]] = []  # At most one, with its cancelled events.


@contextmanager
def borrow_measure(
    scenario: Scenario, schedule: Schedule, *, losses_only: bool
) -> Iterator[IncrementalMeasure]:
    """Like `start_measure`, but the last borrower's measure is used again if it fits, as during a drag."""
    measure, cancelled = None, np.isnan(schedule.times)
    with suppress(IndexError):  # Taking it off the list keeps it from other threads.
        spare, spare_cancelled = _spare.pop()
        fits = spare.people is appearances(scenario) and np.array_equal(spare_cancelled, cancelled)
        if fits and spare.losses_only == losses_only:
            measure = spare
            measure_all(measure, schedule.times)
    if measure is None:
        measure = start_measure(scenario, schedule, losses_only=losses_only)
    # Sum afresh, so that no answer depends on the rounding errors of earlier borrowers.
    measure.total[0] = _with_everyone_stranded(measure.people) + measure.term.sum() / 60
    yield measure
    if measure.toward.nbytes < _LARGEST_SPARE_BYTES:
        _spare[:] = [(measure, cancelled)]


def measure_all(measure: IncrementalMeasure, times: Floats) -> float:
    """The figure for a whole timetable, of which `times` has every event."""
    events = np.arange(measure.mark_of_event.size)
    return measure_with(measure, events, times[: events.size])


def measure_with(measure: IncrementalMeasure, events: Ints, times: Floats) -> float:
    """Move each of the events to its entry in `times`, and return the new figure."""
    set_times(measure, events, times)
    return evaluate(measure)


@kernel
def set_times(measure: IncrementalMeasure, events: Ints, times: Floats) -> None:
    for index in range(events.size):
        set_time(measure, events[index], times[index])


@step
def set_time(measure: IncrementalMeasure, event: int, time: float) -> None:
    """Note an event's new time. `evaluate` then works out what follows."""
    mark = measure.mark_of_event[event] if event < measure.mark_of_event.size else NONE
    if mark == NONE:
        return
    if not is_departure(mark):
        time += SHORTEST_CHANGE
    if time == measure.time[mark]:
        return
    measure.time[mark] = time
    if is_departure(mark):
        measure.moved[_boarding_of(mark)] = True
    _make_stale(measure, _boarding_of(mark))

    queue, platform = measure.queue, measure.platform[mark]
    place = was = measure.place[mark]
    while measure.time[queue[place + 1]] < time:
        queue[place] = queue[place + 1]
        measure.place[queue[place]] = place
        place += 1
    while place > measure.platforms[platform, _FIRST] and measure.time[queue[place - 1]] > time:
        queue[place] = queue[place - 1]
        measure.place[queue[place]] = place
        place -= 1
    queue[place], measure.place[mark] = mark, place
    _widen_stale_range(measure.platforms, platform, was)
    _widen_stale_range(measure.platforms, platform, place)


@kernel
def evaluate(measure: IncrementalMeasure) -> float:
    """The figure, in passenger-minutes, with the times that have been set."""
    stations = measure.toward.shape[2]
    for from_end in range(2 * stations):
        platform = stations - 1 - from_end if from_end < stations else from_end
        if measure.platforms[platform, _STALE_TO] >= measure.platforms[platform, _STALE_FROM]:
            _update_platform(measure, platform)
            measure.platforms[platform, _STALE_FROM] = measure.queue.size
            measure.platforms[platform, _STALE_TO] = NONE
    return float(measure.total[0])


@inlined
def _boarding_of(mark: int) -> int:
    return call_of(mark)


@inlined
def _widen_stale_range(platforms: Ints, platform: int, place: int) -> None:
    platforms[platform, _STALE_FROM] = min(platforms[platform, _STALE_FROM], place)
    platforms[platform, _STALE_TO] = max(platforms[platform, _STALE_TO], place)


@inlined
def _make_stale(measure: IncrementalMeasure, boarding: int) -> None:
    measure.links[boarding, _STALE] = 1
    _widen_stale_range(
        measure.platforms, measure.platform[departure_of(boarding)], measure.place[departure_of(boarding)]
    )


@inlined
def _update_platform(measure: IncrementalMeasure, platform: int) -> None:
    """Go back in time through the platform's changed marks, and further until a boarding is unchanged."""
    links, queue = measure.links, measure.queue
    place = ahead = measure.platforms[platform, _STALE_TO]
    ahead += 1
    while not is_departure(queue[ahead]):
        ahead += 1
    following, altered = _boarding_of(queue[ahead]), False
    while place >= measure.platforms[platform, _FIRST]:
        boarding = _boarding_of(queue[place])
        if not is_departure(queue[place]):
            if altered or links[boarding, _CHANGE] != following:
                links[boarding, _CHANGE] = following
                _make_stale(measure, boarding)
        else:
            if links[boarding, _STALE]:
                _update_aboard(measure, platform, boarding)
            if altered or links[boarding, _STALE] or links[boarding, _FOLLOWING] != following:
                links[boarding, _FOLLOWING], links[boarding, _STALE] = following, 0
                altered = _update_term(measure, platform, boarding, following)
            elif place < measure.platforms[platform, _STALE_FROM]:
                return
            following = boarding
        place -= 1


@inlined
def _destinations_past(stations: int, platform: int, station: int) -> tuple[int, int]:
    """The range of destinations past a station, in the platform's direction."""
    return (station + 1, stations) if platform < stations else (0, station)


@inlined
def _update_aboard(measure: IncrementalMeasure, platform: int, boarding: int) -> None:
    """Update the arrivals of someone aboard, from those at the next stop."""
    links, toward = measure.links, measure.toward
    stop, stay = links[boarding, _NEXT_STATION], links[boarding, _STAY]
    aboard, changing = toward[boarding, _ABOARD], toward[links[boarding, _CHANGE], _BEST]
    staying = changing if stay == NONE else toward[stay, _ABOARD]
    arrival = measure.time[arrival_of(boarding)] - SHORTEST_CHANGE
    altered = aboard[stop] != arrival
    aboard[stop] = arrival
    start, end = _destinations_past(aboard.size, platform, stop)
    for destination in range(np.uint64(start), np.uint64(end)):  # Unsigned indices let it vectorise.
        arrival = min(staying[destination], changing[destination])
        altered |= aboard[destination] != arrival
        aboard[destination] = arrival
    if altered and links[boarding, _BEFORE] != NONE:
        _make_stale(measure, links[boarding, _BEFORE])


@inlined
def _update_term(measure: IncrementalMeasure, platform: int, boarding: int, following: int) -> bool:
    """Update the boarding's best arrivals and its term, and return whether any arrival has changed."""
    toward, stations = measure.toward, measure.toward.shape[2]
    aboard, best, seen = toward[boarding, _ABOARD], toward[boarding, _BEST], toward[boarding, _SEEN]
    later, last_planned, origin = (
        toward[following, _BEST],
        toward[boarding, _LAST_PLANNED],
        platform % stations,
    )
    start, end = _destinations_past(stations, platform, origin)
    if measure.moved[boarding]:
        measure.moved[boarding] = False
        for destination in range(start, end):
            seen[destination], last_planned[destination] = _appeared(measure, boarding, origin, destination)
    term, altered = 0.0, False
    for index in range(np.uint64(start), np.uint64(end)):
        arrival = min(aboard[index], later[index])
        altered |= best[index] != arrival
        best[index] = arrival
        if arrival == later[index] or seen[index] == 0:
            continue
        if later[index] < np.inf:
            term += seen[index] * (arrival - later[index])
        else:  # This is the last way there. It saves all who have appeared from stranding.
            term += seen[index] * (arrival - STRANDING_SECONDS) - _planned_sum(
                measure, boarding, int(index), seen[index]
            )
        if measure.losses_only and arrival < last_planned[index]:
            term += _gain(measure, boarding, int(index), arrival, later[index])
    measure.total[0] += (term - measure.term[boarding]) / 60
    measure.term[boarding] = term
    return altered


@inlined
def _appeared(
    measure: IncrementalMeasure, boarding: int, origin: int, destination: int
) -> tuple[float, float]:
    """How many of a journey's passengers have appeared by the departure, and the last planned arrival."""
    journey, intervals = destination * measure.toward.shape[2] + origin, measure.people.intervals
    first, last = measure.people.first[journey], measure.people.first[journey + 1] - 1
    if last < first:
        return 0.0, 0.0
    time, interval = measure.time[departure_of(boarding)], int(measure.near_interval[boarding, destination])
    if interval == NONE:
        interval = int(measure.near_interval[measure.links[boarding, _FOLLOWING], destination])
        interval = last if interval == NONE else interval
    while interval < last and intervals[interval, END] < time:
        interval += 1
    while interval > first and intervals[interval, START] >= time:
        interval -= 1
    measure.near_interval[boarding, destination] = interval
    seconds = max(0.0, min(time, intervals[interval, END]) - intervals[interval, START])
    return intervals[interval, PEOPLE_BEFORE] + intervals[interval, RATE] * seconds, intervals[
        interval, PLANNED
    ]


@inlined
def _planned_sum(measure: IncrementalMeasure, boarding: int, destination: int, seen: float) -> float:
    """The sum of the planned arrivals of the `seen` passengers who have appeared by the departure."""
    intervals, interval = measure.people.intervals, measure.near_interval[boarding, destination]
    in_interval = seen - intervals[interval, PEOPLE_BEFORE]
    return float(intervals[interval, PLANNED_BEFORE] + in_interval * intervals[interval, PLANNED])


@inlined
def _gain(
    measure: IncrementalMeasure, boarding: int, destination: int, arrival: float, later: float
) -> float:
    """How many more passenger-seconds those who have appeared are early by at `arrival` than at `later`.

    Planned arrivals rise with time, so only the last few intervals can be early.
    """
    intervals, interval = measure.people.intervals, int(measure.near_interval[boarding, destination])
    gain, left = 0.0, measure.toward[boarding, _SEEN, destination]
    while left > 0 and intervals[interval, PLANNED] > arrival:
        people = left - intervals[interval, PEOPLE_BEFORE]
        gain += people * (min(intervals[interval, PLANNED], later) - arrival)
        left, interval = intervals[interval, PEOPLE_BEFORE], interval - 1
    return float(gain)
