"""Working out the knock-on of a change to a draft, in time order and no further than it reaches."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.network.earliest import is_met, waited_out
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.passengers.boardings import CHANGE_SECONDS
from diagramapp.solver.local_search.draft import (
    CLEAR_OF_EARLIER,
    HOLDER,
    LEAVES,
    NONE,
    Draft,
    EventSet,
    Line,
    empty_set,
    include,
)

IN_TIME, IMPOSSIBLE = -1, -2

_MOST_REVISIONS = 10  # An event that moves more often than this is taken to be in a deadlock.


class Agenda(NamedTuple):
    """The events to look at again, as a binary heap from entry 1. Entry 0 of `event` is its size."""

    event: Ints
    due: Floats
    listed: Flags  # this and the next: one entry an event
    revisions: Ints
    touched: EventSet  # all that may differ from the draft before the change


def empty_agenda(events: int) -> Agenda:
    heap, revisions = np.zeros(events + 1, dtype=np.int64), np.zeros(events, dtype=np.int64)
    return Agenda(heap, np.zeros(events + 1), np.zeros(events, dtype=np.bool_), revisions, empty_set(events))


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


@kernel
def revisit_all(agenda: Agenda, times: Floats) -> None:
    for event in range(times.size):
        revisit(agenda, times, event, 0.0)


@kernel
def retime(line: Line, draft: Draft, agenda: Agenda, possible: bool) -> int:
    """Empty the agenda. Return IN_TIME, IMPOSSIBLE, or the event that is furthest past its latest time.

    If the change is already known not to be `possible`, nothing is worked out.
    """
    rules, times = line.rules, draft.times
    while agenda.event[0]:
        event = _take_first(agenda)
        if not possible:
            continue
        node, time = draft.nodes[event], _earliest(line, draft, event)
        if rules[event].occupation != NONE and _take_track(line, draft, event, time):
            revisit(agenda, times, node.queued_behind, time)
        if time == times[event]:
            continue
        times[event] = time
        agenda.revisions[event] += 1
        possible = agenda.revisions[event] <= _MOST_REVISIONS
        for separation in range(rules[event].first_out, rules[event + 1].first_out):
            revisit(agenda, times, line.after[separation], time)
        revisit(agenda, times, node.behind, time)
        revisit(agenda, times, node.onward, time)
        arrival = rules[event].vacates
        if arrival != NONE:
            occupation = rules[arrival].occupation
            include(agenda.touched, arrival)
            draft.yards[occupation, _tracks(line, occupation) - 1, LEAVES] = time
            revisit(agenda, times, draft.nodes[arrival].queued_behind, time)
    latest, overrun = IN_TIME, TOLERANCE
    for event in agenda.touched.members[: agenda.touched.members[-1]]:
        agenda.revisions[event] = 0
        if times[event] - rules[event].latest > overrun:
            latest, overrun = event, times[event] - rules[event].latest
    return latest if possible else IMPOSSIBLE


@inlined
def _earliest(line: Line, draft: Draft, event: int) -> float:
    """The event's time, given all others. Notes its cause and its wait."""
    times, node, rules, next_rules = draft.times, draft.nodes[event], line.rules[event], line.rules[event + 1]
    time, cause = rules.earliest, NONE
    for separation in range(rules.first_in, next_rules.first_in):
        if times[line.before[separation]] + line.seconds[separation] > time:
            time, cause = times[line.before[separation]] + line.seconds[separation], line.before[separation]
    if node.ahead != NONE and times[node.ahead] + node.headway > time:
        time, cause = times[node.ahead] + node.headway, node.ahead
    if rules.occupation != NONE:
        yard = _yard_before(line, draft, event)
        track = _first_free(line, draft, yard, rules.occupation)
        free = _free_at(line, draft, yard, track, rules.occupation)
        if free > time:
            time, cause = free, line.occupations.end[int(draft.yards[yard, track, HOLDER])]

    held = max(time, node.hold)
    if node.feeder != NONE:
        held = max(held, times[node.feeder] + CHANGE_SECONDS)
    if rules.first_choice < next_rules.first_choice:
        time, held = _outside_spans(line, times, event, time), _outside_spans(line, times, event, held)
    node.cause, node.wait = cause, held - time
    return float(held)


@step
def _outside_spans(line: Line, times: Floats, event: int, time: float) -> float:
    """The first time from `time` on that no blockage, queue or speed restriction rules out."""
    choices, was = line.choices, times[event]
    times[event] = time
    place = first = line.rules[event].first_choice
    while place < line.rules[event + 1].first_choice:
        if is_met(choices, times, line.choice[place]):
            place += 1
        else:
            times[event], place = waited_out(choices, times, line.choice[place], event), first
    time, times[event] = times[event], was
    return float(time)


@inlined
def _tracks(line: Line, occupation: int) -> int:
    return int(line.occupations.tracks[line.occupations.pool[occupation]])


@inlined
def _yard_before(line: Line, draft: Draft, arrival: int) -> int:
    ahead = draft.nodes[arrival].queued_ahead
    return draft.yards.shape[0] - 1 if ahead == NONE else int(line.rules[ahead].occupation)


@inlined
def _free_at(line: Line, draft: Draft, yard: int, track: int, occupation: int) -> float:
    holder = int(draft.yards[yard, track, HOLDER])
    if holder == NONE:
        return -np.inf
    free = draft.yards[yard, track, LEAVES] + clearance_between(line.occupations, holder, occupation)
    if holder == line.occupations.conceded_after[occupation]:  # which spares only these two
        free = max(free, draft.yards[yard, track, CLEAR_OF_EARLIER])
    return float(free)


@inlined
def _first_free(line: Line, draft: Draft, yard: int, occupation: int) -> int:
    first, soonest = 0, np.inf
    for track in range(_tracks(line, occupation)):
        free = _free_at(line, draft, yard, track, occupation)
        if free < soonest:
            first, soonest = track, free
    return first


@inlined
def _take_track(line: Line, draft: Draft, arrival: int, time: float) -> bool:
    """Renew the yard that the arrival leaves behind it, and return whether that has changed.

    Holders stay in order of arrival, so that a change dies out a few trains on.
    """
    yards, occupations, occupation = draft.yards, line.occupations, line.rules[arrival].occupation
    yard, last = _yard_before(line, draft, arrival), _tracks(line, occupation) - 1
    taken = _first_free(line, draft, yard, occupation)
    conceded = occupations.conceded_after[occupation]
    for track in range(last + 1 if conceded != NONE else 0):
        if yards[yard, track, HOLDER] == conceded and _free_at(line, draft, yard, track, occupation) <= time:
            taken = track
    clear = yards[yard, taken, LEAVES] + occupations.clearance[occupations.pool[occupation]]
    by_concession = yards[yard, taken, HOLDER] == conceded and clear > time
    own = (float(occupation), draft.times[occupations.end[occupation]], clear if by_concession else -np.inf)
    changed = False
    for track in range(last + 1):
        for column in range(3):
            value = own[column] if track == last else yards[yard, track + (track >= taken), column]
            changed |= yards[occupation, track, column] != value
            yards[occupation, track, column] = value
    return changed
