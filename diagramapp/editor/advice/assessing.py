"""Works out the advice for each result, away from the window's thread."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.solver.instructions.instruction import Instruction
from diagramapp.solver.result import Result

if TYPE_CHECKING:
    from diagramapp.solver.instructions.advice import Advice

DURING_SEARCH_MS = 700


@dataclass(frozen=True, slots=True, eq=False)
class Assessment:
    result: Result
    advice: "Advice"


class Assessor(QObject):
    """Assesses each final result, and now and then the best so far of a long search. Not during a drag."""

    changed = Signal()

    def __init__(self, document: Document, state: ViewState, worker: Worker) -> None:
        super().__init__(state)
        self._document, self._state, self._worker = document, state, worker
        self.latest: Assessment | None = None
        """The last assessment, which may be of an earlier result. None while there is no timetable."""
        self.final: Assessment | None = None
        """`latest`, if that is of the final result."""
        self._timer = QTimer(self, singleShot=True, interval=DURING_SEARCH_MS)
        self._timer.timeout.connect(self._assess)
        self._state.result_changed.connect(self._follow)
        self._state.final_result_changed.connect(self._follow)

    @property
    def instructions(self) -> tuple[Instruction, ...]:
        return self.latest.advice.instructions if self.latest else ()

    @property
    def current(self) -> Assessment | None:
        """`latest`, if that answers the scenario on screen. A search may still improve on it."""
        latest = self.latest
        if latest is None or self._document.previewing:
            return None
        return latest if self._document.is_answered_by(latest.result) else None

    def _follow(self) -> None:
        result = self._state.result
        if result is None or result.schedule is None:
            self._worker.cancel()
            self._take(None)
            return
        self._take(self.latest)
        if self._state.final_result is not None:
            self._timer.stop()
            self._assess()
        elif not self._document.previewing and not self._timer.isActive():
            self._timer.start()

    def _assess(self) -> None:
        result = self._state.result
        known = self.latest is not None and self.latest.result is result
        if result is not None and not known and not self._document.previewing:
            self._worker.submit(partial(assess, result), self._take)

    def _take(self, latest: Assessment | None) -> None:
        final = latest if latest is not None and latest.result is self._state.final_result else None
        if (latest, final) != (self.latest, self.final):
            self.latest, self.final = latest, final
            self.changed.emit()


def assess(result: Result, job: Job) -> Assessment | None:
    from diagramapp.solver.instructions.advice import advise

    if result.schedule is None or job.cancel.is_set():
        return None
    return Assessment(result, advise(result))
