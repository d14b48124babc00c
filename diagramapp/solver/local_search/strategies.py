"""Which changes to try, at which temperatures, for each of the two objectives.

Steps are counted for each departure that may change. A kind that is repeated in a list is tried more often.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from diagramapp.jit.arrays import Flags, Ints
from diagramapp.network.tracks.occupations import NOBODY
from diagramapp.solver.local_search.annealing import Candidate
from diagramapp.solver.local_search.iterated_search import IteratedSearch, Stage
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

_HOLD_KINDS = [HOLD, CONNECT, ABSORB, ADJUST, RELEASE, RELOCATE]


class LeastTravelTime(IteratedSearch):
    """Most of the gain is in many small holds. The unit is one minute lost by an average trainload."""

    PATIENCE, REUSE_PENALTY, PAIRS, RECHECK = 60, 0.05, 0.3, 0.3
    _HOLDS = np.repeat(_HOLD_KINDS, [3, 3, 3, 7, 2, 3])
    _ANY = np.append(_HOLDS, [REORDER] * 4 + [RESTORE])
    _HOT, _COLD = 0.2, 0.02
    _PROMISING = 2.0  # How far above its parent a timetable may be, and still be refined.

    def start_afresh(self) -> Stage:
        for number in range(6):
            self._annealer.start_from(self._starts[number % len(self._starts)])
            yield from self._anneal(self._departures, self._ANY, 50, 3 * self._HOT, self._COLD)

    def polish(self) -> Stage:
        self._annealer.start_from(self.best)
        yield from self._anneal(self._departures, self._ANY, 120, self._COLD / 3, self._COLD / 200)

    def _shake_and_repair(self, parent: Candidate, around: Callable[[int], Ints]) -> Stage:
        random, annealer, shaken = self._random, self._annealer, around(0)
        reorder = random.random() < 0.6
        if random.random() < 0.5:
            annealer.shake(shaken, RELEASE, shaken.size)
        if reorder:
            annealer.shake(shaken, REORDER, int(random.integers(2, 20)))
        hot = self._HOT * 3 ** random.uniform(-1, 1)
        yield from self._anneal(around(1), self._HOLDS if reorder else self._ANY, 20, hot, self._COLD)
        if annealer.best_cost < parent.cost + self._PROMISING * self._unit:
            yield from self._anneal(around(4), self._HOLDS, 7, 2 * self._COLD, self._COLD / 4)


class LeastDelay(IteratedSearch):
    """Most of the gain is in a few changes of order, so those come first, and the holds afterwards.

    The unit is the default price of an instruction. Few changes earn that, so most that have been found too
    costly once are skipped.
    """

    PATIENCE, REUSE_PENALTY, PAIRS, RECHECK = 50, 0.2, 0.08, 0.05
    _ORDERS = np.repeat([REORDER, RESTORE, RELEASE], [7, 3, 1])
    _ANY = np.repeat([*_HOLD_KINDS, REORDER, RESTORE], [5, 3, 3, 5, 2, 3, 4, 1])
    _ORDERS_HOT, _ORDERS_COLD, _HOT, _COLD = 2.5, 0.15, 0.3, 0.03
    _HURDLE = 20.0  # The gain that the first changes of order must bring.
    _PROMISING = 3.0  # How far above its parent an order may be, and still get its holds annealed.

    def start_afresh(self) -> Stage:
        for number in range(4):
            self._annealer.start_from(self._starts[number % len(self._starts)])
            # Below 0, the temperature is a gain that a change must bring. So the large gains are taken
            # first, before a small one can stand in their way.
            yield from self._anneal_orders(self._departures, 10, -self._HURDLE, -1.0)
            yield from self._anneal_orders(self._departures, 20, self._ORDERS_HOT, self._ORDERS_COLD)
            yield from self._anneal_all(self._departures, 8, self._HOT, self._COLD)

    def polish(self) -> Stage:
        self._annealer.start_from(self.best)
        yield from self._anneal_all(self._departures, 60, self._COLD, self._COLD / 30)

    def _shake_and_repair(self, parent: Candidate, around: Callable[[int], Ints]) -> Stage:
        random, annealer, shaken = self._random, self._annealer, around(0)
        warmth = 3 ** random.uniform(-1, 1)
        if random.random() < 0.5:
            annealer.shake(shaken, RELEASE, shaken.size)
        if random.random() < 0.8:
            kind, most = (RESTORE, 24) if random.random() < 0.5 else (REORDER, 12)
            annealer.shake(shaken, kind, int(random.integers(2, most)))
            yield from self._anneal_orders(around(1), 15, warmth * self._ORDERS_HOT, self._ORDERS_COLD)
        if annealer.best_cost < parent.cost + self._PROMISING * self._unit:
            yield from self._anneal_all(around(1), 8, warmth * self._HOT, self._COLD)

    def _anneal_orders(self, departures: Ints, steps_each: int, hot: float, cold: float) -> Stage:
        departures = departures[self._order_can_change[call_of(departures)]]
        yield from self._anneal(departures, self._ORDERS, steps_each, hot, cold)
        self._annealer.start_from(self._annealer.save_best())

    def _anneal_all(self, departures: Ints, steps_each: int, hot: float, cold: float) -> Stage:
        calls = call_of(departures)
        of_use = self._order_can_change[calls] | self._network.events.calls.serves[calls]
        yield from self._anneal(departures[of_use], self._ANY, steps_each, hot, cold)

    @cached_property
    def _order_can_change(self) -> Flags:
        """For each call, whether the train may leave in another order than it came.

        Elsewhere a change of order only leads back to the last such station.
        """
        occupations, calls = self._network.occupations, self._network.events.calls
        tracks = np.append(occupations.tracks[occupations.pool], 0)[occupations.of_call]
        joins_here = (occupations.of_call == NOBODY) | (calls.fast != np.roll(calls.fast, 1))
        by_single_track = np.array([station.single_track for station in calls.stations])
        by_single_track[1:] |= by_single_track[:-1].copy()
        can_change: Flags = (tracks > 1) | joins_here | by_single_track[calls.station]
        return can_change
