"""The one way into the solver."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from math import inf
from threading import Event
from time import perf_counter
from typing import Literal

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.build import Network, build_network
from diagramapp.network.check.checker import check, plan_conflicts
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.branch_and_bound import engine as tree
from diagramapp.solver.control import Control, Engine, Outcome
from diagramapp.solver.infeasibility import explain_clash
from diagramapp.solver.left_shift import left_shifted
from diagramapp.solver.local_search.search import minimise_for_passengers
from diagramapp.solver.result import Result, Status, unsolved
from diagramapp.solver.warm_up import tiny_network, warm_up_advice, warm_up_search
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.scenario import Objective, Scenario
from diagramapp.timetable.schedule import Schedule
from diagramapp.timetable.validation import validate

_REPORT_SECONDS = 0.1


def reschedule(
    scenario: Scenario,
    *,
    engine: Literal["tree", "highs"] = "tree",
    time_limit: float = 10.0,
    gap: float = 1e-6,
    cancel: Event | None = None,
    on_progress: Callable[[Result], None] | None = None,
    start: Schedule | None = None,
) -> Result:
    """The best recovery from the scenario's disturbances. Raises InputError if the scenario is not valid.

    The search ends once it has proven its answer to within the relative `gap`, after `time_limit` seconds,
    or when `cancel` is set, and gives the best that it has. `on_progress` is called in this thread, about
    ten times a second, with the result so far. `start` is an earlier result for the same plan, whose orders
    are tried first.
    """
    if not (time_limit >= 0 and 0 <= gap < inf):
        raise InputError(tr("The time limit and the gap must be 0 or more."))
    solve = _for_objective(_engine(engine), scenario.objective)
    warm_up(scenario.objective)
    began = perf_counter()
    validate(scenario)
    network = build_network(scenario)
    control = Control(began + time_limit, gap, cancel or Event())
    results = _Results(network, control, began, on_progress)
    same_plan = start is not None and is_same_plan(start.calls, scenario)
    control = replace(
        control, report=results.report, start=network.times_of(start) if start and same_plan else None
    )
    outcome = solve(network, control)
    if outcome.infeasible:
        return replace(results.of(outcome), clash=explain_clash(network, control.cancel))
    return results.of(outcome)


@cache
def warm_up(objective: Objective = "delay-wait") -> None:
    """Load the compiled kernels that an objective needs, or on the first run compile them."""
    network = tiny_network()
    _for_objective(tree.solve, "delay-wait")(network, Control())
    check(network, network.no_action)
    if objective != "delay-wait":
        warm_up_advice()
        warm_up_search()


def _engine(name: str) -> Engine:
    if name == "tree":
        return tree.solve
    if name == "highs":
        from diagramapp.solver.highs import engine as highs  # PuLP and HiGHS would slow every start.

        highs.warm_up(tiny_network())
        return highs.solve
    raise InputError(tr('There is no engine "{name}"; choose tree or highs.', name=name))


def _for_objective(engine: Engine, objective: Objective) -> Engine:
    def minimise_d(network: Network, control: Control) -> Outcome:
        outcome = engine(network, control)
        return (
            outcome if outcome.times is None else replace(outcome, times=left_shifted(network, outcome.times))
        )

    return minimise_d if objective == "delay-wait" else partial(minimise_for_passengers, engine=minimise_d)


class _Results:
    """Makes results of an engine's outcomes, and lets no timetable through that fails the checker."""

    def __init__(
        self, network: Network, control: Control, began: float, on_progress: Callable[[Result], None] | None
    ) -> None:
        self._network, self._control, self._began, self._on_progress = network, control, began, on_progress
        self._reported = began
        self._times: Floats | None = None
        self._latest = unsolved(network, (*network.scenario.warnings, *_plan_warnings(network)))

    def report(self, outcome: Outcome) -> None:
        if self._on_progress and perf_counter() > self._reported + _REPORT_SECONDS and not outcome.infeasible:
            self._on_progress(self.of(outcome))
            self._reported = perf_counter()

    def of(self, outcome: Outcome) -> Result:
        if outcome.times is not None and outcome.times is not self._times:
            self._times = outcome.times
            self._take(outcome.times)
        result = self._latest
        bound = min(max(outcome.bound, 0.0), result.objective)
        if result.schedule is None:
            status = Status.INFEASIBLE if outcome.infeasible else Status.UNKNOWN
        else:
            status = Status.OPTIMAL if self._control.is_proven(result.objective, bound) else Status.FEASIBLE
        has_bound = result.scenario.objective == "delay-wait"
        cut_short = status is Status.FEASIBLE and (has_bound or outcome.cut_short)
        seconds = perf_counter() - self._began
        return replace(
            result, status=status, bound=bound, nodes=outcome.nodes, seconds=seconds, cut_short=cut_short
        )

    def _take(self, times: Floats) -> None:
        network = self._network
        schedule = network.no_action if times is network.no_action_times else network.schedule_of(times)
        if conflicts := check(network, schedule):
            raise RuntimeError(f"The engine's timetable breaks a rule: {conflicts[0].message}")
        scenario, cost = network.scenario, network.costs.of(times)
        objective = cost.total
        if scenario.objective != "delay-wait":
            passengers = travel_time(scenario, schedule)
            objective = passengers.total if scenario.objective == "travel-time" else passengers.delay
        self._latest = replace(self._latest, schedule=schedule, cost=cost, objective=objective)


def _plan_warnings(network: Network) -> list[str]:
    conflicts = (
        [each for each in plan_conflicts(network.scenario) if not each.warning]
        if network.plan_in_doubt
        else []
    )
    if not conflicts:
        return []
    return [
        tr(
            "The plan has conflicts of its own ({count}), so some trains run late even without a delay. "
            "The first: {conflict}.",
            count=len(conflicts),
            conflict=conflicts[0].message,
        )
    ]
