"""The examples are what they say they are."""

from dataclasses import replace
from functools import cache

import pytest

from diagramapp.examples import commuter_day, examples, figures, table2_scenario
from diagramapp.formats.load import load
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.scenario import FIELD_OF_DISTURBANCE
from diagramapp.timetable.schedule import Schedule
from diagramapp.timetable.validation import validate

EXAMPLES = {example.key: example for group in examples() for example in group}


@cache
def solved(key):
    """Under the paper's objective, which is proven at once."""
    return reschedule(replace(EXAMPLES[key].scenario, objective="delay-wait"))


def test_the_figures_and_table_2_are_the_reference_cases(cases):
    for figure in figures():
        assert figure.scenario == load(cases / f"{figure.key}.json")
    table = sorted(cases.glob("table2-*.json"))
    assert len(table) == 24
    for path in table:
        assert table2_scenario(*map(int, path.stem.replace("x", "-").split("-")[1:])) == load(path)


def test_the_commuter_day_runs_three_types_both_ways_without_a_conflict():
    day = commuter_day()
    assert len({(train.type, train.calls[0].station) for train in day.trains}) == 6
    assert len(day.turnarounds) > 0.9 * len(day.trains)
    assert plan_conflicts(day) == []


@pytest.mark.parametrize("key", EXAMPLES)
def test_each_example_is_valid_and_is_solved_to_a_proof(key):
    validate(EXAMPLES[key].scenario)
    assert solved(key).status is Status.OPTIMAL


def test_only_the_paper_s_examples_keep_its_objective():
    paper = {key for key, example in EXAMPLES.items() if example.scenario.objective == "delay-wait"}
    assert paper == {figure.key for figure in figures()}
    assert {example.scenario.objective for example in EXAMPLES.values()} == {"delay-wait", "passenger-delay"}


def test_on_the_valley_line_a_delay_moves_a_crossing():
    assert plan_conflicts(EXAMPLES["single-track"].scenario) == []
    result = solved("moved-crossing")
    planned = Schedule.planned(result.scenario)
    assert planned.arrival("5", "Lakeside") < planned.departure("8", "Lakeside")
    assert result.schedule.departure("8", "Lakeside") < result.schedule.arrival("5", "Lakeside")


def test_every_kind_of_disturbance_has_an_example():
    kinds = {type(item) for example in EXAMPLES.values() for item in example.scenario.disturbances}
    assert kinds == set(FIELD_OF_DISTURBANCE)


def test_the_late_express_brings_its_delay_back():
    result = solved("turnaround")
    formed = next(link.departing for link in result.scenario.turnarounds if link.arriving == "801")
    planned = Schedule.planned(result.scenario).departure(formed, "Harbour")
    assert result.schedule.departure(formed, "Harbour") > planned + 120


def test_a_local_passes_the_failed_rapid():
    leaves = solved("failed-train").schedule.departure
    assert leaves("5", "c") < leaves("4", "c")
