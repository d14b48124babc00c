"""What a result means for passengers, and what the dispatcher should do."""

from collections.abc import Callable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from diagramapp.editor.advice import instruction_output
from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.advice.instructions_panel import InstructionsPanel
from diagramapp.editor.advice.journey_panel import JourneyPanel
from diagramapp.editor.advice.passengers_panel import PassengersPanel
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    document, state, workers = window.document, window.state, window.workers
    assessor = Assessor(document, state, workers.new())
    loads = _add_layer(
        window, assessor, tr("&Load as line width"), "loads", lambda final: final.figures.result.loads
    )
    marks = _add_layer(
        window, assessor, tr("&Mark the instructions"), "instructions", lambda final: final.instructions
    )
    marks.setChecked(True)
    outputs = instruction_output.add_commands(window.commands, window.files, assessor, window)
    window.add_panel(
        "passengers",
        tr("Passengers"),
        lambda: PassengersPanel(document, assessor, loads, lambda: window.show_page("losses")),
        mode=Mode.DISTURB,
        unfolded=True,
        compact=True,
    )
    instructions = window.add_panel(
        "instructions",
        tr("Instructions"),
        lambda: InstructionsPanel(document, state, assessor, workers.new(), outputs),
        mode=Mode.DISTURB,
        unfolded=True,
    )
    assessor.changed.connect(lambda: instructions.set_count(len(assessor.instructions)))
    journey = window.add_panel(
        "journey",
        tr("One journey"),
        lambda: JourneyPanel(document, state, window.graph_page, workers.new()),
        mode=Mode.DISTURB,
        compact=True,
    )

    def follow(origin: str, destination: str) -> None:
        window.show_page("graph")
        window.show_panel("journey")
        journey.content.follow(origin, destination)

    def losses_page() -> QWidget:
        from diagramapp.editor.advice.losses_page import LossesPage

        return LossesPage(assessor, follow)

    def trade_off_page() -> QWidget:
        from diagramapp.editor.advice.trade_off_page import TradeOffPage

        return TradeOffPage(document, assessor, workers.new())

    window.add_page(
        "losses", tr("Travel time"), losses_page, hint=tr("Click a cell to see that journey on the graph.")
    )
    window.add_page("trade-off", tr("Trade-off"), trade_off_page, hint=tr("Click a point to use its alpha."))


def _add_layer(
    window: MainWindow, assessor: Assessor, text: str, field: str, value_of: Callable[[Assessment], object]
) -> QAction:
    """A switch in the View menu that draws a field of the picture from each final result."""

    def draw() -> None:
        final = assessor.final
        window.graph_page.overlay(**{field: value_of(final) if final and action.isChecked() else None})

    action = window.commands.add(Place.LAYERS, text, lambda: None)
    action.setCheckable(True)
    action.toggled.connect(draw)
    assessor.changed.connect(lambda: draw() if action.isChecked() else None)
    return action
