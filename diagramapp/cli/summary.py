"""A result in words, for a terminal."""

from collections.abc import Iterable, Iterator
from math import inf

import numpy as np

from diagramapp.cli.columns import Row, aligned
from diagramapp.formats.results.instruction_files import saving_note
from diagramapp.language import tr
from diagramapp.passengers.comparison import Comparison
from diagramapp.solver.instructions.advice import Advice, advise
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.plan import has_single_track
from diagramapp.timetable.scenario import MAX_HOLD_FOR_CROSSINGS, Scenario
from diagramapp.timetable.schedule import Schedule

_MOST_DISTURBANCES = 12
_MOST_INSTRUCTIONS = 100


def summary(result: Result, *, interrupted: bool) -> Iterator[Iterable[str]]:
    """The paragraphs: what happened, what to do, what that gains, and how far to trust it."""
    yield _situation(result)
    if result.schedule is not None:
        advice = advise(result)
        yield _advice(advice, result.scenario)
        yield aligned(list(_figures(result, advice.figures)))
    yield [_status(result, interrupted)]
    yield caveats(result.scenario, result.warnings)


def caveats(scenario: Scenario, warnings: Iterable[str]) -> Iterator[str]:
    if "demand" in scenario.estimated:
        yield tr("The demand is an estimate, and so is every figure above. --demand reads a real one.")
    keys = {key for train in scenario.trains for call in train.calls for key in call.estimated}
    keys.update(*(station.estimated for station in scenario.stations))
    keys.update(*(kind.estimated for kind in scenario.types))
    if keys:
        names = {"arr": "arrival", "dep": "departure", "min_run": "least run", "min_dwell": "least dwell"}
        words = sorted(names.get(key, key.replace("_", " ")) for key in keys)
        yield tr("Estimated on import, in part or in whole: {keys}.", keys=", ".join(words))
    for warning in warnings:
        yield tr("Warning: {message}", message=warning)


def _situation(result: Result) -> Iterator[str]:
    scenario = result.scenario
    if scenario.name:
        yield scenario.name
    yield tr(
        "{stations} stations and {trains} trains. Nothing before {now} can change.",
        stations=len(scenario.stations),
        trains=len(scenario.trains),
        now=format_clock(result.now),
    )
    if scenario.rules == "paper":
        yield tr("The rules are the published paper's, which even out the gaps even when no train is late.")
    # A realtime snapshot has dozens of delays, and most of them are a few seconds.
    worst_first = sorted(
        scenario.disturbances, key=lambda each: -each.seconds if isinstance(each, Delay) else -inf
    )
    yield from (f"  {describe(each, scenario)}" for each in worst_first[:_MOST_DISTURBANCES])
    if (more := len(worst_first) - _MOST_DISTURBANCES) > 0:
        yield "  " + tr("And {count} more; --save writes them all.", count=more)


def _advice(advice: Advice, scenario: Scenario) -> Iterator[str]:
    yield advice.headline
    for instruction in advice.instructions[:_MOST_INSTRUCTIONS]:
        yield f"  {instruction.text} [{saving_note(advice, instruction)}]"
    if (more := len(advice.instructions) - _MOST_INSTRUCTIONS) > 0:
        yield "  " + tr("And {count} more; --instructions writes them all.", count=more)
    if advice.instructions:
        yield tr("Every other train runs as early as it can.")
    if advice.figures.more_delay_than_no_action and scenario.objective != "passenger-delay":
        yield tr(
            "Passengers are later than if nobody acts. For advice that is never worse than doing nothing, "
            "add --objective passenger-delay."
        )
    crossings_may_move = advice.dies_out and has_single_track(scenario.stations)
    if (
        crossings_may_move
        and scenario.objective != "delay-wait"
        and scenario.max_hold < MAX_HOLD_FOR_CROSSINGS
    ):
        yield tr(
            "Moving a crossing often makes a train wait longer than the {limit} that is allowed. "
            "To allow more, add --max-hold {seconds}.",
            limit=describe_duration(scenario.max_hold),
            seconds=MAX_HOLD_FOR_CROSSINGS,
        )


def _status(result: Result, interrupted: bool) -> str:
    figures = {
        "seconds": f"{result.seconds:.3f}" if result.seconds < 1 else f"{result.seconds:.1f}",
        "gap": f"{result.gap:.2%}",
        "objective": {
            "delay-wait": tr("the paper's cost D"),
            "travel-time": tr("travel time"),
            "passenger-delay": tr("passenger delay"),
        }[result.scenario.objective],
    }
    match result.status:
        case Status.OPTIMAL if result.gap >= 5e-5:
            return tr("Optimal for {objective} to within {gap}, proven in {seconds} s.", **figures)
        case Status.OPTIMAL:
            return tr("Optimal for {objective}, proven in {seconds} s.", **figures)
        case Status.FEASIBLE:
            found = (
                tr("The best found for {objective} before you stopped it, after {seconds} s.", **figures)
                if interrupted
                else tr("The best found for {objective} in {seconds} s.", **figures)
            )
            doubt = (
                tr("It keeps every rule, and no timetable can be more than {gap} better.", **figures)
                if result.scenario.objective == "delay-wait"
                else tr("It keeps every rule, but a better one may exist.")
            )
            return f"{found} {doubt}"
        case Status.INFEASIBLE:
            return tr("Impossible: no timetable keeps every rule.")
        case Status.UNKNOWN:
            return tr("No timetable was found in {seconds} s, but one may exist.", **figures)


def _figures(result: Result, passengers: Comparison) -> Iterator[Row]:
    assert result.schedule and result.cost
    plan, before, after = passengers.plan, passengers.no_action, passengers.result
    yield (tr("In passenger-minutes"), tr("Doing nothing"), tr("Result"), tr("Change"))
    yield _row(tr("Passenger delay"), before.delay, after.delay)
    if result.scenario.objective != "passenger-delay":
        yield _row(tr("Time lost, less time gained"), before.lost, after.lost)
    if result.scenario.objective == "travel-time":
        parts = {"waiting": tr("waiting"), "riding": tr("riding"), "changing": tr("changing")}
        for part, label in (parts | {"stranding": tr("left with no train")}).items():
            yield _row(f"  {label}", *(getattr(each, part) - getattr(plan, part) for each in (before, after)))
    if result.scenario.objective == "delay-wait":
        costs = result.no_action_cost, result.cost
        label = tr("The paper's cost D, with alpha {alpha}", alpha=f"{result.scenario.alpha:g}")
        yield _row(label, *(cost.total for cost in costs))
        yield _row("  " + tr("D1, late arrival"), *(cost.d1 for cost in costs))
        yield _row("  " + tr("D2, waiting"), *(cost.d2 for cost in costs))
    yield ("", "", "", "")
    for minutes, count in before.late.items():
        yield _row(
            tr("Passengers over {minutes} min late", minutes=minutes), count, after.late[minutes], decimals=0
        )
    if max(before.stranded, after.stranded) >= 0.5:
        yield _row(tr("Passengers left with no train"), before.stranded, after.stranded, decimals=0)
    late_trains = map(_late_trains, (result.no_action, result.schedule))
    yield _row(tr("Trains over 1 min late"), *late_trains, decimals=0)


def _late_trains(schedule: Schedule) -> int:
    late = (schedule.times - schedule.calls.plan > 60).nonzero()[0]
    return np.unique(schedule.calls.train[call_of(late)]).size


def _row(label: str, before: float, after: float, *, decimals: int = 1) -> Row:
    return label, f"{before:z,.{decimals}f}", f"{after:z,.{decimals}f}", f"{after - before:+z,.{decimals}f}"
