"""The rules that hold whatever the order of trains, each as a set of separations."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.events import Events
from diagramapp.network.orders import NO_LANE, Traffic
from diagramapp.network.rules import Rule
from diagramapp.network.single_track import crossing_margin
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.scenario import Scenario

Separation = tuple[int, int, float, Rule]


class Separations(NamedTuple):
    """Each says that `time[after] - time[before] >= seconds`."""

    before: Ints  # an event
    after: Ints  # an event
    seconds: Floats  # may be negative, which makes it an upper limit on how much later `before` is
    rule: Ints  # the Rule that asks for it

    def shortfalls(self, times: Floats) -> Floats:
        """The seconds by which the times miss each; negative where they keep it."""
        return times[self.before] + self.seconds - times[self.after]

    def where(self, keep: Flags) -> "Separations":
        return Separations(self.before[keep], self.after[keep], self.seconds[keep], self.rule[keep])


def for_rule(rule: Rule, before: Ints, after: Ints, seconds: Floats) -> Separations:
    return Separations(before, after, seconds, np.full(before.size, rule.value))


def listed(separations: Iterable[Separation]) -> Separations:
    before, after, seconds, rule = np.array(list(separations), dtype=np.int64).reshape(-1, 4).T.copy()
    return Separations(before, after, seconds.astype(np.float64), rule)


NO_SEPARATIONS = listed([])


def joined(*parts: Separations) -> Separations:
    return Separations(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def standing_separations(scenario: Scenario, events: Events) -> Separations:
    """The separations that hold in every timetable, whatever the dispatcher decides."""
    few = listed([*_turnarounds(scenario, events), *_closure_spans(events)])
    return _still_binding(joined(_dwells(events), _runs(events), few), events)


def decided_separations(scenario: Scenario, events: Events, traffic: Traffic) -> Separations:
    """The separations that the dispatcher's decisions ask for."""
    decided = [
        *_pins(scenario, events, traffic),
        *_fixed_times(scenario, events),
        *_connections(scenario, events),
    ]
    return _still_binding(listed(decided), events)


def _still_binding(separations: Separations, events: Events) -> Separations:
    """Without those that would move an event which a snapshot has seen to be past."""
    if not events.observed.any():
        return separations
    is_deadline = separations.after == events.origin
    return separations.where(~events.observed[np.where(is_deadline, separations.before, separations.after)])


def turnaround_calls(scenario: Scenario, events: Events) -> Iterator[tuple[int, int, Turnaround]]:
    """The arriving and the departing call of each turnaround.

    Cancelling either undoes the link. So does a snapshot in which the second train has left before the first
    has arrived, since it must then have had other stock.
    """
    calls = events.calls
    for link in scenario.turnarounds:
        arriving = int(calls.first_call[calls.train_index[link.arriving] + 1]) - 1
        departing = int(calls.first_call[calls.train_index[link.departing]])
        other_stock = events.observed[departure_of(departing)] and not events.observed[arrival_of(arriving)]
        if events.made[arriving] and events.made[departing] and not other_stock:
            yield arriving, departing, link


def _dwells(events: Events) -> Separations:
    made = events.made.nonzero()[0]
    return for_rule(Rule.DWELL, arrival_of(made), departure_of(made), events.calls.min_dwell[made])


def _runs(events: Events) -> Separations:
    calls = events.leaving
    return for_rule(Rule.RUN, departure_of(calls), arrival_of(calls + 1), events.calls.min_run[calls])


def _turnarounds(scenario: Scenario, events: Events) -> Iterator[Separation]:
    for arriving, departing, link in turnaround_calls(scenario, events):
        yield arrival_of(arriving), departure_of(departing), link.min_seconds, Rule.TURNAROUND
        # The new train cannot be at the platform before the old one arrives, unless the plan has it so.
        planned = events.plan[arrival_of(departing)] - events.plan[arrival_of(arriving)]
        yield arrival_of(arriving), arrival_of(departing), min(0.0, planned), Rule.TURNAROUND


def _closure_spans(events: Events) -> Iterator[Separation]:
    for start in range(events.origin + 1, events.plan.size, 2):
        yield start, start + 1, 0, Rule.CLOSED_TRACK


def _pins(scenario: Scenario, events: Events, traffic: Traffic) -> Iterator[Separation]:
    """The pins of two trains that do not share a lane. Those that do are a matter of `orders`."""
    for pin in scenario.pins:
        first, second = events.calls.call(pin.first, pin.station), events.calls.call(pin.second, pin.station)
        if events.heads_up[first] != events.heads_up[second]:
            has_arrived = traffic.lane[first - 1] == NO_LANE
            margin = 0.0 if has_arrived else crossing_margin(traffic, first - 1, second)
            yield arrival_of(first), departure_of(second), margin, Rule.PIN
        elif traffic.lane[first] != traffic.lane[second]:  # One takes the fast track, and the other the slow.
            yield departure_of(first), departure_of(second), 0, Rule.PIN


def _fixed_times(scenario: Scenario, events: Events) -> Iterator[Separation]:
    for fixed in scenario.fixed_times:
        event = events.calls.event(fixed.train, fixed.station, fixed.event)
        yield events.origin, event, fixed.time, Rule.FIXED_TIME
        yield event, events.origin, -fixed.time, Rule.FIXED_TIME


def _connections(scenario: Scenario, events: Events) -> Iterator[Separation]:
    for connection in scenario.connections:
        arrival = events.calls.event(connection.feeder, connection.station, "arr")
        departure = events.calls.event(connection.onward, connection.station, "dep")
        yield arrival, departure, connection.min_seconds, Rule.CONNECTION
