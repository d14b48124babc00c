from dataclasses import replace

import pytest

from diagramapp.errors import InputError
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits import trains
from diagramapp.timetable.edits.calls import with_ends, with_stop
from diagramapp.timetable.edits.line import Service, new_line
from diagramapp.timetable.edits.numbering import id_like
from diagramapp.timetable.edits.stations import rename_station
from diagramapp.timetable.edits.train_types import apply_stops, set_type_stop
from diagramapp.timetable.plan import Station
from diagramapp.timetable.validation import validate
from tests.lines import four_stations, times_of

LINE = four_stations()
L1, R1, _ = LINE.trains


def test_a_new_train_runs_as_its_type_does_in_either_direction():
    rapid = trains.new_train(LINE, "Rapid", "A", "D", clock("9:00"))
    assert times_of(rapid) == "A 09:00:00, B (09:03:00), C (09:06:00), D 09:09:00"
    assert [call.min_run for call in rapid.calls] == [170, 170, 170, 0]
    local = trains.new_train(LINE, "Local", "D", "B", clock("9:00"))
    assert times_of(local) == "D 09:00:00, C 09:04:00-09:04:30, B 09:08:30"
    assert (rapid.id, local.id) == ("1", "2")


def test_a_drawn_train_goes_through_its_points_and_keeps_its_dwells():
    drawn = trains.drawn_train(LINE, "Local", [("A", clock("9:00")), ("D", clock("9:16"))])
    assert times_of(drawn) == "A 09:00:00, B 09:05:00-09:05:30, C 09:10:30-09:11:00, D 09:16:00"


def test_two_points_on_a_station_make_a_stop():
    points = [("D", "9:00"), ("B", "9:06"), ("B", "9:08"), ("A", "9:11")]
    drawn = trains.drawn_train(LINE, "Rapid", [(station, clock(time)) for station, time in points])
    assert times_of(drawn).endswith("B 09:06:00-09:08:00, A 09:11:00")
    assert not drawn.calls[1].stop


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([("A", 0), ("A", 60)], "two stations"),
        ([("A", 60), ("B", 0)], "backward"),
        ([("A", 0), ("C", 60), ("B", 120)], "one direction"),
    ],
)
def test_a_drawing_that_is_no_train_is_refused(points, cause):
    with pytest.raises(InputError, match=cause):
        trains.drawn_train(LINE, "Local", points)


@pytest.mark.parametrize(
    ("wanted", "expected"), [("L1", "L3"), ("501M", "503M"), ("009", "011"), ("Owl", "Owl 2"), ("7", "7")]
)
def test_ids_go_on_in_their_series(wanted, expected):
    assert id_like(wanted, {"L1", "L2", "501M", "009", "Owl"}) == expected


def test_repeating_copies_each_train_at_the_interval():
    added = trains.repeat_trains(LINE, {"L1", "R1"}, 1800, 2).trains[3:]
    starts = [(train.id, train.calls[0].departure) for train in added]
    assert starts == [
        ("L3", clock("8:30")),
        ("R2", clock("8:37")),
        ("L4", clock("9:00")),
        ("R3", clock("9:07")),
    ]


def test_pasting_brings_the_type_and_needs_the_stations():
    copied = trains.copy_trains(LINE, {"R1"})
    pasted = trains.paste_trains(replace(LINE, trains=(), types=()), copied, clock("10:00"))
    validate(pasted)
    assert times_of(pasted.trains[0]) == "A 10:00:00, B (10:03:00), C (10:06:00), D 10:09:00"
    with pytest.raises(InputError, match="R1 runs through other stations"):
        trains.paste_trains(rename_station(LINE, "B", "X"), copied, 0)


def test_stopping_adds_a_dwell_and_passing_takes_it_away():
    assert times_of(with_stop(R1, "B", True)) == "A 08:07:00, B 08:10:00-08:10:30, C (08:13:30), D 08:16:30"
    assert with_stop(with_stop(R1, "B", True), "B", False) == R1


def test_a_type_s_stops_reach_its_trains_only_when_applied():
    changed = set_type_stop(LINE, "Rapid", "C", True)
    assert (changed.types[1].stops, changed.trains) == (("A", "C", "D"), LINE.trains)
    assert [call.stop for call in apply_stops(changed, "Rapid").trains[1].calls] == [True, False, True, True]


def test_a_train_cut_short_and_extended_again_keeps_its_times():
    short = with_ends(LINE, L1, "B", "C")
    assert times_of(short) == "B 08:04:00-08:04:30, C 08:08:30-08:09:00"
    assert short.calls[-1].min_run == 0
    assert times_of(with_ends(LINE, short, "A", "D")) == times_of(L1)


def test_a_new_line_has_locals_both_ways_and_an_estimated_demand():
    stations = [Station(name, 2.0 * i, major=name == "B") for i, name in enumerate("ABC")]
    line = new_line("Test", stations, Service(clock("7:00"), clock("7:25"), 600, speed_kmh=60))
    validate(line)
    assert [train.id for train in line.trains] == list("123456")
    assert times_of(line.trains[5]) == "C 07:20:00, B 07:22:40-07:23:10, A 07:25:50"
    assert (line.types[1].stops, line.estimated) == (("A", "B", "C"), {"demand"})
    with pytest.raises(InputError, match='"A" is already in use'):
        new_line("", [Station("A", 0), Station(" A", 1)])
