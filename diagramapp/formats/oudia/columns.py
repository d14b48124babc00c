"""Changes the train columns of an OuDia diagram so that they match a plan."""

from collections.abc import Iterator
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain
from diagramapp.formats.oudia.cells import NOT_VIA, PASS, STOP, Cell, join_cells, parse_cell
from diagramapp.formats.oudia.reading import SIDES, Column, OuDiaFile
from diagramapp.formats.oudia.tree import Block
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES

_KEYS_BY_CELL = ("Operation", "RessyaTrack")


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

    def start_from_scratch(self, stations: int) -> None:
        """Removes every train, for a file whose station rows have been replaced by `stations` new ones."""
        self._from_scratch = True
        self._size = stations
        self._sections = list(pairwise(range(stations)))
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
        side = SIDES[self._runs_up(new)]
        block = Block("Ressya", [(key, "") for key in ("Houkou", "Syubetsu", "Ressyabangou", "EkiJikoku")])
        if old:
            values = self._columns[old.key].block.values()
            block.entries = [entry for entry in values if not entry[0].startswith(_KEYS_BY_CELL)]
            if not self._from_scratch:
                self._change(old, ())
        block.set("Houkou", side)
        block.set("EkiJikoku", self._joined(self._cells(new.calls)))
        self._side(side).entries.append(block)
        return block

    def _change(self, old: DraftTrain, calls: tuple[DraftCall, ...]) -> None:
        """Rewrites the cells on the line, and moves the train's times beyond the line along with them."""
        if _stated(old.calls) == _stated(calls):
            return
        column = self._columns[old.key]
        texts = column.block.get("EkiJikoku").split(",")[: self._size]
        cells = {place: cell for place, text in enumerate(texts) if (cell := parse_cell(text)).runs}
        first, last = old.calls[0].cells[0], old.calls[-1].cells[-1]
        changed = self._cells(calls) if calls else {}
        unchanged = set(_stated(calls))
        for call, stated in zip(old.calls, _stated(old.calls), strict=True):
            if stated in unchanged and changed.keys() >= set(call.cells):
                changed |= {place: cells[place] for place in call.cells}

        was, now = ([time for call in each for time in call.times] for each in (old.calls, calls))
        sooner, later = (min(now[0] - was[0], 0), max(now[-1] - was[-1], 0)) if now else (0, 0)
        cells = {
            **{place: cell.moved(sooner) for place, cell in cells.items() if place < first},
            **{place: cell.moved(later) for place, cell in cells.items() if place > last},
            **{place: cell._replace(track=cells.get(place, cell).track) for place, cell in changed.items()},
        }
        if cells:
            column.block.set("EkiJikoku", self._joined(cells))
        else:
            self._remove(column)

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

    def _cells(self, calls: tuple[DraftCall, ...]) -> dict[int, Cell]:
        rows = self._rows(calls)
        places = [self._size - 1 - row for row in rows] if rows[0] > rows[-1] else rows
        cells = {}
        for call, arrives, leaves in zip(calls, places[ARRIVALS], places[DEPARTURES], strict=True):
            code = STOP if call.stop else PASS
            arrival = None if not call.stop and call.arrival == call.departure else call.arrival
            cells[arrives] = Cell(code, arrival)
            cells[leaves] = cells.get(leaves, Cell(code))._replace(departure=call.departure)
        return cells

    def _joined(self, cells: dict[int, Cell]) -> str:
        return join_cells(cells, "" if self._file.is_oud2 else NOT_VIA)

    def _side(self, name: str) -> Block:
        if not self._diagram.blocks(name):
            self._diagram.entries.append(Block(name))
        return self._diagram.blocks(name)[0]


def _stated(calls: tuple[DraftCall, ...]) -> tuple[tuple[object, ...], ...]:
    """The calls in a form to compare. A pass has one time, whether written as arrival or as departure."""
    return tuple(call[:4] if call.stop else (call.station, *sorted(set(call.times))) for call in calls)
