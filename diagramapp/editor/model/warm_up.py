"""Loads the solver's kernels while the user is still looking around. The first launch compiles them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from diagramapp.editor.model.worker import Job, Worker
from diagramapp.timetable.scenario import Objective

Progress = Callable[[], float | None]

_IN_ORDER_OF_COMPILING: tuple[Objective, ...] = ("delay-wait", "passenger-delay", "travel-time")
"""Each needs the kernels of the one before it."""


class WarmUp(QObject):
    """Until `start` is called, every objective counts as ready, and a solve loads what it needs itself."""

    advanced = Signal()
    """It has begun, or another objective has become ready."""

    def __init__(self, worker: Worker) -> None:
        super().__init__(worker)
        self._worker = worker
        self._waiting: list[Objective] = []
        self._progress: Progress = lambda: None

    @property
    def running(self) -> bool:
        return bool(self._waiting)

    @property
    def compiled_share(self) -> float | None:
        """How far compiling has got, from 0 to 1. None if nothing is being compiled."""
        return self._progress() if self.running else None

    def is_ready_for(self, objective: Objective) -> bool:
        return objective not in self._waiting

    def start(self) -> None:
        self._waiting = list(_IN_ORDER_OF_COMPILING)
        self._worker.submit(_import_numba, self._follow_progress, on_error=self._give_up)
        self.advanced.emit()

    def _follow_progress(self, progress: Progress) -> None:
        self._progress = progress
        self._load_next()

    def _load_next(self) -> None:
        if self._waiting:
            work = partial(_load_kernels, self._waiting[0])
            self._worker.submit(work, self._mark_ready, on_error=self._give_up)

    def _mark_ready(self, objective: Objective) -> None:
        self._waiting.remove(objective)
        self._load_next()
        self.advanced.emit()

    def _give_up(self, error: Exception) -> None:
        self._waiting.clear()
        self.advanced.emit()
        raise error


def _import_numba(job: Job) -> Progress:
    from diagramapp.jit.compiled import compile_progress

    return compile_progress


def _load_kernels(objective: Objective, job: Job) -> Objective:
    from diagramapp.solver.first_run import prepare

    prepare(objective)
    return objective
