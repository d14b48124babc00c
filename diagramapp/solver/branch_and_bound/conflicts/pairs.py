"""The order of two trains on each lane that they share: looked up when they first meet, then decided."""

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.jit.compiled import inlined, step
from diagramapp.network.orders import (
    ALLOWED,
    CARRIED,
    EITHER,
    FAST_CALL,
    FAST_FIRST,
    SLOW_CALL,
    SLOW_FIRST,
    headways,
    is_faster,
    orders_after,
    pair_rules,
)
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.occupations import Occupations, clearance_between
from diagramapp.solver.branch_and_bound.capacity import PAIRS
from diagramapp.solver.branch_and_bound.conflicts.state import Pairs
from diagramapp.solver.branch_and_bound.qp.active_set import add_separation
from diagramapp.solver.branch_and_bound.qp.state import QP
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import arrival_of, departure_of


@step
def find_pair(search: SearchState, one: int, other: int) -> Record:
    """The record of two trains, which is added to the table when they first meet."""
    pairs = search.pairs
    fast, slow = (one, other) if is_faster(search.traffic, one, other) else (other, one)
    key = fast * search.traffic.rank.size + slow
    slot = (key * 2654435761 >> 7) & (pairs.table.size - 1)
    while pairs.table[slot].key != key:
        if pairs.table[slot].key == 0:  # No train is paired with itself, so 0 marks an empty slot.
            _add_pair(search, slot, fast, slow)
            break
        slot = (slot + 1) & (pairs.table.size - 1)
    return pairs.table[slot]


@step
def _add_pair(search: SearchState, slot: int, fast: int, slow: int) -> None:
    pairs, traffic = search.pairs, search.traffic
    state, pair, rules = pairs.state[0], pairs.table[slot], pairs.rules
    count = pair_rules(traffic, fast, slow, rules)
    if 2 * (state.pairs + 1) > pairs.table.size or state.orders + count > pairs.orders.size:
        search.qp.halt[0] = PAIRS
        return
    pair.key, pair.first, pair.stop = fast * traffic.rank.size + slow, state.orders, state.orders + count
    state.pairs, state.orders = state.pairs + 1, pair.stop
    for row in range(count):
        order = pairs.orders[pair.first + row]
        order.pair, order.enforced = slot, False
        order.fast_call, order.slow_call = rules[row, FAST_CALL], rules[row, SLOW_CALL]
        order.allowed, order.carried = rules[row, ALLOWED], rules[row, CARRIED]
        order.fast_leaving, order.fast_arriving = headways(traffic, order.fast_call, order.slow_call)
        order.slow_leaving, order.slow_arriving = headways(traffic, order.slow_call, order.fast_call)
        order.fast_frees, order.fast_clearance = one_track_clearance(
            search.occupations, order.fast_call, order.slow_call, order.fast_arriving
        )
        order.slow_frees, order.slow_clearance = one_track_clearance(
            search.occupations, order.slow_call, order.fast_call, order.slow_arriving
        )
        if row and rules[row - 1, FAST_CALL] + 1 == order.fast_call:
            before = pairs.orders[pair.first + row - 1]
            order.carried |= _kept_through_station(before, order)
        order.allowed &= _orders_left_by_the_past(search.qp, order)
    _narrow(pairs, pair.first, pair.stop)


@step
def one_track_clearance(
    occupations: Occupations, leader: int, follower: int, headway: float
) -> tuple[int, float]:
    """If two calls onto a lane lead to a station of one track: the event that frees it, and the clearance.

    Otherwise the clearance is -inf. It is also -inf if headway and clearance are 0, since the follower may
    then use the track first, in the same instant.
    """
    ahead, behind = occupations.of_call[leader + 1], occupations.of_call[follower + 1]
    alone = occupations.tracks[occupations.pool[ahead]] == 1
    if alone and headway + clearance_between(occupations, behind, ahead) > 0:
        return occupations.end[ahead], clearance_between(occupations, ahead, behind)
    return occupations.end[ahead], -np.inf


@step
def _kept_through_station(before: Record, order: Record) -> int:
    """The set of orders that a station of one track cannot reverse."""
    fast = before.fast_clearance >= 0 and before.fast_clearance + order.slow_leaving > 0
    slow = before.slow_clearance >= 0 and before.slow_clearance + order.fast_leaving > 0
    return (FAST_FIRST if fast else 0) + (SLOW_FIRST if slow else 0)


@step
def _orders_left_by_the_past(qp: QP, order: Record) -> int:
    """A train that has left cannot follow one that has not, nor one that left later."""
    fast, slow = qp.events[departure_of(order.fast_call)], qp.events[departure_of(order.slow_call)]
    if fast.fixed and slow.fixed:
        left = FAST_FIRST if fast.lower_bound + order.fast_leaving <= slow.lower_bound + TOLERANCE else 0
        return left + (
            SLOW_FIRST if slow.lower_bound + order.slow_leaving <= fast.lower_bound + TOLERANCE else 0
        )
    return FAST_FIRST if fast.fixed else SLOW_FIRST if slow.fixed else EITHER


@step
def _narrow(pairs: Pairs, first: int, stop: int) -> None:
    """Strike out the orders that cannot be reached from the lane before, or carried on to the next."""
    orders = pairs.orders
    for row in range(first + 1, stop):
        orders[row].allowed &= orders_after(orders[row - 1].allowed, orders[row].carried)
    for row in range(stop - 1, first, -1):
        orders[row - 1].allowed &= orders[row].allowed | (EITHER & ~orders[row].carried)


@inlined
def order_shortfall(time: Floats, order: Record, leader: int) -> float:
    """The seconds by which the times miss the headways of that order."""
    fast_arrival, slow_arrival = time[arrival_of(order.fast_call + 1)], time[arrival_of(order.slow_call + 1)]
    leaving = time[departure_of(order.slow_call)] - time[departure_of(order.fast_call)]
    arriving = slow_arrival - fast_arrival
    if leader == FAST_FIRST:
        clearing = time[order.fast_frees] + order.fast_clearance - slow_arrival
        return float(max(order.fast_leaving - leaving, order.fast_arriving - arriving, clearing))
    clearing = time[order.slow_frees] + order.slow_clearance - fast_arrival
    return float(max(order.slow_leaving + leaving, order.slow_arriving + arriving, clearing))


@step
def orders_held(time: Floats, order: Record) -> int:
    """The set of orders whose headways these times keep."""
    held = FAST_FIRST if order_shortfall(time, order, FAST_FIRST) <= TOLERANCE else 0
    return held + (SLOW_FIRST if order_shortfall(time, order, SLOW_FIRST) <= TOLERANCE else 0)


@step
def decide_order(search: SearchState, row: int, leader: int) -> bool:
    """Take that order on one lane, and on every other where it follows. False if that cannot hold."""
    pairs = search.pairs
    state, pair = pairs.state[0], pairs.table[pairs.orders[row].pair]
    if state.saved + pair.stop - pair.first > pairs.saved.size:
        search.qp.halt[0] = PAIRS
        return False
    for each in range(pair.first, pair.stop):
        if not pairs.orders[each].enforced:
            saved = pairs.saved[state.saved]
            saved.order, saved.allowed = each, pairs.orders[each].allowed
            state.saved += 1
    if not pairs.orders[row].allowed & leader:
        return False
    pairs.orders[row].allowed = leader
    _narrow(pairs, pair.first, pair.stop)
    for order in pairs.orders[pair.first : pair.stop]:
        if order.allowed != EITHER and not order.enforced:
            order.enforced = True
            if not (order.allowed and _enforce(search.qp, order)):
                return False
    return True


@step
def _enforce(qp: QP, order: Record) -> bool:
    """Add the separations of the one order that is allowed. False if they cannot hold."""
    if order.allowed == FAST_FIRST:
        ahead, behind, frees = order.fast_call, order.slow_call, order.fast_frees
        leaving, arriving, clearance = order.fast_leaving, order.fast_arriving, order.fast_clearance
    else:
        ahead, behind, frees = order.slow_call, order.fast_call, order.slow_frees
        leaving, arriving, clearance = order.slow_leaving, order.slow_arriving, order.slow_clearance
    return (
        add_separation(qp, departure_of(ahead), departure_of(behind), leaving)
        and add_separation(qp, arrival_of(ahead + 1), arrival_of(behind + 1), arriving)
        and (clearance < 0 or add_separation(qp, frees, arrival_of(behind + 1), clearance))
    )


@step
def undo_orders(pairs: Pairs, saved_count: int) -> None:
    state = pairs.state[0]
    for place in range(state.saved - 1, saved_count - 1, -1):
        order = pairs.orders[pairs.saved[place].order]
        order.allowed, order.enforced = pairs.saved[place].allowed, False
    state.saved = saved_count


@step
def row_of(search: SearchState, call: int, other: int) -> int:
    """The row of two calls onto one lane; NONE if they do not share one."""
    traffic = search.traffic
    if min(call, other) < 0 or traffic.lane[call] < 0 or traffic.lane[call] != traffic.lane[other]:
        return NONE
    pair = find_pair(search, traffic.train[call], traffic.train[other])
    for row in range(pair.first, pair.stop):
        if search.pairs.orders[row].fast_call == call or search.pairs.orders[row].slow_call == call:
            return row
    return NONE
