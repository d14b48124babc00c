"""Finds the tables in a panel, and what each of their rows holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.days import days_in_title
from diagramapp.formats.tables.entries import EntryReader, read_half
from diagramapp.formats.tables.headings import DIRECTION, heading_role
from diagramapp.formats.tables.printed.grid import DITTO, Grid, Panel, holds_times
from diagramapp.formats.tables.printed.headers import (
    EVENTS,
    ROWS_OF_A_STATION,
    PanelRow,
    choose_numbers_and_types,
    role_by_label_or_content,
)
from diagramapp.formats.tables.repeats import is_repeat
from diagramapp.formats.tables.roles import Role

_EVENT_WORDS = r"(?i:arr|dep|arrival|departure|arrives?|departs?|leave|ar|dp|lv|dép|arrivée|départ)|an|ab"
_EVENT_AFTER_NAME = re.compile(
    rf"(.+?)(?:[\s(（,]+({_EVENT_WORDS}|[ad]|[AD](?=\))|[着発到开发])\.?[)）]?|([着発]))", re.DOTALL
)
_EVENT_BEFORE_NAME = re.compile(rf"({_EVENT_WORDS})\.?\s+(.+)", re.DOTALL)
_LEADER_DOTS = re.compile(r"\s*(?:\.\s?){2,}$|\s*[…‥]+$")
_SPACED_OUT = re.compile(r"(?:[\u3040-\u9fff] )+[\u3040-\u9fff]")
_HEADER_LABELS = (Role.TRAIN, Role.TRAIN_NAME, Role.TYPE, Role.STATION, Role.DAYS, Role.HALF_OF_DAY)
_LONGEST_FIRST_RUN = 30 * 60


@dataclass(slots=True)
class StationRows:
    name: str
    rows: list[tuple[int, Role]] = field(default_factory=list)
    """Each with one of ROWS_OF_A_STATION."""
    unlabelled: list[int] = field(default_factory=list)
    """The rows that have neither a name nor "arr" or "dep", and so are only assumed to be this station's."""


@dataclass(slots=True)
class TableRows:
    stations: list[StationRows] = field(default_factory=list)
    headers: dict[int, Role] = field(default_factory=dict)
    """The rows that describe whole trains, above the stations or below them."""
    others: list[int] = field(default_factory=list)
    """The remaining rows, such as titles."""


def split_event(text: str) -> tuple[str, Role | None]:
    """A name, and the event that is written with it, as in "Bern (arr)" or "Lv Chicago"."""
    if after := _EVENT_AFTER_NAME.fullmatch(text[:300]):
        return after[1], heading_role(after[2] or after[3])
    if before := _EVENT_BEFORE_NAME.fullmatch(text[:300]):
        return before[2], heading_role(before[1])
    return text, None


class RowFinder:
    def __init__(self, grid: Grid, panel: Panel, entries: EntryReader) -> None:
        self._grid, self._panel, self._entries = grid, panel, entries
        others = [column for column in panel.columns if column != panel.station_column]
        self._train_columns = [column for column in others if holds_times(grid, column, panel.rows)]
        self._label_columns = sorted(set(others) - set(self._train_columns))
        self.event_columns = [column for column in self._label_columns if self._holds_events(column)]
        self._rows = list(self._describe_rows())

    def tables(self) -> Iterator[TableRows]:
        """Rows without times wait until the next station shows whether they end a table or lie within it."""
        table = TableRows()
        waiting: list[PanelRow] = []
        for index, row in enumerate(self._rows):
            if not self._is_of_a_station(index, table, waiting):
                waiting.append(row)
                continue
            if table.stations and self._starts_table(index, table, waiting):
                # The rows before the gap, or before the next numbers, still belong to the table above.
                footers = next((at for at, each in enumerate([*waiting, row]) if each.after_gap), 0)
                footers = min([footers, *(at for at, each in enumerate(waiting) if each.may_hold_numbers)])
                self._add_headers(table, waiting[:footers])
                yield table
                table, waiting = TableRows(), waiting[footers:]
            if table.stations:
                self._add_rows_between_stations(table, waiting)
            else:
                self._add_headers(table, waiting)
            self._add_to_station(table, row)
            for each in waiting:
                if each.label is Role.PLATFORM and each.at in table.others:  # Above the first station.
                    table.others.remove(each.at)
                    self._add_to_station(table, each)
            waiting = []
        if table.stations:
            self._add_headers(table, waiting)
            yield table

    def _holds_events(self, column: int) -> bool:
        if chosen := self._grid.chosen_for_column(column):
            return chosen is Role.EVENT
        timed = [row for row in self._panel.rows if self._grid.has_time(row)]
        cells = [cell for cell in self._grid.column(column, timed) if cell and cell not in DITTO]
        events = sum(heading_role(cell) in (*EVENTS, Role.PASS) for cell in cells)
        # Among other capitals, A and D are zones or marks for footnotes.
        has_other_capitals = any(re.fullmatch("[BCE-Z]", cell) for cell in cells)
        return events > 0 and 2 * events >= len(cells) and not has_other_capitals

    def _describe_rows(self) -> Iterator[PanelRow]:
        grid, station_column = self._grid, self._panel.station_column
        after_gap = False
        for at in self._panel.rows:
            cells = grid.cells[at]
            if not any(cells[self._panel.columns.start : self._panel.columns.stop]):
                after_gap = True
                continue
            body = [cells[column] for column in self._train_columns if cells[column]]
            timed = not grid.notation.times.isdisjoint(body)
            name = _LEADER_DOTS.sub("", cells[station_column][:1000])
            label, label_column = self._label(at, timed=timed)
            if label and label_column == station_column:
                name = ""
            elif not label and not self.event_columns:
                name, label = split_event(name)
            name = "" if name in DITTO else tidy_name(name)
            if _SPACED_OUT.fullmatch(name):  # Japanese books stretch short names to the width of the column.
                name = name.replace(" ", "")
            yield PanelRow(at, name, grid.chosen_for_row(at) or label, label_column, body, timed, after_gap)
            after_gap = False

    def _label(self, row: int, *, timed: bool) -> tuple[Role | None, int]:
        """The heading is usually in the column of stations, but may be in a column beside it."""
        cells, station_column = self._grid.cells[row], self._panel.station_column
        name = cells[station_column]
        # A station may well be called A or D. With times beside it, Zug or Bahnhof is a station too.
        label = heading_role(name) if len(name) > 1 or not name.isascii() else None
        is_station = timed and self._grid.notation.style != "digits" and name.casefold() != "train"
        if self._grid.chosen_for_row(row) in (Role.TIMES, *EVENTS) and label not in EVENTS:
            label = None
        if label and not (label in _HEADER_LABELS and is_station) and (label is not Role.STATION or timed):
            return label, station_column
        beside = self.event_columns if timed and name else self._label_columns
        for column in beside:
            role = heading_role(cells[column])
            if role in (*EVENTS, Role.PASS) and column not in self.event_columns:
                continue
            heads_its_column = role in (Role.KM, Role.MILES, Role.STATION, Role.SEQUENCE, Role.EVENT)
            # Beside a name, a word such as "Zone" heads its column and not the row.
            if role and not heads_its_column and not (name and role in (Role.IGNORED, Role.FOOTNOTE)):
                return role, column
        return None if is_station else label, station_column

    def _is_of_a_station(self, index: int, table: TableRows, waiting: list[PanelRow]) -> bool:
        row = self._rows[index]
        if row.label is Role.PLATFORM:
            return bool(table.stations) and not any(each.may_hold_numbers for each in waiting)
        if row.label:
            has_entries = row.timed or (bool(row.body) and all(map(self._entries.try_to_read, row.body)))
            is_chosen = self._grid.chosen_for_row(row.at) is not None
            return (
                row.label in ROWS_OF_A_STATION
                and bool(row.name or table.stations)
                and (has_entries or is_chosen)
            )
        if not row.timed:
            return self._is_station_without_full_times(index, table)
        if self._grid.notation.style == "digits":
            return self._is_station_and_not_numbers(index, table, waiting)
        return bool(row.name or table.stations)

    def _is_station_without_full_times(self, index: int, table: TableRows) -> bool:
        """Its cells may be marks, or minutes without their hour."""
        row = self._rows[index]
        entries = [self._entries.try_to_read(cell) for cell in row.body]
        if not (entries and all(entries) and any(map(str.isalnum, row.name))):
            return False
        if not any(time.seconds for entry in entries if entry for time in entry.times):
            return True
        if not table.stations or row.after_gap or self._heads_known_stations(index, table):
            return False
        # Under a table of full times, a row of bare numbers is something else, such as seats or minutes.
        is_within = any(each.timed and not each.after_gap for each in self._rows[index + 1 : index + 2])
        named = [each.timed for each in self._rows if each.name and each.body]
        return is_within or named.count(False) > named.count(True)

    def _is_station_and_not_numbers(self, index: int, table: TableRows, waiting: list[PanelRow]) -> bool:
        """Train numbers look just like times without a separator, so the row's place has to decide."""
        row = self._rows[index]
        follows_numbers = any(each.may_hold_numbers for each in waiting)
        if not table.stations:
            return bool(row.name) and (follows_numbers or self._runs_on(index))
        if DIRECTION.fullmatch(row.name) or (row.after_gap and not row.name and not self._has_ditto(row)):
            return False
        set_apart = row.after_gap or bool(waiting)
        return follows_numbers or not (set_apart and self._heads_known_stations(index, table))

    def _has_ditto(self, row: PanelRow) -> bool:
        return not DITTO.isdisjoint(self._grid.cells[row.at][self._panel.station_column :][:2])

    def _runs_on(self, index: int) -> bool:
        """Whether the next row's times are a few minutes after this row's, so that these are times too."""
        steps = []
        for below in self._rows[index + 1 : index + 2]:
            for column in self._train_columns:
                here, there = (
                    self._entries.try_to_read(self._grid.cells[row.at][column])
                    for row in (self._rows[index], below)
                )
                if here is None:
                    return False
                if there and here.times and there.times:
                    steps.append(there.times[0].seconds - here.times[0].seconds)
        return bool(steps) and all(0 < abs(step) <= _LONGEST_FIRST_RUN for step in steps)

    def _next_names(self, index: int) -> list[str]:
        """The first two stations from this row on."""
        names: list[str] = []
        for row in self._rows[index : index + 12]:
            if row.timed and row.name and row.name.casefold() not in names:
                names.append(row.name.casefold())
        return names[:2]

    def _comes_again(self, index: int, table: TableRows) -> bool:
        names = self._next_names(index)
        return len(names) == 2 and {station.name.casefold() for station in table.stations}.issuperset(names)

    def _heads_known_stations(self, index: int, table: TableRows) -> bool:
        is_known = any(station.name == self._rows[index].name for station in table.stations)
        return not is_known and self._comes_again(index + 1, table)

    def _starts_table(self, index: int, table: TableRows, waiting: list[PanelRow]) -> bool:
        set_apart = any(row.after_gap for row in (*waiting, self._rows[index]))
        if not (waiting or set_apart):
            return False
        if any(row.label is Role.STATION for row in waiting) or self._comes_again(index, table):
            return set_apart or any(row.label in (None, *_HEADER_LABELS) for row in waiting)
        # Without a gap, numbers among new stations are those that the same trains have from there on.
        return set_apart and any(each.may_hold_numbers for each in waiting)

    def _add_to_station(self, table: TableRows, row: PanelRow) -> None:
        is_new = not table.stations or row.name not in ("", table.stations[-1].name)
        if is_new:
            table.stations.append(StationRows(row.name))
        station = table.stations[-1]
        role = row.label if row.label in ROWS_OF_A_STATION else Role.TIMES
        station.rows.append((row.at, role))
        if not (is_new or row.name or row.label or self._has_ditto(row)):
            station.unlabelled.append(row.at)
        self._grid.record_row(row.at, role)
        self._grid.claim(row.at, self._panel.station_column, Role.STATION)
        if row.label and not (row.name and row.label_column == self._panel.station_column):
            self._grid.claim(row.at, row.label_column, Role.HEADING)

    def _add_rows_between_stations(self, table: TableRows, rows: list[PanelRow]) -> None:
        """A name without times is a station that every train passes."""
        for row in rows:
            is_remark = (
                len(row.name) > 40 or row.name.endswith(":") or days_in_title(row.name) or is_repeat(row.name)
            )
            is_station = (
                any(map(str.isalnum, row.name)) and row.label in (None, *ROWS_OF_A_STATION) and not is_remark
            )
            if is_station and not (row.body and all(map(read_half, row.body))):
                self._add_to_station(table, row)
            elif row.label in (Role.TRAIN, Role.TYPE, Role.DAYS) and not self._grid.chosen_for_row(row.at):
                table.others.append(row.at)  # It describes only the rest of the run.
                self._grid.record_row(row.at, Role.IGNORED)
            else:
                self._add_headers(table, [row])

    def _add_headers(self, table: TableRows, rows: list[PanelRow]) -> None:
        roles = {row.at: role_by_label_or_content(row, self._grid) for row in rows}
        if not table.stations:
            choose_numbers_and_types(rows, roles, self._grid, self._train_columns[0])
        for row in rows:
            role = roles[row.at]
            if role is None or role is Role.IGNORED or (table.stations and role is Role.EVENT):
                table.others.append(row.at)
            else:
                table.headers[row.at] = role
                if row.label:
                    self._grid.claim(row.at, row.label_column, Role.HEADING)
            if role:
                self._grid.record_row(row.at, role)
