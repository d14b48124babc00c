import random
from dataclasses import replace

import numpy as np
import pytest

from diagramapp import TrackClosure
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check, keeps_rules
from diagramapp.network.constraints import list_constraints
from diagramapp.network.rules import Rule
from diagramapp.network.tracks.handing_out import track_predecessors
from diagramapp.network.tracks.planned_schedule import planned_schedule
from diagramapp.network.tracks.planned_use import hand_out
from tests.hand_line import EIGHT, line, local, with_station

CLOSED = line(local("1", 0), local("3", 600)).adding(TrackClosure("B", "down", EIGHT, EIGHT + 2000))


@pytest.mark.parametrize("seed", range(20))
def test_the_importers_form_of_the_policy_agrees_with_the_kernel(seed):
    rng = random.Random(seed)
    tracks = rng.randint(1, 4)
    trains = (local(str(n), 60 * rng.randrange(20), dwell=60 * rng.randint(1, 6)) for n in range(12))
    constraints = list_constraints(with_station(line(*trains), "B", tracks=tracks))
    occupations, plan = constraints.occupations, constraints.plan
    at_b = np.flatnonzero(occupations.pool == occupations.pool[0])
    previous = track_predecessors(occupations, at_b, plan, plan)[at_b]
    assert hand_out(plan[occupations.end[at_b]].tolist(), tracks) == previous.tolist()


def test_a_schedule_names_the_closed_track_and_keeps_trains_off_it():
    for schedule in (build_network(CLOSED).no_action, planned_schedule(CLOSED)):
        assert schedule.closed_tracks == (2,)
        assert schedule.track("1", "B") == schedule.track("3", "B") == 1


def test_the_checker_takes_the_closed_track_from_the_schedule():
    network = build_network(CLOSED)
    conflicts = check(network, replace(network.no_action, closed_tracks=(1,)))
    assert [(each.rule, each.trains) for each in conflicts] == [
        (Rule.CLOSED_TRACK, ("1",)),
        (Rule.CLOSED_TRACK, ("3",)),
    ]


def test_times_that_leave_no_open_track_do_not_keep_the_rules():
    network = build_network(with_station(CLOSED, "B", tracks=1))
    assert keeps_rules(network, network.no_action_times)
    assert not keeps_rules(network, network.plan)
