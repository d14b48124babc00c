"""Turns a worksheet so that its stations run down, and cuts it into panels with one list of them each."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from diagramapp.formats.tables.days import read_days
from diagramapp.formats.tables.entries import read_half
from diagramapp.formats.tables.headings import heading_role, is_train_type
from diagramapp.formats.tables.notation import Notation
from diagramapp.formats.tables.repeats import is_repeat
from diagramapp.formats.tables.roles import CellRoles, Corrections, Role, RowOrColumn
from diagramapp.formats.tables.worksheets import Position, check_cells
from diagramapp.timetable.limits import MAX_STATIONS
from diagramapp.timetable.validation import check_count

DITTO = frozenset({"〃", '"', "″", "''", "”", "„", "々", "同", "do."})

_SAMPLE = 60  # This many rows or columns are enough to tell names from numbers.
_LEAST_NAME_SCORE = 0.08
_CLEARLY_BETTER = 0.1
_WORD = re.compile(r"[a-zß-ÿ]{3}|[A-Z]{4}|[^\x00-\u024f\W\d]{2}")


class Grid:
    """A worksheet as a rectangle, in which each run of empty rows is one empty row."""

    def __init__(self, roles: CellRoles, notation: Notation, corrections: Corrections) -> None:
        self.roles, self.notation, self._corrections = roles, notation, corrections
        rows = roles.worksheet.rows
        width = max((len(row.cells) for row in rows), default=0)
        check_cells(len(rows) * width)
        self.cells: list[Sequence[str]] = []
        numbers: list[int] = []
        for row in rows:
            if numbers and numbers[-1] + 1 < row.number:
                numbers.append(row.number - 1)
                self.cells.append([""] * width)
            numbers.append(row.number)
            self.cells.append(row.cells + [""] * (width - len(row.cells)))
        self._rows = [RowOrColumn("row", number) for number in numbers]
        self._columns = [RowOrColumn("column", index) for index in range(width)]
        self.turned = False
        across = self._evidence_for_stations_across()
        self.may_be_turned_wrongly = abs(across) <= _CLEARLY_BETTER
        if across > _CLEARLY_BETTER:
            self._turn()

    @property
    def width(self) -> int:
        return len(self._columns)

    def position(self, row: int, column: int) -> Position:
        down, across = self._rows[row].at, self._columns[column].at
        return (across, down) if self.turned else (down, across)

    def claim(self, row: int, column: int, role: Role) -> None:
        self.roles.claim(self.position(row, column), role)

    def chosen_for_row(self, row: int) -> Role | None:
        return self._corrections.get(self._rows[row])

    def chosen_for_column(self, column: int) -> Role | None:
        return self._corrections.get(self._columns[column])

    def record_row(self, row: int, role: Role) -> None:
        self.roles.of_rows_and_columns.setdefault(self._rows[row], role)

    def record_column(self, column: int, role: Role) -> None:
        self.roles.of_rows_and_columns.setdefault(self._columns[column], role)

    def has_time(self, row: int) -> bool:
        return self.chosen_for_row(row) is not Role.IGNORED and not self.notation.times.isdisjoint(
            self.cells[row]
        )

    def column(self, column: int, rows: Sequence[int]) -> list[str]:
        return [self.cells[row][column] for row in rows]

    def _turn(self) -> None:
        self.cells = list(zip(*self.cells, strict=True))
        self._rows, self._columns, self.turned = self._columns, self._rows, not self.turned

    def _evidence_for_stations_across(self) -> float:
        """From -1, if the stations surely run down, to 1."""
        for line, role in self._corrections.items():
            if role in (Role.STATION, Role.TRAIN):
                return 1 if (line.axis == "row") == (role is Role.STATION) else -1
        down = self._best_name_score()
        self._turn()
        across = self._best_name_score()
        self._turn()
        return across - down

    def _best_name_score(self) -> float:
        timed = [row for row in range(len(self.cells)) if self.has_time(row)][:_SAMPLE]
        return max((name_score(self, column, timed) for column in range(min(self.width, _SAMPLE))), default=0)


class Panel(NamedTuple):
    rows: range
    columns: range
    station_column: int


def find_panels(grid: Grid) -> Iterator[Panel]:
    for rows in _bands(grid):
        timed = [row for row in rows if grid.has_time(row)]
        if len(timed) == 1:  # The stations below the first may have only minutes.
            timed = [
                row
                for row in range(timed[0], rows.stop)
                if any(map(str.isdigit, grid.cells[row])) or row in timed
            ]
        stations = _station_columns(grid, rows, timed)
        for column in stations:
            check_count("stations", len(set(grid.column(column, timed)) - {""}), 4 * MAX_STATIONS)
        starts = [0, *(_boundary(grid, rows, left, right) for left, right in pairwise(stations))]
        for station, start, stop in zip(stations, starts, [*starts[1:], grid.width], strict=False):
            yield Panel(rows, range(start, stop), station)


def holds_times(grid: Grid, column: int, rows: Sequence[int]) -> bool:
    if chosen := grid.chosen_for_column(column):
        return chosen in (Role.TIMES, Role.ARRIVALS, Role.DEPARTURES)
    headings: list[str] = []
    for row in rows:
        if (cell := grid.cells[row][column]) in grid.notation.times:
            # Distances such as 2.15 look like times, but their heading tells them apart.
            return not any(role in (Role.KM, Role.MILES) for role in map(heading_role, headings))
        headings.append(cell)
    return False


def name_score(grid: Grid, column: int, timed_rows: Sequence[int]) -> float:
    """From 0 to 1, how much the column looks like the names of the stations of these rows."""
    # A row of train numbers may look like one of times, but its heading is not a missing name.
    cells = [
        cell
        for cell in grid.column(column, timed_rows[:_SAMPLE])
        if heading_role(cell) not in (Role.TRAIN, Role.STATION)
    ]
    likeness = [0 if cell in grid.notation.times else _name_likeness(cell) for cell in cells]
    names = {cell: alike for cell, alike in zip(cells, likeness, strict=True) if alike}
    times = sum(cell in grid.notation.times for cell in cells)
    if len(names) < 2 or times > 1 + len(cells) / 8 or is_repeat(" ".join(names)):
        return 0
    # A station's second row may lack its name.
    covered = sum(bool(here or above) for above, here in pairwise([0, *likeness]))
    variety = min(len(names) / min(sum(map(bool, likeness)), 4), 1)
    return sum(names.values()) / len(names) * variety * covered / len(cells)


@lru_cache(maxsize=1 << 12)
def _name_likeness(cell: str) -> float:
    """Train numbers have digits, and few names of stations do."""
    if not any(map(str.isalpha, cell)) or cell in DITTO or cell in ("レ", "ﾚ", "x", "v", "a", "d", "pass"):
        return 0
    if len(cell) == 1 and cell.isascii():
        return 1
    if heading_role(cell) or read_half(cell):
        return 0
    if is_train_type(cell) or read_days(cell):
        return 0.05
    if any(map(str.isdigit, cell)):
        return 0.7 if _WORD.search(cell) else 0.3
    return 1


def _bands(grid: Grid) -> Iterator[range]:
    """Cuts the grid at an empty row wherever the tables below it have their stations in other columns."""
    start = 0
    stations: list[int] = []
    end_of_times = 0
    for filled, run in groupby(range(len(grid.cells)), lambda row: any(grid.cells[row])):
        rows = list(run)
        timed = [row for row in rows if grid.has_time(row)]
        if not filled or len(timed) < 2:
            continue
        found = _station_columns(grid, rows, timed)
        if (
            stations
            and found
            and found != stations
            and timed[0] > rows[0] - (grid.notation.style == "digits")
        ):
            yield range(start, end_of_times)
            start, stations = end_of_times, found
        stations, end_of_times = stations or found, rows[-1] + 1
    yield range(start, len(grid.cells))


def _station_columns(grid: Grid, rows: Sequence[int], timed: Sequence[int]) -> list[int]:
    columns = range(grid.width)
    if chosen := [column for column in columns if grid.chosen_for_column(column) is Role.STATION]:
        return chosen
    with_times = [holds_times(grid, column, rows) for column in columns]
    found: list[int] = []
    known: set[str] = set()
    # Between two groups of trains there may be several columns of labels, such as codes and names.
    for is_trains, group in groupby(
        columns, lambda column: with_times[column] and not _has_names(grid, column, timed)
    ):
        if is_trains:
            continue
        labels = [column for column in group if not grid.chosen_for_column(column)]
        best = max(labels, key=lambda column: _rank(grid, column, rows, timed), default=None)
        if best is None or not _has_names(grid, best, timed):
            continue
        names = {
            cell.casefold() for cell in grid.column(best, timed[: 4 * MAX_STATIONS]) if _name_likeness(cell)
        }
        headed = _rank(grid, best, rows, timed)[1]
        set_apart = any(not any(grid.column(column, rows)) for column in labels if column < best)
        # Words down a column, such as a train's name, are not a second list of stations.
        if not found or (
            any(with_times[best + 1 :]) and (headed or set_apart or 2 * len(names & known) >= len(names))
        ):
            found.append(best)
            known |= names
    return found


def _has_names(grid: Grid, column: int, timed: Sequence[int]) -> bool:
    """Beside a longer table, a column is judged by the rows in which its own table has times."""
    cells = grid.column(column, timed)
    filled = len(cells) - cells.count("")
    if filled < 2 or 2 * sum(map(grid.notation.times.__contains__, cells)) >= filled:
        return False
    used = [row for row, cell in zip(timed, cells, strict=True) if cell]
    return name_score(grid, column, [row for row in timed if used[0] <= row <= used[-1]]) >= _LEAST_NAME_SCORE


def _rank(
    grid: Grid, column: int, rows: Sequence[int], timed: Sequence[int]
) -> tuple[bool, bool, float, int]:
    """Prefers a column that is headed as stations, and then names to codes."""
    headed = any(heading_role(cell) is Role.STATION for cell in grid.column(column, rows[:_SAMPLE]))
    length = sum(map(len, set(grid.column(column, timed))))
    return _has_names(grid, column, timed), headed, round(name_score(grid, column, timed) * 2) / 2, length


def _boundary(grid: Grid, rows: range, left: int, right: int) -> int:
    """The first column of the right-hand one of two tables, given their columns of stations."""
    between = range(left + 1, right)
    trains = [column for column in between if holds_times(grid, column, rows)]
    empty = [column for column in between if not any(grid.column(column, rows))]
    if any(
        holds_times(grid, column, rows) for column in range(left)
    ):  # Trains on both sides of the stations.
        inner = [column for column in empty if trains and trains[0] < column < trains[-1]]
        if inner and not grid.turned:
            return inner[-1]
    end = max(trains, default=left) + 1
    while end < right and is_repeat(" ".join(grid.column(end, rows))):
        end += 1
    return next((column for column in empty if column >= end), end)
