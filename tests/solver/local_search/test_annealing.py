import numpy as np
import pytest

from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.local_search.annealing import Annealer, Batch
from diagramapp.solver.local_search.limits import departures_in_play, latest_times
from diagramapp.solver.local_search.moves import REORDER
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
