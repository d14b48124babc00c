import pytest
from PySide6.QtCore import QPoint

from diagramapp.editor.model.view_state import Mode
from diagramapp.timetable.edits.trains import train_named
from tests.lines import four_stations, times_of


@pytest.fixture
def planning(window, start):
    """The window in the plan mode, on the four stations."""
    start(four_stations())
    window.state.set_mode(Mode.PLAN)
    window.graph.setFocus()
    return window


@pytest.fixture
def times(window):
    """A function that gives a train's planned times, in words."""
    return lambda train: times_of(train_named(window.document.committed, train))


@pytest.fixture
def cell(window, qtbot):
    """A function that gives the point of a table's cell, or with a column of None of its row's heading."""

    def point(view, row, column):
        window.activateWindow()  # With no window manager, nothing does so after a dialog.
        qtbot.wait(1)
        if column is None:
            header = view.verticalHeader()
            return header.mapTo(window, QPoint(5, header.sectionViewportPosition(row) + 5))
        index = view.model().index(row, column)
        view.scrollTo(index)
        return view.viewport().mapTo(window, view.visualRect(index).center())

    return point


@pytest.fixture
def enter(user, qtbot):
    """A function that types each text into the cell under the cursor, and presses Enter."""

    def type_in(*texts):
        for text in texts:
            user.type(text[0])  # which opens the cell's editor
            user.type(text[1:])
            user.keys("Return")
            qtbot.wait(1)

    return type_in
