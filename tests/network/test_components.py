from dataclasses import replace

import numpy as np

from diagramapp import Connection, Delay, TrackClosure, Turnaround
from diagramapp.network.build import build_network
from diagramapp.network.components import independent_parts
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.rules import Rule
from diagramapp.network.separations import listed
from diagramapp.timetable.event_numbers import call_of
from tests.hand_line import EIGHT, line, local

BOTH_WAYS = line(local("1", 0), local("3", 600), local("2", 900, way="CBA")).adding(
    Delay("1", "A", "dep", 60)
)


def trains_by_part(network):
    calls = network.events.calls
    return [
        {calls.train_id(call_of(event)) for event in np.flatnonzero(part[: network.origin])}
        for part in independent_parts(network)
    ]


def test_the_two_directions_are_separate_parts_that_cover_all_but_the_origin():
    network = build_network(BOTH_WAYS.adding(TrackClosure("B", "up", EIGHT, EIGHT + 60)))
    down, up = independent_parts(network)
    assert trains_by_part(network) == [{"1", "3"}, {"2"}]
    assert np.flatnonzero(down == up).tolist() == [network.origin]
    assert up[network.origin + 1 :].all()


def test_a_turnaround_or_a_connection_joins_the_directions():
    turning = replace(BOTH_WAYS, turnarounds=(Turnaround("1", "2"),))
    connecting = BOTH_WAYS.adding(Connection("B", "1", "2"))
    assert trains_by_part(build_network(turning)) == [{"1", "2", "3"}]
    assert trains_by_part(build_network(connecting)) == [{"1", "2", "3"}]


def test_a_disjunction_joins_the_directions_even_if_each_option_names_only_one():
    network = build_network(BOTH_WAYS)
    event = network.events.calls.event
    options = listed(
        (network.origin, event(train, "B", "dep"), EIGHT + 2000, Rule.BLOCKAGE) for train in "12"
    )
    joined = replace(network, disjunctions=Disjunctions(np.array([0, 2]), options))
    assert trains_by_part(joined) == [{"1", "2", "3"}]
