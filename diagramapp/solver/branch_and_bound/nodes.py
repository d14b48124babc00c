"""The search tree's nodes: making and freeing them, keeping the open ones, and moving between them."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.capacity import NODES
from diagramapp.solver.branch_and_bound.conflicts.pairs import decide_order, undo_orders
from diagramapp.solver.branch_and_bound.qp.active_set import add_separation
from diagramapp.solver.branch_and_bound.qp.trail import mark_qp, undo_qp
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState, Tree
from diagramapp.timetable.event_numbers import departure_of


@step
def new_node(search: SearchState, parent: int, option: Record, bound: float) -> int:
    """Make a child of `parent`. The caller holds a reference to it, and must release that."""
    tree = search.tree
    state = tree.state[0]
    index = state.unused
    if index != NONE:
        state.unused = tree.nodes[index].parent
    elif state.nodes < tree.nodes.size:
        index = state.nodes
        state.nodes += 1
    else:
        search.qp.halt[0] = NODES
        tree.nodes[parent].references += 1
        return parent
    node = tree.nodes[index]
    node.order, node.leader, node.before, node.after = (
        option.order,
        option.leader,
        option.before,
        option.after,
    )
    node.seconds, node.bound, node.parent, node.references, node.mark = option.seconds, bound, parent, 1, NONE
    tree.nodes[parent].references += 1
    return int(index)


@step
def descend(search: SearchState, index: int, option: Record) -> int:
    """Make a child, and move the caller's reference from the node to that child."""
    child = new_node(search, index, option, search.tree.nodes[index].bound)
    release(search.tree, index)
    return child


@step
def release(tree: Tree, index: int) -> None:
    """Drop a reference to the node. Free it if that was the last, and likewise its ancestors."""
    tree.nodes[index].references -= 1
    while tree.nodes[index].references == 0:
        parent = tree.nodes[index].parent
        tree.nodes[index].parent, tree.state[0].unused = tree.state[0].unused, index
        tree.nodes[parent].references -= 1
        index = parent


@step
def apply_decision(search: SearchState, decision: Record) -> bool:
    """Add an option's or a node's decision to the QP. False if it cannot hold."""
    if decision.order == NONE:
        return add_separation(search.qp, decision.before, decision.after, decision.seconds)
    return decide_order(search, decision.order, decision.leader)


@step
def mark_node(search: SearchState, index: int) -> None:
    """Remember the solved QP as this node's, to come back to."""
    tree = search.tree
    state = tree.state[0]
    if state.marks == tree.marks.size:
        search.qp.halt[0] = NODES
        return
    mark = tree.marks[state.marks]
    mark_qp(search.qp, mark)
    mark.node, mark.saved_orders, tree.nodes[index].mark = index, search.pairs.state[0].saved, state.marks
    state.marks += 1


@step
def undo_to_mark(search: SearchState, place: int) -> None:
    """Undo all changes since the mark at that place in `Tree.marks`."""
    tree = search.tree
    undo_qp(search.qp, tree.marks[place])
    undo_orders(search.pairs, tree.marks[place].saved_orders)
    tree.state[0].marks = place + 1


@step
def go_to(search: SearchState, index: int) -> bool:
    """Undo back to the node's nearest solved ancestor, and take the decisions from there down."""
    tree = search.tree
    depth = 0
    while not (
        NONE < tree.nodes[index].mark < tree.state[0].marks
        and tree.marks[tree.nodes[index].mark].node == index
    ):
        tree.path[depth], index = index, tree.nodes[index].parent
        depth += 1
    undo_to_mark(search, tree.nodes[index].mark)
    while depth and apply_decision(search, tree.nodes[tree.path[depth - 1]]):
        depth -= 1
    return depth == 0


@step
def push_on_stack(tree: Tree, index: int) -> None:
    tree.stack[tree.state[0].stack] = index
    tree.state[0].stack += 1


@step
def push_on_heap(tree: Tree, index: int) -> None:
    place = tree.state[0].heap
    tree.state[0].heap += 1
    while place and tree.nodes[tree.heap[(place - 1) // 2]].bound > tree.nodes[index].bound:
        tree.heap[place] = tree.heap[(place - 1) // 2]
        place = (place - 1) // 2
    tree.heap[place] = index


@step
def pop_from_heap(tree: Tree) -> int:
    """Take the open node of least bound off the heap."""
    state, heap, nodes = tree.state[0], tree.heap, tree.nodes
    state.heap -= 1
    least, last, place = heap[0], heap[state.heap], 0
    while departure_of(place) < state.heap:
        left, right = departure_of(place), 2 * place + 2
        child = right if right < state.heap and nodes[heap[right]].bound < nodes[heap[left]].bound else left
        if nodes[last].bound <= nodes[heap[child]].bound:
            break
        heap[place], place = heap[child], child
    heap[place] = last
    return int(least)


@step
def least_open_bound(tree: Tree) -> float:
    least = tree.nodes[tree.heap[0]].bound if tree.state[0].heap else np.inf
    for index in tree.stack[: tree.state[0].stack]:
        least = min(least, tree.nodes[index].bound)
    return float(least)
