"""The plan mode's tool bar, and the choice between dragging and drawing on the graph."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QComboBox, QLabel, QWidget

from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.planning.forms.form import choice_box, fill_choices
from diagramapp.editor.planning.gestures.dragging import DragTimes, Move, reach_names
from diagramapp.editor.planning.gestures.drawing import DrawTrain
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.language import tr
from diagramapp.timetable.edits.times import Reach
from diagramapp.timetable.edits.trains import train_named
from diagramapp.timetable.scenario import Scenario

_NUDGE_SECONDS = 60


def can_add_trains(scenario: Scenario) -> bool:
    return len(scenario.stations) > 1 and bool(scenario.types)


class PlanTools:
    def __init__(self, editor: PlanEditor, graph_page: GraphPage) -> None:
        self._editor, self._graph_page = editor, graph_page
        self.type_box = choice_box()
        self.type_box.setAccessibleName(tr("Type of new trains"))
        self.type_box.setToolTip(self.type_box.accessibleName())
        self.reach_box = QComboBox()
        self.reach_box.setAccessibleName(tr("What a handle moves"))
        self.drag = DragTimes(editor, graph_page.view)
        self.draw = DrawTrain(editor, self.type_box.currentText, self._stop_drawing)
        self._drawing = False

        self.draw_action = editor.commands.add(
            Place.PLAN,
            tr("&Draw a train"),
            self._toggle_drawing,
            shortcut="Ctrl+D",
            enabled=lambda: can_add_trains(editor.document.committed),
        )
        self.draw_action.setCheckable(True)
        self._reach_actions: list[QAction] = []
        editor.document.settled.connect(self._follow_document)
        editor.state.mode_changed.connect(self._stop_drawing)
        self._use_gesture()

    def add_commands(self) -> None:
        """Add the keys that move times, as a drag does with the mouse."""
        editor, commands = self._editor, self._editor.commands
        for text, keys, seconds in (
            (tr("A minute &later"), ("+", "="), _NUDGE_SECONDS),
            (tr("A minute &earlier"), ("-",), -_NUDGE_SECONDS),
        ):
            self._add_nudge(text, keys, partial(self.nudge, seconds))
        self._add_nudge(tr("A snap step later"), (">",), lambda: self.nudge(editor.state.snap_seconds))
        self._add_nudge(tr("A snap step earlier"), ("<",), lambda: self.nudge(-editor.state.snap_seconds))

        menu, group = commands.add_menu(Place.RETIME, tr("A &handle moves")), QActionGroup(self.reach_box)
        for number, name in enumerate(reach_names().values()):
            self.reach_box.addItem(name)
            choose = partial(self.reach_box.setCurrentIndex, number)
            action = commands.add(
                menu, name, choose, shortcut=str(number + 1), mode=Mode.PLAN, within=self._graph_page.view
            )
            action.setCheckable(True)
            self._reach_actions.append(group.addAction(action))
        self.reach_box.currentIndexChanged.connect(self._choose_reach)
        self._choose_reach(0)

    def bar_items(self, *actions: QAction) -> list[QAction | QWidget]:
        """What the tool bar holds, with these actions in the middle."""
        label = QLabel(tr("A handle moves"), indent=12, margin=4)
        return [self.type_box, self.draw_action, *actions, label, self.reach_box]

    def nudge(self, seconds: int) -> None:
        """Move the selected time as a drag of its handle would, or else the selected trains."""
        selection, scenario = self._editor.state.selection, self._editor.document.committed
        trains = [train_named(scenario, train) for train in selection.trains]
        if selection.station is not None and selection.event is not None and len(trains) == 1:
            move = Move(trains, selection.station, selection.event, self.drag.reach)
        else:
            move = Move(trains, trains[0].calls[0].station, "dep", Reach.TRAIN)
        news = " · ".join(move.readout(move.allowed(seconds)))
        self._editor.edit(move.step_name, move.by(seconds), news=news)

    def _add_nudge(self, text: str, keys: tuple[str, ...], run: Callable[[], None]) -> None:
        editor = self._editor
        editor.commands.add(
            Place.RETIME,
            text,
            run,
            shortcut=keys,
            mode=Mode.PLAN,
            enabled=lambda: bool(editor.state.selection.trains),
            within=self._graph_page.view,
        )

    def _choose_reach(self, number: int) -> None:
        self.drag.reach = list(reach_names())[number]
        self._reach_actions[number].setChecked(True)

    def _follow_document(self) -> None:
        types = self._editor.document.committed.types
        fill_choices(self.type_box, (kind.name for kind in types), self.type_box.currentText())
        self._stop_drawing()

    def _toggle_drawing(self) -> None:
        drawing = not self._drawing
        self._editor.state.set_mode(Mode.PLAN)
        self._editor.state.show_graph()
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
        self._graph_page.set_gesture(Mode.PLAN, self.draw if self._drawing else self.drag, hint)
