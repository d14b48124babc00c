"""Branch and bound. It runs for a given amount of work and returns, and can be called again to go on."""

import numpy as np

from diagramapp.by_reference import by_reference
from diagramapp.compiled import kernel, step
from diagramapp.network.orders import FAST_FIRST, SLOW_FIRST
from diagramapp.solver.tree.branching import choose_conflict
from diagramapp.solver.tree.conflicts import find_conflicts
from diagramapp.solver.tree.nodes import (
    back_to,
    go_to,
    least_open_bound,
    let_go,
    mark_node,
    new_node,
    push,
    shelve,
    take,
    unshelve,
)
from diagramapp.solver.tree.pairs import order_shortfall
from diagramapp.solver.tree.records import NONE, Record, Search
from diagramapp.solver.tree.relaxation import solve

_ROOT = 0


@kernel
def explore(search: Search, afresh: bool, work: int) -> float:
    """Search until `program.state.work` reaches `work`, and return the least bound of an open node.

    With `afresh`, the tree starts again from its root.
    """
    return _explore(by_reference(search), afresh, work)


@step
def _explore(search: Search, afresh: bool, work: int) -> float:
    program, tree = search.program, search.tree
    state = tree.state[0]
    if afresh and not _plant(search):
        return -np.inf if program.halt[0] else np.inf
    while program.state[0].work < work and not program.halt[0] and _bring_up_next(search):
        index = tree.stack[state.stack - 1]
        state.explored += 1
        last, conflict = _settle(search, index)
        if program.halt[0]:
            break  # The node stays open, so the bound stays true.
        state.stack -= 1
        if conflict != NONE:
            _branch(search, last, search.scan.conflicts[conflict])
        let_go(tree, last)
    return least_open_bound(tree)


@step
def _plant(search: Search) -> bool:
    """Leave the root as the only open node. It is solved once, with no cutoff."""
    program, tree = search.program, search.tree
    state, root = tree.state[0], tree.nodes[_ROOT]
    if state.marks == 0:
        program.state[0].cutoff = np.inf
        if not solve(program):
            return False
        mark_node(search, _ROOT)
    back_to(search, 0)
    program.state[0].least_pruned = np.inf
    state.free, state.used, state.stack, state.heap, state.threshold = NONE, 1, 0, 0, np.inf
    root.bound, root.holders = program.state[0].cost, 2  # One more than its list, so that it is never freed.
    root.mark = 0
    shelve(tree, _ROOT)
    return True


@step
def _bring_up_next(search: Search) -> bool:
    """Put the node to search next on top of the stack. False if no node is open.

    Going deeper is cheap, and goes on while the bound stays within `patience` of the way to the cutoff.
    """
    tree = search.tree
    state, own = tree.state[0], search.program.state[0]
    own.cutoff = state.best - state.gap
    while state.stack or state.heap:
        if state.stack == 0:
            least = unshelve(tree)
            push(tree, least)
            bound = tree.nodes[least].bound
            state.threshold = bound + state.patience * (own.cutoff - bound) if state.patience < 1 else np.inf
        index = tree.stack[state.stack - 1]
        bound = tree.nodes[index].bound
        if bound < own.cutoff and bound <= state.threshold:
            return True
        state.stack -= 1
        if bound < own.cutoff:
            shelve(tree, index)
        else:
            own.least_pruned = min(own.least_pruned, bound)
            let_go(tree, index)
    return False


@step
def _settle(search: Search, index: int) -> tuple[int, int]:
    """Solve a node, taking each decision that has no alternative as a further node below it.

    Returns the last of these, and the conflict to branch on there, or NONE if the node is done with.
    """
    program, scan, tree = search.program, search.scan, search.tree
    holds = go_to(search, index)
    while holds and solve(program):
        cost = program.state[0].cost
        count = find_conflicts(search)
        if program.halt[0]:
            break
        if count == 0:
            tree.state[0].best = cost
            for event in range(tree.best.size):
                tree.best[event] = program.time[event]
            break
        forced = False
        for conflict in scan.conflicts[:count]:
            _follow_guide(search, conflict)
            holds &= conflict.stop > conflict.first
            if holds and conflict.stop == conflict.first + 1:
                forced, holds = True, take(search, scan.options[conflict.first])
                parent, index = index, new_node(search, index, scan.options[conflict.first], cost)
                let_go(tree, parent)
        if holds and not forced:
            mark_node(search, index)
            return index, choose_conflict(search)
    return index, NONE


@step
def _follow_guide(search: Search, conflict: Record) -> None:
    """Between two trains that are not free, leave only the order that the guide has."""
    scan, tree = search.scan, search.tree
    if conflict.stop == conflict.first + 2 and scan.options[conflict.first].order != NONE:
        order = search.pairs.orders[scan.options[conflict.first].order]
        if not (
            tree.free[search.traffic.train[order.fast_call]]
            or tree.free[search.traffic.train[order.slow_call]]
        ):
            fast_leads = order_shortfall(tree.guide, order, FAST_FIRST) <= order_shortfall(
                tree.guide, order, SLOW_FIRST
            )
            scan.options[conflict.first].leader = FAST_FIRST if fast_leads else SLOW_FIRST
            conflict.stop -= 1


@step
def _branch(search: Search, parent: int, conflict: Record) -> None:
    """Open a child for each option that is left, with the cheapest on top."""
    options = search.scan.options[conflict.first : conflict.stop]
    while True:
        dearest = NONE
        for each in range(options.size):
            if options[each].bound < np.inf and (
                dearest == NONE or options[each].bound > options[dearest].bound
            ):
                dearest = each
        if dearest == NONE:
            return
        push(search.tree, new_node(search, parent, options[dearest], options[dearest].bound))
        options[dearest].bound = np.inf
