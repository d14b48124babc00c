"""`diagramapp stress`: where in the plan a delay hurts most."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from diagramapp.cli import outputs
from diagramapp.cli.arguments import Commands, ExitStatus, seconds
from diagramapp.cli.columns import aligned
from diagramapp.cli.inputs import add_input_flags, load_input
from diagramapp.errors import at_place
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock

if TYPE_CHECKING:
    from diagramapp.stress.report import StressReport

_WORST_SHOWN = 10


def register(commands: Commands) -> None:
    summary = tr("find where a delay hurts most, by trying it at every departure")
    parser = commands.add_parser("stress", help=summary, description=summary)
    parser.set_defaults(run=run)
    add_input_flags(parser)
    add = parser.add_argument
    add("--seconds", type=seconds, default=300, help=tr("the length of the delay; 300 unless given"))
    add("--quiet", action="store_true", help=tr("show neither progress nor the summary"))
    files = parser.add_argument_group(tr("outputs"), tr("All are written, or none."))
    files.add_argument("--csv", metavar="OUT", help=tr("a row for each departure, the worst first; may be -"))
    outputs.add_picture_flags(parser, files)


def run(options: argparse.Namespace) -> int:
    outputs.check_requests(options)
    scenario = load_input(options, outputs.by_flag(options))

    from tqdm import tqdm

    from diagramapp.cli import writing
    from diagramapp.cli.summary import caveats
    from diagramapp.formats.results.stress_csv import stress_csv
    from diagramapp.stress.trials import stress_test

    with at_place(options.file), tqdm(unit=" departures", delay=1, leave=False, disable=options.quiet) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        report = stress_test(scenario, options.seconds, on_progress=show)
    assert report is not None  # Ctrl+C ends the command, and nothing else cancels it.
    contents = {} if options.csv is None else {options.csv: stress_csv(report)}
    if outputs.requested(options, *outputs.PICTURES):
        from diagramapp.cli.pictures import draw
        from diagramapp.graph.stress import stress_picture

        contents |= draw(stress_picture(report), options)
    paragraphs = (_summary(report), caveats(scenario, scenario.warnings))
    writing.finish(contents, options, lambda: paragraphs, scenario.warnings)
    return ExitStatus.DONE


def _summary(report: "StressReport") -> Iterator[str]:
    yield tr(
        "If one of the {count} departures is {late} late and nobody acts, passengers are delayed by "
        "{minutes} passenger-minutes on average.",
        count=f"{report.tried.size:,}",
        late=describe_duration(report.seconds),
        minutes=f"{report.mean_passenger_delay:,.1f}",
    )
    if report.own_delay:
        yield tr(
            "The plan's own conflicts cause another {minutes} passenger-minutes, which are not counted.",
            minutes=f"{report.own_delay:,.1f}",
        )
    yield ""
    yield tr("The worst trains, each at its worst place:")
    heading = (
        tr("Train"),
        tr("Station"),
        tr("Departure"),
        tr("Passenger-minutes"),
        tr("Other trains delayed"),
    )
    rows = (
        (
            each.train,
            each.station,
            format_clock(each.departure),
            f"{each.passenger_delay:,.1f}",
            f"{each.trains_delayed}",
        )
        for each in report.worst_first(_WORST_SHOWN, one_for_each_train=True)
    )
    yield from aligned([heading, *rows], labels=2)
