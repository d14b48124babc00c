"""What the solver is doing, or how good its result is known to be, in words."""

from typing import NamedTuple

from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.language import tr
from diagramapp.solver.result import Result, Status


class SolverStatus(NamedTuple):
    tone: str
    """Chooses the headline's colour in the style sheet. Only "bad" is an alarm."""
    headline: str
    detail: str


def status_of_compiling() -> SolverStatus:
    return SolverStatus(
        "busy",
        tr("Preparing"),
        tr("Compiling the solver. Only the first launch has to."),
    )


def status_of_phase(solver: SolveController, result: Result | None, *, current: bool) -> SolverStatus:
    """`current` says whether the result answers the scenario that is on screen."""
    match solver.phase:
        case Phase.PREPARING:
            return SolverStatus("busy", tr("Preparing"), tr("Loading the solver"))
        case Phase.WORKING if result is not None and not current:
            return SolverStatus("busy", tr("Working"), tr("The diagram is out of date"))
        case Phase.WORKING if result is not None and result.schedule is not None:
            return SolverStatus("busy", tr("Working"), _what_is_unproven(result, solver.seconds))
        case Phase.WORKING:
            return SolverStatus("busy", tr("Working"), _duration(solver.seconds))
        case Phase.OUT_OF_DATE:
            return SolverStatus("quiet", tr("Out of date"), tr("The latest change has not been solved"))
        case Phase.REFUSED:
            return SolverStatus("bad", tr("Cannot solve"), solver.refusal)
        case Phase.DONE if result is not None:
            return status_of_result(result)
    return SolverStatus("quiet", tr("On plan"), tr("Nothing to solve until there is a disturbance"))


def status_of_result(result: Result) -> SolverStatus:
    time = _duration(result.seconds)
    match result.status:
        case Status.OPTIMAL if result.scenario.objective == "delay-wait":
            detail = tr("Proven in {time} to have the lowest D, the paper's measure", time=time)
            return SolverStatus("done", tr("Optimal"), detail)
        case Status.OPTIMAL:
            return SolverStatus("done", tr("Optimal"), tr("Proven in {time}", time=time))
        case Status.INFEASIBLE:
            detail = tr("No timetable keeps every decision ({time})", time=time)
            return SolverStatus("bad", tr("Infeasible"), detail)
        case Status.UNKNOWN:
            detail = tr("Stopped after {time} without a timetable", time=time)
            return SolverStatus("bad", tr("No answer"), detail)
    return SolverStatus("done", tr("Best found"), _what_is_unproven(result, result.seconds))


def _what_is_unproven(result: Result, seconds: float) -> str:
    time = _duration(seconds)
    if result.scenario.objective != "delay-wait":
        return tr("Searched for {time}. A better timetable may exist.", time=time)
    gap = f"{max(result.gap, 0.001):.1%}"  # A gap of "0.0%" would read as a proof.
    return tr("Searched for {time}. No timetable lowers D by more than {gap}.", time=time, gap=gap)


def _duration(seconds: float) -> str:
    if seconds < 1:
        return tr("{count} ms", count=max(1, round(seconds * 1000)))
    return tr("{count} s", count=f"{seconds:.1f}")
