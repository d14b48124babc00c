"""Moving the selection over the graph by keyboard."""

from functools import partial

import numpy as np

from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.graph.geometry import event_kind
from diagramapp.language import tr


def add_stepping_commands(window: MainWindow) -> None:
    menu = window.commands.add_menu(Place.FIND, tr("&Select"))
    for text, step, key in (
        (tr("Next train"), partial(_step_train, window, 1), "Alt+Right"),
        (tr("Previous train"), partial(_step_train, window, -1), "Alt+Left"),
        (tr("Next time of the train"), partial(_step_event, window, 1), "Alt+Down"),
        (tr("Previous time of the train"), partial(_step_event, window, -1), "Alt+Up"),
    ):
        window.commands.add(menu, text, step, shortcut=key, within=window.graph)


def _step_train(window: MainWindow, step: int) -> None:
    """To the neighbour at the selected station; with no selection, to the train in the middle of the view."""
    solid, current = window.graph.layers.solid, _selected_event(window)
    events = np.flatnonzero(solid.shown)
    if current is not None:
        stations = solid.calls.station[events // 2]
        events = events[(stations == solid.calls.station[current // 2]) & (events % 2 == current % 2)]
        in_order = events[np.argsort(solid.times[events], kind="stable")].tolist()
        _select(window, in_order[min(max(in_order.index(current) + step, 0), len(in_order) - 1)])
    elif events.size:
        start, end, _, _ = window.graph.extent
        _select(window, int(events[np.abs(solid.times[events] - (start + end) / 2).argmin()]))


def _step_event(window: MainWindow, step: int) -> None:
    selection, current = window.state.selection, _selected_event(window)
    if current is None:
        _step_train(window, step)
    else:
        events = window.graph.layers.solid.events_of(selection.train)
        _select(window, int(np.clip(current + step * (selection.event is not None), events[1], events[-2])))


def _selected_event(window: MainWindow) -> int | None:
    """For a train with no selected time, its first departure."""
    selection, solid = window.state.selection, window.graph.layers.solid
    events: list[int] = solid.events_of(selection.train).tolist()
    wanted = (selection.station, selection.event)
    chosen = (
        event for event in events if (solid.calls.station_name(event // 2), event_kind(event)) == wanted
    )
    return next(chosen, events[1] if events else None)


def _select(window: MainWindow, event: int) -> None:
    graph, solid = window.graph, window.graph.layers.solid
    time, station = float(solid.times[event]), solid.calls.station_name(event // 2)
    window.state.select(Selection((solid.calls.train_id(event // 2),), station, event_kind(event)))
    if not graph.mapping.box.contains(*graph.mapping.point(time, station)):
        graph.show_point(time, station)
