"""The timetable's own commands, and the way between it and the graph."""

from collections.abc import Callable

from PySide6.QtGui import QAction

from diagramapp.editor.planning.tables.timetable_page import TimetablePage
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.panels import Deferred
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def add_timetable_commands(window: MainWindow, page: Deferred[TimetablePage]) -> list[QAction]:
    """Gives those that belong in the table's context menu."""
    menu = window.commands.add_menu(Place.RETIME, tr("In the &timetable"))

    def add(text: str, key: str, run: Callable[[TimetablePage], None]) -> QAction:
        return window.commands.add(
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
    switch = window.commands.add(
        Place.FIND, tr("Between &graph and timetable"), lambda: _switch(window), shortcut="F8"
    )
    window.state.selection_opened.connect(lambda: window.show_page("timetable"))
    return [switch, *cell_actions]


def _switch(window: MainWindow) -> None:
    if window.graph_page.isVisible():
        window.show_page("timetable")
        return
    selection, extent = window.state.selection, window.graph.extent
    window.reveal(selection)
    window.show_page("graph")
    if selection.train is not None and selection.station is not None and selection.event is not None:
        time = window.graph.layers.solid.time(selection.train, selection.station, selection.event)
        if time is not None:
            window.graph.show_extent(extent)  # The zoom stays, as far as it can be read.
            window.graph.show_point(time, selection.station)
