"""The layout that the plan's pages and panels share: a row of controls, a table and a note."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QLayout, QPushButton, QVBoxLayout, QWidget

from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.planning.plan_editor import PlanEditor


class Page(QWidget):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__()
        self.editor = editor
        self.controls = QHBoxLayout()
        self.note = plain_label(wrap=True, muted=True)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(8, 6, 8, 6)
        self._conditions: list[tuple[QPushButton, Callable[[], object]]] = []
        editor.document.settled.connect(self.refresh_buttons)

    def add_button(
        self,
        text: str,
        run: Callable[[], object],
        enabled: Callable[[], object] = lambda: True,
        row: QLayout | None = None,
    ) -> QPushButton:
        button = QPushButton(text)
        button.clicked.connect(lambda: self.editor.commands.run(run))
        (self.controls if row is None else row).addWidget(button)
        self._conditions.append((button, enabled))
        return button

    def finish(self, body: QWidget, note: str = "") -> None:
        """Put the body, which takes the focus, and the note under the controls."""
        self.column.addWidget(body, 1)
        # The controls are added after the body, since Tab skips whatever was added before a focus proxy.
        self.column.insertLayout(0, self.controls)
        self.column.addWidget(self.note)
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.setFocusProxy(body)
        self.refresh_buttons()

    def show_body(self, body: QWidget, visible: bool) -> None:
        body.setVisible(visible)
        self.setFocusProxy(body if visible else self.note)  # Tab would get stuck on a hidden proxy.

    def refresh_buttons(self) -> None:
        for button, enabled in self._conditions:
            button.setEnabled(bool(enabled()))
