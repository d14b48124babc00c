"""The solver's status, its settings, and comparing and exporting results."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint

from diagramapp.editor.model.solve_controller import Phase
from diagramapp.examples import figures
from diagramapp.formats.load import load
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.edits.stations import change_station
from tests.lines import four_stations

LATE = four_stations().adding(Delay("L1", "B", "dep", 420))
DELAY_ROW, D1_ROW = 0, 3


def test_dragging_alpha_is_one_step_and_solves_again(window, user, start, settle):
    start(LATE)
    handle = user.middle_of(window.status.paper_measure.slider)
    user.drag(handle, handle - QPoint(60, 0))
    settle()
    assert window.state.final_result.scenario.alpha == window.status.paper_measure.alpha.value() < 0.3
    assert window.document.undo_stack.count() == 1
    user.keys("Ctrl+Z")
    assert window.status.paper_measure.alpha.value() == 0.5


def test_d_and_alpha_show_only_while_d_is_minimised(window, start):
    start(LATE)
    assert window.status.paper_measure.isVisible()
    window.document.set_objective("passenger-delay")
    assert not window.status.paper_measure.isVisible()


def test_a_long_solve_shows_its_progress_and_stop_keeps_the_best(qtbot, window, user, settle, cases):
    window.preferences.time_limit = 600.0
    window.document.load(load(cases / "commuter-30x60-1200.json"))
    qtbot.waitUntil(lambda: "lowers D by" in window.status.detail.full_text, timeout=180_000)
    assert window.status.headline.text() == "Working"
    best = window.state.result.objective
    user.push("Stop")
    qtbot.waitUntil(lambda: window.solver.phase is Phase.DONE, timeout=60_000)
    assert window.state.final_result.objective <= best
    assert window.status.headline.text() == "Best found"
    assert window.graph.picture.solid_name == "Best found"


def test_a_result_is_marked_out_of_date_until_its_successor_comes(window, start, settle):
    start(LATE)
    window.document.edit("Alpha", lambda scenario: replace(scenario, alpha=0.2))
    assert "out of date" in window.status.detail.full_text
    assert window.graph.picture.stale
    settle()
    assert not window.graph.picture.stale


def test_a_plan_that_cannot_be_run_still_draws_and_says_why(window, start):
    figure2 = figures()[1].scenario
    start(change_station(figure2, "d", tracks=1))
    assert window.status.headline.text() == "Cannot solve"
    assert "track" in window.banner.message.text
    assert window.graph.layers.solid.shown.all()


def test_a_warning_about_the_line_is_seen_on_opening_and_with_each_result(window, user, start, settle):
    start(replace(four_stations(), warnings=("It looks single-track.",)))
    assert window.banner.message.text == "It looks single-track."
    user.push("Close track")
    assert "Drag along" in window.banner.message.text
    user.drag(user.on("L2", "A", "dep"), user.on("L2", "A", "dep", 60))
    settle()
    assert window.banner.message.text == "It looks single-track."


def test_the_highs_engine_is_chosen_from_the_menu_and_agrees(window, user, start, settle):
    start(LATE)
    by_tree = window.state.final_result
    user.choose("HiGHS")
    settle()
    assert window.preferences.engine == "highs"
    assert "HiGHS" in window.status.assumptions.full_text
    assert window.state.final_result is not by_tree
    assert window.state.final_result.objective == pytest.approx(by_tree.objective, rel=1e-4)


def test_the_settings_change_the_scenario_in_one_step(window, user, start, settle):
    def fill_in(dialog):
        dialog.rules.setCurrentText("Exactly as in the paper")
        dialog.max_hold.setValue(120)
        dialog.price.setValue(20)
        dialog.time_limit.setValue(3)
        dialog.accept()

    start(LATE)
    user.on_next_dialog(fill_in)
    user.choose("Settings")
    settle()
    assert window.state.final_result.scenario == replace(
        LATE, rules="paper", max_hold=120, instruction_price=20
    )
    assert window.document.undo_stack.count() == 1
    assert window.preferences.time_limit == 3


def test_figure_4_opens_over_the_result_of_figure_2(window, user, settle):
    user.choose("Figure 4")
    settle()
    figure2, figure4 = (reschedule(figures()[index].scenario) for index in (1, 3))
    assert window.graph.picture.dashed_name == "Figure 2"
    assert np.allclose(window.graph.picture.dashed.times, figure2.schedule.times)
    table = window.show_panel("compare").table
    assert [table.item(D1_ROW, column).text() for column in (0, 1)] == [
        f"{result.cost.d1:,.0f}" for result in (figure4, figure2)
    ]
    assert [table.item(DELAY_ROW, column).text() for column in (0, 1)] == [
        f"{travel_time(result.scenario, result.schedule).delay:,.0f}" for result in (figure4, figure2)
    ]


def test_a_kept_result_stays_dashed_under_a_what_if(window, user, start, settle):
    def name(dialog):
        dialog.setTextValue("<b>Seven</b>")
        dialog.accept()

    start(LATE)
    kept = window.state.final_result
    user.on_next_dialog(name)
    user.choose("Keep this result")
    user.delay("L2", "A", "dep", 300)
    settle()
    assert (window.graph.picture.dashed, window.graph.picture.dashed_name) == (kept.schedule, "<b>Seven</b>")
    assert window.graph.picture.solid is not kept.schedule


def test_the_timetable_is_exported_as_csv(user, start, tmp_path):
    start(LATE)
    user.pick_next_file(tmp_path / "out.csv")
    user.choose("Timetable as CSV")
    rows = list(csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert len(rows) == 1 + 12
    assert {"L1", "B", "08:04:30", "08:11:30"} <= set(rows[2])
