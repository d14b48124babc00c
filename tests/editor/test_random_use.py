"""Hundreds of random edits, undos and solves, all made through the window.

For more than one seed: `RANDOM_USE_SEEDS="2 3 4" pytest tests/editor/test_random_use.py`.
"""

import os
import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QTableView

from diagramapp.editor.disturbances.palette import Palette
from diagramapp.editor.model.view_state import Mode
from diagramapp.examples import model_line
from diagramapp.formats.load import load
from diagramapp.graph.marks import place_marks
from diagramapp.timetable.event_numbers import call_of
from tests.editor.user import NO_KEYS, menu_items

STEPS = 300
SEEDS = [int(seed) for seed in os.environ.get("RANDOM_USE_SEEDS", "1").split()]
ENTRIES = ("715", "7:31:20", "45", "0", "1", "3", "2.5", "90", "-1", "a", "x", "野田", "<b>&", "=1", "99999")
KEYS = ("+", "-", "Del", "Esc", "Alt+Right", "Alt+Down", "Ctrl+C", "Ctrl+V", "F5", "F6", "F9", "Return")


class RandomUser:
    def __init__(self, window, user, seed):
        self.window, self.user, self.random = window, user, random.Random(seed)
        menus = {action.iconText(): action.menu() for action in window.menuBar().actions()}
        self.commands = [*menu_items(menus["Plan"]), *menu_items(menus["Disturb"])]
        self._agreeing = QTimer(window, interval=1)
        self._agreeing.timeout.connect(self._agree)
        self._agreeing.start()

    def step(self):
        moves = {
            self.disturb: 5,
            self.drop_delay: 1,
            self.drag_mark: 1,
            self.drag_plan: 3,
            self.type_in_table: 4,
            self.run_command: 3,
            self.press_key: 2,
            self.slide_alpha: 1,
            self.undo_or_redo: 3,
        }
        self.window.activateWindow()
        QApplication.processEvents()
        self.random.choices(list(moves), list(moves.values()))[0]()
        while len(self.window.document.scenario.trains) < 3:  # An empty line has little to go wrong.
            self.user.choose("Undo")

    def disturb(self):
        self._show_graph(Mode.DISTURB)
        if len(self.window.document.scenario.disturbances) > 3:
            self.user.choose("Remove all")
        self.user.keys(self.random.choice("DDDDPPCFBST"))
        start = self._some_event()
        self.user.drag(start, start + QPoint(self.random.randint(-40, 150), self.random.choice((0, 0, 70))))

    def drop_delay(self):
        self._show_graph(Mode.DISTURB)
        chip = self.window.findChild(Palette).chips[self.random.choice((1, 5, 10))]
        self.user.drag(self.user.middle_of(chip), self._some_event())

    def drag_mark(self):
        self._show_graph(Mode.DISTURB)
        graph = self.window.graph
        if tagged := [mark.disturbance for mark in place_marks(graph.layers, graph.mapping) if mark.tag]:
            start = self.user.on_tag(self.random.choice(tagged))
            self.user.drag(start, start + QPoint(self.random.randint(-200, 200), 0))

    def drag_plan(self):
        self._show_graph(Mode.PLAN)
        start = self._some_event() + QPoint(*self.random.choice(((0, 0), (9, 20))))
        keys = self.random.choice((NO_KEYS, Qt.KeyboardModifier.ShiftModifier))
        self.user.drag(start, start + QPoint(self.random.randint(-30, 30), 0), keys)

    def type_in_table(self):
        page = self.window.show_page(self.random.choice(("timetable", "demand", "stations", "types")))
        table = next(view for view in page.findChildren(QTableView) if view.isVisible())
        rows, columns = table.model().rowCount(), table.model().columnCount()
        if rows and columns:
            table.setFocus()
            table.go_to(self.random.randrange(rows), self.random.randrange(columns))
            QApplication.clipboard().setText(self.random.choice(ENTRIES))
            self.user.keys(*self.random.choice((["Ctrl+V"], ["Ctrl+V"], ["4", "Return", "Esc"], ["Del"])))

    def run_command(self):
        self._show_graph(self.random.choice(list(Mode)))
        self.user.click(self._some_event())
        self.random.choice([action for action in self.commands if action.isEnabled()]).trigger()

    def press_key(self):
        self._show_graph(self.random.choice(list(Mode)))
        self.user.click(self._some_event())
        self.user.keys(self.random.choice(KEYS))

    def slide_alpha(self):
        self.user.click(
            self.user.middle_of(self.window.status.paper_measure.slider)
            + QPoint(self.random.randint(-60, 60), 0)
        )

    def undo_or_redo(self):
        self._show_graph(self.window.state.mode)
        self.user.keys(*self.random.choices(("Ctrl+Z", "Ctrl+Y"), (3, 1), k=self.random.randint(1, 4)))

    def _show_graph(self, mode):
        self.window.show_page("graph")
        self.window.state.set_mode(mode)
        self.user.keys("Esc")
        self.window.graph.fit_all()

    def _some_event(self):
        solid = self.window.graph.layers.solid
        if not solid.shown.any():
            return self.user.middle_of(self.window.graph)
        event = self.random.choice(solid.shown.nonzero()[0].tolist())
        return self.user.at(solid.times[event], solid.calls.station_name(call_of(event)))

    def _agree(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            (dialog.defaultButton() or dialog.buttons()[0]).click()
        elif dialog is not None:
            dialog.accept()
            dialog.close()  # It stays open if it refuses.


@pytest.mark.parametrize("seed", SEEDS)
def test_random_use_raises_nothing_and_loses_nothing(window, user, start, settle, tmp_path, seed):
    first, stack = replace(model_line(), rules="dispatch"), window.document.undo_stack
    window.preferences.time_limit = 0.1
    start(first)
    someone, scenarios, solved = RandomUser(window, user, seed), set(), 0
    for step in range(STEPS):
        someone.step()
        assert not window.document.previewing
        scenarios.add(window.document.scenario)
        if step % 3 == 0:  # The other steps come while a solve is still running.
            settle()
            result = window.state.final_result
            assert result is None or result.scenario == window.document.scenario
            solved += result is not None
    assert len(scenarios) > STEPS / 3
    assert solved > STEPS / 20

    window.files.save_to(tmp_path / "day.json")
    assert load(tmp_path / "day.json") == window.document.scenario
    stack.setIndex(0)
    assert window.document.scenario == first
