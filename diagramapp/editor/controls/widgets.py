"""Small widgets and helpers that several parts of the window use."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolButton, QVBoxLayout, QWidget


class ElidedLabel(QLabel):
    """One line of plain text that takes the width it is given, so new text never moves its neighbours."""

    def __init__(self, *, muted: bool = False, explanation: str = "") -> None:
        """`explanation` is the tooltip while the whole text fits."""
        super().__init__()
        self._explanation = explanation
        self.full_text = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("muted", muted)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_text(self, text: str) -> None:
        self.full_text = text
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width())
        self.setText(shown)
        self.setToolTip(self._explanation if shown == text else plain_tooltip(text))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.set_text(self.full_text)


def plain_label(text: str = "", *, wrap: bool = False, muted: bool = False) -> QLabel:
    """A label that never reads a user's text as markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setProperty("muted", muted)
    return label


def flat_button(text: str) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setText(text)
    return button


def tight_column(widget: QWidget) -> QVBoxLayout:
    """Lay a widget out top to bottom, with no margins or gaps."""
    column = QVBoxLayout(widget)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    return column


def plain_tooltip(text: str) -> str:
    """Tooltips guess whether they hold markup, so text with a user's names in it must be escaped."""
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>"


def plain_caption(text: str) -> str:
    """For a menu item, a button or a tab, which would read an ampersand in a name as a mnemonic."""
    return text.replace("&", "&&")


def set_style_property(widget: QWidget, name: str, value: str) -> None:
    """Set a property that the style sheet selects on. Qt does not look again by itself."""
    if widget.property(name) != str(value):
        widget.setProperty(name, str(value))
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()
