"""The checker can fail: each rule is broken once, and it names the trains, station and shortfall."""

from dataclasses import replace

import numpy as np
import pytest

from diagramapp import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
    Turnaround,
)
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check, plan_conflicts
from diagramapp.network.rules import Rule
from diagramapp.timetable.event_numbers import arrival_of
from tests.hand_line import EIGHT, line, local, rapid, single_line, with_station

LOCALS = line(local("1", 0), local("3", 600))
MIXED = line(local("1", 0), rapid("2", 600))
RAPID_AHEAD = line(rapid("2", 0), local("1", 300))
SLOW_PASSES = line(replace(local("2", 0, dwell=300), type="Rapid"), local("1", 100))
CROSSING = single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA"))
TURNING = line(local("1", 0), local("2", 900, way="CBA"), turnarounds=(Turnaround("1", "2", 180),))

# The rule, a scenario, new paths for some trains, and the trains, station and shortfall to be named.
BREACHES = [
    (Rule.NEVER_EARLY, LOCALS, {"1": (-20, 300, 330, 630)}, ("1",), "A", 20),
    (Rule.DELAY, LOCALS.adding(Delay("1", "C", "arr", 45)), {}, ("1",), "C", 45),
    (Rule.PAST, replace(LOCALS, now=EIGHT + 100), {"1": (10, 310, 340, 640)}, ("1",), "A", 10),
    (Rule.DWELL, LOCALS, {"1": (0, 310, 330, 630)}, ("1",), "B", 10),
    (Rule.RUN, LOCALS, {"1": (15, 300, 330, 630)}, ("1",), "B", 15),
    (Rule.ORDER, MIXED, {"1": (0, 300, 700, 1100)}, ("1", "2"), "C", 200),
    (
        Rule.DEPARTURE_HEADWAY,
        LOCALS,
        {"1": (0, 300, 900, 1200), "3": (600, 900, 930, 1260)},
        ("1", "3"),
        "B",
        30,
    ),
    (Rule.ARRIVAL_HEADWAY, LOCALS, {"1": (0, 300, 330, 1200)}, ("1", "3"), "C", 30),
    (
        Rule.TRACK,
        with_station(LOCALS, "B", tracks=1),
        {"1": (0, 300, 880, 1180), "3": (600, 900, 940, 1240)},
        ("1", "3"),
        "B",
        10,
    ),
    (Rule.SAME_RANK, LOCALS, {"1": (0, 300, 990, 1290)}, ("1", "3"), "B", 120),
    (Rule.NO_PASSING_BACK, RAPID_AHEAD, {"2": (0, 180, 810, 990)}, ("2", "1"), "B", 240),
    (Rule.PLANNED_EXCEPTION, SLOW_PASSES, {"1": (100, 400, 660, 960)}, ("1", "2"), "B", 120),
    (Rule.TURNAROUND, TURNING, {"1": (0, 300, 330, 750)}, ("1", "2"), "C", 30),
    (Rule.BLOCKAGE, LOCALS.adding(Blockage("B", "C", EIGHT + 300, EIGHT + 400)), {}, ("1",), "B", 70),
    (
        Rule.QUEUE,
        line(local("1", 0)).adding(Blockage("B", "C", EIGHT, EIGHT + 100)),
        {"1": (0, 400, 430, 730)},
        ("1",),
        "A",
        100,
    ),
    (
        Rule.SPEED_RESTRICTION,
        LOCALS.adding(SpeedRestriction("A", "B", EIGHT, EIGHT + 60, 40)),
        {},
        ("1",),
        "B",
        40,
    ),
    (
        Rule.CLOSED_TRACK,
        with_station(LOCALS, "B", tracks=1).adding(TrackClosure("B", "down", EIGHT, EIGHT + 320)),
        {},
        ("1",),
        "B",
        20,
    ),
    (Rule.CANCELLATION, LOCALS.adding(Cancellation("3", "B")), {}, ("3",), "C", 0),
    (Rule.CROSSING, CROSSING, {"1": (0, 345, 375, 675)}, ("1", "2"), "B", 15),
    (Rule.BLOCKS, with_station(LOCALS, "A", blocks=1), {"1": (0, 640, 670, 970)}, ("1", "3"), "A", 40),
    (Rule.PIN, MIXED.adding(Pin("B", "2", "1")), {}, ("2", "1"), "B", 510),
    (Rule.FIXED_TIME, LOCALS.adding(FixedTime("1", "C", "arr", EIGHT + 700)), {}, ("1",), "C", 70),
    (Rule.CONNECTION, LOCALS.adding(Connection("B", "3", "1", 30)), {}, ("3", "1"), "B", 600),
]


def conflicts_of(scenario, paths):
    network = build_network(scenario)
    calls, times = network.events.calls, network.events.plan.copy()
    for train, (start, *between, end) in paths.items():
        first = arrival_of(calls.first_call[calls.train_index[train]])
        times[first + 1 : first + 6] = EIGHT + np.array([start, *between, end, end])
    return check(network, replace(network.schedule_of(times), times=times[: network.events.origin]))


@pytest.mark.parametrize(
    ("rule", "scenario", "paths", "trains", "station", "shortfall"),
    [pytest.param(*breach, id=breach[0].name) for breach in BREACHES],
)
def test_a_broken_rule_is_named(rule, scenario, paths, trains, station, shortfall):
    conflict = next(each for each in conflicts_of(scenario, paths) if each.rule is rule)
    assert (conflict.trains, conflict.station, conflict.shortfall) == (trains, station, shortfall)
    assert rule.label in conflict.message and trains[-1] in conflict.fault


def test_every_rule_is_broken_above():
    assert {breach[0] for breach in BREACHES} == set(Rule)


@pytest.mark.parametrize("scenario", [LOCALS, MIXED, RAPID_AHEAD, SLOW_PASSES, TURNING])
def test_the_unbroken_plans_pass(scenario):
    assert conflicts_of(scenario, {}) == []


def test_a_message_reads_as_a_sentence():
    (conflict,) = conflicts_of(LOCALS, {"1": (0, 300, 330, 1200)})
    assert conflict.message == "Arrival headway at C, 08:20:30: 3 arrives 30 s too soon after 1"


def test_a_tight_plan_is_a_warning_under_the_dispatch_rules_and_a_conflict_under_the_papers():
    tight = line(local("1", 0), local("3", 45))
    assert {each.warning for each in plan_conflicts(tight)} == {True}
    assert {each.warning for each in plan_conflicts(replace(tight, rules="paper"))} == {False}


def test_opposing_trains_never_meet():
    assert plan_conflicts(line(local("1", 0), local("2", 0, way="CBA"))) == []


def test_a_train_on_the_fast_track_may_pass_on_the_move():
    overtaken = line(local("1", 0), rapid("2", 60))
    assert Rule.ORDER in {each.rule for each in plan_conflicts(overtaken)}
    assert plan_conflicts(with_station(overtaken, "A", fast_rank=1)) == []
