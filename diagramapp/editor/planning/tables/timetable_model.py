"""One direction's timetable: trains across, and stations down in running order."""

import math
from collections.abc import Callable
from enum import Enum, auto
from typing import Literal, NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from diagramapp.editor.model.document import Change
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.table_model import (
    CENTRE,
    LEFT,
    READ_ONLY,
    TYPED,
    Cell,
    Entry,
    Index,
    TableModel,
)
from diagramapp.errors import InputError
from diagramapp.jit.arrays import Ints
from diagramapp.language import tr
from diagramapp.timetable.calls import CallTable, call_table
from diagramapp.timetable.clock import format_clock, format_duration
from diagramapp.timetable.edits import times, trains
from diagramapp.timetable.edits.calls import with_call, with_ends
from diagramapp.timetable.edits.time_entry import parse_time_entry
from diagramapp.timetable.event_numbers import call_of, departure_of
from diagramapp.timetable.plan import Call, Direction, EventKind, Station, Train
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

_RESULT_FILL = QColor(60, 130, 230, 36)
_PASS_MARK = "↓"


class ColumnKind(Enum):
    """What a column shows of its train."""

    PLANNED = auto()
    OPTIMISED = auto()
    DIFFERENCE = auto()


class Row(NamedTuple):
    station: Station
    kind: EventKind | Literal["track"]


class TrainColumn(NamedTuple):
    train: Train | None
    """None in the last column, where typing a time makes a train."""
    column_kind: ColumnKind = ColumnKind.PLANNED


class TimetableModel(TableModel):
    """Set the options, then call `refresh`."""

    def __init__(self, editor: PlanEditor, new_type: Callable[[], str]) -> None:
        super().__init__(editor.document)
        self._editor = editor
        self.direction: Direction = "down"
        self.show_tracks = False
        self.show_result = True
        self.changed_only = False
        self.carry = False
        """Whether a typed time moves all later ones."""
        self._new_type = new_type
        self.rows: list[Row] = []
        self.columns: list[TrainColumn] = []
        self.result: Schedule | None = None
        self._calls: dict[str, dict[str, Call]] = {}

    def read(self) -> tuple[int, int]:
        scenario = self.scenario
        kinds: tuple[EventKind | Literal["track"], ...]
        kinds = ("arr", "track", "dep") if self.show_tracks else ("arr", "dep")
        stations = scenario.stations if self.direction == "down" else scenario.stations[::-1]
        self.rows = [Row(station, kind) for station in stations for kind in kinds]
        self._calls = {}
        self.columns = []

        table, result = call_table(scenario), self._editor.state.final_result
        current = self.document.is_answered_by(result)
        self.result = result.schedule.rounded() if current and result and result.schedule else None
        changed = set() if self.result is None else set(table.train[_differing_calls(self.result)].tolist())
        only_changed = self.changed_only and self.result is not None
        for number in _in_time_order(table, 1 if self.direction == "down" else -1):
            train = scenario.trains[number]
            if number in changed and self.show_result:
                self.columns += [TrainColumn(train, column_kind) for column_kind in ColumnKind]
            elif number in changed or not only_changed:
                self.columns.append(TrainColumn(train))
        if len(stations) > 1 and scenario.types:
            self.columns.append(TrainColumn(None))
        return len(self.rows), len(self.columns)

    def call_at(self, row: int, column: int) -> Call | None:
        train = self.columns[column].train
        if train is None:
            return None
        if train.id not in self._calls:
            self._calls[train.id] = {call.station: call for call in train.calls}
        return self._calls[train.id].get(self.rows[row].station.name)

    def column_of(self, train_id: str | None) -> int | None:
        found = (at for at, column in enumerate(self.columns) if column.train and column.train.id == train_id)
        return next(found, None)

    def cell(self, row: int, column: int) -> Cell:
        (train, column_kind), kind, call = (
            self.columns[column],
            self.rows[row].kind,
            self.call_at(row, column),
        )
        if train is None or call is None:
            if column_kind is not ColumnKind.PLANNED:
                return Cell(fill=_RESULT_FILL)
            return Cell("··" if train else "", None if kind == "track" else "", muted=True, align=CENTRE)
        if column_kind is not ColumnKind.PLANNED:
            return self._result_cell(train, call, kind, column_kind)
        if kind == "track":
            return Cell(call.platform or "", call.platform or "", align=CENTRE)
        time = format_clock(call.time(kind))
        if _needs_no_time(train, call, kind):
            return Cell("" if call.stop else _PASS_MARK, time, muted=True, align=CENTRE)
        return Cell(time, time, estimated=kind in call.estimated, muted=not call.stop, align=CENTRE)

    def flags(self, index: Index) -> Qt.ItemFlag:
        """Asked of every cell that is painted or selected, so without working out its text."""
        if not index.isValid() or index.column() >= len(self.columns):
            return READ_ONLY
        return TYPED if self.columns[index.column()].column_kind is ColumnKind.PLANNED else READ_ONLY

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        if orientation == Qt.Orientation.Vertical:
            station, kind = self.rows[section]
            return Cell(f"{station.name} {event_name(kind)}", bold=station.major, align=LEFT)
        train, column_kind = self.columns[section]
        if train is None:
            tip = tr("Type a time here to start a new train at that station.")
            return Cell(f"{tr('New')}\n{self._new_type()}", muted=True, align=CENTRE, tip=tip)
        if column_kind is ColumnKind.PLANNED:
            color = next(kind.color for kind in self.scenario.types if kind.name == train.type)
            text = f"{train.id}\n{train.type}"
            return Cell(text, swatch=QColor(color), align=CENTRE, tip=text)
        title = tr("optimised") if column_kind is ColumnKind.OPTIMISED else tr("difference")
        return Cell(f"{train.id}\n{title}", fill=_RESULT_FILL, align=CENTRE)

    def step_name(self, entry: Entry) -> str:
        train = self.columns[entry.column].train
        if train is None:
            return tr("Add a train")
        return tr("Change {train} at {station}", train=train.id, station=self.rows[entry.row].station.name)

    def commit(self, step: str, change: Change) -> bool:
        """Also turns to the plan mode, and puts the cursor on a train that was added."""
        known = len(self.scenario.trains)
        if not self._editor.edit(step, change):
            return False
        self._editor.state.set_mode(Mode.PLAN)
        for train in self.document.committed.trains[known:]:
            self._editor.state.select(Selection((train.id,), train.calls[0].station, "dep"))
        return True

    def change(self, entry: Entry) -> Change:
        shown, (station, kind) = self.columns[entry.column].train, self.rows[entry.row]
        if shown is None and (kind == "track" or not entry.text.strip()):
            return lambda scenario: scenario

        def change(scenario: Scenario) -> Scenario:
            if shown is None and len(scenario.trains) == len(self.scenario.trains):
                return trains.with_trains(scenario, [self._new_train(scenario, station.name, entry.text)])
            # The first time of a pasted column has made the train.
            train = scenario.trains[-1] if shown is None else trains.train_named(scenario, shown.id)
            if kind == "track":
                train = with_call(train, station.name, platform=entry.text.strip() or None)
            elif entry.text.strip():
                train = self._with_typed_time(scenario, train, station.name, kind, entry.text)
            return trains.with_trains(scenario, [train])

        return change

    def _new_train(self, scenario: Scenario, origin: str, text: str) -> Train:
        end = self.rows[-1].station.name
        if origin == end:
            raise InputError(tr("The line ends at {station}. Start the train further up.", station=end))
        return trains.new_train(scenario, self._new_type(), origin, end, parse_time_entry(text))

    def _with_typed_time(
        self, scenario: Scenario, train: Train, station: str, event: EventKind, text: str
    ) -> Train:
        if train.call_at(station) is None:
            order = [row.station.name for row in self.rows]
            ends = sorted([train.calls[0].station, train.calls[-1].station, station], key=order.index)
            train = with_ends(scenario, train, ends[0], ends[-1])
        previous = times.time_before(train, station, event)
        if previous is None:  # Minutes typed over a train's first time stay in the same hour.
            previous = train.calls[0].time(event) // 3600 * 3600
        return times.with_time(train, station, event, parse_time_entry(text, previous), carry=self.carry)

    def _result_cell(
        self, train: Train, call: Call, kind: EventKind | Literal["track"], column_kind: ColumnKind
    ) -> Cell:
        assert self.result is not None
        blank = Cell(fill=_RESULT_FILL, align=CENTRE)
        if kind == "track":
            track = self.result.track(train.id, call.station) if column_kind is ColumnKind.OPTIMISED else None
            return blank._replace(text=str(track or ""))
        time = float(self.result.times[self.result.calls.event(train.id, call.station, kind)])
        if math.isnan(time):
            return blank._replace(
                text=tr("cancelled") if column_kind is ColumnKind.OPTIMISED else "", muted=True
            )
        dwell = self.result.departure(train.id, call.station) - self.result.arrival(train.id, call.station)
        if _needs_no_time(train, call, kind) and not dwell:
            return blank._replace(
                text=_PASS_MARK * (not call.stop and column_kind is ColumnKind.OPTIMISED), muted=True
            )
        late = time - call.time(kind)
        if column_kind is ColumnKind.OPTIMISED:
            return blank._replace(text=format_clock(time), bold=late != 0, muted=late == 0)
        return blank._replace(text=format_duration(late, signed=True) if late else "")


def event_name(kind: EventKind | Literal["track"]) -> str:
    return tr("arr") if kind == "arr" else tr("dep") if kind == "dep" else tr("track")


def _needs_no_time(train: Train, call: Call, event: EventKind) -> bool:
    """Whether the cell stays blank: a call whose two times are equal, such as a pass, shows only one."""
    if call.arrival != call.departure:
        return False
    if call is train.calls[-1]:
        return event == "dep"
    return event == "arr" and (not call.stop or call is train.calls[0])


def _differing_calls(schedule: Schedule) -> Ints:
    return call_of(np.flatnonzero(schedule.times != schedule.calls.plan))


def _in_time_order(table: CallTable, heading: int) -> list[int]:
    """The direction's trains. One that starts midway is placed as if it had come from the first station."""
    numbers = np.flatnonzero(table.heading == heading)
    onward = np.flatnonzero(
        (table.train[:-1] == table.train[1:]) & (table.heading[table.train[:-1]] == heading)
    )
    steps = table.plan[departure_of(onward + 1)] - table.plan[departure_of(onward)]
    size, reached = len(table.stations), table.station[onward + 1]
    usual = np.bincount(reached, steps, size) / np.maximum(1, np.bincount(reached, minlength=size))
    from_first = np.cumsum(usual[::heading])[::heading]
    first = table.first_call[numbers]
    starts = table.plan[departure_of(first)] - from_first[table.station[first]]
    return [int(number) for number in numbers[np.argsort(starts, kind="stable")]]
