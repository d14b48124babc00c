"""The dispatcher's instructions as text and as CSV, with what a reader needs away from the screen."""

from diagramapp.formats.results.result_csv import csv_bytes
from diagramapp.language import join_clauses, tr
from diagramapp.solver.instructions.advice import Advice, advise
from diagramapp.solver.instructions.instruction import Hold, Instruction
from diagramapp.solver.result import Result
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.describing import describe

COLUMNS = (
    "time",
    "station",
    "train",
    "other_train",
    "hold_seconds",
    "instruction",
    "saves",
    "group",
    "forced",
)
HEADING_COLUMNS = ("title", "cause", "warnings")
"""These follow `COLUMNS`, and only the first row fills them."""


def instructions_title(result: Result, name: str | None = None) -> str:
    name = name or result.scenario.name
    return tr("Instructions: {title}", title=name) if name else tr("Instructions")


def instructions_warnings(result: Result) -> list[str]:
    """The result's warnings, and the estimates that its figures rest on."""
    scenario, warnings = result.scenario, list(result.warnings)
    if "demand" in scenario.estimated:
        warnings.append(tr("The demand is an estimate, and so is every saving."))
    if any(link.inferred for link in scenario.turnarounds):
        warnings.append(tr("Turnarounds are inferred from the times."))
    return warnings


def saving_note(advice: Advice, instruction: Instruction) -> str:
    """What an instruction saves, in a few words."""
    if instruction.forced:
        return tr("follows from your decisions")
    figures = {"minutes": f"{abs(instruction.saves):,.0f}", "group": instruction.group}
    if len(advice.group_of(instruction)) > 1:
        if round(instruction.saves) < 0:
            return tr("group {group}, which adds {minutes} passenger-minutes", **figures)
        return tr("group {group}, which saves {minutes} passenger-minutes", **figures)
    if figures["minutes"] == "1":
        return tr("adds 1 passenger-minute") if instruction.saves < 0 else tr("saves 1 passenger-minute")
    if round(instruction.saves) < 0:
        return tr("adds {minutes} passenger-minutes", **figures)
    return tr("saves {minutes} passenger-minutes", **figures)


def instructions_text(result: Result, title: str | None = None) -> bytes:
    """A heading, and then one instruction a line, in UTF-8. `title` replaces the scenario's name."""
    advice = advise(result)
    lines = [instructions_title(result, title)]
    lines += [
        tr("Cause: {cause}", cause=describe(each, result.scenario)) for each in result.scenario.disturbances
    ]
    lines += [tr("Warning: {message}", message=warning) for warning in instructions_warnings(result)]
    lines += ["", advice.headline]
    if advice.instructions:
        lines += ["", *(f"{each.text} [{saving_note(advice, each)}]" for each in advice.instructions)]
        lines += ["", tr("Everything else runs as early as it can.")]
    return "".join(f"{line}\n" for line in lines).encode()


def instructions_csv(result: Result, title: str | None = None) -> bytes:
    rows: list[list[str | int | float | None]] = [
        [
            format_clock(each.time),
            each.station,
            each.train.id,
            each.trains[1] if len(each.trains) > 1 else None,
            each.until - each.time if isinstance(each, Hold) else None,
            each.action,
            round(each.saves, 1) + 0.0,
            each.group,
            int(each.forced),
            *[None] * len(HEADING_COLUMNS),
        ]
        for each in advise(result).instructions
    ]
    if rows:
        cause = join_clauses(describe(each, result.scenario) for each in result.scenario.disturbances)
        rows[0][len(COLUMNS) :] = (
            instructions_title(result, title),
            cause,
            " ".join(instructions_warnings(result)),
        )
    return csv_bytes([(*COLUMNS, *HEADING_COLUMNS), *rows])
