"""The timetable's own commands, and the way between it and the graph."""

from collections.abc import Callable

from PySide6.QtGui import QAction

from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.timetable_page import TimetablePage
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.panels import Deferred
from diagramapp.graph.view import GraphView
from diagramapp.language import tr


def add_timetable_commands(
    editor: PlanEditor, page: Deferred[TimetablePage], graph: GraphView, show_timetable: Callable[[], object]
) -> list[QAction]:
    """Add the commands to the menus, and return those that also belong in the table's context menu."""
    menu = editor.commands.add_menu(Place.RETIME, tr("In the &timetable"))

    def add(text: str, key: str, run: Callable[[TimetablePage], None]) -> QAction:
        return editor.commands.add(
            menu, text, lambda: run(page.content), shortcut=key, enabled=page.isVisible, within=page
        )

    add(tr("From here a minute earlier, and move on"), "Ctrl+J", lambda it: it.shift(-60, move_on=True))
    add(tr("From here a minute later, and move on"), "Ctrl+L", lambda it: it.shift(60, move_on=True))
    add(tr("Move on"), "Ctrl+K", lambda it: it.view.move_on())
    add(tr("The other direction"), "Ctrl+PgDown", TimetablePage.show_other_direction)
    cell_actions = [
        add(tr("From here a minute earlier"), "Ctrl+Shift+J", lambda it: it.shift(-60, move_on=False)),
        add(tr("From here a minute later"), "Ctrl+Shift+L", lambda it: it.shift(60, move_on=False)),
        add(tr("Stop or pass"), "Space", TimetablePage.toggle_stop),
        add(tr("Start the train here"), "Ctrl+U", TimetablePage.start_here),
        add(tr("End the train here"), "Ctrl+I", TimetablePage.end_here),
    ]
    switch = editor.commands.add(
        Place.FIND,
        tr("Between &graph and timetable"),
        lambda: show_timetable() if graph.isVisible() else _show_on_graph(editor.state, graph),
        shortcut="F8",
    )
    editor.state.selection_opened.connect(show_timetable)
    return [switch, *cell_actions]


def _show_on_graph(state: ViewState, graph: GraphView) -> None:
    selection, extent = state.selection, graph.extent
    state.reveal(selection)
    state.show_graph()
    if selection.train is not None and selection.station is not None and selection.event is not None:
        time = graph.layers.solid.time(selection.train, selection.station, selection.event)
        if time is not None:
            graph.show_extent(extent)  # Keep the zoom that the user had.
            graph.show_point(time, selection.station)
