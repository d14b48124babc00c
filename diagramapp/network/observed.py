"""Turns what a realtime feed says of some trains into a timetable that is being run.

A feed tells only where a train is now, and how late. Its past is estimated from that. Its future keeps the
planned order, except that a train which has been passed has lost its place, and runs at its own late times.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.build import build_network
from diagramapp.network.constraints import list_constraints
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import no_action_times, run_in_order
from diagramapp.network.orders import NO_LANE, headways
from diagramapp.network.replay import Replay
from diagramapp.network.separations import turnaround_calls
from diagramapp.timetable.disturbances import Delay, FixedTime
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.limits import MAX_TIME
from diagramapp.timetable.rolling import running_calls
from diagramapp.timetable.scenario import Scenario


def with_observations(
    scenario: Scenario, now: int, reports: Sequence[Delay], past: Sequence[FixedTime] = ()
) -> Scenario:
    """A copy in which the trains are where a snapshot taken at `now` shows them.

    `reports` has the next event of each train that the feed knows, and its delay, which may be 0. Those above
    0 are added to the scenario's delays. `past` has any earlier times that the feed states. A train that is
    in neither keeps its plan as far as the others let it.

    If the trains cannot go on from the reported positions, the delays are applied in the planned order, and
    `observed_at` is None. Raises InputError only if the plan itself cannot be run.
    """
    undelayed = replace(scenario, running=(), observed_at=None, now=now)
    delayed = undelayed.adding(report for report in reports if report.seconds > 0)
    snapshot = _Snapshot(undelayed, now, reports, past)
    for cautious in (False, True):
        with suppress(Deadlock, InputError):
            times = snapshot.running_times(cautious=cautious)
            if times is not None and not (times > MAX_TIME).any():
                observed = replace(delayed, running=running_calls(snapshot.calls, times), observed_at=now)
                build_network(observed)
                return observed
    return delayed


class _Snapshot:
    """Each train's position, which is its next event, and an estimate of every event's time."""

    def __init__(
        self, scenario: Scenario, now: int, reports: Sequence[Delay], past: Sequence[FixedTime]
    ) -> None:
        # What the user has added must not be built into the running times, or it could not be taken back.
        self._bare = list_constraints(scenario.with_disturbances(scenario.cancellations))
        self._now, self.calls = now, self._bare.events.calls
        calls, plan = self.calls, self._bare.plan
        self._starts, self._ends = (
            arrival_of(calls.first_call[:-1]),
            arrival_of(self._bare.events.last_call + 1),
        )
        self._train = calls.train.repeat(2)  # of each event

        stated = {
            calls.event(each.train, each.station, each.event): each.time for each in past if each.time < now
        }
        self._next = np.full(len(calls.trains), -1)  # The event that the feed speaks of, or -1.
        self._late = np.zeros(len(calls.trains))
        for event, time in sorted(stated.items()):
            train = self._train[event]
            self._next[train], self._late[train] = self._ends[train], max(time - plan[event], 0)
        self._due = plan.copy()  # The plan, with each reported delay on its own event.
        for report in reports:
            event = calls.event(report.train, report.station, report.event)
            train = self._train[event]
            self._next[train], self._late[train] = min(event, self._ends[train]), report.seconds
            self._due[event] = max(plan[event] + report.seconds, now)

        self._is_reported = (self._next >= 0)[self._train]
        # No train runs early, so an event that is planned for later has not happened, whatever the feed says.
        has_happened = (np.arange(calls.plan.size) < self._next[self._train]) & (calls.plan < now)
        passed = self._passed_trains(has_happened)
        self._turns = calls.plan + (self._late * passed)[self._train]
        in_planned_order = self._in_planned_order(scenario, passed)
        self._estimate = np.where(
            self._is_reported, self._reported_past(has_happened, passed, in_planned_order), in_planned_order
        )
        self._positions = self._count_by_train(
            np.where(self._is_reported, has_happened, in_planned_order < now)
        )
        self._keep_unknown_trains_for_their_stock()
        for event, time in stated.items():
            train = self._train[event]
            if event < self._positions[train]:
                earlier, later = (
                    self._estimate[self._starts[train] : event],
                    self._estimate[event : self._positions[train]],
                )
                earlier[:], later[:] = np.minimum(earlier, time), np.maximum(later, time)
                self._estimate[event] = time

    def running_times(self, *, cautious: bool) -> Floats | None:
        """The estimated past, and the earliest times from there on. None if no order was found for them."""
        replay = Replay(self._bare, self._positions, self._turns, cautious=cautious)
        is_past = np.arange(self._train.size) < np.array(replay.positions, dtype=np.int64)[self._train]
        times = np.where(is_past, self._estimate, np.maximum(self._due[:-1], self._now))
        for calls in replay.on_lane.values():
            self._part_departures(times, calls)
        order = replay.finish()
        if order is None:
            return None
        made = self._bare.events.made.repeat(2)
        times = np.where(made, np.floor(np.maximum(times, 0)), np.nan)
        so_far = replace(self._bare.scenario, running=running_calls(self.calls, times), observed_at=self._now)
        constraints = list_constraints(so_far)
        # The past comes before every move, in the order of its own times.
        guide = np.append(np.where(np.isfinite(order), order, np.nan_to_num(times) - MAX_TIME), 0.0)
        return np.where(made, run_in_order(constraints, guide, constraints.events.running)[:-1], np.nan)

    def _count_by_train(self, has_happened: Flags) -> Ints:
        """Each train's next event, given which of its events have happened."""
        counts: Ints = np.bincount(self._train[has_happened], minlength=self._starts.size)
        positions: Ints = np.maximum(np.minimum(self._starts + counts, self._ends), self._starts)
        return positions

    def _passed_trains(self, has_happened: Flags) -> Flags:
        """The reported trains that the feed shows behind one which should have come after them."""
        traffic, plan = self._bare.traffic, self.calls.plan
        calls = traffic.passages[self._next[traffic.train[traffic.passages]] >= 0]
        lanes, opposite = traffic.lane[calls], traffic.opposite_lane[traffic.lane[calls]]
        rails = np.where(opposite == NO_LANE, lanes, np.minimum(lanes, opposite))
        # Trains queue to enter each set of rails, and to arrive at the end of each lane.
        events = np.concatenate((departure_of(calls), arrival_of(calls + 1)))
        queue = np.concatenate((rails, lanes + traffic.blocks.size))
        trains = self._train[events]
        expected = np.where(has_happened[events], 0, np.maximum(plan[events] + self._late[trains], self._now))
        # Adding a large step for each queue keeps one running minimum from reaching into the queue before.
        expected += 4.0 * MAX_TIME * queue
        shown = np.where(events <= self._next[trains], expected, np.inf)

        passed = np.zeros(self._late.size, dtype=np.bool_)
        while True:  # A train that takes a later place may in turn be ahead of one that is due before it.
            order = np.lexsort((plan[events] + (self._late * passed)[trains], queue))
            soonest_behind = np.minimum.accumulate(shown[order][::-1])[::-1]
            behind = trains[order][soonest_behind < expected[order]]
            if passed[behind].all():
                return passed
            passed[behind] = True

    def _in_planned_order(self, scenario: Scenario, passed: Flags) -> Floats:
        """The do-nothing times, with the delays of the trains that have kept their place."""
        constraints = list_constraints(scenario.removing(scenario.decisions))
        delayed, size = constraints.delayed.copy(), self._train.size
        delayed[:size] = np.maximum(delayed[:size], np.where(passed[self._train], 0, self._due[:size]))
        times, _ = no_action_times(replace(constraints, delayed=delayed))
        return times[:size]

    def _reported_past(self, has_happened: Flags, passed: Flags, in_planned_order: Floats) -> Floats:
        """A train that was passed has probably been late for long. Any other has become late only lately."""
        plan = self.calls.plan
        last_planned = plan[np.maximum(self._count_by_train(has_happened) - 1, 0)]
        always_late = plan + np.clip(self._now - 1 - last_planned, 0, self._late)[self._train]
        is_long_late = (passed | (self._next == self._ends))[self._train]
        return np.where(is_long_late, always_late, np.minimum(always_late, in_planned_order))

    def _keep_unknown_trains_for_their_stock(self) -> None:
        """A train that the feed does not know cannot have left while the train that forms it is still out."""
        links = turnaround_calls(self._bare.scenario, self._bare.events)
        for arriving, departing, _ in sorted(links, key=lambda link: self.calls.plan[arrival_of(link[0])]):
            train = self.calls.train[departing]
            if self._next[train] < 0 and self._positions[self.calls.train[arriving]] <= arrival_of(arriving):
                self._positions[train] = self._starts[train]

    def _part_departures(self, times: Floats, calls: list[int]) -> None:
        """Move estimates earlier, so that the trains now on one lane entered it in order, a headway apart."""
        for follower, leader in pairwise(reversed(calls)):
            headway, _ = headways(self._bare.traffic, leader, follower)
            so_far = times[self._starts[self.calls.train[leader]] : departure_of(leader) + 1]
            so_far[:] = np.minimum(so_far, times[departure_of(follower)] - headway)
