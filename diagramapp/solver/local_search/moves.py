"""The small random changes that the search tries."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.passengers.boardings import CHANGE_SECONDS
from diagramapp.solver.local_search.model import NONE, SearchModel, next_arrival
from diagramapp.solver.local_search.reordering import let_lead, queue_before, restore_order
from diagramapp.solver.local_search.retiming import Agenda, hold_causing, revisit
from diagramapp.solver.local_search.state import NO_HOLD, SearchState
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

# The kinds of change. The first three make a new hold, and the next three alter one that exists.
HOLD = 0  # hold a departure for a random time
CONNECT = 1  # hold it for the passengers of another train
ABSORB = 2  # hold it for as long as the train can make up again further on
ADJUST = 3  # lengthen or shorten a hold
RELEASE = 4  # remove a hold
RELOCATE = 5  # move a hold to another stop
REORDER = 6  # change the order of two trains
RESTORE = 7  # give two trains their usual order again

_LONGEST_STEP = 300.0  # seconds


@step
def change(
    model: SearchModel,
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
        return _reorder(model, state, agenda, departure, size, up)
    if kind == RESTORE:
        return _restore(model, state, agenda, departure, size, up)
    if kind <= ABSORB:
        event = departure if model.rules[departure].serves else NONE
    else:
        event = _hold_behind(model, state, departure)
    if event == NONE:
        return False
    if kind == CONNECT:
        return _connect(model, state, agenda, event)
    if kind == RELOCATE:
        return _relocate(model, state, agenda, event, size, up)
    if kind == RELEASE:
        _release(model, state, agenda, event, up)
        return True
    if kind == HOLD:
        seconds = _LONGEST_STEP * size * size
    elif kind == ABSORB:
        seconds = _spare_seconds(model, state, event, size)
    else:
        seconds = _LONGEST_STEP**size * (1 if up else -1)
    seconds = np.rint(seconds)
    if seconds > 0 and kind != ABSORB:  # Round up, or a short step would change nothing.
        seconds += model.hold_step - 1
    hold_until(model, state, agenda, event, min(state.times[event] + seconds, model.rules[event].latest))
    return True


@step
def hold_until(model: SearchModel, state: SearchState, agenda: Agenda, event: int, time: float) -> None:
    """Replace the event's hold. The time is rounded down to the model's step."""
    node = state.nodes[event]
    revisit(agenda, state.times, event, 0.0)
    if node.feeder != NONE:
        revisit(agenda, state.times, node.feeder, 0.0)
        state.nodes[node.feeder].onward = NONE
    node.hold, node.feeder = np.floor(time / model.hold_step) * model.hold_step, NONE


@step
def _events_of_train(model: SearchModel, event: int) -> tuple[int, int]:
    """The first departure and the last arrival of the event's train."""
    train = model.traffic.train[call_of(event)]
    return departure_of(model.traffic.first_call[train]), arrival_of(model.traffic.last_call[train])


@step
def shorten_hold(model: SearchModel, state: SearchState, agenda: Agenda, late: int) -> bool:
    """Shorten the hold that puts an event past its latest time. Return False if no hold does."""
    held = hold_causing(state, late)
    if held != NONE:
        hold_until(
            model, state, agenda, held, state.times[held] - (state.times[late] - model.rules[late].latest)
        )
    return held != NONE


@step
def _spare_seconds(model: SearchModel, state: SearchState, departure: int, size: float) -> float:
    """How much later a train could leave, and still be on its present time at a later event."""
    last = _events_of_train(model, departure)[1]
    further = departure + 1 + int((last - departure) ** size)
    spare = state.times[further] - state.times[departure]
    for event in range(departure + 1, further + 1):
        spare -= model.seconds[model.rules[event].first_in]  # its dwell or its run
    return float(spare)


@step
def _hold_behind(model: SearchModel, state: SearchState, departure: int) -> int:
    """The hold that keeps a departure from being earlier, or else the train's next hold, or NONE."""
    event = hold_causing(state, departure)
    if event != NONE:
        return event
    for event in range(departure, _events_of_train(model, departure)[1] + 1):
        if state.nodes[event].wait > 0:
            return event
    return NONE


@step
def _release(model: SearchModel, state: SearchState, agenda: Agenda, event: int, all_later: bool) -> None:
    for later in range(event, (_events_of_train(model, event)[1] if all_later else event) + 1):
        if state.nodes[later].wait > 0:
            hold_until(model, state, agenda, later, NO_HOLD)


@step
def _relocate(
    model: SearchModel,
    state: SearchState,
    agenda: Agenda,
    held: int,
    size: float,
    earlier: bool,
) -> bool:
    """Move the hold to another of the train's stops, most often a near one."""
    first, last = _events_of_train(model, held)
    stops_away, event = int(8 ** (size * size)), departure_of(call_of(held))
    while stops_away:
        event = departure_of(call_of(event) + (-1 if earlier else 1))
        if not first <= event < last:
            return False
        stops_away -= model.rules[event].serves
    time = state.times[event] + (state.nodes[held].wait if earlier else 0.0)
    hold_until(model, state, agenda, held, NO_HOLD)
    hold_until(model, state, agenda, event, time)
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
        if missed and feeder != arrival and _can_feed(model, state, feeder, departure):
            hold_until(model, state, agenda, departure, NO_HOLD)
            revisit(agenda, times, feeder, 0.0)
            nodes[departure].feeder, nodes[feeder].onward = feeder, departure
            return True
        feeder = nodes[feeder].queued_behind
    return False


@step
def _can_feed(model: SearchModel, state: SearchState, arrival: int, departure: int) -> bool:
    if not model.rules[arrival].serves or state.nodes[arrival].onward != NONE:
        return False
    # On a station's only track, the train that waits would keep its feeder out.
    own, occupations = model.rules[departure].vacates, model.occupations
    if own != NONE and state.times[arrival] > state.times[own]:
        pool = occupations.pool[model.rules[own].occupation]
        if occupations.tracks[pool] == 1:
            return False
    # On shared tracks the queue also has opposing trains, and nobody changes to go back.
    heading, train = model.traffic.heading, model.traffic.train
    return bool(heading[train[call_of(arrival)]] == heading[train[call_of(departure)]])


@step
def _reorder(
    model: SearchModel,
    state: SearchState,
    agenda: Agenda,
    departure: int,
    size: float,
    advance: bool,
) -> bool:
    """Change places with a neighbour: on the section, or at the next station if they come by others."""
    nodes, arrival = state.nodes, next_arrival(departure)
    queued = nodes[arrival].queued_ahead if advance else nodes[arrival].queued_behind
    if size > 0.7 and queued != NONE and model.rules[queued].section != model.rules[arrival].section:
        queue_before(state, agenda, arrival if advance else queued, queued if advance else arrival)
        return True
    leader = departure if advance else nodes[departure].section_behind
    follower = nodes[departure].section_ahead if advance else departure
    if NONE in (leader, follower) or not let_lead(model, state, agenda, leader, follower, advance):
        return False
    if size < 0.5:
        _release_touched(model, state, agenda)
    return True


@step
def _restore(
    model: SearchModel, state: SearchState, agenda: Agenda, departure: int, size: float, advance: bool
) -> bool:
    """Restore the order with the first neighbour on the train's way that is out of its usual order."""
    traffic, usual_place = model.traffic, model.usual_place
    train = traffic.train[call_of(departure)]
    for call in range(call_of(departure), traffic.last_call[train]):
        node = state.nodes[departure_of(call)]
        neighbour = node.section_ahead if advance else node.section_behind
        if neighbour != NONE and (usual_place[call] < usual_place[call_of(neighbour)]) == advance:
            possible = restore_order(model, state, agenda, train, traffic.train[call_of(neighbour)], advance)
            if size < 0.5:
                _release_touched(model, state, agenda)
            return possible
    return False


@step
def _release_touched(model: SearchModel, state: SearchState, agenda: Agenda) -> None:
    """Release the holds around a change of order, since those that suited the old order may spoil the new."""
    for place in range(agenda.touched.members[-1]):
        event = agenda.touched.members[place]
        if state.nodes[event].wait > 0:
            hold_until(model, state, agenda, event, NO_HOLD)
