"""Which train stands on which track of a station, and when."""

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


@dataclass(frozen=True, slots=True)
class TrackUse:
    train: str
    start: float
    end: float
    stop: bool
    forms: str | None = None
    """The train that it turns into; it holds the track until that leaves."""
    double_booked: bool = False


@dataclass(frozen=True, slots=True)
class Lane:
    direction: Direction
    track: int | None
    """None for the trains that start here, which take no track."""
    uses: tuple[TrackUse, ...]
    closures: tuple[TrackClosure, ...] = ()


def station_lanes(geometry: Geometry, station: Station) -> list[Lane]:
    """A lane for every track, used or not, of each direction that has trains and is not filtered out."""
    calls, wanted = geometry.solid.calls, geometry.picture.direction
    lanes: list[Lane] = []
    if wanted != "up" and ((calls.heading > 0).any() or not calls.trains):
        lanes += _lanes(geometry, station, "down")
    if wanted != "down" and (calls.heading < 0).any():
        lanes += _lanes(geometry, station, "up")
    return lanes


def _lanes(geometry: Geometry, station: Station, direction: Direction) -> list[Lane]:
    solid, calls, picture = geometry.solid, geometry.solid.calls, geometry.picture
    here = calls.station == calls.station_index.get(station.name, -1)
    here &= (calls.heading[calls.train] > 0) == (direction == "down")
    chosen = np.flatnonzero(here & np.isfinite(solid.times[ARRIVALS]))
    forming = dict(zip(*(events.tolist() for events in geometry.turnarounds), strict=True))
    formed = set(forming.values())

    tracks: list[list[TrackUse]] = [[] for _ in range(station.tracks)]
    starting: list[TrackUse] = []
    for call in chosen[np.argsort(solid.times[arrival_of(chosen)], kind="stable")].tolist():
        leaving = forming.get(arrival_of(call), departure_of(call))
        forms = calls.train_id(call_of(leaving)) if arrival_of(call) in forming else None
        start, end = solid.times[[arrival_of(call), leaving]].tolist()
        use = TrackUse(calls.train_id(call), start, max(start, end), bool(calls.stop[call]), forms)
        if call != calls.first_call[calls.train[call]]:
            given = 0 if picture.solid is None else int(picture.solid.tracks[call])
            _book(tracks[given - 1] if 0 < given <= len(tracks) else _free(tracks, use, station), use)
        elif departure_of(call) not in formed:
            starting.append(use)

    closed: list[list[TrackClosure]] = [[] for _ in tracks]
    for closure in picture.scenario.track_closures:
        if (closure.station, closure.direction) == (station.name, direction):
            closed[
                min(reversed(range(len(tracks))), key=lambda n: _clashes(tracks[n], closed[n], closure))
            ].append(closure)

    def shown(uses: list[TrackUse]) -> tuple[TrackUse, ...]:
        hidden = picture.hidden_types
        return tuple(use for use in uses if calls.trains[calls.train_index[use.train]].type not in hidden)

    lanes = [Lane(direction, n + 1, shown(uses), tuple(closed[n])) for n, uses in enumerate(tracks)]
    if not starting:
        return lanes
    return [*(lanes if any(tracks) or any(closed) else []), Lane(direction, None, shown(starting))]


def _free(tracks: list[list[TrackUse]], use: TrackUse, station: Station) -> list[TrackUse]:
    """For a plan, which names no tracks: the first that is clear, or else the first to clear."""
    return min(
        tracks, key=lambda track: max(use.start, track[-1].end + station.track_clearance if track else 0)
    )


def _book(track: list[TrackUse], use: TrackUse) -> None:
    for index in range(max(len(track) - 8, 0), len(track)):
        if track[index].end > use.start + 0.5:
            track[index], use = replace(track[index], double_booked=True), replace(use, double_booked=True)
    track.append(use)


def _clashes(track: list[TrackUse], closed: list[TrackClosure], closure: TrackClosure) -> int:
    """A closure names no track either, so it is drawn on the one that nothing enters meanwhile."""
    entering = sum(closure.start <= use.start < closure.end for use in track)
    return entering + sum(other.start < closure.end and closure.start < other.end for other in closed)
