"""What the advice adds to the graph: its instructions, the trains' loads, or doing nothing in its place."""

from PySide6.QtGui import QAction

from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.language import join_clauses, tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.schedule import Schedule

_NOTHING = dict.fromkeys(("loads", "instructions", "solid", "solid_name", "dashed", "dashed_name", "note"))


def add_overlays(commands: Commands, graph_page: GraphPage, state: ViewState, assessor: Assessor) -> None:
    def draw() -> None:
        fields: dict[str, object] = dict(_NOTHING)
        if (final := assessor.final) is not None:
            figures = final.advice.figures
            if loads.isChecked():
                fields["loads"] = (figures.no_action if state.doing_nothing else figures.result).loads
            if state.doing_nothing:
                fields |= _doing_nothing_over_the_plan(final)
            elif marks.isChecked():
                fields["instructions"] = final.advice.instructions
        graph_page.overlay(**fields)

    def add_switch(text: str, *, on: bool) -> QAction:
        action = commands.add(Place.LAYERS, text, lambda: None)
        action.setCheckable(True)
        action.setChecked(on)
        action.toggled.connect(draw)
        return action

    loads = add_switch(tr("&Load as line width"), on=False)
    marks = add_switch(tr("&Mark the instructions"), on=True)
    assessor.changed.connect(draw)
    state.doing_nothing_changed.connect(draw)


def _doing_nothing_over_the_plan(final: Assessment) -> dict[str, object]:
    scenario = final.result.scenario
    return {
        "solid": final.result.no_action,
        "solid_name": tr("Doing nothing"),
        "dashed": Schedule.planned(scenario),
        "dashed_name": tr("Plan"),
        "note": join_clauses(describe(each, scenario) for each in scenario.disturbances),
    }
