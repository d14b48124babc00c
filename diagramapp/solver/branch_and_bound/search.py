"""Branch and bound. It runs for a given amount of work and returns, and can be called again to go on."""

import numpy as np

from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.solver.branch_and_bound.branching import choose_conflict
from diagramapp.solver.branch_and_bound.conflicts.options import negation_of
from diagramapp.solver.branch_and_bound.conflicts.scan import find_conflicts
from diagramapp.solver.branch_and_bound.guide import narrow_by_guide
from diagramapp.solver.branch_and_bound.nodes import (
    apply_decision,
    descend,
    go_to,
    least_open_bound,
    mark_node,
    new_node,
    pop_from_heap,
    push_on_heap,
    push_on_stack,
    release,
    undo_to_mark,
)
from diagramapp.solver.branch_and_bound.qp.active_set import solve
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState

_ROOT = 0


@kernel
def explore(search: SearchState, afresh: bool, work: int) -> float:
    """Search until `qp.state.work` reaches `work`, and return the least bound of an open node.

    With `afresh`, the tree starts again from its root.
    """
    return _explore(by_reference(search), afresh, work)


@step
def _explore(search: SearchState, afresh: bool, work: int) -> float:
    qp, tree = search.qp, search.tree
    state = tree.state[0]
    if afresh and not _open_root(search):
        return -np.inf if qp.halt[0] else np.inf
    while qp.state[0].work < work and not qp.halt[0] and _select_node(search):
        index = tree.stack[state.stack - 1]
        state.explored += 1
        bound = least_open_bound(tree)
        state.stack -= 1
        last, conflict = _solve_node(search, index)
        state.plunging &= conflict != NONE
        if conflict != NONE:
            _branch(search, last, search.scan.conflicts[conflict])
        release(tree, last)
        if qp.halt[0]:
            return bound  # The node was left unfinished.
    return least_open_bound(tree)


@step
def _open_root(search: SearchState) -> bool:
    """Leave the root as the only open node. It is solved once, with no cutoff."""
    qp, tree = search.qp, search.tree
    state, root = tree.state[0], tree.nodes[_ROOT]
    if state.marks == 0:
        qp.state[0].cutoff = np.inf
        if not solve(qp):
            return False
        mark_node(search, _ROOT)
    undo_to_mark(search, 0)
    qp.state[0].least_pruned = np.inf
    state.unused, state.nodes, state.stack, state.heap = NONE, 1, 0, 0
    root.bound, root.references = qp.state[0].cost, 2  # The heap holds one; the other keeps it for good.
    root.mark = 0
    push_on_heap(tree, _ROOT)
    return True


@step
def _select_node(search: SearchState) -> bool:
    """Put the node to search next on top of the stack. False if no node is open.

    Going deeper is cheap, and goes on while the bound stays within `patience` of the way to the cutoff.
    """
    tree = search.tree
    state, qp_state = tree.state[0], search.qp.state[0]
    qp_state.cutoff = (
        state.incumbent_cost - state.gap * abs(state.incumbent_cost) - state.absolute_gap
        if state.incumbent_cost < np.inf
        else np.inf
    )
    while state.stack or state.heap:
        if state.stack == 0:
            least = pop_from_heap(tree)
            push_on_stack(tree, least)
            state.plunging = state.plunged <= state.plunge_share * state.explored and state.plunge_share > 0
            state.start_bound = tree.nodes[least].bound
        index = tree.stack[state.stack - 1]
        bound = tree.nodes[index].bound
        is_near = bound - state.start_bound <= state.patience * (qp_state.cutoff - state.start_bound)
        if bound < qp_state.cutoff and (state.plunging or is_near):
            state.plunged += state.plunging
            return True
        state.stack -= 1
        if bound < qp_state.cutoff:
            push_on_heap(tree, index)
        else:
            qp_state.least_pruned = min(qp_state.least_pruned, bound)
            release(tree, index)
    return False


@step
def _solve_node(search: SearchState, index: int) -> tuple[int, int]:
    """Solve a node, taking each decision that has no alternative as a further node below it.

    Returns the last of these, and the conflict to branch on there, or NONE if nothing is left to search.
    """
    qp, tree = search.qp, search.tree
    holds = go_to(search, index)
    while holds and solve(qp):
        count = find_conflicts(search)
        if qp.halt[0]:
            break
        if count == 0:
            tree.state[0].incumbent_cost = qp.state[0].cost
            for event in range(tree.incumbent.size):
                tree.incumbent[event] = qp.time[event]
            break
        if not narrow_by_guide(search):
            mark_node(search, index)
            chosen = choose_conflict(search, tree.nodes[index])
            if chosen != NONE:
                return index, chosen
        index, holds = _take_forced(search, index)
    return index, NONE


@step
def _take_forced(search: SearchState, index: int) -> tuple[int, bool]:
    """Take the option of each conflict that has just one. Returns the new node, and whether it can hold."""
    conflicts, options = search.scan.conflicts[: search.scan.state[0].conflicts], search.scan.options
    for conflict in conflicts:
        if conflict.stop == conflict.first:
            return index, False
    for conflict in conflicts:
        if conflict.stop == conflict.first + 1:
            if not apply_decision(search, options[conflict.first]):
                return index, False
            index = descend(search, index, options[conflict.first])
    return index, True


@step
def _branch(search: SearchState, parent: int, conflict: Record) -> None:
    """Open a child for each option, with the cheapest on top of the stack."""
    tree = search.tree
    bottom = tree.state[0].stack
    tree.nodes[parent].references += 1
    for option in search.scan.options[conflict.first : conflict.stop]:
        push_on_stack(tree, new_node(search, parent, option, option.bound))
        place = tree.state[0].stack - 1
        while (
            place > bottom and tree.nodes[tree.stack[place - 1]].bound <= tree.nodes[tree.stack[place]].bound
        ):
            tree.stack[place - 1], tree.stack[place] = tree.stack[place], tree.stack[place - 1]
            place -= 1
        if not conflict.exclusive:
            parent = descend(search, parent, negation_of(search, option))
    for place in range(bottom, tree.state[0].stack):
        child = tree.nodes[tree.stack[place]]
        child.bound = max(child.bound, tree.nodes[parent].bound)
    release(tree, parent)
