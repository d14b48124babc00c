"""Says in the status strip how old the snapshot is."""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel

from diagramapp.editor.live.following import STALE_SECONDS, Follower, describe_age
from diagramapp.editor.live.updates import LiveUpdates
from diagramapp.editor.model.document import Document
from diagramapp.editor.shell import theme
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock


class AgeLabel(QLabel):
    def __init__(self, document: Document, updates: LiveUpdates, follower: Follower) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setToolTip(tr("The times before now are estimated."))
        self._document, self._updates, self._follower = document, updates, follower
        self._timer = QTimer(self, interval=1000)
        for signal in (self._timer.timeout, document.settled, updates.applied, follower.changed):
            signal.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        follower, moment = self._follower, self._document.committed.now
        snapshot = None if moment is None else self._updates.snapshot
        self.setVisible(follower.is_following or snapshot is not None)
        if snapshot is None or moment is None:
            self._timer.stop()
            self.setText(tr("Waiting for a snapshot…"))
            return
        age = time.time() - snapshot.time
        state = (
            tr("Live, but failing")
            if follower.failures
            else tr("Live")
            if follower.is_following
            else tr("Snapshot")
        )
        self.setText(f"{state} {format_clock(moment)}\n{tr('{age} old', age=describe_age(age))}")
        needs_care = follower.failures or (follower.is_following and age > STALE_SECONDS)
        style = f"color: {theme.current().trouble}" if needs_care else ""
        if style != self.styleSheet():
            self.setStyleSheet(style)
        self._timer.start()
