"""A stress test as a picture: the plan, with each line coloured by what a delay there would cost."""

from typing import TYPE_CHECKING

from diagramapp.graph.heat import Heat, round_steps
from diagramapp.graph.picture import Picture
from diagramapp.language import join_clauses, join_sentences, tr
from diagramapp.timetable.clock import describe_duration, format_clock

if TYPE_CHECKING:  # It loads numba, which the window must not wait for.
    from diagramapp.stress.report import StressReport, Trial

WORST_MARKED = 5


def stress_picture(report: "StressReport") -> Picture:
    scenario = report.scenario
    return Picture(
        scenario,
        title=scenario.name,
        note=stress_note(report),
        warnings=scenario.warnings,
        heat=stress_heat(report),
    )


def stress_heat(report: "StressReport", steps: tuple[float, ...] | None = None) -> Heat:
    """To compare two reports by their colours, give the second the `steps` of the first."""
    worst = report.worst_first(WORST_MARKED, one_for_each_train=True)
    return Heat(
        report.calls,
        report.by_call(),
        tr("Passenger-minutes that {delay} costs", delay=describe_duration(report.seconds, signed=True)),
        round_steps(report.passenger_delay) if steps is None else steps,
        tuple(report.calls.call(trial.train, trial.station) for trial in worst if trial.passenger_delay > 0),
    )


def stress_note(report: "StressReport") -> str:
    """The figure for the whole plan, and on a second line the places that the picture numbers."""
    worst = report.worst_first(WORST_MARKED, one_for_each_train=True)
    places = join_clauses(
        f"({number}) {trial_place(trial)}"
        for number, trial in enumerate(worst, 1)
        if trial.passenger_delay > 0
    )
    summary = join_sentences(stress_summary(report), *stress_remarks(report))
    return f"{summary}\n{tr('Worst: {places}', places=places)}" if places else summary


def stress_summary(report: "StressReport") -> str:
    return tr(
        "If nobody acts, a delay of {delay} costs {cost} passenger-minutes on average.",
        delay=describe_duration(report.seconds),
        cost=f"{report.mean_passenger_delay:,.1f}",
    )


def stress_remarks(report: "StressReport") -> list[str]:
    remarks = [tr("The demand is an estimate.")] if "demand" in report.scenario.estimated else []
    remarks.append(tr("Demand is the same all day, so trains after long gaps count as the fullest."))
    if report.own_delay >= 0.5:
        cost = f"{report.own_delay:,.0f}"
        remarks.append(
            tr("The {cost} passenger-minutes that the plan's own conflicts cost are left out.", cost=cost)
        )
    return remarks


def trial_place(trial: "Trial") -> str:
    time = format_clock(trial.departure, short=True)
    return tr("{train} leaving {station} at {time}", train=trial.train, station=trial.station, time=time)
