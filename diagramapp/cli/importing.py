"""`diagramapp import`: turn a timetable into a scenario file."""

import argparse

from diagramapp.cli.arguments import Commands, ExitStatus
from diagramapp.cli.console import warn
from diagramapp.cli.inputs import add_input_flags, load_input
from diagramapp.cli.outputs import is_standard_output
from diagramapp.language import tr


def register(commands: Commands) -> None:
    summary = tr("turn a timetable into a scenario file, or an OuDia file")
    parser = commands.add_parser("import", help=summary, description=summary)
    add_input_flags(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="SCENARIO.json",
        required=True,
        help=tr("where to write; a name that ends in .oud or .oud2 gives OuDia, and - is standard output"),
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from diagramapp.cli import writing
    from diagramapp.export import FileKind, kind_by_ending
    from diagramapp.formats.common.files import check_writable

    if options.output != "-":
        check_writable([options.output])
    scenario = load_input(options, {"-o": options.output})
    for warning in scenario.warnings:
        warn(tr("Warning: {message}", message=warning))
    kind = kind_by_ending(options.output, [FileKind.OUDIA, FileKind.OUDIA_SECOND]) or FileKind.JSON
    writing.write({options.output: writing.content_of(scenario, kind, options.output)})
    if is_standard_output(options.output):
        return ExitStatus.DONE
    print(
        tr(
            "Wrote {path}: {stations} stations, {trains} trains.",
            path=options.output,
            stations=len(scenario.stations),
            trains=len(scenario.trains),
        )
    )
    return ExitStatus.DONE
