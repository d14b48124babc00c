"""One search of one part of the network: it makes the arrays that the kernels work in, and calls them."""

from dataclasses import dataclass
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.orders import pair_rows
from diagramapp.network.pieces import Pieces
from diagramapp.solver.branch_and_bound.conflicts.state import (
    CONFLICT,
    EARLIEST_START,
    LATEST_END,
    OCCUPATION,
    OPTION,
    ORDER,
    PAIR,
    PAIRS_STATE,
    PASSAGE,
    SAVED_ORDER,
    SCAN_STATE,
    WINDOW,
    Pairs,
    Scan,
)
from diagramapp.solver.branch_and_bound.qp.build import new_qp
from diagramapp.solver.branch_and_bound.qp.state import FULL, STOPPED
from diagramapp.solver.branch_and_bound.records import NONE
from diagramapp.solver.branch_and_bound.root import Root
from diagramapp.solver.branch_and_bound.search import explore
from diagramapp.solver.branch_and_bound.state import MARK, NODE, TREE_STATE, SearchState, Tree
from diagramapp.timetable.event_numbers import arrival_of, departure_of


@dataclass(frozen=True, slots=True)
class Strategy:
    earliest_first: bool
    """Branch on the earliest conflict, not on the one that raises the bound most."""
    patience: float
    """1 searches depth first; toward 0, the node of least bound goes first."""
    plunge_share: float = 0.0
    """The share of nodes spent on following the cheaper child to the end, whatever its bound."""


DIVE = Strategy(earliest_first=True, patience=1.0)
"""Finds a timetable soonest."""
DEPTH_FIRST = Strategy(earliest_first=False, patience=1.0)
"""Finishes a small tree soonest."""
BEST_FIRST = Strategy(earliest_first=False, patience=0.1, plunge_share=0.3)
"""Raises the bound soonest."""


class Searcher:
    """`capacity` scales the arrays whose length cannot be known. The search halts if one fills."""

    def __init__(self, root: Root, part: Flags, capacity: int) -> None:
        self._root, pieces = root, root.pieces
        self._qp = new_qp(root.relaxation, part, root.disturbed, capacity)
        self._tree = _new_tree(pieces, capacity)
        self._search = SearchState(
            self._qp,
            _new_pairs(pieces, capacity),
            _new_scan(pieces, part, capacity),
            self._tree,
            pieces.traffic,
            pieces.occupations,
            pieces.disjunctions,
        )
        self._qp_state, self._state = self._qp.state[0], self._tree.state[0]
        self._open_bound, self._afresh = -inf, True

    def restart(self, strategy: Strategy, guide: Floats | None = None, free: Flags | None = None) -> None:
        """Begin a new tree. With a guide, only the `free` trains may change their order from it."""
        state = self._state
        state["earliest_first"], state["patience"] = strategy.earliest_first, strategy.patience
        state["plunge_share"], state["plunged"] = strategy.plunge_share, strategy.plunge_share * self.nodes
        state["dead_end"] = NONE
        self._tree.free[:] = guide is None if free is None else free
        if guide is not None:
            self._tree.guide[:] = guide
        self._open_bound, self._afresh = -inf, True

    def run(self, work: int, cost_to_beat: float, gap: float) -> tuple[float, Floats] | None:
        """Search on for about so much work. Returns the best find that beats the cost by the share `gap`."""
        self._state["incumbent_cost"], self._state["gap"] = cost_to_beat, gap
        bound = explore(self._search, self._afresh, self.work + work)
        if not self.is_full:
            self._open_bound = bound
        self._afresh = False
        cost = float(self._state["incumbent_cost"])
        return (cost, self._root.with_prompt_ends(self._tree.incumbent)) if cost < cost_to_beat else None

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
    def is_full(self) -> bool:
        return bool(self._qp.halt[0] == FULL)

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


def _new_pairs(pieces: Pieces, capacity: int) -> Pairs:
    return Pairs(
        state=np.zeros(1, PAIRS_STATE),
        table=np.zeros(1 << (capacity.bit_length() - 1), PAIR),
        orders=np.empty(8 * capacity, ORDER),
        saved=np.empty(16 * capacity, SAVED_ORDER),
        rules=pair_rows(pieces.traffic),
    )


def _new_scan(pieces: Pieces, part: Flags, capacity: int) -> Scan:
    traffic, occupations, plan = pieces.traffic, pieces.occupations, pieces.plan
    departures, arrivals = departure_of(traffic.passages), arrival_of(traffic.passages + 1)
    most_contenders = int(occupations.tracks.max(initial=0)) + 1
    places = np.full((plan.size, 2), NONE)
    places[departures, PASSAGE] = places[arrivals, PASSAGE] = np.arange(departures.size)
    places[occupations.start, OCCUPATION] = places[occupations.end, OCCUPATION] = np.arange(
        occupations.call.size
    )
    reach = np.empty((departures.size + occupations.call.size, 2))
    _fill_reach(traffic.first_passage, plan[departures], plan[arrivals], reach[: departures.size])
    _fill_reach(occupations.first, plan[occupations.start], plan[occupations.end], reach[departures.size :])
    return Scan(
        state=np.zeros(1, SCAN_STATE),
        conflicts=np.empty(capacity, CONFLICT),
        options=np.empty(2 * capacity, OPTION),
        windows=np.empty(traffic.departure_headway.size + occupations.tracks.size, WINDOW),
        places=places,
        reach=reach,
        disjunctions=_open_disjunctions(pieces, part),
        latest=np.empty((occupations.call.size + 1, 2)),
        scratch=np.empty((4, occupations.call.size + most_contenders), dtype=np.int64),
        headway=np.empty((2, most_contenders, most_contenders)),
        spare_option=np.empty(1, OPTION),
    )


def _open_disjunctions(pieces: Pieces, part: Flags) -> Ints:
    """Those that name an event of the part which can still move."""
    (first, options), movable = pieces.disjunctions, part & (pieces.latest == inf)
    return np.logical_or.reduceat(movable[options.before] | movable[options.after], first[:-1]).nonzero()[0]


@kernel
def _fill_reach(first: Ints, starts: Floats, ends: Floats, reach: Floats) -> None:
    """Fill the rows of `Scan.reach` for the lanes or the pools, whose places begin at `first`."""
    for group in range(first.size - 1):
        latest, earliest = -inf, inf
        for place in range(first[group], first[group + 1]):
            reach[place, LATEST_END] = latest = max(latest, ends[place])
        for place in range(first[group + 1] - 1, first[group] - 1, -1):
            reach[place, EARLIEST_START] = earliest = min(earliest, starts[place])


def _new_tree(pieces: Pieces, capacity: int) -> Tree:
    stack, heap, path = np.empty((3, 257 * capacity), dtype=np.int64)
    return Tree(
        state=np.zeros(1, TREE_STATE),
        nodes=np.empty(256 * capacity, NODE),
        marks=np.empty(4 * capacity, MARK),
        stack=stack,
        heap=heap,
        path=path,
        incumbent=np.empty(pieces.plan.size),
        guide=np.empty(pieces.plan.size),
        free=np.empty(pieces.traffic.rank.size, dtype=np.bool_),
        guess_error=np.zeros(capacity),
    )
