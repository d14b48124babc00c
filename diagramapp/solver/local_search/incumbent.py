"""The best timetable so far that has passed every rule, and how an offer to replace it is judged."""

from math import inf
from time import perf_counter

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.rules import TOLERANCE
from diagramapp.passengers.incremental import IncrementalMeasure, measure_all
from diagramapp.solver.control import Control, Outcome
from diagramapp.solver.instructions.finding import find_instructions
from diagramapp.solver.instructions.replay import Replay
from diagramapp.solver.instructions.savings import prune
from diagramapp.solver.local_search.cropping import Crop
from diagramapp.solver.local_search.goal import Goal, price_of
from diagramapp.solver.local_search.limits import in_whole_seconds

_MOST_REVIEWS = 8  # Pruning gives a new timetable, whose list is made and pruned again.


class Incumbent:
    """It takes the times of the cropped network, and its outcome has those of the whole day."""

    def __init__(self, crop: Crop, goal: Goal, measure: IncrementalMeasure, control: Control) -> None:
        self._crop, self._goal, self._measure, self._control = crop, goal, measure, control
        self.outcome, self._cost = Outcome(None, 0.0), inf
        self.forced = 0
        """How many of its instructions the user's decisions force."""
        self.seconds = 0.0
        """How long the last valid offer took."""
        usual = crop.network.no_action_times
        self.can_do_nothing = crop.network.first_guess_is_sure or self.is_valid(usual)
        if self.can_do_nothing:
            self._take(usual, measure_all(measure, usual))

    def is_valid(self, times: Floats) -> bool:
        return not np.any(times > self._crop.latest + TOLERANCE) and keeps_rules(self._crop.network, times)

    def offer(self, times: Floats) -> Floats | None:
        """Take the times if they are the best. Return them as they were judged, or None if not valid."""
        began = perf_counter()
        if not self.is_valid(times):
            return None
        if self._goal.least_delay:
            times = self._review(times)
        else:
            self._take(times, measure_all(self._measure, times))
        self.seconds = perf_counter() - began
        return times

    def _review(self, times: Floats) -> Floats:
        """Drop each instruction that does not earn its price. What is left is judged by its real list."""
        network, goal = self._crop.network, self._goal
        for _ in range(_MOST_REVIEWS):
            whole_seconds = in_whole_seconds(network, times)
            instructions = find_instructions(network, whole_seconds)
            replay = Replay(
                network, whole_seconds, instructions, self._measure, (self._crop.latest, goal.price)
            )
            listed = len(replay.choices)
            count = prune(replay, goal.price, goal.most)
            if not replay.choices and self.can_do_nothing:
                return network.no_action_times
            forced = sum(len(choice.instructions) for choice in replay.choices) - count
            if len(replay.choices) < listed:
                pruned = replay.settled_times()
                if not self.is_valid(pruned) and not self.is_valid(pruned := replay.times):
                    break
                times = pruned
                continue
            rounded = replay.settled_times() if replay.unrounded_holds() else times
            if not np.array_equal(rounded, times) and self.is_valid(rounded):
                times = rounded
                continue
            if self._take(times, measure_all(self._measure, times) + price_of(goal, count)):
                self.forced = forced
            return times
        if self.outcome.times is None:  # A list that could not be pruned is better than no timetable.
            self._take(times, measure_all(self._measure, times) + price_of(goal, len(instructions) - forced))
        return times

    def _take(self, times: Floats, cost: float) -> bool:
        if cost >= self._cost - TOLERANCE:
            return False
        self.outcome, self._cost = Outcome(self._crop.widen(times), 0.0), cost
        self._control.report(self.outcome)
        return True
