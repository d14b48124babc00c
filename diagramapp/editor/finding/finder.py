"""The search box."""

import unicodedata
from collections.abc import Iterable

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from diagramapp.editor.controls.time_boxes import time_in
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


class Finder(QLineEdit):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(
            placeholderText=tr("Find a train, station or time (Ctrl+F)"), clearButtonEnabled=True
        )
        self._window = window
        self.setAccessibleName(tr("Find a train, a station or a time"))
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.activated.connect(self._find)
        self.setCompleter(completer)
        self.returnPressed.connect(lambda: self._find(self.text()))
        window.document.settled.connect(self._list_names)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _list_names(self) -> None:
        scenario = self._window.document.committed
        trains, stations = (train.id for train in scenario.trains), (each.name for each in scenario.stations)
        self._names.setStringList([*trains, *stations])

    def _find(self, text: str) -> None:
        if not text.strip():
            return
        window, name = self._window, _best_match(text, self._names.stringList())
        time = None if name is not None and _folded(name) == _folded(text) else time_in(text)
        if time is not None and (name is None or ":" in _folded(text)):
            window.show_page("graph")
            window.graph.show_point(time)
        elif name is None:
            window.notify(tr('No train, station or time matches "{text}".', text=text), problem=True)
            return
        elif any(train.id == name for train in window.document.committed.trains):
            window.state.select(Selection((name,)))
            window.graph_page.show_selection()
        else:
            extent = window.graph.extent
            window.state.select(Selection(station=name, time=(extent.start + extent.end) / 2))
            window.graph_page.show_selection()
        self._leave()

    def _leave(self) -> None:
        if popup := self.completer().popup():
            popup.hide()
        self._window.pages.currentWidget().setFocus()


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().casefold()


def _best_match(text: str, names: Iterable[str]) -> str | None:
    """The name itself, or else the shortest that holds the text, in any case and character width."""
    wanted = _folded(text)
    return min(
        (name for name in names if wanted in _folded(name)), key=lambda n: (n != text, len(n)), default=None
    )
