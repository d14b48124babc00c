import random
from dataclasses import replace
from threading import Event

import numpy as np
import pytest

from diagramapp import Blockage, Delay, InputError, Scenario, Turnaround, load, reschedule, travel_time
from diagramapp.network.build import build_network
from diagramapp.stress.trials import stress_test
from diagramapp.timetable.event_numbers import call_of
from tests.crosscheck.scenarios import random_scenario
from tests.hand_line import EIGHT, line, local, single_line

FOLLOWING = line(local("1", 0), local("3", 200), local("5", 1200))


def assert_rows_match_whole_solves(scenario, sample):
    report = stress_test(scenario)
    undelayed = build_network(report.scenario).no_action
    own_delay = travel_time(report.scenario, undelayed).delay
    trials = report.worst_first()
    for trial in trials[:1] + random.Random(0).sample(trials, min(sample, len(trials))):
        delayed = report.scenario.adding(trial.delay)
        no_action = reschedule(replace(delayed, objective="delay-wait"), time_limit=0).no_action
        added = max(travel_time(delayed, no_action).delay - own_delay, 0)
        late = np.flatnonzero(no_action.times - undelayed.times >= 60)
        others = {no_action.calls.train_id(call_of(event)) for event in late} - {trial.train}
        assert trial.passenger_delay == pytest.approx(added, abs=1e-3), trial
        assert trial.trains_delayed == len(others), trial
        assert set(report.dragged_along(trial)) == others, trial


@pytest.mark.parametrize(
    "name", ["commuter-13x16-900", "mixed-3", "edge-tight-plan", "tracks/single-1", "tracks/blocks-3"]
)
def test_sampled_rows_are_what_a_whole_solve_gives(cases, name):
    assert_rows_match_whole_solves(load(cases / f"{name}.json"), 8)


def test_so_they_are_on_random_plans_with_turnarounds_and_conflicts():
    for seed in range(25):
        try:
            assert_rows_match_whole_solves(random_scenario(seed), 3)
        except InputError as error:  # The plan may need one of its cancellations in order to run.
            assert "cannot be run" in str(error)


def test_every_departure_from_a_stop_is_tried_and_the_worst_comes_first():
    report = stress_test(FOLLOWING)
    trials = report.worst_first()
    assert {(each.train, each.station) for each in trials} == {(n, s) for n in "135" for s in "AB"}
    figures = [each.passenger_delay for each in trials]
    assert figures == sorted(figures, reverse=True)
    assert report.mean_passenger_delay == pytest.approx(np.mean(figures)) == np.nanmean(report.by_call())
    assert sorted(each.train for each in report.worst_first(one_for_each_train=True)) == ["1", "3", "5"]


def test_a_delay_drags_along_the_train_behind_and_dies_out_before_the_next():
    report = stress_test(FOLLOWING)
    first = next(each for each in report.worst_first() if (each.train, each.station) == ("1", "A"))
    assert report.dragged_along(first) == {"3": 300 + 60 - 200}


@pytest.mark.parametrize(
    "scenario",
    [
        single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA")),
        line(local("1", 0), local("2", 900, way="CBA"), turnarounds=(Turnaround("1", "2", 180),)),
    ],
    ids=["crossing", "turnaround"],
)
def test_a_delay_reaches_the_other_direction(scenario):
    report = stress_test(scenario)
    first = next(each for each in report.worst_first() if (each.train, each.station) == ("1", "A"))
    assert list(report.dragged_along(first)) == ["2"]


def test_a_plans_own_conflict_is_not_charged_to_a_delay_hours_later():
    evening = [local("7", 30_000), local("9", 30_600)]
    sound = stress_test(line(local("1", 0), local("3", 90), *evening, rules="paper"))
    tight = stress_test(line(local("1", 0), local("3", 10), *evening, rules="paper"))
    assert sound.own_delay == 0 < tight.own_delay
    assert tight.passenger_delay[-2:] == pytest.approx(sound.passenger_delay[-2:], abs=1e-3)


def test_the_days_own_disturbances_are_left_out():
    disturbed = FOLLOWING.adding(Delay("1", "A", "dep", 900), Blockage("A", "B", EIGHT, EIGHT + 600))
    assert stress_test(disturbed).worst_first() == stress_test(FOLLOWING).worst_first()


def test_it_reports_progress_and_can_be_cancelled():
    day = line(*(local(str(n), 300 * n) for n in range(100)))
    progress, cancel = [], Event()
    stress_test(day, on_progress=lambda *counts: progress.append(counts))
    assert progress == sorted(progress) and len(progress) > 1 and progress[-1] == (200, 200)
    assert stress_test(day, cancel=cancel, on_progress=lambda *_: cancel.set()) is None


def test_a_plan_without_trains_has_no_trials():
    report = stress_test(Scenario())
    assert (report.worst_first(), report.mean_passenger_delay) == ([], 0)


@pytest.mark.parametrize("seconds", [0, -5, 10**6, float("nan")])
def test_a_senseless_delay_is_refused(seconds):
    with pytest.raises(InputError, match="from 1 s to 24 h"):
        stress_test(FOLLOWING, seconds)
