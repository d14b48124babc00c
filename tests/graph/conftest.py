import pytest

from diagramapp.graph.picture import Picture
from diagramapp.graph.view import GraphView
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
