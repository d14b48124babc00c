from dataclasses import replace

from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox, QPushButton, QTabBar

from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.formats.load import load
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.disturbances import Pin
from diagramapp.timetable.edits.stations import change_station
from diagramapp.timetable.edits.trains import new_train, with_trains
from diagramapp.timetable.plan import Turnaround
from tests.lines import four_stations


def test_a_working_line_from_nothing_by_two_dialogs(window, user, settle, times):
    def describe_line(form):
        form.stations.setPlainText("Harbour\nMarket, 2.5\n*Central\t4,5\nPark\n\nAirport; 10 km")
        QTest.keyClick(form.name, "\r")

    def add_rapids(form):
        form.type.setCurrentText("Rapid")
        form.departure.setValue(clock("7:06"))
        form.repeat.click()
        form.repetition.until.setValue(clock("7:56"))
        QTest.keyClick(form.train_id, "\r")

    user.on_next_dialog(describe_line)
    user.keys("Ctrl+N")
    user.on_next_dialog(add_rapids)
    user.push("New train")
    settle()
    line = window.document.committed
    assert [station.km for station in line.stations] == [0, 2.5, 4.5, 6.5, 10]
    assert (len(line.trains), window.state.conflicts, window.state.mode) == (20, (), Mode.PLAN)
    assert [call.stop for call in line.trains[-1].calls] == [True, False, True, False, True]
    assert window.document.modified


def test_a_form_stays_open_and_says_what_is_wrong(window, user):
    said = []

    def answer(form):
        form.stations.setPlainText("A, 3\nB, 1")
        form.accept()
        said.append((form.isVisible(), form.summary.text()))
        form.reject()

    user.on_next_dialog(answer)
    user.keys("Ctrl+N")
    assert said == [(True, "B must be further along the line than A.")]


def test_repeating_a_train(planning, user, times):
    planning.state.select(Selection(("R1",)))
    user.on_next_dialog(lambda form: (form.repetition.every.setValue(1800), form.accept()))
    user.keys("Ctrl+R")
    assert [times(train)[:10] for train in planning.state.selection.trains] == ["A 08:37:00", "A 09:07:00"]


def test_stations_are_renamed_and_changed_in_place(planning, user, cell, enter, times):
    page = planning.show_page("stations")
    user.click(cell(page.view, 1, 0))
    enter("<b>Bay</b>", "A")
    assert "already in use" in planning.banner.message.text
    user.click(cell(page.view, 1, 7))
    enter("2:00")
    page.view.go_to(1, 6)
    page.view.open_cell(page.table.index(1, 6))
    choices = page.view.indexWidget(page.table.index(1, 6))
    choices.setCurrentText("Rapid or faster")
    choices.activated.emit(choices.currentIndex())
    station = planning.document.committed.stations[1]
    assert (station.name, station.arrival_headway, station.fast_rank) == ("<b>Bay</b>", 120, 1)
    assert "<b>Bay</b> 08:04:00" in times("L1")


def test_a_block_of_stations_is_pasted_in_one_step(planning, user, cell):
    page = planning.show_page("stations")
    QGuiApplication.clipboard().setText("West\t1.5\t3\r\nEast\t4\t1\r\n")
    user.click(cell(page.view, 0, 0))
    user.keys("Ctrl+V")
    stations = planning.document.committed.stations[:2]
    assert [(s.name, s.km, s.tracks) for s in stations] == [("West", 1.5, 3), ("East", 4, 1)]
    assert planning.document.undo_stack.count() == 1


def test_a_station_is_inserted_and_its_deletion_says_what_would_go(planning, user, cell, times):
    page = planning.show_page("stations")
    user.click(cell(page.view, 1, 0))
    user.on_next_dialog(lambda form: (form.name.setText("X"), form.accept()))
    user.push("Insert above")
    assert times("L1").startswith("A 08:00:00, X 08:02:00-08:02:30, B 08:04:30")
    planning.document.edit("Pin", lambda scenario: scenario.adding(Pin("X", "R1", "L1")))
    asked = user.answer_next("Delete")
    user.push("Delete the station")
    assert "L1 leaves X after R1" in asked[0]
    assert (len(planning.document.committed.stations), planning.document.committed.pins) == (4, ())


def test_deleting_a_station_always_asks(planning, user, cell):
    user.click(cell(planning.show_page("stations").view, 1, 1))
    asked = user.answer_next("Cancel")
    user.keys("Del")
    assert asked == ["Delete the station B, with its calls and its demand?"]
    assert planning.document.committed == four_stations()


def test_a_type_is_added_coloured_and_given_its_stops(planning, user, cell, enter, times):
    page = planning.show_page("types")
    user.push("Add a type")
    enter("Express")
    user.click(cell(page.view, 2, 2))
    enter("teal")
    user.click(cell(page.stops, 1, 1))
    user.keys("Space")
    user.push("Give the type's trains")
    express = planning.document.committed.types[2]
    assert (express.name, express.rank, express.color) == ("Express", 2, "#008080")
    assert "B 08:10:00-08:10:30" in times("R1")


def test_the_train_panel_renames_a_train_and_sets_its_minimums(planning, user, cell, enter):
    planning.state.select(Selection(("L1",)))
    panel = planning.show_panel("train")
    user.click(cell(panel.view, 0, 3))
    enter("4:10")
    assert planning.document.committed.trains[0].calls[0].min_run == 250
    user.push("Shorten the minimums")
    user.click(user.middle_of(panel.train_id))
    user.keys("Ctrl+A")
    enter("101")
    train = planning.document.committed.trains[0]
    assert (train.id, train.calls[0].min_run, planning.state.selection.train) == ("101", 240, "101")


def test_figure_3_s_demand_takes_two_clicks(window, start, user, cell, cases):
    start(replace(load(cases / "figure2.json"), delays=()))
    page = window.show_page("demand")
    user.click(cell(page.view, 0, None))
    user.push("÷ 10")
    assert window.document.committed.demand == load(cases / "figure3.json").demand


def test_demand_has_totals_and_heat_and_takes_a_labelled_block(planning, user, cell, enter):
    page = planning.show_page("demand")
    QGuiApplication.clipboard().setText("\tD\tB\nC\t1,200.5\t0,5\n")
    user.click(cell(page.view, 0, 1))
    user.keys("Ctrl+V")
    assert planning.document.committed.demand[2] == (3, 0.5, 0, 1200.5)
    assert [page.table.index(*at).data() for at in ((2, 4), (4, 1))] == ["1204", "5.5"]
    assert page.table.cell(2, 3).fill.alpha() > page.table.cell(2, 0).fill.alpha()
    enter("-1")
    assert "0 or more" in planning.banner.message.text
    user.click(cell(page.profile, 0, 8))
    enter("2.5")
    assert planning.document.committed.demand_profile[7:10] == (1, 2.5, 1)


def test_turnarounds_are_inferred_edited_and_lost_with_a_word(planning, user, cell, enter):
    line = four_stations()
    planning.document.load(with_trains(line, [new_train(line, "Local", "D", "A", clock("8:20"))]))
    panel = planning.show_panel("turnarounds")
    cell(panel.view, 0, 0)
    user.answer_next("Add")
    user.push("Infer")
    assert panel.table.cell(0, 2).estimated
    assert "turnarounds" in planning.status.assumptions.full_text
    user.click(cell(panel.view, 0, 4))
    enter("5:00")
    assert planning.document.committed.turnarounds == (Turnaround("L1", "2", 300),)
    assert not panel.table.cell(0, 2).estimated

    planning.state.select(Selection(("L1",)))
    user.on_next_dialog(lambda form: (form.departure.setValue(clock("8:30")), form.accept()))
    user.keys("Ctrl+M")
    assert "L1 forms 2" in planning.banner.message.text

    planning.state.select(Selection(("R1",)))
    user.on_next_dialog(lambda form: form.accept())
    user.push("Link")
    assert planning.document.committed.turnarounds == (Turnaround("R1", "2"),)
    user.click(cell(panel.view, 0, 0))
    user.keys("Del")
    assert (planning.document.committed.turnarounds, len(planning.document.committed.trains)) == ((), 4)


def test_a_train_can_leave_the_fast_track_where_there_is_one(planning, user, cell):
    planning.document.edit("Widen", lambda scenario: change_station(scenario, "B", fast_rank=1))
    planning.state.select(Selection(("R1",)))
    panel = planning.show_panel("train")
    assert [panel.table.cell(row, 4).checked for row in range(4)] == [None, True, None, None]
    user.click(cell(panel.view, 1, 3))
    user.keys("Right", "Space")
    assert planning.document.committed.trains[1].calls[1].fast is False


def test_a_line_can_grow_from_the_empty_document(window, user, cell, enter, times):
    window.state.set_mode(Mode.PLAN)
    stations = window.show_page("stations")
    for name in "AB":
        cell(stations.view, 0, 0)
        user.on_next_dialog(lambda form, name=name: (form.name.setText(name), form.accept()))
        user.push("Add at the end")
    cell(window.show_page("types").view, 0, 0)
    user.push("Add a type")
    enter("Tram")
    user.click(cell(window.show_page("timetable").view, 0, 0))
    enter("615")
    assert times("1") == "A 06:15:00, B 06:17:10"


def test_tab_leads_from_each_table_to_all_of_its_controls(planning, user, cell):
    for name, mode in zip(
        ("timetable", "demand", "stations", "types"), [Mode.PLAN, Mode.DISTURB] * 2, strict=True
    ):
        planning.state.set_mode(mode)
        page = planning.show_page(name)
        user.click(cell(page.view, 1, 0))
        controls = [
            each for kind in (QPushButton, QCheckBox, QTabBar, TableView) for each in page.findChildren(kind)
        ]
        reached = set()
        for _ in range(60):
            user.keys("Tab")
            reached.add(planning.focusWidget())
        assert reached >= {control for control in controls if control.isEnabled() and control.isVisible()}, (
            name
        )
