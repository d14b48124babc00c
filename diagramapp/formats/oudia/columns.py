"""Changes the train columns of an OuDia diagram so that they match a plan."""

from collections.abc import Iterator
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain
from diagramapp.formats.oudia.cells import NOT_VIA, PASS, STOP, Cell, join_cells
from diagramapp.formats.oudia.reading import SIDES, Column, OuDiaFile
from diagramapp.formats.oudia.tree import Block
from diagramapp.formats.oudia.workings import move_workings
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import ARRIVALS, arrival_of, call_of, departure_of


class ColumnWriter:
    def __init__(self, file: OuDiaFile, diagram: str, before: Draft, type_index: dict[str, int]) -> None:
        """`before` is the diagram as it was read."""
        self._file = file
        self._diagram = file.diagrams[diagram]
        self._columns = file.columns(diagram)
        self._before = before
        self._type_index = type_index
        self._from_scratch = False
        self._size = len(file.rows)
        self._new_stations = {place: place for place in range(len(before.stations))}
        self._first_entries: dict[int, list[Block | tuple[str, str]]] = {}
        """What a column held at first, for each further piece of its train to start from."""
        self.blocks: dict[str, Block] = {}
        """Each written train's column."""
        self.lost_workings: list[str] = []
        """The trains with workings that had to be left out."""
        # The rows at the two ends of each section. A junction has a row for each of its sides.
        self._sections = [(here.row, there.row) for here, there in pairwise(before.stations)]
        for train in before.trains:
            column = self._columns[train.key]
            for here, there in pairwise(train.calls):
                rows = file.row(column, here.cells[-1]), file.row(column, there.cells[0])
                self._sections[min(here.station, there.station)] = (
                    rows if here.station < there.station else (rows[1], rows[0])
                )

    def rows_of(self, station: int) -> set[int]:
        before = [rows[1] for rows in self._sections[max(station - 1, 0) : station]]
        return {*before, *(rows[0] for rows in self._sections[station : station + 1])}

    def start_from_scratch(self, stations: list[str]) -> None:
        """Removes every train, for a file whose station rows have been replaced by these."""
        self._from_scratch = True
        self._size = len(stations)
        self._sections = list(pairwise(range(len(stations))))
        self._new_stations = {
            place: stations.index(old.name)
            for place, old in enumerate(self._before.stations)
            if old.name in stations
        }
        for side in SIDES:
            self._side(side).replace_blocks("Ressya", [])

    def write(self, trains: list[DraftTrain]) -> None:
        pairs = list(self._pair_up(trains))
        for old, new in pairs:
            if old and not new and not self._from_scratch:
                self._change(old, ())
        for old, new in pairs:
            if not new:
                continue
            if old and not self._from_scratch and self._runs_up(new) == self._columns[old.key].up:
                block = self._columns[old.key].block
                self._change(old, new.calls)
            else:
                block = self._add(old, new)
            self.blocks[new.number] = block
            if not old or old.type != new.type:
                block.set("Syubetsu", str(self._type_index[new.type]))
            if not old or old.number != new.number:
                block.set("Ressyabangou", new.number)

    def _pair_up(self, trains: list[DraftTrain]) -> Iterator[tuple[DraftTrain | None, DraftTrain | None]]:
        """Each train as it was and as it is. One with a new number is recognised by its times."""
        old = {train.number: train for train in self._before.trains}
        numbers = {train.number for train in trains}
        gone = {train.number: train for train in self._before.trains if train.number not in numbers}
        by_times = {_stated(train.calls): train.number for train in gone.values()}
        for train in trains:
            yield old.get(train.number) or gone.pop(by_times.get(_stated(train.calls), ""), None), train
        for train in gone.values():
            yield train, None

    def _add(self, old: DraftTrain | None, new: DraftTrain) -> Block:
        """Writes a new column. A train that had one keeps its other keys, such as its name."""
        up = self._runs_up(new)
        cells = self._cells(new.calls)
        block = Block("Ressya", [(key, "") for key in ("Houkou", "Syubetsu", "Ressyabangou", "EkiJikoku")])
        if old:
            column = self._columns[old.key]
            entries = self._first_entries.setdefault(old.key, list(column.block.entries))
            if not self._from_scratch:
                self._change(old, ())
            elif column.block not in self.blocks.values():
                block = column.block  # Links are followed by their blocks, so this keeps them.
            block.entries = list(entries)
            self._note_lost(new, move_workings(block, column.cells, cells, self._new_places(old, new)))
        block.set("Houkou", SIDES[up])
        self._set_cells(block, cells, up=up)
        self._side(SIDES[up]).entries.append(block)
        return block

    def _new_places(self, old: DraftTrain, new: DraftTrain) -> dict[int, int]:
        """For each cell of the old train, the cell of the new one at the same station."""
        places = {
            call.station: place
            for call, place in zip(new.calls, self._places(new.calls)[ARRIVALS], strict=True)
        }
        return {
            cell: places[self._new_stations[call.station]]
            for call in old.calls
            for cell in call.cells
            if self._new_stations.get(call.station) in places
        }

    def _change(self, old: DraftTrain, calls: tuple[DraftCall, ...]) -> None:
        """Rewrites the cells on the line, and moves the train's times beyond the line along with them."""
        if _stated(old.calls) == _stated(calls):
            return
        column = self._columns[old.key]
        before = column.cells
        first, last = old.calls[0].cells[0], old.calls[-1].cells[-1]
        changed = self._cells(calls) if calls else {}
        unchanged = set(_stated(calls))
        for call, stated in zip(old.calls, _stated(old.calls), strict=True):
            if stated in unchanged and changed.keys() >= set(call.cells):
                changed |= {place: before[place] for place in call.cells if place in before}

        was, now = ([time for call in each for time in call.times] for each in (old.calls, calls))
        sooner, later = (min(now[0] - was[0], 0), max(now[-1] - was[-1], 0)) if now else (0, 0)
        cells = {
            **{place: cell.moved(sooner) for place, cell in before.items() if place < first},
            **{place: cell.moved(later) for place, cell in before.items() if place > last},
            **{place: cell._replace(track=before.get(place, cell).track) for place, cell in changed.items()},
        }
        # Another piece of the same train may be changed next.
        self._columns[old.key] = column._replace(cells=cells)
        if not cells:
            self._remove(column)
            return
        self._note_lost(
            old,
            move_workings(column.block, before, cells, {place: place for place in before if place in cells}),
        )
        self._set_cells(column.block, cells, up=column.up)

    def _note_lost(self, train: DraftTrain, lost: bool) -> None:
        if lost:
            self.lost_workings.append(train.number)

    def _set_cells(self, block: Block, cells: dict[int, Cell], *, up: bool) -> None:
        """OuDiaSecond reads a cell without a track as track 0, so there each cell is given one."""
        file = self._file
        tracks = {
            place: file.track_named(self._row(place, up=up), None, up=up)
            if cell.track is None
            else cell.track
            for place, cell in cells.items()
        }
        in_cells = file.is_oud2 and not file.lists_tracks_apart
        cells = {
            place: cell._replace(track=tracks[place] if in_cells else None) for place, cell in cells.items()
        }
        block.set("EkiJikoku", join_cells(cells, "" if file.is_oud2 else NOT_VIA))
        if file.lists_tracks_apart:
            work = [entry.partition(";")[1:] for entry in block.get("RessyaTrack").split(",")]
            kept = dict(enumerate(map("".join, [] if self._from_scratch else work)))
            listed = (
                f"{tracks[place] + 1}{kept.get(place, '')}" if place in tracks else ""
                for place in range(max(cells) + 1)
            )
            block.set("RessyaTrack", ",".join(listed), after="EkiJikoku")

    def _row(self, place: int, *, up: bool) -> int:
        """From a cell's place to its row. The way back is the same."""
        return self._size - 1 - place if up else place

    def _remove(self, column: Column) -> None:
        for side in self._diagram.blocks(SIDES[column.up]):
            side.entries = [entry for entry in side.entries if entry is not column.block]

    def _rows(self, calls: tuple[DraftCall, ...]) -> list[int]:
        """The row at which each call arrives, and the row from which it leaves."""
        rows = [
            row
            for here, there in pairwise(calls)
            for row in self._sections[min(here.station, there.station)][:: there.station - here.station]
        ]
        return [rows[0], *rows, rows[-1]]

    def _runs_up(self, train: DraftTrain) -> bool:
        rows = self._rows(train.calls)
        if rows not in (sorted(rows), sorted(rows, reverse=True)):
            raise InputError(
                tr(
                    "Train {train} runs both up and down the file's rows, which OuDia cannot hold",
                    train=train.number,
                )
            )
        return rows[0] > rows[-1]

    def _places(self, calls: tuple[DraftCall, ...]) -> list[int]:
        """The cell in which each call arrives, and the cell from which it leaves."""
        rows = self._rows(calls)
        return [self._row(row, up=rows[0] > rows[-1]) for row in rows]

    def _cells(self, calls: tuple[DraftCall, ...]) -> dict[int, Cell]:
        rows, places = self._rows(calls), self._places(calls)
        tracks = [
            self._file.track_named(row, calls[call_of(event)].platform, up=rows[0] > rows[-1])
            for event, row in enumerate(rows)
        ]
        cells = {}
        for index, call in enumerate(calls):
            arrives, leaves = arrival_of(index), departure_of(index)
            code = STOP if call.stop else PASS
            arrival = None if not call.stop and call.arrival == call.departure else call.arrival
            cells[places[arrives]] = Cell(code, arrival, track=tracks[arrives])
            leaving = cells.get(places[leaves], Cell(code, track=tracks[leaves]))
            cells[places[leaves]] = leaving._replace(departure=call.departure)
        return cells

    def _side(self, name: str) -> Block:
        if not self._diagram.blocks(name):
            self._diagram.entries.append(Block(name))
        return self._diagram.blocks(name)[0]


def _stated(calls: tuple[DraftCall, ...]) -> tuple[tuple[object, ...], ...]:
    """The calls in a form to compare. A pass has one time, whether written as arrival or as departure."""
    return tuple(call[:4] if call.stop else (call.station, *sorted(set(call.times))) for call in calls)
