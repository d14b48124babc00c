import random
from dataclasses import replace

import pytest

from diagramapp import Blockage, Cancellation, Delay, FixedTime, InputError, Pin, TrackClosure
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from tests.crosscheck.scenarios import random_scenario
from tests.hand_line import EIGHT, line, local, path, rapid, with_station

MIXED = line(local("1", 0), rapid("2", 400))


def test_the_rapid_stays_behind_the_late_local():
    no_action = build_network(MIXED.adding(Delay("1", "B", "dep", 600))).no_action
    assert path(no_action, "1") == (0, 300, 930, 1230)
    assert path(no_action, "2") == (400, 580, 990, 1290)
    assert (no_action.track("1", "B"), no_action.track("2", "B"), no_action.track("1", "A")) == (1, 2, None)


def test_with_one_track_it_waits_outside_the_station():
    scenario = with_station(MIXED, "B", tracks=1).adding(Delay("1", "B", "dep", 600))
    assert path(build_network(scenario).no_action, "2") == (400, 960, 990, 1290)


def test_of_two_delays_on_one_event_the_larger_counts():
    scenario = MIXED.adding(Delay("2", "C", "arr", 90), Delay("2", "C", "arr", 20))
    assert path(build_network(scenario).no_action, "2")[-1] == 850


def test_it_ignores_decisions():
    scenario = MIXED.adding(Pin("B", "2", "1"), FixedTime("2", "C", "arr", EIGHT + 2000))
    assert path(build_network(scenario).no_action, "2") == (400, 580, 580, 760)


def test_a_planned_tight_headway_is_kept_under_the_dispatch_rules_only():
    tight = line(local("1", 0), local("3", 45))
    assert path(build_network(tight).no_action, "3")[0] == 45
    assert path(build_network(replace(tight, rules="paper")).no_action, "3")[0] == 60


def test_an_overtake_at_a_one_track_station_is_refused_with_its_remedy():
    scenario = with_station(line(local("1", 0, dwell=300), rapid("2", 240)), "B", tracks=1)
    with pytest.raises(InputError, match=r"trains (1, 2|2, 1) change order at B.*another track"):
        build_network(scenario)


@pytest.mark.parametrize(
    ("disturbances", "now"),
    [
        ((), -EIGHT),
        ((Delay("2", "B", "dep", 60),), 580),
        ((Delay("2", "B", "dep", 60), Pin("B", "2", "1")), 330),
        ((Blockage("A", "B", EIGHT + 100, EIGHT + 200),), 100),
        ((Cancellation("2"),), 400),
        ((Cancellation("1", "B"),), 330),
    ],
)
def test_now_is_when_the_first_thing_goes_wrong(disturbances, now):
    assert build_network(MIXED.adding(*disturbances)).now == EIGHT + now


@pytest.mark.parametrize("single_track", [False, True])
def test_closed_tracks_never_make_a_plan_impossible_to_run(single_track):
    for seed in range(60):
        dice, scenario = (
            random.Random(seed),
            random_scenario(seed, disruptions=False, single_track=single_track),
        )
        start = min(train.calls[0].arrival for train in scenario.trains)
        closures = [
            TrackClosure(station.name, dice.choice(("down", "up")), start + dice.randrange(900), start + 1500)
            for station in dice.choices(scenario.stations, k=3)
        ]
        network = build_network(scenario.removing(scenario.decisions).adding(closures))
        assert check(network, network.no_action) == [], seed


def test_more_blockages_than_memory_allows_are_refused(monkeypatch):
    monkeypatch.setattr("diagramapp.network.disjunctions.MAX_AFFECTED_DEPARTURES", 10)
    blockages = [Blockage("B", "C", EIGHT + 600 + n, EIGHT + 900) for n in range(3)]
    build_network(MIXED.adding(blockages[:2]))
    with pytest.raises(InputError, match="more than 10 departures"):
        build_network(MIXED.adding(blockages))
