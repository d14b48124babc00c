import pytest

from diagramapp.timetable.scenario import FIELD_OF_DISTURBANCE
from tests.crosscheck.comparison import disagreements
from tests.crosscheck.scenarios import random_scenario

SEEDS = range(60)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_engines_agree(seed):
    assert disagreements(random_scenario(seed, disruptions=seed % 4 > 0)) == []


@pytest.mark.parametrize("seed", range(40))
def test_the_engines_agree_on_single_track(seed):
    assert disagreements(random_scenario(seed, disruptions=seed % 4 > 0, single_track=True)) == []


@pytest.mark.parametrize("seed", range(50))
def test_the_engines_agree_with_enumeration(seed):
    assert disagreements(random_scenario(seed, tiny=True, single_track=seed >= 30), enumerate_all=True) == []


def test_the_scenarios_meet_every_kind_of_disruption():
    scenarios = [random_scenario(seed) for seed in SEEDS if seed % 4]
    for field in (*FIELD_OF_DISTURBANCE.values(), "turnarounds", "running"):
        assert any(getattr(scenario, field) for scenario in scenarios), field
    assert any(delay.passable for scenario in scenarios for delay in scenario.delays)
    assert any(station.fast_rank for scenario in scenarios for station in scenario.stations)
