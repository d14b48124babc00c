"""Building and changing the plan: the plan mode's gestures, the tables, and the list of conflicts.

Every change is a function of `timetable.edits`. Each table is a `TableModel` in a `TableView`, and each
dialog is a `Form`.
"""

from functools import partial

from PySide6.QtGui import QAction

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.planning.forms.new_line_form import NewLineForm
from diagramapp.editor.planning.gestures.tools import PlanTools
from diagramapp.editor.planning.panels.conflicts_panel import ConflictsPanel
from diagramapp.editor.planning.panels.train_panel import TrainPanel
from diagramapp.editor.planning.panels.turnarounds_panel import (
    TurnaroundsPanel,
    link_train,
    offer_inferred_links,
)
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.demand_page import DemandPage
from diagramapp.editor.planning.tables.stations_page import StationsPage
from diagramapp.editor.planning.tables.timetable_commands import add_timetable_commands
from diagramapp.editor.planning.tables.timetable_page import TimetablePage
from diagramapp.editor.planning.tables.types_page import TypesPage
from diagramapp.editor.planning.track_question import ask_in_banner
from diagramapp.editor.planning.train_commands import TrainCommands
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    editor = PlanEditor(window.document, window.state, window.messages, window.commands, window)
    start_line = partial(_start_line, editor, window.files)
    window.commands.add(Place.NEW, tr("&New line…"), start_line, shortcut="Ctrl+N")
    tools = PlanTools(editor, window.graph_page)
    menu_actions: list[QAction] = []
    timetable = window.add_page(
        "timetable",
        tr("Timetable"),
        lambda: TimetablePage(editor, window.graph, tools.type_box, menu_actions),
        hint=tr(
            "Type a time: 615 is 06:15, 61530 is 06:15:30, and two digits are minutes. "
            "Ctrl+J and Ctrl+L shift by a minute; Space stops or passes; F8 shows the graph."
        ),
    )
    trains = TrainCommands(editor, window.graph_page, timetable, tools.type_box.currentText)
    tools.add_commands()
    for item in tools.bar_items(trains.new, trains.repeat, trains.delete):
        window.add_tool(Mode.PLAN, item)
    show_timetable = partial(window.show_page, "timetable")
    menu_actions += add_timetable_commands(editor, timetable, window.graph, show_timetable)
    menu_actions += [*trains.on_trains, trains.paste, trains.new]
    _add_pages(window, editor)
    _add_panels(window, editor)
    _add_turnaround_commands(window, editor)
    window.document.settled.connect(partial(ask_in_banner, editor))


def _start_line(editor: PlanEditor, files: Files) -> None:
    if run_dialog(NewLineForm(editor, files)):
        editor.state.set_mode(Mode.PLAN)


def _add_pages(window: MainWindow, editor: PlanEditor) -> None:
    window.add_page(
        "demand",
        tr("Demand"),
        partial(DemandPage, editor),
        hint=tr(
            "Passengers a minute, from the row's station to the column's. Ctrl+V pastes from a spreadsheet."
        ),
    )
    window.add_page(
        "stations",
        tr("Stations"),
        partial(StationsPage, editor),
        hint=tr("Type over a value to change it. Italics and ? mark estimates. Each heading has a tooltip."),
    )
    window.add_page(
        "types",
        tr("Types"),
        partial(TypesPage, editor),
        hint=tr(
            "A new train stops where its type does. Trains that are already planned keep their own stops."
        ),
    )


def _add_panels(window: MainWindow, editor: PlanEditor) -> None:
    window.add_panel("train", tr("Train"), partial(TrainPanel, editor), mode=Mode.PLAN, unfolded=True)
    links = window.add_panel(
        "turnarounds", tr("Turnarounds"), partial(TurnaroundsPanel, editor), mode=Mode.PLAN
    )
    window.document.settled.connect(lambda: links.set_count(len(window.document.committed.turnarounds)))
    title, build = tr("Conflicts in the plan"), partial(ConflictsPanel, editor)
    conflicts = window.add_panel("conflicts", title, build, unfolded=Mode.PLAN, compact=True)

    def count_conflicts() -> None:
        found = window.state.conflicts
        count = sum(not conflict.warning for conflict in found)
        conflicts.title = tr("Warnings in the plan") if found and not count else title
        conflicts.set_count(count or len(found))
        conflicts.set_compact(not window.state.conflicts)

    window.state.conflicts_changed.connect(count_conflicts)


def _add_turnaround_commands(window: MainWindow, editor: PlanEditor) -> None:
    has_trains = window.document.has_trains
    link = window.commands.add(
        Place.TURNAROUNDS, tr("Link a t&urnaround…"), partial(link_train, editor), enabled=has_trains
    )
    window.commands.add(
        Place.TURNAROUNDS,
        tr("&Infer turnarounds…"),
        partial(offer_inferred_links, editor),
        enabled=has_trains,
    )
    window.graph_page.add_context_menu(
        lambda menu, _: menu.addActions([link] if window.state.selection.trains else []), mode=Mode.PLAN
    )
