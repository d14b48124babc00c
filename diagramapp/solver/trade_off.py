"""How alpha trades late arrival against waiting, and what each choice costs passengers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from threading import Event

from diagramapp.network.costs import Cost
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.scenario import Scenario

ALPHAS = tuple(tenths / 10 for tenths in range(11))


@dataclass(frozen=True, slots=True)
class TradeOff:
    alpha: float
    cost: Cost
    lost: float
    """Passenger-minutes."""
    proven: bool


def sweep_alpha(scenario: Scenario, *, time_limit: float, cancel: Event | None = None) -> Iterator[TradeOff]:
    """The best D for each of ALPHAS, with `time_limit` seconds each. Nothing if there is no timetable."""
    start = None
    for alpha in ALPHAS:
        weighed = replace(scenario, alpha=alpha, objective="delay-wait")
        result = reschedule(weighed, time_limit=time_limit, cancel=cancel, start=start)
        if result.schedule is None or result.cost is None or (cancel and cancel.is_set()):
            return
        start = result.schedule
        yield TradeOff(alpha, result.cost, travel_time(scenario, start).lost, result.status is Status.OPTIMAL)
