"""The rule checker."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.check.conflict import Conflict
from diagramapp.network.check.faults import Fault
from diagramapp.network.check.order_faults import order_faults
from diagramapp.network.check.track_faults import track_faults
from diagramapp.network.constraints import Constraints, list_constraints
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import Separations
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def check(constraints: Constraints, schedule: Schedule) -> list[Conflict]:
    """Every rule that the schedule breaks, in time order."""
    times = constraints.times_of(schedule)
    faults = [
        *_missing_calls(constraints, schedule),
        *_bounds(constraints, times),
        *_missed(constraints.separations, times),
        *_choices(constraints, times),
        *order_faults(constraints.traffic, times),
        *track_faults(constraints.occupations, times, schedule.tracks),
    ]
    return sorted(
        (_conflict(constraints, times, *fault) for fault in faults), key=lambda conflict: conflict.time
    )


def plan_conflicts(scenario: Scenario) -> list[Conflict]:
    """The plan's own conflicts, whatever disturbs it, and as warnings its separations below the headway."""
    constraints = list_constraints(replace(scenario.with_disturbances(()), running=()))
    plan = constraints.events.plan
    conflicts = check(constraints, constraints.schedule_of(plan))
    if constraints.traffic.dispatch:
        known = set(conflicts)
        for fault in order_faults(constraints.traffic._replace(dispatch=False), plan):
            tight = _conflict(constraints, plan, *fault)
            if tight.rule in (Rule.DEPARTURE_HEADWAY, Rule.ARRIVAL_HEADWAY) and tight not in known:
                conflicts.append(replace(tight, warning=True))
    return sorted(conflicts, key=lambda conflict: conflict.time)


def _missing_calls(constraints: Constraints, schedule: Schedule) -> Iterator[Fault]:
    for event in (np.isfinite(schedule.times) != constraints.events.made.repeat(2)).nonzero()[0]:
        yield Rule.CANCELLATION, event, event, 0.0


def _bounds(constraints: Constraints, times: Floats) -> Iterator[Fault]:
    off = np.maximum(constraints.earliest - times, times - constraints.latest)
    for event in np.flatnonzero(off > TOLERANCE).tolist():
        if (early := constraints.events.plan[event] - times[event]) > TOLERANCE:
            yield Rule.NEVER_EARLY, event, event, early
        elif (early := constraints.delayed[event] - times[event]) > TOLERANCE:
            yield Rule.DELAY, event, event, early
        else:
            yield Rule.PAST, event, event, off[event]


def _missed(separations: Separations, times: Floats) -> Iterator[Fault]:
    short = separations.shortfalls(times)
    for each in (short > TOLERANCE).nonzero()[0]:
        yield separations.rule[each], separations.before[each], separations.after[each], short[each]


def _choices(constraints: Constraints, times: Floats) -> Iterator[Fault]:
    first, options = constraints.disjunctions
    if options.after.size:
        unmet = np.minimum.reduceat(options.shortfalls(times), first[:-1]) > TOLERANCE
        yield from _missed(options.where(np.isin(np.arange(options.after.size), first[1:][unmet] - 1)), times)


def _conflict(
    constraints: Constraints, times: Floats, rule: int, ahead: int, behind: int, shortfall: float
) -> Conflict:
    calls = constraints.events.calls
    events = [event for event in (ahead, behind) if event < constraints.events.origin]
    trains = tuple(dict.fromkeys(calls.train_id(event // 2) for event in events))
    return Conflict(
        Rule(rule), trains, calls.station_name(events[-1] // 2), float(times[events[-1]]), float(shortfall)
    )
