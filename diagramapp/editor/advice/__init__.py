"""What the dispatcher should do, and what that means for passengers."""

from PySide6.QtWidgets import QWidget

from diagramapp.editor.advice import instruction_output
from diagramapp.editor.advice.alternatives import Alternatives
from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.graph_overlays import add_overlays
from diagramapp.editor.advice.instructions_panel import InstructionsPanel
from diagramapp.editor.advice.journey_panel import JourneyPanel
from diagramapp.editor.advice.summary import Summary
from diagramapp.editor.advice.what_if import WhatIfNot
from diagramapp.editor.controls.widgets import tight_column
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


class AdvicePanel(QWidget):
    def __init__(self, summary: Summary, instructions: InstructionsPanel) -> None:
        super().__init__()
        self.summary, self.instructions = summary, instructions
        column = tight_column(self)
        column.addWidget(summary)
        column.addWidget(instructions, 1)


def install(window: MainWindow) -> None:
    assessor = Assessor(window.document, window.state, window.workers.new())
    add_overlays(window.commands, window.graph_page, window.state, assessor)
    _add_advice_panel(window, assessor)
    _add_passengers_views(window, assessor)

    def trade_off_page() -> QWidget:
        from diagramapp.editor.advice.trade_off_page import TradeOffPage

        return TradeOffPage(window.document, assessor, window.workers.new())

    window.add_page("trade-off", tr("Trade-off"), trade_off_page, hint=tr("Click a point to use its alpha."))


def _add_advice_panel(window: MainWindow, assessor: Assessor) -> None:
    document, state, solver, workers = window.document, window.state, window.solver, window.workers
    outputs = instruction_output.add_commands(window.commands, window.files, assessor, window)

    def build() -> AdvicePanel:
        alternatives = Alternatives(document, solver, assessor, workers.new())
        what_if = WhatIfNot(state, solver, window.messages, workers.new())
        return AdvicePanel(
            Summary(document, state, assessor, alternatives),
            InstructionsPanel(document, state, assessor, what_if, outputs),
        )

    window.add_panel("advice", tr("Advice"), build, mode=Mode.DISTURB, unfolded=True, with_heading=False)


def _add_passengers_views(window: MainWindow, assessor: Assessor) -> None:
    journey = window.add_panel(
        "journey",
        tr("One journey"),
        lambda: JourneyPanel(
            window.document, window.state, assessor, window.graph_page, window.workers.new()
        ),
        mode=Mode.DISTURB,
        compact=True,
    )

    def follow(origin: str, destination: str) -> None:
        window.show_page("graph")
        window.show_panel("journey")
        journey.content.follow(origin, destination)

    def passengers_page() -> QWidget:
        from diagramapp.editor.advice.passengers_page import PassengersPage

        return PassengersPage(window.state, assessor, follow)

    hint = tr("Click a cell to see that journey on the graph.")
    window.add_page("passengers", tr("Passengers"), passengers_page, hint=hint)
