"""Links arriving trains to the trains that they form, without bringing a conflict into the plan."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from diagramapp.network.tracks.planned_use import Stay, clearances
from diagramapp.timetable.plan import Station, Train, Turnaround
from diagramapp.timetable.scenario import Scenario

_USUAL_MINIMUM = 180
_SHORTEST_INFERRED = 120
_LONGEST_INFERRED = 40 * 60
_MOST_TRACKS_AT_END = 4
_MOST_TRACKS_MIDWAY = 3


def infer_turnarounds(scenario: Scenario) -> Scenario:
    """Also links each train that starts at a station to one that lately ended there, facing the other way.

    The longest waiting train of the same type goes first, or failing that of any type.
    """
    line = _StationTracks(scenario)
    forms = {link.arriving for link in scenario.turnarounds}
    formed = {link.departing for link in scenario.turnarounds}
    ending: dict[tuple[str, int], list[Train]] = defaultdict(list)
    for train in sorted(scenario.trains, key=_end):
        ending[train.calls[-1].station, line.heading(train)].append(train)

    links = []
    for same_type in (True, False):
        for train in sorted(scenario.trains, key=_start):
            candidates = ending[train.calls[0].station, -line.heading(train)]
            first = bisect_left(candidates, _start(train) - _LONGEST_INFERRED, key=_end)
            last = bisect_left(candidates, _start(train) - _SHORTEST_INFERRED + 1, key=_end)
            for arriving in candidates[first:last]:
                free = arriving.id not in forms and train.id not in formed
                if free and (arriving.type == train.type or not same_type) and line.try_link(arriving, train):
                    forms.add(arriving.id)
                    formed.add(train.id)
                    links.append((arriving, train))
    return line.scenario_with(links, inferred=True)


def add_turnarounds(scenario: Scenario, links: Iterable[tuple[str, str]]) -> Scenario:
    """Adds those of the links, each an arriving and a departing train, that the stations have room for."""
    trains = {train.id: train for train in scenario.trains}
    pairs = [(trains[arriving], trains[departing]) for arriving, departing in links]
    if not pairs:
        return scenario
    line = _StationTracks(scenario)
    # Short stays first, since a long one may really be spent in a siding.
    pairs.sort(key=lambda pair: _start(pair[1]) - _end(pair[0]))
    return line.scenario_with([pair for pair in pairs if line.try_link(*pair)])


def _start(train: Train) -> int:
    return train.calls[0].departure


def _end(train: Train) -> int:
    return train.calls[-1].arrival


class _StationTracks:
    """The stays on each station's tracks, as links lengthen them."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._places = {station.name: place for place, station in enumerate(scenario.stations)}
        self._stations = {station.name: station for station in scenario.stations}
        self._stays: dict[tuple[str, int], list[Stay]] = defaultdict(list)
        starts = {train.id: _start(train) for train in scenario.trains}
        held = {link.arriving: starts[link.departing] for link in scenario.turnarounds}
        termini = {train.calls[-1].station for train in scenario.trains}
        for train in scenario.trains:
            heading, last = self.heading(train), train.calls[-1]
            for call in train.calls[1:-1]:
                if call.station in termini:
                    self._stays[call.station, heading].append(Stay(call.arrival, call.departure))
            until = max(last.departure, held.get(train.id, 0))
            self._stays[last.station, heading].append(Stay(last.arrival, until))
        for stays in self._stays.values():
            stays.sort()

    def heading(self, train: Train) -> int:
        return self._places[train.calls[1].station] - self._places[train.calls[0].station]

    def try_link(self, arriving: Train, departing: Train) -> bool:
        """Keeps the arriving train on its track until the other leaves, if there is room or can be."""
        call = arriving.calls[-1]
        if call.station != departing.calls[0].station or _start(departing) < call.departure:
            return False
        station, stays = self._stations[call.station], self._stays[call.station, self.heading(arriving)]
        place = bisect_left(stays, Stay(call.arrival, call.departure))
        trial = sorted([*stays[:place], Stay(call.arrival, _start(departing)), *stays[place + 1 :]])
        for tracks in range(station.tracks, self._most_tracks(station) + 1):
            direct, indirect = clearances(trial, tracks)
            # The paper's rules excuse no short clearance.
            least = station.track_clearance if self._scenario.rules == "paper" else 0
            if direct >= least and indirect >= station.track_clearance:
                stays[:] = trial
                self._stations[station.name] = replace(station, tracks=tracks)
                return True
        return False

    def scenario_with(self, links: list[tuple[Train, Train]], *, inferred: bool = False) -> Scenario:
        added = (
            Turnaround(one.id, other.id, min(_USUAL_MINIMUM, _start(other) - _end(one)), inferred)
            for one, other in sorted(links, key=lambda pair: _end(pair[0]))
        )
        return replace(
            self._scenario,
            stations=tuple(self._stations.values()),
            turnarounds=(*self._scenario.turnarounds, *added),
        )

    def _most_tracks(self, station: Station) -> int:
        if "tracks" not in station.estimated:
            return station.tracks
        at_end = self._places[station.name] in (0, len(self._places) - 1)
        return max(station.tracks, _MOST_TRACKS_AT_END if at_end else _MOST_TRACKS_MIDWAY)
