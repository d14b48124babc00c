"""How quickly the window starts, follows a drag, and answers during a solve or a first compile.

Run it as `python -m tests.benchmarks.window [--cold]`, under `xvfb-run -a` where there is no display.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import count, product
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication

from diagramapp.editor.application import launch
from diagramapp.examples import commuter_day, model_line
from diagramapp.timetable.disturbances import Delay
from tests.benchmarks.workloads import REAL_DATA, real_line
from tests.editor.user import User

ROOT = Path(__file__).parents[2]
DRAG_SECONDS = 4.0
MOUSE_MS = 8

SHOW_AND_LEAVE = """
import os
from PySide6.QtWidgets import QApplication
from diagramapp.editor.application import launch

application = QApplication([])
window = launch()
while not window.has_appeared:
    application.processEvents()
os._exit(0)
"""


class Paints(QObject):
    """Counts the paints of the graph that show a new solid layer."""

    def __init__(self, graph):
        super().__init__()
        self.graph, self.updates, self._shown = graph, 0, None
        graph.viewport().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint and self.graph.picture.solid is not self._shown:
            self._shown = self.graph.picture.solid
            self.updates += 1
        return False


def seconds_without_a_core():
    """For how long this thread has been ready to run while others ran. Only Linux tells."""
    statistics_file = Path("/proc/thread-self/schedstat")
    return int(statistics_file.read_text().split()[1]) / 1e9 if statistics_file.exists() else 0.0


def run_while(condition, each_tick=lambda: None):
    """Run the event loop, and give the longest time between two ticks, in words."""
    loop, timer = QEventLoop(), QTimer(interval=MOUSE_MS, timerType=Qt.TimerType.PreciseTimer)
    ticks = [(time.perf_counter(), seconds_without_a_core())]

    def tick():
        ticks.append((time.perf_counter(), seconds_without_a_core()))
        each_tick() if condition() else loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    gaps, queued = 1000 * np.diff(ticks, axis=0).T
    return f"{gaps.max():.0f} ms ({(gaps - queued).max():.0f} ms less the waits for a core)"


def seconds_to_run(*arguments):
    """With Python's bytecode cached, as it is once installed. The first run sees to that."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    environment["PYTHONPYCACHEPREFIX"] = str(Path(environment["DIAGRAMAPP_SETTINGS"], "bytecode"))

    def once():
        began = time.perf_counter()
        subprocess.run(
            [sys.executable, *arguments], cwd=ROOT, env=environment, check=True, capture_output=True
        )
        return time.perf_counter() - began

    once()
    return statistics.median(once() for _ in range(5))


def drag_rate(window, scenario, train, station):
    window.document.load(scenario)
    window.graph.show_point(window.graph.layers.plan.time(train, station, "dep") + 900, station)
    run_while(lambda: window.busy)
    return sweep_rate(window, train, station)


def sweep_rate(window, train, station):
    """Updates of the solid layer a second, while a departure is dragged between 1 and 10 minutes late."""
    user, planned = User(window), window.graph.layers.solid.time(train, station, "dep")
    window.state.set_snap(1)
    user.click(user.at(planned, station))
    user.press(user.at(planned, station))
    paints, began = Paints(window.graph), time.perf_counter()
    left, right = user.at(planned + 60, station), user.at(planned + 600, station)
    width, pixels = right.x() - left.x(), count()
    run_while(
        lambda: time.perf_counter() < began + DRAG_SECONDS,
        lambda: user.move(left + QPoint(width - abs(next(pixels) % (2 * width) - width), 0)),
    )
    rate = paints.updates / (time.perf_counter() - began)
    user.keys("Esc")
    user.release(left)
    return rate


def longest_stall(window, delay):
    """While the graph is panned to and fro, from a delay to the end of all the work that it sets off."""
    steps = count()
    QTimer.singleShot(20, lambda: window.document.edit("Delay", lambda scenario: scenario.adding(delay)))
    return run_while(
        lambda: window.busy or not window.document.modified,
        lambda: window.graph.pan(3 if next(steps) % 80 < 40 else -3),
    )


def report(work, figure):
    print(f"| {work} | {figure} |", flush=True)


def measure_warm(window):
    run_while(lambda: window.busy)
    days = [
        ("the model line", model_line(), "3", "b"),
        ("the commuter day", commuter_day(), "803", "University"),
    ]
    if REAL_DATA.exists():
        days.append(("Hanshin", real_line("hanshin"), "767", "野田"))
    for (name, day, train, station), objective in product(days, ("delay-wait", "passenger-delay")):
        rate = drag_rate(window, replace(day, objective=objective), train, station)
        report(f"Dragging on {name}, {objective}", f"{rate:.1f} /s")
        stall = longest_stall(window, Delay(train, station, "dep", 1800))
        report(f"Longest stall in a solve on {name}, {objective}", stall)
    figure2 = "tests/cases/figure2.json"
    for work, arguments in (
        ("The window, to its first paint", ("-c", SHOW_AND_LEAVE)),
        ("diagramapp solve, Figure 2", ("-m", "diagramapp", "solve", figure2)),
        ("diagramapp --help", ("-m", "diagramapp", "--help")),
        ("Python alone, for comparison", ("-c", "")),
        ("Importing pyqtgraph alone, for comparison", ("-c", "import pyqtgraph")),
    ):
        report(work, f"{seconds_to_run(*arguments):.2f} s")


def measure_cold(window):
    """Times are from the first paint. Run it only on a window that was launched with an empty cache."""
    began, state = time.perf_counter(), window.state
    window.document.edit("Delay", lambda scenario: scenario.adding(Delay("3", "b", "arr", 600)))
    run_while(lambda: state.result is None)
    report("Until the do-nothing timetable is drawn", f"{time.perf_counter() - began:.1f} s")
    rate = sweep_rate(window, "7", "c")
    report("Dragging it while compiling goes on", f"{rate:.1f} /s")
    stall = run_while(lambda: state.final_result is None)
    report("Until the first advice", f"{time.perf_counter() - began:.1f} s")
    report("Longest stall while compiling", stall)
    run_while(lambda: window.busy)
    report("Until everything is compiled and solved", f"{time.perf_counter() - began:.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cold", action="store_true", help="measure a first launch, with no kernel cache")
    cold = parser.parse_args().cold
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DIAGRAMAPP_SETTINGS"] = folder
        if cold:
            os.environ["NUMBA_CACHE_DIR"] = folder
        QApplication([])
        window = launch()
        window.resize(1366, 740)
        sys.excepthook = sys.__excepthook__
        run_while(lambda: not window.has_appeared)
        print("| Work | Measured |\n|---|--:|")
        measure_cold(window) if cold else measure_warm(window)
        window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
