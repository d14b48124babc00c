"""The plan mode's tool bar, and which gesture has the graph."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QComboBox, QLabel, QWidget

from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.planning.forms.form import choice_box, fill_choices
from diagramapp.editor.planning.gestures.dragging import DragTimes, Move, reach_names
from diagramapp.editor.planning.gestures.drawing import DrawTrain
from diagramapp.editor.planning.plan_editor import edit_telling
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr
from diagramapp.timetable.edits.times import Reach
from diagramapp.timetable.edits.trains import train_named
from diagramapp.timetable.scenario import Scenario

_NUDGE_SECONDS = 60


def can_add_trains(scenario: Scenario) -> bool:
    return len(scenario.stations) > 1 and bool(scenario.types)


class PlanTools:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self.type_box = choice_box()
        self.type_box.setAccessibleName(tr("Type of new trains"))
        self.type_box.setToolTip(self.type_box.accessibleName())
        self.reach_box = QComboBox()
        self.reach_box.setAccessibleName(tr("What a handle moves"))
        self.drag = DragTimes(window)
        self.draw = DrawTrain(window, self.type_box.currentText, self._stop_drawing)
        self._drawing = False

        self.draw_action = window.commands.add(
            Place.PLAN,
            tr("&Draw a train"),
            self._toggle_drawing,
            shortcut="Ctrl+D",
            enabled=lambda: can_add_trains(window.document.committed),
        )
        self.draw_action.setCheckable(True)
        self._reach_actions: list[QAction] = []
        window.document.settled.connect(self._follow_document)
        window.state.mode_changed.connect(self._stop_drawing)
        self._use_gesture()

    def add_commands(self) -> None:
        """The keyboard's way to drag."""
        window, commands = self._window, self._window.commands
        for text, keys, seconds in (
            (tr("A minute &later"), ("+", "="), _NUDGE_SECONDS),
            (tr("A minute &earlier"), ("-",), -_NUDGE_SECONDS),
        ):
            self._add_nudge(text, keys, partial(self.nudge, seconds))
        self._add_nudge(tr("A snap step later"), (">",), lambda: self.nudge(window.state.snap_seconds))
        self._add_nudge(tr("A snap step earlier"), ("<",), lambda: self.nudge(-window.state.snap_seconds))

        menu, group = commands.add_menu(Place.RETIME, tr("A &handle moves")), QActionGroup(window)
        for number, name in enumerate(reach_names().values()):
            self.reach_box.addItem(name)
            choose = partial(self.reach_box.setCurrentIndex, number)
            action = commands.add(
                menu, name, choose, shortcut=str(number + 1), mode=Mode.PLAN, within=window.graph
            )
            action.setCheckable(True)
            self._reach_actions.append(group.addAction(action))
        self.reach_box.currentIndexChanged.connect(self._choose_reach)
        self._choose_reach(0)

    def add_to_bar(self, *actions: QAction) -> None:
        label = QLabel(tr("A handle moves"), indent=12, margin=4)
        tools: list[QAction | QWidget] = [self.type_box, self.draw_action, *actions, label, self.reach_box]
        for tool in tools:
            self._window.add_tool(Mode.PLAN, tool)

    def nudge(self, seconds: int) -> None:
        """Move the selected time as a drag of its handle would, or else the selected trains."""
        selection, scenario = self._window.state.selection, self._window.document.committed
        trains = [train_named(scenario, train) for train in selection.trains]
        if selection.station is not None and selection.event is not None and len(trains) == 1:
            move = Move(trains, selection.station, selection.event, self.drag.reach)
        else:
            move = Move(trains, trains[0].calls[0].station, "dep", Reach.TRAIN)
        news = " · ".join(move.readout(move.allowed(seconds)))
        edit_telling(self._window, move.step_name, move.by(seconds), news=news)

    def _add_nudge(self, text: str, keys: tuple[str, ...], run: Callable[[], None]) -> None:
        window = self._window
        window.commands.add(
            Place.RETIME,
            text,
            run,
            shortcut=keys,
            mode=Mode.PLAN,
            enabled=lambda: bool(window.state.selection.trains),
            within=window.graph,
        )

    def _choose_reach(self, number: int) -> None:
        self.drag.reach = list(reach_names())[number]
        self._reach_actions[number].setChecked(True)

    def _follow_document(self) -> None:
        types = self._window.document.committed.types
        fill_choices(self.type_box, (kind.name for kind in types), self.type_box.currentText())
        self._stop_drawing()

    def _toggle_drawing(self) -> None:
        drawing = not self._drawing
        self._window.state.set_mode(Mode.PLAN)
        self._window.show_page("graph")
        self._drawing = drawing
        self._use_gesture()

    def _stop_drawing(self) -> None:
        if self._drawing:
            self._drawing = False
            self._use_gesture()

    def _use_gesture(self) -> None:
        self.draw_action.setChecked(self._drawing)
        if self._drawing:
            hint = tr(
                "Click where the train starts, then points on its way. The line's end, a double-click "
                "or Enter ends it; Backspace takes a point back; Esc gives up."
            )
        else:
            hint = tr(
                "You are changing the plan. Drag a train, or one of its handles; Shift takes all later times "
                "along, Ctrl+Shift all earlier ones. Del deletes."
            )
        self._window.graph_page.set_gesture(Mode.PLAN, self.draw if self._drawing else self.drag, hint)
