"""Iterated local search: which timetable and which trains to anneal next.

A change of order pays only once the holds around it have been adjusted, and plain annealing usually rejects
it before then. So a shortlist keeps the best timetable of each order. Each round takes one of them, changes
the holds or the order of a few neighbouring trains at random (a shake), and anneals their holds again.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.solver.local_search.annealing import Annealer, Batch, Candidate
from diagramapp.solver.local_search.moves import (
    ABSORB,
    ADJUST,
    CONNECT,
    HOLD,
    RELEASE,
    RELOCATE,
    REORDER,
    RESTORE,
)
from diagramapp.timetable.event_numbers import call_of

# The kinds of change to draw from. A kind that is listed more often is tried more often.
_HOLDS = np.repeat([HOLD, CONNECT, ABSORB, ADJUST, RELEASE, RELOCATE], [3, 3, 3, 7, 2, 3])
_ANY = np.append(_HOLDS, [REORDER] * 4 + [RESTORE])

# Temperatures and costs. Their unit is one minute lost by an average trainload of passengers.
_HOT = 0.2
_COLD = 0.02
_PROMISING = 2.0  # How far above its parent a timetable may be, and still be refined.
_REUSE_PENALTY = 0.05  # Added to a timetable's cost each time that it is taken, so that others get a turn.
_LEAST_GAIN = 0.02  # A smaller gain does not count as progress.

# Steps for each departure that may change.
_FRESH_STEPS = 50
_REPAIR_STEPS = 20
_REFINE_STEPS = 7
_POLISH_STEPS = 120

_FRESH_STARTS = 6
_SHORTLIST = 30
_PATIENCE = 30  # Tries without progress, for each train in play, after which the search has converged.
_STEPS_AT_ONCE = 1000


class IteratedSearch:
    """Each stage is a generator that yields every few milliseconds, and may be abandoned there."""

    def __init__(
        self,
        network: Network,
        annealer: Annealer,
        departures: Ints,
        trainload: float,
        random: np.random.Generator,
    ) -> None:
        """The `departures` may change, and `trainload` is the mean number of passengers on them."""
        self._annealer, self._departures, self._trainload, self._random = (
            annealer,
            departures,
            trainload,
            random,
        )
        self._position = _train_positions(network, departures)
        self._starts: list[Candidate] = []
        self._shortlist: dict[bytes, Candidate] = {}
        self._taken: Counter[bytes] = Counter()
        self.steps = 0

    @property
    def best(self) -> Candidate:
        return min(self._shortlist.values(), key=lambda candidate: candidate.cost)

    @property
    def best_times(self) -> Floats:
        return self._annealer.times_of(self.best)

    def begin(self, starts: Sequence[Floats]) -> bool:
        """Return whether any of these valid times, in whole seconds, can be started from."""
        for times in {times.tobytes(): times for times in starts}.values():
            if self._annealer.start_from_times(times):
                self._starts.append(self._annealer.save_best())
                self._shortlist_the_best()
        self._starts.sort(key=lambda candidate: candidate.cost)
        return bool(self._starts)

    def drop_best(self) -> bool:
        """Remove a timetable that the checker has refused, unless it is the only one."""
        if len(self._shortlist) > 1:
            del self._shortlist[min(self._shortlist, key=lambda order: self._shortlist[order].cost)]
            return True
        return False

    def start_afresh(self) -> Iterator[None]:
        for number in range(_FRESH_STARTS):
            self._annealer.start_from(self._starts[number % len(self._starts)])
            yield from self._anneal(self._departures, _ANY, _FRESH_STEPS, 3 * _HOT, _COLD)

    def improve(self) -> Iterator[None]:
        record, fruitless = self.best.cost, 0
        while fruitless < _PATIENCE * (self._position.max() + 1):
            yield from self._shake_and_repair()
            fruitless += 1
            if self.best.cost < record - _LEAST_GAIN * self._trainload:
                record, fruitless = self.best.cost, 0

    def polish(self) -> Iterator[None]:
        self._annealer.start_from(self.best)
        yield from self._anneal(self._departures, _ANY, _POLISH_STEPS, _COLD / 3, _COLD / 200)

    def _shake_and_repair(self) -> Iterator[None]:
        random, annealer, penalty = self._random, self._annealer, _REUSE_PENALTY * self._trainload
        order = min(
            self._shortlist, key=lambda each: self._shortlist[each].cost + penalty * self._taken[each]
        )
        self._taken[order] += 1
        parent, trains = self._shortlist[order], random.integers(2, 7)
        first = random.integers(1 - trains, self._position.max() + 1)

        def around(margin: int) -> Ints:
            return self._departures[
                (first - margin <= self._position) & (self._position < first + trains + margin)
            ]

        annealer.start_from(parent)
        shaken, reorder = around(0), random.random() < 0.6
        if random.random() < 0.5:
            annealer.shake(shaken, RELEASE, shaken.size)
        if reorder:
            annealer.shake(shaken, REORDER, int(random.integers(2, 20)))
        hot = _HOT * 3 ** random.uniform(-1, 1)
        yield from self._anneal(around(1), _HOLDS if reorder else _ANY, _REPAIR_STEPS, hot, _COLD)
        if annealer.best_cost < parent.cost + _PROMISING * self._trainload:
            yield from self._anneal(around(4), _HOLDS, _REFINE_STEPS, 2 * _COLD, _COLD / 4)

    def _anneal(
        self, departures: Ints, kinds: Ints, steps_each: int, hot: float, cold: float
    ) -> Iterator[None]:
        """Go on from where the annealer is, and shortlist the best that it finds, even if stopped early."""
        left = steps_each * departures.size
        hot, cooling = hot * self._trainload, (cold / hot) ** (1 / left)
        try:
            while left:
                taken = self._annealer.advance(
                    Batch(departures, kinds, min(left, _STEPS_AT_ONCE), hot, cooling)
                )
                self.steps, left, hot = self.steps + taken, left - taken, hot * cooling**taken
                yield
        finally:
            self._shortlist_the_best()

    def _shortlist_the_best(self) -> None:
        annealer = self._annealer
        order = annealer.best_state.nodes["section_ahead"][self._departures].tobytes()
        gain = self._shortlist[order].cost - annealer.best_cost if order in self._shortlist else np.inf
        if gain > 0:
            if 5 * _LEAST_GAIN * self._trainload < gain < np.inf:
                self._taken[order] = 0
            self._shortlist[order] = annealer.save_best()
        if len(self._shortlist) > _SHORTLIST:
            del self._shortlist[max(self._shortlist, key=lambda each: self._shortlist[each].cost)]


def _train_positions(network: Network, departures: Ints) -> Ints:
    """For each departure, its train's place among those in play, by direction and then by time."""
    calls = network.events.calls
    trains, train_of = np.unique(calls.train[call_of(departures)], return_inverse=True)
    middle = np.bincount(train_of, network.no_action_times[departures]) / np.bincount(train_of)
    return np.lexsort((middle, calls.heading[trains])).argsort()[train_of]
