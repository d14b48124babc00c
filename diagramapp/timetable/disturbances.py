"""What goes wrong on the day, and what the dispatcher decides about it. A time span excludes its end."""

from dataclasses import dataclass

from diagramapp.timetable.coercion import Coerced
from diagramapp.timetable.plan import Direction, EventKind


@dataclass(frozen=True, slots=True)
class Delay(Coerced):
    train: str
    station: str
    event: EventKind
    seconds: int
    passable: bool = False
    """The train has failed: from this station on, any train may go ahead of it."""


@dataclass(frozen=True, slots=True)
class Pin(Coerced):
    """`first` leaves the station before `second`."""

    station: str
    first: str
    second: str


@dataclass(frozen=True, slots=True)
class Blockage(Coerced):
    """No train that runs from `origin` toward `toward` enters a section between them during the span."""

    origin: str
    toward: str
    start: int
    end: int
    both_directions: bool = False


@dataclass(frozen=True, slots=True)
class SpeedRestriction(Coerced):
    """A train that enters a section between the stations during the span needs `extra_seconds` more on it."""

    origin: str
    toward: str
    start: int
    end: int
    extra_seconds: int
    both_directions: bool = False


@dataclass(frozen=True, slots=True)
class TrackClosure(Coerced):
    """One of the station's tracks for a direction is out of use. A train standing on it may leave first."""

    station: str
    direction: Direction
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Cancellation(Coerced):
    train: str
    ends_at: str | None = None
    """The station where it ends short; None cancels all of it."""


@dataclass(frozen=True, slots=True)
class FixedTime(Coerced):
    train: str
    station: str
    event: EventKind
    time: int


@dataclass(frozen=True, slots=True)
class Connection(Coerced):
    """`onward` leaves the station at least `min_seconds` after `feeder` reaches it."""

    station: str
    feeder: str
    onward: str
    min_seconds: int = 30


@dataclass(frozen=True, slots=True)
class RunningCall(Coerced):
    """A call's times in an accepted result, where they differ from the plan."""

    train: str
    station: str
    arrival: int
    departure: int


Disturbance = Delay | Pin | Blockage | SpeedRestriction | TrackClosure | Cancellation | FixedTime | Connection
