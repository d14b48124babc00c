import csv
import json
import os
import subprocess
import sys
import tracemalloc
from dataclasses import fields, replace
from math import inf

import numpy as np
import pytest

from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.components import independent_parts
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import Rule
from diagramapp.network.separations import listed
from diagramapp.solver.branch_and_bound import engine as tree
from diagramapp.solver.branch_and_bound import worker
from diagramapp.solver.branch_and_bound.lns import NeighbourhoodSearch
from diagramapp.solver.branch_and_bound.root import find_root
from diagramapp.solver.branch_and_bound.searcher import BEST_FIRST, Searcher
from diagramapp.solver.control import Control
from diagramapp.solver.highs import engine as highs
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.plan import Call, Station, Train, TrainType
from diagramapp.timetable.scenario import Scenario
from tests.solver.bad_days import bad_day


@pytest.mark.parametrize("engine", [tree, highs])
def test_a_disjunction_that_joins_the_two_directions_is_honoured(engine):
    """Two opposing trains may not be between a and b together. The later one waits, as that costs less."""
    down = Train("down", "x", (Call("a", 0, 0, min_run=300), Call("b", 300, 300)))
    up = Train("up", "x", (Call("b", 100, 100, min_run=300), Call("a", 400, 400)))
    stations = (Station("a", 0.0), Station("b", 5.0))
    network = build_network(Scenario(stations, (TrainType("x"),), (down, up), ((0.0, 1.0), (1.0, 0.0))))
    options = listed(
        [(arrival_of(1), departure_of(2), 0, Rule.ORDER), (arrival_of(3), departure_of(0), 0, Rule.ORDER)]
    )
    pieces = Pieces(**{field.name: getattr(network, field.name) for field in fields(Pieces)})
    pieces = replace(pieces, disjunctions=Disjunctions(np.array([0, 2]), options), first_guess_is_sure=False)
    outcome = engine.solve(pieces, Control())
    assert outcome.times[[departure_of(0), departure_of(2)]] == pytest.approx([0, 300])
    assert outcome.bound == pytest.approx(pieces.terms.value(outcome.times), rel=1e-5)


def meetings_two_hours_apart(count):
    """Each late down train meets an up train on the single section, and either of the two could wait."""
    stations = (Station("a", 0.0, single_track=True), Station("b", 5.0))
    trains = [
        Train(
            f"{origin}{hour}",
            "x",
            (Call(origin, start, start, min_run=300), Call(end, start + 300, start + 300)),
        )
        for hour in range(2, 2 * count + 2, 2)
        for origin, end, start in (("a", "b", 3600 * hour), ("b", "a", 3600 * hour + 400))
    ]
    scenario = Scenario(stations, (TrainType("x"),), tuple(trains), ((0.0, 1.0), (1.0, 0.0)))
    return scenario.adding(*(Delay(train.id, "a", "dep", 300) for train in trains[::2]))


@pytest.mark.parametrize("alpha", [0.5, 1.0])
def test_the_first_nodes_bound_adds_up_independent_conflicts(alpha):
    scenario = replace(meetings_two_hours_apart(10), alpha=alpha)
    network = build_network(scenario)
    searcher = Searcher(find_root(network), independent_parts(network)[0], worker.first_capacity(0))
    searcher.restart(BEST_FIRST)
    while not searcher.nodes:
        searcher.run(1, inf, 0.0, 0.0)
    assert searcher.nodes == 1
    assert searcher.bound == pytest.approx(reschedule(scenario, engine="highs").objective, rel=1e-5)


def test_conflicts_are_found_where_the_first_guess_is_the_plan_and_breaks_rules():
    network = build_network(meetings_two_hours_apart(3))
    plan = find_root(network).relaxation.lower_bound
    traffic = network.traffic._replace(plan=plan)
    pieces = replace(network, plan=plan, first_guess=plan, first_guess_is_sure=False, traffic=traffic)
    assert not keeps_rules(pieces, plan)
    assert keeps_rules(pieces, tree.solve(pieces, Control()).times)


def test_a_round_of_the_lns_ends_even_if_every_neighbourhood_is_pruned_at_its_root():
    network = build_network(meetings_two_hours_apart(1))
    lns = NeighbourhoodSearch(find_root(network), independent_parts(network)[0], 0.0, 0.0)
    lns.incumbent = worker.Incumbent(0.0, network.first_guess)
    lns.run_round(100_000)
    assert lns.nodes == 0
    assert lns.prepare().work >= 100_000


def test_memory_is_reserved_in_proportion_to_the_timetable(cases):
    scenario = load(cases / "commuter-13x16-900.json")
    reschedule(scenario)  # Loads the kernels.
    tracemalloc.start()
    try:
        reschedule(scenario)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert 1e6 < peak < 25e6


@pytest.mark.parametrize("name", ["table2-7x12-1800", "commuter-13x16-900"])
def test_the_search_starts_again_with_a_larger_array_when_one_fills(cases, monkeypatch, name):
    scenario = load(cases / f"{name}.json")
    expected, tiny = reschedule(scenario), dict.fromkeys(worker.first_capacity(0), 2)
    capacities, searcher = [], worker.Searcher

    def noting_capacity(root, part, capacity):
        capacities.append(dict(capacity))
        return searcher(root, part, capacity)

    monkeypatch.setattr(worker, "first_capacity", lambda events: dict(tiny))
    monkeypatch.setattr(worker, "Searcher", noting_capacity)
    result = reschedule(scenario, time_limit=300)
    assert (result.status, result.objective) == (Status.OPTIMAL, pytest.approx(expected.objective, rel=2e-6))
    assert all(any(capacity[kind] > 2 for capacity in capacities) for kind in tiny)
    assert sum(capacities[1][kind] > 2 for kind in tiny) == 1


@pytest.mark.parametrize("engine", ["tree", "highs"])
@pytest.mark.parametrize(
    "name", [*(f"single-{n}" for n in range(1, 10)), *(f"blocks-{n}" for n in range(1, 5))]
)
def test_it_proves_the_known_optimum_on_single_track_and_with_blocks(cases, engine, name):
    rows = csv.DictReader((cases / "tracks" / "expected.csv").read_text(encoding="utf-8").splitlines())
    expected = next(float(row["objective"]) for row in rows if row["case"] == name)
    result = reschedule(load(cases / "tracks" / f"{name}.json"), engine=engine, time_limit=300)
    assert (result.status, result.objective) == (Status.OPTIMAL, pytest.approx(expected, rel=3e-6))


def test_the_kernels_also_run_as_plain_python(cases):
    """This is how they are debugged. It also shows any index that is out of range."""
    path = cases / "table2-5x6-600.json"
    command = [sys.executable, "-m", "diagramapp", "solve", str(path), "--time-limit", "200", "--json", "-"]
    run = subprocess.run(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    result = json.loads(run.stdout)
    assert result["status"] == "optimal"
    assert result["objective"] == pytest.approx(reschedule(load(path)).objective)


def test_a_train_that_leaves_late_is_in_the_way_of_two_that_keep_their_plan():
    """R6 is held at a two-track station, where L7 still stands when L11 arrives. Neither of those is late."""
    network = build_network(bad_day(284))
    outcome = tree.solve(network, Control())
    assert keeps_rules(network, outcome.times)
