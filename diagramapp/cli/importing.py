"""The `import` command, and the flags with which every command reads its file."""

import argparse
import datetime
from collections.abc import Mapping
from dataclasses import replace

from diagramapp.cli.arguments import Commands, ExitStatus, number, one_of
from diagramapp.cli.console import warn
from diagramapp.cli.outputs import is_standard_output
from diagramapp.cli.overwriting import refuse_overwriting
from diagramapp.errors import InputError, at_place
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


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


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    """Adds FILE, and the flags that `load_input` reads."""
    parser.add_argument(
        "file",
        metavar="FILE",
        help=tr("a scenario, or a timetable in OuDia, GTFS, qETRC, CSV or a spreadsheet"),
    )
    add = parser.add_argument_group(tr("what to read from a timetable")).add_argument
    add(
        "--diagram",
        metavar="NAME",
        help=tr("an OuDia diagram, a workbook's sheet, or a table's days of running"),
    )
    add("--route", metavar="ID", action="append", default=[], help=tr("a GTFS route; may be repeated"))
    add("--date", metavar="YYYY-MM-DD", type=_date, help=tr("the service day of a GTFS feed"))
    add("--from", metavar="STATION", dest="origin", help=tr("the first station of the line"))
    add("--to", metavar="STATION", dest="toward", help=tr("the last station of the line"))
    add(
        "--via",
        metavar="STATION",
        action="append",
        default=[],
        help=tr("a station on the way, if several lines join the two ends; may be repeated"),
    )
    for flag, meaning in (
        ("--single-track", tr("the line between them is single track; may be repeated")),
        ("--double-track", tr("the line between them is double track; may be repeated")),
    ):
        add(flag, metavar=("FROM", "TO"), nargs=2, action="append", default=[], help=meaning)
    add("--encoding", metavar="NAME", help=tr("the encoding of text files, such as cp1251"))
    add(
        "--infer-turnarounds",
        action="store_true",
        help=tr("link each train to the one that it likely forms or continues as"),
    )

    add = parser.add_argument_group(tr("demand")).add_argument
    add("--demand", metavar="FILE", help=tr("a matrix, pairs, or boardings and alightings, in CSV or Excel"))
    add(
        "--demand-unit",
        metavar="minute|hour|day",
        type=one_of("minute", "hour", "day"),
        help=tr("the time over which the file counts its passengers"),
    )
    add(
        "--demand-rows",
        metavar="origins|destinations",
        type=one_of("origins", "destinations"),
        help=tr("what the rows of a matrix are"),
    )
    add(
        "--demand-names",
        metavar="FILE",
        help=tr("a list of the demand's codes or names, each beside its station"),
    )
    add(
        "--demand-station",
        metavar=("NAME", "STATION"),
        nargs=2,
        action="append",
        default=[],
        help=tr("the station that a name stands for, or - for none; may be repeated"),
    )
    add(
        "--demand-profile",
        metavar="commuter|flat|FACTORS",
        help=tr("weigh the hours of the day; FACTORS is 24 numbers from 00:00, joined by commas"),
    )


def load_input(options: argparse.Namespace, outputs: Mapping[str, str]) -> Scenario:
    """The scenario that FILE and the flags give. Says on standard error what was taken and assumed.

    `outputs` are the paths that the command will write, by flag. None may replace an input.
    """
    from diagramapp.formats.common.options import ImportOptions
    from diagramapp.formats.demand.estimate import notes_with_demand
    from diagramapp.formats.load import TimetableFile
    from diagramapp.network.turnaround_inference import infer_turnarounds
    from diagramapp.timetable.validation import validate

    file = TimetableFile.open(options.file, options.encoding)
    chosen = ImportOptions(
        options.diagram,
        tuple(options.route),
        options.date,
        options.origin,
        options.toward,
        via=tuple(options.via),
        single_track=tuple(map(tuple, options.single_track)),
        double_track=tuple(map(tuple, options.double_track)),
    )
    scenario, offer = file.read(chosen)
    for flag, path in outputs.items():
        saves_scenario = flag == "--save" or (flag == "-o" and not path.lower().endswith((".oud", ".oud2")))
        came_from_oudia = scenario.source is not None and not file.is_scenario
        may_update = file.is_scenario if saves_scenario else flag == "-o" and came_from_oudia
        refuse_overwriting(options, flag, path, may_update=may_update)
    old_notes = notes_with_demand(scenario) if file.is_scenario else ()
    if options.demand_profile:
        scenario = replace(scenario, demand_profile=_profile(options.demand_profile))
        validate(scenario)
    if options.demand:
        scenario = _with_demand(scenario, options)
    elif options.demand_unit or options.demand_rows or options.demand_names or options.demand_station:
        raise InputError(tr("The flags that say how to read a demand need --demand FILE"))
    if options.infer_turnarounds:
        linked = infer_turnarounds(scenario)
        note = tr("Turnarounds inferred: {count}.", count=len(linked.turnarounds) - len(scenario.turnarounds))
        scenario = replace(linked, notes=(*linked.notes, note))
    notes = [note for note in notes_with_demand(scenario) if note not in old_notes]
    if flags := offer.open_flags + ["--demand-unit", "--demand-rows"] * bool(options.demand):
        notes.append(tr("These flags choose otherwise: {flags}.", flags=", ".join(flags)))
    if not getattr(options, "quiet", False):
        for note in notes:
            warn(tr("Note: {message}", message=_shortened(note)))
    return scenario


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


def _shortened(note: str) -> str:
    from diagramapp.formats.common.notes import LONG_NOTE

    if len(note) <= LONG_NOTE:
        return note
    start = note[:LONG_NOTE].rpartition(" ")[0]
    return tr('{start} … (an imported scenario has it all, under "notes")', start=start)


def _with_demand(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    from diagramapp.formats.common.names import find_name
    from diagramapp.formats.demand.applying import DemandSettings, with_demand
    from diagramapp.formats.demand.reading import read_demand

    names = [station.name for station in scenario.stations]
    table = read_demand(options.demand, names, options.encoding, options.demand_names)
    stations = {}
    with at_place("--demand-station"):
        for name, station in options.demand_station:
            stations[find_name(name, table.names)] = None if station == "-" else find_name(station, names)
    rows_are_origins = options.demand_rows and options.demand_rows == "origins"
    with at_place(options.demand):
        return with_demand(scenario, table, DemandSettings(options.demand_unit, rows_are_origins, stations))


def _profile(text: str) -> tuple[float, ...] | None:
    from diagramapp.formats.demand.applying import COMMUTER_PROFILE

    if text in ("commuter", "flat"):
        return COMMUTER_PROFILE if text == "commuter" else None
    try:
        return tuple(map(number(0), text.split(",")))
    except argparse.ArgumentTypeError:
        raise InputError(
            tr("--demand-profile takes commuter, flat, or 24 numbers joined by commas")
        ) from None


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(
            tr('"{text}" is not a date; write it as YYYY-MM-DD', text=text)
        ) from None
