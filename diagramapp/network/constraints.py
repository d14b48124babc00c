"""All the rules of a scenario, as arrays."""

from dataclasses import dataclass

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.disjunctions import Disjunctions, list_disjunctions
from diagramapp.network.events import Events, list_events
from diagramapp.network.orders import Traffic, list_traffic
from diagramapp.network.separations import Separations, standing_separations
from diagramapp.network.succession import with_concessions
from diagramapp.network.tracks.occupations import NOBODY, Occupations, hand_out_tracks, list_occupations
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Connection, FixedTime, Pin
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Constraints:
    """What follows from the scenario alone. A `Network` adds what follows from no action."""

    scenario: Scenario
    events: Events
    delayed: Floats
    """Each event's plan plus its initial delay."""
    earliest: Floats
    latest: Floats
    """Infinite, or equal to `earliest` for an event that cannot move."""
    separations: Separations
    disjunctions: Disjunctions
    traffic: Traffic
    occupations: Occupations

    def times_of(self, schedule: Schedule) -> Floats:
        """A time for every event, including those that belong to no call or to a cancelled one."""
        times = np.concatenate((schedule.times, self.earliest[self.events.origin :]))
        return np.where(np.isnan(times), self.earliest, times)

    def schedule_of(self, times: Floats) -> Schedule:
        """The calls' times, with tracks handed out."""
        events, occupations = self.events, self.occupations
        track = np.append(hand_out_tracks(occupations, times), 0)  # The 0 is for NOBODY.
        for closure in (occupations.call == NOBODY).nonzero()[0][::-1]:
            # Tracks are alike, so a station's first closure may be shown on its last track.
            pool = occupations.pool[closure]
            numbers = track[occupations.first[pool] : occupations.first[pool + 1]]
            numbers[:] = (numbers - track[closure] - 1) % occupations.tracks[pool] + 1
        made = events.made.repeat(2)
        return Schedule(
            events.calls, np.where(made, times[: events.origin], np.nan), track[occupations.of_call]
        )


def list_constraints(scenario: Scenario) -> Constraints:
    events = list_events(scenario)
    _refuse_decisions_on_cancelled_calls(scenario, events)
    delayed = events.plan.copy()
    for delay in scenario.delays:
        event = events.calls.event(delay.train, delay.station, delay.event)
        if events.made[event // 2]:
            delayed[event] = max(delayed[event], events.plan[event] + delay.seconds)
    traffic = list_traffic(scenario, events)
    occupations = list_occupations(scenario, events)
    return Constraints(
        scenario=scenario,
        events=events,
        delayed=delayed,
        earliest=delayed,
        latest=np.full(delayed.size, np.inf),
        separations=standing_separations(scenario, events, traffic.lane),
        disjunctions=list_disjunctions(scenario, events, delayed),
        traffic=traffic,
        occupations=with_concessions(occupations, events.plan) if traffic.dispatch else occupations,
    )


def decided_events(decision: Pin | FixedTime | Connection, events: Events) -> list[int]:
    event, station = events.calls.event, decision.station
    match decision:
        case Pin():
            return [event(decision.first, station, "dep"), event(decision.second, station, "dep")]
        case FixedTime():
            return [event(decision.train, station, decision.event)]
        case Connection():
            return [event(decision.feeder, station, "arr"), event(decision.onward, station, "dep")]


def _refuse_decisions_on_cancelled_calls(scenario: Scenario, events: Events) -> None:
    for decision in scenario.decisions if scenario.cancellations else ():
        for event in decided_events(decision, events):
            must_leave = event % 2 and not isinstance(decision, FixedTime)
            train = events.calls.train_id(event // 2)
            cancellations = [each for each in scenario.cancellations if each.train == train]
            if cancellations and not (events.runs_on(event // 2) if must_leave else events.made[event // 2]):
                raise InputError(
                    tr(
                        '"{decision}" cannot hold together with "{cancellation}". Remove one of them.',
                        decision=describe(decision),
                        cancellation=describe(cancellations[0]),
                    )
                )
