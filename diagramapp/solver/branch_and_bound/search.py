"""Branch and bound. It runs for a given amount of work and returns, and can be called again to go on."""

import numpy as np

from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.solver.branch_and_bound.branching import choose_conflict
from diagramapp.solver.branch_and_bound.conflicts.options import rule_out
from diagramapp.solver.branch_and_bound.conflicts.pairs import order_shortfall
from diagramapp.solver.branch_and_bound.conflicts.scan import find_conflicts
from diagramapp.solver.branch_and_bound.nodes import (
    back_to,
    descend,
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
from diagramapp.solver.branch_and_bound.qp.active_set import solve
from diagramapp.solver.branch_and_bound.records import NONE, Record, Search
from diagramapp.solver.control import ABSOLUTE_GAP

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
        bound = least_open_bound(tree)
        state.stack -= 1
        last, conflict = _settle(search, index)
        state.plunging &= conflict != NONE
        if conflict != NONE:
            _branch(search, last, search.scan.conflicts[conflict])
        let_go(tree, last)
        if program.halt[0]:
            return bound  # The node was left unfinished.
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
    state.free, state.used, state.stack, state.heap = NONE, 1, 0, 0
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
    own.cutoff = (
        state.best - state.gap * abs(state.best) - ABSOLUTE_GAP / 4 if state.best < np.inf else np.inf
    )
    while state.stack or state.heap:
        if state.stack == 0:
            least = unshelve(tree)
            push(tree, least)
            state.plunging = state.plunged <= state.plunge_share * state.explored and state.plunge_share > 0
            state.start_bound = tree.nodes[least].bound
        index = tree.stack[state.stack - 1]
        bound = tree.nodes[index].bound
        is_near = bound - state.start_bound <= state.patience * (own.cutoff - state.start_bound)
        if bound < own.cutoff and (state.plunging or is_near):
            state.plunged += state.plunging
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
    program, tree = search.program, search.tree
    holds = go_to(search, index)
    while holds and solve(program):
        count = find_conflicts(search)
        if program.halt[0]:
            break
        if count == 0:
            tree.state[0].best = program.state[0].cost
            for event in range(tree.best.size):
                tree.best[event] = program.time[event]
            break
        if not _narrow_by_guide(search):
            mark_node(search, index)
            chosen = choose_conflict(search)
            if chosen != NONE:
                return index, chosen
        index, holds = _take_forced(search, index)
    return index, NONE


@step
def _narrow_by_guide(search: Search) -> bool:
    """Among trains that are not free, leave only what the guide does. True if a conflict has no choice."""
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
def _distance_from_guide(search: Search, option: Record) -> float:
    """The seconds by which the guide misses the option; infinite if it concerns a free train."""
    tree, train = search.tree, search.traffic.train
    if option.order != NONE:
        order = search.pairs.orders[option.order]
        if tree.free[train[order.fast_call]] or tree.free[train[order.slow_call]]:
            return np.inf
        return max(order_shortfall(tree.guide, order, option.leader), 0.0)
    for event in (option.before, option.after):
        if event < 2 * train.size and tree.free[train[event // 2]]:
            return np.inf
    return float(max(tree.guide[option.before] + option.seconds - tree.guide[option.after], 0.0))


@step
def _take_forced(search: Search, index: int) -> tuple[int, bool]:
    """Take the option of each conflict that has just one. Returns the new node, and whether it can hold."""
    conflicts, options = search.scan.conflicts[: search.scan.state[0].conflicts], search.scan.options
    for conflict in conflicts:
        if conflict.stop == conflict.first:
            return index, False
    for conflict in conflicts:
        if conflict.stop == conflict.first + 1:
            if not take(search, options[conflict.first]):
                return index, False
            index = descend(search, index, options[conflict.first])
    return index, True


@step
def _branch(search: Search, parent: int, conflict: Record) -> None:
    """Open a child for each option, with the cheapest on top of the stack."""
    tree = search.tree
    bottom = tree.state[0].stack
    tree.nodes[parent].holders += 1
    for option in search.scan.options[conflict.first : conflict.stop]:
        push(tree, new_node(search, parent, option, option.bound))
        place = tree.state[0].stack - 1
        while (
            place > bottom and tree.nodes[tree.stack[place - 1]].bound <= tree.nodes[tree.stack[place]].bound
        ):
            tree.stack[place - 1], tree.stack[place] = tree.stack[place], tree.stack[place - 1]
            place -= 1
        if option.order == NONE:
            parent = descend(search, parent, rule_out(search, option))
    let_go(tree, parent)
