"""Reads one diagram of an OuDia file into a draft.

The file lists stations as rows and trains as columns. Kudari trains run down the rows, and Nobori trains up.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import (
    Draft,
    DraftCall,
    DraftStation,
    DraftTrain,
    DraftType,
    carries_passengers,
    onto_service_day,
)
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.common.options import ImportOptions, Offer, choose_diagram
from diagramapp.formats.common.tidy_names import tidy_name, unique_names
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.oudia.cells import STOP, Cell, parse_cell, parse_color, parse_time
from diagramapp.formats.oudia.links import TrainEnds, find_links
from diagramapp.formats.oudia.tree import Block, parse, parse_index
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.scenario import Source
from diagramapp.timetable.validation import check_count

SIDES = ("Kudari", "Nobori")
_REFERENCE_RUNS = "基準運転時分"  # A diagram of this name holds standard running times, not a service.


class Column(NamedTuple):
    """A train's block, with the cells in which it runs."""

    block: Block
    up: bool
    cells: dict[int, Cell]


class OuDiaFile:
    def __init__(self, text: str) -> None:
        self.text = text
        self.root = parse(text)
        if not self.root.blocks("Rosen"):
            raise InputError(tr('It has no "Rosen" block, which holds the line'))
        self.line = self.root.blocks("Rosen")[0]
        kind, _, version = self.root.get("FileType").strip().partition(".")
        self.is_oud2 = kind == "OuDiaSecond"
        self.lists_tracks_apart = self.is_oud2 and version < "1.06"
        """Early versions keep a train's tracks in a list of their own, and count them from 1."""
        self.has_workings = self.is_oud2 and version >= "1.10"
        self.find_rows()
        self.diagrams = _by_name(self.line.blocks("Dia"), "DiaName")
        self.types = _by_name(self.line.blocks("Ressyasyubetsu") or [Block("Ressyasyubetsu")], "Syubetsumei")
        with at_place("KitenJikoku"):
            self.day_start = parse_time(self.line.get("KitenJikoku").strip().zfill(3)) or 0

    def find_rows(self) -> None:
        """Must be called again when the station rows have been replaced."""
        self.rows = self.line.blocks("Eki")
        check_count("stations", len(self.rows), 4 * limits.MAX_STATIONS)
        self._names = [tidy_name(row.get("Ekimei")) for row in self.rows]
        self._tracks = [_track_names(row) for row in self.rows]
        self._main_tracks = [
            [self._main_track(row, key) for row in self.rows] for key in ("DownMain", "UpMain")
        ]

    def read(self, options: ImportOptions) -> Draft:
        draft = cut_to_line(self._whole_draft(options), options)
        diagram, origin, toward = (
            draft.offer.taken.diagram or "",
            draft.stations[0].name,
            draft.stations[-1].name,
        )
        line = tidy_name(self.line.get("Rosenmei")) or f"{origin} - {toward}"
        return replace(draft, name=f"{line} {diagram}", source=Source(diagram, origin, toward, self.text))

    def _whole_draft(self, options: ImportOptions) -> Draft:
        services = [name for name, block in self.diagrams.items() if _has_trains(block)]
        if not services:
            raise InputError(tr("It has no trains"))
        usual = min(services, key=lambda name: _REFERENCE_RUNS in name)
        diagram, notes = choose_diagram(options, list(self.diagrams), usual)
        columns = self.columns(diagram)
        station_of_row = self._join_rows(columns)
        train_ends = self._train_ends(columns, station_of_row)
        links = find_links(train_ends) if self.is_oud2 else []
        emptied = {one.train.key for one, _ in links if one.forms_separate_train}
        cancelled = [
            tidy_name(column.block.get("Ressyabangou")) or f"#{key + 1}"
            for key, column in enumerate(columns)
            if _is_cancelled(column.block)
        ]
        if cancelled:
            notes.append(
                note_listing_all(tr("Trains left out, since the file marks them as cancelled"), cancelled)
            )
        return Draft(
            name="",
            stations=tuple(
                DraftStation(name or f"#{place + 1}", major="Syuyou" in row.get("Ekikibo"), row=place)
                for place, (name, row) in enumerate(zip(self._names, self.rows, strict=True))
            ),
            types=tuple(
                DraftType(name, parse_color(block.get("DiagramSenColor")), carries_passengers(name))
                for name, block in self.types.items()
            ),
            trains=tuple(
                ends.train._replace(everybody_alights=ends.train.key in emptied) for ends in train_ends
            ),
            links=tuple((one.train.key, other.train.key) for one, other in links),
            lists_passes=True,
            layout=self._layout(station_of_row),
            offer=Offer(ImportOptions(diagram=diagram), diagrams=tuple(services)),
            notes=tuple(notes),
        )

    def train_ends(self, diagram: str) -> list[TrainEnds]:
        """The diagram's trains as they now stand, on all of its branches."""
        columns = self.columns(diagram)
        return self._train_ends(columns, self._join_rows(columns))

    def _train_ends(self, columns: list[Column], station_of_row: list[int]) -> list[TrainEnds]:
        type_names = list(self.types)
        trains = []
        for key, column in enumerate(columns):
            if not _is_cancelled(column.block):
                number, kind = (
                    tidy_name(column.block.get("Ressyabangou")),
                    column.block.index("Syubetsu") or 0,
                )
                calls = onto_service_day(self._calls(column, station_of_row), self.day_start)
                train = DraftTrain(number, type_names[kind if kind < len(type_names) else 0], calls, key)
                trains.append(TrainEnds(train, column.block, self._end_tracks(column)))
        return trains

    def track_named(self, row: int, name: str | None, *, up: bool) -> int:
        """The index of a station's track, or else of its main track for that direction."""
        return self._tracks[row].index(name) if name in self._tracks[row] else self._main_tracks[up][row]

    def columns(self, diagram: str) -> list[Column]:
        """The diagram's trains, without its blank columns."""
        columns = []
        for up, block in _train_blocks(self.diagrams[diagram]):
            with at_place(tr("The train on line {line}", line=block.line)):
                texts = block.get("EkiJikoku").split(",")[: len(self.rows)]
                cells = {
                    place: cell
                    for place, text in enumerate(texts)
                    if text and (cell := parse_cell(text)).runs
                }
            if cells:
                columns.append(Column(block, up, self._with_listed_tracks(block, cells)))
        return columns

    def row(self, column: Column, place: int) -> int:
        """The station row of a cell. Cells are in running order, so up trains start at the last row."""
        return len(self.rows) - 1 - place if column.up else place

    def _main_track(self, row: Block, key: str) -> int:
        track = row.index(key)
        return int(key == "UpMain") if track is None else max(0, track - self.lists_tracks_apart)

    def _with_listed_tracks(self, block: Block, cells: dict[int, Cell]) -> dict[int, Cell]:

        if self.lists_tracks_apart:
            for place, entry in enumerate(block.get("RessyaTrack").split(",")):
                if place in cells and (track := parse_index(entry.partition(";")[0])):
                    cells[place] = cells[place]._replace(track=track - 1)
        return cells

    def _track(self, column: Column, place: int) -> int:
        row, track = self.row(column, place), column.cells[place].track
        return (
            self._main_tracks[column.up][row] if track is None or track >= len(self._tracks[row]) else track
        )

    def _end_tracks(self, column: Column) -> tuple[int, int]:
        return self._track(column, min(column.cells)), self._track(column, max(column.cells))

    def _calls(self, column: Column, station_of_row: list[int]) -> list[DraftCall]:
        calls: list[DraftCall] = []
        for place, cell in column.cells.items():
            row = self.row(column, place)
            names = self._tracks[row]
            platform = names[min(self._track(column, place), len(names) - 1)] if names else None
            call = DraftCall(
                station_of_row[row], cell.arrival, cell.departure, cell.code == STOP, platform, (place,)
            )
            if calls and calls[-1].station == call.station:
                call = calls.pop().joined(call)
            calls.append(call)
        return calls

    def _join_rows(self, columns: list[Column]) -> list[int]:
        """For each row, the first row of the same station. The row that closes a ring stays apart."""
        station = list(range(len(self.rows)))

        def join(one: int, other: int) -> None:
            keep, drop = sorted((station[one], station[other]))
            if keep != drop:
                station[:] = [keep if entry == drop else entry for entry in station]

        for place, row in enumerate(self.rows):
            core = row.index("BrunchCoreEkiIndex")
            if core is not None and core < len(self.rows):
                join(place, core)
            elif place and self.rows[place - 1].get("Kyoukaisen") and self._names[place]:
                join(place, self._names.index(self._names[place]))
        steps = {
            (self.row(column, here), self.row(column, there))
            for column in columns
            for here, there in pairwise(column.cells)
        }
        for one, other in steps:
            if self._names[one] == self._names[other] != "":
                join(one, other)
        return station

    def _layout(self, station_of_row: list[int]) -> tuple[int, ...]:
        """The stations in line order. Empty if there are branches: then the trains show the lines."""
        stations = tuple(dict.fromkeys(station_of_row))
        branches = len(stations) < len(self.rows) or any(row.get("Kyoukaisen") for row in self.rows[:-1])
        named = [place for place, name in enumerate(self._names) if name]
        return () if branches or not named else stations[named[0] : named[-1] + 1]


def _train_blocks(diagram: Block) -> Iterator[tuple[bool, Block]]:
    for side in SIDES:
        for half in diagram.blocks(side):
            for block in half.blocks("Ressya"):
                yield side == "Nobori", block


def _is_cancelled(train: Block) -> bool:
    return train.get("Canceled").strip() == "1"


def _has_trains(diagram: Block) -> bool:
    return any(block.get("EkiJikoku").strip(", ") for _, block in _train_blocks(diagram))


def _by_name(blocks: list[Block], key: str) -> dict[str, Block]:
    names = [tidy_name(block.get(key)) or f"#{place + 1}" for place, block in enumerate(blocks)]
    return dict(zip(unique_names(names), blocks, strict=True))


def _track_names(row: Block) -> list[str]:
    tracks = [track for holder in row.blocks("EkiTrack2Cont") for track in holder.blocks("EkiTrack2")]
    return [tidy_name(track.get("TrackName")) or str(place + 1) for place, track in enumerate(tracks)]
