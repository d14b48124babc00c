"""Large neighbourhood search (LNS): the worker that looks for better timetables, and proves nothing."""

from collections.abc import Iterator
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.network.tracks.occupations import NOBODY
from diagramapp.solver.branch_and_bound.searcher import DEPTH_FIRST, DIVE, Searcher
from diagramapp.solver.branch_and_bound.worker import Worker

_LONGEST_DIVE = 2000  # Nodes, if there is a timetable to improve on instead.
_NODES_PER_TRAIN = 13  # A neighbourhood is given up after so many nodes without a find, for each free train.
_FAILURES_PER_TRAIN = (
    15  # After so many neighbourhoods in a row without a find, they may free one more train.
)
_MOST_FREE = 10  # Trains.


class NeighbourhoodSearch(Worker):
    """Dives for a first timetable. Then it frees a few trains at a time, and keeps the others' orders."""

    def _search(self, searcher: Searcher) -> Iterator[None]:
        if self.incumbent.times is not None:
            # If that is still the do-nothing timetable, the best times for its orders are a quick gain.
            searcher.restart(DIVE, self.incumbent.times)
            yield from self._search_while_it_pays(searcher, 1)
        searcher.restart(DIVE)
        while not (self._run_slice(searcher) or searcher.is_done):
            if self.incumbent.times is not None and searcher.nodes > _LONGEST_DIVE:
                break
            yield
        random, failures = np.random.default_rng(0), 0
        while (times := self.incumbent.times) is not None:
            # Freeing one late train pays best. Larger groups are tried once that stops finding gains.
            most = min(2 + failures // _FAILURES_PER_TRAIN, _MOST_FREE)
            size = 1 + int(most * random.random() ** 1.5)
            strategy = DIVE if random.random() < 0.5 else DEPTH_FIRST
            searcher.restart(strategy, times, self._neighbourhood(random, times, size))
            cost = self.incumbent.cost
            yield from self._search_while_it_pays(searcher, _NODES_PER_TRAIN * (size + 1))
            failures = 0 if self.incumbent.cost < 0.999 * cost else failures + 1

    def _search_while_it_pays(self, searcher: Searcher, nodes_without_find: int) -> Iterator[None]:
        last_find = searcher.nodes
        while searcher.nodes < last_find + nodes_without_find and not searcher.is_done:
            if self._run_slice(searcher):
                last_find = searcher.nodes
            yield

    def _neighbourhood(self, random: np.random.Generator, times: Floats, size: int) -> Flags:
        """The trains to free: a late one, the later the likelier, and some near it at one of its stations."""
        pieces = self._root.pieces
        occupations, starts = pieces.occupations, pieces.occupations.start
        is_train = occupations.call != NOBODY
        delay = times[starts] - pieces.plan[starts]
        late = np.flatnonzero(is_train & (delay > 0) & self._part[starts] & (pieces.latest[starts] == inf))
        free = np.zeros(pieces.traffic.rank.size, dtype=np.bool_)
        if not late.size:
            return ~free
        # Squared delays point to where the cost is. Plain ones give the smaller delays a turn too.
        weights = delay[late] ** random.integers(1, 3)
        centre = random.choice(late, p=weights / weights.sum())
        users = np.flatnonzero(is_train & (occupations.pool == occupations.pool[centre]))
        nearest = users[np.abs(times[starts[users]] - times[starts[centre]]).argsort()[1 : 2 * size]]
        chosen = np.append(random.permutation(nearest)[: size - 1], centre)
        free[pieces.traffic.train[occupations.call[chosen]]] = True
        return free
