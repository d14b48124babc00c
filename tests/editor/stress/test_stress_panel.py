"""The stress test in the whole window."""

import threading
from dataclasses import replace

import pytest

from diagramapp.editor.model.view_state import Mode
from diagramapp.examples import commuter_day
from diagramapp.stress.trials import stress_test
from diagramapp.timetable.disturbances import Cancellation
from tests.graph.helpers import single_track_line, texts

DAY = commuter_day(range(7, 9))


@pytest.fixture
def panel(window, user, start, settle):
    start(DAY)
    user.choose("Where does a delay hurt most?")
    settle()
    return window.show_panel("stress")


def without_a_train(scenario):
    gone = scenario.trains[3].id
    links = tuple(link for link in scenario.turnarounds if gone not in (link.arriving, link.departing))
    return replace(scenario, trains=scenario.trains[:3] + scenario.trains[4:], turnarounds=links)


def test_the_plan_is_coloured_summed_up_and_listed_worst_first(window, panel):
    report = stress_test(DAY)
    worst = report.worst_first(1)[0]
    assert window.graph.layers.heat.values == pytest.approx(report.by_call(), nan_ok=True)
    assert f"{report.mean_passenger_delay:,.1f}" in panel.summary.text()
    assert panel.list.item(0).text().startswith(f"(1) {worst.train} leaving {worst.station}")
    assert all(train in panel.list.item(0).toolTip() for train in report.dragged_along(worst))
    panel.period.setCurrentText("08:00–09:00")
    assert all(" at 08:" in panel.list.item(row).text() for row in range(panel.list.count()))
    panel.clear.click()
    assert window.graph.layers.heat is None


def test_a_click_shows_the_recovery_and_the_way_back_removes_only_that_delay(window, user, panel, settle):
    own = Cancellation(DAY.trains[-1].id)
    window.document.edit("Cancel", lambda day: day.adding(own))
    first, second = stress_test(DAY).worst_first(2, one_for_each_train=True)
    user.click_line(panel.list, "(1) ")
    settle()
    assert window.state.mode is Mode.DISTURB
    assert window.state.final_result.scenario.delays == (first.delay,)
    user.keys("F4")
    user.click_line(panel.list, "(2) ")
    assert window.document.scenario.delays == (second.delay,)
    user.push("Back to the worst places")
    assert window.document.scenario.disturbances == (own,)
    assert window.graph.layers.heat is not None


def test_an_edit_is_tested_again_and_shown_before_and_after_in_the_same_colours(window, panel, settle):
    steps = window.graph.layers.heat.steps
    window.document.edit("Delete", without_a_train)
    assert panel.progress.isVisible()
    assert panel.change.text() == "That was before the latest edit."
    settle()
    before, after = (stress_test(each).mean_passenger_delay for each in (DAY, without_a_train(DAY)))
    assert f"{before:,.1f}, now {after:,.1f}" in panel.change.text()
    assert window.graph.layers.heat.steps == steps
    assert not panel.progress.isVisible()


def test_cancel_ends_the_work_and_later_edits_start_none(window, user, panel, settle, monkeypatch):
    started = threading.Event()

    def endless(*_, cancel, on_progress):
        on_progress(3, 10)
        started.set()
        assert cancel.wait(60)

    monkeypatch.setattr("diagramapp.stress.trials.stress_test", endless)
    window.document.edit("Delete", without_a_train)
    assert started.wait(60)
    user.keys("Shift")  # lets the progress arrive
    assert (panel.progress.value(), panel.progress.maximum()) == (3, 10)
    user.push("Cancel")
    settle()
    window.document.edit("Delete", without_a_train)
    assert not panel.progress.isVisible()
    assert not panel.export.isEnabled()


def test_a_plan_that_cannot_be_run_says_why(window, user, start, settle):
    line = single_track_line()
    start(replace(line, stations=tuple(replace(station, tracks=1) for station in line.stations)))
    user.choose("Where does a delay hurt most?")
    settle()
    assert "cannot be run" in window.show_panel("stress").change.text()


def test_the_picture_and_the_table_are_exported(window, user, panel, tmp_path):
    def as_svg(dialog):
        dialog.format.setCurrentIndex(1)
        dialog.accept()
        user.pick_next_file(tmp_path / "stress.svg")

    user.on_next_dialog(as_svg)
    user.choose("Diagram as")
    assert panel.summary.text() in " ".join(texts((tmp_path / "stress.svg").read_bytes()))
    user.pick_next_file(tmp_path / "stress.csv")
    user.choose("Where a delay hurts, as CSV")
    rows = (tmp_path / "stress.csv").read_text(encoding="utf-8-sig").splitlines()
    assert len(rows) == 1 + stress_test(DAY).tried.size


def test_another_file_ends_the_test(window, panel, start):
    start(single_track_line())
    assert window.graph.picture.heat is None
    assert not panel.list.count()
