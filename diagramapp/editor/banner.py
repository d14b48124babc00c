"""The line above the pages, which says what can be done, or what just happened."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QSizePolicy

from diagramapp.editor.widgets import set_style_property

MESSAGE_MS = 8000


class Tone(StrEnum):
    HINT = "hint"
    NEWS = "news"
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


class Banner(QFrame):
    """Shows a passing message if there is one, and otherwise the standing one."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._standing = Message("")
        self._passing: Message | None = None
        self._timer = QTimer(self, singleShot=True, interval=MESSAGE_MS)
        self._timer.timeout.connect(self.dismiss)
        self.label = QLabel()
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.button = QPushButton()
        self.button.clicked.connect(self._accept_offer)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 2, 4, 2)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        self._show()

    @property
    def message(self) -> Message:
        return self._passing or self._standing

    def set_standing(self, message: Message) -> None:
        self._standing = message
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
        self.label.setText(message.text)
        self.button.setText(message.offer.text.replace("&", "&&") if message.offer else "")
        self.button.setVisible(message.offer is not None)
        set_style_property(self, "tone", message.tone)
