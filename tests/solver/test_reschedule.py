import csv
from dataclasses import replace
from pathlib import Path
from threading import Event

import numpy as np
import pytest

from diagramapp import Blockage, Delay, InputError, Schedule, Status, infer_turnarounds, load, reschedule
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.solver import reschedule as rescheduling
from diagramapp.solver.branch_and_bound import search
from diagramapp.solver.control import Outcome
from diagramapp.timetable.clock import parse_clock
from tests.hand_line import line, local, path

CASES = Path(__file__).parents[1] / "cases"
with (CASES / "expected.csv").open(encoding="utf-8") as file:
    EXPECTED = [row for row in csv.DictReader(file) if (CASES / f"{row['case']}.json").exists()]


@pytest.fixture(scope="module")
def hard():
    """Far too hard to prove, so that only a limit or a cancel ends its search."""
    scenario = load(CASES / "commuter-30x60-1200.json")
    first, second = (station.name for station in scenario.stations[3:5])
    start = scenario.trains[4].calls[3].departure
    return replace(scenario, now=0).adding(Blockage(first, second, start, start + 3600))


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["case"])
def test_each_reference_case_is_proven_at_its_right_value(row):
    result = reschedule(load(CASES / f"{row['case']}.json"), time_limit=60)
    expected = float(row["objective"])
    assert result.status is Status.OPTIMAL
    assert result.no_action_cost.total == pytest.approx(float(row["no_action"]), abs=1e-3)
    assert result.bound <= result.objective <= expected * (1 + 1e-5) + 1e-3
    if row["proven"] == "yes":
        assert result.objective == pytest.approx(expected, rel=1e-5, abs=1e-3)
    assert check(build_network(result.scenario), result.schedule.rounded()) == []


def test_figure_2_shows_what_the_paper_observes():
    result = reschedule(load(CASES / "figure2.json"))
    best, no_action = result.schedule, result.no_action
    assert best.arrival("3", "b") < best.departure("4", "b") < best.departure("3", "b")
    assert no_action.departure("3", "b") < no_action.departure("4", "b")
    for train, station in (("1", "d"), ("2", "e")):
        assert best.departure(train, station) > no_action.departure(train, station) + 60


def test_with_no_delay_the_dispatch_rules_give_the_plan():
    scenario = load(CASES / "edge-tight-plan.json").with_disturbances(())
    result = reschedule(scenario)
    assert (result.status, result.objective, result.warnings) == (Status.OPTIMAL, 0, ())
    assert np.array_equal(result.schedule.times, Schedule.planned(scenario).times)


def test_with_no_demand_no_train_lingers():
    scenario = replace(line(local("1", 0), local("3", 600)), demand=((0,) * 3,) * 3)
    result = reschedule(scenario.adding(Delay("1", "B", "arr", 60)))
    assert (path(result.schedule, "1"), path(result.schedule, "3")[0]) == ((0, 360, 390, 690), 600)


def test_a_plan_with_conflicts_is_solved_with_a_warning():
    result = reschedule(line(local("1", 0), local("3", 45), rules="paper"))
    assert result.status is Status.OPTIMAL
    assert "The plan has conflicts of its own" in result.warnings[0]


def test_a_proof_gives_the_same_timetable_every_time():
    scenario = load(CASES / "commuter-21x40-1800.json")
    one, other = (reschedule(scenario, time_limit=60) for _ in range(2))
    assert one.nodes == other.nodes > 100
    assert np.array_equal(one.schedule.times, other.schedule.times)


def test_an_earlier_result_as_a_start_changes_no_optimum():
    scenario = load(CASES / "table2-7x12-1800.json")
    earlier = reschedule(scenario.with_disturbances((replace(scenario.delays[0], seconds=900),)))
    started = reschedule(scenario, start=earlier.schedule)
    assert started.objective == pytest.approx(reschedule(scenario).objective, rel=2e-6)


def test_out_of_time_there_is_still_an_answer_and_it_is_not_called_optimal(hard):
    result = reschedule(hard, time_limit=0)
    assert result.status is Status.FEASIBLE
    assert result.bound < result.objective <= result.no_action_cost.total


def test_progress_only_improves_and_cancelling_keeps_the_best(hard):
    cancel, seen = Event(), []

    def watch(result):
        seen.append(result)
        if len(seen) >= 3 and result.objective < result.no_action_cost.total:
            cancel.set()

    result = reschedule(hard, time_limit=60, cancel=cancel, on_progress=watch)
    objectives, bounds = zip(*((each.objective, each.bound) for each in (*seen, result)), strict=True)
    assert cancel.is_set() and result.status is Status.FEASIBLE
    assert list(objectives) == sorted(objectives, reverse=True)
    assert max(bounds) <= result.objective


def test_a_timetable_that_breaks_a_rule_never_becomes_a_result(monkeypatch):
    rescheduling.warm_up("delay-wait")
    monkeypatch.setattr(rescheduling.tree, "solve", lambda network, _: Outcome(network.events.plan, 0.0))
    with pytest.raises(RuntimeError, match="Initial delay"):
        reschedule(load(CASES / "figure2.json"))


@pytest.mark.parametrize("setting", [{"time_limit": -1}, {"gap": float("nan")}, {"engine": "cplex"}])
def test_a_bad_setting_is_refused(setting):
    with pytest.raises(InputError):
        reschedule(line(local("1", 0)), **setting)


def test_no_scenario_makes_the_search_compile_again():
    for name in ("mixed-1", "pin-keep-order", "edge-empty-stock"):
        reschedule(load(CASES / f"{name}.json"))
    assert len(search.explore.signatures) == 1


@pytest.fixture(scope="module")
def hanshin(real_data):
    return load(real_data / "oudia" / "hanshin_main.oud")


def test_hanshin_with_no_delay_gives_its_plan(hanshin):
    assert np.array_equal(reschedule(hanshin).schedule.times, Schedule.planned(hanshin).times)


def test_hanshin_recovers_from_a_late_local_far_better_than_by_no_action(hanshin):
    result = reschedule(hanshin.adding(Delay("767", "野田", "dep", 600)), time_limit=60)
    assert result.status is Status.OPTIMAL
    assert result.objective < result.no_action_cost.total / 3


def test_hanshin_blocked_with_turnarounds_improves_on_no_action_even_under_a_loose_gap(hanshin):
    blockage = Blockage("尼崎", "出屋敷", parse_clock("08:00"), parse_clock("08:20"))
    result = reschedule(infer_turnarounds(hanshin).adding(blockage), time_limit=60, gap=0.4)
    assert result.objective < 0.8 * result.no_action_cost.total
