"""Which train stands on which track of a station, and when."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from diagramapp.graph.geometry import Geometry
from diagramapp.timetable.disturbances import TrackClosure
from diagramapp.timetable.event_numbers import (
    ARRIVALS,
    arrival_of,
    call_of,
    departure_of,
)
from diagramapp.timetable.plan import Direction, Station
from diagramapp.timetable.schedule import Schedule


@dataclass(frozen=True, slots=True)
class TrackUse:
    train: str
    start: float
    end: float
    stop: bool
    direction: Direction
    forms: str | None = None
    """The train that it turns into; it holds the track until that leaves."""
    double_booked: bool = False


@dataclass(frozen=True, slots=True)
class Lane:
    direction: Direction | None
    """None for a track that both directions share."""
    track: int | None
    """None for the trains that start here, which take no track."""
    uses: tuple[TrackUse, ...]
    closures: tuple[TrackClosure, ...] = ()


def station_lanes(geometry: Geometry, station: Station, tracks: Schedule | None) -> list[Lane]:
    """A lane for every track, used or not, of each direction that has trains and is not filtered out.

    The times are the solid layer's, and `tracks` says which track each train and closure takes. During a
    drag it may belong to an earlier version of the plan. Trains that it does not know are left out.
    """
    calls, wanted = geometry.solid.calls, geometry.picture.direction
    if station.shared_tracks:  # Both directions show despite a filter, or a taken track would look free.
        return _lanes(geometry, station, None, tracks)
    lanes: list[Lane] = []
    if wanted != "up" and ((calls.heading > 0).any() or not calls.trains):
        lanes += _lanes(geometry, station, "down", tracks)
    if wanted != "down" and (calls.heading < 0).any():
        lanes += _lanes(geometry, station, "up", tracks)
    return lanes


def _lanes(
    geometry: Geometry, station: Station, direction: Direction | None, tracks: Schedule | None
) -> list[Lane]:
    solid, calls, picture = geometry.solid, geometry.solid.calls, geometry.picture
    here = calls.station == calls.station_index.get(station.name, -1)
    down = calls.heading[calls.train] > 0
    if direction is not None:
        here &= down == (direction == "down")
    chosen = np.flatnonzero(here & np.isfinite(solid.times[ARRIVALS]))
    forming = {
        arrival: departure
        for arrivals, departures in (geometry.turnarounds, solid.through)
        for arrival, departure in zip(arrivals.tolist(), departures.tolist(), strict=True)
    }
    formed = set(forming.values())

    on_track: dict[int, list[TrackUse]] = {number: [] for number in range(1, station.tracks + 1)}
    starting: list[TrackUse] = []
    for call in chosen[np.argsort(solid.times[arrival_of(chosen)], kind="stable")].tolist():
        leaving = forming.get(arrival_of(call), departure_of(call))
        forms = calls.train_id(call_of(leaving)) if arrival_of(call) in forming else None
        start, end = solid.times[[arrival_of(call), leaving]].tolist()
        heading: Direction = "down" if down[call] else "up"
        use = TrackUse(calls.train_id(call), start, max(start, end), bool(calls.stop[call]), heading, forms)
        if call != calls.first_call[calls.train[call]]:
            if (number := _track_of(tracks, use.train, station.name)) in on_track:
                _book(on_track[number], use)
        elif departure_of(call) not in formed:
            starting.append(use)

    closed: dict[int, list[TrackClosure]] = defaultdict(list)
    for closure, number in zip(
        picture.scenario.track_closures, tracks.closed_tracks if tracks else (), strict=False
    ):
        if closure.station == station.name and direction in (None, closure.direction):
            closed[number].append(closure)

    def shown(uses: list[TrackUse]) -> tuple[TrackUse, ...]:
        hidden = picture.hidden_types
        return tuple(use for use in uses if calls.trains[calls.train_index[use.train]].type not in hidden)

    lanes = [Lane(direction, number, shown(uses), tuple(closed[number])) for number, uses in on_track.items()]
    if not starting:
        return lanes
    in_use = any(on_track.values()) or any(closed.values())
    return [*(lanes if in_use else []), Lane(direction, None, shown(starting))]


def _track_of(tracks: Schedule | None, train: str, station: str) -> int:
    """The track's number, or 0 if it is not known."""
    try:
        return (tracks and tracks.track(train, station)) or 0
    except KeyError:
        return 0


def _book(track: list[TrackUse], use: TrackUse) -> None:
    """Add a use to a track, and flag it together with any recent use that it overlaps."""
    for index in range(max(len(track) - 8, 0), len(track)):
        if track[index].end > use.start + 0.5:
            track[index], use = replace(track[index], double_booked=True), replace(use, double_booked=True)
    track.append(use)
