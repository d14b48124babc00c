"""Restricts a search to the neighbourhood of a timetable, the guide: only free trains may change order."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.conflicts.pairs import order_shortfall
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import call_of


@step
def narrow_by_guide(search: SearchState) -> bool:
    """Where no train of a conflict is free, keep only the option nearest to the guide.

    Returns True if some conflict has at most one option.
    """
    options, forced = search.scan.options, False
    for conflict in search.scan.conflicts[: search.scan.state[0].conflicts]:
        nearest, least = NONE, np.inf
        for each in range(conflict.first, conflict.stop):
            short = _distance_from_guide(search, options[each])
            if short == np.inf:
                nearest = NONE
                break
            if short < least:
                nearest, least = each, short
        if nearest != NONE:
            options[conflict.first] = options[nearest]
            conflict.stop = conflict.first + 1
        forced |= conflict.stop <= conflict.first + 1
    return forced


@step
def _distance_from_guide(search: SearchState, option: Record) -> float:
    """The seconds by which the guide misses the option; infinite if it concerns a free train."""
    tree, train = search.tree, search.traffic.train
    if option.order != NONE:
        order = search.pairs.orders[option.order]
        if tree.free[train[order.fast_call]] or tree.free[train[order.slow_call]]:
            return np.inf
        return max(order_shortfall(tree.guide, order, option.leader), 0.0)
    for event in (option.before, option.after):
        if call_of(event) < train.size and tree.free[train[call_of(event)]]:
            return np.inf
    return float(max(tree.guide[option.before] + option.seconds - tree.guide[option.after], 0.0))
