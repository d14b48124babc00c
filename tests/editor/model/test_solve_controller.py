"""What is solved after each change. No window is needed for this."""

import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import pytest

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.warm_up import WarmUp
from diagramapp.editor.model.worker import Workers
from diagramapp.solver import first_run
from diagramapp.timetable.disturbances import Delay
from tests.lines import four_stations

LATE = four_stations().adding(Delay("L1", "B", "dep", 420))


class Model:
    def __init__(self, qtbot):
        self._qtbot = qtbot
        self.document, self.state, self.workers = Document(), ViewState(), Workers()
        self.warm_up = WarmUp(self.workers.new())
        self.solver = SolveController(self.document, self.state, self.workers.new(), self.warm_up)

    def settle(self):
        self._qtbot.waitUntil(lambda: not self.workers.busy, timeout=600_000)


@pytest.fixture
def model(qtbot):
    model = Model(qtbot)
    model.document.load(LATE)
    model.settle()
    yield model
    model.workers.close()


def test_a_result_is_current_until_an_edit_and_again_at_once_after_its_undo(model):
    first = model.state.final_result
    assert model.document.is_answered_by(first)
    model.document.edit("Alpha", lambda scenario: replace(scenario, alpha=0.2))
    assert not model.document.is_answered_by(model.state.result)
    model.document.undo_stack.undo()
    assert (model.solver.phase, model.state.final_result) == (Phase.DONE, first)


def test_the_results_of_a_drag_are_current_but_never_final(model):
    model.document.preview(lambda scenario: replace(scenario, alpha=0.2))
    model.settle()
    assert model.document.is_answered_by(model.state.result)
    assert (model.state.result.scenario.alpha, model.state.final_result) == (0.2, None)


def test_steps_of_a_drag_that_wait_for_a_solve_redraw_nothing_and_the_last_is_solved(model):
    redraws = []
    model.solver.changed.connect(lambda: redraws.append(model.state.result.scenario.alpha))
    for alpha in (0.1, 0.2, 0.3, 0.4):
        model.document.preview(lambda scenario, alpha=alpha: replace(scenario, alpha=alpha))
    assert redraws == [0.5]
    model.settle()
    assert model.state.result.scenario.alpha == 0.4


def test_a_drag_moves_the_do_nothing_timetable_until_the_kernels_are_ready(model, qtbot, monkeypatch):
    def departure():
        result = model.state.result
        return result.no_action.times[result.no_action.calls.event("L1", "B", "dep")]

    compiled, before = threading.Event(), departure()
    monkeypatch.setattr(first_run, "prepare", lambda objective: compiled.wait(60))
    model.warm_up.start()
    later = replace(LATE, delays=(Delay("L1", "B", "dep", 480),))
    model.document.preview(lambda _: later)
    qtbot.waitUntil(lambda: departure() == before + 60, timeout=60_000)
    assert (model.solver.phase, model.state.result.schedule) == (Phase.PREPARING, None)

    model.document.edit("Delay", lambda _: later)
    compiled.set()
    model.settle()
    assert model.state.final_result.scenario == later
    assert model.state.final_result.schedule is not None


def test_an_adopted_result_takes_the_place_of_the_one_for_its_scenario(model):
    better = replace(model.state.final_result)
    model.solver.adopt(better)
    assert model.state.final_result is better
    assert not model.workers.busy


def test_trying_another_objective_and_coming_back_leaves_nothing_to_save(model):
    model.document.set_objective("passenger-delay")
    assert model.document.modified
    model.document.set_objective("delay-wait")
    assert not model.document.modified
    assert model.solver.phase is Phase.DONE


def test_the_model_imports_no_widgets():
    program = """
import importlib, pkgutil, sys
from diagramapp.editor import model

for module in pkgutil.iter_modules(model.__path__, model.__name__ + "."):
    importlib.import_module(module.name)
sys.exit("PySide6.QtWidgets" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[3]).returncode == 0
