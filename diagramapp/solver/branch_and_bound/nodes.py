"""The search tree's nodes: making and freeing them, keeping the open ones, and moving between them."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.conflicts.pairs import decide_order, undo_orders
from diagramapp.solver.branch_and_bound.qp.active_set import separate
from diagramapp.solver.branch_and_bound.qp.trail import mark_program, undo_program
from diagramapp.solver.branch_and_bound.records import NONE, OUT_OF_ROOM, Record, Search, Tree


@step
def new_node(search: Search, parent: int, option: Record, bound: float) -> int:
    """A child that the caller holds."""
    tree = search.tree
    state = tree.state[0]
    index = state.free
    if index != NONE:
        state.free = tree.nodes[index].parent
    elif state.used < tree.nodes.size:
        index = state.used
        state.used += 1
    else:
        search.program.halt[0] = OUT_OF_ROOM
        tree.nodes[parent].holders += 1
        return parent
    node = tree.nodes[index]
    node.order, node.leader, node.before, node.after = (
        option.order,
        option.leader,
        option.before,
        option.after,
    )
    node.seconds, node.bound, node.parent, node.holders, node.mark = option.seconds, bound, parent, 1, NONE
    tree.nodes[parent].holders += 1
    return int(index)


@step
def descend(search: Search, index: int, option: Record) -> int:
    """Hand the caller's hold on a node down to a new child."""
    child = new_node(search, index, option, search.tree.nodes[index].bound)
    let_go(search.tree, index)
    return child


@step
def let_go(tree: Tree, index: int) -> None:
    """Free the node if nothing else holds it, and so on up."""
    tree.nodes[index].holders -= 1
    while tree.nodes[index].holders == 0:
        parent = tree.nodes[index].parent
        tree.nodes[index].parent, tree.state[0].free = tree.state[0].free, index
        tree.nodes[parent].holders -= 1
        index = parent


@step
def take(search: Search, decision: Record) -> bool:
    """Add an option's or a node's decision to the program. False if it cannot hold."""
    if decision.order == NONE:
        return separate(search.program, decision.before, decision.after, decision.seconds)
    return decide_order(search, decision.order, decision.leader)


@step
def mark_node(search: Search, index: int) -> None:
    """Remember the solved program as this node's, to come back to."""
    tree = search.tree
    state = tree.state[0]
    if state.marks == tree.marks.size:
        search.program.halt[0] = OUT_OF_ROOM
        return
    mark = tree.marks[state.marks]
    mark_program(search.program, mark)
    mark.node, mark.saved_orders, tree.nodes[index].mark = index, search.pairs.state[0].saved, state.marks
    state.marks += 1


@step
def back_to(search: Search, place: int) -> None:
    """Undo all since the mark at that place."""
    tree = search.tree
    undo_program(search.program, tree.marks[place])
    undo_orders(search.pairs, tree.marks[place].saved_orders)
    tree.state[0].marks = place + 1


@step
def go_to(search: Search, index: int) -> bool:
    """Undo back to the node's nearest solved ancestor, and take the decisions from there down."""
    tree = search.tree
    depth = 0
    while not (
        NONE < tree.nodes[index].mark < tree.state[0].marks
        and tree.marks[tree.nodes[index].mark].node == index
    ):
        tree.path[depth], index = index, tree.nodes[index].parent
        depth += 1
    back_to(search, tree.nodes[index].mark)
    while depth and take(search, tree.nodes[tree.path[depth - 1]]):
        depth -= 1
    return depth == 0


@step
def push(tree: Tree, index: int) -> None:
    tree.stack[tree.state[0].stack] = index
    tree.state[0].stack += 1


@step
def shelve(tree: Tree, index: int) -> None:
    """Put an open node on the heap."""
    place = tree.state[0].heap
    tree.state[0].heap += 1
    while place and tree.nodes[tree.heap[(place - 1) // 2]].bound > tree.nodes[index].bound:
        tree.heap[place] = tree.heap[(place - 1) // 2]
        place = (place - 1) // 2
    tree.heap[place] = index


@step
def unshelve(tree: Tree) -> int:
    """Take the open node of least bound off the heap."""
    state, heap, nodes = tree.state[0], tree.heap, tree.nodes
    state.heap -= 1
    least, last, place = heap[0], heap[state.heap], 0
    while 2 * place + 1 < state.heap:
        left, right = 2 * place + 1, 2 * place + 2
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
