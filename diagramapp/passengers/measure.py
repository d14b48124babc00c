"""Passengers' travel time and delay on any timetable."""

from dataclasses import dataclass, field
from time import thread_time
from weakref import ref

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.passengers.appearances import Appearances, find_appearances
from diagramapp.passengers.boardings import NONE, Boardings, list_boardings, list_runs
from diagramapp.passengers.tally import LATE_MINUTES, tally_journeys
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.recent import Recent
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, slots=True, eq=False)
class TravelTime:
    """Times are in passenger-minutes, and counts in passengers."""

    waiting: float
    """At the origin."""
    riding: float
    changing: float
    """On a platform between two trains."""
    stranding: float
    """The charge for those with no journey left."""
    passengers: float
    stranded: float
    late: dict[int, float]
    """Those who arrive more than 5, 15 and 30 minutes after their planned arrival, the stranded included."""
    lost_by_journey: Floats
    """Rows are origins, columns destinations."""
    passengers_by_journey: Floats
    loads: Floats
    """One entry a call: those aboard on the run to the next call."""
    delay_by_journey: Floats
    """Passenger delay. Rows are origins, columns destinations."""
    seconds_to_measure: float = field(default=0.0, repr=False)
    """How long these figures took to work out. A search estimates its fixed costs from it."""

    @property
    def total(self) -> float:
        return self.waiting + self.riding + self.changing + self.stranding

    @property
    def lost(self) -> float:
        """Time lost: the total minus the plan's total."""
        return float(self.lost_by_journey.sum())

    @property
    def delay(self) -> float:
        """Passenger delay: like `lost`, but one passenger's early arrival does not cancel another's loss."""
        return float(self.delay_by_journey.sum())


_recent_answers: list[tuple[ref[Ints], Floats, TravelTime]] = []


def travel_time(scenario: Scenario, schedule: Schedule) -> TravelTime:
    """The exact travel time of the scenario's passengers on a timetable of its trains."""
    people = appearances(scenario)
    # One solve and its reports ask about the same few timetables again and again.
    for known_people, times, answer in tuple(_recent_answers):
        if known_people() is people.first and np.array_equal(times, schedule.times, equal_nan=True):
            return answer
    answer = _measure(scenario, schedule, people)
    _recent_answers[:] = [(ref(people.first), schedule.times.copy(), answer), *_recent_answers[:3]]
    return answer


def _measure(scenario: Scenario, schedule: Schedule, people: Appearances) -> TravelTime:
    began = thread_time()
    boardings = list_boardings(schedule, scenario.turnarounds)
    tally = tally_journeys(boardings, people)
    waiting, riding, changing, stranding = (tally.seconds / 60).tolist()
    return TravelTime(
        waiting=waiting,
        riding=riding,
        changing=changing,
        stranding=stranding,
        passengers=float(tally.passengers.sum()),
        stranded=float(tally.stranded.sum()),
        late=dict(zip(LATE_MINUTES, tally.late.tolist(), strict=True)),
        lost_by_journey=tally.lost_seconds / 60,
        passengers_by_journey=tally.passengers,
        loads=_loads(boardings, tally.aboard, list_runs(schedule, scenario.turnarounds).calls),
        delay_by_journey=tally.delay_seconds / 60,
        seconds_to_measure=thread_time() - began,
    )


def _loads(boardings: Boardings, aboard: Floats, calls_in_order: Ints) -> Floats:
    """Spread the load from each stop over the stations that the train then passes."""
    real = boardings.call != NONE
    gained, loads = np.zeros((2, calls_in_order.size))
    gained[boardings.call[real]] = aboard[real]
    gained[boardings.next_call[real]] -= aboard[real]
    loads[calls_in_order] = np.cumsum(gained[calls_in_order]).round(6).clip(min=0)
    return loads


_recent_appearances: Recent[Appearances] = Recent(2)


def appearances(scenario: Scenario) -> Appearances:
    """The scenario's appearances. The last two are remembered, since a drag changes no plan or demand."""
    settings = (
        scenario.demand,
        scenario.demand_profile,
        [link for link in scenario.turnarounds if link.through],
    )
    return _recent_appearances.get((call_table(scenario),), lambda: find_appearances(scenario), settings)
