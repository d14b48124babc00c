"""What the banner says about a result: why there is none, or what to beware of."""

from functools import partial

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Message, Offer, Tone
from diagramapp.editor.model.solve_controller import Phase
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import join_sentences, tr
from diagramapp.solver.result import Result


def install(window: MainWindow) -> None:
    document, solver, messages = window.document, window.solver, window.messages

    def announce() -> None:
        if document.previewing:  # A taller banner would move the graph in the middle of a drag.
            return
        if solver.phase is Phase.DONE:
            # Remove the message first, so that it comes back as the newest one, in front of any hint.
            messages.set_standing("result", None)
        if solver.phase is Phase.REFUSED:
            messages.set_standing("result", Message(solver.refusal, Tone.PROBLEM))
        else:
            messages.set_standing("result", _message_about(window.state.final_result, document))

    solver.changed.connect(announce)


def _message_about(result: Result | None, document: Document) -> Message | None:
    if result is not None and (clash := result.clash) is not None:
        offer = None
        if (remedy := clash.remedy) is not None:
            mend = partial(document.edit, tr("Let others pass the late train"), lambda _: remedy)
            offer = Offer(tr("Let others pass the late train"), mend)
        return Message(clash.message, Tone.PROBLEM, offer)
    warnings = dict.fromkeys((*document.scenario.warnings, *(result.warnings if result else ())))
    return Message(join_sentences(*warnings), Tone.CAUTION) if warnings else None
