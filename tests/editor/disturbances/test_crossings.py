"""Pinning a crossing on single track."""

import pytest

from diagramapp.timetable.disturbances import Delay, Pin
from tests.graph.helpers import single_track_line


@pytest.fixture(autouse=True)
def with_a_late_up_train(start):
    start(single_track_line().adding(Delay("U1", "E", "dep", 1200)))


def test_the_gesture_that_pins_an_order_pins_a_crossing_and_spells_it_out(window, user, settle):
    solid = window.graph.picture.solid
    assert solid.departure("D1", "B") < solid.arrival("U1", "B")
    window.graph.fit_all()
    user.push("Pin order")
    user.click(user.on("D1", "B", "dep"))
    user.move(user.on("U1", "B", "dep"))
    assert window.graph.gesture.tool.readout() == ["D1 waits at B to cross U1"]
    user.click(user.on("U1", "B", "dep"))
    settle()
    assert window.document.scenario.pins == (Pin("B", "U1", "D1"),)
    solid = window.graph.picture.solid
    assert solid.departure("D1", "B") >= solid.arrival("U1", "B") + 30
    assert window.show_panel("disturbances").list.item(1).text() == "D1 waits at B to cross U1"


def test_the_other_way_round_lets_the_other_train_wait_at_the_far_end(window, user, settle):
    window.document.edit("Pin", lambda day: day.adding(Pin("B", "U1", "D1")))
    settle()
    window.graph.fit_all()
    user.choose_at(user.on_tag(Pin("B", "U1", "D1")), "The other way round")
    assert window.document.scenario.pins == (Pin("C", "D1", "U1"),)
