"""A result in words, for a terminal."""

import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

from diagramapp.language import tr
from diagramapp.network.costs import Cost
from diagramapp.passengers.comparison import Comparison, compare
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.schedule import Schedule

Row = Sequence[str]

_MOST_INSTRUCTIONS = 100


def summary(result: Result, *, interrupted: bool) -> str:
    paragraphs = [list(_scenario(result)), [_status(result, interrupted)]]
    if result.schedule and result.cost:
        passengers = compare(result.scenario, result.no_action, result.schedule)
        rows = [
            ("", tr("Doing nothing"), tr("Result"), tr("Change")),
            *_costs(result.no_action_cost, result.cost, result.scenario.alpha),
            *_journeys(passengers),
            _figure(
                tr("Trains over a minute late"),
                _late_trains(result.no_action),
                _late_trains(result.schedule),
                0,
            ),
        ]
        units = tr("D and the time lost are in passenger-minutes.")
        paragraphs += [_table(rows), [units, passengers.verdict], list(_instructions(result))]
    paragraphs.append(list(_caveats(result)))
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _scenario(result: Result) -> Iterator[str]:
    scenario = result.scenario
    if scenario.name:
        yield scenario.name
    yield tr(
        "{stations} stations, {trains} trains, {rules} rules, now {now}",
        stations=len(scenario.stations),
        trains=len(scenario.trains),
        rules=scenario.rules,
        now=format_clock(result.now),
    )
    yield from (f"  {describe(disturbance)}" for disturbance in scenario.disturbances)


def _status(result: Result, interrupted: bool) -> str:
    figures = {
        "seconds": f"{result.seconds:.3f}" if result.seconds < 1 else f"{result.seconds:.1f}",
        "gap": f"{result.gap:.2%}",
        "bound": f"{result.bound:,.1f}",
    }
    match result.status:
        case Status.OPTIMAL if result.gap >= 5e-5:
            return tr("Optimal to within a gap of {gap}, proven in {seconds} s.", **figures)
        case Status.OPTIMAL:
            return tr("Optimal, proven in {seconds} s.", **figures)
        case Status.FEASIBLE if result.scenario.objective == "travel-time":
            return tr("Feasible: the least travel time found in {seconds} s, with no proof.", **figures)
        case Status.FEASIBLE if interrupted:
            return tr(
                "Feasible: stopped after {seconds} s, with a gap of {gap} to the bound of {bound}.", **figures
            )
        case Status.FEASIBLE:
            return tr(
                "Feasible: the best found in {seconds} s, with a gap of {gap} to the bound of {bound}.",
                **figures,
            )
        case Status.INFEASIBLE:
            return tr("Infeasible: no timetable keeps every rule.")
        case Status.UNKNOWN:
            return tr(
                "Unknown: neither a timetable nor a proof that there is none, after {seconds} s.", **figures
            )


def _costs(before: Cost, after: Cost, alpha: float) -> Iterator[Row]:
    yield _figure(tr("D, with alpha {alpha}", alpha=f"{alpha:g}"), before.total, after.total)
    yield _figure("  " + tr("D1, late arrival"), before.d1, after.d1)
    yield _figure("  " + tr("D2, waiting"), before.d2, after.d2)


def _journeys(passengers: Comparison) -> Iterator[Row]:
    plan, before, after = passengers.plan, passengers.no_action, passengers.result
    yield _figure(tr("Travel time"), before.total, after.total)
    yield _figure(tr("Time lost"), before.lost, after.lost)
    for label, part in ((tr("waiting"), "waiting"), (tr("riding"), "riding"), (tr("changing"), "changing")):
        yield _figure(f"  {label}", *(getattr(each, part) - getattr(plan, part) for each in (before, after)))
    if before.stranded or after.stranded:
        yield _figure("  " + tr("stranded"), before.stranding, after.stranding)
        yield _figure(tr("Passengers stranded"), before.stranded, after.stranded, 0)
    for minutes, count in before.late.items():
        yield _figure(
            tr("Passengers over {minutes} min late", minutes=minutes), count, after.late[minutes], 0
        )


def _late_trains(schedule: Schedule) -> int:
    late = (schedule.times - schedule.calls.plan > 60).nonzero()[0]
    return np.unique(schedule.calls.train[call_of(late)]).size


def _instructions(result: Result) -> Iterator[str]:
    instructions = list_instructions(result)
    if not instructions:
        yield tr("Nothing to do: let every train run as early as it can.")
        return
    yield tr("What to do, with everything else running as early as it can:")
    yield from (f"  {instruction.text}" for instruction in instructions[:_MOST_INSTRUCTIONS])
    if len(instructions) > _MOST_INSTRUCTIONS:
        more = len(instructions) - _MOST_INSTRUCTIONS
        yield "  " + tr("And {count} more; --instructions writes them all.", count=more)


def _caveats(result: Result) -> Iterator[str]:
    scenario = result.scenario
    if "demand" in scenario.estimated:
        yield tr("The demand is an estimate, and so is every figure above. --demand reads a real one.")
    keys = {key for train in scenario.trains for call in train.calls for key in call.estimated}
    keys.update(*(station.estimated for station in scenario.stations))
    keys.update(*(kind.estimated for kind in scenario.types))
    if keys:
        yield tr("Estimated on import, in part or in whole: {keys}.", keys=", ".join(sorted(keys)))
    for warning in result.warnings:
        yield tr("Warning: {message}", message=warning)


def _figure(label: str, before: float, after: float, decimals: int = 1) -> Row:
    return label, f"{before:z,.{decimals}f}", f"{after:z,.{decimals}f}", f"{after - before:+z,.{decimals}f}"


def _table(rows: list[Row]) -> list[str]:
    """Labels to the left, figures to the right."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]

    def line(row: Row) -> str:
        spare = [" " * (width - _width(cell)) for width, cell in zip(widths, row, strict=True)]
        return (
            row[0]
            + spare[0]
            + "".join(f"   {pad}{cell}" for pad, cell in zip(spare[1:], row[1:], strict=True))
        )

    return [line(row) for row in rows]


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
