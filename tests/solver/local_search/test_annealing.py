import numpy as np
import pytest

from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.network.fixed_order import order_separations, run_in_order
from diagramapp.network.rules import Rule
from diagramapp.passengers.incremental import start_measure
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.instructions.order_changes import changes_of_order
from diagramapp.solver.local_search.annealing import Annealer, Batch
from diagramapp.solver.local_search.goal import least_delay_goal, price_of, travel_time_goal
from diagramapp.solver.local_search.limits import departures_in_play, latest_times
from diagramapp.solver.local_search.moves import HOLD, REORDER, RESTORE
from diagramapp.solver.reschedule import reschedule
from tests.solver.bad_days import bad_day

KINDS = np.arange(RESTORE + 1)


def annealer_for(network, latest, goal, seed=0):
    measure = start_measure(network.scenario, network.no_action, losses_only=goal.least_delay)
    return Annealer(network, latest, goal, measure, np.random.default_rng(seed))


def assert_a_random_walk_is_sound(scenario, seed):
    """It keeps every rule, and knows its exact cost and its changes of order."""
    network = build_network(scenario)
    valid = reschedule(scenario, time_limit=0.1).schedule if scenario.decisions else network.no_action
    if valid is None:
        return
    start, latest = network.times_of(valid.rounded()), latest_times(network, network.times_of(valid))
    departures = departures_in_play(network, latest)
    goal = least_delay_goal(scenario, 0.0) if seed % 2 else travel_time_goal(0.0)
    annealer = annealer_for(network, latest, goal, seed)
    if not annealer.start_from_times(start):
        assert np.any(start > latest)
        return
    assert goal.least_delay or annealer.best_state.times == pytest.approx(start)
    for kind in [*KINDS, REORDER] * 4 * bool(departures.size):
        annealer.shake(departures, kind, 25)
        annealer.advance(Batch(departures, KINDS, 50, 30.0, 1.0))
        best, (times, nodes, _) = annealer.save_best(), annealer.best_state
        schedule = network.schedule_of(times)
        assert not check(network, schedule)
        assert np.all(times <= latest + 1e-6)
        assert np.array_equal(annealer.times_of(best), times)
        whole = travel_time(scenario, schedule)
        figure = whole.delay if goal.least_delay else whole.lost
        assert best.cost == pytest.approx(figure + price_of(goal, best.instructions), abs=1e-3)
        if goal.least_delay:
            assert nodes["order_changes"].sum() == len(list(changes_of_order(network, times)))


@pytest.mark.parametrize("seed", range(40))
def test_a_random_walk_is_sound_on_a_bad_day(seed):
    assert_a_random_walk_is_sound(bad_day(seed), seed)


@pytest.mark.parametrize(
    "case", [*(f"single-{n}" for n in range(1, 10)), *(f"blocks-{n}" for n in range(1, 5))]
)
def test_a_random_walk_is_sound_on_single_track_and_with_blocks(cases, case):
    assert_a_random_walk_is_sound(load(cases / "tracks" / f"{case}.json"), seed=1)


def test_a_forked_annealer_goes_on_from_what_the_first_has_found(cases):
    network = build_network(load(cases / "commuter-13x16-900.json"))
    latest = latest_times(network, network.no_action_times)
    first, departures = (
        annealer_for(network, latest, travel_time_goal(0.0)),
        departures_in_play(network, latest),
    )
    first.start_from_times(network.no_action_times)
    second = first.fork(np.random.default_rng(1))
    for annealer, own in zip((first, second), np.array_split(departures, 2), strict=True):
        annealer.shake(own, HOLD, 10)
    found = first.save_best()
    assert not np.array_equal(second.best_state.times, first.best_state.times)
    second.start_from(found)
    assert np.array_equal(second.best_state.times, first.best_state.times)
    second.advance(Batch(departures, KINDS, 200, 1.0, 1.0))
    lost = travel_time(network.scenario, network.schedule_of(second.best_state.times)).lost
    assert second.best_cost == pytest.approx(lost, abs=0.1)
    assert second.best_cost < found.cost == first.best_cost


@pytest.mark.parametrize("case", ["dispatch-7x12-1800", "commuter-13x16-900", "edge-tight-plan", "mixed-4"])
def test_the_search_hands_out_tracks_as_the_network_does(cases, case):
    """The search does it one arrival at a time, and `run_in_order` for a whole timetable."""
    network = build_network(load(cases / f"{case}.json"))
    latest = latest_times(network, network.no_action_times)
    annealer = annealer_for(network, latest, travel_time_goal(0.0))
    annealer.start_from_times(network.no_action_times)
    waits_for_a_track = 0
    for kind in [HOLD, REORDER] * 15:
        annealer.shake(departures_in_play(network, latest), kind, 10)
        times, nodes, _ = annealer.best_state
        assert run_in_order(network, times, np.where(nodes["wait"] > 0, times, 0)) == pytest.approx(times)
        order = order_separations(network, times)
        waits_for_a_track += np.count_nonzero((order.rule == Rule.TRACK) & (order.shortfalls(times) == 0))
    assert waits_for_a_track
