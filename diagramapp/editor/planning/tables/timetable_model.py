"""One direction's timetable: trains across, and stations down in running order."""

import math
from collections.abc import Callable, Collection, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from diagramapp.editor.model.document import Change
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.side_effects import Event, describe_moves, moved_along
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
from diagramapp.editor.planning.tables.timetable_layout import (
    Row,
    RowKind,
    has_seconds,
    in_time_order,
    list_rows,
)
from diagramapp.editor.planning.tables.typing_offers import explain_result_cell, offer_delay, offer_plan_mode
from diagramapp.errors import InputError
from diagramapp.jit.arrays import Ints
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.edits import times, trains
from diagramapp.timetable.edits.calls import with_call, with_ends
from diagramapp.timetable.edits.time_entry import parse_time_entry
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.plan import Call, Direction, EventKind, Train
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

_RESULT_FILL = QColor(60, 130, 230, 36)
_MOVED_FILL = QColor(240, 170, 0, 90)
_PASS_MARK = "↓"


class ColumnKind(Enum):
    """What a column shows of its train."""

    PLANNED = auto()
    OPTIMISED = auto()
    DIFFERENCE = auto()


class TrainColumn(NamedTuple):
    train: Train | None
    """None in the last column, where typing a time makes a train."""
    kind: ColumnKind = ColumnKind.PLANNED


class TimetableModel(TableModel):
    """Set the options, then call `refresh`."""

    def __init__(self, editor: PlanEditor, new_type: Callable[[], str]) -> None:
        super().__init__(editor.document)
        self._editor = editor
        self.direction: Direction = "down"
        self.compact = True
        self.show_tracks = False
        self.show_result = True
        self.changed_only = False
        self.carry = False
        """Whether a typed time moves all later ones."""
        self._new_type = new_type
        self.rows: list[Row] = []
        self.columns: list[TrainColumn] = []
        self.shows_seconds = True
        self._marked: set[Event] = set()
        """The times that moved along with a typed one, in the scenario `_marked_in`."""
        self._marked_in = self.scenario
        self.result: Schedule | None = None
        self._calls: dict[str, dict[str, Call]] = {}

    def read(self) -> tuple[int, int]:
        scenario = self.scenario
        table, result = call_table(scenario), self._editor.state.final_result
        numbers = in_time_order(table, 1 if self.direction == "down" else -1)
        shown = [scenario.trains[number] for number in numbers]
        stations = scenario.stations if self.direction == "down" else scenario.stations[::-1]
        self.rows = list_rows(stations, shown, compact=self.compact, tracks=self.show_tracks)
        self.shows_seconds = not self.compact or has_seconds(shown)
        self._calls = {}
        if scenario is not self._marked_in:
            self._marked = set()

        current = self.document.is_answered_by(result)
        self.result = result.schedule.rounded() if current and result and result.schedule else None
        changed = set() if self.result is None else set(table.train[_differing_calls(self.result)].tolist())
        only_changed = self.changed_only and self.result is not None
        self.columns = []
        for number, train in zip(numbers, shown, strict=True):
            if number in changed and self.show_result:
                self.columns += [TrainColumn(train, kind) for kind in ColumnKind]
            elif number in changed or not only_changed:
                self.columns.append(TrainColumn(train))
        if len(stations) > 1 and scenario.types:
            self.columns.append(TrainColumn(None))
        return len(self.rows), len(self.columns)

    def event_at(self, row: int, column: int) -> Event | None:
        """The time in a cell. In a row of departures alone, a train that ends there shows its arrival."""
        train, call, (_, kind, alone) = self.columns[column].train, self.call_at(row, column), self.rows[row]
        if train is None or call is None:
            return None
        is_arrival = kind == "track" or kind == "arr" or (alone and call is train.calls[-1])
        return Event(train.id, call.station, "arr" if is_arrival else "dep")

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
        (train, column_kind), (_, row_kind, alone) = self.columns[column], self.rows[row]
        call, event = self.call_at(row, column), self.event_at(row, column)
        if train is None or call is None or event is None:
            if column_kind is not ColumnKind.PLANNED:
                return Cell(entry="", fill=_RESULT_FILL)
            return Cell("··" if train else "", None if row_kind == "track" else "", muted=True, align=CENTRE)
        if column_kind is not ColumnKind.PLANNED:
            return self._result_cell(train, call, event.kind, self.rows[row], column_kind)
        if row_kind == "track":
            return Cell(call.platform or "", call.platform or "", align=CENTRE)

        time, estimated = call.time(event.kind), event.kind in call.estimated
        marked = event in self._marked or (alone and event._replace(kind="arr") in self._marked)
        cell = Cell(entry=format_clock(time), fill=_MOVED_FILL if marked else None, align=CENTRE)
        is_plain_pass = not call.stop and call.arrival == call.departure
        if (self.compact and is_plain_pass and estimated) or _needs_no_time(train, call, event.kind):
            return cell._replace(text="" if call.stop else _PASS_MARK, muted=True)
        tip = "" if not alone else _both_times(call)
        text = format_clock(time, short=not self.shows_seconds)
        return cell._replace(text=text, estimated=estimated, muted=not call.stop, tip=tip)

    def flags(self, index: Index) -> Qt.ItemFlag:
        """Asked of every cell that is painted or selected, so without working out its text."""
        return TYPED if index.isValid() else READ_ONLY

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        if orientation == Qt.Orientation.Vertical:
            station, kind, _ = self.rows[section]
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

    def enter(self, entries: Sequence[Entry]) -> bool:
        """Change the plan, and mark the times that moved along. If typing cannot do that here, say why."""
        step, change = self.step_name(entries[0]), self.change_all(entries)
        typed = [event for entry in entries if (event := self.event_at(entry.row, entry.column))]
        is_one_time = len(entries) == len(typed) == 1 and self.rows[entries[0].row].kind != "track"
        time = self._typed_time(typed[0], entries[0].text) if is_one_time else None
        if any(self.columns[entry.column].kind is not ColumnKind.PLANNED for entry in entries):
            is_optimised = self.columns[entries[0].column].kind is ColumnKind.OPTIMISED
            explain_result_cell(self._editor, (typed[0], time) if is_optimised and time is not None else None)
            return False
        if (
            self._editor.state.mode is not Mode.PLAN
            and time is not None
            and offer_delay(self._editor, typed[0], time)
        ):
            return False
        return self.commit(step, change, typed)

    def commit(self, step: str, change: Change, typed: Collection[Event] = ()) -> bool:
        """Also puts the cursor on a train that was added."""
        before, editor = self.document.committed, self._editor
        if editor.state.mode is not Mode.PLAN:
            offer_plan_mode(editor, lambda: self.commit(step, change, typed))
            return False
        if not self.document.edit(step, change):
            return False
        after = self.document.committed
        moves = moved_along(before, after, typed) if typed else []
        self._marked, self._marked_in = {move.event for move in moves}, after
        editor.report(before, describe_moves(moves))
        for train in after.trains[len(before.trains) :]:
            editor.state.select(Selection((train.id,), train.calls[0].station, "dep"))
        return True

    def change(self, entry: Entry) -> Change:
        shown, row = self.columns[entry.column].train, self.rows[entry.row]
        station, kind = row.station, row.kind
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
                train = self._with_typed_time(scenario, train, row, entry.text)
            return trains.with_trains(scenario, [train])

        return change

    def _new_train(self, scenario: Scenario, origin: str, text: str) -> Train:
        end = self.rows[-1].station.name
        if origin == end:
            raise InputError(tr("The line ends at {station}. Start the train further up.", station=end))
        return trains.new_train(scenario, self._new_type(), origin, end, parse_time_entry(text))

    def _with_typed_time(self, scenario: Scenario, train: Train, row: Row, text: str) -> Train:
        station = row.station.name
        if train.call_at(station) is None:
            order = [row.station.name for row in self.rows]
            ends = sorted([train.calls[0].station, train.calls[-1].station, station], key=order.index)
            train = with_ends(scenario, train, ends[0], ends[-1])
        is_arrival = row.kind == "arr" or (row.alone and train.calls[-1].station == station)
        event: EventKind = "arr" if is_arrival else "dep"
        time = _parse_time(train, station, event, text)
        return times.with_time(train, station, event, time, carry=self.carry, keep_dwell=row.alone)

    def _typed_time(self, event: Event, text: str) -> int | None:
        try:
            return _parse_time(
                trains.train_named(self.scenario, event.train), event.station, event.kind, text
            )
        except InputError:
            return None

    def _result_cell(self, train: Train, call: Call, event: EventKind, row: Row, kind: ColumnKind) -> Cell:
        assert self.result is not None
        blank, is_optimised = Cell(entry="", fill=_RESULT_FILL, align=CENTRE), kind is ColumnKind.OPTIMISED
        if row.kind == "track":
            return blank._replace(text=str(self.result.track(train.id, call.station) or "") * is_optimised)
        time = float(self.result.times[self.result.calls.event(train.id, call.station, event)])
        if math.isnan(time):
            return blank._replace(text=tr("cancelled") * is_optimised, muted=True)
        dwell = self.result.departure(train.id, call.station) - self.result.arrival(train.id, call.station)
        if _needs_no_time(train, call, event) and not dwell:
            return blank._replace(text=_PASS_MARK * (not call.stop and is_optimised), muted=True)
        late = time - call.time(event)
        if is_optimised:
            return blank._replace(text=format_clock(time), bold=late != 0, muted=late == 0)
        return blank._replace(text=describe_duration(late, signed=True) if late else "")


def _parse_time(train: Train, station: str, event: EventKind, text: str) -> int:
    previous = times.time_before(train, station, event)
    if previous is None:  # Minutes typed over a train's first time stay in the same hour.
        previous = train.calls[0].time(event) // 3600 * 3600
    return parse_time_entry(text, previous)


def _both_times(call: Call) -> str:
    return tr(
        "Arrives {arrival}, leaves {departure}.",
        arrival=format_clock(call.arrival),
        departure=format_clock(call.departure),
    )


def event_name(kind: RowKind) -> str:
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
