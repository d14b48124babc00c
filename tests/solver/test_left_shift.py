from dataclasses import replace

import pytest

from diagramapp.network.build import build_network
from diagramapp.solver.left_shift import left_shifted
from diagramapp.timetable.plan import Call, Station, Train, TrainType
from diagramapp.timetable.scenario import Scenario


def two_trains_that_cost_nothing():
    """The slow one is planned to go first, but the fast one may leave ahead of it. Headways are 0."""
    stations = tuple(
        Station(name, km, tracks=2, arrival_headway=0, departure_headway=0)
        for name, km in (("a", 0), ("b", 5))
    )
    slow = Train("slow", "local", (Call("a", 0, 0, min_run=300), Call("b", 300, 300)))
    fast = Train("fast", "rapid", (Call("a", 100, 100, min_run=200), Call("b", 300, 300)))
    types = (TrainType("local", 0), TrainType("rapid", 1))
    return build_network(Scenario(stations, types, (slow, fast), ((0.0, 0.0), (0.0, 0.0))))


def test_trains_that_wait_for_nothing_are_moved_back_to_their_plan():
    network = two_trains_that_cost_nothing()
    times = network.plan.copy()
    times[: network.origin] += 60
    assert left_shifted(network, times) == pytest.approx(network.plan)


def test_a_train_does_not_wait_behind_one_with_which_it_only_ties():
    network = two_trains_that_cost_nothing()
    earliest = network.earliest.copy()
    earliest[:4] = [0, 500, 800, 800]  # The slow train is late.
    times = earliest.copy()
    times[4:8] = [100, 500, 800, 800]
    assert left_shifted(replace(network, earliest=earliest), times) == pytest.approx(earliest)
