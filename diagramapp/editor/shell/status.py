"""The strip under the pages: what the solver is doing, and what its results rest on."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QPushButton, QWidget

from diagramapp.editor.controls.widgets import ElidedLabel, plain_label, set_style_property, tight_column
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.warm_up import WarmUp
from diagramapp.editor.shell.paper_measure import PaperMeasureRow
from diagramapp.editor.shell.solver_status import (
    SolverStatus,
    status_of_compiling,
    status_of_phase,
    status_of_result,
)
from diagramapp.language import tr
from diagramapp.solver.result import Status

REFRESH_MS = 100


class StatusStrip(QFrame):
    def __init__(
        self, document: Document, state: ViewState, solver: SolveController, warm_up: WarmUp
    ) -> None:
        super().__init__()
        self.setObjectName("status")
        self._document, self._state, self._solver, self._warm_up = document, state, solver, warm_up
        self._preferences = Preferences()
        self.headline = plain_label()
        self.headline.setObjectName("solver_status")
        self.headline.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.headline.setMinimumWidth(104)
        self.detail, self.assumptions = ElidedLabel(), ElidedLabel(muted=True)
        self.assumptions.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.progress = QProgressBar()
        self.progress.setFixedWidth(160)
        self.stop = QPushButton(tr("Stop", "the search"))
        self.stop.setToolTip(tr("End the search and keep the best timetable so far"))
        self.stop.clicked.connect(solver.stop)
        self.paper_measure = PaperMeasureRow(document, state)
        self._lay_out()
        self._ticker = QTimer(self, interval=REFRESH_MS)
        for signal in (self._ticker.timeout, solver.changed, warm_up.advanced):
            signal.connect(self._show)

    def add_widget(self, widget: QWidget) -> None:
        """Show something more at the right-hand end."""
        self._row.addWidget(widget)

    def _lay_out(self) -> None:
        self._row = QHBoxLayout()
        self._row.setContentsMargins(8, 3, 8, 3)
        self._row.setSpacing(10)
        self._row.addStrut(self.stop.sizeHint().height())
        self._row.addWidget(self.headline)
        self._row.addWidget(self.progress)
        self._row.addWidget(self.detail)
        self._row.addWidget(self.stop)
        self._row.addWidget(self.assumptions)
        column = tight_column(self)
        column.addWidget(self.paper_measure)
        column.addLayout(self._row)

    def _show(self) -> None:
        compiled = self._warm_up.compiled_share
        status = self._status(compiling=compiled is not None)
        self.headline.setText(status.headline)
        set_style_property(self.headline, "tone", status.tone)
        self.detail.set_text(status.detail)
        self.assumptions.set_text(self._assumptions())
        for label in (self.detail, self.assumptions):  # Neither is cut short while both can fit.
            self._row.setStretchFactor(label, 1 + label.fontMetrics().horizontalAdvance(label.full_text))
        self.progress.setVisible(compiled is not None)
        self.progress.setValue(round(100 * (compiled or 0)))
        self.stop.setVisible(self._solver.stoppable)
        if not (self._solver.stoppable or self._warm_up.running):
            self._ticker.stop()
        elif not self._ticker.isActive():
            self._ticker.start()

    def _status(self, *, compiling: bool) -> SolverStatus:
        result, phase = self._state.result, self._solver.phase
        if compiling and phase in (Phase.UNDISTURBED, Phase.PREPARING):
            return status_of_compiling()
        following_a_drag = self._document.previewing and phase is Phase.WORKING
        if following_a_drag and result is not None and result.status is not Status.UNKNOWN:
            return status_of_result(result)  # Otherwise the headline would flicker at each step of a drag.
        return status_of_phase(self._solver, result, current=self._document.is_answered_by(result))

    def _assumptions(self) -> str:
        """What is easily forgotten, and changes the results."""
        scenario = self._document.scenario
        estimates = {
            (True, False): tr("Estimated demand"),
            (False, True): tr("Estimated turnarounds"),
            (True, True): tr("Estimated demand and turnarounds"),
        }
        inferred = any(link.inferred for link in scenario.turnarounds)
        parts = [
            estimates.get(("demand" in scenario.estimated, inferred)),
            tr("Headways and D exactly as in the paper") if scenario.rules == "paper" else None,
            tr("Solved by HiGHS") if self._preferences.engine == "highs" else None,
        ]
        return " · ".join(filter(None, parts))
