"""The gestures and dialogs for everything but a delay or a pin."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from diagramapp.editor.disturbances.kinds import title_of
from diagramapp.examples import model_line
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.scenario import FIELD_OF_DISTURBANCE
from tests.lines import four_stations

SHIFT = Qt.KeyboardModifier.ShiftModifier
BLOCKAGE = Blockage("B", "C", at("8:02"), at("8:12"), both_directions=True)


@pytest.fixture(autouse=True)
def on_four_stations(start):
    start(four_stations())


def test_a_box_blocks_a_section_and_its_end_can_be_dragged(window, user, settle):
    user.push("Block")
    user.drag(user.at(at("8:02"), "B"), user.at(at("8:12"), "C"))
    settle()
    assert window.document.scenario.blockages == (BLOCKAGE,)

    below_b = QPoint(0, 60)
    user.drag(user.at(at("8:12"), "B") + below_b, user.at(at("8:14"), "B") + below_b)
    settle()
    assert window.document.scenario.blockages == (replace(BLOCKAGE, end=at("8:14")),)
    solid = window.graph.picture.solid
    assert min(solid.departure(train, "B") for train in ("L1", "R1")) == pytest.approx(at("8:14"), abs=0.01)


def test_with_shift_a_box_is_for_the_direction_of_the_drag(window, user):
    user.push("Slow")
    user.drag(user.at(at("8:12"), "D"), user.at(at("8:02"), "B"), SHIFT)
    assert window.document.scenario.disturbances == (SpeedRestriction("D", "B", at("8:02"), at("8:12"), 120),)


def test_a_thin_box_takes_the_section_that_it_lies_in(window, user):
    user.keys("B")
    user.drag(user.at(at("8:02"), "C") - QPoint(0, 30), user.at(at("8:12"), "C") - QPoint(0, 10))
    assert window.document.scenario.blockages == (BLOCKAGE,)


def test_a_drag_along_a_station_closes_a_track(window, user):
    user.push("Close track")
    user.drag(user.at(at("8:02"), "B"), user.at(at("8:12"), "B"))
    assert window.document.scenario.disturbances == (TrackClosure("B", "down", at("8:02"), at("8:12")),)


def test_a_time_is_fixed_by_a_drag(window, user, settle):
    user.push("Fix time")
    user.drag(user.on("L2", "B", "dep"), user.at(at("8:21"), "B"))
    settle()
    assert window.document.scenario.disturbances == (FixedTime("L2", "B", "dep", at("8:21")),)
    assert window.graph.picture.solid.departure("L2", "B") == pytest.approx(at("8:21"), abs=0.01)


def test_a_connection_is_made_by_two_clicks(window, user):
    user.push("Connect")
    user.click(user.on("L1", "B", "dep"))
    user.click(user.on("R1", "B", "arr"))
    assert window.document.scenario.disturbances == (Connection("B", feeder="R1", onward="L1"),)


@pytest.mark.parametrize(
    ("entry", "made"), [("Cancel L1", Cancellation("L1")), ("End L1 at B", Cancellation("L1", "B"))]
)
def test_the_context_menu_cancels_a_train_or_ends_it_short(window, user, settle, entry, made):
    user.choose_at(user.on("L1", "B", "arr"), entry)
    settle()
    assert window.document.scenario.disturbances == (made,)
    assert window.graph.layers.solid.time("L1", "C", "arr") is None


@pytest.mark.parametrize("kind", FIELD_OF_DISTURBANCE)
def test_each_kind_has_a_dialog_that_starts_from_a_valid_one(window, user, kind):
    user.on_next_dialog(lambda form: form.accept() if form.ok.isEnabled() else form.reject())
    user.choose(f"{title_of(kind)}…")
    assert [type(item) for item in window.document.scenario.disturbances] == [kind]


def test_a_dialog_says_why_it_cannot_be_accepted(window, user):
    seen = []

    def mistype(form):
        form.fields["train"].widget.setEditText("L11")
        seen.append((form.ok.isEnabled(), form.summary.text()))
        form.reject()

    user.on_next_dialog(mistype)
    user.choose("Delay…")
    assert seen[0][0] is False
    assert 'There is no train "L11"' in seen[0][1]


@pytest.mark.parametrize(
    ("objective", "measure"), [("delay-wait", " D would"), ("passenger-delay", "passenger delay")]
)
def test_letting_others_pass_is_offered_where_it_helps(window, user, start, settle, objective, measure):
    start(replace(model_line(), rules="dispatch", objective=objective).adding(Delay("4", "c", "dep", 1800)))
    assert measure in window.banner.message.text
    before = window.state.final_result.objective
    user.push("Let them pass")
    settle()
    assert window.document.scenario.delays[0].passable
    assert window.state.final_result.objective < before
    assert window.banner.message.offer is None


def test_letting_others_pass_is_offered_when_a_pin_needs_it(window, user, start, settle):
    start(four_stations().adding(Delay("L1", "B", "dep", 1500), Pin("B", "L2", "L1")))
    assert window.status.headline.text() == "Infeasible"
    user.push("Let others pass")
    settle()
    assert window.graph.picture.solid.departure("L2", "B") < window.graph.picture.solid.departure("L1", "B")


def test_now_is_dragged_in_one_step(window, user, start, settle):
    start(four_stations().adding(Delay("L1", "B", "dep", 420)))
    user.drag(user.at(at("8:04:30"), "D"), user.at(at("8:12"), "D"))
    settle()
    assert window.state.final_result.now == window.graph.picture.now == at("8:12")
    assert window.document.undo_stack.count() == 1


def test_rolling_on_keeps_what_has_happened(window, user, start, settle):
    start(four_stations().adding(Delay("L1", "B", "dep", 420)))
    accepted = window.graph.picture.solid.rounded()
    user.on_next_dialog(lambda dialog: dialog.accept())
    user.push("Accept result")
    settle()
    user.delay("L2", "B", "dep", 300)
    settle()
    result = window.state.final_result
    past = accepted.times < at("8:14")
    assert result.now == at("8:14")
    assert len(result.scenario.delays) == 2
    assert result.schedule.times[past] == pytest.approx(accepted.times[past], abs=0.01)
