"""Solves the scenario for the objectives that are not in use too, so that they can be compared."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from diagramapp.editor.advice.assessing import Assessment, Assessor, assess
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.solve_controller import SolveController, SolveRequest
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Objective, Scenario

ALWAYS_COMPARED: tuple[Objective, ...] = ("passenger-delay", "delay-wait")
LONGEST_SOLVE_SECONDS = 3.0


class Alternatives(QObject):
    """It starts when the objective in use has its final result, so that it never slows that search."""

    changed = Signal()

    def __init__(
        self, document: Document, solver: SolveController, assessor: Assessor, worker: Worker
    ) -> None:
        super().__init__(assessor)
        self._document, self._solver, self._assessor, self._worker = document, solver, assessor, worker
        self._compared = Scenario()
        self.assessments: dict[Objective, Assessment | None] = {}
        """For the committed scenario. None if no timetable was found; absent while it is not known yet."""
        document.settled.connect(self._follow)
        assessor.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self._worker.cancel()
        scenario, final = self._document.committed, self._assessor.final
        if replace(scenario, objective=self._compared.objective) != self._compared:
            self._compared, self.assessments = scenario, {}
        if final is not None and self._document.is_answered_by(final.result):
            self._take(scenario.objective, final)
        else:
            self.changed.emit()

    def _take(self, objective: Objective, assessment: Assessment | None) -> None:
        self.assessments[objective] = assessment
        # A click then shows the very result that was compared, unless the user has asked for another engine.
        in_use = objective == self._document.committed.objective
        if assessment is not None and not in_use and Preferences().engine == "tree":
            self._solver.adopt(assessment.result)
        missing = [each for each in ALWAYS_COMPARED if each not in self.assessments]
        if missing:
            self._solve(missing[0])
        self.changed.emit()

    def _solve(self, objective: Objective) -> None:
        scenario, settings = replace(self._document.committed, objective=objective), Preferences()
        request = SolveRequest(
            scenario, "tree", min(settings.time_limit_for(objective), LONGEST_SOLVE_SECONDS), settings.gap
        )
        work = partial(_solve_and_assess, request, self._solver.known_result(scenario))
        self._worker.submit(work, partial(self._take, objective), on_error=partial(self._fail, objective))

    def _fail(self, objective: Objective, error: Exception) -> None:
        self._take(objective, None)
        if not isinstance(error, InputError):
            raise error


def _solve_and_assess(request: SolveRequest, known: Result | None, job: Job) -> Assessment | None:
    return assess(known or request.run(job), job)
