"""The line above the pages, which says what can be done, or what just happened."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from diagramapp.editor.controls.widgets import ElidedLabel, plain_caption, plain_label, set_style_property
from diagramapp.editor.model.view_state import Mode, ViewState

MESSAGE_MS = 8000


class Tone(StrEnum):
    HINT = "hint"
    NEWS = "news"
    CAUTION = "caution"
    PROBLEM = "problem"


@dataclass(frozen=True, slots=True)
class Offer:
    """A button beside a message."""

    text: str
    run: Callable[[], object]


@dataclass(frozen=True, slots=True)
class Message:
    text: str
    tone: Tone = Tone.HINT
    offer: Offer | None = None
    mode: Mode | None = None
    """The only mode to show it in."""


class Banner(QFrame):
    """Shows a passing message if there is one, else a standing problem, else the newest standing message."""

    def __init__(self, state: ViewState) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._state = state
        self._standing: dict[str, Message] = {}
        self._passing: Message | None = None
        self._timer = QTimer(self, singleShot=True, interval=MESSAGE_MS)
        self._timer.timeout.connect(self.dismiss)
        # Only a problem may take a second line: a change of height moves the graph under the pointer.
        self._line, self._problem = ElidedLabel(), plain_label(wrap=True)
        self.button = QPushButton()
        self.button.clicked.connect(self._accept_offer)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 1, 6, 1)
        layout.addWidget(self._line, 1)
        layout.addWidget(self._problem, 1)
        layout.addWidget(self.button)
        layout.addStrut(self.button.sizeHint().height())
        state.mode_changed.connect(self.dismiss)
        self._show()

    @property
    def message(self) -> Message:
        fitting = [
            item for item in reversed(self._standing.values()) if item.mode in (None, self._state.mode)
        ]
        return self._passing or max(fitting, key=lambda item: item.tone is Tone.PROBLEM, default=Message(""))

    def set_standing(self, subject: str, message: Message | None) -> None:
        """Say something until the next message on the same subject, or None, takes its place."""
        if message != self._standing.get(subject):
            self._standing.pop(subject, None)
            if message is not None:
                self._standing[subject] = message
            self._show()

    def flash(self, message: Message) -> None:
        self._passing = message
        self._timer.start()
        self._show()

    def dismiss(self) -> None:
        self._passing = None
        self._show()

    def _accept_offer(self) -> None:
        if offer := self.message.offer:
            offer.run()

    def _show(self) -> None:
        message = self.message
        problem = message.tone is Tone.PROBLEM
        self._line.set_text(message.text)
        self._line.setVisible(not problem)
        self._problem.setText(message.text if problem else "")
        self._problem.setVisible(problem)
        self.button.setText(plain_caption(message.offer.text) if message.offer else "")
        self.button.setVisible(message.offer is not None)
        set_style_property(self, "tone", message.tone)
        set_style_property(self, "mode", self._state.mode.name.lower())
