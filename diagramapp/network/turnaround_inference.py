"""Links arriving trains to the trains that they form, without bringing a conflict into the plan.

A link between trains of one direction is usually a through train. Any other link is a turnaround.
"""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from diagramapp.network.tracks.planned_use import Stay, clearances
from diagramapp.timetable.limits import MAX_TRACKS
from diagramapp.timetable.plan import Station, Train, Turnaround
from diagramapp.timetable.scenario import Scenario

Link = tuple[Train, Train]
"""An arriving train, and the train that it forms."""

# All in seconds.
_TURNING_MINIMUM = 180
_THROUGH_MINIMUM = 30
_SHORTEST_TURN = 120
_LONGEST_TURN = 40 * 60
_LONGEST_THROUGH_STOP = 10 * 60

_STAYS_AFTER = 20
_MOST_TRACKS_AT_END = 4
_MOST_TRACKS_MIDWAY = 3


def infer_turnarounds(scenario: Scenario) -> Scenario:
    """Also links each train that starts at a station to one that lately ended there.

    Trains that seem to run through are linked first. Any other train is formed by one that came the other
    way: the longest waiting of its own type, or failing that of any type.
    """
    line = _LinkedLine(scenario)
    for link in likely_through_trains(scenario):
        line.try_link(*link, inferred=True)
    candidates = list(_following(scenario, -1, _SHORTEST_TURN, _LONGEST_TURN))
    for arriving, departing in sorted(candidates, key=lambda link: link[0].type != link[1].type):
        line.try_link(arriving, departing, inferred=True)
    return line.scenario()


def likely_through_trains(scenario: Scenario) -> list[Link]:
    """The unlinked trains that end where another starts minutes later in the same direction.

    On a busy line that happens by chance too. So a station counts only if it is the rule there: for at
    least half of the trains that end, or of those that start.
    """
    passengers = {kind.name: kind.passengers for kind in scenario.types}
    forms = {link.arriving for link in scenario.turnarounds}
    formed = {link.departing for link in scenario.turnarounds}
    ending = Counter(_arrives(train) for train in scenario.trains if train.id not in forms)
    starting = Counter(_leaves(train) for train in scenario.trains if train.id not in formed)

    found: dict[tuple[str, str], list[Link]] = defaultdict(list)
    candidates = _following(scenario, 1, 0, _LONGEST_THROUGH_STOP)
    for one, other in sorted(candidates, key=lambda link: (link[0].type != link[1].type, _gap(link))):
        if one.id not in forms and other.id not in formed and passengers[one.type] == passengers[other.type]:
            forms.add(one.id)
            formed.add(other.id)
            found[_arrives(one)].append((one, other))
    return [
        link
        for arrives, links in found.items()
        if 2 * len(links) >= min(ending[arrives], starting[_leaves(links[0][1])])
        for link in links
    ]


def add_turnarounds(
    scenario: Scenario, links: Iterable[tuple[str, str]], emptied: Collection[str] = ()
) -> Scenario:
    """Adds those of a file's links, each the ids of two trains, that the stations have room for.

    Everybody alights from the `emptied` trains, so they do not run through.
    """
    trains = {train.id: train for train in scenario.trains}
    pairs = [(trains[arriving], trains[departing]) for arriving, departing in links]
    if not pairs:
        return scenario
    line = _LinkedLine(scenario)
    # Short stays go first, since a long one may really be spent in a siding.
    for link in sorted(pairs, key=_gap):
        line.try_link(*link, inferred=False, emptied=link[0].id in emptied)
    return line.scenario()


def usual_minimum(arriving: Train, departing: Train, through: bool) -> int:
    """The least seconds between two linked trains. It is never more than the plan has."""
    return min(_gap((arriving, departing)), _THROUGH_MINIMUM if through else _TURNING_MINIMUM)


def _following(scenario: Scenario, relative_heading: int, shortest: int, longest: int) -> Iterator[Link]:
    """Each train with those that ended at its origin so long before, all in order of time."""
    places = {station.name: place for place, station in enumerate(scenario.stations)}
    ending: dict[tuple[str, int], list[Train]] = defaultdict(list)
    for train in sorted(scenario.trains, key=_end):
        ending[train.calls[-1].station, _heading(train, places)].append(train)
    for train in sorted(scenario.trains, key=_start):
        ended = ending[train.calls[0].station, relative_heading * _heading(train, places)]
        first = bisect_left(ended, _start(train) - longest, key=_end)
        last = bisect_left(ended, _start(train) - shortest + 1, key=_end)
        yield from ((arriving, train) for arriving in ended[first:last])


def _heading(train: Train, places: dict[str, int]) -> int:
    return places[train.calls[1].station] - places[train.calls[0].station]


def _arrives(train: Train) -> tuple[str, str]:
    return train.calls[-2].station, train.calls[-1].station


def _leaves(train: Train) -> tuple[str, str]:
    return train.calls[0].station, train.calls[1].station


def _start(train: Train) -> int:
    return train.calls[0].departure


def _end(train: Train) -> int:
    return train.calls[-1].arrival


def _gap(link: Link) -> int:
    return _start(link[1]) - _end(link[0])


class _LinkedLine:
    """A scenario's links so far, and the stays on each station's tracks as the links lengthen them."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._places = {station.name: place for place, station in enumerate(scenario.stations)}
        self._stations = {station.name: station for station in scenario.stations}
        self._added: list[tuple[int, Turnaround]] = []
        self._formed = {link.departing for link in scenario.turnarounds}
        starts = {train.id: _start(train) for train in scenario.trains}
        self._held_until = {link.arriving: starts[link.departing] for link in scenario.turnarounds}

        self._stays: dict[tuple[str, int], list[Stay]] = defaultdict(list)
        termini = {train.calls[-1].station for train in scenario.trains}
        for train in scenario.trains:
            for call in train.calls[1:-1]:
                if call.station in termini:
                    self._stays_beside(train, call.station).append(Stay(call.arrival, call.departure))
            last = train.calls[-1]
            until = self._held_until.get(train.id, last.departure)
            self._stays_beside(train, last.station).append(Stay(last.arrival, until))
        for stays in self._stays.values():
            stays.sort()
        every_stay = (stay for stays in self._stays.values() for stay in stays)
        self._longest_stay = max((stay.departure - stay.arrival for stay in every_stay), default=0)

    def try_link(self, arriving: Train, departing: Train, *, inferred: bool, emptied: bool = False) -> None:
        """Links two free trains, if the station has a track for the wait or may be given one."""
        call, gap = arriving.calls[-1], _gap((arriving, departing))
        is_free = arriving.id not in self._held_until and departing.id not in self._formed
        if not is_free or call.station != departing.calls[0].station or gap < 0:
            return
        station, stays = self._stations[call.station], self._stays_beside(arriving, call.station)
        old, new = Stay(call.arrival, call.departure), Stay(call.arrival, _start(departing))
        # Only the stays around this one can be affected.
        first = bisect_left(stays, Stay(call.arrival - self._longest_stay - 2 * station.track_clearance, 0))
        last = bisect_left(stays, Stay(max(new.departure, old.departure) + 1, 0)) + _STAYS_AFTER
        trial = stays[first:last]
        trial.remove(old)
        insort(trial, new)
        must_fit = not inferred and gap <= _LONGEST_TURN
        for tracks in range(station.tracks, self._most_tracks(station, must_fit) + 1):
            if self._has_room(station, trial, tracks):
                break
        else:
            return
        stays[first:last] = trial
        self._longest_stay = max(self._longest_stay, gap)
        self._stations[station.name] = replace(station, tracks=tracks)
        self._held_until[arriving.id] = _start(departing)
        self._formed.add(departing.id)
        runs_on = _heading(arriving, self._places) == _heading(departing, self._places)
        through = runs_on and not emptied and gap <= _LONGEST_TURN
        minimum = usual_minimum(arriving, departing, through)
        self._added.append((call.arrival, Turnaround(arriving.id, departing.id, minimum, inferred, through)))

    def scenario(self) -> Scenario:
        added = (link for _, link in sorted(self._added, key=lambda entry: entry[0]))
        return replace(
            self._scenario,
            stations=tuple(self._stations.values()),
            turnarounds=(*self._scenario.turnarounds, *added),
        )

    def _stays_beside(self, train: Train, station: str) -> list[Stay]:
        """The stays on the tracks that the train can take."""
        return self._stays[
            station, 0 if self._stations[station].shared_tracks else _heading(train, self._places)
        ]

    def _has_room(self, station: Station, stays: list[Stay], tracks: int) -> bool:
        direct, indirect = clearances(stays, tracks)
        # The paper's rules excuse no short clearance, and opposing trains never swap places in one instant.
        least = max(station.track_clearance * (self._scenario.rules == "paper"), station.shared_tracks)
        return direct >= least and indirect >= station.track_clearance

    def _most_tracks(self, station: Station, must_fit: bool) -> int:
        if "tracks" not in station.estimated:
            return station.tracks
        if must_fit:
            return MAX_TRACKS
        at_end = self._places[station.name] in (0, len(self._places) - 1)
        return max(station.tracks, _MOST_TRACKS_AT_END if at_end else _MOST_TRACKS_MIDWAY)
