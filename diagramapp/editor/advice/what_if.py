"""The question "What if not?" about one instruction, and its answer."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QLabel

from diagramapp.editor.controls.widgets import flat_button, plain_label
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.solve_controller import SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Instruction
from diagramapp.solver.result import Result

if TYPE_CHECKING:
    from diagramapp.solver.instructions.what_if import WhatIf

LONGEST_SOLVE_SECONDS = 3.0


class WhatIfNot:
    """Holds three widgets for the panel to place. `ask` gives way to `show_dashed` once it has an answer."""

    def __init__(self, state: ViewState, solver: SolveController, messages: Messages, worker: Worker) -> None:
        self._state, self._solver, self._messages, self._worker = state, solver, messages, worker
        self._question: tuple[Result, Instruction] | None = None
        self._alternative: Result | None = None
        self.ask = flat_button(tr("What if not?"))
        self.ask.setToolTip(tr("Solve again without the chosen instruction, and show what that costs"))
        self.ask.clicked.connect(self._ask)
        self.show_dashed = flat_button(tr("Show it dashed"))
        self.show_dashed.clicked.connect(self._show_dashed)
        self.answer: QLabel = plain_label(wrap=True)
        self.answer.setObjectName("answer")

    def offer(self, result: Result | None, instruction: Instruction | None) -> None:
        """Drop any answer, and be ready to ask about this instruction of this result, if there are both."""
        self._worker.cancel()
        self._question = None if result is None or instruction is None else (result, instruction)
        self._say("")

    def _ask(self) -> None:
        if self._question is not None:
            result, instruction = self._question
            seconds = min(Preferences().time_limit_for(result.scenario.objective), LONGEST_SOLVE_SECONDS)
            work = partial(_solve_without, result, instruction, seconds)
            self._worker.submit(work, self._take, on_error=lambda error: self._say(str(error)))
            self._say(tr("Solving again without it…"))

    def _take(self, answer: "WhatIf") -> None:
        if answer.better is None:
            self._say(answer.text, answer.alternative)
        else:  # The list is about to be replaced, so the banner has to say why.
            self._say("")
            self._solver.adopt(answer.better)
            self._messages.notify(answer.text)

    def _say(self, text: str, alternative: Result | None = None) -> None:
        self._alternative = alternative if alternative and alternative.schedule is not None else None
        self.answer.setText(text)
        self.answer.setVisible(bool(text))
        self.ask.setVisible(self._alternative is None)
        self.ask.setEnabled(self._question is not None)
        self.show_dashed.setVisible(self._alternative is not None)

    def _show_dashed(self) -> None:
        if self._alternative is not None:
            self._state.keep(tr("What if not"), self._alternative)


def _solve_without(result: Result, instruction: Instruction, seconds: float, job: Job) -> "WhatIf":
    from diagramapp.solver.instructions.what_if import what_if_not

    return what_if_not(result, instruction, time_limit=seconds, cancel=job.cancel)
