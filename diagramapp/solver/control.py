"""What an engine is told while it searches, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from threading import Event
from time import perf_counter

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network

ABSOLUTE_GAP = 1e-7
"""Passenger-minutes too few to tell from floating-point error, so that an objective near 0 can be proven."""


@dataclass(frozen=True, slots=True, eq=False)
class Outcome:
    times: Floats | None
    """The best valid times so far, one entry an event; None if there are none yet."""
    bound: float
    """No valid timetable costs less. Infinite once it is proven that there is none."""
    nodes: int = 0
    """How many nodes of the search tree have been solved."""
    cut_short: bool = False
    """A search without a bound was stopped before it had tried changes all over the disturbance."""

    @property
    def infeasible(self) -> bool:
        return self.times is None and self.bound == inf


@dataclass(frozen=True, slots=True, eq=False)
class Control:
    deadline: float = inf
    """On the clock of `time.perf_counter`."""
    gap: float = 1e-6
    """The share of the cost by which the bound may fall short of it in a proof."""
    cancel: Event = field(default_factory=Event)
    report: Callable[[Outcome], None] = lambda outcome: None
    """An engine may call this as often as it likes, since the receiver limits its own rate."""
    start: Floats | None = None
    """The times of an earlier result, which may break the rules by now."""
    grace: float = 20.0
    """Seconds past the deadline that a search may take to find its first timetable."""
    absolute_gap: float = ABSOLUTE_GAP
    """The amount by which the bound may fall short too."""

    def must_stop(self, *, has_answer: bool) -> bool:
        return self.cancel.is_set() or perf_counter() > self.deadline + (0 if has_answer else self.grace)

    def is_proven(self, cost: float, bound: float) -> bool:
        return cost < inf and cost - bound <= self.gap * cost + self.absolute_gap


Engine = Callable[[Network, Control], Outcome]
