"""Frames of the train graph on a whole day of Hanshin, beside a plain pyqtgraph curve for each train.

Run it as `python -m tests.benchmarks.drawing`; with `QT_SCALE_FACTOR=2` for a high-density screen.
Both draw a result over the do-nothing timetable with train numbers, at 1366 x 768.
A frame is the change and its repaint.
"""

import argparse
import os
import statistics
import time
from dataclasses import replace

import pyqtgraph as pg
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from diagramapp.graph.results import result_picture
from diagramapp.graph.view import GraphView
from diagramapp.graph.viewport import Extent
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import Blockage, Delay
from tests.benchmarks.workloads import real_line

SIZE = (1366, 768)
HOURS = (21, 8, 4, 3, 2, 1, 0.5, 0.1)
TARGET_MS = 16


def plain_plot(layers):
    """What one would write first: a curve a train and layer, and a text item for each number."""
    plot = pg.PlotWidget(background="w")
    plot.invertY()
    plot.showGrid(x=True, y=True)
    for layer, style in ((layers.dashed, Qt.PenStyle.DashLine), (layers.solid, Qt.PenStyle.SolidLine)):
        for train, kind in zip(layer.calls.trains, layer.calls.type, strict=True):
            events, color = layer.events_of(train.id), layer.calls.types[kind].color
            times, places = layer.times[events], layer.places[events]
            plot.addItem(pg.PlotCurveItem(times, places, pen=pg.mkPen(color, style=style), antialias=True))
            if layer is layers.solid:
                number = pg.TextItem(train.id, color)
                number.setPos(times[0], places[0])
                plot.addItem(number)
    return plot


def frames(widget, step, count, clock):
    """Milliseconds for each of so many steps with its repaint."""
    durations = []
    for number in range(-2, count):  # the first two fill the caches
        began = clock()
        step(1 if number % 2 else -1)
        widget.viewport().repaint()
        durations.append(1000 * (clock() - began))
    return durations[2:]


def measure(title, result, count, clock):
    picture = replace(result_picture(result), selected="767", instructions=list_instructions(result))
    view = GraphView()
    view.show_picture(picture)
    plot = plain_plot(view.layers)
    for widget in (view, plot):
        widget.resize(*SIZE)
        widget.show()
        QTest.qWaitForWindowExposed(widget)
    box = plot.getViewBox()
    steps = {
        "Pan": lambda way: view.pan(7 * way),
        "Zoom": lambda way: view.zoom(1.02**way, 1.02**way),
        "New result": lambda _: view.show_picture(replace(picture, solid=replace(picture.solid))),
        "Hover": lambda way: QTest.mouseMove(view.windowHandle(), QPoint(600 + 9 * way, 300)),
    }
    print(f"\n{title}: {view.layers.changed.sum()} trains changed. Median milliseconds (slowest tenth).")
    print("", " | ".join(("| Hours in view", *steps, "Plain pyqtgraph pan |")), "|--:" * 6 + "|", sep="\n")
    slowest = 0
    for hours in HOURS:
        start = max(result.now - 900 * hours, 4.5 * 3600)
        view.show_extent(Extent(start, start + 3600 * hours))
        box.setRange(xRange=view.extent[:2], yRange=(0, 1), padding=0)
        measured = {}
        for name, step in steps.items():
            QTest.qWait(200)  # the view comes to rest
            measured[name] = frames(view, step, count, clock)
        measured["plain"] = frames(
            plot, lambda way, hours=hours: box.translateBy(x=20 * hours * way), 4, clock
        )
        cells = (
            f"{statistics.median(each):.1f} ({statistics.quantiles(each, n=10, method='inclusive')[-1]:.0f})"
            for each in measured.values()
        )
        print("|", " | ".join((str(hours), *cells)), "|", flush=True)
        slowest = max(slowest, statistics.median(measured["Pan"]), statistics.median(measured["Zoom"]))
    print(f"\nPanning and zooming: {slowest:.1f} ms at the slowest zoom, against a target of {TARGET_MS} ms.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frames", type=int, default=40)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    options = parser.parse_args()
    if not os.environ.get("DISPLAY") and os.name != "nt":
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    hanshin = real_line("hanshin")
    for title, scenario in (
        ("A 10-minute delay", hanshin.adding(Delay("767", "野田", "dep", 600))),
        (
            "A 20-minute blockage",
            infer_turnarounds(hanshin).adding(Blockage("尼崎", "出屋敷", 28800, 30000, True)),
        ),
    ):
        clock = time.thread_time if options.cpu else time.perf_counter
        measure(title, reschedule(scenario, time_limit=2), options.frames, clock)
        application.closeAllWindows()


if __name__ == "__main__":
    main()
