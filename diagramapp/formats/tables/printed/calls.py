"""Reads one train's calls from its column of a printed table."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.entries import HALF_DAY, HOUR, Entry, EntryReader, Form, Time, read_half
from diagramapp.formats.tables.headings import heading_role
from diagramapp.formats.tables.printed.branches import join_junction_rows
from diagramapp.formats.tables.printed.grid import DITTO, Grid, Panel
from diagramapp.formats.tables.printed.headers import EVENTS
from diagramapp.formats.tables.printed.rows import TableRows
from diagramapp.formats.tables.roles import Role
from diagramapp.formats.tables.trains import StatedTime, TableCall, TableTrain, too_many_times
from diagramapp.formats.tables.worksheets import CellError, Position
from diagramapp.timetable.limits import DAY

_DOTS = ("…", "...", "‥", "..")
_CONTINUED = ("→", "←")
_LONGEST_FAULTY_TIME = 12


class TrainColumns(NamedTuple):
    first: int
    headings: tuple[Role, ...]
    """What each of its one or two columns holds: times, arrivals or departures."""
    platform: int | None

    @property
    def all(self) -> range:
        return range(self.first, self.first + len(self.headings))


class _Slot(NamedTuple):
    """A place for a time. Every train with the same kind of columns has the same slots."""

    station: int
    """An index into the table's stations."""
    row: int
    offset: int
    """From the train's first column."""
    label: Role
    opens_pair: bool
    """Whether it is the first of a station's two unlabelled rows, which holds the arrivals."""


_Cell = tuple[_Slot, Entry, Position]


class CallReader:
    def __init__(
        self, grid: Grid, panel: Panel, rows: TableRows, event_columns: list[int], entries: EntryReader
    ) -> None:
        self._grid, self._panel, self._rows, self._entries = grid, panel, rows, entries
        self._labels = {column: self._read_labels(column) for column in event_columns}
        self._half_rows = [row for row, role in rows.headers.items() if role is Role.HALF_OF_DAY]
        self._slots: dict[tuple[int | None, tuple[Role, ...]], list[_Slot]] = {}
        self._stops, self._passes = (
            [TableCall(station.name, stop) for station in rows.stations] for stop in (True, False)
        )
        self._has_platform_rows = any(
            role is Role.PLATFORM for each in rows.stations for _, role in each.rows
        )
        self.bypassing: dict[str, list[TableTrain]] = defaultdict(list)
        """For each station, the trains that are marked as taking another route past it."""

    def read(self, columns: TrainColumns) -> TableTrain | None:
        cells, words = self._cells(columns)
        used = [slot.station for slot, entry, _ in cells if entry.stop or entry.times]
        if not used or used[0] == used[-1]:  # One call is no train, so its cells are ignored.
            return None
        run = range(used[0], used[-1] + 1)
        self._apply_words(cells, words, run, columns)
        self._grid.roles.claim_all((position for _, _, position in cells), Role.TIMES)
        by_station: dict[int, list[_Cell]] = defaultdict(list)
        for cell in cells:
            by_station[cell[0].station].append(cell)
        upward = _runs_upward(
            list({slot.station: entry.times[0] for slot, entry, _ in cells if entry.times}.values())
        )
        train = TableTrain("", "", by_station[run[0]][0][2], [], [])
        for index in reversed(run) if upward else run:
            own = by_station.get(index, [])
            if len(own) == 1 and len(own[0][1].times) == 1:  # By far the most common case.
                slot, entry, position = own[0]
                train.calls.append(self._stops[index] if entry.stop else self._passes[index])
                train.stated += _one_time(slot, entry, position, upward=upward)
            else:
                stops = self._stops_at(own, is_end=index in (run[0], run[-1]))
                train.calls.append(self._stops[index] if stops else self._passes[index])
                train.stated += self._arrival_and_departure(own, upward=upward)
                if any(entry.other_route for _, entry, _ in own):
                    self.bypassing[train.calls[-1].station].append(train)
            if self._has_platform_rows or columns.platform is not None:
                train.calls[-1] = train.calls[-1]._replace(platform=self._platform(index, columns))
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
                if role is not None and role in (*EVENTS, Role.PASS):
                    labels[row] = above = role
                if row in labels or cell in (*DITTO, self._grid.cells[row][self._panel.station_column]):
                    self._grid.claim(row, column, Role.EVENT)
        return labels

    def _slots_of(self, columns: TrainColumns) -> list[_Slot]:
        """Where there are labels on both sides of the stations, a train takes those on its own side."""
        nearest = min(self._labels, key=lambda column: abs(column - columns.first), default=None)
        if (nearest, columns.headings) not in self._slots:
            labels = {} if nearest is None else self._labels[nearest]
            slots = self._slots[nearest, columns.headings] = []
            for index, station in enumerate(self._rows.stations):
                rows = [(row, role) for row, role in station.rows if role is not Role.PLATFORM]
                for row, role in rows:
                    of_row = self._grid.chosen_for_row(row) or labels.get(row, role)
                    for offset, heading in enumerate(columns.headings):
                        label = of_row if heading is Role.TIMES else heading
                        opens_pair = label is Role.TIMES and len(rows) > 1 and row == rows[0][0]
                        slots.append(_Slot(index, row, offset, label, opens_pair))
        return self._slots[nearest, columns.headings]

    def _cells(self, columns: TrainColumns) -> tuple[list[_Cell], list[_Slot]]:
        """The cells that hold a time or a mark, and the slots that hold something else."""
        grid, read, passing = self._grid, self._entries.try_to_read, Role.PASS
        cells, words = [], []
        for slot in self._slots_of(columns):
            column = columns.first + slot.offset
            if text := grid.cells[slot.row][column]:
                if (entry := read(text)) is not None:
                    if slot.label is passing and entry.times:
                        entry = entry._replace(stop=False)
                    cells.append((slot, entry, grid.position(slot.row, column)))
                elif text[0] == "#" or (any(map(str.isdigit, text)) and len(text) < _LONGEST_FAULTY_TIME):
                    self._refuse(slot.row, column)  # A spreadsheet's error value, or a faulty time.
                else:
                    words.append(slot)
        return cells, words

    def _apply_words(self, cells: list[_Cell], words: list[_Slot], run: range, columns: TrainColumns) -> None:
        """An "AM" or "PM" holds for the next time below it, or else for the last one above it.

        Other words stop the import, except before the first time or after the last, as in "to Bonn".
        """
        grid = self._grid
        halves = [(row, column) for row in self._half_rows for column in columns.all]
        for slot in words:
            column = columns.first + slot.offset
            if read_half(grid.cells[slot.row][column]):
                halves.append((slot.row, column))
            elif slot.station in run:
                self._refuse(slot.row, column)
        timed = [index for index, (_, entry, _) in enumerate(cells) if entry.times] if halves else []
        for row, column in sorted(halves, reverse=True):  # So the one nearest above a time comes first.
            if timed and (half := read_half(grid.cells[row][column])):
                index = next((index for index in timed if cells[index][0].row > row), timed[-1])
                slot, entry, position = cells[index]
                cells[index] = (
                    slot,
                    entry._replace(times=(entry.times[0].in_half(half), *entry.times[1:])),
                    position,
                )
                grid.claim(row, column, Role.HALF_OF_DAY)

    def _refuse(self, row: int, column: int) -> None:
        try:
            self._entries.read(self._grid.cells[row][column])
        except InputError as error:
            raise CellError(self._grid.position(row, column), error) from None

    def _stops_at(self, cells: list[_Cell], *, is_end: bool) -> bool:
        # At a train's end, an arrow points to the column in which it goes on, and does not mark a pass.
        arrows = _CONTINUED if is_end else ()
        marks = [entry.stop for _, entry, position in cells if self._grid.roles.text(position) not in arrows]
        if self._grid.notation.dots_mark_passes and not is_end:
            marks += (False for _, _, position in cells if self._grid.roles.text(position) in _DOTS)
        return True in marks and False not in marks

    def _platform(self, station: int, columns: TrainColumns) -> str | None:
        """A call has one platform. If the table gives another for the departure, that is ignored."""
        platform = None
        for row, role in self._rows.stations[station].rows:
            for column in columns.all if role is Role.PLATFORM else [columns.platform]:
                if column is not None and (text := self._grid.cells[row][column]):
                    is_mark = self._entries.try_to_read(text) and not any(
                        map(str.isalnum, text.replace("レ", ""))
                    )
                    if is_mark or platform in (None, tidy_name(text)):
                        self._grid.claim(row, column, Role.PLATFORM)
                        platform = platform if is_mark else tidy_name(text)
        return platform

    def _arrival_and_departure(self, cells: list[_Cell], *, upward: bool) -> tuple[StatedTime | None, ...]:
        stated = [
            StatedTime(time, position, entry.marks) for _, entry, position in cells for time in entry.times
        ]
        timed = [cell for cell in cells if cell[1].times]
        if len(stated) < 2:
            return _one_time(*timed[0], upward=upward) if timed else (None, None)
        first, second = stated[:2]
        labels = [slot.label for slot, _, _ in timed]
        same_event_twice = len(labels) == 2 and labels[0] is labels[1] and labels[0] in EVENTS
        if len(stated) > 2 or (same_event_twice and first.time != second.time):
            raise too_many_times(self._grid.roles, stated[-1], self._rows.stations[timed[0][0].station].name)
        # An up train in a down table has its two rows the wrong way round, whatever their labels say.
        if upward and len(timed) == 2:
            swapped = _direction(first.time, second.time, DAY) <= 0
        else:
            swapped = labels == [Role.DEPARTURES, Role.ARRIVALS]
        return (second, first) if swapped else (first, second)


def _one_time(
    slot: _Slot, entry: Entry, position: Position, *, upward: bool
) -> tuple[StatedTime | None, ...]:
    """A call's only time is its departure, unless the cell or its row says otherwise."""
    stated = StatedTime(entry.times[0], position, entry.marks)
    is_arrival = (
        entry.event == "arr" if entry.event else slot.label == "arr" or (slot.opens_pair and not upward)
    )
    return (stated, None) if is_arrival else (None, stated)


def _direction(earlier: Time, later: Time, period: int) -> int:
    """1 if the second time is the later one on a clock that goes round in `period`, -1 if not, 0 if equal."""
    if earlier.lacks_hour or later.lacks_hour:
        period = HOUR
    step = (later.seconds - earlier.seconds) % period
    return 0 if step == 0 else 1 if step <= period // 2 else -1


def _runs_upward(times: list[Time]) -> bool:
    """Whether a train with these times, one for each station, is read from the bottom to the top."""
    seconds = [time.seconds for time in times]
    if (
        seconds
        and seconds[0] >= HOUR
        and seconds[-1] - seconds[0] < HALF_DAY // 2
        and seconds == sorted(seconds)
    ):
        return False
    hours = {time.seconds // HOUR for time in times if time.form is Form.CLOCK}
    some_have_halves = any(time.form is Form.HALF_STATED for time in times)
    passes_one_o_clock = bool(hours & {11, 12} and hours & {1, 2})
    on_12_hour_clock = hours and hours <= set(range(1, 13)) and (some_have_halves or passes_one_o_clock)
    period = HALF_DAY if on_12_hour_clock else DAY
    return sum(_direction(earlier, later, period) for earlier, later in pairwise(times)) < 0
