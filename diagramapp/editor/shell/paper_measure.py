"""The paper's measure D, its two parts and their weight alpha. They show only while D is minimised."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout, QSlider, QWidget

from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import ElidedLabel, plain_label
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import ViewState
from diagramapp.language import tr
from diagramapp.solver.result import Result

ALPHA_STEPS = 100


class PaperMeasureRow(QWidget):
    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__()
        self._document, self._state = document, state
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(10, 4, 8, 0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(0)
        self._add_figures()
        self._add_alpha()
        document.changed.connect(self._show_alpha)
        document.settled.connect(self._show_figures)
        state.result_changed.connect(self._show_figures)

    def _add_figures(self) -> None:
        self.figures: list[ElidedLabel] = []
        for column, (caption, explanation, stretch) in enumerate(
            (
                (
                    tr("D in passenger-minutes: doing nothing → result"),
                    tr("Alpha × D1 + (1 − alpha) × D2, in passenger-minutes"),
                    5,
                ),
                (tr("D1, late arrival"), tr("The cost of arriving late, in passenger-minutes"), 3),
                (tr("D2, waiting"), tr("The cost of uneven gaps between trains, in passenger-minutes"), 3),
            )
        ):
            heading, figure = ElidedLabel(muted=True), ElidedLabel(explanation=explanation)
            heading.set_text(caption)
            figure.setObjectName("figure")
            self.figures.append(figure)
            self._grid.addWidget(heading, 0, column)
            self._grid.addWidget(figure, 1, column)
            self._grid.setColumnStretch(column, stretch)

    def _add_alpha(self) -> None:
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(ALPHA_STEPS)
        self.alpha = QDoubleSpinBox(maximum=1, singleStep=0.05, decimals=2)
        self.alpha.setKeyboardTracking(False)
        for control in (self.slider, self.alpha):
            control.setAccessibleName(tr("Alpha"))
            control.setToolTip(tr("1 counts only late arrival (D1), and 0 only waiting (D2)"))
        self.slider.valueChanged.connect(lambda steps: self._set_alpha(steps / ALPHA_STEPS))
        self.slider.sliderReleased.connect(lambda: self._set_alpha(self._document.scenario.alpha, merge=None))
        self.alpha.valueChanged.connect(self._set_alpha)
        column = len(self.figures)
        self._grid.addWidget(plain_label(tr("Alpha: even gaps ↔ on time"), muted=True), 0, column)
        self._grid.addWidget(self.slider, 1, column)
        self._grid.addWidget(self.alpha, 0, column + 1, 2, 1)

    def _set_alpha(self, alpha: float, merge: str | None = "alpha") -> None:
        if self.slider.isSliderDown():
            self._document.preview(lambda scenario: replace(scenario, alpha=alpha))
        else:
            text = tr("Set alpha to {alpha}", alpha=f"{alpha:.2f}")
            self._document.edit(text, lambda scenario: replace(scenario, alpha=alpha), merge=merge)

    def _show_alpha(self) -> None:
        scenario = self._document.scenario
        self.setVisible(scenario.objective == "delay-wait")
        with QSignalBlocker(self.slider), QSignalBlocker(self.alpha):
            self.slider.setValue(round(scenario.alpha * ALPHA_STEPS))
            self.alpha.setValue(scenario.alpha)

    def _show_figures(self) -> None:
        result = self._state.result
        for label, field in zip(self.figures, ("total", "d1", "d2"), strict=True):
            label.set_text(_before_and_after(result, field))
            label.setEnabled(self._document.is_answered_by(result))


def _before_and_after(result: Result | None, field: str) -> str:
    if result is None:
        return "–"
    before = getattr(result.no_action_cost, field)
    if result.cost is None:
        return f"{format_figure(before)} → –"
    after = getattr(result.cost, field)
    percent = round(100 * (after / before - 1)) if before >= 0.05 else 0
    change = f"  {percent:+}%".replace("-", "−") if percent else ""
    return f"{format_figure(before)} → {format_figure(after)}{change}"
