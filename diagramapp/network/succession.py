"""The separations between trains that follow each other on a lane or on a track, in a given order."""

from collections.abc import Iterator

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.orders import NO_LANE, Traffic, headways
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import NO_SEPARATIONS, Separations, for_rule, joined
from diagramapp.network.single_track import crossing_margin
from diagramapp.network.tracks.occupations import NOBODY, Occupations, clearance_between
from diagramapp.timetable.event_numbers import arrival_of, departure_of

_LONGER_THAN_ANY_DAY = 2.0**25  # Seconds.
_TRACK_MEMORY = 3  # A train is kept clear of at most this many earlier users of its track.


def passages_in_order(traffic: Traffic, guide: Floats) -> Ints:
    """The calls from which a train runs on, by lane and then in the order of the times `guide`."""
    passages = traffic.passages
    if guide is traffic.plan:
        return passages
    return passages[
        in_time_order(traffic.lane[passages], guide[departure_of(passages)], guide[arrival_of(passages + 1)])
    ]


def in_time_order(group: Ints, start: Floats, end: Floats) -> Ints:
    """The indices that sort by group, then by start, then by end. It is quick if they are nearly in order."""
    # Complex numbers sort by their real part and then by their imaginary part, and one stable sort of them is
    # several times quicker than `lexsort`. Round first, so that floating-point error cannot break a tie.
    key = np.empty(group.size, dtype=np.complex128)
    key.real, key.imag = group * _LONGER_THAN_ANY_DAY + start.round(4), end.round(4)
    return key.argsort(kind="stable")


def lane_separations(traffic: Traffic, guide: Floats) -> Separations:
    """The headways between neighbours on each lane, in the order of the times `guide`."""
    passages = passages_in_order(traffic, guide)
    lanes = traffic.lane[passages]
    neighbours = lanes[:-1] == lanes[1:]
    leaders, followers = passages[:-1][neighbours], passages[1:][neighbours]
    leaving, arriving = np.empty((2, leaders.size))
    _fill_headways(traffic, leaders, followers, leaving, arriving)
    return joined(
        for_rule(Rule.DEPARTURE_HEADWAY, departure_of(leaders), departure_of(followers), leaving),
        for_rule(Rule.ARRIVAL_HEADWAY, arrival_of(leaders + 1), arrival_of(followers + 1), arriving),
    )


@kernel
def _fill_headways(
    traffic: Traffic, leaders: Ints, followers: Ints, leaving: Floats, arriving: Floats
) -> None:
    for pair in range(leaders.size):
        leaving[pair], arriving[pair] = headways(traffic, leaders[pair], followers[pair])


def section_separations(traffic: Traffic, guide: Floats) -> Separations:
    """The crossings on single track and the limits of `blocks`, in the order of the times `guide`."""
    if not traffic.blocks.any() and (traffic.opposite_lane == NO_LANE).all():
        return NO_SEPARATIONS
    passages = passages_in_order(traffic, guide)
    return joined(_block_limits(traffic, passages), *_crossings(traffic, passages, guide))


def _block_limits(traffic: Traffic, passages: Ints) -> Separations:
    """A train enters a lane only when the train that is `blocks` places ahead has reached its end."""
    lanes = traffic.lane[passages]
    ahead = np.arange(passages.size) - traffic.blocks[lanes]
    limited = (traffic.blocks[lanes] > 0) & (ahead >= traffic.first_passage[lanes])
    leaders, followers = passages[ahead[limited]], passages[limited]
    return for_rule(Rule.BLOCKS, arrival_of(leaders + 1), departure_of(followers), np.zeros(leaders.size))


def _crossings(traffic: Traffic, passages: Ints, guide: Floats) -> Iterator[Separations]:
    """Each train waits for the last opposing train that enters its single section before it.

    That keeps it clear of the earlier ones too, since they arrive earlier still. The one before is listed
    as well only where the margin is cut by a concession, or where `guide` itself misses the margin.
    """
    passages = passages[traffic.opposite_lane[traffic.lane[passages]] != NO_LANE]
    lanes = traffic.lane[passages]
    opposite = traffic.opposite_lane[lanes]
    near = guide.round(4)
    # Of two that enter together the down train goes first, unless the other is through in no time.
    takes_time = (near[arrival_of(passages + 1)] > near[departure_of(passages)]) | (guide is traffic.plan)
    turn = np.lexsort((lanes, takes_time, near[departure_of(passages)])).argsort()
    # `passages` are sorted by lane and then by turn, so a search finds each train's place on the other lane.
    last_opposing = np.searchsorted(lanes * turn.size + turn, opposite * turn.size + turn) - 1

    waiting = np.arange(passages.size)
    while waiting.size:
        waiting = waiting[
            (last_opposing[waiting] >= 0) & (lanes[last_opposing[waiting]] == opposite[waiting])
        ]
        leaders, followers = passages[last_opposing[waiting]], passages[waiting]
        margins = np.empty(waiting.size)
        _fill_margins(traffic, leaders, followers, margins)
        crossings = for_rule(Rule.CROSSING, arrival_of(leaders + 1), departure_of(followers), margins)
        yield crossings
        is_cut = margins < traffic.crossing_margin[opposite[waiting]]
        waiting = waiting[is_cut | (crossings.shortfalls(guide) > TOLERANCE)]
        last_opposing[waiting] -= 1


@kernel
def _fill_margins(traffic: Traffic, leaders: Ints, followers: Ints, margins: Floats) -> None:
    for pair in range(leaders.size):
        margins[pair] = crossing_margin(traffic, leaders[pair], followers[pair])


def track_separations(occupations: Occupations, previous: Ints) -> Separations:
    """The clearances along each track, given each occupation's predecessor there."""
    before, after = np.empty((2, _TRACK_MEMORY * previous.size), dtype=np.int64)
    seconds = np.empty(before.size)
    count = _fill_clearances(occupations, previous, before, after, seconds)
    return for_rule(Rule.TRACK, before[:count], after[:count], seconds[:count])


@kernel
def _fill_clearances(
    occupations: Occupations, previous: Ints, before: Ints, after: Ints, seconds: Floats
) -> int:
    count = 0
    for later in range(previous.size):
        earlier, kept, nearer = previous[later], 0.0, later
        for _ in range(_TRACK_MEMORY):
            # `kept` is the gap that the nearer users already ensure. Users further back matter only
            # while concessions keep it below one full clearance.
            if earlier == NOBODY or (
                nearer != later and kept >= occupations.clearance[occupations.pool[later]]
            ):
                break
            kept += clearance_between(occupations, earlier, nearer)
            if nearer == later or kept < occupations.clearance[occupations.pool[later]]:
                before[count], after[count] = occupations.end[earlier], occupations.start[later]
                seconds[count] = clearance_between(occupations, earlier, later)
                count += 1
            earlier, nearer = previous[earlier], earlier
    return count
