"""One search of one part of the network, with the arrays that it works in."""

from dataclasses import dataclass
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.orders import pair_rows
from diagramapp.solver.branch_and_bound import records
from diagramapp.solver.branch_and_bound.records import (
    NONE,
    OUT_OF_ROOM,
    STOPPED,
    Pairs,
    Scan,
    Search,
    Tree,
)
from diagramapp.solver.branch_and_bound.root import Root, new_program
from diagramapp.solver.branch_and_bound.search import explore


@dataclass(frozen=True, slots=True)
class Strategy:
    earliest: bool
    """Branch on the earliest conflict, not on the dearest."""
    patience: float
    """1 searches depth first; toward 0, the node of least bound goes first."""
    plunge_share: float = 0.0
    """The share of nodes spent on following the cheaper child to the end, whatever its bound."""


class Searcher:
    """`room` sizes the lists whose length cannot be known. If one fills, the searcher is spent."""

    def __init__(self, root: Root, part: Flags, room: int) -> None:
        self._root, network = root, root.network
        self._program, self._tree = new_program(root, part, room), _new_tree(root, room)
        self._search = Search(
            self._program,
            _new_pairs(root, room),
            _new_scan(root, part, room),
            self._tree,
            network.traffic,
            network.occupations,
            network.disjunctions,
        )
        self._own, self._state = self._program.state[0], self._tree.state[0]
        self._open_bound, self._afresh = -inf, True

    def restart(self, strategy: Strategy, guide: Floats | None = None, free: Flags | None = None) -> None:
        """Begin a new tree. With a guide, only the `free` trains may change their order from it."""
        state = self._state
        state["earliest"], state["patience"] = strategy.earliest, strategy.patience
        state["plunge_share"], state["plunged"] = strategy.plunge_share, strategy.plunge_share * self.nodes
        state["dead_end"] = NONE
        self._tree.free[:] = guide is None if free is None else free
        if guide is not None:
            self._tree.guide[:] = guide
        self._open_bound, self._afresh = -inf, True

    def run(self, work: int, cost_to_beat: float, gap: float) -> tuple[float, Floats] | None:
        """Search on for about so much work. Returns the best find that beats the cost by the share `gap`."""
        self._state["best"], self._state["gap"] = cost_to_beat, gap
        bound = explore(self._search, self._afresh, self.work + work)
        if not self.is_full:
            self._open_bound = bound
        self._afresh = False
        best = float(self._state["best"])
        return (best, self._root.without_lingering(self._tree.best)) if best < cost_to_beat else None

    def stop(self) -> None:
        """End the search for good, from any thread."""
        self._program.halt[0] = STOPPED

    @property
    def bound(self) -> float:
        """No timetable in this tree costs less, but for those that it has found."""
        return min(self._open_bound, float(self._own["least_pruned"]))

    @property
    def is_done(self) -> bool:
        return self._open_bound == inf

    @property
    def is_full(self) -> bool:
        return bool(self._program.halt[0] == OUT_OF_ROOM)

    @property
    def is_halted(self) -> bool:
        return bool(self._program.halt[0])

    @property
    def work(self) -> int:
        """A count of small steps, which stands in for time so that a search can be repeated exactly."""
        return int(self._own["work"])

    @property
    def nodes(self) -> int:
        return int(self._state["explored"])


def _new_pairs(root: Root, room: int) -> Pairs:
    return Pairs(
        state=np.zeros(1, records.PAIRS_STATE),
        table=np.zeros(1 << (room.bit_length() - 1), records.PAIR),
        orders=np.empty(8 * room, records.ORDER),
        saved=np.empty(16 * room, records.SAVED_ORDER),
        rules=pair_rows(root.network.traffic),
    )


def _new_scan(root: Root, part: Flags, room: int) -> Scan:
    network = root.network
    traffic, occupations, plan = network.traffic, network.occupations, network.events.plan
    departures, most_tracks = 2 * traffic.passages + 1, int(occupations.tracks.max(initial=0)) + 1
    watchers = np.full((plan.size, 2), NONE)
    watchers[departures, 0] = watchers[departures + 1, 0] = np.arange(departures.size)
    watchers[occupations.start, 1] = watchers[occupations.end, 1] = np.arange(occupations.call.size)
    reach = np.empty((departures.size + occupations.call.size, 2))
    _fill_reach(traffic.first_passage, plan[departures], plan[departures + 1], reach[: departures.size])
    _fill_reach(occupations.first, plan[occupations.start], plan[occupations.end], reach[departures.size :])
    return Scan(
        state=np.zeros(1, records.SCAN_STATE),
        conflicts=np.empty(room, records.CONFLICT),
        options=np.empty(2 * room, records.OPTION),
        windows=np.empty(traffic.departure_headway.size + occupations.tracks.size, records.WINDOW),
        watchers=watchers,
        negation=np.empty(1, records.OPTION),
        reach=reach,
        latest=np.empty((occupations.call.size + 1, 2)),
        scratch=np.empty((4, occupations.call.size + most_tracks), dtype=np.int64),
        lead=np.empty((2, most_tracks, most_tracks)),
        choices=_open_choices(root, part),
    )


def _open_choices(root: Root, part: Flags) -> Ints:
    """Those that name an event of the part which can still move."""
    (first, options), movable = root.network.disjunctions, part & (root.network.latest == inf)
    return np.logical_or.reduceat(movable[options.before] | movable[options.after], first[:-1]).nonzero()[0]


@kernel
def _fill_reach(first: Ints, begins: Floats, ends: Floats, reach: Floats) -> None:
    for group in range(first.size - 1):
        latest, earliest = -inf, inf
        for place in range(first[group], first[group + 1]):
            reach[place, 0] = latest = max(latest, ends[place])
        for place in range(first[group + 1] - 1, first[group] - 1, -1):
            reach[place, 1] = earliest = min(earliest, begins[place])


def _new_tree(root: Root, room: int) -> Tree:
    stack, heap, path = np.empty((3, 257 * room), dtype=np.int64)
    return Tree(
        state=np.zeros(1, records.TREE_STATE),
        nodes=np.empty(256 * room, records.NODE),
        marks=np.empty(4 * room, records.MARK),
        stack=stack,
        heap=heap,
        path=path,
        surprise=np.zeros(room),
        best=np.empty(root.floor.size),
        guide=np.empty(root.floor.size),
        free=np.empty(root.network.traffic.rank.size, dtype=np.bool_),
    )
