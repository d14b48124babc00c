"""Iterated local search: a shortlist of good timetables, of which parts are shaken and annealed again.

A change of order often pays only once other changes have followed, and plain annealing usually rejects it
before then. So a shortlist keeps the best timetable of each order. Each round takes one of them, changes the
holds or the order of a few neighbouring trains at random (a shake), and anneals those trains again.
`strategies` says how, for each objective.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Generator, Sequence
from copy import copy
from typing import ClassVar, Self

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.solver.local_search.annealing import Annealer, Batch, Candidate
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.plan import has_single_track

_SHORTLIST = 30
_STEPS_AT_ONCE = 1000
_FIRST_LOOK = 10  # Steps for each departure that may change.
_LEAST_GAIN = 0.02  # In units. A smaller gain does not count as progress.

Stage = Generator[None, None, None]
"""A part of the search. It pauses every few milliseconds, and may be closed there."""


class IteratedSearch(ABC):
    PATIENCE: ClassVar[int]
    """Rounds without progress, for each train in play, after which the search has converged."""
    REUSE_PENALTY: ClassVar[float]
    """Units added to a timetable's cost each time that it is taken, so that others get a turn."""
    PAIRS: ClassVar[float]
    RECHECK: ClassVar[float]
    """These two are as in `Batch`."""

    def __init__(
        self, network: Network, annealer: Annealer, departures: Ints, unit: float, random: np.random.Generator
    ) -> None:
        """The `departures` may change. Temperatures and margins are multiples of `unit` passenger-minutes."""
        self._network, self._annealer, self._random = network, annealer, random
        self._departures, self._unit = departures, unit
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

    @property
    def steps_for_a_first_look(self) -> int:
        """After fewer steps, an obvious gain may not have been tried."""
        return _FIRST_LOOK * self._departures.size

    def begin(self, starts: Sequence[Floats]) -> bool:
        """Return whether any of these valid times, in whole seconds, can be started from."""
        for times in {times.tobytes(): times for times in starts if self._departures.size}.values():
            if self._annealer.start_from_times(times):
                self._starts.append(self._annealer.save_best())
                self._shortlist_the_best()
        self._starts.sort(key=lambda candidate: candidate.cost)
        return bool(self._starts)

    def fork(self) -> Self:
        """A search for another thread, with its own random numbers. It takes the starts in another order."""
        other = copy(self)
        (other._random,) = self._random.spawn(1)
        other._annealer, other._starts = self._annealer.fork(other._random), self._starts[::-1]
        other._shortlist, other._taken = dict(self._shortlist), Counter()
        return other

    def learn_from(self, other: "IteratedSearch") -> None:
        for order, candidate in other._shortlist.items():
            if self._gain(order, candidate.cost) > 0:
                self._add_to_shortlist(order, candidate)

    def drop(self, refused: Candidate) -> None:
        """Take a timetable off the shortlist, unless it is the only one."""
        others = {order: each for order, each in self._shortlist.items() if each is not refused}
        self._shortlist = others or self._shortlist

    @abstractmethod
    def start_afresh(self) -> Stage:
        """The first stage: anneal all the trains in play, from each starting point."""

    def improve(self) -> Stage:
        """The second stage: rounds of shaking and annealing, until they bring nothing more."""
        record, fruitless = self.best.cost, 0
        while fruitless < self.PATIENCE * (self._position.max() + 1):
            parent = self._take_from_shortlist()
            self._annealer.start_from(parent)
            yield from self._shake_and_repair(parent, self._pick_trains())
            fruitless += 1
            if self.best.cost < record - _LEAST_GAIN * self._unit:
                record, fruitless = self.best.cost, 0

    @abstractmethod
    def polish(self) -> Stage:
        """The last stage: anneal the best timetable at a low temperature."""

    @abstractmethod
    def _shake_and_repair(self, parent: Candidate, around: Callable[[int], Ints]) -> Stage:
        """One round, from `parent`. `around(n)` gives the departures of its trains and of n on each side."""

    def _take_from_shortlist(self) -> Candidate:
        penalty = self.REUSE_PENALTY * self._unit
        order = min(
            self._shortlist, key=lambda each: self._shortlist[each].cost + penalty * self._taken[each]
        )
        self._taken[order] += 1
        return self._shortlist[order]

    def _pick_trains(self) -> Callable[[int], Ints]:
        trains, position = self._random.integers(2, 7), self._position
        first = self._random.integers(1 - trains, position.max() + 1)
        return lambda margin: self._departures[
            (first - margin <= position) & (position < first + trains + margin)
        ]

    def _anneal(self, departures: Ints, kinds: Ints, steps_each: int, hot: float, cold: float) -> Stage:
        """Go on from where the annealer is, and shortlist the best that it finds, even if stopped early."""
        left = steps_each * departures.size
        hot, cooling = hot * self._unit, (cold / hot) ** (1 / max(left, 1))
        try:
            while left:
                batch = Batch(
                    departures, kinds, min(left, _STEPS_AT_ONCE), hot, cooling, self.PAIRS, self.RECHECK
                )
                taken = self._annealer.advance(batch)
                self.steps, left, hot = self.steps + taken, left - taken, hot * cooling**taken
                yield
        finally:
            self._shortlist_the_best()

    def _shortlist_the_best(self) -> None:
        annealer = self._annealer
        order = annealer.best_state.nodes["section_ahead"][self._departures].tobytes()
        if self._gain(order, annealer.best_cost) > 0:
            self._add_to_shortlist(order, annealer.save_best())

    def _gain(self, order: bytes, cost: float) -> float:
        """How far the cost is below the best that the shortlist has with this order."""
        return self._shortlist[order].cost - cost if order in self._shortlist else np.inf

    def _add_to_shortlist(self, order: bytes, candidate: Candidate) -> None:
        if 5 * _LEAST_GAIN * self._unit < self._gain(order, candidate.cost) < np.inf:
            self._taken[order] = 0
        self._shortlist[order] = candidate
        if len(self._shortlist) > _SHORTLIST:
            del self._shortlist[max(self._shortlist, key=lambda each: self._shortlist[each].cost)]


def _train_positions(network: Network, departures: Ints) -> Ints:
    """For each departure, its train's place among those in play, by direction and then by time.

    On single track, opposing trains are neighbours too, so there it is by time alone.
    """
    calls = network.events.calls
    trains, train_of = np.unique(calls.train[call_of(departures)], return_inverse=True)
    middle = np.bincount(train_of, network.no_action_times[departures]) / np.bincount(train_of)
    directions_meet = has_single_track(calls.stations)
    return np.lexsort((middle, calls.heading[trains] * (not directions_meet))).argsort()[train_of]
