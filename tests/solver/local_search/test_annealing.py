import numpy as np
import pytest

from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.network.fixed_order import order_separations, run_in_order
from diagramapp.network.rules import Rule
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.local_search.annealing import Annealer, Batch
from diagramapp.solver.local_search.limits import departures_in_play, latest_times
from diagramapp.solver.local_search.moves import HOLD, REORDER
from diagramapp.solver.reschedule import reschedule
from tests.solver.bad_days import bad_day


@pytest.mark.parametrize("seed", range(40))
def test_a_random_walk_keeps_every_rule_and_knows_its_exact_cost(seed):
    scenario = bad_day(seed)
    network, best_d = build_network(scenario), reschedule(scenario, time_limit=0.1).schedule
    if best_d is None:
        assert scenario.decisions
        return
    latest = latest_times(network, network.times_of(best_d))
    departures = departures_in_play(network, latest)
    annealer = Annealer(network, latest, 0.0, np.random.default_rng(seed))
    start = best_d.rounded() if scenario.decisions else network.no_action
    if not annealer.prepare(network.times_of(start)):
        assert np.any(network.times_of(start) > latest)
        return
    assert annealer.best.state.times == pytest.approx(network.times_of(start))
    for kind in [*range(REORDER + 1), REORDER] * 4 * bool(departures.size):
        annealer.shake(departures, kind, 25)
        annealer.advance(Batch(departures, np.arange(REORDER + 1), 50, 30.0, 30.0))
        cost, state = annealer.best
        schedule = network.schedule_of(state.times)
        assert not check(network, schedule)
        assert np.all(state.times <= latest + 1e-6)
        assert cost == pytest.approx(travel_time(scenario, schedule).lost, abs=0.1)


@pytest.mark.parametrize("case", ["dispatch-7x12-1800", "commuter-13x16-900", "edge-tight-plan", "mixed-4"])
def test_the_search_hands_out_tracks_as_the_network_does(cases, case):
    """The search does it one arrival at a time, and `run_in_order` for a whole timetable."""
    network = build_network(load(cases / f"{case}.json"))
    latest = latest_times(network, network.no_action_times)
    annealer = Annealer(network, latest, 0.0, np.random.default_rng(0))
    annealer.prepare(network.no_action_times)
    waits_for_a_track = 0
    for kind in [HOLD, REORDER] * 15:
        annealer.shake(departures_in_play(network, latest), kind, 10)
        times, nodes, _ = annealer.best.state
        assert run_in_order(network, times, np.where(nodes["wait"] > 0, times, 0)) == pytest.approx(times)
        order = order_separations(network, times)
        waits_for_a_track += np.count_nonzero((order.rule == Rule.TRACK) & (order.shortfalls(times) == 0))
    assert waits_for_a_track
