"""All the rules of a scenario, as arrays."""

from dataclasses import dataclass, replace

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.costs import Costs, list_costs
from diagramapp.network.disjunctions import NO_DISJUNCTIONS, list_disjunctions
from diagramapp.network.events import Events, list_events
from diagramapp.network.orders import list_traffic, with_exceptions
from diagramapp.network.pieces import Pieces
from diagramapp.network.separations import decided_separations, joined, standing_separations
from diagramapp.network.tracks.handing_out import hand_out_tracks, with_concessions
from diagramapp.network.tracks.occupations import closures_in_file_order, list_occupations
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Connection, FixedTime, Pin
from diagramapp.timetable.event_numbers import call_of, is_departure
from diagramapp.timetable.recent import Recent
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Constraints(Pieces):
    """The pieces of a scenario, and what is needed to name their events. The past is not frozen yet."""

    scenario: Scenario
    events: Events
    delayed: Floats
    """Each event's planned time plus its initial delay."""
    costs: Costs
    """The two parts of D, which `terms` holds as one weighted sum."""

    def times_of(self, schedule: Schedule) -> Floats:
        """A time for every event, including those that belong to no call or to a cancelled one."""
        times = np.concatenate((schedule.times, self.earliest[self.events.origin :]))
        return np.where(np.isnan(times), self.earliest, times)

    def schedule_of(self, times: Floats) -> Schedule:
        """The times of the calls, with a track handed out to each call and to each closure."""
        events, occupations = self.events, self.occupations
        track = hand_out_tracks(occupations, times)
        return Schedule(
            events.calls,
            np.where(events.made.repeat(2), times[: events.origin], np.nan),
            np.append(track, 0)[occupations.of_call],  # NOBODY is -1, so it picks the appended 0.
            tuple(track[closures_in_file_order(occupations)].tolist()),
        )


_recent: Recent[Constraints] = Recent(3)


def list_constraints(scenario: Scenario) -> Constraints:
    """What does not change during a drag is worked out once and then shared, so no array may be changed."""
    line = scenario.stations, scenario.types, scenario.trains, scenario.turnarounds, scenario.running
    settings = (
        scenario.cancellations,
        scenario.track_closures,
        scenario.rules,
        scenario.alpha,
        scenario.observed_at,
    )
    lasting = _recent.get(
        (*line, scenario.demand, scenario.demand_profile), lambda: _lasting(scenario), settings
    )
    events, separations = lasting.events, lasting.separations
    if scenario.decisions:
        _refuse_decisions_on_cancelled_calls(scenario, events)
        separations = joined(separations, decided_separations(scenario, events, lasting.traffic))
    delayed = lasting.delayed.copy()
    for delay in scenario.delays:
        event = events.calls.event(delay.train, delay.station, delay.event)
        if events.made[call_of(event)] and not events.observed[event]:
            delayed[event] = max(delayed[event], events.plan[event] + delay.seconds)
    return replace(
        lasting,
        scenario=scenario,
        delayed=delayed,
        earliest=delayed,
        first_guess=delayed,
        separations=separations,
        disjunctions=list_disjunctions(scenario, events, delayed),
        traffic=with_exceptions(lasting.traffic, scenario, events),
    )


def _lasting(scenario: Scenario) -> Constraints:
    """The constraints without delays, decisions, blockages and speed restrictions."""
    events = list_events(scenario)
    traffic = list_traffic(scenario, events)
    occupations = list_occupations(scenario, events)
    costs = list_costs(scenario, events)
    undelayed = np.where(events.observed, events.running, events.plan)
    return Constraints(
        plan=events.plan,
        origin=events.origin,
        earliest=undelayed,
        latest=np.full(undelayed.size, np.inf),
        separations=standing_separations(scenario, events),
        disjunctions=NO_DISJUNCTIONS,
        traffic=traffic,
        occupations=with_concessions(occupations, events.plan) if traffic.dispatch else occupations,
        terms=costs.weighted(),
        first_guess=undelayed,
        first_guess_is_sure=False,
        scenario=scenario,
        events=events,
        delayed=undelayed,
        costs=costs,
    )


def decided_events(decision: Pin | FixedTime | Connection, events: Events) -> list[int]:
    """The events that a decision of the dispatcher names."""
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
            train = events.calls.train_id(call_of(event))
            cancellations = [each for each in scenario.cancellations if each.train == train]
            if cancellations and not _takes_place(event, decision, events):
                raise InputError(
                    tr(
                        '"{decision}" cannot hold together with "{cancellation}". Remove one of them.',
                        decision=describe(decision, scenario),
                        cancellation=describe(cancellations[0]),
                    )
                )


def _takes_place(event: int, decision: Pin | FixedTime | Connection, events: Events) -> bool:
    """Whether enough of the train is left for the decision to mean something."""
    call = call_of(event)
    must_run_on = is_departure(event) and not isinstance(decision, FixedTime)
    if isinstance(decision, Pin):  # An opposing train that goes first only has to arrive.
        second = events.calls.call(decision.second, decision.station)
        must_run_on = events.heads_up[call] == events.heads_up[second]
    return events.runs_on(call) if must_run_on else bool(events.made[call])
