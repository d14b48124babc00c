"""The line above the pages, which says what can be done, or what just happened."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from diagramapp.editor.controls.widgets import ElidedLabel, plain_caption, plain_label, set_style_property
from diagramapp.editor.model.messages import Message, Messages, Tone
from diagramapp.editor.model.view_state import ViewState


class Banner(QFrame):
    def __init__(self, messages: Messages, state: ViewState) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._messages, self._state = messages, state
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
        messages.changed.connect(self._show)
        self._show()

    @property
    def message(self) -> Message:
        return self._messages.shown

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
