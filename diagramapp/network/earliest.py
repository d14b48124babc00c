"""The earliest times that keep a set of separations: a longest-path problem."""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.separations import Separations

_NONE = -1


class Deadlock(Exception):
    """Trains wait for each other in a ring of separations."""

    def __init__(self, ring: Separations) -> None:
        super().__init__()
        self.ring = ring


def earliest_times(lower: Floats, separations: Separations, choices: Disjunctions) -> Floats:
    """The earliest times from `lower` on. A choice that no option meets is waited out. Raises Deadlock."""
    times = lower.copy()
    cause, first_into, first_choice, order, stack, cursor = np.full((6, lower.size), _NONE)
    next_into = np.empty(separations.after.size, dtype=np.int64)
    next_choice = np.empty(choices.first.size - 1, dtype=np.int64)
    _thread(separations.after, first_into, next_into)
    _thread(choices.waiting_events, first_choice, next_choice)
    _order_causes_first(separations.before, first_into, next_into, order, stack, cursor)
    while True:
        moved = _sweep(
            separations, choices, first_into, next_into, first_choice, next_choice, order, times, cause
        )
        if moved == _NONE:
            return times
        if ring := _ring_behind(moved, cause, separations.before):
            raise Deadlock(separations.where(np.isin(np.arange(next_into.size), ring)))


def _ring_behind(event: int, cause: Ints, before: Ints) -> list[int]:
    """The separations of the ring that keeps pushing `event`, if one does."""
    path: dict[int, int] = {}
    while cause[event] != _NONE and event not in path:
        path[event] = int(cause[event])
        event = int(before[cause[event]])
    return list(path.values())[list(path).index(event) :] if event in path else []


@kernel
def _thread(owner: Ints, first: Ints, following: Ints) -> None:
    """Chain the items of each owner into a list."""
    for item in range(owner.size):
        following[item], first[owner[item]] = first[owner[item]], item


@kernel
def _order_causes_first(
    before: Ints, first_into: Ints, next_into: Ints, order: Ints, stack: Ints, cursor: Ints
) -> None:
    """Fill `order` with the events, each after those that it waits for, except round a ring."""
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
    choices: Disjunctions,
    first_into: Ints,
    next_into: Ints,
    first_choice: Ints,
    next_choice: Ints,
    order: Ints,
    times: Floats,
    cause: Ints,
) -> int:
    """Raise each event in turn. Return one whose separation or choice needs another sweep, or _NONE."""
    for event in order:
        into = first_into[event]
        while into != _NONE:
            earliest = times[separations.before[into]] + separations.seconds[into]
            if earliest > times[event] + TOLERANCE / 2:
                times[event], cause[event] = earliest, into
            into = next_into[into]
        choice = first_choice[event]
        while choice != _NONE:
            if is_met(choices, times, choice):
                choice = next_choice[choice]
            else:  # Waiting out one span may lead into another, so start again.
                times[event] = waited_out(choices, times, choice, event)
                choice, cause[event] = first_choice[event], _NONE
    for each in range(separations.after.size):
        if missed_by(separations, times, each) > TOLERANCE:
            return int(separations.before[each])
    for choice in range(next_choice.size):
        if not is_met(choices, times, choice):
            return int(choices.options.after[choices.first[choice + 1] - 1])
    return _NONE


@step
def missed_by(separations: Separations, times: Floats, index: int) -> float:
    return float(
        times[separations.before[index]] + separations.seconds[index] - times[separations.after[index]]
    )


@step
def is_met(choices: Disjunctions, times: Floats, choice: int) -> bool:
    met = False
    for option in range(choices.first[choice], choices.first[choice + 1]):
        met |= missed_by(choices.options, times, option) <= TOLERANCE
    return met


@step
def waited_out(choices: Disjunctions, times: Floats, choice: int, event: int) -> float:
    """The first time at which the choice's waiting event meets one of its options."""
    options, time = choices.options, np.inf
    for option in range(choices.first[choice], choices.first[choice + 1]):
        if options.after[option] == event:
            time = min(time, times[options.before[option]] + options.seconds[option])
    return float(time)
