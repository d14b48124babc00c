"""The few figures that say what a result does for passengers, and the choice of objective."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.options import objectives
from diagramapp.editor.controls.widgets import flat_button, plain_label, set_style_property
from diagramapp.editor.model.document import Document
from diagramapp.language import tr
from diagramapp.timetable.scenario import Objective


class PassengersPanel(QWidget):
    def __init__(
        self, document: Document, assessor: Assessor, loads: QAction, show_details: Callable[[], object]
    ) -> None:
        super().__init__()
        self._document, self._assessor = document, assessor
        self.verdict, self.figures = plain_label(wrap=True), plain_label(wrap=True)
        self.verdict.setObjectName("summary")
        self.objective = QComboBox()
        self.objective.setAccessibleName(tr("Minimise"))
        self.objective.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for option in objectives():
            self.objective.addItem(option.text, option.value)
        self.objective.activated.connect(lambda: self._minimise(self.objective.currentData()))
        self.remedy = QPushButton(tr("Minimise travel time instead"))
        self.remedy.clicked.connect(lambda: self._minimise("travel-time"))
        self.loads = QCheckBox(tr("Load as line width"))
        self.loads.setChecked(loads.isChecked())
        self.loads.toggled.connect(loads.setChecked)
        loads.toggled.connect(self.loads.setChecked)
        details = flat_button(tr("Details"))
        details.clicked.connect(lambda: show_details())

        choice, more = QHBoxLayout(), QHBoxLayout()
        choice.addWidget(plain_label(tr("Minimise")))
        choice.addWidget(self.objective, 1)
        more.addWidget(self.loads, 1)
        more.addWidget(details)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 0, 4, 4)
        layout.setSpacing(3)
        layout.addLayout(choice)
        layout.addWidget(self.verdict)
        layout.addWidget(self.figures)
        layout.addWidget(self.remedy)
        layout.addLayout(more)
        assessor.changed.connect(self._show_figures)
        document.settled.connect(self._show_objective)
        self._show_figures()
        self._show_objective()

    def _minimise(self, chosen: Objective) -> None:
        self._document.edit(tr("Change the objective"), lambda scenario: replace(scenario, objective=chosen))

    def _show_objective(self) -> None:
        self.objective.setCurrentIndex(self.objective.findData(self._document.committed.objective))

    def _show_figures(self) -> None:
        latest, current = self._assessor.latest, self._assessor.final is not None
        self.verdict.setVisible(latest is not None)
        self.remedy.setVisible(
            latest is not None
            and latest.figures.worse_than_no_action
            and latest.result.scenario.objective != "travel-time"
        )
        for widget in (self.verdict, self.figures, self.remedy):
            widget.setEnabled(current)
        if latest is None:
            self.figures.setText(tr("The figures come with a result."))
            return
        before, after = latest.figures.no_action, latest.figures.result
        self.verdict.setText(latest.figures.verdict)
        set_style_property(
            self.verdict, "tone", "bad" if latest.figures.worse_than_no_action and current else ""
        )
        lines = [
            tr(
                "Passenger-minutes lost: {before} → {after}",
                before=format_figure(before.lost),
                after=format_figure(after.lost),
            )
        ]
        if before.stranded or after.stranded:
            counts = {"before": format_figure(before.stranded), "after": format_figure(after.stranded)}
            lines.append(tr("Stranded: {before} → {after}", **counts))
        self.figures.setText("\n".join(lines))
