from dataclasses import replace

import pytest

from diagramapp.errors import InputError
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits.time_entry import parse_time_entry
from diagramapp.timetable.edits.times import Reach, move_trains, moved, time_before, with_time
from tests.lines import four_stations, times_of

LINE = four_stations()
L1, R1, _ = LINE.trains


@pytest.mark.parametrize(
    ("reach", "expected"),
    [
        (Reach.ONE, "A 08:00:00, B 08:04:00-08:05:30, C 08:08:30-08:09:00, D 08:13:00"),
        (Reach.LATER, "A 08:00:00, B 08:04:00-08:05:30, C 08:09:30-08:10:00, D 08:14:00"),
        (Reach.EARLIER, "A 08:01:00, B 08:05:00-08:05:30, C 08:08:30-08:09:00, D 08:13:00"),
        (Reach.TRAIN, "A 08:01:00, B 08:05:00-08:05:30, C 08:09:30-08:10:00, D 08:14:00"),
    ],
)
def test_reach_decides_which_times_move(reach, expected):
    assert times_of(moved(L1, "B", "dep", 60, reach)) == expected


def test_a_time_stops_at_its_neighbours_and_at_midnight():
    assert moved(L1, "B", "arr", 600, Reach.ONE).calls[1].arrival == clock("8:04:30")
    assert moved(L1, "B", "dep", -600, Reach.LATER).calls[1].departure == clock("8:04")
    assert moved(L1, "C", "dep", -(10**6), Reach.TRAIN).calls[0].departure == 0


def test_a_pass_and_a_train_s_ends_move_as_one_moment():
    assert "B (08:10:20)" in times_of(moved(R1, "B", "arr", 20, Reach.ONE))
    assert times_of(moved(L1, "A", "dep", -60, Reach.ONE)).startswith("A 07:59:00, B 08:04:00")
    assert times_of(moved(L1, "D", "arr", 60, Reach.ONE)).endswith("D 08:14:00")


def test_only_the_time_that_was_moved_stops_being_an_estimate():
    guessed = replace(L1, calls=tuple(replace(c, estimated=frozenset({"arr", "dep"})) for c in L1.calls))
    calls = moved(guessed, "B", "dep", 60, Reach.LATER).calls
    assert [call.estimated for call in calls[1:3]] == [{"arr"}, {"arr", "dep"}]


def test_a_typed_time_leaves_even_an_estimated_minimum_alone():
    guessed = replace(
        L1, calls=tuple(replace(c, estimated=frozenset({"min_run", "min_dwell"})) for c in L1.calls)
    )
    calls = with_time(guessed, "B", "dep", clock("8:01")).calls
    assert (calls[0].min_run, calls[1].min_dwell) == (230, 30)


def test_whole_minutes_typed_over_an_estimate_move_later_times_by_whole_minutes():
    guessed = replace(L1, calls=tuple(replace(call, estimated=frozenset({"dep"})) for call in L1.calls))
    assert times_of(with_time(guessed, "B", "dep", clock("8:06"), carry=True)).endswith("D 08:15:00")


def test_a_departure_can_take_its_arrival_along():
    assert "B 08:04:30-08:05:00" in times_of(with_time(L1, "B", "dep", clock("8:05"), keep_dwell=True))


def test_a_typed_time_pushes_later_ones_only_when_it_must_or_is_asked_to():
    assert times_of(with_time(L1, "B", "arr", clock("8:04:20"))).endswith("D 08:13:00")
    assert times_of(with_time(L1, "B", "arr", clock("8:04:20"), carry=True)).endswith("D 08:13:20")
    assert "B 08:06:00-08:06:30, C 08:10:30" in times_of(with_time(L1, "B", "arr", clock("8:06")))
    assert "B 08:03:00, C 08:08:30" in times_of(with_time(L1, "B", "dep", clock("8:03")))


def test_a_train_cannot_arrive_before_it_left_or_run_before_the_day():
    with pytest.raises(InputError, match="L1 cannot be at B at 07:59:00, since it leaves A at 08:00:00"):
        with_time(L1, "B", "arr", clock("7:59"))
    with pytest.raises(InputError, match="L1 would run outside the service day"):
        move_trains(LINE, {"L1"}, -9 * 3600)


def test_the_time_before_skips_the_other_half_of_a_pass():
    assert time_before(R1, "C", "dep") == clock("8:10")
    assert time_before(L1, "B", "dep") == clock("8:04")
    assert time_before(L1, "A", "dep") is None


@pytest.mark.parametrize(
    ("text", "previous", "expected"),
    [
        ("615", None, "6:15"),
        ("61530", None, "6:15:30"),
        ("080445", "8:04", "8:04:45"),
        (" ６１５ ", None, "6:15"),
        ("6:15:30", None, "6:15:30"),
        ("2403", None, "24:03"),
        ("20", "8:15", "8:20"),
        ("15", "8:15", "8:15"),
        ("05", "8:55", "9:05"),
        ("03", "23:58", "24:03"),
        ("003", "23:58", "24:03"),
        ("759", "8:00", "7:59"),
    ],
)
def test_time_entry(text, previous, expected):
    assert parse_time_entry(text, previous and clock(previous)) == clock(expected)


@pytest.mark.parametrize("text", ["", "20", "675", "61575", "1234567", "six", "-615", "6:75"])
def test_time_entry_refuses_what_is_no_time(text):
    with pytest.raises(InputError, match="is not a time"):
        parse_time_entry(text)
