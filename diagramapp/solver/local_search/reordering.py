"""Changing the order of two trains on a lane, and on every other lane where the rules then require it."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Ints
from diagramapp.jit.compiled import step
from diagramapp.network.orders import (
    ALLOWED,
    CARRIED,
    EITHER,
    FAST_CALL,
    FAST_FIRST,
    SLOW_CALL,
    SLOW_FIRST,
    Traffic,
    headways,
    is_faster,
    pair_rows,
    pair_rules,
)
from diagramapp.solver.local_search.retiming import Agenda, revisit
from diagramapp.solver.local_search.state import NONE, SearchModel, SearchState
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

_MOST_SWAPS = 100  # A change that needs more is taken to go round in circles.


class Orders(NamedTuple):
    traffic: Traffic  # the network's order rules
    rows: Ints  # work space for `pair_rules`
    wanted: Ints  # a stack of the orders still to make; each row has a leader's and a follower's departure


def orders_of(traffic: Traffic) -> Orders:
    return Orders(traffic, pair_rows(traffic), np.zeros((2 * _MOST_SWAPS + 1, 2), dtype=np.int64))


@step
def let_lead(
    model: SearchModel,
    orders: Orders,
    state: SearchState,
    agenda: Agenda,
    leader: int,
    follower: int,
    advance: bool,
) -> bool:
    """Put one departure before another on their lane; return False if the rules forbid it.

    Trains between the two are passed by the leader if it is to `advance`, and else they pass the follower.
    """
    nodes, wanted = state.nodes, orders.wanted
    wanted[0, 0], wanted[0, 1], count = leader, follower, 1
    for _ in range(_MOST_SWAPS):
        while count and nodes[wanted[count - 1, 0]].place < nodes[wanted[count - 1, 1]].place:
            count -= 1
        if not count:
            return True
        leader, follower = wanted[count - 1, 0], wanted[count - 1, 1]
        if advance:
            follower = nodes[leader].ahead
        else:
            leader = nodes[follower].behind
        if model.rules[leader].earliest > model.rules[follower].latest:
            return False
        count = _want_on_lanes_beside(model, orders, call_of(leader), call_of(follower), count)
        if count == NONE:
            return False
        _swap(orders.traffic, state, agenda, leader, follower)
        queue_before(state, agenda, arrival_of(call_of(leader) + 1), arrival_of(call_of(follower) + 1))
    return False


@step
def _want_on_lanes_beside(model: SearchModel, orders: Orders, leader: int, follower: int, count: int) -> int:
    """Add to `wanted` the neighbouring lanes that must have the same order.

    Return the new size of `wanted`, or NONE if the rules forbid this order here.
    """
    traffic, rows = orders.traffic, orders.rows
    leading, following = traffic.train[leader], traffic.train[follower]
    if is_faster(traffic, leading, following):
        shared, order, lead, follow = (
            pair_rules(traffic, leading, following, rows),
            FAST_FIRST,
            FAST_CALL,
            SLOW_CALL,
        )
    else:
        shared, order, lead, follow = (
            pair_rules(traffic, following, leading, rows),
            SLOW_FIRST,
            SLOW_CALL,
            FAST_CALL,
        )
    row = 0
    while rows[row, lead] != leader:
        row += 1
    if not rows[row, ALLOWED] & order:
        return NONE
    for beside in (row - 1, row + 1):
        if 0 <= beside < shared:
            later = max(row, beside)
            carried = rows[later, CARRIED] & (order if beside > row else EITHER - order)
            pool = model.occupations.pool[model.occupations.of_call[rows[later, lead]]]
            no_room = rows[later, lead] == rows[later - 1, lead] + 1 and model.occupations.tracks[pool] == 1
            if carried or no_room:
                orders.wanted[count, 0] = departure_of(rows[beside, lead])
                orders.wanted[count, 1] = departure_of(rows[beside, follow])
                count += 1
    return count


@step
def _swap(traffic: Traffic, state: SearchState, agenda: Agenda, leader: int, follower: int) -> None:
    """Exchange two departures that are neighbours on a lane, and their arrivals."""
    nodes = state.nodes
    nodes[leader].place, nodes[follower].place = nodes[follower].place, nodes[leader].place
    chain = (nodes[follower].ahead, leader, follower, nodes[leader].behind)
    for link in range(3):
        ahead, behind = chain[link], chain[link + 1]
        gaps = (0.0, 0.0) if NONE in (ahead, behind) else headways(traffic, call_of(ahead), call_of(behind))
        for end in range(2):  # The event after a departure is the arrival at the lane's far end.
            if ahead != NONE:
                revisit(agenda, state.times, ahead + end, 0.0)
                nodes[ahead + end].behind = NONE if behind == NONE else behind + end
            if behind != NONE:
                revisit(agenda, state.times, behind + end, 0.0)
                nodes[behind + end].ahead = NONE if ahead == NONE else ahead + end
                nodes[behind + end].headway = gaps[end]


@step
def queue_before(state: SearchState, agenda: Agenda, arrival: int, other: int) -> None:
    """Let an arrival take its track just before another one at its station."""
    nodes = state.nodes
    _link_queue(state, agenda, nodes[arrival].queued_ahead, nodes[arrival].queued_behind)
    _link_queue(state, agenda, nodes[other].queued_ahead, arrival)
    _link_queue(state, agenda, arrival, other)


@step
def _link_queue(state: SearchState, agenda: Agenda, ahead: int, behind: int) -> None:
    revisit(agenda, state.times, ahead, 0.0)
    revisit(agenda, state.times, behind, 0.0)
    if ahead != NONE:
        state.nodes[ahead].queued_behind = behind
    if behind != NONE:
        state.nodes[behind].queued_ahead = ahead
