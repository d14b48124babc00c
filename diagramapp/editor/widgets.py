"""Small widgets and helpers that several parts of the window use."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget


def plain_label(text: str = "", *, wrap: bool = False, muted: bool = False) -> QLabel:
    """A label that never reads a user's text as markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setProperty("muted", muted)
    return label


def plain_tooltip(text: str) -> str:
    """Tooltips guess whether they hold markup, so text with a user's names in it must be escaped."""
    return Qt.convertFromPlainText(text, Qt.WhiteSpaceMode.WhiteSpaceNormal)


def set_style_property(widget: QWidget, name: str, value: str) -> None:
    """Set a property that the style sheet selects on. Qt does not look again by itself."""
    if widget.property(name) != str(value):
        widget.setProperty(name, str(value))
        for part in (widget, *widget.findChildren(QWidget)):
            part.style().unpolish(part)
            part.style().polish(part)
        widget.update()
