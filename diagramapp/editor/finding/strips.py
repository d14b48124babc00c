"""The track chart and the overview, under the graph."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.occupancy import OccupancyChart
from diagramapp.graph.overview import OverviewStrip
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def add_strips(
    commands: Commands, document: Document, state: ViewState, page: GraphPage, worker: Worker
) -> QAction:
    """Returns the action that shows the track chart, which follows the selected station."""
    graph, preferences, add = page.view, Preferences(), commands.add
    chart, overview = OccupancyChart(graph), OverviewStrip(graph)
    page.column.addWidget(chart)
    page.column.addWidget(overview)

    def show_chart() -> None:
        names = [station.name for station in document.committed.stations]
        picked, shown = state.selection.station, chart.station and chart.station.name
        # An open chart keeps its station while a time at another is dragged.
        wanted = (shown if state.selection.event else picked, shown, picked, *names[1:2], *names)
        if tracks.isChecked():
            chart.show_station(next((name for name in wanted if name in names), None))
        chart.setVisible(tracks.isChecked() and bool(names))

    def hand_out_planned_tracks() -> None:
        if tracks.isChecked():
            worker.submit(partial(_planned_tracks, document.committed), chart.use_planned_tracks)

    def show_tracks_of(station: str) -> None:
        tracks.setChecked(True)
        state.select(Selection(state.selection.trains, station))
        show_chart()

    def fill_context_menu(menu: QMenu, pointer: Pointer) -> None:
        if (station := pointer.station) is not None:
            text = plain_caption(tr("Show the tracks of {station}", station=station))
            menu.addAction(text).triggered.connect(lambda: show_tracks_of(station))

    def select_station(pointer: Pointer) -> None:
        if pointer.x < graph.mapping.box.left and pointer.station is not None:
            show_tracks_of(pointer.station)

    def show_overview() -> None:
        overview.setVisible(whole_day.isChecked())
        preferences.overview = whole_day.isChecked()

    tracks = add(Place.LAYERS, tr("Trac&k occupancy"), show_chart, shortcut="F9")
    tracks.setIconText(tr("Tracks"))
    tracks.setToolTip(tr("The tracks of the selected station. Click a station's name to choose it."))
    tracks.setCheckable(True)
    whole_day = add(Place.LAYERS, tr("O&verview of the day"), show_overview)
    whole_day.setCheckable(True)
    whole_day.setChecked(preferences.overview)
    overview.setVisible(whole_day.isChecked())
    chart.hide()

    chart.train_clicked.connect(lambda train: state.select(Selection((train,) if train else ())))
    tracks.toggled.connect(hand_out_planned_tracks)
    document.settled.connect(hand_out_planned_tracks)
    state.selection_changed.connect(show_chart)
    document.settled.connect(show_chart)
    graph.clicked.connect(select_station)
    page.add_context_menu(fill_context_menu)
    return tracks


def _planned_tracks(scenario: Scenario, job: Job) -> Schedule:
    from diagramapp.network.tracks.planned_schedule import planned_schedule

    return planned_schedule(scenario)
