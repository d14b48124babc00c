"""The graph in the window: it draws the document, keeps the selection, and hands the mouse to a gesture."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu, QWidget

from diagramapp.editor.controls.widgets import tight_column
from diagramapp.editor.model.current_picture import picture_of
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.solve_controller import SolveController
from diagramapp.editor.model.view_state import Baseline, Filters, Mode, Selection, ViewState
from diagramapp.editor.shell import theme
from diagramapp.graph import framing
from diagramapp.graph.gesture import Gesture, Pointer
from diagramapp.graph.marks import anchors
from diagramapp.graph.picking import ConflictHit, EventHit, MarkHit, RunHit
from diagramapp.graph.picture import Picture
from diagramapp.graph.view import GraphView
from diagramapp.graph.viewport import Extent
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table


class GraphPage(QWidget):
    hint_changed = Signal()

    def __init__(self, document: Document, state: ViewState, solver: SolveController) -> None:
        super().__init__()
        self._document, self._state, self._solver = document, state, solver
        self._gestures = dict.fromkeys(Mode, (Gesture(), ""))
        self._menu_fillers: list[tuple[Mode | None, Callable[[QMenu, Pointer], object]]] = []
        self._overlays: dict[str, Any] = {}
        self._decorate_plan: Callable[[Picture], Picture] = lambda plan: plan
        self._extent_to_leave: Extent | None = None  # the view that `fit_next_result` was called in
        self._was_undisturbed = self._was_dragging = False
        self.view = GraphView()
        self.setFocusProxy(self.view)
        self.column = tight_column(self)
        self.column.addWidget(self.view, 1)

        self.view.clicked.connect(self._select_at)
        self.view.double_clicked.connect(self._open_selection)
        self.view.menu_requested.connect(self._open_menu)
        document.loaded.connect(self._start_afresh)
        document.settled.connect(self._deselect_what_has_gone)
        document.changed.connect(self._follow_first_disturbance)
        state.mode_changed.connect(self._use_gesture)
        for signal in (
            solver.changed,  # which follows every change of the document
            state.mode_changed,
            state.selection_changed,
            state.filters_changed,
            state.dashed_changed,
            state.conflicts_changed,
        ):
            signal.connect(self._draw)
        solver.changed.connect(self._fit_if_asked)

    @property
    def hint(self) -> str:
        scenario = self._document.scenario
        if len(scenario.stations) < 2:
            return tr("There are no trains yet. Start a new line or open a timetable from the File menu.")
        if not scenario.trains and self._state.mode is Mode.DISTURB:
            return tr("This line has no trains yet. Add one with Plan > New train.")
        return self._gestures[self._state.mode][1]

    def set_gesture(self, mode: Mode, gesture: Gesture, hint: str = "") -> None:
        """Give a mode's mouse and keys to a gesture, with a line on how to use it. Call again to swap."""
        self._gestures[mode] = gesture, hint
        self._use_gesture()

    def add_context_menu(self, fill: Callable[[QMenu, Pointer], object], *, mode: Mode | None = None) -> None:
        """On a right click, `fill` adds its entries. What is under the pointer is selected first."""
        self._menu_fillers.append((mode, fill))

    def overlay(self, **fields: Any) -> None:
        """Set fields of the picture that belong to `state.final_result`, such as `loads` or `journey`.

        They are drawn only while that result is, and None takes one away.
        """
        self._overlays |= {name: (self._state.final_result, value) for name, value in fields.items()}
        self._draw()

    def decorate_plan(self, decorate: Callable[[Picture], Picture]) -> None:
        """While the plan is being edited, pass each of its pictures through this function."""
        self._decorate_plan = decorate
        self._draw()

    def show_selection(self) -> None:
        """Move the view to the selection, lifting any filter that hides it."""
        selection, solid = self._state.selection, self.view.layers.solid
        if not all(solid.events_of(train).size for train in selection.trains):
            self._state.set_filters(Filters())
        if selection.time is not None:
            self.view.show_point(selection.time, selection.station)
        elif selection.disturbance and (points := anchors(self.view.layers, selection.disturbance)):
            self.view.show_point(*points[0])
        elif selection.train is not None:
            self.view.show_train(selection.train)

    def fit_next_result(self) -> None:
        """Fit the view to the disturbance once there is a result, unless the user has moved it by then."""
        self._extent_to_leave = self.view.extent
        self._fit_if_asked()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            self._draw()

    def _draw(self) -> None:
        picture = picture_of(self._document, self._state, self._solver, theme.current())
        if self._state.mode is Mode.DISTURB:
            shown = self._state.result
            fields = {
                name: value
                for name, (result, value) in self._overlays.items()
                if result is shown and value is not None
            }
            picture = replace(picture, **fields)
        else:
            picture = self._decorate_plan(picture)
        self.view.show_picture(picture, moving=picture.editing_plan and self._document.previewing)

    def _follow_first_disturbance(self) -> None:
        """Go to a long day's first disturbance. After a drag the view stays, unless it is too crowded."""
        document, view = self._document, self.view
        if document.previewing or not document.committed.disturbances:
            self._extent_to_leave = None
        elif self._was_undisturbed and not framing.is_short_day(view.layers):
            may_move = not self._was_dragging or view.layers.is_crowded(view.mapping)
            if may_move:
                self.fit_next_result()
        self._was_undisturbed, self._was_dragging = not document.committed.disturbances, document.previewing

    def _fit_if_asked(self) -> None:
        if self._extent_to_leave is not None and self._document.is_answered_by(self._state.result):
            if self._extent_to_leave == self.view.extent and self._state.mode is Mode.DISTURB:
                self.view.fit_disturbance()
            self._extent_to_leave = None

    def _use_gesture(self) -> None:
        gesture = self._gestures[self._state.mode][0]
        if gesture is not self.view.gesture:
            self.view.gesture = gesture
        self.hint_changed.emit()

    def _start_afresh(self) -> None:
        self.view.cancel_gesture()
        self._overlays.clear()
        self._was_undisturbed = True
        self._state.select(Selection())
        self._state.set_filters(Filters())
        self._state.set_conflicts(())
        self._state.set_dashed(Baseline.NO_ACTION)
        self._state.set_kept(())
        self._draw()
        self.view.fit_first_sight()

    def _deselect_what_has_gone(self) -> None:
        scenario, old = self._document.scenario, self._state.selection
        calls = call_table(scenario)
        trains = tuple(train for train in old.trains if train in calls.train_index)
        station = old.station if old.station in calls.station_index else None
        timed = trains[:1] == old.trains[:1] != () and calls.trains[calls.train_index[trains[0]]].call_at(
            station or ""
        )
        disturbance = old.disturbance if old.disturbance in scenario.disturbances else None
        self._state.select(Selection(trains, station, old.event if timed else None, disturbance, old.time))
        self.hint_changed.emit()

    def _select_at(self, pointer: Pointer) -> None:
        selection = _selection_at(pointer)
        if Qt.KeyboardModifier.ControlModifier in pointer.modifiers and selection.train is not None:
            trains = self._state.selection.trains
            others = tuple(train for train in trains if train != selection.train)
            selection = Selection(others if selection.train in trains else (*others, selection.train))
        self._state.select(selection)

    def _open_selection(self, pointer: Pointer) -> None:
        if event := self.view.event_near(pointer):
            self._state.select(Selection((event.train,), event.station, event.event))
            self._state.selection_opened.emit()

    def _open_menu(self, pointer: Pointer, position: QPoint) -> None:
        under = _selection_at(pointer)
        if under.train not in self._state.selection.trains or len(self._state.selection.trains) == 1:
            self._state.select(under)
        menu = QMenu(self)
        for mode, fill in self._menu_fillers:
            if mode in (None, self._state.mode):
                fill(menu, pointer)
                menu.addSeparator()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(position)


def _selection_at(pointer: Pointer) -> Selection:
    match pointer.hit:
        case EventHit(train, station, event):
            return Selection((train,), station, event)
        case RunHit(train):
            return Selection((train,))
        case MarkHit(disturbance):
            return Selection(disturbance=disturbance)
        case ConflictHit(conflict):
            return Selection(station=conflict.station, time=conflict.time)
    return Selection()
