"""What the window has to tell the user. The banner above the pages shows one message at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import QObject, QTimer, Signal

from diagramapp.editor.model.view_state import Mode, ViewState

FLASH_MS = 8000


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


class Messages(QObject):
    """A flashed message lasts a few seconds. A standing message lasts until it is replaced."""

    changed = Signal()

    def __init__(self, state: ViewState) -> None:
        super().__init__(state)
        self._state = state
        self._standing: dict[str, Message] = {}
        self._flashed: Message | None = None
        self._timer = QTimer(self, singleShot=True, interval=FLASH_MS)
        self._timer.timeout.connect(self.dismiss)
        state.mode_changed.connect(self.dismiss)

    @property
    def shown(self) -> Message:
        """The flashed message if there is one, else a standing problem, else the newest standing message."""
        newest_first = [
            item for item in reversed(self._standing.values()) if item.mode in (None, self._state.mode)
        ]
        standing = max(newest_first, key=lambda item: item.tone is Tone.PROBLEM, default=Message(""))
        return self._flashed or standing

    def notify(self, text: str, *, problem: bool = False, offer: Offer | None = None) -> None:
        """Flash a piece of news, or a problem."""
        self.flash(Message(text, Tone.PROBLEM if problem else Tone.NEWS, offer))

    def flash(self, message: Message) -> None:
        self._flashed = message
        self._timer.start()
        self.changed.emit()

    def dismiss(self) -> None:
        """End the flashed message early."""
        self._flashed = None
        self.changed.emit()

    def set_standing(self, subject: str, message: Message | None) -> None:
        """Say something until the next message on the same subject, or None, takes its place."""
        if message != self._standing.get(subject):
            self._standing.pop(subject, None)
            if message is not None:
                self._standing[subject] = message
            self.changed.emit()
