"""A timetable with a row for each call, which is also the shape of our own CSV export."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.call_list_headings import CallColumns
from diagramapp.formats.tables.days import Days, read_days, unknown_days_note
from diagramapp.formats.tables.entries import HALF_DAY, Entry, EntryReader, Form, read_half, read_stop
from diagramapp.formats.tables.footnotes import Footnotes
from diagramapp.formats.tables.headings import heading_role
from diagramapp.formats.tables.notation import DATE, Notation
from diagramapp.formats.tables.numbers import DistanceReader
from diagramapp.formats.tables.repeats import is_repeat
from diagramapp.formats.tables.roles import CellRoles, Role, RowOrColumn
from diagramapp.formats.tables.trains import (
    Distance,
    Repeat,
    StatedTime,
    Table,
    TableCall,
    TableTrain,
    too_many_times,
)
from diagramapp.formats.tables.worksheets import CellError, Row
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY

_TIME_COLUMNS = (Role.ARRIVALS, Role.DEPARTURES, Role.TIMES, Role.PASS)
_TOTAL = re.compile(r"(?:grand )?totals?:?|sum|summe|合計|合计", re.IGNORECASE)
_QUALIFIERS = (Role.PASS, Role.STOP, Role.EVENT, Role.HALF_OF_DAY, Role.DAY_OF_JOURNEY)


class _CallRow(NamedTuple):
    row: Row
    train: str
    call: TableCall
    arrival: StatedTime | None
    departure: StatedTime | None

    @property
    def clock(self) -> int | None:
        """A time to sort by."""
        stated = self.departure or self.arrival
        return stated.time.seconds if stated and stated.time.form is not Form.MINUTES else None


class CallList:
    def __init__(self, roles: CellRoles, columns: CallColumns, footnotes: Footnotes) -> None:
        self._roles, self._footnotes = roles, footnotes
        self._columns, self._exported = columns.by_role, columns.exported
        rows = roles.worksheet.rows
        header = rows[columns.header].cells if columns.header >= 0 else None
        self._template = [Role.IGNORED] * max(len(row.cells) for row in rows)
        for column in columns.of_other_diagrams:
            self._template[column] = Role.TIMES
        for role, column in self._columns.items():
            self._template[column] = role
            roles.of_rows_and_columns[RowOrColumn("column", column)] = role
        headings = [
            Role.HEADING if self._exported or role is not Role.IGNORED else role for role in self._template
        ]
        self._rows = []
        for index, row in enumerate(rows):
            if row.cells == header:
                roles.claim_row(row, headings)
                roles.of_rows_and_columns[RowOrColumn("row", row.number)] = Role.HEADING
            elif index > columns.header and row.number not in columns.ignored_rows:
                self._rows.append(row)
        dated = (Role.DAYS, *_TIME_COLUMNS)
        self.notation = Notation(cell for role in dated for cell in self._cells(role))
        self.entries = EntryReader(self.notation, footnotes.by_mark)
        self._names: dict[str, str] = {}
        self._arrivals = self._columns.get(Role.ARRIVALS)
        self._departures = self._columns.get(Role.DEPARTURES, self._columns.get(Role.TIMES))
        self._platforms = self._columns.get(Role.PLATFORM)
        self._has_qualifiers = not self._columns.keys().isdisjoint(_QUALIFIERS)
        self._repeats: list[Repeat] = []
        self.notes: list[str] = []

    def read(self) -> Table:
        table = Table()
        distance = Role.KM if Role.KM in self._columns else Role.MILES
        reader = DistanceReader(
            set(self._cells(distance)), self._roles.worksheet.delimiter, in_miles=distance is Role.MILES
        )
        seen = set()
        for run in self._trains(list(self._call_rows())):
            if not (run := self._without_remarks(run)):
                continue
            table.items.append(self._train(run))
            if (column := self._columns.get(distance)) is not None:
                cells = tuple((each.call.station, each.row.at(column)) for each in run)
                if cells not in seen:
                    seen.add(cells)
                    table.distances.append(list(_distances(run, column, reader)))
        if self._repeats:
            table.items = sorted(
                [*table.items, *self._repeats],
                key=lambda item: item.positions[0] if isinstance(item, Repeat) else item.position,
            )
        self.notes = list(dict.fromkeys(self.notes))
        return table

    def _cells(self, role: Role) -> list[str]:
        return [row.at(self._columns[role]) for row in self._rows] if role in self._columns else []

    def _call_rows(self) -> Iterator[_CallRow]:
        columns = self._columns
        train_column, station_column = columns[Role.TRAIN], columns[Role.STATION]
        time_columns = [columns[role] for role in _TIME_COLUMNS if role in columns]
        train = ""
        for row in self._rows:
            station = row.at(station_column)
            has_time = any(map(row.at, time_columns))
            if not (station and has_time) and row.has_one_cell:
                column, text = next((column, cell) for column, cell in enumerate(row.cells) if cell)
                if len(text) > 5 and is_repeat(text):
                    self._repeats.append(Repeat(text, [(row.number, column)]))
                    continue
            if not station:
                is_call = not self.notation.times.isdisjoint(map(row.at, time_columns))
                if is_call and not any(map(_TOTAL.fullmatch, row.cells)):
                    raise CellError((row.number, station_column), tr("The station is missing"))
                continue  # A remark, or a row of units or totals.
            train = row.at(train_column) or train
            self._roles.claim_row(row, self._template)
            if self._exported and not has_time:  # A cancelled call.
                continue
            if station not in self._names:
                self._names[station] = tidy_name(station) or "?"
            yield self._call_row(row, train, self._names[station])

    def _entry(self, row: Row, column: int | None) -> Entry:
        cell = row.at(column)
        try:
            return self.entries.try_to_read(cell) or self.entries.read(cell)
        except InputError as error:
            raise CellError((row.number, column or 0), error) from None

    def _call_row(self, row: Row, train: str, station: str) -> _CallRow:
        arrives, departs = self._entry(row, self._arrivals), self._entry(row, self._departures)
        marks = arrives.stop, departs.stop
        stop = True in marks and False not in marks
        stated = [
            StatedTime(time, (row.number, column or 0), entry.marks)
            for entry, column in ((arrives, self._arrivals), (departs, self._departures))
            for time in entry.times
        ]
        is_arrival = bool(arrives.times) or departs.event == "arr"
        if self._has_qualifiers:
            stop, is_arrival = self._qualify(row, stated, stop=stop, is_arrival=is_arrival)
        if len(stated) > 2:
            raise too_many_times(self._roles, stated[-1], station)
        if len(stated) < 2:
            only = stated[0] if stated else None
            arrival, departure = (only, None) if is_arrival else (None, only)
        else:
            arrival, departure = stated
        platform = None if self._platforms is None else tidy_name(row.at(self._platforms)) or None
        return _CallRow(row, train, TableCall(station, stop, platform), arrival, departure)

    def _qualify(
        self, row: Row, stated: list[StatedTime], *, stop: bool, is_arrival: bool
    ) -> tuple[bool, bool]:
        """Applies the columns that say more about a row's times, which it changes in place.

        Returns whether the train stops, and whether a single time is its arrival.
        """
        columns = self._columns
        if cell := row.at(passing := columns.get(Role.PASS)):
            entry = self.entries.try_to_read(cell)
            if entry and entry.times and cell in self.notation.times:
                stated[is_arrival:0] = [StatedTime(entry.times[0], (row.number, passing or 0), entry.marks)]
                stop = False
            elif (entry and entry.stop is False) or self._says_yes(row, passing or 0):
                stop = False
        if Role.STOP in columns and (says := self._says_yes(row, columns[Role.STOP])) is not None:
            stop = says
        if Role.EVENT in columns:
            event = heading_role(row.at(columns[Role.EVENT]))
            if event in _TIME_COLUMNS and len(stated) == 1:
                is_arrival, stop = event is Role.ARRIVALS, stop and event is not Role.PASS
            else:
                self._ignore(row, Role.EVENT)
        if stated and (Role.HALF_OF_DAY in columns or Role.DAY_OF_JOURNEY in columns):
            stated[-1] = self._with_half_and_day(row, stated[-1])
        return stop, is_arrival

    def _says_yes(self, row: Row, column: int) -> bool | None:
        try:
            return read_stop(row.at(column))
        except InputError as error:
            raise CellError((row.number, column), error) from None

    def _with_half_and_day(self, row: Row, stated: StatedTime) -> StatedTime:
        time = stated.time
        if half := read_half(row.at(self._columns.get(Role.HALF_OF_DAY))):
            time = time.in_half(half)
        else:
            self._ignore(row, Role.HALF_OF_DAY)
        # On a call that spans midnight, the day is taken to be that of the departure.
        day = re.fullmatch(
            r"(?:day ?|第)?([1-9])[天日]?", row.at(self._columns.get(Role.DAY_OF_JOURNEY)).lower()
        )
        if not day:
            self._ignore(row, Role.DAY_OF_JOURNEY)
        elif time.form is not Form.DATED and time.seconds < DAY:
            time = time._replace(seconds=time.seconds + (int(day[1]) - 1) * DAY)
        return stated._replace(time=time)

    def _ignore(self, row: Row, role: Role) -> None:
        if role in self._columns:
            self._roles.claim((row.number, self._columns[role]), Role.IGNORED)

    def _trains(self, rows: list[_CallRow]) -> Iterator[list[_CallRow]]:
        """Rows come train by train as a rule, but may be sorted by station or by time."""
        runs = [list(run) for _, run in groupby(rows, lambda each: each.train)]
        if sum(len(run) == 1 for run in runs) > len(runs) / 4 or Role.SEQUENCE in self._columns:
            by_train = defaultdict(list)
            for each in rows:
                days = each.row.at(self._columns.get(Role.DAYS))
                by_train[each.train, "" if re.match(DATE, days) else days].append(each)
            runs = [self._in_running_order(run) for run in by_train.values()]
        for run in runs:
            listed_backward = len(run) > 2 and not _runs_forward(run) and _runs_forward(run[::-1])
            yield from _split_where_repeated(run[::-1] if listed_backward else run)

    def _in_running_order(self, run: list[_CallRow]) -> list[_CallRow]:
        order = [each.row.at(self._columns.get(Role.SEQUENCE)) for each in run]
        if all(text.isdecimal() and len(text) < 10 for text in order):
            if len(set(order)) < len(order):  # Two trains with one number.
                return run
            return sorted(run, key=lambda each: int(each.row.at(self._columns[Role.SEQUENCE])))
        timed = {index: each.clock for index, each in enumerate(run) if each.clock is not None}
        latest = max(timed.values(), default=0)
        for index, each in enumerate(run):
            self._ignore(each.row, Role.SEQUENCE)
            if timed and index not in timed:  # Without a time, nothing says where in the run it belongs.
                self._roles.claim_row(each.row, ())
        by_time = sorted(timed, key=lambda index: timed[index] + DAY * (timed[index] < latest - HALF_DAY))
        return [run[index] for index in by_time] or run

    def _without_remarks(self, run: list[_CallRow]) -> list[_CallRow]:
        """Words alone in the column of stations, after a train's last call, are no call.

        And one call is no train, so then all of the rows are ignored.
        """
        end = len(run)
        while end and run[end - 1].row.has_one_cell:
            end -= 1
        if all(each.call.station == run[0].call.station for each in run[:end]):
            end = 0
        for each in run[end:]:
            self._roles.claim_row(each.row, ())
        return run[:end]

    def _train(self, run: list[_CallRow]) -> TableTrain:
        first = run[0].row.number, self._columns[Role.STATION]

        train = TableTrain("", self._one_value(run, Role.TYPE), first, [], [])
        for each in run:
            if train.calls and train.calls[-1].station == each.call.station:
                self._join(train, each)
            else:
                train.calls.append(each.call)
                train.stated += each.arrival, each.departure
        if self._exported:  # Its ids are exact.
            train.number = run[0].train
        else:
            self._footnotes.give_number(train, run[0].train, (run[0].row.number, self._columns[Role.TRAIN]))
        if text := self._one_value(run, Role.DAYS):
            date = re.match(DATE, text)
            day = self.notation.day_number(date[0]) if date else None
            days = (
                Days(frozenset({day}))
                if day
                else self._footnotes.days(text) or read_days(text, labelled=True)
            )
            if days:
                train.days = days.within(train.days)
            else:
                self.notes.append(unknown_days_note(text))
        return train

    def _one_value(self, run: list[_CallRow], role: Role) -> str:
        """What a column says about a whole train. Rows that say something else later on are ignored."""
        if role not in self._columns:
            return ""
        cells = [each.row.at(self._columns[role]) for each in run]
        value = next(filter(None, cells), "")
        if cells.count(value) < len(cells):
            for each, cell in zip(run, cells, strict=True):
                if cell != value:
                    self._ignore(each.row, role)
        return value

    def _join(self, train: TableTrain, onward: _CallRow) -> None:
        """One call from two rows for the same station: the earlier time is the arrival."""
        stated = [each for each in (*train.stated[-2:], onward.arrival, onward.departure) if each]
        if len({each.time for each in stated}) > 2:
            raise too_many_times(self._roles, stated[-1], onward.call.station)
        if len(stated) > 1:
            train.stated[-2:] = stated[0], stated[-1]
        elif onward.arrival or onward.departure:
            train.stated[-2:] = onward.arrival, onward.departure
        call = train.calls[-1]
        if call.platform and onward.call.platform not in (None, call.platform):
            self._ignore(onward.row, Role.PLATFORM)
        train.calls[-1] = TableCall(
            call.station, call.stop or onward.call.stop, call.platform or onward.call.platform
        )


def _distances(run: list[_CallRow], column: int, reader: DistanceReader) -> Iterator[Distance]:
    for each in run:
        position = each.row.number, column
        try:
            if (km := reader.read(each.row.at(column))) is not None:
                yield Distance(each.call.station, km, position)
        except InputError as error:
            raise CellError(position, error) from None


def _runs_forward(run: list[_CallRow]) -> bool:
    times = [clock for each in run if (clock := each.clock) is not None]
    return all((later - earlier) % DAY < HALF_DAY for earlier, later in pairwise(times))


def _split_where_repeated(run: list[_CallRow]) -> Iterator[list[_CallRow]]:
    """Splits rows with one train number where a station comes again, since that starts another train."""
    stations = [each.call.station for each in run]
    start, seen = 0, set()
    for index, station in enumerate(stations):
        if station in seen and station != stations[index - 1]:
            turns = index - start > 2 and stations[index - 1] == stations[index - 2]
            yield run[start : index - turns]
            start, seen = index - turns, {stations[index - 1]} if turns else set()
        seen.add(station)
    yield run[start:]
