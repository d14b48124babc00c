"""Reads one train's calls from its column of a printed table."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.entries import HALF_DAY, HOUR, Entry, EntryReader, Form, Half, read_half
from diagramapp.formats.tables.headings import heading_role
from diagramapp.formats.tables.printed.branches import join_junction_rows
from diagramapp.formats.tables.printed.grid import DITTO, Grid, Panel
from diagramapp.formats.tables.printed.rows import EVENTS, TableRows
from diagramapp.formats.tables.roles import Role
from diagramapp.formats.tables.trains import StatedTime, TableCall, TableTrain, too_many_times
from diagramapp.formats.tables.worksheets import CellError, Position
from diagramapp.timetable.limits import DAY

_DOTS = ("…", "...", "‥", "..")


class TrainColumns(NamedTuple):
    events: dict[int, Role]
    """Its columns, each with what the heading says: times, arrivals or departures."""
    platform: int | None


class _Cell(NamedTuple):
    station: int
    """An index into the table's stations."""
    role: Role
    entry: Entry
    position: Position


class CallReader:
    def __init__(
        self, grid: Grid, panel: Panel, rows: TableRows, event_columns: list[int], entries: EntryReader
    ) -> None:
        self._grid, self._panel, self._rows, self._entries = grid, panel, rows, entries
        self._labels = {column: self._read_labels(column) for column in event_columns}
        self._half_rows = sorted(row for row, role in rows.headers.items() if role is Role.HALF_OF_DAY)
        self.bypassing: dict[str, list[TableTrain]] = {}
        """For each station, the trains that are marked as taking another route past it."""

    def read(self, columns: TrainColumns) -> TableTrain | None:
        cells = self._with_halves(list(self._cells(columns)), min(columns.events))
        used = [cell for cell in cells if cell.entry.stop or cell.entry.times]
        if not used or used[0].station == used[-1].station:  # One call is no train, so its cells are ignored.
            return None
        first, last = used[0].station, used[-1].station
        self._check_words_within(columns, range(first, last + 1))
        by_station: dict[int, list[_Cell]] = {station: [] for station in range(first, last + 1)}
        for cell in cells:
            self._grid.roles.claim(cell.position, Role.TIMES)
            if cell.station in by_station:
                by_station[cell.station].append(cell)
        upward = _runs_upward(used)
        train = TableTrain("", "", used[0].position, [], [])
        for index, own in reversed(by_station.items()) if upward else by_station.items():
            name = self._rows.stations[index].name
            marks = {cell.entry.stop for cell in own}
            passes = False in marks or (first < index < last and self._has_dots_for_arrival(own))
            train.calls.append(TableCall(name, True in marks and not passes, self._platform(index, columns)))
            train.stated += self._arrival_and_departure(own, name, upward=upward)
            if any(cell.entry.other_route for cell in own):
                self.bypassing.setdefault(name, []).append(train)
        join_junction_rows(train)
        return train

    def _read_labels(self, column: int) -> dict[int, Role]:
        """What a column of "arr" and "dep" says for each row."""
        labels: dict[int, Role] = {}
        above = None
        for station in self._rows.stations:
            for row, _ in station.rows:
                cell = self._grid.cells[row][column]
                role = above if cell in DITTO else heading_role(cell)
                if role in (*EVENTS, Role.PASS):
                    labels[row] = above = role
                if row in labels or cell in (*DITTO, self._grid.cells[row][self._panel.station_column]):
                    self._grid.claim(row, column, Role.EVENT)
        return labels

    def _cells(self, columns: TrainColumns) -> Iterator[_Cell]:
        """The cells that hold a time or a mark. Words are left for `_check_words_within`."""
        grid = self._grid
        start = min(columns.events)
        nearest = min(self._labels, key=lambda column: abs(column - start), default=None)
        labels = {} if nearest is None else self._labels[nearest]
        for index, station in enumerate(self._rows.stations):
            for row, role in station.rows:
                for column, heading in columns.events.items():
                    text = grid.cells[row][column]
                    if not text or role is Role.PLATFORM:
                        continue
                    if entry := self._entries.try_to_read(text):
                        if heading is Role.TIMES:
                            heading = role if grid.chosen_for_row(row) else labels.get(row, role)
                        if heading is Role.PASS and entry.times:
                            entry = entry._replace(stop=False)
                        yield _Cell(index, heading, entry, grid.position(row, column))
                    elif text.startswith("#") or (any(map(str.isdigit, text)) and len(text) < 12):
                        self._refuse(row, column)  # A faulty time, or a spreadsheet's error value.

    def _check_words_within(self, columns: TrainColumns, stations: range) -> None:
        """Words before a train's first time or after its last, such as "to Bonn", are only remarks."""
        for index in stations:
            for row, role in self._rows.stations[index].rows:
                for column in columns.events:
                    text = self._grid.cells[row][column]
                    if role is not Role.PLATFORM and not (self._entries.try_to_read(text) or read_half(text)):
                        self._refuse(row, column)

    def _refuse(self, row: int, column: int) -> None:
        try:
            self._entries.read(self._grid.cells[row][column])
        except InputError as error:
            raise CellError(self._grid.position(row, column), error) from None

    def _with_halves(self, cells: list[_Cell], column: int) -> list[_Cell]:
        """An "AM" or "PM" in the column holds for the next time below it, or else for the last above it."""
        grid = self._grid
        rows = [*self._half_rows, *(row for station in self._rows.stations for row, _ in station.rows)]
        halves: list[tuple[Position, Half]] = [
            (grid.position(row, column), half)
            for row in rows
            if (text := grid.cells[row][column])
            and text not in grid.notation.times
            and (half := read_half(text))
        ]
        timed = [index for index, cell in enumerate(cells) if cell.entry.times]
        for position, half in sorted(halves, reverse=True) if timed else ():
            index = next((index for index in timed if cells[index].position > position), timed[-1])
            entry = cells[index].entry
            times = (entry.times[0].in_half(half), *entry.times[1:])
            cells[index] = cells[index]._replace(entry=entry._replace(times=times))
            grid.roles.claim(position, Role.HALF_OF_DAY)
        return cells

    def _has_dots_for_arrival(self, cells: list[_Cell]) -> bool:
        return (
            self._grid.notation.dots_mark_passes
            and len(cells) > 1
            and any(self._grid.roles.text(cell.position) in _DOTS for cell in cells)
        )

    def _platform(self, station: int, columns: TrainColumns) -> str | None:
        grid = self._grid
        cells = [
            (row, column)
            for row, role in self._rows.stations[station].rows
            for column in (columns.events if role is Role.PLATFORM else [columns.platform])
            if column is not None and grid.cells[row][column]
        ]
        platform = None
        for row, column in cells:
            text = grid.cells[row][column]
            entry = self._entries.try_to_read(text)
            is_blank = entry is not None and not any(map(str.isalnum, text.replace("レ", "")))
            if is_blank or platform in (None, tidy_name(text)):
                grid.claim(row, column, Role.PLATFORM)
                platform = platform if is_blank else tidy_name(text)
        return platform

    def _arrival_and_departure(
        self, cells: list[_Cell], station: str, *, upward: bool
    ) -> list[StatedTime | None]:
        """Two times are in the order of the run. One alone is a departure, unless it is labelled."""
        timed = [cell for cell in cells if cell.entry.times]
        stated = [
            StatedTime(time, cell.position, () if index else cell.entry.marks)
            for cell in timed
            for index, time in enumerate(cell.entry.times)
        ]
        if not stated:
            return [None, None]
        labels = [cell.role for cell in timed]
        if len(stated) == 1:
            [cell] = timed
            rows = self._rows.stations[cell.station].rows
            is_first_of_two = (
                cell.role is Role.TIMES and cell is cells[0] and not upward and self._opens_pair(cell, rows)
            )
            event = cell.entry.event or ("arr" if cell.role is Role.ARRIVALS or is_first_of_two else "dep")
            return [stated[0], None] if event == "arr" else [None, stated[0]]
        if len(stated) > 2 or (
            len(labels) == 2 and labels[0] is labels[1] is not Role.TIMES and stated[0].time != stated[1].time
        ):
            raise too_many_times(self._grid.roles, stated[-1], station)
        # An up train in a down table has its two rows the wrong way round, whatever their labels say.
        if upward and len(timed) == 2:
            return [stated[1], stated[0]] if _direction(stated[0], stated[1], DAY) <= 0 else [*stated]
        return [stated[1], stated[0]] if labels == [Role.DEPARTURES, Role.ARRIVALS] else [*stated]

    def _opens_pair(self, cell: _Cell, rows: list[tuple[int, Role]]) -> bool:
        """Whether the cell is in the first of a station's two rows, which holds its arrivals."""
        times = [row for row, role in rows if role is not Role.PLATFORM]
        return (
            len(times) > 1
            and self._grid.position(times[0], 0)[self._grid.turned] == cell.position[self._grid.turned]
        )


def _direction(earlier: StatedTime, later: StatedTime, period: int) -> int:
    """1 if the second time is the later one on a clock that goes round in `period`, -1 if not, 0 if equal."""
    if {earlier.time.form, later.time.form} & {Form.MINUTES, Form.HOUR_OR_MINUTES}:
        period = HOUR
    step = (later.time.seconds - earlier.time.seconds) % period
    return 0 if step == 0 else 1 if step <= period // 2 else -1


def _runs_upward(cells: list[_Cell]) -> bool:
    """Whether the train is read from the bottom of the table to the top."""
    times = list(
        {
            cell.station: StatedTime(cell.entry.times[0], cell.position) for cell in cells if cell.entry.times
        }.values()
    )
    hours = {each.time.seconds // HOUR for each in times if each.time.form is Form.CLOCK}
    mixed = hours and any(each.time.form is Form.HALF_STATED for each in times)
    on_12_hour_clock = hours <= set(range(1, 13)) and (mixed or bool(hours & {11, 12} and hours & {1, 2}))
    period = HALF_DAY if on_12_hour_clock else DAY
    return sum(_direction(earlier, later, period) for earlier, later in pairwise(times)) < 0
