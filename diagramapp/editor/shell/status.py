"""The strip that is always in sight: what the solver is doing, the figures, and alpha."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QDoubleSpinBox, QFrame, QGridLayout, QPushButton, QSlider, QWidget

from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import ElidedLabel, plain_label, set_style_property
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import EngineName, Preferences
from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.language import tr
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.scenario import Scenario

REFRESH_MS = 100
ALPHA_STEPS = 100


class SolverStatus(NamedTuple):
    """What the strip says about the solver."""

    tone: str
    """Chooses the headline's colour in the style sheet."""
    headline: str
    detail: str


def status_of_phase(solver: SolveController, result: Result | None, *, current: bool) -> SolverStatus:
    """`current` says whether the result answers the scenario that is on screen."""
    match solver.phase:
        case Phase.PREPARING:
            return SolverStatus(
                "busy", tr("Working"), tr("Preparing the solver; the first launch takes longest")
            )
        case Phase.WORKING if result is not None and not current:
            return SolverStatus("busy", tr("Working"), tr("The diagram is out of date"))
        case Phase.WORKING if result is not None and result.schedule is not None:
            return SolverStatus("busy", tr("Working"), _progress(result, solver.seconds))
        case Phase.WORKING:
            return SolverStatus("busy", tr("Working"), _duration(solver.seconds))
        case Phase.OUT_OF_DATE:
            return SolverStatus("quiet", tr("Out of date"), tr("The latest change has not been solved"))
        case Phase.REFUSED:
            return SolverStatus("bad", tr("Cannot solve"), solver.refusal)
        case Phase.DONE if result is not None:
            return status_of_result(result)
    return SolverStatus("quiet", tr("On plan"), tr("Nothing to solve until there is a disturbance"))


def status_of_result(result: Result) -> SolverStatus:
    time = _duration(result.seconds)
    match result.status:
        case Status.OPTIMAL:
            return SolverStatus("good", tr("Optimal"), tr("Proven in {time}", time=time))
        case Status.INFEASIBLE:
            return SolverStatus(
                "bad", tr("Infeasible"), tr("No timetable keeps every decision ({time})", time=time)
            )
        case Status.UNKNOWN:
            return SolverStatus(
                "bad", tr("No answer"), tr("Stopped after {time} without a timetable", time=time)
            )
    if result.scenario.objective == "travel-time":
        return SolverStatus("fair", tr("Feasible"), _progress(result, result.seconds))
    return SolverStatus("fair", tr("Gap {gap}", gap=_percent(result.gap)), _progress(result, result.seconds))


def _progress(result: Result, seconds: float) -> str:
    best, time = format_figure(result.objective), _duration(seconds)
    if result.scenario.objective == "travel-time":
        return tr("Least travel time found in {time}: {best}", best=best, time=time)
    bound, gap = format_figure(result.bound), _percent(result.gap)
    return tr("Best {best}, bound {bound}, gap {gap}, {time}", best=best, bound=bound, gap=gap, time=time)


def _percent(share: float) -> str:
    return f"{max(share, 0.001):.1%}"  # A gap of "0.0%" would read as a proof.


def _duration(seconds: float) -> str:
    if seconds < 1:
        return tr("{count} ms", count=max(1, round(seconds * 1000)))
    return tr("{count} s", count=f"{seconds:.1f}")


class StatusStrip(QFrame):
    def __init__(self, document: Document, state: ViewState, solver: SolveController) -> None:
        super().__init__()
        self.setObjectName("status")
        self._document, self._state, self._solver = document, state, solver
        self._preferences = Preferences()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 4, 10, 4)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(0)
        self._add_status()
        self._add_figures()
        self._add_alpha()
        self._ticker = QTimer(self, interval=REFRESH_MS)
        self._ticker.timeout.connect(self._show_result)
        self._solver.changed.connect(self._show_result)
        self._document.changed.connect(self._show_alpha)

    def add_widget(self, widget: QWidget) -> None:
        """Show something more at the right-hand end."""
        self._grid.addWidget(widget, 0, self._grid.columnCount(), 2, 1)

    def _add_status(self) -> None:
        self.headline = plain_label()
        self.headline.setObjectName("verdict")
        self.headline.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.headline.setMinimumWidth(104)
        self.detail, self.method = ElidedLabel(), ElidedLabel(muted=True)
        self.stop = QPushButton(tr("Stop", "the search"))
        self.stop.setToolTip(tr("End the search and keep the best timetable so far"))
        self.stop.clicked.connect(self._solver.stop)
        self._grid.addWidget(self.headline, 0, 0, 2, 1)
        self._grid.addWidget(self.method, 0, 1)
        self._grid.addWidget(self.detail, 1, 1)
        self._grid.addWidget(self.stop, 0, 2, 2, 1)
        self._grid.setColumnStretch(1, 10)

    def _add_figures(self) -> None:
        self.figures: list[ElidedLabel] = []
        for column, (caption, explanation) in enumerate(
            (
                (tr("D: doing nothing → result"), tr("Alpha × D1 + (1 − alpha) × D2, in passenger-minutes")),
                (tr("D1, late arrival"), tr("The cost of arriving late, in passenger-minutes")),
                (tr("D2, waiting"), tr("The cost of uneven gaps between trains, in passenger-minutes")),
            ),
            start=3,
        ):
            heading = plain_label(caption, muted=True)
            heading.setToolTip(explanation)
            self.figures.append(ElidedLabel())
            self.figures[-1].setObjectName("figure")
            self._grid.addWidget(heading, 0, column)
            self._grid.addWidget(self.figures[-1], 1, column)
            self._grid.setColumnStretch(column, 6)

    def _add_alpha(self) -> None:
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(ALPHA_STEPS)
        self.alpha = QDoubleSpinBox(maximum=1, singleStep=0.05, decimals=2)
        self.alpha.setKeyboardTracking(False)
        for control in (self.slider, self.alpha):
            control.setAccessibleName(tr("Alpha"))
            control.setToolTip(tr("1 counts only late arrival (D1), and 0 only waiting (D2)"))
        self.slider.valueChanged.connect(lambda steps: self._set_alpha(steps / ALPHA_STEPS))
        self.slider.sliderReleased.connect(self._release_slider)
        self.alpha.valueChanged.connect(self._set_alpha)
        self._grid.addWidget(plain_label(tr("Alpha: even gaps ↔ on time"), muted=True), 0, 6)
        self._grid.addWidget(self.slider, 1, 6)
        self._grid.addWidget(self.alpha, 0, 7, 2, 1)

    def _set_alpha(self, alpha: float, merge: str | None = "alpha") -> None:
        if self.slider.isSliderDown():
            self._document.preview(lambda scenario: replace(scenario, alpha=alpha))
        else:
            text = tr("Set alpha to {alpha}", alpha=f"{alpha:.2f}")
            self._document.edit(text, lambda scenario: replace(scenario, alpha=alpha), merge=merge)

    def _release_slider(self) -> None:
        self._set_alpha(self._document.scenario.alpha, merge=None)

    def _show_alpha(self) -> None:
        alpha = self._document.scenario.alpha
        with QSignalBlocker(self.slider), QSignalBlocker(self.alpha):
            self.slider.setValue(round(alpha * ALPHA_STEPS))
            self.alpha.setValue(alpha)

    def _show_result(self) -> None:
        result, scenario = self._state.result, self._document.scenario
        current = self._document.is_answered_by(result)
        status = status_of_phase(self._solver, result, current=current)
        if self._document.previewing and result is not None and self._solver.phase is Phase.WORKING:
            status = status_of_result(result)
        self.headline.setText(status.headline)
        set_style_property(self.headline, "tone", status.tone)
        self.detail.set_text(status.detail)
        self.method.set_text(_method(scenario, self._preferences.engine))
        self.stop.setEnabled(self._solver.stoppable)
        if not self._solver.stoppable:
            self._ticker.stop()
        elif not self._ticker.isActive():
            self._ticker.start()
        for label, field in zip(self.figures, ("total", "d1", "d2"), strict=True):
            label.set_text(_comparison(result, field))
            label.setEnabled(current)


def _method(scenario: Scenario, engine: EngineName) -> str:
    estimates = {
        (True, False): tr("Estimated demand"),
        (False, True): tr("Estimated turnarounds"),
        (True, True): tr("Estimated demand and turnarounds"),
    }
    parts = [
        estimates.get(("demand" in scenario.estimated, any(link.inferred for link in scenario.turnarounds))),
        tr("Paper rules") if scenario.rules == "paper" else tr("Dispatch rules"),
        tr("Least travel time") if scenario.objective == "travel-time" else tr("Least D"),
        tr("HiGHS") if engine == "highs" else None,  # kept between launches, and easily forgotten
    ]
    return " · ".join(filter(None, parts))


def _comparison(result: Result | None, field: str) -> str:
    if result is None:
        return "–"
    before = getattr(result.no_action_cost, field)
    if result.cost is None:
        return f"{format_figure(before)} → –"
    after = getattr(result.cost, field)
    percent = round(100 * (after / before - 1)) if before >= 0.05 else 0
    change = f"  {percent:+}%".replace("-", "−") if percent else ""
    return f"{format_figure(before)} → {format_figure(after)}{change}"
