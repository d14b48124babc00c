"""Each disruption on a case worked by hand, under both engines. A stop reached m minutes late costs m²."""

from dataclasses import replace
from itertools import pairwise
from math import isnan

import pytest

from diagramapp import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    InputError,
    Pin,
    SpeedRestriction,
    Status,
    TrackClosure,
    Turnaround,
    accept,
    reschedule,
    travel_time,
)
from diagramapp.examples import model_line
from tests.hand_line import EIGHT, line, local, path, rapid, with_station

LOCALS = line(local("1", 0), local("3", 600))


@pytest.fixture(params=["tree", "highs"])
def solve(request):
    def solved(scenario, cost):
        result = reschedule(scenario, engine=request.param)
        assert result.status is Status.OPTIMAL
        assert result.objective == pytest.approx(cost, abs=1e-4)
        return result

    return solved


def test_a_rapid_passes_a_late_local(solve):
    result = solve(line(local("1", 0), rapid("2", 400)).adding(Delay("1", "B", "dep", 600)), 10**2)
    assert path(result.schedule, "2") == (400, 580, 580, 760)


def test_a_blockage_backs_the_queue_up_the_line(solve):
    scenario = with_station(LOCALS, "B", tracks=1).adding(Blockage("B", "C", EIGHT, EIGHT + 1050))
    result = solve(scenario, 12**2 + 3**2 + 3**2)
    assert path(result.schedule, "1") == (0, 300, 1050, 1350)
    # 3 finds no room at B until 1080, so it waits at A, and loses only a minute on the way.
    assert path(result.schedule, "3") == path(result.no_action, "3") == (720, 1080, 1110, 1410)


@pytest.mark.parametrize("objective", ["delay-wait", "travel-time"])
def test_a_long_queue_stands_at_stations_and_not_between_them(objective):
    start, end = 7 * 3600 + 900, 7 * 3600 + 3600
    day = replace(model_line(), rules="dispatch", objective=objective).adding(Blockage("f", "g", start, end))
    result = reschedule(day, time_limit=0.3)
    for schedule in (result.no_action, result.schedule):
        waited_at = set()
        for train in day.trains:
            for call, onward in pairwise(train.calls):
                leaves = schedule.departure(train.id, call.station)
                if start <= leaves < end:
                    run = schedule.arrival(train.id, onward.station) - leaves
                    assert run <= onward.arrival - call.departure + 60.001
                if leaves - schedule.arrival(train.id, call.station) > 600:
                    waited_at.add(call.station)
        assert waited_at >= set("def")


def test_a_train_that_left_before_the_blockage_stands_short_of_the_station(solve):
    scenario = with_station(LOCALS, "B", tracks=1).adding(Delay("1", "B", "dep", 400))
    result = solve(scenario.adding(Blockage("B", "C", EIGHT + 650, EIGHT + 1050)), 12**2 + 3**2 + 3**2)
    assert path(result.no_action, "3") == (600, 1080, 1110, 1410)


def test_a_longer_blockage_calls_no_train_back_after_rolling_on(solve):
    scenario = with_station(LOCALS, "B", tracks=1)
    first = solve(scenario.adding(Blockage("B", "C", EIGHT, EIGHT + 1050)), 12**2 + 3**2 + 3**2)
    rolled = accept(first.scenario, first.schedule, EIGHT + 800)
    second = solve(rolled.adding(Blockage("B", "C", EIGHT, EIGHT + 1650)), 22**2 + 13**2 + 13**2)
    assert path(second.schedule, "3") == (720, 1680, 1710, 2010)


def test_a_blockage_stops_one_direction_unless_told_otherwise(solve):
    scenario, span = line(local("2", 0, way="CBA")), (EIGHT, EIGHT + 120)
    solve(scenario.adding(Blockage("B", "C", *span)), 0)
    solve(scenario.adding(Blockage("B", "C", *span, both_directions=True)), 2**2 + 2**2)


def test_a_speed_restriction_slows_those_that_enter_during_it(solve):
    result = solve(LOCALS.adding(SpeedRestriction("A", "B", EIGHT, EIGHT + 500, 120)), 2**2 + 2**2)
    assert path(result.schedule, "1") == (0, 420, 450, 750)


def test_a_train_waits_out_a_restriction_that_is_about_to_end(solve):
    result = solve(LOCALS.adding(SpeedRestriction("B", "C", EIGHT, EIGHT + 390, 180)), 1**2)
    assert path(result.schedule, "1") == (0, 300, 390, 690)
    assert path(result.no_action, "1") == (0, 300, 330, 810)


def test_with_a_closed_track_the_overtake_is_given_up(solve):
    planned_overtake = line(local("1", 0, dwell=300), rapid("2", 240))
    closure = TrackClosure("B", "down", EIGHT + 250, EIGHT + 3600)
    # Both have left A. The rapid waits outside B, and follows the local to C six minutes late.
    result = solve(planned_overtake.adding(closure), 6**2)
    assert path(result.schedule, "2") == (240, 630, 660, 960)


def test_a_delay_comes_back_through_a_turnaround(solve):
    scenario = line(local("1", 0), local("2", 900, way="CBA"), turnarounds=(Turnaround("1", "2", 210),))
    result = solve(scenario.adding(Delay("1", "C", "arr", 240)), 4**2 + 3**2 + 3**2)
    assert path(result.schedule, "2")[0] == 1080


def test_a_turning_train_holds_its_track(solve):
    trains = local("1", 0), local("3", 600), local("2", 900, way="CBA")
    scenario = with_station(line(*trains, turnarounds=(Turnaround("1", "2", 180),)), "C", tracks=1)
    result = solve(scenario.adding(Delay("2", "C", "dep", 420)), 7**2 + 7**2 + 2**2)
    assert path(result.schedule, "3")[-1] == 1350


def test_a_cancelled_trains_passengers_take_the_next(solve):
    scenario = line(local("1", 0), local("3", 600), local("5", 1200)).adding(Cancellation("3"))
    result = solve(scenario, 10**2 + 10**2)
    assert isnan(result.schedule.departure("3", "A"))
    # At A and at B, the 20 who would have taken it each lose 10 minutes.
    assert travel_time(scenario, result.schedule).lost == pytest.approx(2 * 20 * 10)


def test_a_cancellation_leaves_a_gap_that_the_train_before_helps_to_fill(solve):
    scenario = line(local("1", 0), local("3", 600), local("5", 1200), rules="paper", alpha=0.0, now=EIGHT + 1)
    ended = scenario.adding(Cancellation("3", "B"), FixedTime("1", "C", "arr", EIGHT + 870))
    # The gaps at A stay 10 and 10 minutes. At B train 1 waits as long as it may, and leaves 16.
    result = solve(ended, 10**2 + 10**2 + 16**2)
    assert path(result.schedule, "1") == (0, 300, 570, 870)


def test_others_pass_a_failed_train_only_if_it_is_marked(solve):
    failure = Delay("1", "B", "dep", 1200)
    solve(LOCALS.adding(failure), 20**2 + 11**2)
    result = solve(LOCALS.adding(replace(failure, passable=True)), 20**2)
    assert path(result.schedule, "3") == (600, 900, 930, 1230)


def test_a_pin_may_keep_a_train_behind_a_failed_one(solve):
    solve(LOCALS.adding(Delay("1", "B", "dep", 1200, passable=True), Pin("B", "1", "3")), 20**2 + 11**2)


def test_a_fixed_time_is_kept(solve):
    result = solve(LOCALS.adding(FixedTime("1", "B", "dep", EIGHT + 450)), 2**2)
    assert path(result.schedule, "1") == (0, 300, 450, 750)


def test_a_connection_holds_the_onward_train(solve):
    scenario = line(local("1", 0), local("2", 60, way="CBA"))
    result = solve(
        scenario.adding(Delay("1", "B", "arr", 180), Connection("B", "1", "2", 30)), 3**2 * 2 + 2**2
    )
    assert path(result.schedule, "2") == (60, 360, 510, 810)


def test_rolling_on_keeps_what_has_happened(solve):
    first = solve(line(local("1", 0), rapid("2", 400)).adding(Delay("1", "B", "dep", 600)), 10**2)
    rolled = accept(first.scenario, first.schedule, EIGHT + 700)
    second = solve(rolled.adding(Delay("1", "C", "arr", 720)), 12**2)
    assert path(second.schedule, "2") == path(second.no_action, "2") == (400, 580, 580, 760)
    with pytest.raises(InputError, match="what has happened stays"):
        reschedule(rolled.adding(Delay("2", "A", "dep", 60)))


def test_a_delay_on_the_slow_track_does_not_reach_the_fast_one(solve):
    scenario = with_station(line(local("1", 0), rapid("2", 60)), "A", fast_rank=1)
    result = solve(scenario.adding(Delay("1", "A", "dep", 60)), 1**2 + 1**2)
    assert path(result.schedule, "2") == (60, 240, 240, 420)
