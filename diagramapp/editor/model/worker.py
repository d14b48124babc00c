"""Background jobs, of which only the newest counts."""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QDeadlineTimer, QObject, Qt, QThread, Signal

from diagramapp.errors import InputError

Answer = TypeVar("Answer")

_NICENESS = 8
STACK_BYTES = 16 * 1024 * 1024
"""numba's compiler recurses deeply, and macOS gives a thread only 512 KB unless it is asked for more."""


@dataclass(frozen=True, slots=True)
class Job:
    """What a worker passes to the function that it runs."""

    cancel: threading.Event
    """Set when the work should end soon."""
    report: Callable[[Any], None]
    """Passes a value to `on_progress`, in the window's thread."""


@dataclass(slots=True, eq=False)
class _Request:
    work: Callable[[Job], Any]
    on_done: Callable[[Any], None]
    on_progress: Callable[[Any], None] | None
    on_error: Callable[[Exception], None] | None
    urgent: bool
    cancel: threading.Event = field(default_factory=threading.Event)
    wanted: bool = True


def _give_way_to_the_window() -> None:
    """Lower this thread's priority, since a search takes every core.

    Linux ignores Qt's thread priorities, so this uses `nice`, which threads started from here inherit.
    """
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)  # On Linux this affects only the calling thread.


class _JobThread(QThread):
    progressed = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setStackSize(STACK_BYTES)
        self.request: _Request | None = None
        self.answer: Any = None
        self.error: Exception | None = None

    def run(self) -> None:
        request, self.answer, self.error = self.request, None, None
        assert request is not None
        if not request.urgent:
            _give_way_to_the_window()
        try:
            self.answer = request.work(Job(request.cancel, partial(self.progressed.emit, request)))
        except Exception as error:  # Raised again in the window's thread, where it can be shown.
            self.error = error


class Worker(QObject):
    """Runs one job at a time. A job may read only frozen values; callbacks run in the window's thread."""

    busy_changed = Signal(bool)
    refused = Signal(str)
    """A job without `on_error` raised InputError."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._waiting: _Request | None = None
        self._closed = False
        self._thread = _JobThread(self)
        self._thread.progressed.connect(self._pass_progress, Qt.ConnectionType.QueuedConnection)
        self._thread.finished.connect(self._finish, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._thread.request is not None

    def submit(
        self,
        work: Callable[[Job], Answer],
        on_done: Callable[[Answer], None],
        *,
        on_progress: Callable[[Any], None] | None = None,
        on_error: Callable[[Exception], None] | None = None,
        interrupt: bool = True,
        urgent: bool = False,
    ) -> None:
        """Run `work` next, in place of any job that is still waiting.

        The running job is cancelled and its answer dropped. With `interrupt=False` it finishes and its
        answer is delivered first, so that a stream of short jobs, as in a drag, still gives answers.
        Only an `urgent` job
        competes with the window for a core.
        """
        if self._closed:
            return
        if interrupt:
            self.cancel()
        self._waiting = _Request(work, on_done, on_progress, on_error, urgent)
        if not self.busy:
            self._start_waiting()
            self.busy_changed.emit(True)

    def stop(self) -> None:
        """Ask the jobs to end early. What they have by then still goes to `on_done`."""
        for request in (self._thread.request, self._waiting):
            if request is not None:
                request.cancel.set()

    def cancel(self) -> None:
        """End all jobs, and drop their answers."""
        self.stop()
        self._waiting = None
        if self._thread.request is not None:
            self._thread.request.wanted = False

    def close(self) -> None:
        """Cancel, and wait for the thread: Qt aborts the program if a running one is destroyed."""
        self._closed = True
        self.cancel()
        self._thread.wait()

    def wait(self, deadline: QDeadlineTimer) -> bool:
        """Block until the running job has ended. False if the deadline comes first."""
        return self._thread.wait(deadline)

    def _start_waiting(self) -> None:
        self._thread.request, self._waiting = self._waiting, None
        if self.busy:
            self._thread.start()

    def _pass_progress(self, request: _Request, value: object) -> None:
        if request.wanted and request.on_progress is not None:
            request.on_progress(value)

    def _finish(self) -> None:
        self._thread.wait()
        request, answer, error = self._thread.request, self._thread.answer, self._thread.error
        self._start_waiting()
        if not self.busy:
            self.busy_changed.emit(False)
        if request is None or not request.wanted:
            return
        if error is None:
            request.on_done(answer)
        elif request.on_error is not None:
            request.on_error(error)
        elif isinstance(error, InputError):
            self.refused.emit(str(error))
        else:
            raise error


class Workers(QObject):
    """Makes the window's workers, and keeps them so that they can all be closed with it."""

    refused = Signal(str)
    """A job met bad input, for this reason."""
    file_refused = Signal(str)
    """The same for a worker that reads or writes files. The user must not miss this one."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workers: list[Worker] = []

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self._workers)

    def new(self, *, for_files: bool = False) -> Worker:
        worker = Worker(self)
        worker.refused.connect(self.file_refused if for_files else self.refused)
        self._workers.append(worker)
        return worker

    def cancel(self) -> None:
        for worker in self._workers:
            worker.cancel()

    def close(self) -> None:
        for worker in self._workers:
            worker.close()

    def end_within(self, milliseconds: int) -> bool:
        deadline = QDeadlineTimer(milliseconds)
        return all(worker.wait(deadline) for worker in self._workers)
