"""Spells on a station's tracks. A pool is the tracks of one station for one direction; any will do."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.events import Events
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.separations import turnaround_calls
from diagramapp.timetable.scenario import Scenario

NOBODY = -1


class Occupations(NamedTuple):
    """Of two occupations of one track, the later starts at least `clearance_between` after the other ends."""

    # One entry a pool, numbered `2 * station + heads_up`.
    first: Ints  # and one more, to end the last pool
    tracks: Ints
    clearance: Floats
    # One entry an occupation, by pool and then in planned order.
    pool: Ints
    call: Ints  # NOBODY for a closed track
    start: Ints  # an event
    end: Ints
    conceded_after: Ints  # the occupation that this one may follow closer than the clearance, or NOBODY
    conceded_seconds: Floats

    of_call: Ints  # for each call, its occupation or NOBODY


def list_occupations(scenario: Scenario, events: Events) -> Occupations:
    """Without concessions, which follow from the tracks that the plan takes."""
    calls, plan = events.calls, events.plan
    leaves = np.arange(1, events.origin, 2)
    for arriving, departing, _ in turnaround_calls(scenario, events):
        leaves[arriving] = 2 * departing + 1
    call = events.leaving + 1
    pool, start, end = 2 * calls.station[call] + events.heads_up[call], 2 * call, leaves[call]
    if closures := scenario.track_closures:
        closing = np.arange(events.origin + 1, plan.size, 2)
        closed = [2 * calls.station_index[each.station] + (each.direction == "up") for each in closures]
        call, pool = np.append(call, [NOBODY] * len(closures)), np.append(pool, closed)
        start, end = np.append(start, closing), np.append(end, closing + 1)

    in_order = np.lexsort((plan[end], plan[start], pool))
    pool, call = pool[in_order], call[in_order]
    of_call = np.full(calls.train.size + 1, NOBODY)  # The extra entry takes the closures.
    of_call[call] = np.arange(call.size)
    stations = scenario.stations
    return Occupations(
        first=pool.searchsorted(np.arange(2 * len(stations) + 1)),
        tracks=np.array([station.tracks for station in stations], dtype=np.int64).repeat(2),
        clearance=np.array([station.track_clearance for station in stations], dtype=np.float64).repeat(2),
        pool=pool,
        call=call,
        start=start[in_order],
        end=end[in_order],
        conceded_after=np.full(call.size, NOBODY),
        conceded_seconds=np.zeros(call.size),
        of_call=of_call[:-1],
    )


@kernel
def clearance_between(occupations: Occupations, earlier: int, later: int) -> float:
    if occupations.conceded_after[later] == earlier:
        return float(occupations.conceded_seconds[later])
    if occupations.call[earlier] == NOBODY or occupations.call[later] == NOBODY:
        return 0.0
    return float(occupations.clearance[occupations.pool[later]])


@step
def overlap(occupations: Occupations, times: Floats, earlier: int, later: int) -> float:
    """The seconds by which `later` is too early to take the track of `earlier`; negative if it is not."""
    clear: float = times[occupations.end[earlier]] + clearance_between(occupations, earlier, later)
    return clear - float(times[occupations.start[later]])


@step
def blocker(occupations: Occupations, times: Floats, previous: Ints, holder: int, arriving: int) -> int:
    """The occupation that keeps `arriving` off the track whose last user is `holder`, or NOBODY.

    A concession spares only two in succession, so earlier users may count too.
    """
    clearance = occupations.clearance[occupations.pool[arriving]]
    while (
        holder != NOBODY and times[occupations.end[holder]] + clearance > times[occupations.start[arriving]]
    ):
        if overlap(occupations, times, holder, arriving) > TOLERANCE:
            return holder
        holder = previous[holder]
    return NOBODY


@step
def sort_by_start(occupations: Occupations, times: Floats, queue: Ints, begin: int, stop: int) -> None:
    """Write the occupations `begin` to `stop` into the same places of `queue`, in order of arrival."""
    for each in range(begin, stop):
        start, end, place = times[occupations.start[each]], times[occupations.end[each]], each
        while place > begin:
            later_by = times[occupations.start[queue[place - 1]]] - start
            if later_by < -TOLERANCE or (
                later_by <= TOLERANCE and times[occupations.end[queue[place - 1]]] <= end
            ):
                break
            queue[place] = queue[place - 1]
            place -= 1
        queue[place] = each


@step
def free_track(
    occupations: Occupations, times: Floats, previous: Ints, holders: Ints, arriving: int, following: int
) -> int:
    """The track for `arriving`, counted from 0, or NOBODY. `following` is the next to arrive, or NOBODY.

    A track that only a concession makes free goes first, as it is of no use to anyone else: unless its
    last user would then be in the way of `following`.
    """
    pool = occupations.pool[arriving]
    lowest = tight = NOBODY
    for track in range(occupations.tracks[pool]):
        holder = holders[track]
        if blocker(occupations, times, previous, holder, arriving) != NOBODY:
            continue
        clear = -np.inf if holder == NOBODY else times[occupations.end[holder]] + occupations.clearance[pool]
        if clear > times[occupations.start[arriving]] + TOLERANCE:
            tight = track
            chained = following != NOBODY and occupations.conceded_after[following] == arriving
            if not chained or clear <= times[occupations.start[following]] + TOLERANCE:
                return track
        elif lowest == NOBODY:
            lowest = track
    return tight if lowest == NOBODY else lowest


def hand_out_tracks(occupations: Occupations, times: Floats) -> Ints:
    """A track for each occupation, from 1. Where none is free, the one that clears first."""
    track, previous, queue = np.empty((3, occupations.call.size), dtype=np.int64)
    _hand_out(
        occupations, times, track, previous, queue, np.empty(occupations.tracks.max(initial=0), np.int64)
    )
    return track


@kernel
def _hand_out(
    occupations: Occupations, times: Floats, track: Ints, previous: Ints, queue: Ints, holders: Ints
) -> None:
    for pool in range(occupations.tracks.size):
        begin, stop = occupations.first[pool], occupations.first[pool + 1]
        sort_by_start(occupations, times, queue, begin, stop)
        holders[:] = NOBODY
        for place in range(begin, stop):
            arriving, following = queue[place], queue[place + 1] if place + 1 < stop else NOBODY
            taken = free_track(occupations, times, previous, holders, arriving, following)
            if taken == NOBODY:
                taken = 0
                for other in range(occupations.tracks[pool]):
                    if times[occupations.end[holders[other]]] < times[occupations.end[holders[taken]]]:
                        taken = other
            previous[arriving], holders[taken], track[arriving] = holders[taken], arriving, taken + 1
