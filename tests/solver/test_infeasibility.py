from dataclasses import replace

import pytest

from diagramapp import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    InputError,
    Pin,
    Status,
    reschedule,
)
from tests.hand_line import EIGHT, line, local, rapid, single_line, with_station

LINE = line(local("1", 0), rapid("2", 400), local("3", 900))


def clash_of(scenario):
    result = reschedule(scenario)
    assert (result.status, result.schedule) == (Status.INFEASIBLE, None)
    return result.clash


def test_only_the_pin_at_fault_is_named_with_its_rule():
    clash = clash_of(LINE.adding(Pin("A", "1", "2"), Pin("B", "3", "1"), Pin("A", "2", "3")))
    assert clash.parts == (Pin("B", "3", "1"),)
    assert "Same rank" in clash.message


def test_two_pins_that_each_hold_alone_are_named_together():
    pins = Pin("A", "2", "1"), Pin("B", "1", "2")
    assert all(reschedule(LINE.adding(pin)).status is Status.OPTIMAL for pin in pins)
    clash = clash_of(LINE.adding(*pins))
    assert clash.parts == pins
    assert "No passing back" in clash.message


def test_an_overtake_needs_a_second_track():
    scenario = with_station(LINE, "B", tracks=1).adding(Pin("A", "1", "2"), Pin("B", "2", "1"))
    assert "too few tracks" in clash_of(scenario).message


def test_a_pin_cannot_change_the_past():
    clash = clash_of(replace(LINE, now=EIGHT + 60).adding(Pin("A", "2", "1")))
    assert "what has happened before 08:01:00 stays" in clash.message


def test_marking_a_delay_as_passable_is_offered_where_it_would_help():
    clash = clash_of(LINE.adding(Delay("1", "B", "dep", 1800), Pin("B", "3", "1")))
    assert clash.remedy.delays[0].passable
    assert reschedule(clash.remedy).status is Status.OPTIMAL


def test_a_combination_of_disruptions_names_its_parts():
    parts = FixedTime("1", "B", "dep", EIGHT + 400), Blockage("B", "C", EIGHT + 350, EIGHT + 500)
    assert clash_of(LINE.adding(*parts, Cancellation("3"))).parts == parts


@pytest.mark.parametrize(
    ("decisions", "named"),
    [
        ((Pin("A", "2", "1"), Pin("C", "1", "2")), '"1 waits at A to cross 2"; "2 waits at C to cross 1"'),
        (
            (Connection("A", "2", "1"), Connection("C", "1", "2")),
            '"1 waits at A for 2"; "2 waits at C for 1"',
        ),
    ],
)
def test_decisions_that_would_deadlock_are_named(decisions, named):
    scenario = single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA"))
    clash = clash_of(scenario.adding(decisions))
    assert clash.parts == decisions
    assert f"{named}. That would be a deadlock" in clash.message


def test_a_crossing_cannot_be_pinned_to_a_halt():
    scenario = with_station(single_line(local("1", 0), local("2", 700, way="CBA"), now=0), "B", tracks=1)
    clash = clash_of(scenario.adding(Pin("B", "1", "2"), Pin("B", "2", "1")))
    assert len(clash.parts) == 2
    assert "deadlock" in clash.message and "too few tracks" in clash.message


def test_a_pin_on_a_cancelled_train_is_bad_input():
    with pytest.raises(InputError, match="cannot hold together with"):
        reschedule(LINE.adding(Pin("B", "2", "1"), Cancellation("2")))
