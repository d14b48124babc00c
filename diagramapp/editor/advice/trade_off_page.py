"""The sweep of alpha: D1 against D2, and time lost against alpha."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.editor.shell import theme
from diagramapp.language import join_sentences, tr
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.solver.trade_off import TradeOff

SECONDS_FOR_EACH = 1.5
FARTHEST = 4
"""A point is left off the scale if it would stretch an axis to more than this many times its length."""
Point = tuple[float, float]


class TradeOffPage(QWidget):
    """Sweeps only while it is in sight, and only when something but alpha has changed."""

    def __init__(self, document: Document, assessor: Assessor, worker: Worker) -> None:
        super().__init__()
        self._document, self._assessor, self._worker = document, assessor, worker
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
            if (final := self._assessor.final) is not None:
                self._swept = scenario
                self._worker.submit(partial(_sweep, scenario, final), lambda _: None, on_progress=self._add)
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
        before, after, figures = latest.result.no_action_cost, latest.result.cost, latest.advice.figures
        self.costs.mark((before.d2, before.d1), (after.d2, after.d1), as_line=False)
        alpha = latest.result.scenario.alpha
        self.losses.mark((alpha, figures.no_action.lost), (alpha, figures.result.lost), as_line=True)
        key = tr(
            "The ring is the result. Doing nothing (grey) has D1 {d1}, D2 {d2} and {lost} lost.",
            d1=format_figure(before.d1),
            d2=format_figure(before.d2),
            lost=format_figure(figures.no_action.lost),
        )
        points_are = tr("Each point is the least D for its alpha; a hollow one is not proven.")
        if self.costs.first_is_off or self.losses.first_is_off:
            first = {"d1": format_figure(points[0].cost.d1), "lost": format_figure(points[0].lost)}
            off_scale = tr("Alpha 0 is off the scale, with D1 {d1} and {lost} lost.", **first)
            points_are = join_sentences(points_are, off_scale)
        self.note.setText("\n".join([tr("Sweeping alpha…") if self._worker.busy else points_are, key]))


class _Plot(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, across: str, up: str, pick: Callable[[int], None]) -> None:
        super().__init__(enableMenu=False)
        self._labels, self._pick = {"bottom": across, "left": up}, pick
        for side in self._labels:  # Once an axis has a label, this call would itself choose a prefix.
            self.getAxis(side).enableAutoSIPrefix(False)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(True, True, 0.12)
        self.getViewBox().setDefaultPadding(0.08)
        self._places: Sequence[Point] = ()
        self.first_is_off = False

    def show_sweep(self, places: Sequence[Point], points: "Sequence[TradeOff]") -> None:
        colors = theme.current()
        self.clear()
        self.setBackground(colors.paper)
        for side, label in self._labels.items():
            axis = self.getAxis(side)
            axis.setPen(colors.muted)
            axis.setTextPen(colors.ink)
            axis.setLabel(label)
        across, up = [place[0] for place in places], [place[1] for place in places]
        # Alpha 0 ignores lateness, so its point can be far enough away to flatten all the others.
        near = slice(1 if len(places) > 2 and _is_far(places[0], places[1:]) else 0, None)
        self._places, self.first_is_off = places[near], bool(near.start)
        self.addItem(pg.ScatterPlotItem(across[near], up[near], pen=None, brush=None))  # sets the range
        line = pg.PlotCurveItem(across, up, pen=pg.mkPen(colors.accent, width=1.5), antialias=True)
        self.addItem(line, ignoreBounds=True)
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
        self.addItem(dots, ignoreBounds=True)

    def mark(self, no_action: Point, result: Point, *, as_line: bool) -> None:
        """Mark doing nothing and the result. The axes leave out the first if it is too far from the rest."""
        colors, far = theme.current(), _is_far(no_action, [*self._places, result])
        if as_line:
            dashed = pg.mkPen(colors.muted, width=1.5, style=Qt.PenStyle.DashLine)
            before = pg.PlotCurveItem([0, 1], [no_action[1]] * 2, pen=dashed)
        else:
            before = pg.ScatterPlotItem(pos=[no_action], symbol="x", size=13, pen=None, brush=colors.muted)
        self.addItem(before, ignoreBounds=far)
        ring = pg.mkPen(colors.trouble, width=2)
        self.addItem(pg.ScatterPlotItem(pos=[result], size=19, pen=ring, brush=None))


def _is_far(point: Point, others: Sequence[Point]) -> bool:
    return bool(np.any(np.ptp([*others, point], axis=0) > FARTHEST * np.ptp(others, axis=0)))


def _sweep(scenario: Scenario, final: Assessment, job: Job) -> None:
    from diagramapp.solver.trade_off import sweep_alpha

    result, known = final.result, final.result.cost
    assert known is not None
    for point in sweep_alpha(scenario, time_limit=SECONDS_FOR_EACH, cancel=job.cancel, start=result.schedule):
        total = point.alpha * known.d1 + (1 - point.alpha) * known.d2
        if not point.proven and total < point.cost.total:  # The result had a much longer search.
            point = replace(point, cost=replace(known, total=total), lost=final.advice.figures.result.lost)
        job.report(point)
