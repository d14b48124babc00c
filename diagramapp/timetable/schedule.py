"""Times and tracks for every call of a plan: the plan itself, the do-nothing timetable, or a result."""

from dataclasses import dataclass, replace

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.timetable.calls import CallTable, call_table
from diagramapp.timetable.scenario import Scenario


@dataclass(frozen=True, slots=True, eq=False)
class Schedule:
    calls: CallTable
    times: Floats
    """The seconds of each event; NaN at a cancelled call. A train that ends short has both times there."""
    tracks: Ints
    """The track of each call, numbered from 1; 0 if it takes none, as at a train's first call."""
    closed_tracks: tuple[int, ...] = ()
    """The track that each of the scenario's `track_closures` takes. Empty if no tracks were handed out."""

    @classmethod
    def planned(cls, scenario: Scenario) -> "Schedule":
        """The plan's times, without tracks."""
        calls = call_table(scenario)
        return cls(calls, calls.plan, np.zeros(calls.train.size, dtype=np.int64))

    def arrival(self, train: str, station: str) -> float:
        """Seconds from 00:00:00; NaN if the call is cancelled."""
        return float(self.times[self.calls.event(train, station, "arr")])

    def departure(self, train: str, station: str) -> float:
        """Seconds from 00:00:00; NaN if the call is cancelled."""
        return float(self.times[self.calls.event(train, station, "dep")])

    def track(self, train: str, station: str) -> int | None:
        return int(self.tracks[self.calls.call(train, station)]) or None

    def rounded(self) -> "Schedule":
        """In whole seconds, with every rule still holding.

        Every rule compares a difference of times with whole seconds, so it still holds if all times round up
        from the same fraction. That fraction is chosen away from every time, because floating-point error
        could otherwise round two equal times differently.
        """
        fractions = self.times % 1
        threshold = 0.5
        while np.any(np.abs(fractions - threshold) < 1e-5):
            threshold -= 3e-5
        return replace(self, times=np.floor(self.times + 1 - threshold))
