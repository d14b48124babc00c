"""What the banner says about a result: why there is none, or what to beware of."""

from functools import partial

from diagramapp.editor.model.solve_controller import Phase
from diagramapp.editor.shell.banner import Message, Offer, Tone
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import join_sentences, tr


def install(window: MainWindow) -> None:
    def announce() -> None:
        if window.document.previewing:  # A taller banner would move the graph in the middle of a drag.
            return
        if window.solving.phase is Phase.DONE:  # Each result brings its warning back in front of the hint.
            window.banner.set_standing("result", None)
        window.banner.set_standing("result", _message(window))

    window.solving.changed.connect(announce)


def _message(window: MainWindow) -> Message | None:
    document, result = window.document, window.state.final_result
    if window.solving.phase is Phase.REFUSED:
        return Message(window.solving.refusal, Tone.PROBLEM)
    if result is not None and (clash := result.clash) is not None:
        offer = None
        if (remedy := clash.remedy) is not None:
            mend = partial(document.edit, tr("Let others pass the late train"), lambda _: remedy)
            offer = Offer(tr("Let others pass the late train"), mend)
        return Message(clash.message, Tone.PROBLEM, offer)
    warnings = dict.fromkeys((*document.scenario.warnings, *(result.warnings if result else ())))
    return Message(join_sentences(*warnings), Tone.CAUTION) if warnings else None
