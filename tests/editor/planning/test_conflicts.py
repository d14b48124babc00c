import pytest

from diagramapp.editor.shell.panels import Panel
from diagramapp.examples import model_line
from diagramapp.graph.viewport import Extent
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits.stations import change_station
from diagramapp.timetable.edits.times import move_trains
from tests.lines import four_stations


def listed(window):
    table = window.show_panel("conflicts").table
    return [[table.index(row, column).data() for column in range(4)] for row in range(table.rowCount())]


@pytest.fixture
def tight(window, start):
    """R1 is planned to leave A 30 s after L1."""
    start(move_trains(four_stations(), {"R1"}, -390))
    return window


def test_case_13_conflicts_come_with_a_drag_and_go_with_its_undo(planning, user, settle, times):
    assert listed(planning) == []
    grip = user.on_run("L1", "A", "B")
    user.drag(grip, grip + user.on("L1", "A", "dep", 390) - user.on("L1", "A", "dep"))
    settle()
    assert times("L1").startswith("A 08:06:30")
    assert {frozenset(row[2].split(", ")) for row in listed(planning)} == {frozenset({"L1", "R1"})}
    assert len(planning.graph.picture.conflicts) == len(listed(planning))
    user.keys("Ctrl+Z")
    settle()
    assert (listed(planning), tuple(planning.graph.picture.conflicts)) == ([], ())


def test_case_14_a_short_headway_is_listed_and_marked_on_opening(tight):
    assert ["△ 08:00", "A", "L1, R1", "Departure headway"] in listed(tight)
    assert any(mark.station == "A" and mark.warning for mark in tight.graph.picture.conflicts)


def test_the_heading_counts_the_conflicts_or_else_the_warnings(window, start):
    heading = window.findChild(Panel, "conflicts").heading
    start(change_station(four_stations(), "A", departure_headway=600))
    assert {row[0][0] for row in listed(window)} == {"△"}
    assert heading.text() == f"Warnings in the plan  ({len(listed(window))})"
    start(change_station(model_line(), "d", tracks=1))
    assert heading.text() == "Conflicts in the plan  (6)"


def test_case_15_a_click_on_a_row_goes_to_the_conflict(tight, user, cell):
    tight.graph.show_extent(Extent(clock("11:30"), clock("12:30"), 0.6, 1.0))
    row = [row[1] for row in listed(tight)].index("A")
    user.click(cell(tight.show_panel("conflicts").view, row, 1))
    mapping, picture = tight.graph.mapping, tight.graph.picture
    assert mapping.box.contains(*mapping.point(clock("8:00"), "A"))
    assert {picture.selected, *picture.highlighted} == {"L1", "R1"}


def test_the_arrow_keys_go_from_conflict_to_conflict(tight, user, cell):
    tight.show_page("timetable")
    panel = tight.show_panel("conflicts")
    user.click(cell(panel.view, 0, 1))
    user.keys("Down")
    assert tight.graph.picture.spot == (panel.table.records[1].station, panel.table.records[1].time)
