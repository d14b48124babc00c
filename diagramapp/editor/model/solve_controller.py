"""Keeps the result in step with the document."""

from collections import deque
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QElapsedTimer, QObject, Signal

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import EngineName, Preferences
from diagramapp.editor.model.view_state import Mode, ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

REMEMBERED_RESULTS = 16


class Phase(Enum):
    UNDISTURBED = auto()
    PREPARING = auto()
    """A solve is waiting for the kernels to be compiled or loaded."""
    WORKING = auto()
    DONE = auto()
    OUT_OF_DATE = auto()
    REFUSED = auto()
    """The scenario cannot be solved at all; see `SolveController.refusal`."""


@dataclass(frozen=True, slots=True)
class SolveRequest:
    scenario: Scenario
    engine: EngineName
    time_limit: float
    gap: float
    start: Schedule | None = None

    def run(self, job: Job) -> Result:
        from diagramapp.solver.reschedule import reschedule

        return reschedule(
            self.scenario,
            engine=self.engine,
            time_limit=self.time_limit,
            gap=self.gap,
            cancel=job.cancel,
            on_progress=job.report,
            start=self.start,
        )


class DragTimeLimit:
    """The time limit of a drag's solves: as short as this line and this machine allow."""

    SHORTEST, LONGEST = 0.015, 0.12

    def __init__(self) -> None:
        self.seconds = self.SHORTEST

    def learn_from(self, result: Result) -> bool:
        """Adjust the limit after a solve, and say whether its result is worth showing.

        It is not if time ran out before anything better than doing nothing was found: the diagram would
        flicker between the recovery and the do-nothing timetable.
        """
        fruitless = (
            result.status is Status.FEASIBLE
            and result.cost == result.no_action_cost
            and self.seconds < self.LONGEST
        )
        self.seconds = min(max(self.seconds * (2 if fruitless else 0.98), self.SHORTEST), self.LONGEST)
        return not fruitless


def has_something_to_solve(scenario: Scenario) -> bool:
    return bool(scenario.disturbances or scenario.running)


class SolveController(QObject):
    """Decides what to solve after each change, and for how long, and puts the results in the view state."""

    changed = Signal()
    """The phase or the result has changed."""

    def __init__(self, document: Document, state: ViewState, worker: Worker, compiler: Worker) -> None:
        super().__init__(document)
        self._document, self._state, self._worker, self._compiler = document, state, worker, compiler
        self._preferences = Preferences()
        self._phase = Phase.UNDISTURBED
        self._dragging = False
        self._brief = False  # whether the latest solve is one of a drag's short ones
        self._finished: deque[Result] = deque(maxlen=REMEMBERED_RESULTS)  # makes undo and redo instant
        self._drag_limit = DragTimeLimit()
        self._clock = QElapsedTimer()
        self.refusal = ""
        document.loaded.connect(self._forget)
        document.changed.connect(self._follow_document)
        compiler.busy_changed.connect(self._compiler_changed)

    @property
    def phase(self) -> Phase:
        waiting = self._phase is Phase.WORKING and self._compiler.busy and self._state.result is None
        return Phase.PREPARING if waiting else self._phase

    @property
    def seconds(self) -> float:
        """For how long the running solve has run."""
        return self._clock.elapsed() / 1000

    @property
    def stoppable(self) -> bool:
        return self._phase is Phase.WORKING and not self._dragging

    def warm_up(self) -> None:
        """Compile or load the kernels now, while the user is still looking around."""
        self._compiler.submit(_warm_up, lambda _: None)

    def stop(self) -> None:
        """End the solve, and keep the best answer so far."""
        if self.phase is Phase.PREPARING:
            self._worker.cancel()
            self._enter(Phase.OUT_OF_DATE, None)
        else:
            self._worker.stop()

    def solve_again(self) -> None:
        """Solve with the present settings, going on from the result unless that is proven."""
        self._finished.clear()
        self._follow_document()

    def _forget(self) -> None:
        self._finished.clear()
        self._drag_limit = DragTimeLimit()
        self._state.set_result(None, final=False)

    def _compiler_changed(self) -> None:
        self._clock.start()
        self.changed.emit()

    def _follow_document(self) -> None:
        scenario, previous = self._document.scenario, self._state.result
        self._dragging = self._document.previewing
        if previous is not None and not is_same_plan(previous.scenario, scenario):
            previous = None
        known = next((result for result in self._finished if result.scenario is scenario), None)
        if not has_something_to_solve(scenario):
            self._worker.cancel()
            self._enter(Phase.UNDISTURBED, None)
        elif self._dragging and self._state.mode is Mode.PLAN:
            self._worker.cancel()
            self._enter(Phase.OUT_OF_DATE, previous)
        elif known is not None:
            self._worker.cancel()
            self._enter(Phase.DONE, known)
        else:
            self._solve(previous, brief=self._dragging)

    def _solve(self, previous: Result | None, *, brief: bool) -> None:
        scenario, settings = self._document.scenario, self._preferences
        engine: EngineName = "tree" if self._dragging else settings.engine
        time_limit = self._drag_limit.seconds if brief else settings.time_limit
        # After a proof, start afresh, so that the choice among equal optima does not depend on history.
        afresh = previous is None or (previous.status is Status.OPTIMAL and not brief)
        start = None if previous is None or afresh else previous.schedule
        self._worker.submit(
            SolveRequest(scenario, engine, time_limit, settings.gap, start).run,
            self._finish,
            on_progress=None if brief else partial(self._enter, Phase.WORKING),
            on_error=self._fail,
            # Each step of a drag waits for the one before: cancelling that would leave nothing to show.
            interrupt=not (brief and self._brief),
            urgent=brief,
        )
        self._brief = brief
        self._clock.start()
        self._enter(Phase.WORKING, previous)

    def _finish(self, result: Result) -> None:
        if not self._dragging:
            self._finished.append(result)
        shown = result if not self._brief or self._drag_limit.learn_from(result) else self._state.result
        if self._worker.busy:
            self._enter(Phase.WORKING, shown)
        elif self._brief and result.status in (Status.FEASIBLE, Status.UNKNOWN):
            self._solve(shown, brief=False)  # The pointer rests, so there is time to do better.
        else:
            self._enter(Phase.DONE, result)

    def _fail(self, error: Exception) -> None:
        self.refusal = str(error)
        self._enter(Phase.REFUSED, None)
        if not isinstance(error, InputError):
            raise error

    def _enter(self, phase: Phase, result: Result | None) -> None:
        self._phase = phase
        self._state.set_result(result, final=phase is Phase.DONE and not self._dragging)
        self.changed.emit()


def _warm_up(job: Job) -> None:
    from diagramapp.solver.reschedule import warm_up

    warm_up()
