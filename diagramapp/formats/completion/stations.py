"""Each station's distance, tracks, headways, clearance and blocks, as a finished plan shows them."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.completion.crossings import Occupancy
from diagramapp.formats.completion.first_guess import stated_lengths
from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.timing import Timing
from diagramapp.jit.arrays import Floats
from diagramapp.network.tracks.planned_use import Stay, clearances, tracks_needed
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.limits import MAX_BLOCKS, MAX_TRACKS
from diagramapp.timetable.plan import Station

# Estimates stay within these seconds. A rare shorter gap comes from rounding, and a longer one only shows
# that the line is quiet.
_HEADWAY_RANGE = 60, 120
_CLEARANCE_RANGE = 30, 60
_TIGHTEST_HEADWAY = 30
_FEWEST_FOR_A_HABIT = 3
_KM_A_SECOND = 50 / 3600


def stated_tracks(draft: Draft) -> Floats:
    """By station, the most platforms that trains of one direction arrive at; 0 where the file names none."""
    used = {
        (call.station, call.station - previous.station, call.platform)
        for train in draft.trains
        for previous, call in pairwise(train.calls)
        if call.platform is not None
    }
    tracks = np.zeros(len(draft.stations))
    for (station, _), count in Counter(entry[:2] for entry in used).items():
        tracks[station] = max(tracks[station], min(count, MAX_TRACKS))
    return tracks


def make_stations(draft: Draft, timing: Timing, tracks: Floats) -> tuple[Station, ...]:
    """The stations as on a double line. `loops.with_single_track` then changes those on single track."""
    lengths, layout, fast_ranks = stated_lengths(draft), timing.layout, timing.fast_ranks
    km_stated = lengths is not None and all(station.km is not None for station in draft.stations)
    kms = np.cumsum([0, *(timing.section_runs * _KM_A_SECOND if lengths is None else lengths)])
    single_is_guessed = (layout.kept_apart | layout.contradicted) & ~layout.given
    stations = []
    for place, station in enumerate(draft.stations):
        views = [(grid, place if grid.heading > 0 else len(kms) - 1 - place) for grid in timing.grids]
        stays = [_stays(grid, column) for grid, column in views if column > 0]
        beside_fast = place in fast_ranks or place - 1 in fast_ranks
        count = min(max(int(tracks[place]), 1 + beside_fast, *map(tracks_needed, stays)), MAX_TRACKS)
        headway = _headway([(grid, column, departure_of(column)) for grid, column in views])
        has_section = place < len(kms) - 1
        guessed = {
            "arrival_headway": True,
            "departure_headway": True,
            "track_clearance": True,
            "km": not km_stated,
            "tracks": count != tracks[place],
            "fast_rank": place in fast_ranks,
            "blocks": has_section,
            "single_track": has_section and single_is_guessed[place],
        }
        stations.append(
            Station(
                name=station.name,
                km=station.km if km_stated and station.km is not None else round(float(kms[place]), 2),
                tracks=count,
                arrival_headway=_headway([(grid, column - 1, arrival_of(column)) for grid, column in views]),
                departure_headway=headway,
                track_clearance=estimate_clearance(stays, count),
                fast_rank=fast_ranks.get(place),
                major=station.major,
                estimated=frozenset(key for key, is_guess in guessed.items() if is_guess),
                blocks=_blocks(timing, place, headway) if has_section else None,
            )
        )
    return tuple(stations)


def estimate_clearance(stays: Sequence[Sequence[Stay]], tracks: int) -> int:
    """The clearance that the plan shows, given the sorted stays of each group that shares `tracks`."""
    direct, indirect = np.min([(np.inf, np.inf), *(clearances(each, tracks) for each in stays)], axis=0)
    # The rules excuse a short clearance only between trains in direct succession.
    return int(max(0, min(_round_into(direct, _CLEARANCE_RANGE), indirect)))


def _blocks(timing: Timing, section: int, headway: int) -> int:
    """Room for trains that follow each other at the headway, or more if the plan needs it."""
    needed = ceil(timing.section_runs[section] / headway)
    for grid in timing.grids:
        enters, leaves = Occupancy.estimated(grid).on(section)
        for trains in grid.trains_by_track(grid.other_order(section)):
            # The train so many places ahead must have arrived when each train leaves.
            arrived = np.sort(leaves[trains]).searchsorted(np.sort(enters[trains]), "right")
            needed = max(needed, int(np.max(np.arange(1, trains.size + 1) - arrived)))
    return min(needed, MAX_BLOCKS)


def _stays(grid: Grid, station: int) -> list[Stay]:
    arriving = grid.present[:, station - 1] & grid.present[:, station]
    arrivals, departures = (grid.times[arriving, event(station)] for event in (arrival_of, departure_of))
    order = np.lexsort((departures, arrivals))
    return list(map(Stay, arrivals[order].tolist(), departures[order].tolist()))


def _headway(events: list[tuple[Grid, int, int]]) -> int:
    """The plan's headway. `events` holds each direction's grid, a section and an event."""
    by_track = [
        np.diff(np.sort(grid.times[trains, column]))
        for grid, section, column in events
        if 0 <= section < grid.fast.shape[1]
        for trains in grid.trains_by_track(section)
    ]
    gaps = np.concatenate([[np.inf], *by_track])
    tight = gaps[(gaps >= _TIGHTEST_HEADWAY) & (gaps < _HEADWAY_RANGE[0])]
    # Short gaps can be real, as where locals start right behind the trains that pass them.
    if tight.size >= _FEWEST_FOR_A_HABIT:
        return _round_into(tight.min(), (_TIGHTEST_HEADWAY, _HEADWAY_RANGE[0]))
    return _round_into(gaps.min(), _HEADWAY_RANGE)


def _round_into(seconds: float, limits: tuple[int, int]) -> int:
    return int(min(max(seconds, limits[0]), limits[1])) // 5 * 5
