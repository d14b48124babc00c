"""The flags with which every command reads its file."""

import argparse
import datetime
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from diagramapp.cli.arguments import number, one_of
from diagramapp.cli.console import warn
from diagramapp.cli.overwriting import refuse_overwriting
from diagramapp.errors import InputError, at_place
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.formats.common.options import ImportOptions

_DEMAND_UNITS = ("minute", "hour", "day", "week", "month", "year")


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
    add(
        "--realtime",
        metavar="FILE_OR_URL",
        help=tr("a GTFS-Realtime snapshot, which sets the day, now and the delays"),
    )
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
        metavar="|".join(_DEMAND_UNITS),
        type=one_of(*_DEMAND_UNITS),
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
    from diagramapp.formats.demand.estimate import notes_with_demand
    from diagramapp.formats.load import TimetableFile

    file, chosen = TimetableFile.open(options.file, options.encoding), _import_options(options)
    if options.realtime:
        from diagramapp.formats.realtime.applying import apply_snapshot, on_day_of
        from diagramapp.formats.realtime.snapshot import read_snapshot

        snapshot = read_snapshot(options.realtime)
        chosen = on_day_of(snapshot, file, chosen)
    scenario, offer = file.read(chosen)
    for flag, path in outputs.items():
        saves_scenario = flag == "--save" or (flag == "-o" and not path.lower().endswith((".oud", ".oud2")))
        came_from_oudia = scenario.source is not None and not file.is_scenario
        may_update = file.is_scenario if saves_scenario else flag == "-o" and came_from_oudia
        refuse_overwriting(options, flag, path, may_update=may_update)
    old_notes = notes_with_demand(scenario) if file.is_scenario else ()
    scenario = _with_additions(scenario, options)
    if options.realtime:
        scenario = apply_snapshot(scenario, snapshot, offer)
    notes = [note for note in notes_with_demand(scenario) if note not in old_notes]
    flags = [flag for flag in offer.open_flags if not (flag == "--date" and options.realtime)]
    if flags := flags + ["--demand-unit", "--demand-rows"] * bool(options.demand):
        notes.append(tr("These flags choose otherwise: {flags}.", flags=", ".join(flags)))
    if not getattr(options, "quiet", False):
        for note in notes:
            warn(tr("Note: {message}", message=_shortened(note)))
    return scenario


def _import_options(options: argparse.Namespace) -> "ImportOptions":
    from diagramapp.formats.common.options import ImportOptions

    return ImportOptions(
        options.diagram,
        tuple(options.route),
        options.date,
        options.origin,
        options.toward,
        via=tuple(options.via),
        single_track=tuple(map(tuple, options.single_track)),
        double_track=tuple(map(tuple, options.double_track)),
    )


def _with_additions(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    """With the demand and the turnarounds that the flags ask for."""
    from diagramapp.network.turnaround_inference import infer_turnarounds
    from diagramapp.timetable.validation import validate

    if options.demand_profile:
        scenario = replace(scenario, demand_profile=_profile(options.demand_profile))
        validate(scenario)
    if options.demand:
        scenario = _with_demand(scenario, options)
    elif options.demand_unit or options.demand_rows or options.demand_names or options.demand_station:
        raise InputError(tr("The flags that say how to read a demand need --demand FILE"))
    if not options.infer_turnarounds:
        return scenario
    linked = infer_turnarounds(scenario)
    added = set(linked.turnarounds) - set(scenario.turnarounds)
    through = sum(link.through for link in added)
    note = tr(
        "Turnarounds inferred: {count}. Through trains: {through}.",
        count=len(added) - through,
        through=through,
    )
    return replace(linked, notes=(*linked.notes, note))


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
