"""Makes sections of a finished plan single track, with the crossing loops that its trains need."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise

from diagramapp.formats.completion.stations import estimate_clearance
from diagramapp.network.tracks.planned_use import Stay, tracks_needed
from diagramapp.timetable.edits.fields import with_stated
from diagramapp.timetable.edits.references import without_stale_references
from diagramapp.timetable.limits import MAX_TRACKS
from diagramapp.timetable.plan import Call, Station
from diagramapp.timetable.scenario import Scenario

_USUAL = Station("", 0)


def with_single_track(
    scenario: Scenario, sections: Collection[int], stated_tracks: Mapping[int, int] | None = None
) -> Scenario:
    """The scenario with these sections single, each counted by its first station. No time changes.

    A station with single track on every side shares its tracks between the directions. It gets as many as
    the plan needs, and so is a halt unless trains cross or overtake there, or `stated_tracks` has more.
    """
    if not sections:
        return scenario
    use = _PlannedUse(scenario)
    stations = list(scenario.stations)
    for place in sections:
        station = stations[place]
        # Unlike a double line, a single one seldom has signals between its stations.
        blocks = use.most_following(place) if "blocks" in station.estimated else station.blocks
        stations[place] = replace(station, single_track=True, fast_rank=None, blocks=blocks)

    for place in _ends_of(sections):
        station = stations[place]
        if station.crossing_margin == _USUAL.crossing_margin:
            station = replace(station, estimated=station.estimated | {"crossing_margin"})
        if all(each.single_track for each in stations[:-1][max(place - 1, 0) : place + 1]):
            station = station if station.shared_tracks else _shared(station, use, place, stated_tracks or {})
        stations[place] = station
    return replace(scenario, stations=tuple(stations))


def choose_track(scenario: Scenario, sections: Collection[int], *, single: bool) -> Scenario:
    """Makes these sections single or double track, as the user's own choice.

    A station next to double track has tracks for each direction again, unless the user said otherwise.
    """
    if single:
        scenario = with_single_track(
            scenario, [at for at in sections if not scenario.stations[at].single_track]
        )
    stations = list(scenario.stations)
    for place in sections:
        stations[place] = with_stated(stations[place], single_track=single)
    for place in () if single else _ends_of(sections):
        if "shared_tracks" in stations[place].estimated:
            stations[place] = with_stated(stations[place], shared_tracks=False)
    return without_stale_references(replace(scenario, stations=tuple(stations)))


def _ends_of(sections: Collection[int]) -> set[int]:
    return {end for section in sections for end in (section, section + 1)}


def _shared(station: Station, use: "_PlannedUse", place: int, stated: Mapping[int, int]) -> Station:
    arriving = sorted(use.arriving[place])
    # Two trains cannot swap places in one instant, so stays that only touch need two tracks as well.
    needed = tracks_needed(sorted(Stay(start, end + 0.5) for start, end in (*arriving, *use.starting[place])))
    named = stated.get(place) or use.platforms(place)
    tracks = min(max(needed, named, station.tracks), MAX_TRACKS)
    marks = station.estimated - {"tracks"} if tracks == named else station.estimated | {"tracks"}
    station = replace(station, tracks=tracks, shared_tracks=True, estimated=marks | {"shared_tracks"})
    if "track_clearance" in station.estimated:
        return replace(station, track_clearance=estimate_clearance([arriving], tracks))
    return station


class _PlannedUse:
    """When the plan's trains are at each station and on each section, by their places in line order."""

    def __init__(self, scenario: Scenario) -> None:
        places = {station.name: place for place, station in enumerate(scenario.stations)}
        starts = {train.id: train.calls[0].departure for train in scenario.trains}
        held_until = {link.arriving: starts[link.departing] for link in scenario.turnarounds}
        formed = {link.departing for link in scenario.turnarounds}
        self.arriving: dict[int, list[Stay]] = defaultdict(list)
        self.starting: dict[int, list[Stay]] = defaultdict(list)
        self._runs: dict[tuple[int, int], list[Stay]] = defaultdict(list)  # by the stations from and to
        self._platforms: dict[int, set[str | None]] = defaultdict(set)

        def stay(call: Call, until: int = 0) -> Stay:
            self._platforms[places[call.station]].add(call.platform)
            return Stay(call.arrival, max(call.departure, until))

        for train in scenario.trains:
            if train.id not in formed:
                self.starting[places[train.calls[0].station]].append(stay(train.calls[0]))
            for previous, call in pairwise(train.calls):
                until = held_until.get(train.id, 0) if call is train.calls[-1] else 0
                self.arriving[places[call.station]].append(stay(call, until))
                run = Stay(previous.departure, call.arrival)
                self._runs[places[previous.station], places[call.station]].append(run)
        # OuDia gives a new station two platforms. A file without one halt has not bothered to change that.
        self._names_halts = any(len(names - {None}) == 1 for names in self._platforms.values())

    def platforms(self, station: int) -> int:
        """How many platforms the trains name, or 0 if the names tell nothing."""
        return len(self._platforms[station] - {None}) * self._names_halts

    def most_following(self, section: int) -> int:
        """The most trains of one direction that are on the section at once."""
        ways = (section, section + 1), (section + 1, section)
        return max(tracks_needed(sorted(self._runs[way])) for way in ways)
