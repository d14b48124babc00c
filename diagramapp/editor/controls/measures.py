"""The two measures of what passengers lose, so that every view shows the one that is in use."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.passengers.measure import TravelTime


class Measure(NamedTuple):
    name: str
    explanation: str
    by_journey: "Callable[[TravelTime], Floats]"
    """In passenger-minutes. Rows are origins, columns destinations."""
    counts_gains: bool
    """Whether an arrival before the planned time makes up for another passenger's loss."""

    def total(self, time: "TravelTime") -> float:
        return float(self.by_journey(time).sum())


def passenger_delay() -> Measure:
    explanation = tr("How much later than planned passengers arrive, added up. An early arrival counts as 0.")
    return Measure(tr("Passenger delay"), explanation, lambda time: time.delay_by_journey, counts_gains=False)


def time_lost() -> Measure:
    explanation = tr("How much longer all journeys take than planned. A gain makes up for a loss.")
    return Measure(tr("Time lost"), explanation, lambda time: time.lost_by_journey, counts_gains=True)


def measure_in_use(scenario: Scenario) -> Measure:
    """D is only a stand-in for what passengers lose, so its results are judged by passenger delay too."""
    return time_lost() if scenario.objective == "travel-time" else passenger_delay()
