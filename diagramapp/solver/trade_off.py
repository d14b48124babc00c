"""How alpha trades late arrival against waiting, and what each choice costs passengers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from threading import Event

from diagramapp.network.costs import Cost
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

ALPHAS = tuple(tenths / 10 for tenths in range(11))


@dataclass(frozen=True, slots=True)
class TradeOff:
    alpha: float
    cost: Cost
    lost: float
    """Passenger-minutes."""
    proven: bool


def sweep_alpha(
    scenario: Scenario, *, time_limit: float, cancel: Event | None = None, start: Schedule | None = None
) -> Iterator[TradeOff]:
    """The best D for each of ALPHAS, with `time_limit` seconds each. Nothing if there is no timetable.

    Each search starts from `start`, a good timetable for any alpha, or else from the one before.
    """
    latest = None
    for alpha in ALPHAS:
        weighed = replace(scenario, alpha=alpha, objective="delay-wait")
        result = reschedule(weighed, time_limit=time_limit, cancel=cancel, start=start or latest)
        if result.schedule is None or result.cost is None or (cancel and cancel.is_set()):
            return
        latest = result.schedule
        yield TradeOff(
            alpha, result.cost, travel_time(scenario, latest).lost, result.status is Status.OPTIMAL
        )
