"""Builds the problem to solve from a scenario: works out the do-nothing timetable, and freezes the past."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.constraints import Constraints, decided_events, list_constraints
from diagramapp.network.fixed_order import no_action_times
from diagramapp.network.rules import TOLERANCE
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import call_of, departure_of
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Network(Constraints):
    """A scenario's pieces, with the bounds that follow from `now`. Its first guess is to do nothing."""

    now: int
    """The moment of decision. Whatever happens before it cannot be changed."""
    no_action: Schedule
    """The do-nothing timetable."""
    plan_in_doubt: bool
    """False if the plan is already known to have no conflicts of its own, so that it need not be checked."""

    @property
    def no_action_times(self) -> Floats:
        """The do-nothing time of every event, as `times_of(no_action)` gives it."""
        return self.first_guess


def build_network(scenario: Scenario) -> Network:
    """The scenario must be valid. Raises InputError if its planned order cannot be run."""
    constraints = list_constraints(scenario)
    events = constraints.events
    running = events.running
    times, kept = no_action_times(constraints)
    now = _default_now(constraints, running) if scenario.now is None else scenario.now
    if scenario.running:
        _refuse_changing_the_past(constraints, running, times, now)

    settled = (times < now) | events.observed
    settled[: events.origin] |= ~events.made.repeat(2)
    settled[events.origin :] = True
    with_the_past_frozen: dict[str, Any] = vars(constraints) | {
        "earliest": np.where(settled, times, np.maximum(constraints.delayed, now)),
        "latest": np.where(settled, times, np.inf),
        "first_guess": times,
        "first_guess_is_sure": not (scenario.decisions or scenario.running),
    }
    return Network(
        **with_the_past_frozen,
        now=now,
        no_action=constraints.schedule_of(times),
        plan_in_doubt=bool(scenario.running) or bool((kept.shortfalls(events.plan) > TOLERANCE).any()),
    )


def _default_now(constraints: Constraints, running: Floats) -> int:
    """When the first thing goes wrong, or the first decision falls due."""
    scenario, events = constraints.scenario, constraints.events
    touched = (constraints.delayed > running).nonzero()[0].tolist()
    touched += [event for decision in scenario.decisions for event in decided_events(decision, events)]
    for cancellation in scenario.cancellations:
        train = events.calls.train_index[cancellation.train]
        touched.append(departure_of(max(events.last_call[train], events.calls.first_call[train])))
    starts = [span.start for span in scenario.blockages]
    starts += [span.start for span in scenario.speed_restrictions]
    starts += [span.start for span in scenario.track_closures]
    return int(min([*running[touched], *starts], default=0))


def _refuse_changing_the_past(constraints: Constraints, running: Floats, times: Floats, now: int) -> None:
    calls = constraints.events.calls
    moved = ((running < now) & (times > running))[: constraints.events.origin].nonzero()[0]
    if moved.size:
        event = moved[running[moved].argmin()]
        raise InputError(
            tr(
                "Train {train} was at {station} at {time}, before now ({now}), and what has happened stays. "
                "Disturb a later moment, or move now back.",
                train=calls.train_id(call_of(event)),
                station=calls.station_name(call_of(event)),
                time=format_clock(running[event]),
                now=format_clock(now),
            )
        )
