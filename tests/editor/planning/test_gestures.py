import pytest
from PySide6.QtCore import Qt

from diagramapp.editor.model.view_state import Selection
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.disturbances import Delay
from tests.lines import four_stations

SHIFT, CONTROL, NO_KEYS = (Qt.ShiftModifier, Qt.ControlModifier, Qt.NoModifier)


def drag_run(user, train, seconds):
    start = user.on_run(train, "A", "B")
    user.drag(start, start + user.on(train, "A", "dep", seconds) - user.on(train, "A", "dep"))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (NO_KEYS, "A 08:00:00, B 08:04:00-08:06:30, C 08:08:30-08:09:00, D 08:13:00"),
        (SHIFT, "A 08:00:00, B 08:04:00-08:06:30, C 08:10:30-08:11:00, D 08:15:00"),
        (SHIFT | CONTROL, "A 08:02:00, B 08:06:00-08:06:30, C 08:08:30-08:09:00, D 08:13:00"),
    ],
)
def test_dragging_a_handle_changes_the_plan_in_one_step(planning, user, times, keys, expected):
    user.drag(user.on("L1", "B", "dep"), user.on("L1", "B", "dep", 120), keys)
    assert times("L1") == expected
    assert (planning.document.undo_stack.count(), planning.document.committed.delays) == (1, ())


def test_the_readout_is_live_and_escape_calls_the_drag_off(planning, user):
    end = user.on("L1", "B", "dep", 120)
    user.hold(user.on("L1", "B", "dep"), end)
    assert planning.graph.gesture.readout[:2] == ["L1, B, departure", "08:04:30 → 08:06:30   +2 min"]
    assert planning.graph.layers.solid.time("L1", "B", "dep") == clock("8:06:30")
    user.keys("Esc")
    user.release(end)
    assert (planning.document.scenario, planning.document.undo_stack.count()) == (four_stations(), 0)


def test_selected_trains_move_together(planning, user, times):
    user.click(user.on_run("L1", "B", "C"))
    user.click(user.on_run("L2", "B", "C"), CONTROL)
    drag_run(user, "L2", 60)
    assert [times(train)[:10] for train in ("L1", "R1", "L2")] == ["A 08:01:00", "A 08:07:00", "A 08:16:00"]


def test_a_drag_from_empty_space_pans(planning, user):
    user.click(user.on_run("L1", "B", "C"))
    before = planning.graph.extent
    user.drag(user.at(clock("8:02"), "C"), user.at(clock("8:20"), "C"))
    assert planning.graph.extent.start < before.start
    assert planning.document.undo_stack.count() == 0


def test_the_keyboard_does_what_a_drag_does(planning, user, times):
    planning.state.select(Selection(("L1",), "B", "dep"))
    user.keys("2", "+", ">")
    assert times("L1") == "A 08:00:00, B 08:04:00-08:06:00, C 08:10:00-08:10:30, D 08:14:30"
    planning.state.select(Selection(("R1",)))
    user.keys("-")
    assert times("R1").startswith("A 08:06:00, B (08:09:00)")


def test_a_train_is_drawn_by_clicks_and_ends_at_the_line_s_end(planning, user, times):
    user.push("Draw a train")
    for time, station in [("8:02", "D"), ("8:06", "C"), ("8:09", "C"), ("8:07", "B"), ("8:17:30", "A")]:
        user.click(user.at(clock(time), station))  # The point at B lies in the past, and is refused.
    assert times("2") == "D 08:02:00, C 08:06:00-08:09:00, B 08:13:00-08:13:30, A 08:17:30"
    assert planning.state.selection.trains == ("2",)
    drag_run(user, "L2", 60)  # The tool has been put down.
    assert times("L2").startswith("A 08:16:00")


def test_a_train_is_drawn_by_one_drag_or_given_up(planning, user, times):
    user.keys("Ctrl+D")
    user.click(user.at(clock("8:20"), "A"))
    user.keys("Esc", "Ctrl+D")
    user.drag(user.at(clock("8:22"), "B"), user.at(clock("8:26"), "C"))
    assert times("1") == "B 08:22:00, C 08:26:00"
    assert planning.document.undo_stack.count() == 1


def test_deleting_a_train_asks_only_if_more_would_go(planning, user):
    planning.document.edit("Delay", lambda scenario: scenario.adding(Delay("L1", "B", "dep", 120)))
    user.click(user.on_run("L2", "B", "C"))
    user.keys("Del")
    user.click(user.on_run("L1", "B", "C"))
    asked = user.answer_next("Cancel")
    user.keys("Del")
    assert "L1 leaves B 2 min late" in asked[0]
    assert [train.id for train in planning.document.committed.trains] == ["L1", "R1"]


def test_a_copied_train_is_pasted_at_a_time(planning, user, times):
    user.click(user.on_run("R1", "B", "C"))
    user.keys("Ctrl+C")
    user.on_next_dialog(lambda form: (form.departure.setValue(clock("9:00")), form.accept()))
    user.keys("Ctrl+V")
    assert times("R2") == "A 09:00:00, B (09:03:00), C (09:06:00), D 09:09:00"
    assert planning.graph.extent.start < clock("9:00") < planning.graph.extent.end
