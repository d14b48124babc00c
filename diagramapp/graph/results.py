"""A result as a picture, captioned with what it is and how sure that is."""

from dataclasses import replace

from diagramapp.graph.picture import Picture
from diagramapp.language import join_clauses, join_sentences, tr
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.describing import describe


def result_picture(result: Result) -> Picture:
    """The result, solid, over the do-nothing timetable, dashed. If there is no result, the latter alone."""
    scenario = result.scenario
    picture = Picture(
        scenario,
        result.no_action,
        solid_name=tr("Doing nothing"),
        title=scenario.name,
        note=result_note(result),
        warnings=result_warnings(result),
        now=result.now or None,
    )
    if result.schedule is None:
        return picture
    return replace(
        picture,
        solid=result.schedule,
        solid_name=result_name(result),
        dashed=picture.solid,
        dashed_name=picture.solid_name,
    )


def result_warnings(result: Result) -> tuple[str, ...]:
    clash = (result.clash.message,) if result.clash else ()
    return tuple(dict.fromkeys((*clash, *result.scenario.warnings, *result.warnings)))


def result_name(result: Result) -> str:
    return tr("Optimised") if result.status is Status.OPTIMAL else tr("Best found")


def result_note(result: Result) -> str:
    """What went wrong, and on a second line what the result achieves."""
    return "\n".join(
        filter(
            None,
            (
                join_clauses(describe(item, result.scenario) for item in result.scenario.disturbances),
                result_worth(result),
            ),
        )
    )


def result_worth(result: Result) -> str:
    if result.cost is None:
        if result.status is Status.INFEASIBLE:
            return tr("Infeasible: no timetable meets all that is asked.")
        return tr("No timetable was found in the time allowed.")
    costs = {"cost": f"{result.cost.total:,.1f}", "no_action": f"{result.no_action_cost.total:,.1f}"}
    if result.scenario.objective == "travel-time":
        sentences = [
            tr(
                "Rescheduled for travel time, which is {minutes} passenger-minutes.",
                minutes=f"{result.objective:,.0f}",
            )
        ]
    else:
        sentences = [tr("D is {cost} passenger-minutes, against {no_action} for doing nothing.", **costs)]
    sentences.append(tr("Proven optimal.") if result.status is Status.OPTIMAL else tr("Not proven optimal."))
    if "demand" in result.scenario.estimated:
        sentences.append(tr("The demand is an estimate."))
    if any(link.inferred for link in result.scenario.turnarounds):
        sentences.append(tr("Turnarounds are inferred from the times."))
    return join_sentences(*sentences)
