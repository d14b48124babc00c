from dataclasses import replace

import numpy as np
import pytest

from diagramapp.formats.load import load
from diagramapp.passengers.incremental import evaluate, set_times, start_measure
from diagramapp.passengers.measure import travel_time
from diagramapp.timetable.event_numbers import arrival_of
from diagramapp.timetable.schedule import Schedule


@pytest.mark.parametrize("case", ["figure1", "mixed-4", "mixed-7", "edge-evening", "edge-empty-stock"])
@pytest.mark.parametrize("figure", ["lost", "delay"])
def test_the_incremental_measure_follows_the_whole_one_through_random_changes(cases, case, figure):
    random = np.random.default_rng(1)
    scenario = replace(load(cases / f"{case}.json"), demand_profile=tuple(random.random(24)))
    plan = Schedule.planned(scenario)
    ends = arrival_of(plan.calls.first_call)
    times = plan.times.copy()
    times[ends[2] - 2 : ends[2]] = np.nan
    measure = start_measure(scenario, replace(plan, times=times), losses_only=figure == "delay")
    for _ in range(150):
        for train in random.integers(len(scenario.trains), size=2):
            start, end = random.integers(ends[train], ends[train + 1]), ends[train + 1]
            late = np.zeros(end - ends[train])
            late[start - ends[train] :] = 30 * random.integers(60)  # on a grid, so that times often tie
            events = [event for event in range(ends[train], end) if not np.isnan(times[event])]
            times[events] = plan.times[events] + late[: len(events)]
            set_times(measure, np.array(events), times[events])
        whole = travel_time(scenario, replace(plan, times=times))
        assert evaluate(measure) == pytest.approx(getattr(whole, figure), abs=1e-5)
