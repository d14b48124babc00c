"""Writes a plan or a result for OuDia, leaving out estimated times so that they are not taken for data.

A plan that came from OuDia is written by changing its own file, only where the two differ.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.oudia.cells import format_color, format_time, parse_color
from diagramapp.formats.oudia.columns import ColumnWriter
from diagramapp.formats.oudia.link_writing import LinkWriter
from diagramapp.formats.oudia.reading import OuDiaFile
from diagramapp.formats.oudia.tree import Block, encode
from diagramapp.formats.oudia.versions import EMPTY, downgrade
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.plan import Station, TrainType
from diagramapp.timetable.scenario import Scenario, Source
from diagramapp.timetable.schedule import Schedule

SUFFIXES = (".oud", ".oud2")

_SHORTEST_HOLD = 30  # Seconds. A shorter hold is within the error of an estimated time.
_LARGEST_CORRECTION = 60
_BRANCH_KEYS = ("Brunch", "Loop", "Kyoukaisen")


def came_from_oudia_second(scenario: Scenario) -> bool:
    return scenario.source is not None and scenario.source.text.lstrip().startswith("FileType=OuDiaSecond")


def write_oudia(
    scenario: Scenario, schedule: Schedule | None = None, *, second: bool = False
) -> tuple[bytes, list[str]]:
    """The plan, or else `schedule`, as .oud or with `second` as .oud2, and notes on what that cannot hold."""
    if second and not came_from_oudia_second(scenario):
        raise InputError(
            tr("Only a timetable read from .oud2 can be written so; write .oud, which OuDiaSecond opens too")
        )
    source = scenario.source
    file = OuDiaFile(source.text if source else EMPTY)
    before = _read_again(file, source, scenario) if source else Draft("", (), (), ())
    diagram = source.diagram if source else next(iter(file.diagrams))
    trains = list(_stated_trains(scenario, schedule, before))
    links = LinkWriter(file, diagram, before) if second else None
    notes = []

    writer = ColumnWriter(file, diagram, before, _write_types(file, scenario.types))
    if _same_line(before, scenario):
        for place, (old, new) in enumerate(zip(before.stations, scenario.stations, strict=True)):
            if (old.name, old.major) != (new.name, new.major):
                for row in writer.rows_of(place):
                    _set_station(file.rows[row], new)
    else:
        _lay_out_from_scratch(file, diagram, before, scenario.stations, trains)
        file.find_rows()
        writer.start_from_scratch([station.name for station in scenario.stations])
        if source:
            notes.append(tr("The stations have changed, so other diagrams and branches are left out."))
    writer.write(trains)
    if links:
        if writer.lost_workings:
            heading = tr("Trains that lost workings, since they no longer start, call or end there")
            notes.append(note_listing_all(heading, writer.lost_workings))
        notes += links.write(scenario, writer.blocks, _running_turnarounds(scenario, trains))
    if scenario.name != before.name:
        file.line.set("Rosenmei", scenario.name.replace("\r", ""))
    if not source:
        _set_day_start(file, trains)
    if file.is_oud2 and not second:
        downgrade(file.root)
        notes.append(
            tr("An .oud file has no tracks, workings or other OuDiaSecond settings; .oud2 keeps them.")
        )
    return encode(file.root, second=second), notes


def _read_again(file: OuDiaFile, source: Source, scenario: Scenario) -> Draft:
    """The line as it was imported. Where several lines join its two ends, the plan's stations tell which."""
    options = ImportOptions(source.diagram, origin=source.origin, toward=source.toward)
    before = file.read(options)
    names = {station.name for station in scenario.stations}
    line = next((line for line in before.offer.lines if line.via and names.issubset(line.stations)), None)
    if line and not _same_line(before, scenario) and names.issuperset(line.via):
        return file.read(replace(options, via=line.via))
    return before


def _stated_trains(scenario: Scenario, schedule: Schedule | None, before: Draft) -> Iterator[DraftTrain]:
    """The trains without their estimated times, except at calls where the schedule holds them."""
    places = {station.name: place for place, station in enumerate(scenario.stations)}
    file_arrivals = {
        (train.number, before.stations[call.station].name): call.arrival
        for train in before.trains
        for call in train.calls
    }
    times = iter((schedule or Schedule.planned(scenario)).rounded().times.reshape(-1, 2).tolist())
    for key, train in enumerate(scenario.trains):
        calls = []
        for call, (arrives, departs) in zip(train.calls, times, strict=False):
            if math.isnan(arrives):  # The call is cancelled.
                continue
            held = (
                call is not train.calls[-1]
                and departs - arrives >= call.departure - call.arrival + _SHORTEST_HOLD
            )
            arrival, departure = (
                int(time) if held or event not in call.estimated else None
                for event, time in (("arr", arrives), ("dep", departs))
            )
            if arrival is None and (in_file := file_arrivals.get((train.id, call.station))) is not None:
                # The import moved this arrival a little, to let an opposing train leave. That is undone.
                correction = in_file - call.arrival
                arrival = int(arrives) + (correction if 0 <= correction <= _LARGEST_CORRECTION else 0)
                arrival = arrival if departure is None else min(arrival, departure)
            calls.append(DraftCall(places[call.station], arrival, departure, call.stop, call.platform))
        if len(calls) > 1:
            yield DraftTrain(train.id, train.type, tuple(calls), key)


def _running_turnarounds(scenario: Scenario, trains: list[DraftTrain]) -> set[tuple[str, str]]:
    """Those whose trains still meet, now that calls may have been cancelled."""
    starts = {train.number: train.calls[0].station for train in trains}
    ends = {train.number: train.calls[-1].station for train in trains}
    return {
        (link.arriving, link.departing)
        for link in scenario.turnarounds
        if link.arriving in ends and ends[link.arriving] == starts.get(link.departing)
    }


def _same_line(before: Draft, scenario: Scenario) -> bool:
    """Whether no station has been added, removed or moved. Renaming does not count."""
    old = {station.name: place for place, station in enumerate(before.stations)}
    in_place = all(old.get(station.name, place) == place for place, station in enumerate(scenario.stations))
    return len(old) == len(scenario.stations) and in_place


def _set_station(row: Block, station: Station) -> None:
    row.set("Ekimei", station.name)
    row.set("Ekijikokukeisiki", row.get("Ekijikokukeisiki"))
    row.set("Ekikibo", "Ekikibo_Syuyou" if station.major else "Ekikibo_Ippan")


def _lay_out_from_scratch(
    file: OuDiaFile, diagram: str, before: Draft, stations: tuple[Station, ...], trains: list[DraftTrain]
) -> None:
    old_rows = {station.name: file.rows[station.row] for station in before.stations}
    arrivals = {
        call.station for train in trains for call in train.calls[1:] if call.stop and call.arrival is not None
    }
    rows = []
    for place, station in enumerate(stations):
        row = old_rows.get(station.name, Block("Eki"))
        row.entries = [
            entry
            for entry in row.entries
            if isinstance(entry, Block) or not entry[0].startswith(_BRANCH_KEYS)
        ]
        _set_station(row, station)
        shown = {0: "NoboriChaku", len(stations) - 1: "KudariChaku"}.get(place)
        row.set(
            "Ekijikokukeisiki", f"Jikokukeisiki_{shown or ('Hatsuchaku' if place in arrivals else 'Hatsu')}"
        )
        if file.is_oud2 and station.name not in old_rows:
            _add_tracks(row, file)
        rows.append(row)
    file.line.replace_blocks("Eki", rows, before=("Ressyasyubetsu", "Dia"))
    file.line.replace_blocks("Dia", [file.diagrams[diagram]])
    if file.line.get("KijunDiaIndex"):
        file.line.set("KijunDiaIndex", "0")


def _add_tracks(row: Block, file: OuDiaFile) -> None:
    """Gives a new station one track for each direction, as OuDiaSecond does."""
    for track, key in enumerate(("DownMain", "UpMain")):
        row.set(key, str(track + file.lists_tracks_apart))
    tracks = [Block("EkiTrack2", [("TrackName", f"{name}番線"), ("TrackRyakusyou", name)]) for name in "12"]
    row.entries.append(Block("EkiTrack2Cont", [*tracks]))


def _write_types(file: OuDiaFile, types: tuple[TrainType, ...]) -> dict[str, int]:
    """Adds the types that the file lacks, and gives each type's index."""
    blocks = dict(file.types) if file.line.blocks("Ressyasyubetsu") else {}
    for kind in types or (TrainType("-"),):
        color = format_color(kind.color)
        if kind.name not in blocks:
            blocks[kind.name] = block = Block("Ressyasyubetsu")
            block.set("Syubetsumei", kind.name)
            block.set("JikokuhyouMojiColor", color)
            block.set("JikokuhyouFontIndex", "0")
            block.set("DiagramSenColor", color)
            block.set("DiagramSenStyle", "SenStyle_Jissen")
            block.set("StopMarkDrawType", "EStopMarkDrawType_DrawOnStop")
        elif parse_color(blocks[kind.name].get("DiagramSenColor")) not in (None, kind.color.lower()):
            blocks[kind.name].set("DiagramSenColor", color)
    file.line.replace_blocks("Ressyasyubetsu", list(blocks.values()), before=("Dia",))
    return {name: index for index, name in enumerate(blocks)}


def _set_day_start(file: OuDiaFile, trains: list[DraftTrain]) -> None:
    """Clock times before `KitenJikoku` are read as the next day's."""
    starts = [next((call.times[0] for call in train.calls if call.times), file.day_start) for train in trains]
    if starts and not file.day_start <= min(starts) <= max(starts) < file.day_start + DAY:
        file.line.set("KitenJikoku", format_time(min(starts) // 3600 * 3600))
