"""Choosing the dashed layer, and keeping results to compare with."""

from PySide6.QtWidgets import (
    QInputDialog,
    QToolButton,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import flat_button
from diagramapp.editor.model.view_state import Baseline, KeptResult, Mode, ViewState
from diagramapp.editor.results.compare_panel import ComparePanel
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    state, commands = window.state, window.commands
    switch = _plan_switch(state)
    window.beside_tabs.insertWidget(0, switch)

    def show_switch() -> None:
        switch.setVisible(state.mode is Mode.DISTURB and window.pages.currentIndex() == 0)

    def has_timetable() -> bool:
        return state.final_result is not None and state.final_result.schedule is not None

    def keep_result() -> None:
        result = state.final_result
        if result is not None and (name := _ask_name(state, window)):
            state.keep(name, result)
            window.show_panel("compare")

    state.mode_changed.connect(show_switch)
    window.pages.currentChanged.connect(show_switch)
    commands.add(
        Place.COMPARE,
        tr("&Next dashed layer"),
        lambda: _next_dashed_layer(state),
        shortcut="F6",
        mode=Mode.DISTURB,
    )
    ask = commands.add(
        Place.COMPARE,
        tr("&Keep this result…"),
        keep_result,
        shortcut="F7",
        enabled=has_timetable,
    )
    ask.setIconText(tr("Keep…"))
    keep_button = QToolButton(autoRaise=True)
    keep_button.setDefaultAction(ask)
    window.add_panel(
        "compare",
        tr("Compare"),
        lambda: ComparePanel(state, window.workers.new(), keep_button),
        mode=Mode.DISTURB,
        compact=True,
    )


def _ask_name(state: ViewState, parent: QWidget) -> str | None:
    taken = {kept.name for kept in state.kept}
    names = (tr("Result {number}", number=number) for number in range(1, len(taken) + 2))
    suggestion = next(name for name in names if name not in taken)
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(tr("Keep this result"))
    dialog.setLabelText(tr("Its name, for as long as this document is open:"))
    dialog.setTextValue(suggestion)
    return (dialog.textValue().strip()[:60] or suggestion) if dialogs.run_dialog(dialog) else None


def _next_dashed_layer(state: ViewState) -> None:
    layers: list[Baseline | KeptResult] = [*Baseline, *state.kept]
    state.set_dashed(layers[(layers.index(state.dashed) + 1) % len(layers)])


def _plan_switch(state: ViewState) -> QToolButton:
    switch = flat_button(tr("Plan dashed"))
    switch.setToolTip(tr("Draw the plan as the dashed lines, in place of doing nothing"))
    switch.setCheckable(True)
    switch.clicked.connect(lambda on: state.set_dashed(Baseline.PLAN if on else Baseline.NO_ACTION))
    state.dashed_changed.connect(lambda: switch.setChecked(state.dashed is Baseline.PLAN))
    return switch
