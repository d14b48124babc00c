"""The timetable as a table, with OuDia's keys. Its cursor is the selection that all views share."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QTabBar

from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.timetable_model import ColumnKind, TimetableModel
from diagramapp.editor.planning.tables.timetable_view import TimetableView
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.edits.calls import with_ends, with_stop
from diagramapp.timetable.edits.times import Reach, moved, with_time
from diagramapp.timetable.edits.trains import direction_of, train_named, with_trains
from diagramapp.timetable.plan import Direction, EventKind, Train

_DIRECTIONS: tuple[Direction, ...] = ("down", "up")


class TimetablePage(Page):
    def __init__(
        self, editor: PlanEditor, graph: GraphView, type_box: QComboBox, menu_actions: list[QAction]
    ) -> None:
        super().__init__(editor)
        self._graph = graph
        self._menu_actions = menu_actions
        self._following = False
        self.table = TimetableModel(editor, type_box.currentText)
        self.view = TimetableView(self.table)
        self.directions = QTabBar(drawBase=False, expanding=False, elideMode=Qt.TextElideMode.ElideRight)
        for _ in _DIRECTIONS:
            self.directions.addTab("")
        self.controls.addWidget(self.directions)
        self.controls.addStretch()
        self.carry = self._add_option(tr("Later times follow"), "carry")
        self.carry.setToolTip(tr("A typed time moves all the train's later times by as much."))
        self.compact = self._add_option(tr("Compact"), "compact")
        self.compact.setToolTip(
            tr("Shows arrivals only where trains stand, and seconds only if the plan has any.")
        )
        self.tracks = self._add_option(tr("Tracks"), "show_tracks")
        self.result = self._add_option(tr("Optimised", "show the result"), "show_result")
        self.result.setToolTip(tr("Sets the result beside the plan, for each train that it changes."))
        self.changed_only = self._add_option(tr("Changed trains only"), "changed_only")
        self.finish(
            self.view, tr("Italics are estimates.   ↓ or a grey time is a pass.   ·· does not run here.")
        )

        self.directions.currentChanged.connect(self._show_direction)
        self.view.selectionModel().selectionChanged.connect(self._share_selection)
        self.view.horizontalHeader().sectionDoubleClicked.connect(
            lambda: editor.state.reveal(editor.state.selection)
        )
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._open_menu)
        self.table.refreshed.connect(self._follow_model)
        editor.state.selection_changed.connect(self._follow_selection)
        editor.state.final_result_changed.connect(self._follow_result)
        self.view.itemDelegate().closeEditor.connect(self._follow_result, Qt.ConnectionType.QueuedConnection)
        type_box.currentTextChanged.connect(self.view.horizontalHeader().viewport().update)
        self._follow_model()
        self._follow_selection()

    def shift(self, seconds: int, *, move_on: bool) -> None:
        """Move the time under the cursor and all later ones, with an arrival that has no row of its own."""
        row = self.view.currentIndex().row()

        def shifted(train: Train, station: str, event: EventKind) -> Train:
            call = train.call_at(station)
            if call is None or row < 0 or not self.table.compact:
                return moved(train, station, event, seconds, Reach.LATER)
            # Start from the time as shown, so that an estimate's seconds do not spread through the plan.
            shown = call.time(event) - (0 if self.table.shows_seconds else call.time(event) % 60)
            return with_time(
                train, station, event, shown + seconds, carry=True, keep_dwell=self.table.rows[row].alone
            )

        if self._change(shifted) and move_on:
            self.view.move_on()

    def show_other_direction(self) -> None:
        self.directions.setCurrentIndex(1 - self.directions.currentIndex())

    def toggle_stop(self) -> None:
        def toggled(train: Train, station: str, _: EventKind) -> Train:
            return with_stop(train, station, not any(c.stop for c in train.calls if c.station == station))

        self._change(toggled)

    def start_here(self) -> None:
        self._change(lambda train, at, _: with_ends(self.table.scenario, train, at, train.calls[-1].station))

    def end_here(self) -> None:
        self._change(lambda train, at, _: with_ends(self.table.scenario, train, train.calls[0].station, at))

    def showEvent(self, event: QShowEvent) -> None:
        # Deferred, so that the table has first caught up with the document.
        QTimer.singleShot(0, self, self._follow_graph)

    def _follow_graph(self) -> None:
        """With no train selected, open on the trains that the graph shows, unless some are in sight."""
        start, end, _, _ = self._graph.extent
        shown = [
            at
            for at, (train, _) in enumerate(self.table.columns)
            if train is not None and start <= train.calls[0].departure <= end
        ]
        in_sight = (0 <= self.view.columnViewportPosition(at) < self.view.viewport().width() for at in shown)
        if shown and self.editor.state.selection.train is None and not any(in_sight):
            self.view.horizontalScrollBar().setValue(self.view.horizontalHeader().sectionPosition(shown[0]))

    def _change(self, change: Callable[[Train, str, EventKind], Train]) -> bool:
        selection = self.editor.state.selection
        train_id, station, event = selection.train, selection.station, selection.event
        if train_id is None or station is None or event is None:
            self.editor.messages.notify(tr("Put the cursor on one of a train's times first."), problem=True)
            return False
        return self.table.commit(
            tr("Change {train} at {station}", train=train_id, station=station),
            lambda scenario: with_trains(scenario, [change(train_named(scenario, train_id), station, event)]),
        )

    def _add_option(self, text: str, option: str) -> QCheckBox:
        box = QCheckBox(text)
        box.setChecked(getattr(self.table, option))
        box.toggled.connect(partial(self._set_option, option))
        self.controls.addWidget(box)
        return box

    def _set_option(self, option: str, value: bool) -> None:
        setattr(self.table, option, value)
        self.table.refresh()

    def _show_direction(self, tab: int) -> None:
        self.table.direction = _DIRECTIONS[tab]
        self.table.refresh()
        if self.table.column_of(self.editor.state.selection.train) is None:
            # Otherwise Del would delete a train that is out of sight.
            self.editor.state.select(Selection())

    def _open_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        menu.addActions(self._menu_actions)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.view.viewport().mapToGlobal(position))

    def _share_selection(self) -> None:
        if self._following or self.table.refreshing:
            return
        table, current = self.table, self.view.currentIndex()
        columns = self.view.selected_columns()
        in_front = [current.column()] if current.column() in columns else []
        trains = (table.columns[column].train for column in in_front + columns)
        ids = tuple(dict.fromkeys(train.id for train in trains if train is not None))
        selection = Selection(ids)
        if in_front and (event := table.event_at(current.row(), current.column())):
            selection = Selection(ids, event.station, event.kind)
        self._following = True
        self.editor.state.select(selection)
        self._following = False

    def _follow_result(self) -> None:
        """Wait while a cell is being edited, since new columns would put another train under it."""
        if not self.view.editing:
            self.table.refresh()

    def _follow_model(self) -> None:
        """Columns are in time order, so an edit or a result may have moved the selected train's.

        The table then scrolls, so that the cursor stays where it was on the screen.
        """
        stations = self.table.scenario.stations
        ends = (stations[-1].name, stations[0].name) if stations else ("", "")
        self.directions.setTabText(0, plain_caption(tr("Down, to {station}", station=ends[0])))
        self.directions.setTabText(1, plain_caption(tr("Up, to {station}", station=ends[1])))
        self.directions.setVisible(bool(stations))
        for box in (self.result, self.changed_only):
            box.setEnabled(self.table.result is not None)
        bar, before = self.view.horizontalScrollBar(), self.view.currentIndex()
        left = self.view.visualRect(before).left()
        self._place_cursor()
        if before.isValid() and self.view.currentIndex().column() != before.column():
            bar.setValue(bar.value() + self.view.visualRect(self.view.currentIndex()).left() - left)

    def _follow_selection(self) -> None:
        scenario, train = self.table.scenario, self.editor.state.selection.train
        if self._following:
            return
        if scenario is self.editor.document.committed and train is not None:
            direction = direction_of(scenario, train_named(scenario, train).calls)
            if self.table.column_of(train) is None:
                self.changed_only.setChecked(False)
                self.directions.setCurrentIndex(_DIRECTIONS.index(direction))
        self._place_cursor()
        self.view.scrollTo(self.view.currentIndex())

    def _place_cursor(self) -> None:
        table, selection, current = self.table, self.editor.state.selection, self.view.currentIndex()
        model, flags = self.view.selectionModel(), QItemSelectionModel.SelectionFlag
        column = table.column_of(selection.train)
        self._following = True
        if column is not None and (train := table.columns[column].train):
            if current.isValid() and table.columns[current.column()].train is train:
                column = current.column()
            row = self._row_for(train, selection, current.row())
            cells = QItemSelection(table.index(row, column), table.index(row, column))
            others = set(selection.trains[1:])
            for at, (other, column_kind) in enumerate(table.columns if others else ()):
                if other is not None and other.id in others and column_kind is ColumnKind.PLANNED:
                    cells.select(table.index(row, at), table.index(row, at))
            model.setCurrentIndex(table.index(row, column), flags.NoUpdate)
            model.select(cells, flags.ClearAndSelect)
        elif current.isValid() and table.columns[current.column()].train is not None:
            model.clearSelection()
        self._following = False

    def _row_for(self, train: Train, selection: Selection, current: int) -> int:
        """The selected time's row. With only the train selected, the cursor's row or the train's start."""
        rows = self.table.rows
        if current >= 0 and selection.event is None and self.view.hasFocus():
            return current
        station = selection.station if train.call_at(selection.station or "") else train.calls[0].station
        if current >= 0 and rows[current].kind == "track" and rows[current].station.name == station:
            return current
        of_times = [at for at, row in enumerate(rows) if row.station.name == station and row.kind != "track"]
        return of_times[0 if selection.event == "arr" else -1]
