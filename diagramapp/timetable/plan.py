"""The line and its planned trains. Times are whole seconds from 00:00:00 of the service day."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from diagramapp.timetable.coercion import Coerced

EventKind = Literal["arr", "dep"]
Direction = Literal["down", "up"]  # down runs in the order of the stations


@dataclass(frozen=True, slots=True)
class Station(Coerced):
    name: str
    km: float
    tracks: int = 2
    """The number of tracks for each direction, or with `shared_tracks` for both together."""
    arrival_headway: int = 90
    departure_headway: int = 90
    track_clearance: int = 60
    fast_rank: int | None = None
    """If set, the section to the next station in line order has fast and slow tracks, and trains of
    at least this rank take the fast one."""
    major: bool = False
    """A major station is drawn in bold."""
    estimated: frozenset[str] = frozenset()
    """The fields that an importer estimated, by their keys in the scenario file."""
    single_track: bool = False
    """The section to the next station in line order has one track, which both directions share."""
    crossing_margin: int = 30
    """The least seconds from a train's arrival here until an opposing train leaves onto its single track."""
    shared_tracks: bool = False
    """`tracks` serve both directions together. So 1 is a halt, and 2 is a crossing loop."""
    blocks: int | None = None
    """If set, the section to the next station in line order holds at most this many trains of a direction."""


@dataclass(frozen=True, slots=True)
class TrainType(Coerced):
    name: str
    rank: int = 0
    """Higher is faster."""
    color: str = "#000000"
    passengers: bool = True
    stops: tuple[str, ...] | None = None
    """Where a new train of this type stops. Rescheduling reads each train's own calls instead."""
    estimated: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Call(Coerced):
    station: str
    arrival: int
    departure: int
    stop: bool = True
    min_dwell: int = 0
    min_run: int = 0
    """The least seconds from here to the next call; 0 at the last call."""
    fast: bool | None = None
    """Overrides `Station.fast_rank` for the run to the next call."""
    platform: str | None = None
    """The track's name in an imported file. Rescheduling hands out tracks afresh."""
    estimated: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        # Opening a file makes so many calls that the general check of their fields would slow it noticeably.
        if not (
            type(self.arrival) is type(self.departure) is type(self.min_dwell) is type(self.min_run) is int
            and (type(self.station), type(self.stop), type(self.estimated)) == (str, bool, frozenset)
            and (self.fast is None or type(self.fast) is bool)
            and (self.platform is None or type(self.platform) is str)
        ):
            Coerced.__post_init__(self)

    def time(self, event: EventKind) -> int:
        return self.arrival if event == "arr" else self.departure


@dataclass(frozen=True, slots=True)
class Train(Coerced):
    """Calls at two or more consecutive stations, in one direction."""

    id: str
    type: str
    calls: tuple[Call, ...]

    def call_at(self, station: str) -> Call | None:
        return next((call for call in self.calls if call.station == station), None)


@dataclass(frozen=True, slots=True)
class Turnaround(Coerced):
    """The stock of `arriving` goes on as `departing`, and keeps its track at the station in between."""

    arriving: str
    departing: str
    min_seconds: int = 180
    """From the arrival of the first train to the departure of the second."""
    inferred: bool = False
    """True if the link was guessed from the times, and not stated by a file or the user."""
    through: bool = False
    """The two trains run in one direction and are really one, so their passengers stay aboard."""


def has_single_track(stations: Iterable[Station]) -> bool:
    return any(station.single_track for station in stations)
