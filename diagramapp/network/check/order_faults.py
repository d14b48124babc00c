"""Checks the order and headway of every two trains that are near each other."""

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.check.faults import Fault, collect, note
from diagramapp.network.orders import (
    ALLOWED,
    CARRIED,
    EITHER,
    FAST_CALL,
    FAST_FIRST,
    REASON,
    SLOW_CALL,
    SLOW_FIRST,
    Traffic,
    headways,
    is_faster,
    orders_after,
    orders_kept,
    pair_rows,
    pair_rules,
    shortfall,
)
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.timetable.event_numbers import arrival_of, departure_of


def order_faults(traffic: Traffic, times: Floats) -> list[Fault]:
    if not traffic.passages.size:
        return []
    # Two trains that are never on the line together, in the plan or in these times, can break only a pin.
    first_event, plan = arrival_of(traffic.first_call), traffic.plan
    enters = np.minimum.reduceat(np.minimum(times, plan), first_event)[:-1]
    leaves = np.maximum.reduceat(np.maximum(times, plan), first_event)[:-1]
    leaves += max(traffic.departure_headway.max(), traffic.arrival_headway.max())
    # If the plan keeps all its headways, then so do any two trains that keep their plan, in an order that
    # only a pin can forbid. On a long day that spares nearly every pair.
    as_planned = np.logical_and.reduceat(times == plan, first_event)[:-1] & _plan_keeps_headways(traffic)
    for pinned in traffic.train[traffic.pins]:
        leaves[pinned], as_planned[pinned] = leaves[pinned].max(), False
    by_entry, rows = enters.argsort(), pair_rows(traffic)
    return collect(
        lambda faults: _check_pairs(traffic, times, by_entry, enters, leaves, as_planned, rows, faults)
    )


@kernel
def _plan_keeps_headways(traffic: Traffic) -> bool:
    for place in range(1, traffic.passages.size):
        leader, follower = traffic.passages[place - 1], traffic.passages[place]
        if (
            traffic.lane[leader] == traffic.lane[follower]
            and shortfall(traffic, traffic.plan, leader, follower) > 0
        ):
            return False
    return True


@kernel
def _check_pairs(
    traffic: Traffic,
    times: Floats,
    by_entry: Ints,
    enters: Floats,
    leaves: Floats,
    as_planned: Flags,
    rows: Ints,
    faults: Floats,
) -> int:
    count = 0
    for place in range(by_entry.size):
        one = by_entry[place]
        for other in by_entry[place + 1 :]:
            if enters[other] > leaves[one]:
                break
            if traffic.heading[one] == traffic.heading[other] and not (as_planned[one] and as_planned[other]):
                fast, slow = (one, other) if is_faster(traffic, one, other) else (other, one)
                count = _check_pair(
                    traffic, times, rows, pair_rules(traffic, fast, slow, rows), faults, count
                )
    return count


@step
def _check_pair(traffic: Traffic, times: Floats, rows: Ints, shared: int, faults: Floats, count: int) -> int:
    before = EITHER
    for row in range(shared):
        fast, slow = rows[row, FAST_CALL], rows[row, SLOW_CALL]
        kept = orders_kept(traffic, times, fast, slow)
        if not kept:
            fast_times = times[departure_of(fast)], times[arrival_of(fast + 1)]
            fast_leads = fast_times <= (times[departure_of(slow)], times[arrival_of(slow + 1)])
            kept = FAST_FIRST if fast_leads else SLOW_FIRST
            leader, follower = (fast, slow) if fast_leads else (slow, fast)
            count = _note_headways(traffic, times, leader, follower, faults, count)
        permitted = kept & rows[row, ALLOWED] & orders_after(before, rows[row, CARRIED])
        if not permitted:
            leader, follower = (slow, fast) if kept == FAST_FIRST else (fast, slow)
            rule = rows[row, REASON]
            for pin in range(traffic.pins.shape[0]):
                if traffic.pins[pin, 0] == leader and traffic.pins[pin, 1] == follower:
                    rule = Rule.PIN.value
            short = max(0.0, shortfall(traffic, times, leader, follower))
            count = note(faults, count, rule, departure_of(leader), departure_of(follower), short)
        before = permitted or kept
    return count


@step
def _note_headways(
    traffic: Traffic, times: Floats, leader: int, follower: int, faults: Floats, count: int
) -> int:
    leaving, arriving = headways(traffic, leader, follower)
    ahead, behind = departure_of(leader), departure_of(follower)
    short = times[ahead] + leaving - times[behind]
    if short > TOLERANCE:
        count = note(faults, count, Rule.DEPARTURE_HEADWAY.value, ahead, behind, short)
    ahead, behind = arrival_of(leader + 1), arrival_of(follower + 1)
    short = times[ahead] + arriving - times[behind]
    if short > TOLERANCE:
        rule = Rule.ORDER.value if short > arriving + TOLERANCE else Rule.ARRIVAL_HEADWAY.value
        count = note(faults, count, rule, ahead, behind, short)
    return count
