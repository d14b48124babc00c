"""Tries one delay at every departure from a stop, and measures what each does to passengers."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.language import tr
from diagramapp.network.constraints import list_constraints
from diagramapp.network.fixed_order import no_action_times
from diagramapp.passengers.incremental import IncrementalMeasure, evaluate, set_time, start_measure
from diagramapp.stress.knock_on import KnockOn, follow_delay, prepare_knock_on
from diagramapp.stress.report import NOTICEABLE_SECONDS, StressReport
from diagramapp.timetable.clock import describe_duration
from diagramapp.timetable.event_numbers import call_of, departure_of
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

DEFAULT_SECONDS = 300
_BATCH = 64  # The trials between two reports of progress, which is also how soon a cancel is noticed.


def stress_test(
    scenario: Scenario,
    seconds: int = DEFAULT_SECONDS,
    *,
    cancel: Event | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> StressReport | None:
    """Delay each departure from a stop in turn, by itself, with nobody acting. None if cancelled.

    It is the plan that is tested, so the scenario's own disturbances are left out. `on_progress` is called
    with the number of departures tried so far, and their total. Raises InputError if the plan cannot be run.
    """
    if not 0 < seconds <= DAY:
        raise InputError(tr("The delay must be from 1 s to {limit}", limit=describe_duration(DAY)))
    plan = replace(scenario.with_disturbances(()), running=(), now=None, observed_at=None)
    validate(plan)
    constraints = list_constraints(plan)
    calls, leaving = constraints.events.calls, constraints.events.leaving
    # A plan with conflicts runs late by itself. Each trial is compared with that, not with the plan.
    times, separations = no_action_times(constraints)
    knock_on = prepare_knock_on(times, separations)
    measure = start_measure(plan, constraints.schedule_of(times), losses_only=True)
    own_delay = evaluate(measure)

    tried = leaving[calls.stop[leaving]]
    due = calls.plan[departure_of(tried)] + seconds
    passenger_delay, trains_delayed = np.zeros(tried.size), np.zeros(tried.size, dtype=np.int64)
    counted_in = np.full(len(calls.trains), -1)
    for start in range(0, tried.size, _BATCH):
        if cancel is not None and cancel.is_set():
            return None
        batch = slice(start, start + _BATCH)
        _run_trials(
            knock_on,
            measure,
            calls.train,
            counted_in,
            tried[batch],
            due[batch],
            passenger_delay[batch],
            trains_delayed[batch],
        )
        if on_progress is not None:
            on_progress(min(batch.stop, tried.size), tried.size)
    # Round away the floating-point error that the running total of the measure gathers.
    added = np.maximum(passenger_delay - own_delay, 0.0).round(4)
    return StressReport(
        plan, seconds, calls, tried, added, trains_delayed, max(round(own_delay, 4), 0.0), knock_on
    )


@kernel
def _run_trials(
    knock_on: KnockOn,
    measure: IncrementalMeasure,
    train_of_call: Ints,
    counted_in: Ints,
    calls: Ints,
    due: Floats,
    passenger_delay: Floats,
    trains_delayed: Ints,
) -> None:
    """Hold each call's departure until it is `due`, and write the trial's two figures."""
    for trial in range(calls.size):
        reached = knock_on.reached[: follow_delay(knock_on, departure_of(calls[trial]), due[trial])]
        for rank in reached:
            set_time(measure, knock_on.event[rank], knock_on.time[rank] + knock_on.late[rank])
        passenger_delay[trial] = evaluate(measure)
        trains_delayed[trial] = _count_trains(knock_on, reached, train_of_call, counted_in, calls[trial])
        for rank in reached:  # The next evaluation takes this back too.
            set_time(measure, knock_on.event[rank], knock_on.time[rank])


@step
def _count_trains(knock_on: KnockOn, reached: Ints, train_of_call: Ints, counted_in: Ints, call: int) -> int:
    """The other trains that are noticeably late. `counted_in` has the last trial that counted each train."""
    count = 0
    counted_in[train_of_call[call]] = call
    for rank in reached:
        train = train_of_call[call_of(knock_on.event[rank])]
        if knock_on.late[rank] >= NOTICEABLE_SECONDS and counted_in[train] != call:
            counted_in[train] = call
            count += 1
    return count
