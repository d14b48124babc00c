"""Scrolling and editing a whole day in the timetable, beside Qt's own table of the same texts.

Run it as `python -m tests.benchmarks.timetable`, under `xvfb-run -a` where there is no display.
Figures are the CPU time of the window's thread, which a busy machine disturbs least.
"""

import os
import statistics
import tempfile
import time
from dataclasses import replace

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem

from diagramapp.editor.application import create_window
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.planning.gestures.dragging import Move
from diagramapp.timetable.edits.times import Reach
from tests.benchmarks.workloads import real_line, repeated

FRAMES = 60


def report(work, step, count=FRAMES):
    costs = []
    for number in range(count):
        began = time.thread_time()
        step(number)
        QApplication.processEvents()
        costs.append(1000 * (time.thread_time() - began))
    print(f"| {work} | {statistics.median(costs):.1f} | {max(costs):.1f} |")


def report_scrolling(name, view):
    bar = view.horizontalScrollBar()
    wheel, page = 3 * view.columnWidth(0), view.viewport().width()
    report(f"{name}: three columns on", lambda number: bar.setValue(wheel * (number + 1)))
    report(f"{name}: a whole page on", lambda number: bar.setValue(page * number % bar.maximum()))


def stock_table(view):
    model = view.model()
    table = QTableWidget(model.rowCount(), model.columnCount())
    for row in range(model.rowCount()):
        for column in range(model.columnCount()):
            table.setItem(row, column, QTableWidgetItem(model.cell(row, column).text))
    table.setHorizontalScrollMode(view.horizontalScrollMode())
    table.horizontalHeader().setDefaultSectionSize(view.columnWidth(0))
    table.verticalHeader().setDefaultSectionSize(view.rowHeight(0))
    table.resize(view.size())
    table.show()
    QTest.qWaitForWindowExposed(table)
    return table


def measure(window, scenario):
    print(f"\n| {len(scenario.trains)} trains | Median ms | Worst ms |\n|---|--:|--:|")
    window.document.load(scenario)
    window.state.set_mode(Mode.PLAN)
    page = window.show_page("timetable")
    while window.busy:
        QTest.qWait(10)
    report_scrolling("The timetable", page.view)
    table = stock_table(page.view)
    report_scrolling("QTableWidget", table)
    table.close()

    train = scenario.trains[len(scenario.trains) // 4]
    window.state.select(Selection((train.id,), train.calls[0].station, "dep"))
    report("An edit in the timetable", lambda _: page.shift(5, move_on=False), 10)
    window.show_page("graph")
    window.graph.show_train(train.id)
    move = Move([train], train.calls[0].station, "dep", Reach.TRAIN)
    report("A step of a drag of the plan", lambda number: window.document.preview(move.by(-5 * number)), 20)
    window.document.discard_preview()


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DIAGRAMAPP_SETTINGS"] = folder
        application = QApplication([])
        window = create_window()
        window.resize(1366, 768)
        window.show()
        application.processEvents()
        hanshin = replace(real_line("hanshin"), turnarounds=())
        for scenario in (hanshin, repeated(hanshin, 3)):
            measure(window, scenario)
        window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
