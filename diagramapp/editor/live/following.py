"""Fetches snapshots from an address again and again, and less often while that fails."""

import time
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from diagramapp.editor.live.updates import LiveUpdates
from diagramapp.editor.model.messages import Message, Messages, Tone
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.formats.realtime.sources import Address
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration

if TYPE_CHECKING:
    from diagramapp.formats.realtime.snapshot import Snapshot

STALE_SECONDS = 300
"""A snapshot of this age no longer shows the present."""

_USUAL_INTERVAL = 30
_LONGEST_BACK_OFF = 600


class Follower(QObject):
    changed = Signal()

    def __init__(self, updates: LiveUpdates, messages: Messages, worker: Worker) -> None:
        super().__init__(updates)
        self._updates, self._messages, self._worker = updates, messages, worker
        self.address: Address | None = None
        """Kept until the window closes, and never written anywhere, since it may hold a key."""
        self.interval = _USUAL_INTERVAL
        self.is_following = False
        self.failures = 0
        """How many tries in a row have failed."""
        self._newest: int | None = None
        """The time of the newest snapshot that this address has given."""
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self.poll)
        updates.source_lost.connect(self.stop)
        updates.applied.connect(self._applied)

    def start(self, address: Address, interval: int) -> None:
        self.stop()
        self.address, self.interval, self.is_following = address, interval, True
        self.poll()
        self.changed.emit()

    def stop(self) -> None:
        self.is_following, self.failures, self._newest = False, 0, None
        self.timer.stop()
        self._worker.cancel()
        self._messages.set_standing("live", None)
        self.changed.emit()

    def poll(self) -> None:
        if self.is_following and (address := self.address):
            self.timer.stop()
            self._worker.submit(partial(_fetch, address), self._receive, on_error=self._fail)

    def _receive(self, snapshot: "Snapshot") -> None:
        age = time.time() - snapshot.time
        self.timer.start(1000 * self.interval)
        # One snapshot from the future, by a server's wrong clock, must not make all later ones stale.
        if self._newest is None or snapshot.time > self._newest or self._newest > time.time() + STALE_SECONDS:
            self._updates.apply(snapshot, on_error=self._fail)
        elif snapshot.time < self._newest:
            self._fail(InputError(tr("The reply is stale: it is older than the snapshot that is shown")))
        elif age > STALE_SECONDS:
            self._fail(
                InputError(tr("The reply is stale: it has not changed for {age}", age=describe_age(age)))
            )
        else:
            self._succeed()

    def _applied(self) -> None:
        if self.is_following and self._updates.snapshot is not None:
            self._newest = self._updates.snapshot.time
            self._succeed()

    def _succeed(self) -> None:
        self.failures = 0
        self._messages.set_standing("live", None)
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        if self.is_following:
            self.failures += 1
            wait = max(min(self.interval * 2**self.failures, _LONGEST_BACK_OFF), self.interval)
            self.timer.start(1000 * wait)
            text = tr(
                "No live update, so nothing has changed. {cause}. The next try is in {wait}.",
                cause=str(error).rstrip(".。"),
                wait=describe_duration(wait),
            )
            self._messages.set_standing("live", Message(text, Tone.PROBLEM))
            self.changed.emit()
        if not isinstance(error, InputError):
            raise error


def _fetch(address: Address, job: Job) -> "Snapshot":
    from diagramapp.formats.realtime.snapshot import fetch_snapshot

    return fetch_snapshot(address, job.cancel)


def describe_age(seconds: float) -> str:
    """To the second while it is short, and ever more roughly after that."""
    if seconds >= 2 * 86_400:
        return tr("{count} days", count=f"{seconds // 86_400:,.0f}")
    return describe_duration(max(seconds, 0) if seconds < STALE_SECONDS else seconds // 60 * 60)
