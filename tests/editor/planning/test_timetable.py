from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from diagramapp.editor.model.view_state import Selection
from diagramapp.examples import commuter_day
from diagramapp.formats.load import load
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.edits.trains import new_train, with_trains
from tests.lines import four_stations

A_DEP, B_ARR, B_DEP, C_ARR, C_DEP, D_ARR = range(1, 7)


@pytest.fixture
def page(planning):
    """The full table, with an arrival and a departure for every station."""
    page = planning.show_page("timetable")
    page.compact.setChecked(False)
    return page


def column(page, number):
    return [page.table.index(row, number).data() for row in range(page.table.rowCount())]


def headings(page):
    return [page.table.headerData(at, Qt.Horizontal).split("\n") for at in range(page.table.columnCount())]


def cursor(page):
    return page.view.currentIndex().row(), page.view.currentIndex().column()


def test_trains_run_across_in_time_order_with_passes_marked(page):
    assert [heading[0] for heading in headings(page)] == ["L1", "R1", "L2", "New"]
    assert column(page, 1) == ["", "08:07:00", "↓", "08:10:00", "↓", "08:13:00", "08:16:00", ""]


def test_the_table_opens_on_the_trains_that_the_graph_shows(window, start, qtbot):
    start(commuter_day())
    window.graph.show_point(clock("17:00"))
    page = window.show_page("timetable")
    qtbot.waitUntil(lambda: page.view.columnAt(0) > 0)
    leaves = page.table.columns[page.view.columnAt(0)].train.calls[0].departure
    assert window.graph.extent.start <= leaves < clock("17:00")


def test_case_19_a_typed_time_is_kept_to_the_second(
    page, planning, user, cell, enter, times, tmp_path, settle
):
    user.click(cell(page.view, B_DEP, 0))
    enter("80445")
    user.pick_next_file(tmp_path / "line.json")
    user.keys("Ctrl+S")
    planning.files.open(tmp_path / "line.json")
    settle()
    assert planning.document.undo_stack.count() == 0
    assert (tmp_path / "line.json").read_text().count("08:04:45") == 1
    assert times("L1") == "A 08:00:00, B 08:04:00-08:04:45, C 08:08:30-08:09:00, D 08:13:00"
    assert planning.document.committed.trains[1:] == four_stations().trains[1:]
    assert column(page, 0)[B_ARR:C_DEP] == ["08:04:00", "08:04:45", "08:08:30"]
    user.hold(user.on("L1", "B", "dep"), user.on("L1", "B", "dep", 60))
    assert planning.graph.gesture.readout[1].startswith("08:04:45 → 08:05:45")
    user.release(user.on("L1", "B", "dep"))


def test_saving_takes_in_what_is_still_being_typed(page, planning, user, cell, tmp_path):
    planning.files.save_to(tmp_path / "line.json")
    user.click(cell(page.view, B_DEP, 0))
    user.type("8")
    user.type("05")
    user.keys("Ctrl+S")
    assert load(tmp_path / "line.json").trains[0].calls[1].departure == clock("8:05")


def test_minutes_alone_run_down_a_column_past_the_blank_half_of_a_pass(page, user, cell, enter, times):
    user.click(cell(page.view, A_DEP, 1))
    enter("55", "58", "01", "04")
    assert times("R1") == "A 08:55:00, B (08:58:00), C (09:01:00), D 09:04:00"
    assert (headings(page)[2][0], cursor(page)[1]) == ("R1", 2)


def test_a_bad_entry_is_explained_and_the_cursor_stays(page, planning, user, cell, enter):
    user.click(cell(page.view, B_ARR, 0))
    enter("759")
    assert "since it leaves A at 08:00:00" in planning.banner.message.text
    assert (cursor(page), planning.document.undo_stack.count()) == ((B_ARR, 0), 0)


def test_oudia_s_keys(page, user, cell, times):
    user.click(cell(page.view, B_ARR, 0))
    user.keys("Ctrl+L", "Ctrl+Shift+L", "Ctrl+K", "Ctrl+J")
    assert times("L1") == "A 08:00:00, B 08:05:00-08:06:30, C 08:09:30-08:10:00, D 08:14:00"
    assert cursor(page) == (C_DEP, 0)
    user.keys("Space", "Up", "Up", "Ctrl+U")
    assert times("L1") == "B 08:05:00-08:06:30, C (08:09:30), D 08:13:30"


def test_later_times_can_follow_a_typed_one(page, user, cell, enter, times):
    user.push("Later times follow")
    user.click(cell(page.view, B_DEP, 0))
    enter("805")
    assert times("L1").endswith("D 08:13:30")


def test_a_time_in_the_last_column_starts_a_train_and_one_above_extends_it(page, user, cell, enter, times):
    user.keys("Ctrl+PgDown")
    user.click(cell(page.view, 3, 0))
    enter("900")
    assert times("2") == "C 09:00:00, B 09:04:00-09:04:30, A 09:08:30"
    user.click(cell(page.view, 1, 0))
    enter("855")
    assert times("2").startswith("D 08:55:00, C 08:59:30-09:00:00")


def test_a_double_click_leads_to_the_cell_and_f8_leads_back(planning, user):
    line = four_stations()
    planning.document.load(with_trains(line, [new_train(line, "Local", "D", "A", clock("8:02"))]))
    user.double_click(user.on("2", "C", "arr"))
    page = planning.pages.currentWidget().content
    assert (page.table.direction, page.view.currentIndex().data()) == ("up", "08:06:30")
    user.keys("Down", "Up", "F8")
    assert planning.graph.hasFocus()
    assert (planning.graph.picture.selected, planning.graph.picture.selected_event) == ("2", ("C", "dep"))


def test_turning_the_table_drops_a_selection_that_is_out_of_sight(page, planning, user, cell):
    user.click(cell(page.view, B_ARR, 0))
    user.keys("Shift+Right")
    assert set(planning.state.selection.trains) == {"L1", "R1"}
    user.keys("Ctrl+PgDown", "Del")
    assert (planning.state.selection, planning.document.undo_stack.count()) == (Selection(), 0)


def test_an_estimate_is_in_italics_until_it_is_typed(page, planning, user, cell, enter):
    line = four_stations()
    calls = tuple(replace(call, estimated=frozenset({"arr"})) for call in line.trains[0].calls)
    planning.document.edit("Guess", lambda _: with_trains(line, [replace(line.trains[0], calls=calls)]))
    user.click(cell(page.view, B_ARR, 0))
    enter("804")
    assert page.table.index(B_ARR, 0).data(Qt.FontRole) is None
    assert page.table.index(C_ARR, 0).data(Qt.FontRole).italic()


def test_the_result_stands_beside_the_trains_that_it_changes(page, planning, user, settle):
    planning.document.edit("Delay", lambda scenario: scenario.adding(Delay("L2", "C", "dep", 120)))
    settle()
    user.push("Changed trains only")
    assert headings(page)[:-1] == [["L2", "Local"], ["L2", "optimised"], ["L2", "difference"]]
    assert [column(page, at)[C_DEP] for at in range(3)] == ["08:24:00", "08:26:00", "+2 min"]
    user.keys("Ctrl+Z")
    assert len(headings(page)) == 4


def test_a_result_that_arrives_while_typing_does_not_send_the_time_astray(
    page, planning, user, cell, settle, times
):
    user.click(cell(page.view, B_DEP, 2))
    planning.document.edit("Delay", lambda scenario: scenario.adding(Delay("L1", "A", "dep", 60)))
    user.type("8")
    settle()
    user.type("20")
    user.keys("Return")
    settle()
    assert "B 08:19:00-08:20:00" in times("L2")
    assert planning.document.committed.trains[:2] == four_stations().trains[:2]
    assert (headings(page)[cursor(page)[1]], cursor(page)[0]) == (["L2", "Local"], C_ARR)


def test_an_arrow_key_enters_the_time_and_moves_one_cell(page, planning, user, cell, times):
    user.click(cell(page.view, B_DEP, 0))
    user.type("8")
    user.type("05")
    user.keys("Up")
    assert "B 08:04:00-08:05:00" in times("L1")
    assert (cursor(page), planning.state.selection) == ((B_ARR, 0), Selection(("L1",), "B", "arr"))


def test_a_column_of_times_from_a_spreadsheet_makes_one_train(page, planning, user, cell, times):
    QGuiApplication.clipboard().setText("9:00\n9:05\n9:06\n\n9:12\n9:17\n")
    user.click(cell(page.view, A_DEP, 3))
    user.keys("Ctrl+V")
    assert times("1") == "A 09:00:00, B 09:05:00-09:06:00, C 09:09:30-09:12:00, D 09:17:00"
    assert (len(planning.document.committed.trains), planning.document.undo_stack.count()) == (4, 1)
