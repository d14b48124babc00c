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
    proven = result.status is Status.OPTIMAL
    if result.scenario.objective == "passenger-delay":
        return tr("Least passenger delay") if proven else tr("Least passenger delay found")
    return tr("Optimised") if proven else tr("Best found")


def result_note(result: Result) -> str:
    """What went wrong, and on a second line what the result achieves.

    It measures the passengers' delay, which is too slow to do for every frame of a drag.
    """
    from diagramapp.solver.instructions.advice import advise  # It loads numba.

    cause = join_clauses(describe(item, result.scenario) for item in result.scenario.disturbances)
    worth = result_worth(result)
    if result.schedule is not None:
        worth = join_sentences(advise(result).headline, worth)
    return f"{cause}\n{worth}" if cause else worth


def result_worth(result: Result) -> str:
    """The value of the objective, whether it is proven, and which estimates it rests on."""
    scenario = result.scenario
    if result.cost is None:
        if result.status is Status.INFEASIBLE:
            return tr("No timetable can meet all that is asked.")
        return tr("No timetable was found in the time allowed.")
    minutes = f"{result.objective:,.0f}"
    if scenario.objective == "passenger-delay":
        value = tr("Passenger delay is {minutes} passenger-minutes.", minutes=minutes)
    elif scenario.objective == "travel-time":
        value = tr(
            "Rescheduled for travel time: all of the day's journeys take {minutes} passenger-minutes.",
            minutes=minutes,
        )
    else:
        costs = {"cost": f"{result.cost.total:,.1f}", "no_action": f"{result.no_action_cost.total:,.1f}"}
        value = tr("D is {cost} passenger-minutes, against {no_action} for doing nothing.", **costs)
    sentences = [
        value,
        tr("Proven optimal.") if result.status is Status.OPTIMAL else tr("Not proven optimal."),
    ]
    if "demand" in scenario.estimated:
        sentences.append(tr("The demand is an estimate."))
    if any(link.inferred for link in scenario.turnarounds):
        sentences.append(tr("Turnarounds are inferred from the times."))
    if any(station.single_track and "single_track" in station.estimated for station in scenario.stations):
        sentences.append(tr("Single track is inferred from the times."))
    if scenario.observed_at is not None:
        sentences.append(tr("The past is estimated from live data."))
    return join_sentences(*sentences)
