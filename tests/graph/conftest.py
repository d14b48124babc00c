from dataclasses import replace

import pytest

from diagramapp.graph.picture import Picture
from diagramapp.graph.view import GraphView
from diagramapp.timetable.schedule import Schedule
from tests.lines import four_stations


@pytest.fixture
def view(qtbot):
    """A graph of the four-station line, shown at 1000 x 500."""
    view = GraphView()
    qtbot.addWidget(view)
    view.resize(1000, 500)
    with qtbot.waitExposed(view):
        view.show()
    view.show_picture(Picture(four_stations()))
    return view


@pytest.fixture
def late():
    """A function that gives the plan with one train so many seconds late from an event on; NaN cancels."""

    def schedule(scenario, train, station, event, seconds):
        plan = Schedule.planned(scenario)
        times, end = plan.times.copy(), 2 * plan.calls.first_call[plan.calls.train_index[train] + 1]
        times[plan.calls.event(train, station, event) : end] += seconds
        return replace(plan, times=times)

    return schedule
