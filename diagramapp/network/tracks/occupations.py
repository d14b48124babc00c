"""The track rule: which trains need a track at each station, and how soon one may follow another onto it.

An occupation is the use of one track from one event to another, by a train or by a closure. A pool is a
group of tracks of which any will do, such as those of one station for one direction. A concession lets two
trains follow each other within the clearance, because the plan has them do so.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.events import Events, side_of
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.separations import turnaround_calls
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.plan import has_single_track
from diagramapp.timetable.scenario import Scenario

NOBODY = -1
SWAP_SECONDS = 1.0
"""The least clearance where the crossing margin can be 0.

With both at 0, one train could take another's track in the instant in which that one takes its section. The
two would pass through each other.
"""


class Occupations(NamedTuple):
    """Of two occupations of one track, the later starts at least `clearance_between` after the other ends."""

    # One entry for each pool. They are numbered like the sides of the stations. Where the two directions
    # share their tracks, the down side's pool serves both, and the up side's is empty.
    first: Ints  # the pool's first occupation; one more entry ends the last pool
    tracks: Ints  # the number of tracks
    clearance: Floats  # the seconds from one train's departure to the next arrival on its track

    # One entry for each occupation, by pool and then in planned order.
    pool: Ints  # the pool in which it needs a track
    call: Ints  # the call that it belongs to; NOBODY for a closure
    start: Ints  # the event that takes the track
    end: Ints  # the event that frees the track
    conceded_after: Ints  # the occupation that this one may follow within the clearance, or NOBODY
    conceded_seconds: Floats  # the clearance after that occupation
    comes_from: Ints  # the single section that the train arrives from, or NOBODY
    leaves_into: Ints  # the single section that it, or the train that it forms, leaves into; or NOBODY

    of_call: Ints  # the occupation of each call; NOBODY if it takes no track


def list_occupations(scenario: Scenario, events: Events) -> Occupations:
    """The occupations of a scenario, as yet without concessions: `with_concessions` adds those."""
    calls, plan, stations = events.calls, events.plan, scenario.stations
    leaves_as = np.arange(calls.train.size)
    for arriving, departing, _ in turnaround_calls(scenario, events):
        leaves_as[arriving] = departing
    call = events.leaving + 1
    call = call[~events.observed[departure_of(leaves_as[call])]]
    side, start, end = events.side[call], arrival_of(call), departure_of(leaves_as[call])
    if closures := scenario.track_closures:
        closing = np.arange(events.origin + 1, plan.size, 2)
        closed = [side_of(calls.station_index[each.station], each.direction == "up") for each in closures]
        call, side = np.append(call, [NOBODY] * len(closures)), np.append(side, closed)
        start, end = np.append(start, closing), np.append(end, closing + 1)

    pool_of_side = np.array(
        [
            side_of(place, up and not each.shared_tracks)
            for place, each in enumerate(stations)
            for up in (0, 1)
        ],
        dtype=np.int64,
    )
    in_order = np.lexsort((plan[end], plan[start], pool_of_side[side]))
    pool, call = pool_of_side[side[in_order]], call[in_order]
    # The closures, whose call is -1, write to an extra entry at the end.
    of_call = np.full(calls.train.size + 1, NOBODY)
    of_call[call] = np.arange(call.size)
    clearance = np.array([station.track_clearance for station in stations], dtype=np.float64)
    comes_from, leaves_into = np.full((2, call.size), NOBODY)
    if has_single_track(stations):
        entered = _single_sections_entered(scenario, events)
        trains = call != NOBODY
        comes_from[trains], leaves_into[trains] = entered[call[trains] - 1], entered[leaves_as[call[trains]]]
        clearance = np.maximum(clearance, SWAP_SECONDS * _crosses_at_once(scenario, events, entered))
    return Occupations(
        first=pool.searchsorted(np.arange(pool_of_side.size + 1)),
        tracks=np.array([station.tracks for station in stations], dtype=np.int64).repeat(2),
        clearance=clearance.repeat(2),
        pool=pool,
        call=call,
        start=start[in_order],
        end=end[in_order],
        conceded_after=np.full(call.size, NOBODY),
        conceded_seconds=np.zeros(call.size),
        comes_from=comes_from,
        leaves_into=leaves_into,
        of_call=of_call[:-1],
    )


def _single_sections_entered(scenario: Scenario, events: Events) -> Ints:
    """For each call, the single section that the train enters from it, or NOBODY."""
    is_single = np.array([station.single_track for station in scenario.stations])
    sections = events.section(events.leaving)
    entered = np.full(events.calls.train.size, NOBODY)
    entered[events.leaving] = np.where(is_single[sections], sections, NOBODY)
    return entered


def _crosses_at_once(scenario: Scenario, events: Events, entered: Ints) -> Flags:
    """For each station, whether a train may leave onto single track just as an opposing one comes off it."""
    calls, station = (entered != NOBODY).nonzero()[0], events.calls.station
    at_once = np.zeros(len(scenario.stations), dtype=np.bool_)
    at_once[station[calls + 1]] = True
    at_once &= [each.crossing_margin == 0 for each in scenario.stations]
    if scenario.rules == "dispatch":  # A planned margin of 0 is conceded.
        # Complex numbers let `isin` compare the end of a section and a time together.
        leaving = station[calls] + entered[calls] + 1j * events.plan[departure_of(calls)]
        arriving = station[calls + 1] + entered[calls] + 1j * events.plan[arrival_of(calls + 1)]
        at_once[station[calls[np.isin(leaving, arriving)]]] = True
    return at_once


def closures_in_file_order(occupations: Occupations) -> Ints:
    """The occupations of the closed tracks, in the order of `Scenario.track_closures`."""
    closures: Ints = (occupations.call == NOBODY).nonzero()[0]
    return closures[occupations.start[closures].argsort()]


@kernel
def clearance_between(occupations: Occupations, earlier: int, later: int) -> float:
    """The least seconds from the end of one occupation to the start of a later one on the same track."""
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

    A concession holds only between two direct successors, so an earlier user may be in the way too.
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
