from dataclasses import replace

import pytest

from diagramapp.passengers.measure import travel_time
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import Cancellation, Delay, Pin
from tests.benchmarks.passenger_milp import solve_with_groups
from tests.lines import four_stations

LATE = Delay("L1", "B", "dep", 420)


@pytest.mark.parametrize("disturbance", [LATE, Cancellation("L2", "C")])
def test_small_groups_come_close_to_the_exact_measure_and_the_search(disturbance):
    scenario = replace(four_stations(), objective="travel-time").adding(disturbance)
    answer = solve_with_groups(scenario, group_seconds=60, time_limit=60)
    exact = travel_time(scenario, answer.schedule).total
    assert answer.gap == 0
    assert answer.travel_time == pytest.approx(exact, rel=0.03)
    assert exact * 0.98 <= reschedule(scenario).objective <= exact + 1e-6


def test_an_infeasible_scenario_has_no_answer():
    assert solve_with_groups(four_stations().adding(Pin("B", "L2", "L1")), time_limit=1) is None
