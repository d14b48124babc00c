"""What is kept between solves must never give another answer than working it out afresh."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from diagramapp import Cancellation, Delay, Pin, TrackClosure, Turnaround
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check, plan_conflicts
from diagramapp.timetable.disturbances import RunningCall
from tests.hand_line import EIGHT, line, local, rapid, with_station

PLAN = line(local("1", 0), local("3", 45), rapid("2", 600), local("4", 700, way="CBA"), alpha=0.5)
LATE = PLAN.adding(Delay("1", "B", "dep", 300))
RUNNING = replace(LATE, running=(RunningCall("4", "A", EIGHT + 1400, EIGHT + 1400),), now=EIGHT + 100)

CHANGES = {
    "delay": (LATE, LATE.adding(Delay("3", "A", "dep", 500, passable=True))),
    "pin": (LATE, LATE.adding(Pin("B", "2", "1"))),
    "closure": (LATE, LATE.adding(TrackClosure("B", "down", EIGHT, EIGHT + 900))),
    "cancellation": (LATE, LATE.adding(Cancellation("3"))),
    "rules": (LATE, replace(LATE, rules="paper")),
    "alpha": (LATE, replace(LATE, alpha=0.1)),
    "demand": (LATE, replace(LATE, demand=((0, 9, 9),) * 3)),
    "profile": (LATE, replace(LATE, demand_profile=(2.0,) * 24)),
    "station": (LATE, with_station(LATE, "B", tracks=1)),
    "turnaround": (LATE, replace(LATE, turnarounds=(Turnaround("1", "4"),))),
    "running": (LATE, RUNNING),
    "snapshot": (RUNNING, replace(RUNNING, observed_at=EIGHT + 400)),
}


def summary(scenario):
    network = build_network(scenario)
    times = network.no_action_times
    faults = check(network, network.no_action), plan_conflicts(scenario)
    return (
        times.tolist(),
        network.terms.value(times),
        network.traffic.passable_from.tolist(),
        network.no_action.tracks.tolist(),
        faults,
    )


@pytest.mark.parametrize("change", CHANGES)
def test_a_changed_scenario_is_built_as_if_it_were_new(change):
    before, after = CHANGES[change]
    afresh = [summary(pickle.loads(pickle.dumps(each))) for each in (before, after)]
    assert afresh[0] != afresh[1]
    assert [summary(before), summary(after), summary(before)] == [*afresh, afresh[0]]


def test_dragging_a_delay_shares_what_does_not_change():
    one, other = (build_network(PLAN.adding(Delay("1", "B", "dep", seconds))) for seconds in (60, 120))
    assert one.occupations is other.occupations and one.terms is other.terms
    assert not np.array_equal(one.no_action_times, other.no_action_times)
