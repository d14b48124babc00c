"""Accepting a result as the timetable that is being run, so that the next disturbance starts from it."""

from dataclasses import replace

import numpy as np

from diagramapp.timetable.disturbances import RunningCall
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def accept(scenario: Scenario, schedule: Schedule, now: int) -> Scenario:
    """A copy in which `schedule` has happened up to `now`, and is what doing nothing means from there on.

    The disturbances stay, and costs are still measured against the plan.
    """
    calls, times = schedule.calls, schedule.rounded().times.reshape(-1, 2)
    late = (times > calls.plan.reshape(-1, 2)).any(axis=1)
    running = tuple(
        RunningCall(calls.train_id(call), calls.station_name(call), int(times[call, 0]), int(times[call, 1]))
        for call in np.flatnonzero(late).tolist()
    )
    return replace(scenario, running=running, now=now)
