"""Working out the knock-on delays of a change, in time order, and only as far as they reach."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.network.earliest import is_met, waited_out
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.single_track import crossing_margin
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.passengers.boardings import CHANGE_SECONDS
from diagramapp.solver.local_search.model import NONE, SearchModel, last_departure, next_arrival
from diagramapp.solver.local_search.sections import NO_SECTION
from diagramapp.solver.local_search.state import (
    CLEAR_OF_EARLIER,
    HOLDER,
    LEAVES,
    EventSet,
    SearchState,
    clear,
    empty_set,
    include,
    include_all,
)
from diagramapp.timetable.event_numbers import call_of, is_departure

IN_TIME, IMPOSSIBLE = -1, -2

CROSSING_REACH = 4
"""A departure onto single track is kept clear of the opposing trains among this many ahead of it.

Trains further ahead are clear of it through those between.
"""


class Agenda(NamedTuple):
    """The events whose times have to be worked out again, earliest first."""

    event: Ints  # a binary heap from entry 1; entry 0 is its size
    due: Floats  # the time by which each entry of the heap is ordered
    listed: Flags  # for each event, that it is in the heap
    revisions: Ints  # for each event, how often it has moved in this step
    touched: EventSet  # every event that may differ from the state before the change
    most_revisions: int  # an event that moves more often than this is taken to be in a deadlock


def empty_agenda(events: int, most_revisions: int = 10) -> Agenda:
    heap, revisions = np.zeros(events + 1, dtype=np.int64), np.zeros(events, dtype=np.int64)
    listed = np.zeros(events, dtype=np.bool_)
    return Agenda(heap, np.zeros(events + 1), listed, revisions, empty_set(events), most_revisions)


@step
def revisit(agenda: Agenda, times: Floats, event: int, not_before: float) -> None:
    if event == NONE or agenda.listed[event]:
        return
    include(agenda.touched, event)
    agenda.listed[event] = True
    agenda.event[0] += 1
    place, due = agenda.event[0], max(times[event], not_before)
    while place > 1 and agenda.due[place >> 1] > due:
        agenda.event[place], agenda.due[place] = agenda.event[place >> 1], agenda.due[place >> 1]
        place >>= 1
    agenda.event[place], agenda.due[place] = event, due


@inlined
def _take_first(agenda: Agenda) -> int:
    first, size = agenda.event[1], agenda.event[0]
    event, due = agenda.event[size], agenda.due[size]
    agenda.event[0], agenda.listed[first] = size - 1, False
    place, child = 1, 2
    while child < size:
        child += child + 1 < size and agenda.due[child + 1] < agenda.due[child]
        if agenda.due[child] >= due:
            break
        agenda.event[place], agenda.due[place] = agenda.event[child], agenda.due[child]
        place, child = child, 2 * child
    agenda.event[place], agenda.due[place] = event, due
    return int(first)


def retime_all(model: SearchModel, state: SearchState, agenda: Agenda) -> int:
    """Work out every event of a new state, and answer like `retime`."""
    # A sorted list is a heap.
    agenda.event[0], agenda.event[1:] = state.times.size, state.times.argsort(kind="stable")
    agenda.due[1:], agenda.listed[:] = state.times[agenda.event[1:]], True
    include_all(agenda.touched, agenda.event[1:])
    answer = retime_listed(model, state, agenda, True)
    clear(agenda.touched)
    return answer


@kernel
def retime_listed(model: SearchModel, state: SearchState, agenda: Agenda, possible: bool) -> int:
    """`retime`, for Python to call."""
    return retime(by_reference(model), by_reference(state), by_reference(agenda), possible)


@step
def retime(model: SearchModel, state: SearchState, agenda: Agenda, possible: bool) -> int:
    """Empty the agenda. Return IN_TIME, IMPOSSIBLE, or the event that is furthest past its latest time.

    It gives up as soon as an event is too late and no hold is the cause.
    If the change is already known not to be `possible`, nothing is worked out.
    """
    rules, times, overdue = model.rules, state.times, NONE
    while agenda.event[0]:
        # An event may be too late for a moment, but no longer once the agenda has passed its time.
        if possible and overdue != NONE and agenda.due[1] > times[overdue]:
            possible = not _is_overdue(model, state, overdue) or hold_causing(state, overdue) != NONE
            overdue = NONE
        event = _take_first(agenda)
        if not possible:
            continue
        node, time = state.nodes[event], _earliest(model, state, event)
        if rules[event].occupation != NONE and _take_track(model, state, event, time):
            revisit(agenda, times, node.queued_behind, time)
        if time == times[event]:
            continue
        times[event] = time
        if _is_overdue(model, state, event) and (overdue == NONE or not _is_overdue(model, state, overdue)):
            overdue = event
        agenda.revisions[event] += 1
        possible = agenda.revisions[event] <= agenda.most_revisions
        for separation in range(rules[event].first_out, rules[event + 1].first_out):
            revisit(agenda, times, model.after[separation], time)
        revisit(agenda, times, node.behind, time)
        revisit(agenda, times, node.onward, time)
        if rules[event].occupation != NONE and rules[event].blocks + rules[event].single_track:
            _revisit_those_waiting_for_section(model, state, agenda, event)
        arrival = rules[event].vacates
        if arrival != NONE:
            occupation = rules[arrival].occupation
            include(agenda.touched, arrival)
            state.track_users[occupation, _tracks(model, occupation) - 1, LEAVES] = time
            revisit(agenda, times, state.nodes[arrival].queued_behind, time)
    latest, overrun = IN_TIME, TOLERANCE
    for index in range(agenda.touched.members[-1]):
        event = agenda.touched.members[index]
        agenda.revisions[event] = 0
        if times[event] - rules[event].latest > overrun:
            latest, overrun = event, times[event] - rules[event].latest
    return latest if possible else IMPOSSIBLE


@inlined
def _is_overdue(model: SearchModel, state: SearchState, event: int) -> bool:
    return bool(state.times[event] > model.rules[event].latest + TOLERANCE)


@step
def hold_causing(state: SearchState, event: int) -> int:
    """The hold that decides the event's time, or NONE."""
    # The loop is bounded, since events at one instant may name each other as causes.
    for _ in range(state.times.size):
        if event == NONE or state.nodes[event].wait > 0:
            return event
        event = state.nodes[event].cause
    return NONE


@inlined
def _earliest(model: SearchModel, state: SearchState, event: int) -> float:
    """The event's earliest time, given all other times. This also sets its `cause` and its `wait`."""
    times, node, rules, next_rules = (
        state.times,
        state.nodes[event],
        model.rules[event],
        model.rules[event + 1],
    )
    time, cause = rules.earliest, NONE
    for separation in range(rules.first_in, next_rules.first_in):
        if times[model.before[separation]] + model.seconds[separation] > time:
            time, cause = (
                times[model.before[separation]] + model.seconds[separation],
                model.before[separation],
            )
    if node.ahead != NONE and times[node.ahead] + node.headway > time:
        time, cause = times[node.ahead] + node.headway, node.ahead
    if is_departure(event) and rules.blocks + rules.single_track:
        time, cause = _once_section_is_clear(model, state, event, time, cause)
    if rules.occupation != NONE:
        node.gives_way = 0
        row = _row_before(model, state, event)
        track = _first_free(model, state, row, rules.occupation)
        free = _free_at(model, state, row, track, rules.occupation)
        if free > time:
            holder = int(state.track_users[row, track, HOLDER])
            time, cause = free, model.occupations.end[holder]
            node.gives_way = _gives_way(model, event, holder)

    held = max(time, node.hold)
    if node.feeder != NONE:
        held = max(held, times[node.feeder] + CHANGE_SECONDS)
    if rules.first_disjunction < next_rules.first_disjunction:
        time, held = _outside_spans(model, times, event, time), _outside_spans(model, times, event, held)
    node.cause, node.wait = cause, held - time
    return float(held)


@step
def _once_section_is_clear(
    model: SearchModel, state: SearchState, departure: int, time: float, cause: int
) -> tuple[float, int]:
    """Raise a departure's time and cause until its section has room for it, and no opposing train."""
    nodes, times, traffic, call = state.nodes, state.times, model.traffic, call_of(departure)
    ahead = departure
    for _ in range(model.rules[departure].blocks):
        ahead = NONE if ahead == NONE else nodes[ahead].ahead
    if ahead != NONE and ahead != departure and times[next_arrival(ahead)] > time:
        time, cause = times[next_arrival(ahead)], next_arrival(ahead)
    ahead = departure
    for _ in range(CROSSING_REACH * model.rules[departure].single_track):
        ahead = NONE if ahead == NONE else nodes[ahead].section_ahead
        if ahead != NONE and traffic.lane[call_of(ahead)] != traffic.lane[call]:
            clear_at = times[next_arrival(ahead)] + crossing_margin(traffic, call_of(ahead), call)
            if clear_at > time:
                time, cause = clear_at, next_arrival(ahead)
    return time, cause


@step
def _revisit_those_waiting_for_section(
    model: SearchModel, state: SearchState, agenda: Agenda, arrival: int
) -> None:
    """The reverse of `_once_section_is_clear`: list the departures that may be waiting for this arrival."""
    nodes, departure = state.nodes, last_departure(arrival)
    behind = departure
    for _ in range(model.rules[arrival].blocks):
        behind = NONE if behind == NONE else nodes[behind].behind
    if behind != departure:
        revisit(agenda, state.times, behind, state.times[arrival])
    behind = departure
    for _ in range(CROSSING_REACH * model.rules[arrival].single_track):
        behind = NONE if behind == NONE else nodes[behind].section_behind
        revisit(agenda, state.times, behind, state.times[arrival])


@step
def _gives_way(model: SearchModel, arrival: int, holder: int) -> bool:
    """Whether it takes an instruction to let the occupation `holder` have a track before the arrival.

    It does if that train usually comes later, unless the order on some section already puts it first.
    """
    own, other = model.rules[arrival], model.rules[model.occupations.start[holder]]
    if own.section == NO_SECTION or other.section == NO_SECTION:  # One of the two is a closure.
        return False
    leaves_by = model.rules[model.occupations.end[holder]].section
    return bool(own.usual < other.usual and own.section != other.section and own.section != leaves_by)


@step
def _outside_spans(model: SearchModel, times: Floats, event: int, time: float) -> float:
    """The first time from `time` on that no blockage, queue or speed restriction rules out."""
    disjunctions, was = model.disjunctions, times[event]
    times[event] = time
    place = first = model.rules[event].first_disjunction
    while place < model.rules[event + 1].first_disjunction:
        if is_met(disjunctions, times, model.disjunction[place]):
            place += 1
        else:
            times[event], place = waited_out(disjunctions, times, model.disjunction[place], event), first
    time, times[event] = times[event], was
    return float(time)


@inlined
def _tracks(model: SearchModel, occupation: int) -> int:
    return int(model.occupations.tracks[model.occupations.pool[occupation]])


@inlined
def _row_before(model: SearchModel, state: SearchState, arrival: int) -> int:
    """The row of `track_users` that the arrival finds at its station."""
    ahead = state.nodes[arrival].queued_ahead
    return state.track_users.shape[0] - 1 if ahead == NONE else int(model.rules[ahead].occupation)


@inlined
def _free_at(model: SearchModel, state: SearchState, row: int, track: int, occupation: int) -> float:
    holder = int(state.track_users[row, track, HOLDER])
    if holder == NONE:
        return -np.inf
    free = state.track_users[row, track, LEAVES] + clearance_between(model.occupations, holder, occupation)
    if holder == model.occupations.conceded_after[occupation]:  # A concession is for these two trains only.
        free = max(free, state.track_users[row, track, CLEAR_OF_EARLIER])
    return float(free)


@inlined
def _first_free(model: SearchModel, state: SearchState, row: int, occupation: int) -> int:
    first, soonest = 0, np.inf
    for track in range(_tracks(model, occupation)):
        free = _free_at(model, state, row, track, occupation)
        if free < soonest:
            first, soonest = track, free
    return first


@inlined
def _take_track(model: SearchModel, state: SearchState, arrival: int, time: float) -> bool:
    """Give the arrival a track, update its row of `track_users`, and return whether the row has changed.

    This is the incremental form of `network.tracks.handing_out`.

    A row lists its trains in order of arrival, and not by track number. So a few trains later the rows are
    as they were, and the work stops there.
    """
    track_users, occupations, occupation = (
        state.track_users,
        model.occupations,
        model.rules[arrival].occupation,
    )
    row, last = _row_before(model, state, arrival), _tracks(model, occupation) - 1
    taken = _first_free(model, state, row, occupation)
    conceded = occupations.conceded_after[occupation]
    for track in range(last + 1 if conceded != NONE else 0):
        if (
            track_users[row, track, HOLDER] == conceded
            and _free_at(model, state, row, track, occupation) <= time
        ):
            taken = track
    clear = track_users[row, taken, LEAVES] + occupations.clearance[occupations.pool[occupation]]
    by_concession = track_users[row, taken, HOLDER] == conceded and clear > time
    own = (float(occupation), state.times[occupations.end[occupation]], clear if by_concession else -np.inf)
    changed = False
    for track in range(last + 1):
        for column in range(3):
            value = own[column] if track == last else track_users[row, track + (track >= taken), column]
            changed |= track_users[occupation, track, column] != value
            track_users[occupation, track, column] = value
    return changed
