"""Where each train is when a snapshot is taken, and an estimate of how it got there.

A feed tells only a train's next event and its delay, and says nothing of some trains. The planned order is
assumed wherever the feed does not contradict it.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.constraints import Constraints
from diagramapp.network.fixed_order import no_action_times
from diagramapp.network.orders import NO_LANE
from diagramapp.network.separations import turnaround_calls
from diagramapp.timetable.disturbances import Delay, FixedTime
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.limits import MAX_TIME

_UNKNOWN = -1
_CONTRADICTION = 60  # An assumption that is more than these seconds off a report contradicts it.


class Whereabouts(NamedTuple):
    positions: Ints  # each train's next event, or one past its last if it has ended
    # One entry for each event of a call.
    past: Floats  # the estimated time of an event that has happened
    due: Floats  # the earliest time of one that has not
    turns: Floats  # a time that says which train should go first


def find_whereabouts(
    constraints: Constraints, now: int, reports: Sequence[Delay], past: Sequence[FixedTime]
) -> Whereabouts:
    """The constraints must be without the reported delays. Raises InputError if the plan cannot be run."""
    calls = constraints.events.calls
    stated = {
        calls.event(each.train, each.station, each.event): each.time for each in past if each.time < now
    }
    feed = _Feed(constraints, now, reports, stated)
    while True:
        passed = feed.passed_trains()
        in_planned_order = feed.run_in_planned_order(passed)
        in_the_way = feed.unknown_trains_in_the_way(in_planned_order)
        if not in_the_way:
            break
        feed.assume_on_time(in_the_way)

    positions = feed.positions(in_planned_order)
    estimate = feed.estimate_past(passed, in_planned_order)
    for event, time in sorted(stated.items()):
        train = calls.train[call_of(event)]
        if event < positions[train]:
            earlier, later = estimate[feed.starts[train] : event], estimate[event : positions[train]]
            earlier[:], later[:] = np.minimum(earlier, time), np.maximum(later, time)
            estimate[event] = time
    return Whereabouts(positions, estimate, np.maximum(feed.due, now), feed.turns(passed))


class _Feed:
    """What is known of each train."""

    def __init__(
        self, constraints: Constraints, now: int, reports: Sequence[Delay], stated: dict[int, int]
    ) -> None:
        self._constraints, self._now = constraints, now
        calls = constraints.events.calls
        self._plan, self._train = calls.plan, calls.train.repeat(2)  # One entry for each event.
        self.starts = arrival_of(calls.first_call[:-1])
        self._ends = arrival_of(constraints.events.last_call + 1)
        self._links = list(turnaround_calls(constraints.scenario, constraints.events))
        self._next = np.full(len(calls.trains), _UNKNOWN)  # The event that the feed says is next.
        self._late = np.zeros(len(calls.trains))
        self.due = calls.plan.copy()
        """The plan, with each reported delay on its own event."""

        for event, time in sorted(stated.items()):  # A train that has a past and no next event has ended.
            train = self._train[event]
            self._next[train], self._late[train] = self._ends[train], max(time - self._plan[event], 0)
        for report in reports:
            event = calls.event(report.train, report.station, report.event)
            train = self._train[event]
            self._next[train], self._late[train] = min(event, self._ends[train]), report.seconds
            self.due[event] = max(self._plan[event] + report.seconds, now)

    def assume_on_time(self, trains: list[int]) -> None:
        self._next[trains] = self._next_after(self._plan < self._now)[trains]

    def turns(self, passed: Flags) -> Floats:
        """A train that has been passed has lost its place in the plan, and takes one at its late times."""
        return self._plan + (self._late * passed)[self._train]

    def passed_trains(self) -> Flags:
        """The reported trains that the feed shows behind one which should have come after them."""
        traffic = self._constraints.traffic
        calls = traffic.passages[self._next[traffic.train[traffic.passages]] != _UNKNOWN]
        lanes, opposite = traffic.lane[calls], traffic.opposite_lane[traffic.lane[calls]]
        rails = np.where(opposite == NO_LANE, lanes, np.minimum(lanes, opposite))
        # Trains queue to enter each set of rails, and to arrive at the end of each lane.
        events = np.concatenate((departure_of(calls), arrival_of(calls + 1)))
        queue = np.concatenate((rails, lanes + traffic.blocks.size))
        trains = self._train[events]
        predicted = np.maximum(self._plan[events] + self._late[trains], self._now)
        # Adding a large step for each queue keeps one running minimum from reaching into the queue before.
        expected = np.where(self._has_happened()[events], 0, predicted) + 4.0 * MAX_TIME * queue
        shown = np.where(events <= self._next[trains], expected, np.inf)

        passed = np.zeros(self._late.size, dtype=np.bool_)
        while True:  # A train that takes a later place may in turn be ahead of one that is due before it.
            order = np.lexsort((self.turns(passed)[events], queue))
            soonest_behind = np.minimum.accumulate(shown[order][::-1])[::-1]
            behind = trains[order][soonest_behind < expected[order]]
            if passed[behind].all():
                return passed
            passed[behind] = True

    def run_in_planned_order(self, passed: Flags) -> Floats:
        """The do-nothing times, with the delays of the trains that have kept their place."""
        delayed, size = self._constraints.delayed.copy(), self._plan.size
        delayed[:size] = np.maximum(delayed[:size], np.where(passed[self._train], 0, self.due))
        times, _ = no_action_times(replace(self._constraints, delayed=delayed))
        return times[:size]

    def unknown_trains_in_the_way(self, times: Floats) -> list[int]:
        """The unknown trains that these times hold up just ahead of a reported one, against its report."""
        traffic = self._constraints.traffic
        is_held = (times > self._plan + _CONTRADICTION) & (times >= self._now)
        is_held &= (self._next == _UNKNOWN)[self._train]
        reported = self._next[(self._next != _UNKNOWN) & (self._next < self._ends)]
        formed_by = {departing: arriving for arriving, departing, _ in self._links}
        ahead = [np.zeros(0, dtype=np.int64)]
        for event in reported[times[reported] > self.due[reported] + _CONTRADICTION].tolist():
            if call_of(event) in formed_by:
                ahead.append(np.array([formed_by[call_of(event)]]))
            # The call from which the train leaves for this event, or with it.
            call = call_of(max(event - 1, self.starts[self._train[event]]))
            if traffic.lane[call] != NO_LANE:
                ahead.append(
                    traffic.passages[traffic.first_passage[traffic.lane[call]] : traffic.place[call]] + 1
                )
        calls = np.concatenate(ahead)
        trains: list[int] = np.unique(traffic.train[calls[is_held[departure_of(calls)]]]).tolist()
        return trains

    def positions(self, in_planned_order: Floats) -> Ints:
        is_known = self._next != _UNKNOWN
        positions = self._next_after(
            np.where(is_known[self._train], self._has_happened(), in_planned_order < self._now)
        )
        # An unknown train cannot have left while the train that forms it is still out.
        for arriving, departing, _ in sorted(self._links, key=lambda link: self._plan[arrival_of(link[0])]):
            first, second = self._train[arrival_of(arriving)], self._train[arrival_of(departing)]
            if not is_known[second] and positions[first] <= arrival_of(arriving):
                positions[second] = self.starts[second]
        return positions

    def estimate_past(self, passed: Flags, in_planned_order: Floats) -> Floats:
        """A train that was passed has probably been late for long. Any other has become late only lately."""
        last_planned = self._plan[np.maximum(self._next_after(self._has_happened()) - 1, 0)]
        always_late = self._plan + np.clip(self._now - 1 - last_planned, 0, self._late)[self._train]
        return np.select(
            [(self._next == _UNKNOWN)[self._train], (passed | (self._next == self._ends))[self._train]],
            [in_planned_order, always_late],
            np.minimum(always_late, in_planned_order),
        )

    def _has_happened(self) -> Flags:
        """No train runs early, so an event that is planned for later has not, whatever the feed says."""
        return (np.arange(self._plan.size) < self._next[self._train]) & (self._plan < self._now)

    def _next_after(self, has_happened: Flags) -> Ints:
        """Each train's next event, given which of its events have happened."""
        counts = np.bincount(self._train[has_happened], minlength=self.starts.size)
        events: Ints = np.maximum(np.minimum(self.starts + counts, self._ends), self.starts)
        return events
