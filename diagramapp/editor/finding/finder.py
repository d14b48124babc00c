"""The search box."""

import unicodedata
from collections.abc import Iterable

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from diagramapp.editor.controls.time_boxes import time_in
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.graph.view import GraphView
from diagramapp.language import tr


class Finder(QLineEdit):
    finished = Signal()
    """The box no longer needs the keyboard."""

    def __init__(self, document: Document, state: ViewState, graph: GraphView, messages: Messages) -> None:
        super().__init__(
            placeholderText=tr("Find a train, station or time (Ctrl+F)"), clearButtonEnabled=True
        )
        self._document, self._state, self._graph, self._messages = document, state, graph, messages
        self.setAccessibleName(tr("Find a train, a station or a time"))
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.activated.connect(self._find)
        self.setCompleter(completer)
        self.returnPressed.connect(lambda: self._find(self.text()))
        document.settled.connect(self._list_names)
        document.loaded.connect(self.clear)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _list_names(self) -> None:
        scenario = self._document.committed
        trains, stations = (train.id for train in scenario.trains), (each.name for each in scenario.stations)
        self._names.setStringList([*trains, *stations])

    def _find(self, text: str) -> None:
        if not text.strip():
            return
        name = _best_match(text, self._names.stringList())
        time = None if name is not None and _folded(name) == _folded(text) else time_in(text)
        if time is not None and (name is None or ":" in _folded(text)):
            self._state.show_graph()
            self._graph.show_point(time)
        elif name is None:
            self._messages.notify(tr('No train, station or time matches "{text}".', text=text), problem=True)
            return
        elif any(train.id == name for train in self._document.committed.trains):
            self._state.reveal(Selection((name,)))
        else:
            extent = self._graph.extent
            self._state.reveal(Selection(station=name, time=(extent.start + extent.end) / 2))
        self._leave()

    def _leave(self) -> None:
        if popup := self.completer().popup():
            popup.hide()
        self.finished.emit()


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().casefold()


def _best_match(text: str, names: Iterable[str]) -> str | None:
    """The name equal to the text, or else the shortest that contains it. Case and width are ignored."""
    wanted = _folded(text)
    return min(
        (name for name in names if wanted in _folded(name)), key=lambda n: (n != text, len(n)), default=None
    )
