"""Reads a printed table column by column: its distances, its trains, and the words between them."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.tables.days import Days, read_days, unknown_days_note
from diagramapp.formats.tables.entries import EntryReader
from diagramapp.formats.tables.footnotes import Footnotes
from diagramapp.formats.tables.headings import heading_role, names_a_bus
from diagramapp.formats.tables.numbers import DistanceReader
from diagramapp.formats.tables.printed.branches import take_out_branches
from diagramapp.formats.tables.printed.calls import CallReader, TrainColumns
from diagramapp.formats.tables.printed.grid import DITTO, Grid, Panel, find_panels
from diagramapp.formats.tables.printed.headers import EVENTS
from diagramapp.formats.tables.printed.rows import RowFinder, TableRows, split_event
from diagramapp.formats.tables.repeats import is_repeat, repeats_until_a_time
from diagramapp.formats.tables.roles import Role
from diagramapp.formats.tables.trains import Distance, Repeat, Table, TableTrain
from diagramapp.formats.tables.worksheets import CellError, place_of
from diagramapp.language import tr
from diagramapp.timetable.limits import MAX_TRAINS
from diagramapp.timetable.validation import check_count

_TIME_COLUMNS = (Role.TIMES, *EVENTS)
_HEADED_COLUMNS = (Role.KM, Role.MILES, Role.PLATFORM, Role.IGNORED, Role.FOOTNOTE, Role.SEQUENCE)
_LEAST_SHARE_OF_TIMES = 0.8
_ZERO = re.compile(r"0(?:[.,:]0+)?")


class PrintedTables(NamedTuple):
    tables: list[Table]
    notes: list[str]


def read_printed_tables(grid: Grid, entries: EntryReader, footnotes: Footnotes) -> PrintedTables:
    readers = []
    spellings: dict[str, str] = {}  # Books set major stations in capitals, but not in every table.
    for panel in find_panels(grid):
        finder = RowFinder(grid, panel, entries)
        for rows in finder.tables():
            for station in rows.stations:
                station.name = spellings.setdefault(station.name.casefold(), station.name)
            if len(rows.stations) > 1:
                readers.append(_TableReader(grid, panel, rows, finder.event_columns, entries, footnotes))
    if not any(reader.is_timetable() for reader in readers):
        return PrintedTables([], [])
    tables = [reader.read() for reader in readers]
    return PrintedTables(tables, list(dict.fromkeys(note for reader in readers for note in reader.notes)))


class _TableReader:
    def __init__(
        self,
        grid: Grid,
        panel: Panel,
        rows: TableRows,
        event_columns: list[int],
        entries: EntryReader,
        footnotes: Footnotes,
    ) -> None:
        self._grid, self._panel, self.rows = grid, panel, rows
        self._entries, self._footnotes = entries, footnotes
        self._calls = CallReader(grid, panel, rows, event_columns, entries)
        self._time_rows = [
            row for station in rows.stations for row, role in station.rows if role is not Role.PLATFORM
        ]
        top = self._time_rows[0]
        self._rows_above = sorted(row for row in (*rows.headers, *rows.others) if row < top)
        self._number_row = next((row for row, role in rows.headers.items() if role is Role.TRAIN), None)
        self._roles = {
            column: Role.EVENT if column in event_columns else self._role(column)
            for column in panel.columns
            if column != panel.station_column
        }
        self._find_hourly_patterns()
        self._drop_running_totals()
        self._drop_buses()
        self.notes: list[str] = []

    def is_timetable(self) -> bool:
        """Any table of numbers has some that look like times, and a list of calls has stations too."""
        columns = [column for column, role in self._roles.items() if role in _TIME_COLUMNS]
        cells = [cell for column in columns[:50] for cell in self._grid.column(column, self._time_rows)]
        numbers = [cell for cell in cells if any(map(str.isdigit, cell))]
        readable = sum(self._entries.try_to_read(cell) is not None for cell in numbers)
        plausible = self._grid.notation.style == "colon" or readable > _LEAST_SHARE_OF_TIMES * len(numbers)
        return (
            bool(numbers)
            and plausible
            and not self._lists_calls(columns)
            and not self._lists_journeys(columns)
        )

    def read(self) -> Table:
        table = Table(stations=[station.name for station in self.rows.stations])
        self._grid.record_column(self._panel.station_column, Role.STATION)
        self._claim_headings(self._panel.station_column, Role.STATION)
        columns = list(self._train_columns())
        check_count("trains", len(columns), MAX_TRAINS)
        starts = {each.first: each for each in columns}
        for column, role in self._roles.items():
            if role is not Role.IGNORED:
                self._grid.record_column(column, role)
            if role in (Role.KM, Role.MILES):
                table.distances.append(self._distances(column, role))
            elif role is Role.REPEAT:
                table.items.append(self._repeat(column))
            elif role in (Role.PLATFORM, Role.EVENT):
                self._claim_headings(column, role)
            elif column in starts:
                table.items += self._train(starts[column])
        for row in self.rows.others:
            for column in self._panel.columns:
                if (
                    repeats_until_a_time(text := self._grid.cells[row][column])
                    and self._roles.get(column) is not Role.REPEAT
                ):
                    table.items.append(Repeat(text, [self._grid.position(row, column)]))
        self.notes += take_out_branches(table, self._calls.bypassing)
        self.notes += self._assumptions()
        return table

    def _assumptions(self) -> Iterator[str]:
        """Notes on rows whose role had to be assumed."""
        grid, stations = self._grid, self.rows.stations
        if grid.may_be_turned_wrongly:
            yield tr(
                "The names do not show which are stations and which are trains. "
                "The stations were taken to run down the side: {names}.",
                names=short_list(each.name for each in stations),
            )
        if bare := [
            each.name
            for each in stations
            if not any(grid.cells[row][column] for row, _ in each.rows for column in self._roles)
        ]:
            yield tr(
                "Rows with only a name were taken for stations that trains pass: {names}.",
                names=short_list(bare),
            )
        if rows := [row for station in stations for row in station.unlabelled]:
            yield tr(
                "Times without a station were taken for departures from the station before: {places}.",
                places=short_list(
                    (place_of(grid.position(row, self._panel.station_column)) for row in rows), 3
                ),
            )

    def _role(self, column: int) -> Role:
        if chosen := self._grid.chosen_for_column(column):
            return chosen
        headings = [cell for cell in self._grid.column(column, self._rows_above) if cell]
        cells = [cell for cell in self._grid.column(column, self._time_rows) if cell]
        times = sum(map(self._grid.notation.times.__contains__, cells))
        for role in map(heading_role, headings):
            if role in _HEADED_COLUMNS and not (times and self._has_number(column)):
                return role if role in (Role.KM, Role.MILES, Role.PLATFORM) else Role.IGNORED
        has_words = times <= 1 and not all(map(self._entries.try_to_read, cells or headings))
        if has_words and is_repeat(self._repeat(column).text):
            return Role.REPEAT
        # In another notation than the rest of the table, it is a train only if it has a number.
        if not times and not (self._has_number(column) and any(map(self._has_time, cells))):
            return Role.IGNORED
        # In a row of notes, A and D are marks for footnotes.
        rows = [row for row in self._rows_above if self.rows.headers.get(row) is not Role.FOOTNOTE]
        events = (heading_role(cell) or split_event(cell)[1] for cell in self._grid.column(column, rows))
        return next((event for event in events if event in EVENTS), Role.TIMES)

    def _has_number(self, column: int) -> bool:
        return self._number_row is not None and any(
            map(str.isdigit, self._grid.cells[self._number_row][column])
        )

    def _has_time(self, cell: str) -> bool:
        entry = self._entries.try_to_read(cell)
        return bool(entry and entry.times)

    def _find_hourly_patterns(self) -> None:
        """Columns of bare minutes are trains only beside words such as "at these minutes past each hour"."""
        roles = self._roles
        for _, run in groupby(list(roles), lambda column: roles[column] in _TIME_COLUMNS):
            columns = list(run)
            if any(roles[column] is Role.REPEAT or is_repeat(self._heading(column)) for column in columns):
                for column in filter(self._is_undecided, columns):
                    cells = self._grid.column(column, self._time_rows)
                    if roles[column] is Role.IGNORED and sum(map(self._has_time, cells)) > 1:
                        roles[column] = Role.TIMES

    def _drop_running_totals(self) -> None:
        """Beside numbered trains, a column without a number that counts from zero is not a train."""
        if Role.REPEAT in self._roles.values() or not any(map(self._has_number, self._roles)):
            return
        for column in filter(self._is_undecided, self._roles):
            cells = [cell for cell in self._grid.column(column, self._time_rows) if cell]
            if self._roles[column] is Role.TIMES and not self._has_number(column):
                from_zero = any(map(_ZERO.fullmatch, cells[:1] + cells[-1:]))
                self._roles[column] = Role.IGNORED if from_zero else Role.TIMES

    def _drop_buses(self) -> None:
        """A bus takes no track, so among trains it is ignored."""
        rows = [row for row, role in self.rows.headers.items() if role in (Role.TRAIN, Role.TYPE)]
        columns = [column for column, role in self._roles.items() if role in _TIME_COLUMNS]
        buses = [column for column in columns if any(map(names_a_bus, self._grid.column(column, rows)))]
        if buses == columns:
            return
        for column in buses:
            self._roles[column] = self._grid.chosen_for_column(column) or Role.IGNORED

    def _is_undecided(self, column: int) -> bool:
        return not self._grid.chosen_for_column(column) and not heading_role(self._heading(column))

    def _heading(self, column: int) -> str:
        return "" if self._number_row is None else self._grid.cells[self._number_row][column]

    def _lists_calls(self, time_columns: list[int]) -> bool:
        """Whether this is a list of calls under unknown headings, with a column that repeats its trains."""
        if len(time_columns) > 3 or any(map(self._has_number, time_columns)) or self._number_row is None:
            return False
        if any(self._grid.chosen_for_column(column) for column in self._panel.columns):
            return False
        unknown = [
            self._grid.column(column, self._time_rows)
            for column, role in self._roles.items()
            if role is Role.IGNORED and self._is_undecided(column)
        ]
        return any(all(cells) and 2 * len(set(cells)) <= len(cells) for cells in unknown)

    def _lists_journeys(self, time_columns: list[int]) -> bool:
        """Under the headings From, Dep, To and Arr, each row is a train and not a station."""
        return any(
            heading_role(cells[self._panel.station_column]) is Role.IGNORED
            and all(heading_role(cells[column]) in _TIME_COLUMNS for column in time_columns)
            for cells in map(self._grid.cells.__getitem__, self._rows_above)
        )

    def _train_columns(self) -> Iterator[TrainColumns]:
        """A train has one column, or one for arrivals and one for departures. Its platforms may follow."""
        roles = self._roles
        paired = {
            left
            for left, right in pairwise(roles)
            if (roles[left], roles[right]) == EVENTS and right == left + 1
        }
        first = min((column for column, role in roles.items() if role in _TIME_COLUMNS), default=0)
        shared = next(
            (column for column, role in roles.items() if role is Role.PLATFORM and column < first), None
        )
        for column, role in roles.items():
            if role in _TIME_COLUMNS and column - 1 not in paired:
                following = column + 1 + (column in paired)
                platform = following if roles.get(following) is Role.PLATFORM else shared
                yield TrainColumns(column, EVENTS if column in paired else (role,), platform)

    def _claim_headings(self, column: int, role: Role) -> None:
        for row in self._rows_above:
            if heading_role(self._grid.cells[row][column]) is role:
                self._grid.claim(row, column, Role.HEADING)

    def _distances(self, column: int, role: Role) -> list[Distance]:
        grid = self._grid
        self._claim_headings(column, role)
        rows = [(station.name, row) for station in self.rows.stations for row, _ in station.rows]
        cells = [grid.cells[row][column] for _, row in rows]
        reader = DistanceReader(cells, grid.roles.worksheet.delimiter, in_miles=role is Role.MILES)
        distances = []
        for (name, row), cell in zip(rows, cells, strict=True):
            try:
                km = reader.read(cell) if any(map(str.isnumeric, cell)) else None
            except InputError as error:
                raise CellError(grid.position(row, column), error) from None
            if km is not None:
                distances.append(Distance(name, km, grid.position(row, column)))
        # Figures that keep going up and down are the lengths of sections, or something else altogether.
        rising = [later.km > earlier.km for earlier, later in pairwise(distances) if later.km != earlier.km]
        turns = sum(one != other for one, other in pairwise(rising))
        if (
            turns
            and len({distance.station for distance in distances}) == len(rising) + 1
            and 3 * turns > len(rising)
        ):
            return []
        for distance in distances:
            grid.roles.claim(distance.position, role)
        return distances

    def _repeat(self, column: int) -> Repeat:
        """The words down a column. A merged cell has its words in every row, but they count once."""
        headers = [row for row in self._rows_above if row in self.rows.headers]
        rows = [row for row in (*headers, *self._time_rows) if self._grid.cells[row][column]]
        words = [cell for cell, _ in groupby(self._grid.column(column, rows))]
        text = ("" if all(not word.isascii() or word.isdigit() for word in words) else " ").join(words)
        return Repeat(text, [self._grid.position(row, column) for row in rows])

    def _train(self, columns: TrainColumns) -> Iterator[TableTrain | Repeat]:
        train = self._calls.read(columns)
        if train is None:
            return
        for row, role in self.rows.headers.items():
            texts = {column: cell for column in columns.all if (cell := self._without_ditto(row, column))}
            if role is Role.TRAIN and len(columns.all) > 1:
                texts = {column: split_event(cell)[0] for column, cell in texts.items()}
            if not texts or role is Role.HALF_OF_DAY:
                continue
            column, text = next(iter(texts.items()))
            if role is Role.TRAIN and is_repeat(text):
                yield Repeat(text, [self._grid.position(row, column)])
            elif role is Role.EVENT:
                for column, event in zip(columns.all, columns.headings, strict=True):
                    if event in EVENTS:
                        self._grid.claim(row, column, role)
            elif self._describe(train, role, text, row, column):
                for same in (column for column, cell in texts.items() if cell == text):
                    self._grid.claim(row, same, role)
        yield train

    def _without_ditto(self, row: int, column: int) -> str:
        """A ditto mark in a header stands for the cell on its left."""
        cells = self._grid.cells[row]
        while cells[column] in DITTO and self._roles.get(column - 1) in _TIME_COLUMNS:
            column -= 1
        return cells[column]

    def _describe(self, train: TableTrain, role: Role, text: str, row: int, column: int) -> bool:
        """Gives the train what one of its header cells says. False if that was of no use."""
        if role is Role.TRAIN and not train.number:
            self._footnotes.give_number(train, text, self._grid.position(row, column))
            return True
        if role is Role.TYPE and not train.type:
            train.type = text
            return True
        if role not in (Role.DAYS, Role.FOOTNOTE):
            return False
        days, understood = self._days(text, labelled=role is Role.DAYS)
        for each in days:
            train.days = each.within(train.days)
        if role is Role.DAYS and not days:
            self.notes.append(unknown_days_note(text))
        return understood

    def _days(self, text: str, *, labelled: bool) -> tuple[list[Days], bool]:
        """The days in a cell that may hold several marks, and whether that is all that it says."""
        if whole := self._footnotes.days(text) or read_days(text, labelled=labelled):
            return [whole], True
        marks = text.split()
        if any(len(mark) > 4 for mark in marks):
            return [], False
        found = [
            self._footnotes.days(mark) or (read_days(mark) if mark.isupper() else None) for mark in marks
        ]
        return [days for days in found if days], all(found)
