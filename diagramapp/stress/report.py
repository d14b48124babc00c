"""What a stress test finds."""

from dataclasses import dataclass, field

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.stress.knock_on import KnockOn, follow_delay
from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.event_numbers import call_of, departure_of
from diagramapp.timetable.scenario import Scenario

NOTICEABLE_SECONDS = 60
"""Another train counts as delayed if it becomes at least this late somewhere."""


@dataclass(frozen=True, slots=True)
class Trial:
    """The delay of one departure, and what comes of it if nobody acts."""

    train: str
    station: str
    departure: int
    """The planned time, in seconds from 00:00:00."""
    seconds: int
    """The length of the delay."""
    passenger_delay: float
    """In passenger-minutes."""
    trains_delayed: int
    """The other trains that become a minute or more late."""

    @property
    def delay(self) -> Delay:
        return Delay(self.train, self.station, "dep", self.seconds)


@dataclass(frozen=True, slots=True, eq=False)
class StressReport:
    scenario: Scenario
    """The plan that was tested, without disturbances."""
    seconds: int
    """The length of each delay."""
    calls: CallTable
    tried: Ints
    """The calls whose departures were delayed. The next two fields have one entry for each."""
    passenger_delay: Floats
    """In passenger-minutes, on top of `own_delay`."""
    trains_delayed: Ints
    own_delay: float
    """The passenger-minutes of delay that the plan's own conflicts cause. No trial is charged with them."""
    _knock_on: KnockOn = field(repr=False)

    @property
    def mean_passenger_delay(self) -> float:
        """The one figure for the whole plan: the passenger-minutes that a delay costs, on average."""
        return float(self.passenger_delay.mean()) if self.tried.size else 0.0

    def by_call(self) -> Floats:
        """The passenger delay for each call of the plan; NaN at a pass, and at a train's last call."""
        figures = np.full(self.calls.train.size, np.nan)
        figures[self.tried] = self.passenger_delay
        return figures

    def worst_first(self, count: int | None = None, *, one_for_each_train: bool = False) -> list[Trial]:
        """All the trials, or the worst `count`. Equal ones are in time order."""
        departures = self.calls.plan[departure_of(self.tried)]
        order = np.lexsort((departures, -self.trains_delayed, -self.passenger_delay))
        if one_for_each_train:
            _, firsts = np.unique(self.calls.train[self.tried[order]], return_index=True)
            order = order[np.sort(firsts)]
        return [
            Trial(
                train=self.calls.train_id(self.tried[index]),
                station=self.calls.station_name(self.tried[index]),
                departure=int(departures[index]),
                seconds=self.seconds,
                passenger_delay=float(self.passenger_delay[index]),
                trains_delayed=int(self.trains_delayed[index]),
            )
            for index in order[:count].tolist()
        ]

    def dragged_along(self, trial: Trial) -> dict[str, int]:
        """The other trains that the trial delays, latest first, with the most seconds that each is late."""
        # Work on a copy, so that several threads may ask at once.
        knock_on = self._knock_on.copy()
        event = self.calls.event(trial.train, trial.station, "dep")
        reached = knock_on.reached[: follow_delay(knock_on, event, float(trial.departure + trial.seconds))]
        latest = np.zeros(len(self.calls.trains))
        np.maximum.at(latest, self.calls.train[call_of(knock_on.event[reached])], knock_on.late[reached])
        latest[self.calls.train_index[trial.train]] = 0
        trains = np.flatnonzero(latest >= NOTICEABLE_SECONDS)
        return {
            self.calls.trains[train].id: round(latest[train])
            for train in trains[np.argsort(-latest[trains], kind="stable")]
        }
