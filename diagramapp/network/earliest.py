"""The earliest times that keep a set of separations: a longest-path problem."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.separations import Separations

_NONE = -1


class Deadlock(Exception):
    """Trains wait for each other in a cycle of separations."""

    def __init__(self, cycle: Separations) -> None:
        super().__init__()
        self.cycle = cycle


def earliest_times(lower: Floats, separations: Separations, disjunctions: Disjunctions) -> Floats:
    """The earliest times from `lower` on that keep the separations. Raises Deadlock if there are none.

    Where no option of a disjunction holds, its waiting event is put off until one does.
    """
    return Precedences(separations, lower.size).earliest_times(lower, disjunctions)


class Precedences:
    """Separations that are arranged for `earliest_times`, to be used with many different bounds."""

    def __init__(self, separations: Separations, events: int) -> None:
        self.separations = separations
        self._into = _linked(separations.after, events)
        self._order, stack, cursor = (np.empty(events, dtype=np.int64) for _ in range(3))
        _order_causes_first(separations.before, *self._into, self._order, stack, cursor)

    def earliest_times(self, lower: Floats, disjunctions: Disjunctions) -> Floats:
        separations, times = self.separations, lower.copy()
        waiting_for = _linked(disjunctions.waiting_events, lower.size)
        cause = np.full(lower.size, _NONE)  # The separation that last raised each event.
        while True:
            moved = _sweep(separations, disjunctions, *self._into, *waiting_for, self._order, times, cause)
            if moved == _NONE:
                return times
            if cycle := _cycle_behind(moved, cause, separations.before):
                raise Deadlock(separations.where(np.isin(np.arange(separations.after.size), cycle)))


def _linked(event_of_item: Ints, events: int) -> tuple[Ints, Ints]:
    """Each event's items as a linked list: the first item of each event, and the next after each item."""
    first, following = np.full(events, _NONE), np.empty(event_of_item.size, dtype=np.int64)
    _link(event_of_item, first, following)
    return first, following


def _cycle_behind(event: int, cause: Ints, before: Ints) -> list[int]:
    """The separations of the cycle that keeps raising `event`. Empty if there is no such cycle."""
    path: dict[int, int] = {}
    while cause[event] != _NONE and event not in path:
        path[event] = int(cause[event])
        event = int(before[cause[event]])
    return list(path.values())[list(path).index(event) :] if event in path else []


@kernel
def _link(owner: Ints, first: Ints, following: Ints) -> None:
    for item in range(owner.size):
        following[item], first[owner[item]] = first[owner[item]], item


@kernel
def _order_causes_first(
    before: Ints, first_into: Ints, next_into: Ints, order: Ints, stack: Ints, cursor: Ints
) -> None:
    """Fill `order` by depth-first search, so that outside cycles each event follows those it waits for."""
    unseen, placed = _NONE - 1, 0
    cursor[:] = unseen
    for root in range(order.size):
        depth = 0
        if cursor[root] == unseen:
            stack[0], cursor[root], depth = root, first_into[root], 1
        while depth:
            event = stack[depth - 1]
            into = cursor[event]
            if into == _NONE:
                order[placed] = event
                placed, depth = placed + 1, depth - 1
                continue
            cursor[event] = next_into[into]
            if cursor[before[into]] == unseen:
                stack[depth], cursor[before[into]] = before[into], first_into[before[into]]
                depth += 1


@kernel
def _sweep(
    separations: Separations,
    disjunctions: Disjunctions,
    first_into: Ints,
    next_into: Ints,
    first_disjunction: Ints,
    next_disjunction: Ints,
    order: Ints,
    times: Floats,
    cause: Ints,
) -> int:
    """Raise each event in turn. Return an event of a rule that is still broken, or _NONE if all hold."""
    for event in order:
        into = first_into[event]
        while into != _NONE:
            earliest = times[separations.before[into]] + separations.seconds[into]
            if earliest > times[event] + TOLERANCE / 2:
                times[event], cause[event] = earliest, into
            into = next_into[into]
        disjunction = first_disjunction[event]
        while disjunction != _NONE:
            if is_met(disjunctions, times, disjunction):
                disjunction = next_disjunction[disjunction]
            else:  # Waiting for one disruption to end may lead into another, so check them all again.
                times[event] = waited_out(disjunctions, times, disjunction, event)
                disjunction, cause[event] = first_disjunction[event], _NONE
    for each in range(separations.after.size):
        if missed_by(separations, times, each) > TOLERANCE:
            return int(separations.before[each])
    for disjunction in range(next_disjunction.size):
        if not is_met(disjunctions, times, disjunction):
            return int(disjunctions.options.after[disjunctions.first[disjunction + 1] - 1])
    return _NONE


@step
def missed_by(separations: Separations, times: Floats, index: int) -> float:
    """The seconds by which the times miss one separation; negative if they keep it."""
    return float(
        times[separations.before[index]] + separations.seconds[index] - times[separations.after[index]]
    )


@step
def is_met(disjunctions: Disjunctions, times: Floats, disjunction: int) -> bool:
    """Whether at least one option of the disjunction holds."""
    met = False
    for option in range(disjunctions.first[disjunction], disjunctions.first[disjunction + 1]):
        met |= missed_by(disjunctions.options, times, option) <= TOLERANCE
    return met


@step
def waited_out(disjunctions: Disjunctions, times: Floats, disjunction: int, event: int) -> float:
    """The first time at which the disjunction's waiting event meets one of its options."""
    options, time = disjunctions.options, np.inf
    for option in range(disjunctions.first[disjunction], disjunctions.first[disjunction + 1]):
        if options.after[option] == event:
            time = min(time, times[options.before[option]] + options.seconds[option])
    return float(time)
