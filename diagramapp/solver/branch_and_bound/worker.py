"""What the prover and the large neighbourhood search share: running a `Searcher` in rounds."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.solver.branch_and_bound.capacity import GROWTH, first_capacity
from diagramapp.solver.branch_and_bound.root import Root
from diagramapp.solver.branch_and_bound.searcher import Searcher

SLICE = 50_000
"""The work between two looks at the round's budget."""


@dataclass(slots=True, eq=False)
class Incumbent:
    """The best timetable of a part, as far as one worker knows. Its cost includes the tie-breaking terms."""

    cost: float = inf
    times: Floats | None = None


class Worker(ABC):
    """Runs in rounds of a given amount of work, so that what it finds does not depend on the clock."""

    def __init__(self, root: Root, part: Flags, gap: float, absolute_gap: float) -> None:
        self.incumbent = Incumbent()
        self._root, self._part = root, part
        # The gaps are a little smaller than was asked for, so that floating-point error cannot undo a proof.
        self._gaps = 0.9 * gap, 0.9 * absolute_gap
        self._capacity = first_capacity(root.pieces.plan.size)
        self._searcher: Searcher | None = None
        self._slices: Iterator[None] = iter(())
        self._earlier_nodes = 0  # of the searchers whose arrays filled
        self._stopped = False

    def prepare(self) -> Searcher:
        """Build the search's arrays. If one has filled, start the search again with a larger one."""
        if self._searcher is not None and self._searcher.filled:
            self._capacity[self._searcher.filled] *= GROWTH
            self._earlier_nodes, self._searcher, self._slices = self.nodes, None, iter(())
        if self._searcher is None:
            self._searcher = Searcher(self._root, self._part, self._capacity)
            self._slices = self._search(self._searcher)
        return self._searcher

    def run_round(self, work: int) -> None:
        searcher = self.prepare()
        until = searcher.work + work
        for _ in () if self._stopped else self._slices:
            if searcher.work >= until or searcher.is_halted:
                break

    def stop(self) -> None:
        """End the round and the search, from any thread."""
        self._stopped = True
        if self._searcher is not None:
            self._searcher.stop()

    @property
    def nodes(self) -> int:
        return self._earlier_nodes + (self._searcher.nodes if self._searcher else 0)

    @abstractmethod
    def _search(self, searcher: Searcher) -> Iterator[None]:
        """Search, yielding after each slice of work."""

    def _run_slice(self, searcher: Searcher, work: int = SLICE) -> bool:
        """Search a little further. True if that finds a better timetable."""
        found = searcher.run(work, self.incumbent.cost, *self._gaps)
        if found:
            self.incumbent = Incumbent(*found)
        return found is not None
