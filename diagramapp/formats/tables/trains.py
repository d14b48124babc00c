"""Trains as a table states them, whatever its shape, before their times are put on one clock."""

from dataclasses import dataclass, field
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.tables.days import Days
from diagramapp.formats.tables.entries import Time
from diagramapp.formats.tables.roles import CellRoles, quoted
from diagramapp.formats.tables.worksheets import CellError, Position
from diagramapp.language import tr


class TableCall(NamedTuple):
    station: str
    stop: bool
    platform: str | None = None


class StatedTime(NamedTuple):
    time: Time
    position: Position
    marks: tuple[str, ...] = ()


@dataclass(slots=True)
class TableTrain:
    number: str
    type: str
    position: Position
    """Its first cell with a time or a mark."""
    calls: list[TableCall]
    """In running order."""
    stated: list[StatedTime | None]
    """For each call its arrival and then its departure, as the cells have them."""
    days: Days | None = None
    """None if it runs on every day that the table is for."""
    seconds: list[int | None] = field(default_factory=list)
    """The same events, from the start of the service day. `timing` fills them in."""

    @property
    def start(self) -> int:
        return next((seconds for seconds in self.seconds if seconds is not None), 0)


class Repeat(NamedTuple):
    """Words that stand for trains, such as "then every 30 minutes until"."""

    text: str
    positions: list[Position]


class Distance(NamedTuple):
    station: str
    km: float
    position: Position


@dataclass(slots=True)
class Table:
    items: list[TableTrain | Repeat] = field(default_factory=list)
    """In the order in which they are printed."""
    stations: list[str] = field(default_factory=list)
    """In the order in which they are printed. A list of calls has no such order."""
    distances: list[list[Distance]] = field(default_factory=list)
    """Each list counts from an origin of its own."""
    has_branches: bool = False
    """Trains are marked as taking another route past some of the stations."""

    @property
    def trains(self) -> list[TableTrain]:
        return [item for item in self.items if isinstance(item, TableTrain)]


def too_many_times(roles: CellRoles, last: StatedTime, station: str) -> InputError:
    cause = tr(
        "{text} is one time too many for {station}. Is the name of a station missing?",
        text=quoted(roles.text(last.position)),
        station=station,
    )
    return CellError(last.position, cause)
