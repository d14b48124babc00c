"""The advice in one sentence, over a comparison of doing nothing with the result of each objective."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QRadioButton, QWidget

from diagramapp.editor.advice.alternatives import ALWAYS_COMPARED, Alternatives
from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.options import objectives
from diagramapp.editor.controls.widgets import ElidedLabel, plain_label
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.solve_controller import has_something_to_solve
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration
from diagramapp.timetable.scenario import Objective

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_NONE, _NOT_YET = "–", "…"


class _Choice(QRadioButton):
    """One row of the comparison. The button lies under its figures, so a click anywhere chooses the row."""

    def __init__(self, text: str, explanation: str) -> None:
        super().__init__(text)
        self.setObjectName("choice")
        self.setToolTip(explanation)
        self.delay, self.count = plain_label(), plain_label()
        for label in (self.delay, self.count):
            label.setAlignment(_RIGHT)
            label.setContentsMargins(0, 0, 4, 0)
            label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def hitButton(self, position: QPoint) -> bool:
        return self.rect().contains(position)

    def show_figures(self, delay: str, count: str, *, current: bool) -> None:
        for label, text in ((self.delay, delay), (self.count, count)):
            label.setText(text)
            label.setEnabled(current)

    def set_shown(self, shown: bool) -> None:
        for widget in (self, self.delay, self.count):
            widget.setVisible(shown)


class Summary(QWidget):
    def __init__(
        self, document: Document, state: ViewState, assessor: Assessor, alternatives: Alternatives
    ) -> None:
        super().__init__()
        self._document, self._state, self._assessor = document, state, assessor
        self._alternatives = alternatives
        self.headline = plain_label(wrap=True)
        self.headline.setObjectName("headline")
        self.doing_nothing = _Choice(
            tr("Doing nothing"), tr("What happens if nobody steps in: every train keeps its planned order")
        )
        self.doing_nothing.clicked.connect(self._choose_doing_nothing)
        self.choices: dict[Objective, _Choice] = {}
        for option in objectives():
            self.choices[option.value] = _Choice(option.text, option.explanation)
            self.choices[option.value].clicked.connect(partial(self._choose, option.value))
        self.remark = ElidedLabel(muted=True)
        self._lay_out()
        for signal in (alternatives.changed, state.result_changed, state.doing_nothing_changed):
            signal.connect(self._show)
        self._show()

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 0, 4, 4)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(0, 1)
        grid.addWidget(self.headline, 0, 0, 1, 3)
        grid.addWidget(_column_heading(tr("Delay in passenger-minutes")), 1, 0, 1, 2)
        grid.addWidget(_column_heading(tr("Instructions")), 1, 2)
        for row, choice in enumerate((self.doing_nothing, *self.choices.values()), start=2):
            grid.addWidget(choice, row, 0, 1, 3)
            grid.addWidget(choice.delay, row, 1)
            grid.addWidget(choice.count, row, 2)
        grid.addWidget(self.remark, grid.rowCount(), 0, 1, 3)

    def _choose_doing_nothing(self) -> None:
        self._state.select(Selection())
        self._state.set_doing_nothing(True)

    def _choose(self, objective: Objective) -> None:
        self._state.set_doing_nothing(False)
        self._document.set_objective(objective)

    def _show(self) -> None:
        latest, current = self._assessor.latest, self._assessor.current
        in_use = self._document.committed.objective
        self.headline.setText(latest.advice.headline if latest else self._why_there_is_no_advice())
        self.headline.setEnabled(current is not None)
        known = [each for each in self._alternatives.assessments.values() if each is not None]
        if any_assessment := next(iter(known), latest):
            delay = format_figure(any_assessment.advice.figures.no_action.delay)
            self.doing_nothing.show_figures(delay, "0", current=self._is_current(any_assessment))
        else:
            self.doing_nothing.show_figures(_NONE, _NONE, current=False)
        self.doing_nothing.setEnabled(self._assessor.final is not None)
        for objective, choice in self.choices.items():
            choice.set_shown(objective in (*ALWAYS_COMPARED, in_use))
            self._show_figures(choice, objective)
        self.remark.set_text(_why_the_miqp_can_have_less_delay(self._alternatives.assessments))
        self.remark.setVisible(bool(self.remark.full_text))
        (self.doing_nothing if self._state.doing_nothing else self.choices[in_use]).setChecked(True)

    def _show_figures(self, choice: _Choice, objective: Objective) -> None:
        latest, found = self._assessor.latest, self._alternatives.assessments
        is_latest = latest is not None and latest.result.scenario.objective == objective
        if assessment := found.get(objective) or (latest if is_latest else None):
            advice = assessment.advice
            delay, count = format_figure(advice.figures.result.delay), f"{len(advice.instructions):,}"
            choice.show_figures(delay, count, current=self._is_current(assessment))
        else:
            text = _NOT_YET if latest is not None and objective not in found else _NONE
            choice.show_figures(text, text, current=False)

    def _is_current(self, assessment: Assessment) -> bool:
        compared = assessment in self._alternatives.assessments.values()
        return not self._document.previewing and (compared or assessment is self._assessor.current)

    def _why_there_is_no_advice(self) -> str:
        result = self._state.final_result
        if not has_something_to_solve(self._document.scenario):
            return tr("Delay a train or block a section, and the advice appears here.")
        if result is not None and result.schedule is None:
            return tr("There is no advice, because no timetable was found.")
        return tr("There is no advice yet.")


def _why_the_miqp_can_have_less_delay(found: Mapping[Objective, Assessment | None]) -> str:
    """Unlike the MIQP, the search for the least delay pays for instructions and has a limit on holds."""
    miqp, least = found.get("delay-wait"), found.get("passenger-delay")
    if miqp is None or least is None:
        return ""
    gain = least.advice.figures.result.delay - miqp.advice.figures.result.delay
    extra = len(miqp.advice.instructions) - len(least.advice.instructions)
    if gain < 1:
        return ""
    result, limit = miqp.result, miqp.result.scenario.max_hold
    beats_the_price = miqp.advice.priced_delay < least.advice.priced_delay
    if beats_the_price and result.schedule and (result.schedule.times - result.no_action.times > limit).any():
        return tr("The MIQP holds trains beyond the {limit} of the settings.", limit=describe_duration(limit))
    if extra < 1:
        return ""
    return tr(
        "The MIQP's extra instructions save {gain} passenger-minutes each.", gain=format_figure(gain / extra)
    )


def _column_heading(text: str) -> QLabel:
    label = plain_label(text, muted=True)
    label.setAlignment(_RIGHT)
    label.setContentsMargins(0, 0, 4, 0)
    return label
