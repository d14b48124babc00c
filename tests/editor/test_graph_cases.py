"""Panning, grabbing and the track chart, in the whole window."""

import threading

import pytest
from PySide6.QtCore import QPoint

from diagramapp.editor.finding.finder import Finder
from diagramapp.editor.model.view_state import Selection
from diagramapp.examples import commuter_day
from diagramapp.graph.occupancy import OccupancyChart
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.picking import EventHit
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Delay
from tests.lines import four_stations


@pytest.fixture
def chart(window, user, start, settle):
    """The track chart of B, opened by a click on the station's name."""
    start(four_stations())
    name = QPoint(12, window.graph.point(0, "B").y())
    user.click(window.graph.viewport().mapTo(window, name))
    chart = window.findChild(OccupancyChart)
    assert chart.isVisible()
    settle()
    return chart


def test_case_8_after_zooming_the_first_drag_works_and_the_view_never_jumps(window, user, start, settle):
    start(four_stations())
    user.click(user.on_run("L2", "A", "B"))
    user.keys("Ctrl+-", "Ctrl+-", "Ctrl++")
    before, target = window.graph.mapping, user.on("L2", "B", "dep", 120)
    user.hold(user.on("L2", "B", "dep"), target)
    settle()
    assert user.on("L2", "B", "dep") == target
    user.release(target)
    settle()
    assert window.document.scenario.delays == (Delay("L2", "B", "dep", 120),)
    assert window.graph.mapping == before
    empty = user.at(at("8:03"), "D")
    user.drag(empty, empty + QPoint(50, 0))
    assert user.on("L2", "B", "dep") == target + QPoint(50, 0)


def test_case_9_a_drag_from_empty_space_across_the_trains_only_pans(window, user, start):
    start(four_stations())
    user.click(user.on_run("L1", "A", "B"))
    empty, across = user.at(at("8:01"), "B"), user.at(at("8:22"), "B")
    user.drag(empty, across, steps=40)
    assert user.at(at("8:01"), "B") == across
    assert (window.document.scenario.delays, window.document.undo_stack.count()) == ((), 0)
    assert window.state.selection.train == "L1"


@pytest.mark.parametrize("zoom", [0.4, 2.0])
def test_case_10_what_lights_up_is_what_a_press_grabs(window, user, start, zoom):
    start(four_stations())
    window.graph.zoom(zoom)
    handle, extent = user.on("R1", "C", "dep"), window.graph.extent
    for distance in range(20, 0, -1):
        user.move(point := handle + QPoint(distance, 0))
        if isinstance(window.graph.hovered, EventHit):
            break
    assert distance >= 6
    user.drag(point, point + user.on("R1", "C", "dep", 120) - handle)
    assert window.document.scenario.delays == (Delay("R1", "C", "dep", 120),)
    assert window.graph.extent == extent


def test_case_16_every_bar_is_its_train_s_solid_stay_after_each_result(window, user, settle, chart):
    for train in ("L1", "L2", "L1"):
        user.delay(train, "A", "dep", 90)
        settle()
        result, x = window.state.final_result.schedule, window.graph.mapping.x
        bars = sorted((use.train, lane.track, bar.left, bar.right) for lane, use, bar in chart.bars())
        assert bars == [
            (name, result.track(name, "B"), x(result.arrival(name, "B")), x(result.departure(name, "B")))
            for name in ("L1", "L2", "R1")
        ]
    assert result.arrival("L1", "B") > at("8:06:30")
    assert chart.mapToGlobal(QPoint()).x() == window.graph.viewport().mapToGlobal(QPoint()).x()


def test_case_17_an_unused_track_is_an_empty_lane(chart):
    assert [(lane.track, len(lane.uses)) for lane in chart.lanes] == [(1, 3), (2, 0)]


def test_a_click_on_a_bar_selects_its_train(window, user, chart):
    bar = next(bar for _, use, bar in chart.bars() if use.train == "L2")
    user.click(chart.mapTo(window, QPoint(round(bar.left) + 3, round(bar.top) + 3)))
    assert window.state.selection.train == "L2"


def test_case_21_during_a_solve_the_graph_follows_the_pointer_with_its_names(
    window, user, start, monkeypatch
):
    start(commuter_day(range(6, 13)))
    graph, started, may_end = window.graph, threading.Event(), threading.Event()

    def held_solve(*_, **__):
        started.set()
        may_end.wait(60)

    names, write = {}, Canvas.text

    def note(canvas, x, y, text, *style, **more):
        names[text] = y
        write(canvas, x, y, text, *style, **more)

    monkeypatch.setattr(Canvas, "text", note)
    monkeypatch.setattr("diagramapp.solver.reschedule.reschedule", held_solve)
    graph.show_point(at("8:30"))
    graph.zoom(distance=2)
    try:
        window.document.edit("Delay", lambda day: day.adding(Delay("803", "University", "dep", 1800)))
        assert started.wait(60)
        user.click(user.on_run("805", "Oakwood", "Riverside"))
        assert window.state.selection.train == "805"
        held, step = user.at(at("8:30"), "Oakwood"), QPoint(-30, 25)
        while graph.pointer_at(graph.viewport().mapFrom(window, held)).hit:
            held += QPoint(5, 1)
        before = graph.point(at("8:30"), "Oakwood")
        user.hold(held, held + step)
        graph.viewport().repaint()
        assert window.busy
        assert graph.point(at("8:30"), "Oakwood") == before + step
        assert names["Oakwood"] == graph.mapping.point(0, "Oakwood")[1]
        user.release(held + step)
    finally:
        window.document.load(four_stations())
        may_end.set()


def test_the_view_goes_to_the_first_disturbance_of_a_long_day_but_not_to_the_second(window, start, settle):
    start(commuter_day(range(6, 14)))
    window.document.edit("Delay", lambda day: day.adding(Delay("1203", "University", "dep", 300)))
    settle()
    fitted = window.graph.extent
    assert at("11:30") < fitted.start < window.graph.picture.now < fitted.end
    window.document.edit("Delay", lambda day: day.adding(Delay("803", "University", "dep", 300)))
    settle()
    assert window.graph.extent == fitted


def test_a_delay_that_is_dragged_on_a_long_day_leaves_the_view_where_it_is(window, user, start, settle):
    start(commuter_day(range(6, 14)))
    window.graph.show_train("803")
    before = window.graph.extent
    user.delay("803", "University", "dep", 300)
    settle()
    assert window.document.scenario.delays
    assert window.graph.extent == before


def test_the_search_text_goes_with_its_file(window, user, start):
    start(four_stations())
    user.keys("Ctrl+F")
    user.type("L2")
    assert window.findChild(Finder).text() == "L2"
    start(commuter_day(range(8, 9)))
    assert window.findChild(Finder).text() == ""


def test_trains_chosen_with_a_time_as_an_instruction_s_are_stand_out_alone(window, user, start):
    start(commuter_day(range(7, 10)).adding(Delay("803", "University", "dep", 600)))
    layers = window.graph.layers
    assert layers.prominent.sum() > 2
    chosen = window.graph.picture.instructions[0]
    window.state.reveal(Selection(chosen.trains, chosen.station, time=chosen.time))
    prominent = window.graph.layers.prominent.nonzero()[0]
    assert {layers.solid.calls.trains[train].id for train in prominent} == set(chosen.trains)
    window.graph.setFocus()
    user.keys("Esc")
    assert window.graph.layers.prominent.sum() == layers.prominent.sum()
