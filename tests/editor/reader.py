"""Reads all that the window shows."""

import re
from collections import defaultdict

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QGroupBox,
    QLabel,
    QMenu,
    QTabBar,
    QWidget,
)

from diagramapp.editor.model.view_state import Mode
from tests.editor.user import menu_items

TEXT_PROPERTIES = (
    *("text", "title", "windowTitle", "toolTip", "placeholderText", "plainText", "prefix", "suffix"),
    *("specialValueText", "accessibleName", "accessibleDescription"),
)
ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


def texts_of(part):
    yield from (part.property(name) for name in TEXT_PROPERTIES)
    if isinstance(part, QTabBar):
        yield from map(part.tabText, range(part.count()))
    if isinstance(part, QAbstractItemView | QComboBox) and (model := part.model()):
        columns = range(part.horizontalHeader().count() if hasattr(part, "horizontalHeader") else 1)
        for role in ROLES:
            yield from (model.headerData(column, Qt.Orientation.Horizontal, role) for column in columns)
            for row in range(min(model.rowCount(), 30)):
                yield model.headerData(row, Qt.Orientation.Vertical, role)
                yield from (model.index(row, column).data(role) for column in columns[:30])


def _read_as_markup(part):
    if isinstance(part, QWidget):  # A menu shows no tooltips.
        yield part.toolTip()
    if isinstance(part, QLabel) and part.textFormat() != Qt.TextFormat.PlainText:
        yield part.text()


def _read_for_mnemonics(part):
    if isinstance(part, QAction | QAbstractButton) or (isinstance(part, QLabel) and part.buddy()):
        yield part.text()
    elif isinstance(part, QGroupBox):
        yield part.title()
    elif isinstance(part, QTabBar):
        yield from map(part.tabText, range(part.count()))


def shared_letters(texts):
    """The groups of texts with one mnemonic, whose key only moves between them and chooses none."""
    users = defaultdict(list)
    for text in texts:
        if letter := re.search(r"&(\w)", text.replace("&&", "")):
            users[letter[1].lower()].append(text)
    return [tuple(sharing) for sharing in users.values() if len(sharing) > 1]


class Reader(QObject):
    """Collects the text of widgets and what is painted. It reads each dialog that opens, and closes it."""

    def __init__(self):
        super().__init__()
        self.texts, self.dialogs = set(), set()
        self.as_markup, self.with_mnemonics = set(), set()
        """The texts in which Qt may obey a tag, and those in which it obeys an ampersand."""
        self.shared_letters = set()

    def read(self, widget):
        if isinstance(widget, QFileDialog):  # the rest is the names of files
            labels = (label.text() for label in widget.findChildren(QLabel))
            self.texts |= {widget.windowTitle(), *widget.nameFilters(), *labels}
            return
        widget.grab()
        widgets = [widget, *widget.findChildren(QWidget)]
        for part in (*widgets, *(action for each in widgets for action in each.actions())):
            self.texts.update(text for text in texts_of(part) if isinstance(text, str))
            self.as_markup.update(_read_as_markup(part))
            self.with_mnemonics.update(_read_for_mnemonics(part))
        if isinstance(widget, QMenu):
            self.shared_letters.update(shared_letters(action.text() for action in widget.actions()))
        elif isinstance(widget, QDialog):
            shown = (part for part in widgets if part.isVisible())
            self.shared_letters.update(
                shared_letters(text for part in shown for text in _read_for_mnemonics(part))
            )

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Show and isinstance(watched, QDialog):
            QTimer.singleShot(0, watched, lambda: self._read_and_close(watched))
        return False

    def _read_and_close(self, dialog):
        self.dialogs.add(type(dialog).__name__)
        try:
            self.read(dialog)
        finally:
            dialog.reject()


def read_pages_and_panels(reader, window, settle):
    for panel in window.side_bar.panels:
        window.show_panel(panel.objectName())
        settle()
        reader.read(window)
        panel.heading.setChecked(False)
    window.state.set_mode(Mode.DISTURB)
    for page in reversed(range(window.pages.count())):
        window.pages.setCurrentIndex(page)
        settle()
        reader.read(window)


def read_dialogs(window, settle, selection):
    """Open each dialog that the menus lead to, in both modes, for a `Reader` to read and close."""
    for mode in Mode:
        for action in list(menu_items(window.menuBar())):
            window.state.set_mode(mode)
            window.state.select(selection)
            # The system's print dialog is not ours, and would look for printers.
            if action.text().endswith("…") and not re.search("Print|印刷", action.text()):
                action.trigger()
                settle()
    window.state.set_mode(Mode.DISTURB)


def read_context_menus(reader, user, *points):
    for mode in Mode:
        user.window.state.set_mode(mode)
        for point in points:
            reader.read(user.open_menu_at(point))
            QApplication.activePopupWidget().close()
    user.window.state.set_mode(Mode.DISTURB)
