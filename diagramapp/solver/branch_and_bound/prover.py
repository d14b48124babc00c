"""The worker that searches the whole tree, and so gives the lower bound."""

from collections.abc import Iterator
from math import inf

from diagramapp.jit.arrays import Flags
from diagramapp.solver.branch_and_bound.root import Root
from diagramapp.solver.branch_and_bound.searcher import BEST_FIRST, BOUND_FIRST, DEPTH_FIRST, Searcher
from diagramapp.solver.branch_and_bound.worker import SLICE, Worker
from diagramapp.solver.control import Control

_PLUNGING_WORK = 3_000_000  # After so much, finding timetables is left to the LNS, which is better at it.


class Prover(Worker):
    def __init__(self, root: Root, part: Flags, control: Control) -> None:
        super().__init__(root, part, control.gap, control.absolute_gap)
        self._start = control.start
        self.bound, self.is_done = -inf, False

    def _search(self, searcher: Searcher) -> Iterator[None]:
        if self._start is not None:  # The orders of an earlier result are tried first.
            searcher.restart(DEPTH_FIRST, self._start)
            self._run_slice(searcher, 20 * SLICE)
            yield
        searcher.restart(BEST_FIRST)
        plunges_until: float = searcher.work + _PLUNGING_WORK
        while not self.is_done:
            if searcher.work > plunges_until and self.incumbent.times is not None:
                searcher.adopt(BOUND_FIRST)
                plunges_until = inf
            self._run_slice(searcher)
            self.bound, self.is_done = max(self.bound, searcher.bound), searcher.is_done
            yield
