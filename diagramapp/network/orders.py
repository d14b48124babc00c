"""Which of two trains may lead on a section, and the headway between them.

A lane is one track of one section in one direction, and a passage is one train's run over a lane, named by
the call from which it leaves. A day has millions of pairs of passages, so the rules for a pair are worked
out when they are asked for, and never listed.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.events import Events
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario

NO_LANE = -1

# A set of orders has one bit for each of the two. Of two trains of one rank, the one that is earlier in the
# file counts as the faster.
FAST_FIRST = 1
SLOW_FIRST = 2
EITHER = 3

# The columns that `pair_rules` writes, with a row for each lane that the two trains share.
FAST_CALL = 0  # the call from which the faster train enters the lane
SLOW_CALL = 1  # the same for the slower train
ALLOWED = 2  # the set of orders that the rules leave open
CARRIED = 3  # the set of orders that, if taken in the row before, must be taken here too
REASON = 4  # the Rule that ALLOWED and CARRIED follow from
PAIR_COLUMNS = 5


class Traffic(NamedTuple):
    """The trains on every lane, with all that decides their order. Each section has four lanes."""

    plan: Floats  # the planned time of each event

    # One entry for each train.
    first_call: Ints  # one more entry ends the last train
    last_call: Ints  # the last that is not cancelled
    heading: Ints  # +1 down, -1 up
    rank: Ints  # higher is faster
    passable_from: Ints  # the call from which any train may go ahead of it; past its last call if none

    # One entry for each call.
    train: Ints  # the train that makes the call
    station: Ints  # the station's place in line order
    lane: Ints  # the lane to the next call; NO_LANE if there is none, or a snapshot saw the run end
    place: Ints  # the call's index in `passages`; -1 if it has no lane

    # One entry for each lane.
    first_passage: Ints  # the lane's first index in `passages`; one more entry ends the last lane
    departure_headway: Floats  # the least seconds between two trains that enter the lane
    arrival_headway: Floats  # the least seconds between two trains that reach its end
    opposite_lane: Ints  # on single track, the other direction's lane on the same rails; otherwise NO_LANE
    crossing_margin: Floats  # the least seconds from reaching its end until an opposing train leaves there
    blocks: Ints  # the most trains that may be on the lane at once; 0 if there is no limit

    passages: Ints  # the calls from which a train runs on, by lane and then in planned order
    pins: Ints  # a row for each pin within one direction: the call that leaves first, and the other
    dispatch: bool  # True under the dispatch rules, False under the paper's
    waived: int  # a bit for each Rule to leave out, while looking for the cause of infeasibility


def list_traffic(scenario: Scenario, events: Events) -> Traffic:
    """The traffic of the plan. `with_exceptions` adds what the day changes."""
    calls, leaving = events.calls, events.leaving
    # A snapshot may show trains out of their planned order. The order that it shows is then the one to keep.
    ordering = events.plan if scenario.observed_at is None else events.running
    leaving = leaving[~events.observed[arrival_of(leaving + 1)]]
    lanes = 4 * events.section(leaving) + 2 * events.heads_up[leaving] + calls.fast[leaving]
    lane = np.full(calls.train.size, NO_LANE)
    lane[leaving] = lanes
    in_order = np.lexsort(
        (
            -calls.rank[calls.train[leaving]],
            ordering[arrival_of(leaving + 1)],
            ordering[departure_of(leaving)],
            lanes,
        )
    )
    passages = leaving[in_order]
    place = np.full(calls.train.size, -1)
    place[passages] = np.arange(passages.size)

    stations = scenario.stations
    # The stations at the start and the end of each lane: down slow, down fast, up slow, up fast.
    ends = [pair for a, b in pairwise(stations) for pair in ((a, b), (a, b), (b, a), (b, a))]
    opposite_lane = np.full(len(ends), NO_LANE)
    for section, station in enumerate(stations[:-1]):
        if station.single_track:
            down, up = 4 * section, 4 * section + 2
            opposite_lane[down], opposite_lane[up] = up, down
    return Traffic(
        plan=events.plan,
        first_call=calls.first_call,
        last_call=events.last_call,
        heading=calls.heading,
        rank=calls.rank,
        passable_from=calls.first_call[1:],
        train=calls.train,
        station=calls.station,
        lane=lane,
        place=place,
        first_passage=lanes[in_order].searchsorted(np.arange(len(ends) + 1)),
        departure_headway=np.array([start.departure_headway for start, _ in ends], dtype=np.float64),
        arrival_headway=np.array([end.arrival_headway for _, end in ends], dtype=np.float64),
        opposite_lane=opposite_lane,
        crossing_margin=np.array([end.crossing_margin for _, end in ends], dtype=np.float64),
        blocks=np.array([station.blocks or 0 for station in stations[:-1]], dtype=np.int64).repeat(4),
        passages=passages,
        pins=np.empty((0, 2), dtype=np.int64),
        dispatch=scenario.rules == "dispatch",
        waived=0,
    )


def with_exceptions(traffic: Traffic, scenario: Scenario, events: Events) -> Traffic:
    """The traffic with the scenario's failed trains, which others may pass, and with its pins."""
    calls, failures = events.calls, [delay for delay in scenario.delays if delay.passable]
    if not (failures or scenario.pins):
        return traffic
    passable_from = traffic.passable_from.copy()
    for delay in failures:
        train = calls.train_index[delay.train]
        passable_from[train] = min(passable_from[train], calls.call(delay.train, delay.station))
    pins = []
    for pin in scenario.pins:
        first, second = calls.call(pin.first, pin.station), calls.call(pin.second, pin.station)
        if events.heads_up[first] == events.heads_up[second] and not events.observed[departure_of(second)]:
            pins.append((first, second))
    return traffic._replace(passable_from=passable_from, pins=np.array(pins, dtype=np.int64).reshape(-1, 2))


def pair_rows(traffic: Traffic) -> Ints:
    """An empty table for `pair_rules` to fill."""
    return np.empty((traffic.first_passage.size // 4 + 1, PAIR_COLUMNS), dtype=np.int64)


@step
def conceded(planned: float, limit: float, dispatch: bool) -> float:
    """The seconds that a rule asks for. The dispatch rules concede a planned gap that is below `limit`."""
    return planned if dispatch and 0 <= planned < limit else limit


@kernel
def headways(traffic: Traffic, leader: int, follower: int) -> tuple[float, float]:
    """The least seconds between two departures onto one lane, given as calls, and between the arrivals."""
    lane, plan = traffic.lane[leader], traffic.plan
    leaving = plan[departure_of(follower)] - plan[departure_of(leader)]
    arriving = plan[arrival_of(follower + 1)] - plan[arrival_of(leader + 1)]
    return (
        conceded(leaving, traffic.departure_headway[lane], traffic.dispatch),
        conceded(arriving, traffic.arrival_headway[lane], traffic.dispatch),
    )


@step
def shortfall(traffic: Traffic, times: Floats, leader: int, follower: int) -> float:
    """The seconds by which `follower` is too early to follow `leader`; negative if it is not."""
    leaving, arriving = headways(traffic, leader, follower)
    early_leaving: float = times[departure_of(leader)] + leaving - times[departure_of(follower)]
    early_arriving: float = times[arrival_of(leader + 1)] + arriving - times[arrival_of(follower + 1)]
    return max(early_leaving, early_arriving)


@step
def orders_kept(traffic: Traffic, times: Floats, fast_call: int, slow_call: int) -> int:
    """The set of orders whose headways these times keep. Both, if the trains tie and need no headway."""
    kept = FAST_FIRST if shortfall(traffic, times, fast_call, slow_call) <= TOLERANCE else 0
    return kept + (SLOW_FIRST if shortfall(traffic, times, slow_call, fast_call) <= TOLERANCE else 0)


@step
def orders_after(before: int, carried: int) -> int:
    """The set of orders that is open on a shared lane, if the set on the lane before is `before`."""
    return before if before & carried == before else EITHER


@step
def is_faster(traffic: Traffic, one: int, other: int) -> bool:
    rank = traffic.rank
    return bool(rank[one] > rank[other] or (rank[one] == rank[other] and one < other))


@step
def keep_planned_order(traffic: Traffic, leader: int, follower: int) -> bool:
    """Whether two calls onto one lane, given in planned order, must keep it because their ranks are equal."""
    ahead, behind = traffic.train[leader], traffic.train[follower]
    alike = traffic.rank[ahead] == traffic.rank[behind] and not traffic.waived >> Rule.SAME_RANK.value & 1
    return bool(alike and leader < traffic.passable_from[ahead])


@kernel
def pair_rules(traffic: Traffic, fast: int, slow: int, rows: Ints) -> int:
    """Write the order rules of two trains into `rows`, in running order, and return the number of rows.

    `fast` must be the faster, as `is_faster` tells.
    """
    count = _shared_lanes(traffic, fast, slow, rows)
    reason = Rule.SAME_RANK.value if traffic.rank[fast] == traffic.rank[slow] else Rule.NO_PASSING_BACK.value
    for row in range(1, count):
        # FAST_FIRST followed by SLOW_FIRST means that the plan lets the slower train pass the faster.
        if reason != Rule.SAME_RANK.value and rows[row - 1, ALLOWED] < rows[row, ALLOWED]:
            reason = Rule.PLANNED_EXCEPTION.value
    fixed = reason != Rule.NO_PASSING_BACK.value
    if count and not traffic.dispatch and rows[0, ALLOWED] == FAST_FIRST:
        fixed = True

    passing = 0  # The set of orders that a failed train has opened so far.
    for row in range(count):
        planned = rows[row, ALLOWED]
        rows[row, REASON] = reason
        rows[row, ALLOWED] = planned if fixed else EITHER
        rows[row, CARRIED] = 0 if fixed or row == 0 else FAST_FIRST
        passing = _open_past_failed_train(traffic, rows, row, planned, passing)
        if traffic.waived >> reason & 1:
            rows[row, ALLOWED], rows[row, CARRIED] = EITHER, 0
        _apply_pins(traffic, rows, row)
    return count


@step
def _shared_lanes(traffic: Traffic, fast: int, slow: int, rows: Ints) -> int:
    """Write the calls from which both trains take one lane, with their planned order as ALLOWED."""
    first, other_first = traffic.first_call[fast], traffic.first_call[slow]
    offset = (
        other_first - first + (traffic.station[first] - traffic.station[other_first]) * traffic.heading[fast]
    )
    count = 0
    for call in range(
        max(first, other_first - offset), min(traffic.last_call[fast], traffic.last_call[slow] - offset)
    ):
        if traffic.lane[call] == traffic.lane[call + offset] != NO_LANE:
            rows[count, FAST_CALL], rows[count, SLOW_CALL] = call, call + offset
            rows[count, ALLOWED] = _planned_order(traffic, rows, count)
            count += 1
    return count


@step
def _open_past_failed_train(traffic: Traffic, rows: Ints, row: int, planned: int, passing: int) -> int:
    """From where a train has failed, let the other lead; return the set of orders opened in that way.

    The pair then starts afresh. If it was bound to its planned order, it keeps the order in which it leaves
    there until the plan itself changes it. If not, the faster may get ahead anywhere, and stays ahead.
    """
    fast_call, slow_call = rows[row, FAST_CALL], rows[row, SLOW_CALL]
    fast_failed_at = traffic.passable_from[traffic.train[fast_call]]
    slow_failed_at = traffic.passable_from[traffic.train[slow_call]]
    opened = (SLOW_FIRST if fast_call >= fast_failed_at else 0) + (
        FAST_FIRST if slow_call >= slow_failed_at else 0
    )
    fresh = opened & ~passing
    if rows[row, REASON] == Rule.NO_PASSING_BACK.value:
        if opened & SLOW_FIRST:
            rows[row, ALLOWED] = EITHER
            rows[row, CARRIED] = 0 if fresh & SLOW_FIRST else FAST_FIRST
    elif opened:
        rows[row, ALLOWED] = planned | opened
        changes = fresh or planned != _planned_order(traffic, rows, row - 1)
        rows[row, CARRIED] = 0 if changes else EITHER
    return opened


@step
def _planned_order(traffic: Traffic, rows: Ints, row: int) -> int:
    return (
        FAST_FIRST
        if traffic.place[rows[row, FAST_CALL]] < traffic.place[rows[row, SLOW_CALL]]
        else SLOW_FIRST
    )


@step
def _apply_pins(traffic: Traffic, rows: Ints, row: int) -> None:
    for pin in range(traffic.pins.shape[0]):
        first, second = traffic.pins[pin, 0], traffic.pins[pin, 1]
        if first == rows[row, FAST_CALL] and second == rows[row, SLOW_CALL]:
            rows[row, ALLOWED] &= FAST_FIRST
        elif first == rows[row, SLOW_CALL] and second == rows[row, FAST_CALL]:
            rows[row, ALLOWED] &= SLOW_FIRST
