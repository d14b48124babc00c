"""The arrays that hold the search tree, and the bundle of all that one search works in."""

from typing import NamedTuple

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.orders import Traffic
from diagramapp.network.tracks.occupations import Occupations
from diagramapp.solver.branch_and_bound.conflicts.state import DECISION, Pairs, Scan
from diagramapp.solver.branch_and_bound.qp.state import QP
from diagramapp.solver.branch_and_bound.records import Records, record

# A node is its parent and one more decision.
NODE = record(
    parent=int,  # for a node that is not in use, the next such node
    **DECISION,
    bound=float,  # no timetable below it costs less
    references=int,  # counts its children, and the lists and callers that hold it
    mark=int,  # its place in `Tree.marks` when it was last solved
)
# A solved node that the search can come back to, by undoing the trails.
MARK = record(
    node=int,  # whose mark it is
    cost=float,  # of its QP
    # The rest are the lengths that these lists had.
    separations=int,
    disturbed=int,
    saved_events=int,
    saved_separations=int,
    saved_orders=int,
)
# A conflict whose options have been solved at the current node.
TRIAL = record(
    conflict=int,  # its place in `Scan.conflicts`
    rise=float,  # in the cost, by its cheapest option
    overlaps=int,  # a bit for each trial that touches one of the same events, and for itself
    by_rise=int,  # in the nth trial: the trial with the nth largest rise
)
TOUCH = record(
    trials=int,  # a bit for each trial that touches this event
    round_of_trials=int,  # those bits count only in this round
)
MOST_TRIALS = 62  # Each needs a bit of an integer.
TREE_STATE = record(
    incumbent_cost=float,  # of the best timetable known
    gap=float,  # the share by which a timetable must beat that cost
    absolute_gap=float,  # and the amount, besides
    start_bound=float,  # of the node that was last taken off the heap
    earliest_first=bool,  # see `Strategy`, for this and the next four
    patience=float,
    plunge_share=float,
    extra_trials=int,
    trial_steps=int,
    round_of_trials=int,  # rises whenever a node's trials begin
    plunging=bool,  # the search is following the cheaper child to the end, whatever its bound
    plunged=int,  # the nodes spent in that way
    explored=int,  # all nodes solved
    dead_end=int,  # the key of the last conflict that had no option left
    unused=int,  # the head of the chain of nodes that can be used again
    # The rest are the lengths in use of the arrays with these names.
    nodes=int,
    stack=int,
    heap=int,
    marks=int,
    trials=int,
)


class Tree(NamedTuple):
    state: Records  # one TREE_STATE
    nodes: Records  # of NODE
    marks: Records  # of MARK: the solved nodes on the path to the current one
    stack: Ints  # open nodes, to take depth first
    heap: Ints  # open nodes, to take by least bound
    path: Ints  # scratch
    trials: Records  # of TRIAL
    touches: Records  # of TOUCH, one for each event
    incumbent: Floats  # the times of the best timetable that this search has found
    guide: Floats  # two trains keep the order of these times, unless one of them is free
    free: Flags  # one entry a train
    guess_error: Floats  # by a conflict's key: how far its score has proved to be above the guess


class SearchState(NamedTuple):
    """All that one search reads and writes. The last three are only read, and searches share them."""

    qp: QP
    pairs: Pairs
    scan: Scan
    tree: Tree
    traffic: Traffic
    occupations: Occupations
    disjunctions: Disjunctions
