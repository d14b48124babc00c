"""All of a plan's calls as arrays, numbered train after train in running order.

`event_numbers` says how the arrival and the departure of each call are numbered.
"""

from dataclasses import dataclass

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES, arrival_of, departure_of
from diagramapp.timetable.plan import EventKind, Station, Train, TrainType
from diagramapp.timetable.recent import Recent
from diagramapp.timetable.scenario import Scenario


@dataclass(frozen=True, slots=True, eq=False)
class CallTable:
    """One table is shared by all who ask for it, so its arrays must not be changed."""

    stations: tuple[Station, ...]
    types: tuple[TrainType, ...]
    trains: tuple[Train, ...]
    station_index: dict[str, int]
    train_index: dict[str, int]

    # One entry for each train.
    first_call: Ints  # one more entry ends the last train
    heading: Ints  # +1 down, -1 up
    type: Ints  # an index into `types`
    rank: Ints  # the rank of that type

    # One entry for each call.
    train: Ints  # an index into `trains`
    station: Ints  # an index into `stations`
    stop: Flags  # False for a pass
    serves: Flags  # True for a stop of a train that carries passengers
    min_dwell: Floats  # the least seconds from the arrival to the departure
    min_run: Floats  # the least seconds from the departure to the next arrival
    fast: Flags  # True if the train runs on to the next call over a fast track

    plan: Floats  # the planned time of each event

    def call(self, train: str, station: str) -> int:
        """The call's number. Raises KeyError if there is no such call."""
        index = self.train_index[train]
        first = self.first_call[index]
        call = first + (self.station_index[station] - self.station[first]) * self.heading[index]
        if not first <= call < self.first_call[index + 1]:
            raise KeyError((train, station))
        return int(call)

    def event(self, train: str, station: str, kind: EventKind) -> int:
        call = self.call(train, station)
        return departure_of(call) if kind == "dep" else arrival_of(call)

    def train_id(self, call: int) -> str:
        return self.trains[int(self.train[call])].id

    def station_name(self, call: int) -> str:
        return self.stations[int(self.station[call])].name


def is_same_plan(one: Scenario | CallTable, other: Scenario | CallTable) -> bool:
    """Whether both have the same stations, types and trains, so that a schedule of one fits the other."""
    return (one.stations, one.types, one.trains) == (other.stations, other.types, other.trains)


_recent: Recent[CallTable] = Recent(4)


def call_table(scenario: Scenario) -> CallTable:
    """The table of a valid scenario. Scenarios that share a plan, as during a drag, share one table."""
    return _recent.get((scenario.stations, scenario.types, scenario.trains), lambda: _tabulate(scenario))


def _tabulate(scenario: Scenario) -> CallTable:
    stations, types, trains = scenario.stations, scenario.types, scenario.trains
    station_index = {station.name: index for index, station in enumerate(stations)}
    type_index = {kind.name: index for index, kind in enumerate(types)}
    calls = [call for train in trains for call in train.calls]

    first_call = np.cumsum([0, *(len(train.calls) for train in trains)], dtype=np.int64)
    train = np.repeat(np.arange(len(trains), dtype=np.int64), first_call[1:] - first_call[:-1])
    station = np.array([station_index[call.station] for call in calls], dtype=np.int64)
    heading = station[first_call[:-1] + 1] - station[first_call[:-1]]
    kind = np.array([type_index[train.type] for train in trains], dtype=np.int64)
    rank = np.array([kind.rank for kind in types], dtype=np.int64)[kind]
    stop = np.array([call.stop for call in calls], dtype=np.bool_)
    plan = np.empty(2 * len(calls))
    plan[ARRIVALS] = [call.arrival for call in calls]
    plan[DEPARTURES] = [call.departure for call in calls]

    fast = np.zeros(len(calls), dtype=np.bool_)
    if any(station.fast_rank is not None for station in stations):
        for index, (call, number) in enumerate(zip(calls, train.tolist(), strict=True)):
            fast_rank = stations[station[index] - (heading[number] < 0)].fast_rank
            if fast_rank is not None and index + 1 < first_call[number + 1]:
                fast[index] = rank[number] >= fast_rank if call.fast is None else call.fast

    return CallTable(
        stations=stations,
        types=types,
        trains=trains,
        station_index=station_index,
        train_index={train.id: index for index, train in enumerate(trains)},
        first_call=first_call,
        heading=heading,
        type=kind,
        rank=rank,
        train=train,
        station=station,
        stop=stop,
        serves=stop & np.array([kind.passengers for kind in types], dtype=np.bool_)[kind[train]],
        min_dwell=np.array([call.min_dwell for call in calls], dtype=np.float64),
        min_run=np.array([call.min_run for call in calls], dtype=np.float64),
        fast=fast,
        plan=plan,
    )
