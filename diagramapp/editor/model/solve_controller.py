"""Keeps the result in step with the document."""

from collections import deque
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import EngineName, Preferences
from diagramapp.editor.model.view_state import Mode, ViewState
from diagramapp.editor.model.warm_up import WarmUp
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.solver.result import Result, Status, unsolved
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

REMEMBERED_RESULTS = 24
REST_MS = 200
"""When a drag has rested for this long, its scenario gets a solve of full length."""


class Phase(Enum):
    UNDISTURBED = auto()
    PREPARING = auto()
    """The kernels are being compiled or loaded. Until then a result holds only the do-nothing timetable."""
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

    SHORTEST, LONGEST = 0.04, 0.16
    """For D. A proof ends a solve early, and one that is cut off before its first dive is wasted."""
    FOR_PASSENGERS = 0.06
    """A search for passengers uses all of its time, and often finds that doing nothing is best."""

    def __init__(self) -> None:
        self._for_d = self.SHORTEST

    def seconds(self, scenario: Scenario) -> float:
        return self._for_d if scenario.objective == "delay-wait" else self.FOR_PASSENGERS

    def learn_from(self, result: Result) -> bool:
        """Adjust the limit after a solve, and say whether its result is worth showing.

        It is not if time ran out before a lower D than that of doing nothing was found: the diagram would
        flicker between the recovery and the do-nothing timetable.
        """
        if result.scenario.objective != "delay-wait":
            return True
        limit = self._for_d
        nothing_found = result.status is Status.FEASIBLE and result.cost == result.no_action_cost
        self._for_d = min(max(limit * (2 if nothing_found else 0.98), self.SHORTEST), self.LONGEST)
        return not nothing_found or limit == self.LONGEST


def has_something_to_solve(scenario: Scenario) -> bool:
    return bool(scenario.disturbances or scenario.running)


class SolveController(QObject):
    """Decides what to solve after each change, and for how long, and puts the results in the view state."""

    changed = Signal()
    """The document, the phase or the result has changed. During a drag, only as often as results come."""

    def __init__(self, document: Document, state: ViewState, worker: Worker, warm_up: WarmUp) -> None:
        super().__init__(document)
        self._document, self._state, self._worker, self._warm_up = document, state, worker, warm_up
        self._preferences = Preferences()
        self.phase = Phase.UNDISTURBED
        self.refusal = ""
        self._brief = False
        """Whether the latest job is a short one, which the next step of a drag may wait for."""
        self._finished: deque[Result] = deque(maxlen=REMEMBERED_RESULTS)
        """Newest first. They make undo, redo and a change of objective instant."""
        self._drag_limit = DragTimeLimit()
        self._clock = QElapsedTimer()
        self._resting = QTimer(self, singleShot=True, interval=REST_MS)
        self._resting.timeout.connect(lambda: self._solve(self._state.result, brief=False))
        document.loaded.connect(self._forget)
        document.changed.connect(self._follow_document)
        warm_up.advanced.connect(lambda: self._follow_document() if self.phase is Phase.PREPARING else None)

    @property
    def seconds(self) -> float:
        """For how long the running solve has run."""
        return self._clock.elapsed() / 1000

    @property
    def stoppable(self) -> bool:
        return self.phase is Phase.WORKING and not self._document.previewing

    def stop(self) -> None:
        """End the solve, and keep the best answer so far."""
        self._worker.stop()

    def solve_again(self) -> None:
        """Solve with the present settings, going on from the result unless that is proven."""
        self._finished.clear()
        self._follow_document()

    def known_result(self, scenario: Scenario) -> Result | None:
        return next((result for result in self._finished if result.scenario == scenario), None)

    def adopt(self, result: Result) -> None:
        """Take a result that was found elsewhere as the answer to its scenario, now or when that comes up."""
        self._finished.appendleft(result)
        if not self._document.previewing and self._document.is_answered_by(result):
            self._follow_document()

    def _forget(self) -> None:
        self._finished.clear()
        self._drag_limit = DragTimeLimit()
        self._brief = False
        self._state.set_result(None, final=False)

    def _follow_document(self) -> None:
        scenario, previous, dragging = self._document.scenario, self._state.result, self._document.previewing
        self._resting.stop()
        if previous is not None and not is_same_plan(previous.scenario, scenario):
            previous = None
        if not has_something_to_solve(scenario):
            self._worker.cancel()
            self._enter(Phase.UNDISTURBED, None)
        elif dragging and self._state.mode is Mode.PLAN:
            self._worker.cancel()
            self._enter(Phase.OUT_OF_DATE, previous)
        elif not dragging and (known := self.known_result(scenario)) is not None:
            self._worker.cancel()
            self._enter(Phase.DONE, known)
        elif not self._warm_up.is_ready_for(scenario.objective):
            self._show_doing_nothing(previous)
        else:
            self._solve(previous, brief=dragging)

    def _show_doing_nothing(self, previous: Result | None) -> None:
        self._worker.submit(
            partial(_unsolved, self._document.scenario),
            partial(self._enter, Phase.PREPARING),
            on_error=self._fail,
            interrupt=not (self._document.previewing and self.phase is Phase.PREPARING),
            urgent=True,
        )
        self._brief = False
        self._enter(Phase.PREPARING, previous)

    def _solve(self, previous: Result | None, *, brief: bool) -> None:
        scenario, settings = self._document.scenario, self._preferences
        engine: EngineName = "tree" if self._document.previewing else settings.engine
        time_limit = (
            self._drag_limit.seconds(scenario) if brief else settings.time_limit_for(scenario.objective)
        )
        # After a proof, start afresh, so that the choice among equal optima does not depend on history.
        afresh = previous is None or (previous.status is Status.OPTIMAL and not brief)
        start = None if previous is None or afresh else previous.schedule
        # Each step of a drag waits for the one before: cancelling that would leave nothing to show.
        waits = brief and self._brief and self.phase is Phase.WORKING and self._worker.busy
        self._worker.submit(
            SolveRequest(scenario, engine, time_limit, settings.gap, start).run,
            self._finish,
            on_progress=None if brief else partial(self._enter, Phase.WORKING),
            on_error=self._fail,
            interrupt=not waits,
            urgent=brief,
        )
        self._brief = brief
        self._clock.start()
        if not waits:  # A result is about to come. To redraw before it as well would halve the drag's pace.
            self._enter(Phase.WORKING, previous)

    def _finish(self, result: Result) -> None:
        if not self._document.previewing:
            self._finished.appendleft(result)
        shown = result if not self._brief or self._drag_limit.learn_from(result) else self._state.result
        if self._worker.busy:
            self._enter(Phase.WORKING, shown)
        elif self._brief and result.status in (Status.FEASIBLE, Status.UNKNOWN):
            self._resting.start()
            self._enter(Phase.WORKING, shown)
        else:
            self._enter(Phase.DONE, result)

    def _fail(self, error: Exception) -> None:
        self.refusal = str(error)
        self._enter(Phase.REFUSED, None)
        if not isinstance(error, InputError):
            raise error

    def _enter(self, phase: Phase, result: Result | None) -> None:
        self.phase = phase
        self._state.set_result(result, final=phase is Phase.DONE and not self._document.previewing)
        self.changed.emit()


def _unsolved(scenario: Scenario, job: Job) -> Result:
    """This needs only the few kernels that are compiled first."""
    from diagramapp.network.build import build_network

    return unsolved(build_network(scenario))
