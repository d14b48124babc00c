"""The compact timetable, and what typing says when it does more, or less, than it seems to."""

from dataclasses import replace

import pytest

from diagramapp.editor.model.view_state import Mode
from diagramapp.network.rules import Rule
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.disturbances import Delay, FixedTime
from diagramapp.timetable.edits.calls import with_call, with_ends
from diagramapp.timetable.edits.times import with_time
from diagramapp.timetable.edits.trains import with_trains
from tests.lines import four_stations

A, B, C, D = range(4)


@pytest.fixture
def page(planning):
    return planning.show_page("timetable")


def column(page, number):
    return [page.table.cell(row, number).text for row in range(page.table.rowCount())]


def test_the_compact_table_has_a_row_for_each_station(page):
    assert column(page, 0) == ["08:00:00", "08:04:30", "08:09:00", "08:13:00"]


def test_it_has_arrivals_where_trains_stand_or_end_and_no_needless_seconds(page, planning):
    line = four_stations()
    waiting = with_time(with_time(line.trains[0], "B", "dep", clock("8:07")), "C", "arr", clock("8:11"))
    short = with_ends(line, waiting, "A", "C")
    planning.document.load(replace(line, trains=(with_call(short, "C", departure=clock("8:11")),)))
    assert [row.kind for row in page.table.rows] == ["dep", "arr", "dep", "dep", "arr"]
    assert column(page, 0) == ["08:00", "08:04", "08:07", "08:11", "··"]


def test_shifting_a_departure_takes_its_hidden_arrival_along(page, user, cell, times):
    user.click(cell(page.view, B, 0))
    user.keys("Ctrl+L")
    assert times("L1") == "A 08:00:00, B 08:05:00-08:05:30, C 08:09:30-08:10:00, D 08:14:00"


def test_a_time_that_leaves_too_short_a_run_is_a_conflict_until_it_is_accepted(
    page, planning, user, cell, enter, settle
):
    line = four_stations()
    calls = tuple(replace(call, estimated=frozenset({"min_run"})) for call in line.trains[0].calls)
    planning.document.edit("Guess", lambda _: with_trains(line, [replace(line.trains[0], calls=calls)]))
    user.click(cell(page.view, D, 0))
    enter("80942")
    settle()
    assert planning.banner.message.text == "L1 now has 42 s from C to D, but needs 3 min 50 s."
    assert [conflict.rule for conflict in planning.state.conflicts] == [Rule.RUN]
    user.push("Accept as the minimum")
    settle()
    assert (planning.document.committed.trains[0].calls[C].min_run, planning.state.conflicts) == (42, ())


def test_an_arrival_that_moves_with_its_departure_is_named_and_marked(page, planning, user, cell, enter):
    page.compact.setChecked(False)
    user.click(cell(page.view, 3, 0))
    enter("80355")
    assert planning.banner.message.text.startswith("The arrival at B moved too, from 08:04:00 to 08:03:55.")
    assert [row for row in range(8) if page.table.cell(row, 0).fill] == [2]
    user.keys("Ctrl+Z")
    assert not any(page.table.cell(row, 0).fill for row in range(8))


def test_a_later_time_typed_while_disturbing_is_offered_as_a_delay(page, planning, user, cell, enter):
    planning.state.set_mode(Mode.DISTURB)
    user.click(cell(page.view, C, 0))
    enter("812")
    assert (planning.document.committed, planning.state.mode) == (four_stations(), Mode.DISTURB)
    user.push("Delay it by 3 min")
    assert planning.document.committed == four_stations().adding(Delay("L1", "C", "dep", 180))


@pytest.mark.parametrize("key", ["Ctrl+L", "Space", "Del"])
def test_no_key_changes_the_plan_while_disturbing_until_that_is_asked_for(page, planning, user, cell, key):
    planning.state.set_mode(Mode.DISTURB)
    user.click(cell(page.view, C, 0))
    user.keys(key)
    assert planning.document.committed == four_stations()
    user.push("Change the plan")
    assert (planning.document.undo_stack.count(), planning.state.mode) == (1, Mode.PLAN)


def test_a_time_typed_over_an_optimised_one_is_offered_as_a_fixed_time(
    page, planning, user, cell, enter, settle
):
    planning.state.set_mode(Mode.DISTURB)
    planning.document.edit("Delay", lambda scenario: scenario.adding(Delay("L1", "C", "dep", 60)))
    settle()
    user.click(cell(page.view, C, 1))
    enter("811")
    assert "worked out by rescheduling" in planning.banner.message.text
    user.push("Fix it at 08:11:00")
    assert planning.document.committed.fixed_times == (FixedTime("L1", "C", "dep", clock("8:11")),)
