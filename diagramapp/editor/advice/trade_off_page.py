"""The sweep of alpha: D1 against D2, and time lost against alpha."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from diagramapp.editor import theme
from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.widgets import plain_label
from diagramapp.editor.window import MainWindow
from diagramapp.editor.worker import Job
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.solver.trade_off import TradeOff

SECONDS_FOR_EACH = 1.5
Point = tuple[float, float]


class TradeOffPage(QWidget):
    """Sweeps only while it is in sight, and only when something but alpha has changed."""

    def __init__(self, window: MainWindow, assessor: Assessor) -> None:
        super().__init__()
        self._document, self._assessor, self._worker = window.document, assessor, window.new_worker()
        self._swept: Scenario | None = None
        self.points: list[TradeOff] = []
        self.costs = _Plot(tr("D2, waiting"), tr("D1, late arrival"), self._pick)
        self.losses = _Plot(tr("Alpha"), tr("Time lost, passenger-minutes"), self._pick)
        self.note = plain_label(wrap=True, muted=True)
        plots = QHBoxLayout()
        plots.addWidget(self.costs)
        plots.addWidget(self.losses)
        layout = QVBoxLayout(self)
        layout.addLayout(plots, 1)
        layout.addWidget(self.note)
        assessor.changed.connect(self._follow)
        self._worker.busy_changed.connect(self._draw)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._worker.busy:
            self._forget()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        scenario = replace(self._document.committed, alpha=0.5, objective="delay-wait")
        if scenario != self._swept:
            self._forget()
            if self._assessor.final is not None:
                self._swept = scenario
                self._worker.submit(partial(_sweep, scenario), lambda _: None, on_progress=self._add)
        self._draw()

    def _forget(self) -> None:
        self._worker.cancel()
        self._swept, self.points = None, []

    def _add(self, point: "TradeOff") -> None:
        self.points.append(point)
        self._draw()

    def _pick(self, index: int) -> None:
        alpha = self.points[index].alpha
        self._document.edit(
            tr("Set alpha to {alpha}", alpha=f"{alpha:.2f}"),
            lambda scenario: replace(scenario, alpha=alpha, objective="delay-wait"),
        )

    def _draw(self) -> None:
        if not self.isVisible():
            return
        latest, points = self._assessor.latest, self.points
        self.costs.show_sweep([(each.cost.d2, each.cost.d1) for each in points], points)
        self.losses.show_sweep([(each.alpha, each.lost) for each in points], points)
        if latest is None or latest.result.cost is None or self._swept is None:
            self.note.setText(tr("Alpha is swept once there is a result."))
            return
        before, after, figures = latest.result.no_action_cost, latest.result.cost, latest.figures
        self.costs.mark([(before.d2, before.d1)], (after.d2, after.d1))
        level = [(alpha, figures.no_action.lost) for alpha in (0.0, 1.0)]
        self.losses.mark(level, (latest.result.scenario.alpha, figures.result.lost))
        self.note.setText(
            tr("Sweeping alpha…")
            if self._worker.busy
            else tr(
                "Each point is the least D for its alpha. A hollow point is the best found, without a proof."
            )
        )


class _Plot(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, across: str, up: str, pick: Callable[[int], None]) -> None:
        super().__init__(enableMenu=False)
        self._labels, self._pick = {"bottom": across, "left": up}, pick
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(True, True, 0.12)
        self.getViewBox().setDefaultPadding(0.08)
        self.addLegend(offset=(-10, 10))

    def show_sweep(self, places: Sequence[Point], points: "Sequence[TradeOff]") -> None:
        colors = theme.current()
        self.clear()
        self.setBackground(colors.paper)
        self.plotItem.legend.setLabelTextColor(colors.ink)
        for side, label in self._labels.items():
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(colors.muted)
            axis.setTextPen(colors.ink)
            axis.setLabel(label)
        across, up = [place[0] for place in places], [place[1] for place in places]
        self.plot(across, up, pen=pg.mkPen(colors.accent, width=1.5), antialias=True)
        dots = pg.ScatterPlotItem(
            across,
            up,
            size=11,
            pen=pg.mkPen(colors.accent, width=1.5),
            brush=[pg.mkBrush(colors.accent if each.proven else colors.paper) for each in points],
            data=[each.alpha for each in points],
            hoverable=True,
            hoverSize=15,
            tip=lambda x, y, data: tr("Alpha {alpha}", alpha=f"{data:.1f}"),
        )
        dots.setZValue(1)
        dots.sigClicked.connect(lambda _, clicked: self._pick(clicked[0].index()))
        self.addItem(dots)

    def mark(self, no_action: Sequence[Point], result: Point) -> None:
        colors = theme.current()
        dashed = pg.mkPen(colors.muted, width=1.5, style=Qt.PenStyle.DashLine)
        cross = {"symbol": "x", "symbolBrush": colors.muted, "symbolPen": None, "symbolSize": 13, "pen": None}
        self.plot(
            *zip(*no_action, strict=True),
            name=tr("No action"),
            **({"pen": dashed} if no_action[1:] else cross),
        )
        ring = {
            "symbol": "o",
            "symbolBrush": None,
            "symbolPen": pg.mkPen(colors.trouble, width=2),
            "symbolSize": 19,
        }
        self.plot([result[0]], [result[1]], name=tr("Result"), pen=None, **ring)


def _sweep(scenario: Scenario, job: Job) -> None:
    from diagramapp.solver.trade_off import sweep_alpha

    for point in sweep_alpha(scenario, time_limit=SECONDS_FOR_EACH, cancel=job.cancel):
        job.report(point)
