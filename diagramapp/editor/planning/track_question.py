"""Asks whether the line is single track, where an imported timetable does not show it."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.model.messages import Message, Offer, Tone
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.formats.completion.loops import choose_track
from diagramapp.formats.completion.report import doubtful_sections, name_stretches
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


class TrackQuestion(QWidget):
    """The question with a button for each answer. It is hidden while there is no doubt."""

    def __init__(self, editor: PlanEditor) -> None:
        super().__init__()
        self._editor = editor
        self._label = plain_label(wrap=True)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._label, 1)
        for text, single in ((tr("It is single track"), True), (tr("It is double track"), False)):
            button = QPushButton(text)
            button.clicked.connect(lambda _=False, single=single: _answer(editor, single))
            row.addWidget(button)
        editor.document.settled.connect(self.refresh)

    def refresh(self) -> None:
        scenario = self._editor.document.committed
        self._label.setText(_question(scenario))
        self.setVisible(any(doubtful_sections(scenario)))


def ask_in_banner(editor: PlanEditor) -> None:
    """A line that is plainly double track in places is probably so throughout, and is not worth a banner."""
    scenario = editor.document.committed
    doubtful = doubtful_sections(scenario)
    message = None
    if any(doubtful) and all(
        is_doubtful or station.single_track
        for is_doubtful, station in zip(doubtful, scenario.stations, strict=False)
    ):
        offer = Offer(tr("It is single track"), partial(_answer, editor, True))
        message = Message(_question(scenario), Tone.CAUTION, offer)
    editor.messages.set_standing("single track", message)


def _question(scenario: Scenario) -> str:
    return tr(
        "The timetable does not show whether {stretches} is single track. It is taken as double.",
        stretches=name_stretches(scenario, doubtful_sections(scenario)),
    )


def _answer(editor: PlanEditor, single: bool) -> None:
    sections = [at for at, doubtful in enumerate(doubtful_sections(editor.document.committed)) if doubtful]
    step = tr("Make it single track") if single else tr("Make it double track")
    editor.edit(step, lambda scenario: choose_track(scenario, sections, single=single))
