"""Moving the selection over the graph by keyboard."""

from functools import partial

import numpy as np

from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.graph.layer import event_kind
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import (
    call_of,
    is_departure,
)


def add_stepping_commands(commands: Commands, state: ViewState, graph: GraphView) -> None:
    menu = commands.add_menu(Place.FIND, tr("&Select"))
    for text, step, key in (
        (tr("Next train"), partial(_step_train, state, graph, 1), "Alt+Right"),
        (tr("Previous train"), partial(_step_train, state, graph, -1), "Alt+Left"),
        (tr("Next time of the train"), partial(_step_event, state, graph, 1), "Alt+Down"),
        (tr("Previous time of the train"), partial(_step_event, state, graph, -1), "Alt+Up"),
    ):
        commands.add(menu, text, step, shortcut=key, within=graph)


def _step_train(state: ViewState, graph: GraphView, step: int) -> None:
    """Select the next or previous train at the station, or at first the one in the view's middle."""
    solid, current = graph.layers.solid, _selected_event(state, graph)
    events = np.flatnonzero(solid.shown)
    if current is not None:
        stations = solid.calls.station[call_of(events)]
        events = events[
            (stations == solid.calls.station[call_of(current)])
            & (is_departure(events) == is_departure(current))
        ]
        in_order = events[np.argsort(solid.times[events], kind="stable")].tolist()
        _select(state, graph, in_order[min(max(in_order.index(current) + step, 0), len(in_order) - 1)])
    elif events.size:
        start, end, _, _ = graph.extent
        _select(state, graph, int(events[np.abs(solid.times[events] - (start + end) / 2).argmin()]))


def _step_event(state: ViewState, graph: GraphView, step: int) -> None:
    selection, current = state.selection, _selected_event(state, graph)
    if current is None:
        _step_train(state, graph, step)
    else:
        events = graph.layers.solid.events_of(selection.train)
        _select(
            state, graph, int(np.clip(current + step * (selection.event is not None), events[1], events[-2]))
        )


def _selected_event(state: ViewState, graph: GraphView) -> int | None:
    """The selected event. If only a train is selected, its first departure."""
    selection, solid = state.selection, graph.layers.solid
    events: list[int] = solid.events_of(selection.train).tolist()
    wanted = (selection.station, selection.event)
    chosen = (
        event for event in events if (solid.calls.station_name(call_of(event)), event_kind(event)) == wanted
    )
    return next(chosen, events[1] if events else None)


def _select(state: ViewState, graph: GraphView, event: int) -> None:
    solid = graph.layers.solid
    time, station = float(solid.times[event]), solid.calls.station_name(call_of(event))
    state.select(Selection((solid.calls.train_id(call_of(event)),), station, event_kind(event)))
    if not graph.mapping.box.contains(*graph.mapping.point(time, station)):
        graph.show_point(time, station)
