"""One search of one part of the network: it makes the arrays that the kernels work in, and calls them."""

from dataclasses import dataclass
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.network.pieces import Pieces
from diagramapp.solver.branch_and_bound.capacity import CONFLICTS, NODES, STOPPED, Capacity
from diagramapp.solver.branch_and_bound.conflicts.build import OPTIONS_PER_CONFLICT, new_pairs, new_scan
from diagramapp.solver.branch_and_bound.qp.active_set import NO_LIMIT
from diagramapp.solver.branch_and_bound.qp.build import new_qp
from diagramapp.solver.branch_and_bound.records import NONE
from diagramapp.solver.branch_and_bound.root import Root
from diagramapp.solver.branch_and_bound.search import explore
from diagramapp.solver.branch_and_bound.state import (
    MARK,
    MOST_TRIALS,
    NODE,
    TOUCH,
    TREE_STATE,
    TRIAL,
    SearchState,
    Tree,
)

_RESTART_WORK = 5000


@dataclass(frozen=True, slots=True)
class Strategy:
    earliest_first: bool
    """Branch on the earliest conflict, not on the one that raises the bound most."""
    patience: float
    """1 searches depth first; toward 0, the node of least bound goes first."""
    plunge_share: float = 0.0
    """The share of nodes spent on following the cheaper child to the end, whatever its bound."""
    extra_trials: int = 0
    """How many conflicts a node may try only to add their costs to its bound."""
    trial_steps: int = NO_LIMIT
    """How many constraints a trial may add to the active set. The first brings most of the rise in cost."""


DIVE = Strategy(earliest_first=True, patience=1.0)
"""Finds a timetable soonest."""
DEPTH_FIRST = Strategy(earliest_first=False, patience=1.0)
"""Finishes a small tree soonest."""
BEST_FIRST = Strategy(earliest_first=False, patience=0.1, plunge_share=0.3, extra_trials=32, trial_steps=1)
"""Proves a small problem soonest, since it finds timetables too."""
BOUND_FIRST = Strategy(earliest_first=False, patience=0.02, plunge_share=0.02, extra_trials=32, trial_steps=1)
"""Raises the bound soonest."""


class Searcher:
    """If one of its arrays fills, it halts for good, and `filled` tells which."""

    def __init__(self, root: Root, part: Flags, capacity: Capacity) -> None:
        pieces = root.pieces
        self._qp = new_qp(root.relaxation, part, root.disturbed, capacity)
        self._tree = _new_tree(pieces, capacity)
        self._search = SearchState(
            self._qp,
            new_pairs(pieces, capacity),
            new_scan(pieces, part, capacity),
            self._tree,
            pieces.traffic,
            pieces.occupations,
            pieces.disjunctions,
        )
        self._qp_state, self._state = self._qp.state[0], self._tree.state[0]
        self._open_bound, self._afresh = -inf, True

    def restart(self, strategy: Strategy, guide: Floats | None = None, free: Flags | None = None) -> None:
        """Begin a new tree. With a guide, only the `free` trains may change their order from it."""
        self.adopt(strategy)
        self._state["dead_end"] = NONE
        # Starting takes work too. If it did not count, a round of trees that close at once would never end.
        self._qp_state["work"] += _RESTART_WORK + self._tree.guide.size // 2
        self._tree.free[:] = guide is None if free is None else free
        if guide is not None:
            self._tree.guide[:] = guide
        self._open_bound, self._afresh = -inf, True

    def adopt(self, strategy: Strategy) -> None:
        """Go on with the same tree, but in another way."""
        state = self._state
        state["earliest_first"], state["patience"] = strategy.earliest_first, strategy.patience
        state["plunge_share"], state["plunged"] = strategy.plunge_share, strategy.plunge_share * self.nodes
        state["extra_trials"], state["trial_steps"] = strategy.extra_trials, strategy.trial_steps

    def run(
        self, work: int, cost_to_beat: float, gap: float, absolute_gap: float
    ) -> tuple[float, Floats] | None:
        """Search on for about so much work. Returns the best find that beats the cost by both gaps."""
        state = self._state
        if 2 * state["nodes"] > self._tree.nodes.size:
            self._grow_tree()
        state["incumbent_cost"], state["gap"], state["absolute_gap"] = cost_to_beat, gap, absolute_gap
        bound = explore(self._search, self._afresh, self.work + work)
        if not self.filled:
            self._open_bound = bound
        self._afresh = False
        cost = float(state["incumbent_cost"])
        return (cost, self._tree.incumbent.copy()) if cost < cost_to_beat else None

    def _grow_tree(self) -> None:
        """Double the room for nodes. A long search would lose much if they filled and it started again."""
        tree = self._tree
        nodes, stack, heap, path = (
            np.concatenate((old, np.empty_like(old)), dtype=old.dtype)
            for old in (tree.nodes, tree.stack, tree.heap, tree.path)
        )
        self._tree = tree._replace(nodes=nodes, stack=stack, heap=heap, path=path)
        self._search = self._search._replace(tree=self._tree)

    def stop(self) -> None:
        """End the search for good, from any thread."""
        self._qp.halt[0] = STOPPED

    @property
    def bound(self) -> float:
        """No timetable in this tree costs less, except those that the search has found."""
        return min(self._open_bound, float(self._qp_state["least_pruned"]))

    @property
    def is_done(self) -> bool:
        return self._open_bound == inf

    @property
    def filled(self) -> int:
        """The kind of array that has filled, or 0."""
        return max(int(self._qp.halt[0]), 0)

    @property
    def is_halted(self) -> bool:
        return bool(self._qp.halt[0])

    @property
    def work(self) -> int:
        """A count of small steps, which stands in for time so that a search can be repeated exactly."""
        return int(self._qp_state["work"])

    @property
    def nodes(self) -> int:
        return int(self._state["explored"])


def _new_tree(pieces: Pieces, capacity: Capacity) -> Tree:
    # A conflict's options may all be pushed before the search notices that the nodes have run out.
    stack, heap, path = np.empty(
        (3, capacity[NODES] + OPTIONS_PER_CONFLICT * capacity[CONFLICTS]), dtype=np.int64
    )
    return Tree(
        state=np.zeros(1, TREE_STATE),
        nodes=np.empty(capacity[NODES], NODE),
        marks=np.empty(capacity[NODES], MARK),
        stack=stack,
        heap=heap,
        path=path,
        trials=np.empty(MOST_TRIALS, TRIAL),
        touches=np.zeros(pieces.plan.size, TOUCH),
        incumbent=np.empty(pieces.plan.size),
        guide=np.empty(pieces.plan.size),
        free=np.empty(pieces.traffic.rank.size, dtype=np.bool_),
        guess_error=np.zeros(2 * capacity[CONFLICTS] + 1),
    )
