"""Accepting a result as the timetable that is being run, so that the next disturbance starts from it."""

from dataclasses import replace

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.disturbances import RunningCall
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def accept(scenario: Scenario, schedule: Schedule, now: int) -> Scenario:
    """A copy in which `schedule` has happened up to `now`, and is what doing nothing means from there on.

    The disturbances stay, and costs are still measured against the plan.
    """
    return replace(scenario, running=running_calls(schedule.calls, schedule.rounded().times), now=now)


def running_calls(calls: CallTable, times: Floats) -> tuple[RunningCall, ...]:
    """The calls whose times differ from the plan. The times are whole seconds, or NaN at a cancelled call."""
    pairs = times[: calls.plan.size].reshape(-1, 2)
    differs = (np.abs(pairs - calls.plan.reshape(-1, 2)) > 0).any(axis=1)
    return tuple(
        RunningCall(calls.train_id(call), calls.station_name(call), int(pairs[call, 0]), int(pairs[call, 1]))
        for call in np.flatnonzero(differs).tolist()
    )
