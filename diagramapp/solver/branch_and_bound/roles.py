"""The two ways of searching one part of the network: proving, and improving."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.solver.branch_and_bound.root import Root
from diagramapp.solver.branch_and_bound.searcher import Searcher, Strategy

_DIVE = Strategy(earliest=True, patience=1.0)
_PROVE = Strategy(earliest=False, patience=0.1, plunge_share=0.3)
_POLISH = Strategy(earliest=False, patience=1.0)

_SLICE = 50_000  # Work between two looks at the round's budget.
_LONGEST_DIVE = 2000  # Nodes, if there is a timetable to improve on instead.
_NODES_A_TRAIN = 13  # That a neighbourhood may take without a find.
_FAILURES_A_TRAIN = 15  # Neighbourhoods in a row without a find, before they may hold one more train.
_MOST_FREE = 10


@dataclass(slots=True, eq=False)
class Best:
    """The best timetable of a part, as far as one role knows. Its cost includes the weak springs."""

    cost: float = inf
    times: Floats | None = None


class Role:
    """Runs in rounds of a given amount of work, so that what it finds does not depend on the clock."""

    def __init__(self, root: Root, part: Flags, gap: float, start: Floats | None) -> None:
        self.best = Best()
        self._root, self._part, self._gap, self._start = root, part, gap, start
        self._room = min(max(1024, 2 * root.floor.size), 16384)
        self._searcher: Searcher | None = None
        self._steps: Iterator[None] = iter(())
        self._spent_nodes = 0
        self._stopped = False

    def prepare(self) -> Searcher:
        """Build the search's arrays, or larger ones if they have filled."""
        if self._searcher is None or self._searcher.is_full:
            self._spent_nodes = self.nodes
            self._room *= 1 if self._searcher is None else 4
            self._searcher = Searcher(self._root, self._part, self._room)
            self._steps = self._search(self._searcher)
        return self._searcher

    def run_round(self, work: int) -> None:
        searcher = self.prepare()
        until = searcher.work + work
        for _ in () if self._stopped else self._steps:
            if searcher.work >= until or searcher.is_halted:
                break

    def stop(self) -> None:
        """End the round and the search, from any thread."""
        self._stopped = True
        if self._searcher is not None:
            self._searcher.stop()

    @property
    def nodes(self) -> int:
        return self._spent_nodes + (self._searcher.nodes if self._searcher else 0)

    def _search(self, searcher: Searcher) -> Iterator[None]:
        """Search, pausing after each slice of work."""
        raise NotImplementedError

    def _slice(self, searcher: Searcher, work: int = _SLICE) -> bool:
        """Search on a little. True if that finds a better timetable."""
        # Slightly inside the gap that was asked for, so that rounding cannot undo a proof.
        found = searcher.run(work, self.best.cost, 0.9 * self._gap)
        if found:
            self.best = Best(*found)
        return found is not None


class Prover(Role):
    """Searches the whole tree."""

    bound = -inf
    is_done = False

    def _search(self, searcher: Searcher) -> Iterator[None]:
        if self._start is not None:
            searcher.restart(_POLISH, self._start)
            self._slice(searcher, 20 * _SLICE)
            yield
        searcher.restart(_PROVE)
        while not self.is_done:
            self._slice(searcher)
            self.bound, self.is_done = max(self.bound, searcher.bound), searcher.is_done
            yield


class Improver(Role):
    """Dives for a first timetable, then frees a few trains at a time and keeps the others' order."""

    def _search(self, searcher: Searcher) -> Iterator[None]:
        if self.best.times is not None:  # If it is still no action, retiming its order is a quick gain.
            searcher.restart(_DIVE, self.best.times)
            yield from self._search_while_it_pays(searcher, 1)
        searcher.restart(_DIVE)
        while not (self._slice(searcher) or searcher.is_done):
            if self.best.times is not None and searcher.nodes > _LONGEST_DIVE:
                break
            yield
        random, failures = np.random.default_rng(0), 0
        while self.best.times is not None:
            # Moving one late train pays best. Larger groups get their turn as that runs dry.
            most = min(2 + failures // _FAILURES_A_TRAIN, _MOST_FREE)
            size = 1 + int(most * random.random() ** 1.5)
            strategy = _DIVE if random.random() < 0.5 else _POLISH
            searcher.restart(strategy, self.best.times, self._neighbourhood(random, self.best.times, size))
            cost = self.best.cost
            yield from self._search_while_it_pays(searcher, _NODES_A_TRAIN * (size + 1))
            failures = 0 if self.best.cost < 0.999 * cost else failures + 1

    def _search_while_it_pays(self, searcher: Searcher, patience_nodes: int) -> Iterator[None]:
        last_find = searcher.nodes
        while searcher.nodes < last_find + patience_nodes and not searcher.is_done:
            if self._slice(searcher):
                last_find = searcher.nodes
            yield

    def _neighbourhood(self, random: np.random.Generator, times: Floats, size: int) -> Flags:
        """A late train, the later the likelier, and some that are near it at one of its stations."""
        network = self._root.network
        traffic = network.traffic
        late = 2 * np.flatnonzero(np.greater(times, network.events.plan)[1 : network.events.origin : 2]) + 1
        late = late[self._part[late] & (network.latest[late] == inf) & (traffic.lane[late // 2] >= 0)]
        weights = (times[late] - network.events.plan[late]) ** 2
        centre = random.choice(late, p=weights / weights.sum()) // 2 if late.size else traffic.passages[0]
        lane = traffic.lane[centre]
        calls = traffic.passages[traffic.first_passage[lane] : traffic.first_passage[lane + 1]]
        nearest = calls[np.abs(times[2 * calls + 1] - times[2 * centre + 1]).argsort()[1 : 2 * size]]
        free = np.zeros(traffic.rank.size, dtype=np.bool_)
        free[traffic.train[[centre, *random.permutation(nearest)[: size - 1]]]] = True
        return free
