"""What passengers get from the plan, from doing nothing and from a result."""

from dataclasses import dataclass

from diagramapp.language import tr
from diagramapp.passengers.measure import TravelTime, travel_time
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

NOTICEABLE_MINUTES = 0.5
"""A smaller difference in passenger-minutes would be shown as 0."""


@dataclass(frozen=True, slots=True)
class Comparison:
    plan: TravelTime
    no_action: TravelTime
    result: TravelTime

    @property
    def delay_saved(self) -> float:
        """The passenger delay that the result saves against doing nothing; negative if it adds some."""
        return self.no_action.delay - self.result.delay

    @property
    def more_delay_than_no_action(self) -> bool:
        return self.delay_saved < -NOTICEABLE_MINUTES

    @property
    def saved(self) -> float:
        """The travel time that the result saves against doing nothing; negative if it is worse."""
        return self.no_action.lost - self.result.lost

    @property
    def worse_than_no_action(self) -> bool:
        return self.saved < -NOTICEABLE_MINUTES

    @property
    def verdict(self) -> str:
        """One plain sentence on the result's travel time against doing nothing."""
        minutes = f"{abs(self.saved):,.0f}"
        if self.worse_than_no_action:
            return tr(
                "This result is worse for passengers than doing nothing, by {minutes} passenger-minutes.",
                minutes=minutes,
            )
        if self.saved > NOTICEABLE_MINUTES:
            return tr("This result saves {minutes} passenger-minutes against doing nothing.", minutes=minutes)
        return tr("For passengers this result is the same as doing nothing.")


def compare(scenario: Scenario, no_action: Schedule, result: Schedule) -> Comparison:
    return Comparison(
        *(travel_time(scenario, each) for each in (Schedule.planned(scenario), no_action, result))
    )
