"""The rule checker."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.check.conflict import Conflict
from diagramapp.network.check.faults import Fault
from diagramapp.network.check.order_faults import order_faults
from diagramapp.network.check.track_faults import track_faults
from diagramapp.network.constraints import Constraints, list_constraints
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import Separations
from diagramapp.network.succession import section_separations
from diagramapp.network.tracks.handing_out import hand_out_tracks
from diagramapp.network.tracks.occupations import closures_in_file_order
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.recent import Recent
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def check(constraints: Constraints, schedule: Schedule) -> list[Conflict]:
    """Every rule that the schedule breaks, in time order."""
    times, occupations = constraints.times_of(schedule), constraints.occupations
    track = np.append(schedule.tracks, 0)[occupations.call]
    if schedule.closed_tracks:
        track[closures_in_file_order(occupations)] = schedule.closed_tracks
    faults = [
        *_missing_calls(constraints, schedule),
        *_bounds(constraints, times),
        *_faults_between_events(constraints, times, track),
    ]
    return sorted(
        (_conflict(constraints, times, *fault) for fault in faults), key=lambda conflict: conflict.time
    )


def faults_of(pieces: Pieces, times: Floats) -> list[Fault]:
    """The rules between events that the times break, once tracks are handed out. Bounds are left out."""
    return list(_faults_between_events(pieces, times, hand_out_tracks(pieces.occupations, times)))


def keeps_rules(pieces: Pieces, times: Floats) -> bool:
    """Whether the times keep every rule, once tracks have been handed out."""
    in_bounds = (pieces.earliest - TOLERANCE <= times) & (times <= pieces.latest + TOLERANCE)
    return bool(in_bounds.all()) and not faults_of(pieces, times)


_recent: Recent[list[Conflict]] = Recent(2)


def plan_conflicts(scenario: Scenario) -> list[Conflict]:
    """The plan's own conflicts, ignoring all disturbances. Gaps below a station's headway are warnings."""
    line = scenario.stations, scenario.types, scenario.trains, scenario.turnarounds
    return _recent.get(line, lambda: _plan_conflicts(scenario), scenario.rules).copy()


def _plan_conflicts(scenario: Scenario) -> list[Conflict]:
    constraints = list_constraints(replace(scenario.with_disturbances(()), running=(), observed_at=None))
    plan = constraints.events.plan
    conflicts = check(constraints, constraints.schedule_of(plan))
    if constraints.traffic.dispatch:
        known = set(conflicts)
        for fault in order_faults(constraints.traffic._replace(dispatch=False), plan):
            tight = _conflict(constraints, plan, *fault)
            if tight.rule in (Rule.DEPARTURE_HEADWAY, Rule.ARRIVAL_HEADWAY) and tight not in known:
                conflicts.append(replace(tight, warning=True))
    return sorted(conflicts, key=lambda conflict: conflict.time)


def _faults_between_events(pieces: Pieces, times: Floats, track: Ints) -> Iterator[Fault]:
    """`track` has the track of each occupation."""
    yield from _missed(pieces.separations, times)
    yield from _unmet_disjunctions(pieces, times)
    yield from order_faults(pieces.traffic, times)
    yield from _missed(section_separations(pieces.traffic, times), times)
    yield from track_faults(pieces.occupations, times, track)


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


def _unmet_disjunctions(pieces: Pieces, times: Floats) -> Iterator[Fault]:
    """Each is reported by its last option, which says how long the train should have waited."""
    first, options = pieces.disjunctions
    if options.after.size:
        unmet = np.minimum.reduceat(options.shortfalls(times), first[:-1]) > TOLERANCE
        yield from _missed(options.where(np.isin(np.arange(options.after.size), first[1:][unmet] - 1)), times)


def _conflict(
    constraints: Constraints, times: Floats, rule: int, ahead: int, behind: int, shortfall: float
) -> Conflict:
    calls = constraints.events.calls
    events = [event for event in (ahead, behind) if event < constraints.events.origin]
    trains = tuple(dict.fromkeys(calls.train_id(call_of(event)) for event in events))
    station, time = calls.station_name(call_of(events[-1])), float(times[events[-1]])
    conflict = Conflict(Rule(rule), trains, station, time, float(shortfall))
    if rule == Rule.CROSSING and times[ahead] > time + TOLERANCE:
        return _head_on(conflict, constraints, times, call_of(ahead) - 1, call_of(behind))
    return conflict


def _head_on(
    conflict: Conflict, constraints: Constraints, times: Floats, first: int, second: int
) -> Conflict:
    """Place the conflict where the lines of two trains cross. They are given as the calls that they leave."""
    first_arrives, second_leaves = times[arrival_of(first + 1)], times[departure_of(second)]
    first_run = first_arrives - times[departure_of(first)]
    second_run = max(times[arrival_of(second + 1)] - second_leaves, 0.0)
    along = float((first_arrives - second_leaves) / (first_run + second_run))
    toward = constraints.events.calls.station_name(second + 1)
    return replace(conflict, time=float(second_leaves + along * second_run), toward=toward, along=along)
