"""`diagramapp solve`: reschedule a disturbed timetable, and write what is asked for."""

import argparse
from dataclasses import replace
from typing import get_args

from diagramapp.cli import disruptions, outputs
from diagramapp.cli.arguments import Commands, ExitStatus, clock, count, number, seconds
from diagramapp.cli.console import warn
from diagramapp.cli.inputs import add_input_flags, load_input
from diagramapp.errors import at_place
from diagramapp.language import tr
from diagramapp.timetable.scenario import Objective, RuleSet, Scenario

_SETTINGS = ("alpha", "now", "rules", "objective", "max_hold", "instruction_price", "max_instructions")


def register(commands: Commands) -> None:
    summary = tr("reschedule a disturbed timetable")
    parser = commands.add_parser(
        "solve",
        usage="diagramapp solve FILE [--delay TRAIN STATION arr|dep SECONDS]... [FLAGS]",
        help=summary,
        description=summary,
    )
    parser.set_defaults(run=run)
    add_input_flags(parser)
    disruptions.add_flags(parser.add_argument_group(tr("disruptions, each of which may be repeated")))

    add = parser.add_argument_group(tr("settings, in place of the file's")).add_argument
    add(
        "--alpha",
        type=number(0, 1),
        metavar="A",
        help=tr("in D, the weight of late arrival against waiting, 0 to 1"),
    )
    add("--now", type=clock, metavar="TIME", help=tr("the moment of decision; what is earlier has happened"))
    add(
        "--rules",
        choices=get_args(RuleSet),
        help=tr("paper repeats the published experiments; dispatch is for real timetables"),
    )
    add(
        "--objective",
        choices=get_args(Objective),
        help=tr("what to minimise: the paper's D, passengers' travel time, or how late passengers arrive"),
    )
    add("--max-hold", type=seconds, metavar="SECONDS", help=tr("the longest hold for the sake of passengers"))
    add(
        "--instruction-price",
        type=number(0),
        metavar="MINUTES",
        help=tr("for passenger-delay: the passenger-minutes that an instruction must save"),
    )
    add("--max-instructions", type=count, metavar="N", help=tr("for passenger-delay: ask for the best few"))

    add = parser.add_argument_group(tr("search")).add_argument
    add("--engine", choices=("tree", "highs"), default="tree", help=tr("highs is a slow second opinion"))
    add("--time-limit", type=number(0), default=10.0, metavar="SECONDS", help=tr("10 unless given"))
    add("--gap", type=number(0, 1), default=1e-6, metavar="RELATIVE", help=tr("what counts as proven; 1e-6"))
    add("--quiet", action="store_true", help=tr("show neither progress nor the summary"))
    outputs.add_flags(parser)


def run(options: argparse.Namespace) -> int:
    outputs.check_requests(options)
    scenario = _scenario(options)

    from diagramapp.cli import writing
    from diagramapp.cli.progress import Progress, cancelled_by_interrupt
    from diagramapp.cli.summary import summary
    from diagramapp.solver.first_run import prepare
    from diagramapp.solver.reschedule import reschedule

    with at_place(options.file), Progress(options.time_limit, quiet=options.quiet) as progress:
        contents = writing.of_scenario(scenario, options)
        prepare(scenario.objective)
        with cancelled_by_interrupt() as cancel:
            result = reschedule(
                scenario,
                engine=options.engine,
                time_limit=options.time_limit,
                gap=options.gap,
                cancel=cancel,
                on_progress=progress.update,
            )
    contents |= writing.of_result(result, options)
    writing.finish(contents, options, lambda: summary(result, interrupted=cancel.is_set()), result.warnings)
    if result.schedule is None:
        warn(result.clash.message if result.clash else tr("The search stopped before it found a timetable."))
        return ExitStatus.CANNOT_RUN
    return ExitStatus.DONE


def _scenario(options: argparse.Namespace) -> Scenario:
    from diagramapp.timetable.validation import validate

    settings = {name: value for name in _SETTINGS if (value := getattr(options, name)) is not None}
    scenario = replace(
        disruptions.disrupted(load_input(options, outputs.by_flag(options)), options), **settings
    )
    with at_place(options.file):
        validate(scenario)
    return scenario
