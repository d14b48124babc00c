"""The order of trains on each section, and how it differs from the usual order.

A section here is a lane, except that the two lanes of a single track are one section, on which the trains of
both directions have one order. The usual order is that of the do-nothing timetable.
"""

from itertools import combinations

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.orders import NO_LANE, Traffic
from diagramapp.network.succession import passages_in_order
from diagramapp.timetable.event_numbers import departure_of

NO_SECTION = -1


def sections_of_calls(traffic: Traffic) -> Ints:
    """For each call, the section that the train then enters; NO_SECTION if it has no lane."""
    lanes, opposite = np.arange(traffic.opposite_lane.size), traffic.opposite_lane
    section_of_lane = np.where(opposite == NO_LANE, lanes, np.minimum(lanes, opposite))
    sections: Ints = np.append(section_of_lane, NO_SECTION)[traffic.lane]
    return sections


def section_order(traffic: Traffic, times: Floats) -> Ints:
    """The calls from which a train runs on, by section and then in the order of `times`."""
    passages = passages_in_order(traffic, times)
    if (traffic.opposite_lane == NO_LANE).all():
        return passages
    return passages[
        np.lexsort((times[departure_of(passages)].round(4), sections_of_calls(traffic)[passages]))
    ]


def places_in(order: Ints, traffic: Traffic) -> Ints:
    """For each call, where it stands in an order that `section_order` has given."""
    places = np.zeros(traffic.lane.size, dtype=np.int64)
    places[order] = np.arange(order.size)
    return places


def exchanged_trains(traffic: Traffic, order: Ints, usual_place: Ints) -> list[tuple[int, int]]:
    """The pairs of trains that `order` has out of their usual order on some section."""
    trains, usual = traffic.train[order], usual_place[order]
    # The list falls into stretches, each of which holds the same passages as it usually does.
    ends = (np.maximum.accumulate(usual) == np.arange(order.size)).nonzero()[0] + 1
    starts = np.append(0, ends)[:-1]
    mixed = ends - starts > 1
    return sorted(
        {
            (int(min(trains[a], trains[b])), int(max(trains[a], trains[b])))
            for start, end in zip(starts[mixed], ends[mixed], strict=True)
            for a, b in combinations(range(start, end), 2)
            if usual[a] > usual[b]
        }
    )


def shared_sections(traffic: Traffic, sections: Ints, one: int, other: int) -> Ints:
    """A row for each section that two trains share, with their calls, in the running order of `one`."""
    theirs = {sections[call]: call for call in range(traffic.first_call[other], traffic.last_call[other])}
    own = range(traffic.first_call[one], traffic.last_call[one])
    rows = [
        (call, theirs[sections[call]])
        for call in own
        if sections[call] != NO_SECTION and sections[call] in theirs
    ]
    return np.array(rows, dtype=np.int64).reshape(-1, 2)
