"""Cost against time: a panel for each group's hardest case, and a line for each solver."""

import os
from math import inf

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pyqtgraph as pg

_COLOURS = {"tree": "#c62828", "HiGHS": "#1565c0", "SCIP": "#444444"}
_SHOWN = ("table2", "commuter", "caltrain", "hanshin")


def plot(groups, path):
    application = pg.mkQApp()
    pg.setConfigOptions(background="w", foreground="k", antialias=True)
    sheet = pg.GraphicsLayoutWidget(size=(1100, 700))
    for place, group in enumerate(group for group in _SHOWN if group in groups):
        name = max(groups[group]["tree"][0].items(), key=lambda item: item[1].seconds)[0]
        runs = {solver: runs[name] for solver, (runs, _) in groups[group].items()}
        _draw(
            sheet.addPlot(*divmod(place, 2), title=name if group in ("table2", "commuter") else group), runs
        )
    sheet.show()
    application.processEvents()
    path.parent.mkdir(parents=True, exist_ok=True)
    sheet.grab().save(str(path))


def _draw(panel, runs):
    panel.setLogMode(x=True)
    panel.setLabels(bottom="seconds", left="D (solid) and its bound (dashed)")
    panel.getAxis("bottom").enableAutoSIPrefix(False)
    panel.getAxis("left").enableAutoSIPrefix(False)
    panel.getAxis("left").setWidth(75)
    panel.addLegend(offset=(-10, 10))
    best = min(run.cost for run in runs.values())
    panel.setRange(xRange=(-3, 2), yRange=(0, 2 * best))
    for solver, run in runs.items():
        times, costs, bounds = zip(*points, strict=True) if (points := _answered(run)) else ((), (), ())
        colour = _COLOURS[solver]
        label = solver if points else f"{solver}: no answer" if run.trace else f"{solver}: too large"
        panel.plot(times, costs, name=label, pen=pg.mkPen(colour, width=2), stepMode="right")
        panel.plot(times, bounds, pen=pg.mkPen(colour, dash=(4, 4)), stepMode="right")
        if run.proven:
            panel.plot(times[-1:], costs[-1:], symbol="o", symbolBrush=colour, symbolPen=None)


def _answered(run):
    return [(time, cost, max(bound, 0)) for time, cost, bound in run.trace if cost < inf]
