"""`diagramapp check`: the conflicts in a plan."""

import argparse

from diagramapp.cli.arguments import Commands, ExitStatus
from diagramapp.cli.inputs import add_input_flags, load_input
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock


def register(commands: Commands) -> None:
    summary = tr("list the conflicts in the plan")
    parser = commands.add_parser("check", help=summary, description=summary)
    add_input_flags(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from diagramapp.network.check.checker import plan_conflicts

    scenario = load_input(options, {})
    found = sorted(plan_conflicts(scenario), key=lambda conflict: (conflict.warning, conflict.time))
    for conflict in found:
        kind = tr("warning") if conflict.warning else tr("conflict")
        print(format_clock(conflict.time), f"{kind}:", conflict.message)
    for warning in scenario.warnings:
        print(tr("Warning: {message}", message=warning))
    conflicts = sum(not conflict.warning for conflict in found)
    print(
        tr(
            "Trains: {trains}. Conflicts: {conflicts}. Warnings, which the rules accept: {tight}.",
            trains=len(scenario.trains),
            conflicts=conflicts,
            tight=len(found) - conflicts,
        )
    )
    return ExitStatus.CANNOT_RUN if conflicts else ExitStatus.DONE
