"""Faults that users of other train-graph editors have met, each restated on a line of four stations.

There are 21, each named `test_case_N`. The others lie with the tests of their part of the window:
`pytest -k test_case_ -v tests/editor tests/graph` lists and runs them all.
"""

from dataclasses import replace

import numpy as np
import pytest

from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Delay, Pin
from diagramapp.timetable.edits.trains import shifted
from diagramapp.timetable.schedule import Schedule
from tests.lines import four_stations

L1_AFTER_R1 = Pin("B", "R1", "L1")
NOISE = 1e-3


def test_case_1_a_second_delay_keeps_the_first_and_no_line_runs_backward(window, user, start, settle):
    start(four_stations().adding(Delay("L1", "C", "dep", 180)))
    user.delay("L1", "A", "dep", 600)
    settle()
    rows, solid = window.show_panel("disturbances").list, window.graph.layers.solid
    assert {rows.item(row).text() for row in range(2)} == {
        "L1 leaves C 3 min late",
        "L1 leaves A 10 min late",
    }
    assert solid.time("L1", "C", "dep") >= at("8:18:40") - NOISE
    assert (np.diff(solid.times[solid.events_of("L1")]) >= -NOISE).all()


def test_case_2_deleting_a_pin_leaves_no_trace_of_it(window, user, start, settle):
    unpinned = four_stations().adding(Delay("L2", "A", "dep", 60))
    start(unpinned.adding(L1_AFTER_R1))
    user.click(user.on_tag(L1_AFTER_R1))
    user.keys("Del")
    settle()
    assert window.graph.picture.scenario.pins == ()
    assert np.array_equal(window.graph.picture.solid.times, reschedule(unpinned).schedule.times)


def test_case_3_a_delay_and_a_pin_at_one_departure_both_hold(window, user, start, settle):
    start(four_stations().adding(L1_AFTER_R1))
    user.drag(user.on("L1", "B", "dep"), user.at(at("8:13:30"), "B"))
    settle()
    solid = window.graph.picture.solid
    assert window.document.scenario.disturbances == (Delay("L1", "B", "dep", 540), L1_AFTER_R1)
    assert solid.departure("L1", "B") >= max(at("8:13:30"), solid.departure("R1", "B") + 90) - NOISE


def test_case_4_pins_that_cannot_hold_together_are_named_and_undo_recovers(window, user, start, settle):
    start(four_stations().adding(L1_AFTER_R1))
    before = window.graph.picture.solid
    user.push("Pin order")
    user.drag(user.on("R1", "C", "dep"), user.on("L1", "C", "dep"))
    settle()
    assert window.status.headline.text() == "Infeasible"
    assert "L1 leaves B after R1" in window.banner.message.text
    assert "R1 leaves C after L1" in window.banner.message.text
    assert window.graph.picture.solid_name.startswith("Doing nothing")
    user.keys("Ctrl+Z")
    settle()
    assert window.status.headline.text() == "Optimal"
    assert np.array_equal(window.graph.picture.solid.times, before.times)


def test_case_5_a_dragged_arrival_owns_its_delay(window, user, start, settle):
    start(four_stations())
    user.delay("L1", "C", "arr", 120)
    settle()
    assert window.document.scenario.delays == (Delay("L1", "C", "arr", 120),)
    assert window.graph.picture.solid.departure("L1", "B") == pytest.approx(at("8:04:30"), abs=NOISE)
    assert window.graph.picture.solid.departure("L1", "C") >= at("8:11:00") - NOISE


def test_case_6_nothing_wraps_round_at_midnight(window, user, start, settle):
    line = four_stations()
    start(replace(line, trains=tuple(shifted(train, at("23:58") - at("8:00")) for train in line.trains)))
    user.hold(user.on("L1", "A", "dep"), user.at(at("24:03"), "A"))
    assert "24:03:00" in window.graph.gesture.drag.readout()[1]
    user.release(user.at(at("24:03"), "A"))
    settle()
    solid = window.graph.layers.solid
    assert (np.diff(solid.times[solid.events_of("L1")]) >= -NOISE).all()

    user.hold(user.on("L1", "A", "dep"), user.at(at("23:50"), "A"))
    assert window.graph.gesture.drag.readout()[1] == "23:58:00 → 23:58:00   +0 s"
    user.release(user.at(at("23:50"), "A"))
    assert window.document.scenario.delays == ()


def test_case_7_a_drag_adds_a_delay_and_leaves_the_plan_alone(window, user, start, settle):
    start(four_stations())
    user.delay("L1", "A", "dep", 120)
    user.push("Plan")
    settle()
    assert window.document.scenario == four_stations().adding(Delay("L1", "A", "dep", 120))
    assert window.graph.picture.dashed_name == "Plan"
    assert np.array_equal(window.graph.picture.dashed.times, Schedule.planned(four_stations()).times)


def test_case_11_the_read_out_says_everything_before_the_release(window, user, start):
    start(four_stations())
    end = user.on("L1", "B", "dep", 120)
    user.hold(user.on("L1", "B", "dep"), end)
    assert window.graph.gesture.drag.readout() == ["L1, departure from B", "08:04:30 → 08:06:30   +2 min"]
    user.release(end)


def test_case_12_one_undo_takes_back_a_long_drag_and_redo_brings_the_same_result(window, user, start, settle):
    start(four_stations())
    user.drag(user.on("L1", "B", "dep"), user.on("L1", "B", "dep", 420), steps=30)
    settle()
    delays, times = window.document.scenario.delays, window.graph.picture.solid.times
    user.keys("Ctrl+Z")
    settle()
    assert window.graph.picture.scenario == four_stations()
    assert window.graph.picture.solid is None
    assert window.status.paper_measure.figures[0].full_text == "–"
    assert "late" not in window.show_panel("disturbances").list.item(0).text()
    user.keys("Ctrl+Y")
    settle()
    assert window.document.scenario.delays == delays == (Delay("L1", "B", "dep", 420),)
    assert np.array_equal(window.graph.picture.solid.times, times)
