import random

import numpy as np
import pytest

from diagramapp import Delay, FixedTime, Turnaround, accept, reschedule
from diagramapp.formats.scenario.scenario_file import dumps, loads
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.network.observed import with_observations
from tests.crosscheck.scenarios import random_scenario
from tests.hand_line import EIGHT, line, local, path, rapid, single_line, with_station

SEEDS = 50
ONE_TRACK = with_station(line(local("1", 0), local("3", 300), local("5", 1800)), "B", tracks=1)


def doing_nothing(scenario):
    network = build_network(scenario)
    assert check(network, network.no_action) == []
    return network.no_action


def test_in_the_planned_order_a_report_is_like_any_delay():
    plan, delay = line(local("1", 0), rapid("2", 400)), Delay("1", "B", "dep", 600)
    observed = with_observations(plan, EIGHT + 500, [delay, Delay("2", "B", "arr", 0)])
    assert (observed.delays, observed.now, observed.observed_at) == ((delay,), EIGHT + 500, EIGHT + 500)
    assert doing_nothing(observed).times.tolist() == doing_nothing(plan.adding(delay)).times.tolist()
    assert path(reschedule(observed).schedule, "2") == (400, 580, 580, 760)


def test_a_train_that_was_passed_where_the_model_has_no_room_stays_behind():
    observed = with_observations(
        ONE_TRACK, EIGHT + 800, [Delay("1", "B", "arr", 900), Delay("3", "C", "arr", 0)]
    )
    for schedule in (doing_nothing(observed), reschedule(observed).schedule):
        assert path(schedule, "3") == (300, 600, 630, 930)
        assert path(schedule, "1")[1:] == (1200, 1230, 1530)
        assert path(schedule, "5") == (1800, 2100, 2130, 2430)


def test_a_train_that_the_feed_does_not_know_waits_behind_a_late_one():
    observed = with_observations(ONE_TRACK, EIGHT + 800, [Delay("1", "B", "dep", 900)])
    assert path(doing_nothing(observed), "3") == (300, 1260, 1290, 1590)


def test_but_not_if_it_would_then_hold_up_a_train_that_the_feed_knows():
    plan = with_station(line(local("1", 0), local("3", 200), local("5", 600)), "B", tracks=1)
    reports = [Delay("1", "B", "dep", 570), Delay("5", "B", "arr", 0)]
    no_action = doing_nothing(with_observations(plan, EIGHT + 890, reports))
    assert path(no_action, "3") == (200, 500, 530, 830)
    assert path(no_action, "5")[1] == 900 + 30


def test_of_two_trains_at_one_platform_the_second_has_yet_to_arrive():
    reports = [Delay("1", "B", "dep", 500), Delay("3", "B", "dep", 220)]
    assert path(doing_nothing(with_observations(ONE_TRACK, EIGHT + 800, reports)), "3")[1] == 830 + 30


def test_a_train_that_has_left_does_not_wait_for_its_planned_stock():
    plan = line(local("1", 0), local("2", 900, way="CBA"), turnarounds=(Turnaround("1", "2"),))
    late = Delay("1", "C", "arr", 900)
    has_left = with_observations(plan, EIGHT + 1000, [late, Delay("2", "B", "arr", 0)])
    assert path(doing_nothing(has_left), "2")[0] == 900
    assert path(doing_nothing(with_observations(plan, EIGHT + 1000, [late])), "2")[0] == 1530 + 180


def test_a_crossing_moves_if_the_feed_shows_that_it_has():
    plan = single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA"))
    observed = with_observations(plan, EIGHT + 400, [Delay("1", "A", "dep", 600), Delay("2", "A", "arr", 0)])
    assert path(doing_nothing(observed), "1")[0] == 660 + 30


def test_a_stated_past_time_is_kept():
    past = [FixedTime("1", "A", "dep", EIGHT + 77)]
    observed = with_observations(ONE_TRACK, EIGHT + 200, [Delay("1", "B", "arr", 100)], past)
    assert path(doing_nothing(observed), "1")[:2] == (77, 400)


def test_a_snapshot_survives_saving_accepting_and_a_later_snapshot():
    observed = with_observations(
        ONE_TRACK, EIGHT + 800, [Delay("1", "B", "arr", 900), Delay("3", "C", "arr", 0)]
    )
    assert loads(dumps(observed)) == observed
    result = reschedule(observed)
    assert doing_nothing(accept(observed, result.schedule, EIGHT + 1000)).times == pytest.approx(
        result.schedule.times
    )
    assert with_observations(observed.with_disturbances(()), EIGHT + 5000, []).running == ()


def random_reports(dice, scenario, now):
    for train in scenario.trains:
        late = dice.choice((0, 0, 60, 600, 2000))
        events = [
            (call.station, kind)
            for call in train.calls
            for kind in ("arr", "dep")
            if call.time(kind) + late >= now
        ]
        if events and dice.random() < 0.8:
            yield Delay(train.id, *events[0], late)


@pytest.mark.parametrize("single_track", [False, True])
def test_no_snapshot_makes_a_scenario_infeasible(single_track):
    followed = 0
    for seed in range(SEEDS):
        dice, scenario = random.Random(seed), random_scenario(seed, single_track=single_track)
        scenario = scenario.removing(scenario.decisions)
        now = min(train.calls[0].arrival for train in scenario.trains) + dice.randrange(1800)
        observed = with_observations(scenario, now, list(random_reports(dice, scenario, now)))
        result = reschedule(observed)
        assert result.status == "optimal", seed
        assert (np.nan_to_num(np.diff(result.no_action.times.reshape(-1, 2))) >= 0).all(), seed
        followed += observed.observed_at is not None
    assert followed >= SEEDS - 2
