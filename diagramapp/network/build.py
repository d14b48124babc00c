"""A scenario as the engines see it: its rules with the past frozen, its costs, and no action."""

from dataclasses import dataclass, replace

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.constraints import Constraints, decided_events, list_constraints
from diagramapp.network.costs import Costs, list_costs
from diagramapp.network.fixed_order import no_action_times, running_times
from diagramapp.network.rules import TOLERANCE
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Network(Constraints):
    now: int
    no_action: Schedule
    no_action_times: Floats
    """One entry an event, as `times_of(no_action)`."""
    costs: Costs
    plan_in_doubt: bool
    """False if working out no action has shown that the plan has no conflicts of its own."""


def build_network(scenario: Scenario) -> Network:
    """The scenario must be valid. Raises InputError if its planned order cannot be run."""
    constraints = list_constraints(scenario)
    events = constraints.events
    running = running_times(constraints)
    times, kept = no_action_times(constraints, running)
    now = _default_now(constraints, running) if scenario.now is None else scenario.now
    if scenario.running:
        _refuse_changing_the_past(constraints, running, times, now)

    settled = times < now
    settled[: events.origin] |= ~events.made.repeat(2)
    settled[events.origin :] = True
    with_the_past_frozen = replace(
        constraints,
        earliest=np.where(settled, times, np.maximum(constraints.delayed, now)),
        latest=np.where(settled, times, np.inf),
    )
    return Network(
        **vars(with_the_past_frozen),
        now=now,
        no_action=constraints.schedule_of(times),
        no_action_times=times,
        costs=list_costs(scenario, events),
        plan_in_doubt=bool(scenario.running) or bool((kept.shortfalls(events.plan) > TOLERANCE).any()),
    )


def _default_now(constraints: Constraints, running: Floats) -> int:
    """When the first thing goes wrong, or the first decision falls due."""
    scenario, events = constraints.scenario, constraints.events
    touched = (constraints.delayed > running).nonzero()[0].tolist()
    touched += [event for decision in scenario.decisions for event in decided_events(decision, events)]
    for cancellation in scenario.cancellations:
        train = events.calls.train_index[cancellation.train]
        touched.append(2 * max(events.last_call[train], events.calls.first_call[train]) + 1)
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
                train=calls.train_id(event // 2),
                station=calls.station_name(event // 2),
                time=format_clock(running[event]),
                now=format_clock(now),
            )
        )
