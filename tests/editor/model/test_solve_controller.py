"""What is solved after each change. No window is needed for this."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.worker import Workers
from diagramapp.timetable.disturbances import Delay
from tests.lines import four_stations

LATE = four_stations().adding(Delay("L1", "B", "dep", 420))


class Model:
    def __init__(self, qtbot):
        self._qtbot = qtbot
        self.document, self.state, self.workers = Document(), ViewState(), Workers()
        self.solver = SolveController(self.document, self.state, self.workers.new(), self.workers.new())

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


def test_the_model_imports_no_widgets():
    program = """
import importlib, pkgutil, sys
from diagramapp.editor import model

for module in pkgutil.iter_modules(model.__path__, model.__name__ + "."):
    importlib.import_module(module.name)
sys.exit("PySide6.QtWidgets" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[3]).returncode == 0
