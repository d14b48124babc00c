"""Checks the plan in the background whenever it changes."""

from functools import partial

from PySide6.QtCore import QTimer

from diagramapp.editor.model.worker import Job
from diagramapp.editor.shell.window import MainWindow
from diagramapp.network.check.conflict import Conflict
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.scenario import Scenario

DURING_DRAG_MS = 120  # On a whole day, checking every step would halve the pace of the drag.


def install(window: MainWindow) -> None:
    worker = window.workers.new()
    worker.busy_changed.connect(window.state.set_checking)
    checked = Scenario()

    def check() -> None:
        nonlocal checked
        scenario = window.document.scenario
        same_rules = (scenario.turnarounds, scenario.rules) == (checked.turnarounds, checked.rules)
        if same_rules and is_same_plan(scenario, checked):
            return
        dragging = window.document.previewing
        if not dragging and (scenario.stations, scenario.types) != (checked.stations, checked.types):
            window.state.set_conflicts(())  # The old ones may name a station that has been deleted.
        checked = scenario
        worker.submit(partial(_conflicts, scenario), window.state.set_conflicts, interrupt=not dragging)

    def follow() -> None:
        if not window.document.previewing:
            check()
        elif not pause.isActive():
            pause.start()

    pause = QTimer(window, singleShot=True, interval=DURING_DRAG_MS)
    pause.timeout.connect(check)

    def start() -> None:
        window.document.changed.connect(follow)
        check()

    window.after_first_paint(start)


def _conflicts(scenario: Scenario, job: Job) -> tuple[Conflict, ...]:
    if not scenario.trains:
        return ()
    from diagramapp.network.check.checker import plan_conflicts

    return tuple(plan_conflicts(scenario))
