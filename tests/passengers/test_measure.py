"""Travel time on lines small enough to work by hand. Times are in minutes."""

from dataclasses import replace

import numpy as np
import pytest

from diagramapp.passengers.comparison import compare
from diagramapp.passengers.journey import Leg, find_journey
from diagramapp.passengers.measure import travel_time
from diagramapp.timetable.event_numbers import arrival_of
from diagramapp.timetable.plan import Call, Station, Train, TrainType, Turnaround
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

STATIONS = "ABCD"


def train(name, times, *, passes="", stations=STATIONS, kind="Local"):
    pairs = [time if isinstance(time, tuple) else (time, time) for time in times]
    calls = [
        Call(station, round(60 * arrival), round(60 * departure), station not in passes)
        for station, (arrival, departure) in zip(stations, pairs, strict=True)
    ]
    return Train(name, kind, tuple(calls))


def line(*trains, journey="AD"):
    """One passenger a minute makes `journey`."""
    return Scenario(
        stations=tuple(Station(name, km) for km, name in enumerate(STATIONS)),
        types=(TrainType("Local"), TrainType("Empty", passengers=False)),
        trains=trains,
        demand=tuple(tuple(float(start + end == journey) for end in STATIONS) for start in STATIONS),
    )


def moved(scenario, name, minutes, *, station=None):
    """The plan with a train late from a station on; NaN minutes cancel those calls."""
    plan = Schedule.planned(scenario)
    calls, times = plan.calls, plan.times.copy()
    index = calls.train_index[name]
    first = calls.call(name, station) if station else calls.first_call[index]
    times[arrival_of(first) : arrival_of(calls.first_call[index + 1])] += 60 * minutes
    return replace(plan, times=times)


def planned(scenario):
    return travel_time(scenario, Schedule.planned(scenario))


@pytest.fixture
def locals_only():
    return line(*(train(f"L{k}", [start + 4 * s for s in range(4)]) for k, start in enumerate((60, 70, 80))))


@pytest.fixture
def with_change():
    return line(
        train("L", [60, 64, (68, 72), 80]), train("R", [65, 67, (69, 70), 74], passes="B"), journey="BD"
    )


def test_even_service_waits_half_a_gap(locals_only):
    time = planned(locals_only)
    assert (time.passengers, time.waiting, time.riding) == pytest.approx((30, 30 * 5, 30 * 12))
    assert (time.changing, time.lost, time.stranded) == (0, 0, 0)


def test_a_late_train_delays_its_own_and_helps_those_who_now_catch_it(locals_only):
    time = travel_time(locals_only, moved(locals_only, "L1", 6))
    assert time.lost == pytest.approx(10 * 6 - 6 * 4)
    assert time.lost_by_journey[0, 3] == pytest.approx(time.total - planned(locals_only).total)
    assert time.late == pytest.approx({5: 10, 15: 0, 30: 0})
    assert time.loads.reshape(3, 4)[:, 0] == pytest.approx([10, 16, 4])


def test_exactly_five_minutes_is_not_more_than_five(locals_only):
    assert travel_time(locals_only, moved(locals_only, "L1", 5)).late[5] == 0


def test_a_cancelled_train_leaves_its_passengers_to_the_next(locals_only):
    time = travel_time(locals_only, moved(locals_only, "L1", np.nan))
    assert (time.lost, time.stranded) == pytest.approx((100, 0))


def test_a_last_train_that_ends_short_strands_those_going_further(locals_only):
    time = travel_time(locals_only, moved(locals_only, "L2", np.nan, station="D"))
    assert (time.stranded, time.lost, time.late[30]) == pytest.approx((10, 600, 10))
    nearer = line(*locals_only.trains, journey="AC")
    assert travel_time(nearer, moved(nearer, "L2", np.nan, station="D")).lost == 0


def test_passengers_change_to_a_faster_train(with_change):
    time = planned(with_change)
    assert (time.waiting, time.riding, time.changing) == pytest.approx((50, 80, 20))
    assert time.loads == pytest.approx([0, 10, 0, 0, 0, 0, 10, 0])
    assert find_journey(Schedule.planned(with_change), "B", "D", 3700) == (
        Leg("L", "B", 64 * 60, "C", 68 * 60),
        Leg("R", "C", 70 * 60, "D", 74 * 60),
    )


@pytest.mark.parametrize(("seconds", "trains"), [(90, ["L", "R"]), (91, ["L"])])
def test_a_change_needs_thirty_seconds(with_change, seconds, trains):
    legs = find_journey(moved(with_change, "L", seconds / 60), "B", "D", 0)
    assert [leg.train for leg in legs] == trains


def test_nobody_changes_for_nothing(with_change):
    assert [leg.train for leg in find_journey(Schedule.planned(with_change), "A", "D", 0)] == ["R"]


def test_there_is_no_journey_after_the_last_train_or_against_the_trains(locals_only):
    plan = Schedule.planned(locals_only)
    assert find_journey(plan, "A", "D", 81 * 60) == find_journey(plan, "D", "A", 0) == ()


def test_nobody_waits_through_a_break_in_the_service():
    scenario = line(
        train("U1", [100, 101, 102, 103], stations="DCBA"),
        train("U2", [200, 201, 202, 203], stations="DCBA"),
        journey="DA",
    )
    assert planned(scenario).passengers == pytest.approx(60)


def test_demand_follows_the_clock_hour_past_midnight():
    scenario = line(train("L", [1444, 1445, 1446, 1447]))
    profile = (3.0, *[0.0] * 22, 0.5)
    assert planned(replace(scenario, demand_profile=profile)).passengers == pytest.approx(6 * 0.5 + 4 * 3)


def test_empty_stock_and_an_empty_line_carry_nobody():
    assert planned(line(train("E", [60, 61, 62, 63], kind="Empty"))).total == 0
    assert planned(Scenario()).total == 0


def test_a_result_worse_than_doing_nothing_is_called_so(locals_only):
    better, worse = moved(locals_only, "L1", 3), moved(locals_only, "L1", 6)
    assert "worse for passengers than doing nothing, by 27 " in compare(locals_only, better, worse).verdict
    assert "saves 27 " in compare(locals_only, worse, better).verdict
    assert not compare(locals_only, better, better).worse_than_no_action


def test_passenger_delay_does_not_let_a_gain_cancel_a_loss(locals_only):
    time = travel_time(locals_only, moved(locals_only, "L1", 6))
    assert (time.delay, time.delay_by_journey[0, 3]) == pytest.approx((10 * 6, 10 * 6))
    assert planned(locals_only).delay == 0


def test_a_stranded_passenger_counts_an_hour_of_delay(locals_only):
    assert travel_time(locals_only, moved(locals_only, "L2", np.nan)).delay == pytest.approx(10 * 60)


@pytest.mark.parametrize("passes", ["", "C"])
def test_passengers_of_a_through_train_stay_aboard(passes):
    first = train("1", [60, 64, 68], stations="ABC", passes=passes)
    second = train("2", [68, 72], stations="CD", passes=passes)
    assert planned(line(second, first)).passengers == 0
    scenario = replace(line(second, first), turnarounds=(Turnaround("1", "2", 0, through=True),))
    time = planned(scenario)
    assert (time.passengers, time.riding, time.changing) == pytest.approx((10, 120, 0))
    assert time.loads[[2, 3, 0]] == pytest.approx([10, 10, 10])
    assert find_journey(Schedule.planned(scenario), "A", "D", 0, scenario.turnarounds) == (
        Leg("1", "A", 60 * 60, "C", 68 * 60),
        Leg("2", "C", 68 * 60, "D", 72 * 60, through=True),
    )
    assert travel_time(scenario, moved(scenario, "2", 3)).delay == pytest.approx(30)
