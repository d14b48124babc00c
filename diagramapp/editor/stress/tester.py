"""Runs the stress test in the background, and again whenever the plan changes."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.graph.heat import Heat
from diagramapp.graph.stress import stress_heat, stress_note
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:  # It loads numba, which the window must not wait for.
    from diagramapp.stress.report import StressReport, Trial

USUAL_SECONDS = 300
WORST_LISTED = 30


@dataclass(frozen=True, slots=True, eq=False)
class Findings:
    """A report, with all that the window shows of it."""

    report: "StressReport"
    heat: Heat
    note: str
    trials: list["Trial"]
    """All of them, worst first."""

    @property
    def hours(self) -> list[int]:
        """The hours of the day in which trains leave."""
        return sorted({trial.departure // 3600 for trial in self.trials})

    def worst(self, hour: int | None) -> list[tuple["Trial", tuple[str, ...]]]:
        """The worst departures of an hour or the day, one for each train, with the trains that they delay."""
        of_train: dict[str, Trial] = {}
        for trial in self.trials:
            if hour in (None, trial.departure // 3600):
                of_train.setdefault(trial.train, trial)
        worst = list(of_train.values())[:WORST_LISTED]
        return [(trial, tuple(self.report.dragged_along(trial))) for trial in worst]


class StressTester(QObject):
    changed = Signal()
    progressed = Signal(int, int)
    """The departures tried so far, and their total."""

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__(document)
        self._document, self._worker = document, worker
        self._tested: Scenario | None = None  # the plan of the latest run, or None while the test is off
        self._seconds = USUAL_SECONDS
        self.findings: Findings | None = None
        self.before: Findings | None = None
        """Those for the plan as it was before the latest edit."""
        self.running = False
        self.refusal = ""
        document.loaded.connect(self.clear)
        document.settled.connect(self._follow_plan)

    @property
    def is_current(self) -> bool:
        return self.findings is not None and _fares_alike(
            self.findings.report.scenario, self._document.scenario
        )

    def start(self, seconds: int) -> None:
        """Test the plan with this delay, now and after every edit."""
        if seconds != self._seconds:
            self.findings = self.before = None
        self._seconds = seconds
        self._run()

    def cancel(self) -> None:
        """Stop, and follow no more edits. The last findings stay."""
        self._worker.cancel()
        self._tested, self.running = None, False
        self.changed.emit()

    def clear(self) -> None:
        self.findings = self.before = None
        self.refusal = ""
        self.cancel()

    def _follow_plan(self) -> None:
        if self._tested is not None and not _fares_alike(self._tested, self._document.committed):
            self._run()
        elif self.findings is not None:
            self.changed.emit()

    def _run(self) -> None:
        self._tested, self.running, self.refusal = self._document.committed, True, ""
        # The colours keep their meaning across an edit, unless it changed the demand that they measure.
        same_demand = (
            self.findings is not None and self.findings.report.scenario.demand == self._tested.demand
        )
        steps = self.findings.heat.steps if self.findings and same_demand else None
        self._worker.submit(
            partial(_test, self._tested, self._seconds, steps),
            self._finish,
            on_progress=lambda counts: self.progressed.emit(*counts),
            on_error=self._fail,
        )
        self.progressed.emit(0, 0)
        self.changed.emit()

    def _finish(self, findings: Findings | None) -> None:
        if findings is not None and not self.is_current:
            self.before, self.findings = self.findings, findings
        self.running = False
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        self.running, self.refusal = False, str(error)
        self.changed.emit()
        if not isinstance(error, InputError):
            raise error


def _fares_alike(one: Scenario, other: Scenario) -> bool:
    """Whether a stress test gives the same for both. The day's disturbances play no part in it."""
    settings = [(each.turnarounds, each.rules, each.demand) for each in (one, other)]
    return is_same_plan(one, other) and settings[0] == settings[1]


def _test(scenario: Scenario, seconds: int, steps: tuple[float, ...] | None, job: Job) -> Findings | None:
    from diagramapp.stress.trials import stress_test

    report = stress_test(scenario, seconds, cancel=job.cancel, on_progress=lambda *counts: job.report(counts))
    if report is None:
        return None
    for trial in report.worst_first(1):  # Compile this kernel here, and not later in the window's thread.
        report.dragged_along(trial)
    return Findings(report, stress_heat(report, steps), stress_note(report), report.worst_first())
