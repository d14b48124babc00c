"""Finds a plan's stations, types and trains by name, with a helpful error for an unknown name."""

from collections.abc import Iterable
from difflib import get_close_matches

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.plan import Train, TrainType
from diagramapp.timetable.scenario import Scenario


def with_suggestion(message: str, name: str, known: Iterable[str]) -> InputError:
    """The error for an unknown name, offering the nearest known one."""
    for near in get_close_matches(name[:200], list(known), n=1):
        return InputError(tr('{message}. Did you mean "{name}"?', message=message, name=near))
    return InputError(message)


class Lookup:
    def __init__(self, scenario: Scenario) -> None:
        self._stations = {station.name: index for index, station in enumerate(scenario.stations)}
        self._line = scenario.stations
        self._types = {kind.name: kind for kind in scenario.types}
        self._trains = {train.id: train for train in scenario.trains}

    def station(self, name: str) -> int:
        """The station's place in line order."""
        if name not in self._stations:
            raise with_suggestion(tr('There is no station "{name}"', name=name), name, self._stations)
        return self._stations[name]

    def type(self, name: str) -> TrainType:
        if name not in self._types:
            raise with_suggestion(tr('There is no train type "{name}"', name=name), name, self._types)
        return self._types[name]

    def train(self, name: str) -> Train:
        if name not in self._trains:
            raise with_suggestion(tr('There is no train "{name}"', name=name), name, self._trains)
        return self._trains[name]

    def are_opposing(self, one: str, other: str) -> bool:
        """Whether two trains run in opposite directions."""
        return self._runs_down(one) != self._runs_down(other)

    def _runs_down(self, train: str) -> bool:
        first, second = self.train(train).calls[:2]
        return self.station(first.station) < self.station(second.station)

    def is_single_track(self, one: str, other: str) -> bool:
        """Whether the section between two neighbouring stations is single track."""
        return self._line[min(self.station(one), self.station(other))].single_track

    def position(self, train: str, station: str) -> int:
        """Which of the train's calls is at the station."""
        calls = self.train(train).calls
        position = abs(self.station(station) - self.station(calls[0].station))
        if position >= len(calls) or calls[position].station != station:
            raise InputError(
                tr(
                    "Train {train} does not run through {station}; it runs from {first} to {last}",
                    train=train,
                    station=station,
                    first=calls[0].station,
                    last=calls[-1].station,
                )
            )
        return position
