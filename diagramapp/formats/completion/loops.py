"""Makes sections of a finished plan single track, with the loops and margins that its trains show."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from diagramapp.formats.completion.stations import estimate_clearance
from diagramapp.network.tracks.planned_use import Stay, tracks_needed
from diagramapp.timetable.limits import MAX_TRACKS
from diagramapp.timetable.plan import Call, Station
from diagramapp.timetable.scenario import Scenario

_USUAL_MARGIN = 30
_FEWEST_FOR_A_HABIT = 3


def with_single_track(scenario: Scenario, sections: Collection[int]) -> Scenario:
    """The scenario with these sections single, each counted by its first station. No time changes.

    A station with single track on every side shares its tracks between the directions. It gets as many as
    the plan needs, and so is a halt unless trains cross or overtake there.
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

    single = [station.single_track for station in stations[:-1]]
    for place in {end for section in sections for end in (section, section + 1)}:
        sides = [side for side in (place - 1, place) if 0 <= side < len(single)]
        margin = _crossing_margin([gap for side in sides if single[side] for gap in use.margins(place, side)])
        stations[place] = _estimating(stations[place], crossing_margin=margin)
        if all(single[side] for side in sides) and not stations[place].shared_tracks:
            stations[place] = _shared(stations[place], use, place)
    return replace(scenario, stations=tuple(stations))


def _shared(station: Station, use: "_PlannedUse", place: int) -> Station:
    arriving = sorted(use.arriving[place])
    # Two trains cannot swap places in one instant, so stays that only touch need two tracks as well.
    needed = tracks_needed(sorted(Stay(start, end + 0.5) for start, end in (*arriving, *use.starting[place])))
    named = use.platforms(place)
    tracks = min(max(needed, named, station.tracks), MAX_TRACKS)
    marks = station.estimated - {"tracks"} if tracks == named else station.estimated | {"tracks"}
    station = _estimating(replace(station, tracks=tracks, estimated=marks), shared_tracks=True)
    if "track_clearance" in station.estimated:
        return replace(station, track_clearance=estimate_clearance([arriving], tracks))
    return station


def _estimating(station: Station, **fields: int) -> Station:
    return replace(station, estimated=station.estimated | set(fields), **fields)  # type: ignore[arg-type]


def _crossing_margin(gaps: Sequence[float]) -> int:
    """The usual margin, unless the plan often has less, as it does where times are whole minutes."""
    tight = [gap for gap in gaps if 0 <= gap < _USUAL_MARGIN]
    return int(min(tight)) // 5 * 5 if len(tight) >= _FEWEST_FOR_A_HABIT else _USUAL_MARGIN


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

    def margins(self, station: int, section: int) -> list[float]:
        """For each departure onto the section, the seconds since an opposing train last arrived from it."""
        far_end = section + 1 if station == section else section
        arrivals = np.sort([-np.inf, *(end for _, end in self._runs[far_end, station])])
        departures = np.array([start for start, _ in self._runs[station, far_end]])
        return list(departures - arrivals[arrivals.searchsorted(departures, "right") - 1])
