"""What rescheduling gives back."""

from dataclasses import dataclass
from enum import StrEnum
from math import inf
from typing import TYPE_CHECKING

from diagramapp.network.costs import Cost
from diagramapp.timetable.disturbances import Disturbance
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

if TYPE_CHECKING:
    from diagramapp.network.build import Network


class Status(StrEnum):
    OPTIMAL = "optimal"
    """Proven to be within the gap that was asked for."""
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"
    """Stopped before it had a timetable, or a proof that there is none."""


@dataclass(frozen=True, slots=True)
class Clash:
    """Why a scenario is infeasible."""

    parts: tuple[Disturbance, ...]
    """A smallest set of pins and other decisions that cannot hold together."""
    message: str
    """Names those parts and the rule that they clash with."""
    remedy: Scenario | None = None
    """The scenario with a delay marked as passable, where that ends the clash."""


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Result:
    scenario: Scenario
    status: Status
    schedule: Schedule | None
    """Has passed the rule checker. None if infeasible or unknown."""
    cost: Cost | None
    """D, D1 and D2 of `schedule`."""
    objective: float
    """What the scenario minimises: D, travel time, or passenger delay without the prices of instructions.

    It is infinite without a schedule.
    """
    bound: float
    """No valid timetable has a lower objective."""
    no_action: Schedule
    """The do-nothing timetable: what happens if nobody intervenes."""
    no_action_cost: Cost
    now: int
    """The moment of decision that was used."""
    seconds: float
    """From the scenario to this result, without compiling."""
    nodes: int = 0
    clash: Clash | None = None
    warnings: tuple[str, ...] = ()
    cut_short: bool = False
    """It was stopped before a proof of D, or for passengers before it had looked at the whole disturbance."""

    @property
    def gap(self) -> float:
        """How far the objective may be above the best, as a share of the objective."""
        if self.schedule is None:
            return inf
        return max(0.0, self.objective - self.bound) / self.objective if self.objective > 0 else 0.0


def unsolved(network: "Network", warnings: tuple[str, ...] = ()) -> Result:
    """A result with the do-nothing timetable alone, as it stands before any search."""
    return Result(
        scenario=network.scenario,
        status=Status.UNKNOWN,
        schedule=None,
        cost=None,
        objective=inf,
        bound=0.0,
        no_action=network.no_action,
        no_action_cost=network.costs.of(network.no_action_times),
        now=network.now,
        seconds=0.0,
        warnings=warnings,
    )
