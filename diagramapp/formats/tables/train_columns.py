"""A timetable as it is printed: stations down, and a column for each train."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product, zip_longest

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import DraftCall
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.draft_builder import DraftBuilder
from diagramapp.formats.tables.headings import meaning
from diagramapp.formats.tables.values import Entry, NumberReader, read_entry
from diagramapp.formats.tables.worksheets import MAX_CELLS, Row, Worksheet
from diagramapp.timetable.limits import DAY

_EVENT_SUFFIX = re.compile(
    r"(.+?)(?:[\s(（]+(arr|dep|arrival|departure|arrive|depart|an|ab|[ad](?=\))|着|発)\.?[)）]?|(着|発))",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"\d[:：]\d\d")
_MOST_LABEL_COLUMNS = 6  # the columns in which stations, distances and "arr" or "dep" may stand

_Columns = dict[int, str | None]
"""A train's columns, each with its event if the heading gives one."""


@dataclass(slots=True)
class _StationRows:
    name: str
    km: str
    rows: list[tuple[str | None, Row]] = field(default_factory=list)
    """Each with what it holds: "arr", "dep", "platform", or None if it does not say."""


@dataclass(slots=True)
class _Table:
    headers: list[Row] = field(default_factory=list)
    stations: list[_StationRows] = field(default_factory=list)


class TrainColumns:
    def __init__(self, sheet: Worksheet) -> None:
        self._delimiter = sheet.delimiter
        self._rows = sheet.rows
        self._first_train = self._find_label_columns()
        self._tables = list(self._find_tables())

    @classmethod
    def find(cls, sheet: Worksheet) -> "TrainColumns | None":
        rows = [row for row in sheet.rows if not row.has_one_cell]
        if _has_stations_across(rows):
            columns = zip_longest(*(row.cells for row in rows), fillvalue="")
            sheet = sheet._replace(rows=[Row(number, list(cells)) for number, cells in enumerate(columns, 1)])
        found = cls(sheet)
        if found._lists_calls():
            return None
        cells = [
            cell
            for table in found._tables
            if len(table.stations) > 1
            for station in table.stations
            for _, row in station.rows
            for cell in row.cells[found._first_train :][:50]
            if any(map(str.isdigit, cell))
        ]
        return (
            found if sum(map(_is_time, cells)) > 0.8 * len(cells) or any(map(_CLOCK.search, cells)) else None
        )

    def add_to(self, builder: DraftBuilder) -> None:
        for table in self._tables:
            numbers = NumberReader((station.km for station in table.stations), self._delimiter)
            places = []
            for station in table.stations:
                with at_place(station.rows[0][1].place(self._km or 0)):
                    places.append(builder.station(station.name, numbers.read(station.km)))
            if not builder.layout and len(set(places)) == len(places):
                builder.layout = tuple(places)
            number_row, type_row = self._number_and_type_rows(table)
            for columns in self._columns_by_train(table):
                column = min(columns)
                if meaning(number_row.at(column)) == "remark":
                    continue
                if calls := _calls(table.stations, places, columns):
                    number = number_row.at(column)
                    if len(columns) > 1:
                        number, _ = _split_event(number)
                    with at_place(number_row.place(column)):
                        builder.add(number, type_row.at(column), calls)

    def _columns_by_train(self, table: _Table) -> Iterator[_Columns]:
        """A train has one column, or else one headed as its arrivals and the next as its departures."""

        def holds(column: int, event: str) -> bool:
            cells = (row.at(column) for row in table.headers)
            return any(event in (meaning(cell), _split_event(cell)[1]) for cell in cells)

        column = self._first_train
        width = max(len(row.cells) for station in table.stations for _, row in station.rows)
        while column < width:
            paired = holds(column, "arr") and holds(column + 1, "dep")
            yield {column: "arr", column + 1: "dep"} if paired else {column: None}
            column += 1 + paired

    def _lists_calls(self) -> bool:
        """Whether this is really a list of calls with unknown headings: more labels, and no train numbers."""
        labels = set(range(self._first_train)) - {self._name, self._km, self._event}
        headers = [
            cell for table in self._tables for row in table.headers for cell in row.cells[self._first_train :]
        ]
        spare = any(row.at(column) for row in self._rows if not row.has_one_cell for column in labels)
        return spare and bool(headers) and not any(map(str.isdigit, "".join(headers)))

    def _find_label_columns(self) -> int:
        """Finds the columns of stations, distances and events, and returns the first that is a train's."""
        rows = [row for row in self._rows if not row.has_one_cell][:200]
        self._name: int | None = None
        self._km: int | None = None
        self._event: int | None = None
        best = (False, 0, 0)
        for column in range(_MOST_LABEL_COLUMNS):
            cells = [row.at(column) for row in rows if row.at(column)]
            meanings = [meaning(cell) for cell in cells]
            events = sum(key in ("arr", "dep", "platform") for key in meanings)
            if not cells:
                continue
            if self._name is not None and 2 * events > len(cells):
                self._event = column
            elif "km" in meanings:
                self._km = column
            elif self._name is not None and any(_CLOCK.search(cell) or _is_time(cell) for cell in cells):
                return column
            else:  # the stations' names, or else their zones, numbers or codes
                names = {cell for cell in cells if not cell.isdigit()}
                likeness = "station" in meanings, len(names), sum(map(len, names))
                if self._name is None or likeness > best:
                    self._name, best = column, likeness
        return _MOST_LABEL_COLUMNS

    def _find_tables(self) -> Iterator[_Table]:
        """A sheet may hold several, such as one for each direction."""
        table = _Table()
        for row, below in zip_longest(self._rows, self._rows[1:]):
            name, event = row.at(self._name), meaning(row.at(self._event))
            # A station may well be called A or D.
            label = meaning(name) if len(name) > 1 or not name.isascii() else None
            if label in ("arr", "dep", "platform"):
                name, event = "", label
            elif not any(row.cells[self._first_train :]):
                # With no times, it is a station that all trains pass only if it stands among the others.
                if not (table.stations and below and any(map(_CLOCK.search, below.cells))):
                    continue
            elif label == "remark":
                continue
            elif self._is_header(row, table, labelled=label is not None, named=bool(name or event)):
                if table.stations:
                    yield table
                    table = _Table()
                table.headers.append(row)
                continue
            if self._event is None and event is None:
                name, event = _split_event(name)
            if name not in ("", "〃", '"') and not (table.stations and name == table.stations[-1].name):
                table.stations.append(_StationRows(name, row.at(self._km)))
            if table.stations:
                table.stations[-1].rows.append((event, row))
        if table.stations:
            yield table

    def _is_header(self, row: Row, table: _Table, *, labelled: bool, named: bool) -> bool:
        """Train numbers can look just like times without colons, so the row's place decides."""
        cells = [cell for cell in row.cells[self._first_train :] if cell]
        if not table.stations and not named:
            return True
        if not labelled and any(map(_CLOCK.search, cells)):
            return False
        if table.stations:
            uses_colons = any(map(_CLOCK.search, table.stations[-1].rows[0][1].cells))
            numbers = any(not _is_entry(cell) or (uses_colons and cell.isdigit()) for cell in cells)
            set_apart = table.stations[-1].rows[-1][1].number + 1 < row.number
            return labelled or (numbers and (set_apart or not named))
        return labelled or not table.headers or not any(map(_is_entry, cells))

    def _number_and_type_rows(self, table: _Table) -> tuple[Row, Row]:
        """The rows of train numbers and of types."""
        labelled = {meaning(cell): row for row in table.headers for cell in row.cells[: self._first_train]}
        others = [row for row in table.headers if row is not labelled.get("type")]
        blank = Row(table.stations[0].rows[0][1].number, [])
        numbered = max(others, key=lambda row: len(set(row.cells[self._first_train :]) - {""}), default=blank)
        numbers = labelled.get("train", numbered)
        full = [
            row
            for row in others
            if row is not numbers
            and sum(map(bool, row.cells[self._first_train :]))
            == sum(map(bool, numbers.cells[self._first_train :]))
        ]
        return numbers, labelled.get("type", full[0] if len(full) == 1 else blank)


def _split_event(text: str) -> tuple[str, str | None]:
    """A name, and the event that it ends with if it does, as in "Bern (arr)"."""
    suffixed = _EVENT_SUFFIX.fullmatch(text[:200])
    return (suffixed[1], meaning(suffixed[2] or suffixed[3])) if suffixed else (text, None)


def _is_entry(cell: str) -> bool:
    try:
        read_entry(cell)
    except InputError:
        return False
    return True


def _is_time(cell: str) -> bool:
    return _is_entry(cell) and bool(read_entry(cell).times)


def _has_stations_across(rows: list[Row]) -> bool:
    """Train numbers have digits, and few station names do."""

    def numbered(cells: list[str]) -> float:
        return sum(any(map(str.isdigit, cell)) for cell in cells) / max(len(cells), 1)

    if len(rows) < 2 or len(rows) * max(len(row.cells) for row in rows) > MAX_CELLS:
        return False
    side = [row.cells[0] for row in rows[1:]]
    return (
        numbered(side) > 0.8
        and 2 * len(set(side)) > len(side)  # and not a list of calls, under headings that we do not know
        and numbered(rows[0].cells[1:]) < 0.4
        and "km" not in map(meaning, rows[0].cells[:_MOST_LABEL_COLUMNS])
    )


def _calls(stations: list[_StationRows], places: list[int], columns: _Columns) -> list[DraftCall]:
    """The column's calls from its first stop to its last, in running order."""
    calls = [_call(station, place, columns) for station, place in zip(stations, places, strict=True)]
    used = [index for index, call in enumerate(calls) if call.stop or call.times]
    if not used:
        return []
    calls = calls[used[0] : used[-1] + 1]
    steps = [
        (later - earlier) % DAY for earlier, later in pairwise(call.times[0] for call in calls if call.times)
    ]
    upward = sum(step > DAY // 2 for step in steps) > sum(0 < step <= DAY // 2 for step in steps)
    if upward:  # an up train in a down table has its two rows the wrong way round, whatever their labels
        return [_in_time_order(call) for call in reversed(calls)]
    return calls


def _in_time_order(call: DraftCall) -> DraftCall:
    if len(call.times) == 2 and (call.times[1] - call.times[0]) % DAY > DAY // 2:
        return call._replace(arrival=call.departure, departure=call.arrival)
    return call


def _call(station: _StationRows, place: int, columns: _Columns) -> DraftCall:
    entries: list[tuple[str | None, Entry]] = []
    platform = None
    for (event, row), (column, headed) in product(station.rows, columns.items()):
        if event == "platform":
            platform = tidy_name(row.at(column)) or platform
        elif cell := row.at(column):
            try:
                entry = read_entry(cell)
            except InputError as error:
                raise InputError(f"{row.place(column)}: {error}") from None
            first_of_two = row is station.rows[0][1] and len(station.rows) > 1 and station.rows[1][0] is None
            entries.append((headed or event or ("arr" if first_of_two else "dep"), entry))
    times: dict[str | None, int] = {}
    for event, entry in entries:
        times |= dict(zip(("arr", "dep") if len(entry.times) == 2 else (event,), entry.times, strict=False))
    marks = {entry.stop for _, entry in entries}
    return DraftCall(
        place, times.get("arr"), times.get("dep"), True in marks and False not in marks, platform
    )
