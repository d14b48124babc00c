"""The events of a scenario: two for each call, then the origin, then the start and end of each closure."""

from dataclasses import dataclass

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.calls import CallTable, call_table
from diagramapp.timetable.event_numbers import Numbers, arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario


@dataclass(frozen=True, slots=True, eq=False)
class Events:
    calls: CallTable
    plan: Floats
    """The planned time of each event."""
    running: Floats
    """The timetable that is being run: `plan` itself, unless the scenario has `running` times."""
    observed: Flags
    """For each event, that it was already past in a realtime snapshot. No rule binds such an event."""
    origin: int
    """The event that stays at time 0. A separation from it or to it states a time of day."""
    last_call: Ints
    """For each train, its last call that is not cancelled. If all are cancelled, its first call minus 1."""
    made: Flags
    """For each call, True unless it is cancelled."""
    leaving: Ints
    """The calls from which a train runs on to another."""
    heads_up: Ints
    """For each call, 0 if the train runs down and 1 if up."""
    side: Ints
    """For each call, its station and direction as one number: see `side_of`."""

    def runs_on(self, call: int) -> bool:
        return bool(call < self.last_call[self.calls.train[call]])

    def section(self, calls: Ints) -> Ints:
        """The section that a train enters from each of the calls. Section `s` starts at station `s`."""
        return self.calls.station[calls] - self.heads_up[calls]


def side_of(station: Numbers, heads_up: Numbers) -> Numbers:
    """Each station has two sides, one for each direction. They are numbered in line order, down first."""
    return 2 * station + heads_up


def list_events(scenario: Scenario) -> Events:
    calls = call_table(scenario)
    last_call = calls.first_call[1:] - 1
    for cancellation in scenario.cancellations:
        train = calls.train_index[cancellation.train]
        first = calls.first_call[train]
        end = first if cancellation.ends_at is None else calls.call(cancellation.train, cancellation.ends_at)
        last_call[train] = min(last_call[train], end if end > first else first - 1)
    calls_left = last_call[calls.train] - np.arange(calls.train.size)
    spans = [time for closure in scenario.track_closures for time in (closure.start, closure.end)]
    heads_up = (calls.heading < 0).astype(np.int64)[calls.train]
    plan = np.concatenate((calls.plan, [0.0, *spans]))
    running = _running_times(scenario, calls, plan)
    observed = np.zeros(plan.size, dtype=np.bool_)
    if scenario.running and scenario.observed_at is not None:
        observed[: calls.plan.size] = running[: calls.plan.size] < scenario.observed_at
    return Events(
        calls=calls,
        plan=plan,
        running=running,
        observed=observed,
        origin=calls.plan.size,
        last_call=last_call,
        made=calls_left >= 0,
        leaving=(calls_left > 0).nonzero()[0],
        heads_up=heads_up,
        side=side_of(calls.station, heads_up),
    )


def _running_times(scenario: Scenario, calls: CallTable, plan: Floats) -> Floats:
    times = plan.copy() if scenario.running else plan
    for each in scenario.running:
        call = calls.call(each.train, each.station)
        times[arrival_of(call)], times[departure_of(call)] = each.arrival, each.departure
    return times
