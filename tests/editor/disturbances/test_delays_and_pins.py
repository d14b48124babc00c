"""The main job, with the mouse, on the paper's model line."""

import pytest
from PySide6.QtCore import QPoint, Qt

from diagramapp.editor.disturbances.palette import Palette
from diagramapp.editor.model.solve_controller import Phase
from diagramapp.examples import model_line
from diagramapp.formats.load import load
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import Delay, Pin

LATE_LOCAL = Delay("3", "b", "arr", 600)


@pytest.fixture(autouse=True)
def on_the_model_line(start):
    start(model_line())


@pytest.fixture
def palette(window):
    return window.findChild(Palette)


def test_until_there_is_a_delay_the_plan_is_shown_with_a_hint_and_nothing_is_solved(window):
    assert window.solver.phase is Phase.UNDISTURBED
    assert window.state.result is None
    assert window.graph.picture.dashed is None
    assert "drag" in window.banner.message.text.lower()


def test_dragging_the_arrival_of_3_at_b_by_600_seconds_gives_figure_2(window, user, settle, cases):
    user.drag(user.on("3", "b", "arr"), user.on("3", "b", "arr", 600))
    settle()

    assert window.document.scenario.delays == (LATE_LOCAL,)
    solid, dashed = window.graph.picture.solid, window.graph.picture.dashed
    assert solid.departure("4", "b") < solid.departure("3", "b")
    assert dashed.departure("4", "b") > dashed.departure("3", "b")
    for train, station in (("1", "d"), ("2", "e")):
        stays = [day.departure(train, station) - day.arrival(train, station) for day in (solid, dashed)]
        assert stays[0] > stays[1] + 30
    figure2 = reschedule(load(cases / "figure2.json"))
    assert window.state.final_result.objective == pytest.approx(figure2.objective)
    assert window.status.headline.text() == "Optimal"
    assert window.status.paper_measure.figures[0].full_text.startswith(
        f"{figure2.no_action_cost.total:,.0f} → {figure2.objective:,.0f}"
    )


def test_the_solid_diagram_follows_the_pointer_before_the_release(window, user, settle):
    planned = window.graph.layers.plan.time("3", "b", "arr")
    user.hold(user.at(planned, "b"), user.at(planned + 300, "b"))
    for late in (300, 480):
        user.move(user.at(planned + late, "b"))
        settle()
        assert window.graph.picture.solid.arrival("3", "b") == pytest.approx(planned + late, abs=0.01)
    assert window.state.final_result is None
    assert not window.document.modified
    user.release(user.at(planned + 480, "b"))


def test_escape_calls_a_drag_off(window, user, settle):
    end = user.on("3", "b", "arr", 300)
    user.hold(user.on("3", "b", "arr"), end)
    user.keys("Esc")
    user.release(end)
    settle()
    assert window.document.scenario == model_line()
    assert window.state.result is None
    assert window.document.undo_stack.count() == 0


def test_a_delay_is_dropped_from_the_palette(window, user, settle, palette):
    user.drag(user.middle_of(palette.chips[10]), user.on("3", "b", "arr") + QPoint(-3, -4))
    settle()
    assert window.document.scenario.delays == (LATE_LOCAL,)
    assert window.graph.picture.solid.departure("4", "b") < window.graph.picture.solid.departure("3", "b")


def test_any_value_can_be_dropped_and_adds_to_the_delay_that_is_there(window, user, start, palette):
    start(model_line().adding(LATE_LOCAL))
    palette.amount.setFocus()
    user.keys("Ctrl+A")
    user.type("2:05")
    user.drag(user.middle_of(palette.any_chip), user.on("3", "b", "arr"))
    assert window.document.scenario.delays == (Delay("3", "b", "arr", 725),)


def test_a_delay_dropped_beside_the_trains_says_why_nothing_happened(window, user, palette):
    user.click(user.on("3", "b", "arr"))
    user.drag(user.middle_of(palette.chips[5]), user.at(7 * 3600 + 60, "g"))
    assert not window.document.modified
    assert "no train where you dropped it" in window.banner.message.text


@pytest.mark.parametrize("way", ["two clicks", "drag", "Ctrl+drag"])
def test_an_order_is_pinned(window, user, start, settle, way):
    start(model_line().adding(LATE_LOCAL))
    waits, leaves_first = user.on("4", "b", "dep"), user.on("3", "b", "dep")
    if way == "Ctrl+drag":
        user.drag(waits, leaves_first, Qt.KeyboardModifier.ControlModifier)
    elif way == "drag":
        user.push("Pin order")
        user.drag(waits, leaves_first)
    else:
        user.push("Pin order")
        user.click(waits)
        user.move(leaves_first)
        assert window.graph.gesture.tool.readout() == ["4 leaves b after 3"]
        user.click(leaves_first)
    settle()

    assert window.document.scenario.pins == (Pin("b", "3", "4"),)
    assert window.graph.picture.solid.departure("3", "b") < window.graph.picture.solid.departure("4", "b")
    assert window.graph.gesture.tool.name == "Delay"


def test_a_pin_where_the_trains_end_is_refused_with_the_reason(window, user):
    user.push("Pin order")
    user.drag(user.on("3", "g", "arr"), user.on("4", "g", "arr"))
    assert "does not run on" in window.banner.message.text
    assert not window.document.modified


def test_the_list_edits_and_removes(window, user, start):
    start(model_line().adding(LATE_LOCAL, Pin("b", "3", "4")))
    rows = window.show_panel("disturbances").list

    def shorten(form):
        form.fields["seconds"].widget.setValue(240)
        form.ok.click()

    def click_row(row):
        user.click(rows.viewport().mapTo(window, rows.visualItemRect(rows.item(row)).center()))

    click_row(0)
    assert window.graph.picture.selected_mark == LATE_LOCAL
    user.on_next_dialog(shorten)
    user.push("Edit…")
    assert [rows.item(row).text() for row in range(2)] == ["3 reaches b 4 min late", "4 leaves b after 3"]
    click_row(1)
    user.keys("Del")
    assert window.document.scenario.disturbances == (Delay("3", "b", "arr", 240),)


def test_dragging_a_delay_back_removes_it(window, user, start):
    start(model_line().adding(LATE_LOCAL))
    user.delay("3", "b", "arr", -700)
    assert window.document.scenario.delays == ()


def test_a_train_is_found_delayed_and_put_right_by_keyboard_alone(window, user):
    user.keys("Ctrl+F")
    user.type("3")
    user.keys("Return", "Alt+Down", "Alt+Down", "+", "+", "+", "-")
    assert window.document.scenario.delays == (Delay("3", "b", "arr", 120),)
    user.keys("Del")
    assert window.document.scenario.delays == ()
