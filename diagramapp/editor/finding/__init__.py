"""Finding one's way in a whole day: search, filters, fitting, the overview and the track chart."""

from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from diagramapp.editor.finding.filters import add_filter_menu
from diagramapp.editor.finding.finder import Finder
from diagramapp.editor.finding.stepping import add_stepping_commands
from diagramapp.editor.finding.strips import add_strips
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr

ZOOM_STEP = 1.5


def install(window: MainWindow) -> None:
    graph, add = window.graph, window.commands.add
    document, state, commands = window.document, window.state, window.commands
    finder = Finder(document, state, graph, window.messages)
    finder.finished.connect(lambda: window.pages.currentWidget().setFocus())
    add(Place.FIND, tr("&Find a train, station or time"), finder.begin, shortcut="Ctrl+F")
    add_stepping_commands(commands, state, graph)
    add(Place.ZOOM, tr("Zoom &in"), lambda: graph.zoom(ZOOM_STEP), shortcut=("Ctrl++", "Ctrl+="))
    add(Place.ZOOM, tr("Zoom &out"), lambda: graph.zoom(1 / ZOOM_STEP), shortcut="Ctrl+-")
    fit_all = add(Place.ZOOM, tr("Fit the whole &day"), graph.fit_all, shortcut="Ctrl+0")
    fit_all.setIconText(tr("Fit day"))
    fit = add(
        Place.ZOOM,
        tr("Fit the distur&bance"),
        graph.fit_disturbance,
        shortcut="Ctrl+9",
        enabled=lambda: bool(graph.picture.scenario.disturbances),
    )
    fit.setIconText(tr("Fit disturbance"))

    graph_tools = QWidget()
    row = QHBoxLayout(graph_tools)
    row.setContentsMargins(0, 0, 0, 0)
    row.setSpacing(0)
    tracks = add_strips(commands, document, state, window.graph_page, window.workers.new())
    for action in (fit_all, fit, tracks, add_filter_menu(commands, document, state).menuAction()):
        button = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setDefaultAction(action)
        row.addWidget(button)
    window.pages.currentChanged.connect(lambda index: graph_tools.setVisible(index == 0))
    window.beside_tabs.addWidget(graph_tools)
    window.above_panels.addWidget(finder)
