"""The small random changes that the search tries."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.passengers.boardings import CHANGE_SECONDS
from diagramapp.solver.local_search.reordering import Orders, let_lead, queue_before
from diagramapp.solver.local_search.retiming import Agenda, revisit
from diagramapp.solver.local_search.state import NO_HOLD, NONE, SearchModel, SearchState
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

# The kinds of change. The first three make a new hold, and the next three alter one that exists.
HOLD = 0  # hold a departure for a random time
CONNECT = 1  # hold it for the passengers of another train
ABSORB = 2  # hold it for as long as the train can make up again further on
ADJUST = 3  # lengthen or shorten a hold
RELEASE = 4  # remove a hold
RELOCATE = 5  # move a hold to another stop
REORDER = 6  # change the order of two trains

_LONGEST_STEP = 300.0  # seconds


@step
def change(
    model: SearchModel,
    orders: Orders,
    state: SearchState,
    agenda: Agenda,
    departure: int,
    kind: int,
    size: float,
    up: bool,
) -> bool:
    """Make a change at or near a departure, and put it on the agenda. Return False if it is impossible.

    `size` is from 0 to 1, and `up` chooses between the change's two directions.
    """
    if kind == REORDER:
        return _reorder(model, orders, state, agenda, departure, size, up)
    if kind <= ABSORB:
        event = departure if model.rules[departure].serves else NONE
    else:
        event = _hold_behind(orders, state, departure)
    if event == NONE:
        return False
    if kind == CONNECT:
        return _connect(model, state, agenda, event)
    if kind == RELOCATE:
        return _relocate(model, orders, state, agenda, event, size, up)
    if kind == RELEASE:
        _release(orders, state, agenda, event, up)
        return True
    if kind == HOLD:
        seconds = _LONGEST_STEP * size * size
    elif kind == ABSORB:
        seconds = _spare_seconds(orders, model, state, event, size)
    else:
        seconds = _LONGEST_STEP**size * (1 if up else -1)
    hold_until(state, agenda, event, min(state.times[event] + np.rint(seconds), model.rules[event].latest))
    return True


@step
def hold_until(state: SearchState, agenda: Agenda, event: int, time: float) -> None:
    node = state.nodes[event]
    revisit(agenda, state.times, event, 0.0)
    if node.feeder != NONE:
        revisit(agenda, state.times, node.feeder, 0.0)
        state.nodes[node.feeder].onward = NONE
    node.hold, node.feeder = time, NONE


@step
def _events_of_train(orders: Orders, event: int) -> tuple[int, int]:
    """The first departure and the last arrival of the event's train."""
    train = orders.traffic.train[call_of(event)]
    return departure_of(orders.traffic.first_call[train]), arrival_of(orders.traffic.last_call[train])


@step
def shorten_hold(model: SearchModel, state: SearchState, agenda: Agenda, late: int) -> bool:
    """Shorten the hold that puts an event past its latest time. Return False if no hold does."""
    held = _hold_causing(state, late)
    if held != NONE:
        hold_until(state, agenda, held, state.times[held] - (state.times[late] - model.rules[late].latest))
    return held != NONE


@step
def _hold_causing(state: SearchState, event: int) -> int:
    # The loop is bounded, since events at one instant may name each other as causes.
    for _ in range(state.times.size):
        if event == NONE or state.nodes[event].wait > 0:
            return event
        event = state.nodes[event].cause
    return NONE


@step
def _spare_seconds(
    orders: Orders, model: SearchModel, state: SearchState, departure: int, size: float
) -> float:
    """How much later a train could leave, and still be on its present time at a later event."""
    last = _events_of_train(orders, departure)[1]
    further = departure + 1 + int((last - departure) ** size)
    spare = state.times[further] - state.times[departure]
    for event in range(departure + 1, further + 1):
        spare -= model.seconds[model.rules[event].first_in]  # its dwell or its run
    return float(spare)


@step
def _hold_behind(orders: Orders, state: SearchState, departure: int) -> int:
    """The hold that keeps a departure from being earlier, or else the train's next hold, or NONE."""
    event = _hold_causing(state, departure)
    if event != NONE:
        return event
    for event in range(departure, _events_of_train(orders, departure)[1] + 1):
        if state.nodes[event].wait > 0:
            return event
    return NONE


@step
def _release(orders: Orders, state: SearchState, agenda: Agenda, event: int, all_later: bool) -> None:
    for later in range(event, (_events_of_train(orders, event)[1] if all_later else event) + 1):
        if state.nodes[later].wait > 0:
            hold_until(state, agenda, later, NO_HOLD)


@step
def _relocate(
    model: SearchModel,
    orders: Orders,
    state: SearchState,
    agenda: Agenda,
    held: int,
    size: float,
    earlier: bool,
) -> bool:
    """Move the hold to another of the train's stops, most often a near one."""
    first, last = _events_of_train(orders, held)
    stops_away, event = int(8 ** (size * size)), departure_of(call_of(held))
    while stops_away:
        event = departure_of(call_of(event) + (-1 if earlier else 1))
        if not first <= event < last:
            return False
        stops_away -= model.rules[event].serves
    time = state.times[event] + (state.nodes[held].wait if earlier else 0.0)
    hold_until(state, agenda, held, NO_HOLD)
    hold_until(state, agenda, event, time)
    return True


@step
def _connect(model: SearchModel, state: SearchState, agenda: Agenda, departure: int) -> bool:
    """Wait for the first train whose passengers would just miss this one."""
    nodes, times = state.nodes, state.times
    feeder = arrival = arrival_of(call_of(departure))
    if model.rules[feeder].occupation == NONE:  # The train starts here, so begin from the train ahead.
        ahead = nodes[departure].ahead
        feeder = NONE if ahead == NONE else arrival_of(call_of(ahead))
    elif nodes[feeder].queued_ahead != NONE:
        feeder = nodes[feeder].queued_ahead
    while feeder != NONE and times[feeder] + CHANGE_SECONDS <= model.rules[departure].latest:
        missed = times[feeder] + CHANGE_SECONDS > times[departure]
        if missed and feeder != arrival and model.rules[feeder].serves and nodes[feeder].onward == NONE:
            hold_until(state, agenda, departure, NO_HOLD)
            revisit(agenda, times, feeder, 0.0)
            nodes[departure].feeder, nodes[feeder].onward = feeder, departure
            return True
        feeder = nodes[feeder].queued_behind
    return False


@step
def _reorder(
    model: SearchModel,
    orders: Orders,
    state: SearchState,
    agenda: Agenda,
    departure: int,
    size: float,
    advance: bool,
) -> bool:
    """Change places with a neighbour: on the lane, or at the next station if they come by different lanes."""
    nodes, arrival = state.nodes, arrival_of(call_of(departure) + 1)
    queued = nodes[arrival].queued_ahead if advance else nodes[arrival].queued_behind
    if size > 0.7 and queued not in (NONE, nodes[arrival].ahead, nodes[arrival].behind):
        queue_before(state, agenda, arrival if advance else queued, queued if advance else arrival)
        return True
    leader = departure if advance else nodes[departure].behind
    follower = nodes[departure].ahead if advance else departure
    if NONE in (leader, follower) or not let_lead(model, orders, state, agenda, leader, follower, advance):
        return False
    if size < 0.5:  # Holds that suited the old order may spoil the new one.
        for place in range(agenda.touched.members[-1]):
            event = agenda.touched.members[place]
            if nodes[event].wait > 0:
                hold_until(state, agenda, event, NO_HOLD)
    return True
