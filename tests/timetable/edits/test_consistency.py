from dataclasses import replace

import pytest

from diagramapp.errors import InputError
from diagramapp.timetable import disturbances as d
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits import demand, stations, times, train_types, trains, turnarounds
from diagramapp.timetable.edits.references import losses
from diagramapp.timetable.plan import Turnaround
from tests.lines import times_of
from tests.timetable.edits.days import disturbed_day


@pytest.fixture
def day():
    return disturbed_day()


@pytest.mark.parametrize(
    ("rename", "old"),
    [(stations.rename_station, "B"), (trains.rename_train, "L1"), (train_types.rename_type, "Local")],
)
def test_a_new_name_reaches_everything_that_had_the_old(day, rename, old):
    renamed = rename(day, old, "New")
    assert repr(renamed) == repr(day).replace(repr(old), "'New'")


def test_a_name_in_use_is_refused(day):
    with pytest.raises(InputError, match='"R1" is already in use'):
        trains.rename_train(day, "L1", "R1")


def test_deleting_a_train_takes_just_what_names_it(day):
    after = trains.delete_trains(day, {"L1"})
    lost = losses(day, after)
    assert [type(item) for item in lost.disturbances] == [d.Delay, d.Pin, d.FixedTime, d.Connection]
    assert (lost.trains, lost.turnarounds, after.running) == (("L1",), day.turnarounds, ())


def test_deleting_a_station_joins_its_sections(day):
    after = stations.delete_station(day, "B")
    assert times_of(after.trains[0]) == "A 08:00:00, C 08:08:30-08:09:00, D 08:13:00"
    assert after.trains[0].calls[0].min_run == 460
    assert after.demand == ((0, 1, 1), (3, 0, 3), (4, 4, 0))
    assert after.disturbances == (d.Blockage("A", "C", 100, 200), d.SpeedRestriction("C", "A", 100, 200, 30))


def test_an_inserted_station_is_passed_at_an_estimated_time(day):
    after = stations.insert_station(stations.change_station(day, "A", fast_rank=1), 1, "X", 1.0)
    down, up = after.trains[0].calls, after.trains[3].calls
    assert times_of(after.trains[0]).startswith("A 08:00:00, X (08:01:20), B 08:04:00")
    assert up[-1].arrival - up[-2].departure == 80
    assert (down[0].min_run, down[1].min_run, down[1].estimated) == (77, 153, {"arr", "dep", "min_run"})
    assert after.demand[2] == (2, 0, 0, 2, 2)
    assert after.stations[1].fast_rank == 1
    assert d.RunningCall("L1", "X", clock("8:02"), clock("8:02")) in after.running


def test_a_new_station_is_served_by_the_trains_that_stop_beside_it(day):
    between = stations.serve_station(stations.insert_station(day, 1, "X", 1.0), "X")
    assert [train.call_at("X").stop for train in between.trains] == [True, False, True, True]
    beyond = stations.serve_station(stations.insert_station(day, 4, "E", 11.0), "E")
    assert times_of(beyond.trains[0]).endswith("D 08:13:00-08:13:30, E 08:15:40")
    assert beyond.trains[3].calls[0].station == "E"


def test_accepted_times_are_never_left_earlier_than_the_plan(day):
    assert times.move_trains(day, {"L1"}, 60).running == day.running
    assert times.move_trains(day, {"L1"}, 180).running == ()


def test_a_turnaround_goes_when_its_trains_no_longer_meet(day):
    assert times.move_trains(day, {"L1"}, 600).turnarounds == ()
    with pytest.raises(InputError, match="R1 can only form"):
        turnarounds.set_turnaround(day, Turnaround("R1", "U1"))


def test_edited_values_stop_being_estimates(day):
    guessed = replace(day.stations[0], estimated=frozenset({"km", "tracks"}))
    day = replace(day, stations=(guessed, *day.stations[1:]), estimated=frozenset({"demand"}))
    assert stations.change_station(day, "A", tracks=3).stations[0].estimated == {"km"}
    assert not demand.set_demand(day, {(0, 1): 2}).estimated


def test_demand_scales_without_noise_and_is_never_negative(day):
    assert demand.scale_demand(day, [(2, to) for to in range(4)], 0.1).demand[2] == (0.3, 0.3, 0, 0.3)
    with pytest.raises(InputError, match="0 or more"):
        demand.set_demand(day, {(0, 1): -1})
    assert demand.set_profile(demand.set_profile(day, {8: 2}), {8: 1}) == day
