"""The best timetable so far that has passed every rule, and how an offer to replace it is judged."""

from functools import cached_property
from math import inf
from time import perf_counter

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.rules import TOLERANCE
from diagramapp.passengers.incremental import IncrementalMeasure, measure_all, start_measure
from diagramapp.passengers.measure import appearances, travel_time
from diagramapp.solver.control import Control, Outcome
from diagramapp.solver.instructions.finding import find_instructions
from diagramapp.solver.instructions.replay import Replay
from diagramapp.solver.instructions.savings import prune
from diagramapp.solver.local_search.goal import Goal, least_delay_goal

_MOST_REVIEWS = 4  # Pruning gives a new timetable, whose list is made and pruned again.
_SETUP_IN_MEASURES = 6  # Starting the incremental measure takes as long as about this many whole ones.
_OVERRUN_SECONDS = 0.2  # A starting point is tried even if that ends this much after the deadline.


class Incumbent:
    """It begins with the do-nothing timetable, if that is valid."""

    def __init__(self, network: Network, control: Control) -> None:
        self._network, self._control = network, control
        self.latest = network.latest
        """No event of an offer may be later than this."""
        scenario = network.scenario
        appearances(scenario)  # They are found only once, so they must not count in the time of a measure.
        began = perf_counter()
        usual = travel_time(scenario, network.no_action)
        self.seconds = perf_counter() - began
        """About how long an offer takes."""
        self._setup_seconds = _SETUP_IN_MEASURES * self.seconds
        self._delay_goal = (
            least_delay_goal(scenario, usual.delay) if scenario.objective == "passenger-delay" else None
        )
        self._forced = 0
        self.outcome, self._cost = Outcome(None, 0.0), inf
        if network.first_guess_is_sure or keeps_rules(network, network.no_action_times):
            self._take(network.no_action_times, usual.delay if self._delay_goal else usual.lost)
        self._no_action_cost = self._cost

    @property
    def goal(self) -> Goal | None:
        """For passenger delay, what the search minimises. Its cap allows for the forced instructions."""
        return self._delay_goal and self._delay_goal._replace(most=self._delay_goal.most + self._forced)

    @cached_property
    def measure(self) -> IncrementalMeasure:
        self._setup_seconds = 0.0
        network = self._network
        return start_measure(network.scenario, network.no_action, losses_only=self._delay_goal is not None)

    @property
    def cannot_improve(self) -> bool:
        """Whether doing nothing is the answer because no instruction is allowed, or none could pay."""
        goal = self._delay_goal
        return goal is not None and self._cost < inf and (goal.most == 0 or self._cost <= goal.price)

    @property
    def has_time_to_offer(self) -> bool:
        return perf_counter() + self._setup_seconds + self.seconds < self._control.deadline + _OVERRUN_SECONDS

    def offer(self, times: Floats) -> Floats | None:
        """Return the times in whole seconds and without instructions that do not pay; None if not valid."""
        network, measure = self._network, self.measure
        began = perf_counter()
        if not self._is_valid(times):
            return None
        whole = (
            times
            if (times == times.round()).all()
            else network.times_of(network.schedule_of(times).rounded())
        )
        if self._delay_goal is None:
            self._take(times, measure_all(measure, times))
        else:
            whole = self._review(whole if self._is_valid_too(whole, times) else times, self._delay_goal)
        self.seconds = perf_counter() - began
        return whole

    def _is_valid(self, times: Floats) -> bool:
        return not np.any(times > self.latest + TOLERANCE) and keeps_rules(self._network, times)

    def _is_valid_too(self, times: Floats, valid: Floats) -> bool:
        return np.array_equal(times, valid) or self._is_valid(times)

    def _review(self, times: Floats, goal: Goal) -> Floats:
        """Take the timetable if it is the best, once every instruction in its list earns its price."""
        network = self._network
        for _ in range(_MOST_REVIEWS):
            instructions = find_instructions(network, times.round())
            replay = Replay(network, times.round(), instructions, self.measure, (self.latest, goal.price))
            listed = len(replay.choices)
            count = prune(replay, goal.price, goal.most)
            if not replay.choices and self._no_action_cost < inf:
                return network.no_action_times
            if len(replay.choices) == listed:
                forced = sum(len(choice.instructions) for choice in replay.choices) - count
                if self._take(times, measure_all(self.measure, times) + goal.price * count):
                    self._forced = forced
                return times
            if not self._is_valid(replay.times):
                break
            times = replay.times
        if self.outcome.times is None:  # A list that could not be pruned is better than no timetable.
            self._take(times, measure_all(self.measure, times) + goal.price * len(instructions))
        return times

    def _take(self, times: Floats, cost: float) -> bool:
        if cost >= self._cost - TOLERANCE:
            return False
        self._cost = cost
        self.outcome = Outcome(times if times is self._network.no_action_times else times.copy(), 0.0)
        self._control.report(self.outcome)
        return True
