"""Single track, shared tracks and blocks: the do-nothing timetable and the checker."""

import csv
from dataclasses import replace

import pytest

from diagramapp import (
    Blockage,
    Delay,
    InputError,
    Pin,
    SpeedRestriction,
    TrackClosure,
    Turnaround,
    check,
    load,
)
from diagramapp.network.build import build_network
from diagramapp.network.check import checker
from diagramapp.network.components import independent_parts
from diagramapp.network.fixed_order import order_separations
from diagramapp.network.rules import Rule
from tests.hand_line import EIGHT, line, local, path, single_line, with_station

CROSSING = single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA"))
"""Both reach the loop at B after 300 s, and leave it after 360 s."""


def doing_nothing(scenario):
    network = build_network(scenario)
    assert checker.check(network, network.no_action) == []
    return network.no_action


def test_doing_nothing_costs_what_the_reference_cases_say(cases):
    with (cases / "tracks" / "expected.csv").open(encoding="utf-8") as file:
        expected = {row["case"]: float(row["no_action"]) for row in csv.DictReader(file)}
    for name, cost in expected.items():
        network = build_network(load(cases / "tracks" / f"{name}.json"))
        assert network.costs.of(network.no_action_times).total == pytest.approx(cost, abs=1e-3), name
        assert checker.check(network, network.no_action) == [], name


def test_a_train_waits_at_the_planned_crossing_for_a_late_opposing_one():
    no_action = doing_nothing(CROSSING.adding(Delay("1", "A", "dep", 600)))
    assert path(no_action, "1") == (600, 900, 930, 1230)
    assert path(no_action, "2") == (0, 300, 930, 1230)
    assert {no_action.track("1", "B"), no_action.track("2", "B")} == {1, 2}


def test_a_planned_margin_below_the_stations_counts_under_the_dispatch_rules_only():
    tight = with_station(CROSSING, "B", crossing_margin=90)
    assert path(doing_nothing(tight), "2")[2] == 360
    assert path(doing_nothing(replace(tight, rules="paper")), "2")[2] == 390


def test_a_conceded_margin_does_not_spare_the_train_ahead():
    # Train 2 is planned to leave C 10 s after train 3 arrives, but 70 s after train 1.
    scenario = single_line(local("1", 0), local("3", 60), local("2", 700, way="CBA"))
    for name in "ABC":
        scenario = with_station(scenario, name, tracks=3, arrival_headway=0, departure_headway=0)
    assert path(doing_nothing(scenario.adding(Delay("1", "C", "arr", 300))), "2")[0] == 930 + 30


def test_a_head_on_meeting_is_listed_with_its_place_and_solved_at_a_station():
    scenario = single_line(local("1", 0), local("2", 230, way="CBA"))
    [conflict] = check(scenario)
    assert (conflict.rule, conflict.trains) == (Rule.CROSSING, ("2", "1"))
    assert (conflict.station, conflict.toward, conflict.along) == ("B", "C", pytest.approx(1 / 3))
    assert conflict.message == "Single track between B and C, 08:07:10: 1 meets 2 head-on"
    assert path(doing_nothing(scenario), "1") == (0, 300, 560, 860)


def test_a_train_that_meets_two_others_on_one_section_has_two_conflicts():
    scenario = single_line(local("1", 0), local("3", 60), local("2", 400, way="CBA"))
    assert [each.trains for each in check(scenario) if each.toward] == [("1", "2"), ("3", "2")]


def test_a_crossing_at_a_halt_is_refused_with_its_remedy():
    with pytest.raises(
        InputError, match=r"on single track: trains (1, 2|2, 1) wait for each other at B.*move"
    ):
        build_network(with_station(CROSSING, "B", tracks=1))


@pytest.mark.parametrize("rules", ["paper", "dispatch"])
@pytest.mark.parametrize("seconds", [0, 30])
def test_two_trains_never_swap_places_in_one_instant(rules, seconds):
    # Train 2 reaches the halt at B just as train 1 leaves it.
    scenario = single_line(local("1", 0), local("2", 30, way="CBA"), rules=rules)
    scenario = with_station(scenario, "B", tracks=1, crossing_margin=seconds, track_clearance=seconds)
    assert Rule.TRACK in [each.rule for each in check(scenario)]
    with pytest.raises(InputError, match="on single track"):
        build_network(scenario)


def test_a_blockage_or_a_speed_restriction_of_single_track_binds_both_directions():
    blocked = CROSSING.adding(Blockage("A", "B", EIGHT + 100, EIGHT + 1000))
    assert path(doing_nothing(blocked), "2")[2] == 1000
    assert path(doing_nothing(with_station(blocked, "A", single_track=False)), "2")[2] == 360
    slowed = CROSSING.adding(SpeedRestriction("A", "B", EIGHT + 100, EIGHT + 1000, 120))
    assert path(doing_nothing(slowed), "2")[2:] == (360, 780)


@pytest.mark.parametrize("direction", ["down", "up"])
def test_a_crossing_waits_until_the_closed_track_of_the_loop_reopens(direction):
    no_action = doing_nothing(CROSSING.adding(TrackClosure("B", direction, EIGHT, EIGHT + 900)))
    assert path(no_action, "1") == (0, 300, 930, 1230)
    assert path(no_action, "2") == (0, 900, 930, 1230)


def test_a_full_section_keeps_the_next_train_at_the_station_before():
    scenario = line(local("1", 0), local("3", 200), local("5", 400)).adding(Delay("1", "B", "arr", 600))
    assert path(doing_nothing(with_station(scenario, "A", blocks=2)), "5")[0] == 900
    one_at_a_time = with_station(scenario, "A", blocks=1)
    assert check(one_at_a_time)[0].message == (
        "Full section at A, 08:03:20: 3 enters a full section, 1 min 40 s before 1 has left it"
    )


def test_a_pin_on_opposing_trains_says_which_takes_the_section_first():
    def broken(pin):
        network = build_network(CROSSING.adding(pin))
        return [each.rule for each in checker.check(network, network.no_action)]

    assert broken(Pin("B", "1", "2")) == []
    assert broken(Pin("A", "2", "1")) == [Rule.PIN]


def test_opposing_trains_cannot_be_pinned_on_double_track():
    with pytest.raises(InputError, match="from B to A is not single track"):
        check(with_station(CROSSING, "A", single_track=False).adding(Pin("B", "1", "2")))


def test_a_through_train_runs_in_one_direction():
    scenario = line(
        local("1", 0), local("2", 900, way="CBA"), turnarounds=(Turnaround("1", "2", through=True),)
    )
    with pytest.raises(InputError, match="same direction"):
        check(scenario)


@pytest.mark.parametrize("setting", [{"single_track": True}, {"shared_tracks": True}])
def test_shared_rails_join_the_two_directions(setting):
    network = build_network(with_station(line(*CROSSING.trains), "B", **setting))
    assert len(independent_parts(network)) == 1


def test_the_crossings_of_a_day_grow_in_proportion_to_its_trains():
    ways = ("ABC", "CBA")
    trains = [local(f"{way}{n}", 900 * n, dwell=60, way=way) for n in range(100) for way in ways]
    network = build_network(single_line(*trains))
    assert (order_separations(network, network.plan).rule == Rule.CROSSING).sum() == 2 * (len(trains) - 1)
