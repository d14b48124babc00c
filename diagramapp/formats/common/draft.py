"""A draft: a timetable as its file states it, before the missing times and tracks are estimated.

Every reader makes one. `lines.select_line` cuts it to one line, and `completion` makes that a scenario.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from diagramapp.formats.common.options import Offer
from diagramapp.jit.arrays import Floats
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.scenario import Source

Position = tuple[float, float]
"""Latitude and longitude."""


@dataclass(frozen=True, slots=True)
class DraftStation:
    name: str
    km: float | None = None
    position: Position | None = None
    major: bool = False
    row: int = 0
    """Where the file lists it: among an OuDia file's stations, or in a feed's stops.txt."""
    single_track: bool | None = None
    """Of the section to the next station in the draft, if the file says."""
    tracks: int | None = None
    """For both directions together, if the file says."""


@dataclass(frozen=True, slots=True)
class DraftType:
    name: str
    color: str | None = None
    passengers: bool = True


class DraftCall(NamedTuple):
    station: int
    """An index into the draft's stations."""
    arrival: int | None = None
    departure: int | None = None
    stop: bool = True
    platform: str | None = None
    cells: tuple[int, ...] = ()
    """Which of an OuDia train's cells, or of a trip's stop times, state the call. A junction may take two."""

    @property
    def times(self) -> list[int]:
        """The times that the file states."""
        return [time for time in (self.arrival, self.departure) if time is not None]

    def joined(self, onward: "DraftCall") -> "DraftCall":
        """One call from two entries for the same station: this one's arrival, and the other's departure."""
        return self._replace(
            arrival=onward.arrival if self.arrival is None else self.arrival,
            departure=self.departure if onward.departure is None else onward.departure,
            stop=self.stop or onward.stop,
            cells=self.cells + onward.cells,
        )

    def followed_by(self, onward: "DraftCall") -> "DraftCall":
        """Like `joined`, but the first stated time is the arrival, even if it is given as a departure."""
        times = self.times + onward.times
        joined = self.joined(onward)
        return joined._replace(arrival=times[0], departure=times[-1]) if len(times) > 1 else joined


class DraftTrain(NamedTuple):
    number: str
    """May be empty or repeated until the draft is cut to a line."""
    type: str
    calls: tuple[DraftCall, ...]
    key: int
    """The train's index in the file. If it is cut into pieces, they all keep this key."""
    shape: str = ""
    """The id of the path that it follows on the map, in a feed."""
    everybody_alights: bool = False
    """The file says that the train which it forms is a separate one, even if that goes the same way."""


@dataclass(frozen=True, slots=True)
class Draft:
    name: str
    stations: tuple[DraftStation, ...]
    types: tuple[DraftType, ...]
    trains: tuple[DraftTrain, ...]
    links: tuple[tuple[int, int], ...] = ()
    """Pairs of an arriving train and the train that it forms. A reader gives their keys, and cutting the
    draft to a line turns those into indexes into `trains`. Two trains of one direction are a through
    train unless everybody alights, and any other pair is a turnaround."""
    lists_passes: bool = False
    """Whether the file lists the stations that a train passes. If so, a train that leaves a station out
    has taken another route."""
    layout: tuple[int, ...] | None = None
    """The stations in the order of the file's rows. It is empty if the rows hold branches, and None if the
    file puts its stations in no order, as a feed does."""
    shape: Callable[[str], Floats] | None = None
    """Looks up a train's shape: a row of latitude and longitude for each of its points."""
    section_km: Mapping[tuple[int, int], float] = field(default_factory=dict)
    """Distances along the track that the file states, by two stations with the lower index first."""
    offer: Offer = field(default_factory=Offer)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    """Signs that the file is wrong or was misread, such as an impossible speed."""
    source: Source | None = None


_EMPTY_STOCK_WORDS = (
    "回送",
    "試運転",
    "貨物",
    "単機",
    "empty",
    "deadhead",
    "not in service",
    "freight",
    "leerfahrt",
)


def carries_passengers(type_name: str) -> bool:
    """Judges by the type's name, since no format has a field that marks empty stock."""
    name = type_name.casefold()
    return name != "ecs" and not any(word in name for word in _EMPTY_STOCK_WORDS)


def onto_service_day(calls: Iterable[DraftCall], day_start: int) -> tuple[DraftCall, ...]:
    """Adds 24 hours to a train's clock times after midnight, so that 00:10 after 23:55 becomes 24:10.

    A first time before `day_start` is after midnight too.
    """
    moved_calls = []
    earliest = day_start  # A time before this belongs to the next day.
    for call in calls:
        arrival, departure = call.arrival, call.departure
        if arrival is not None:
            arrival += DAY * (arrival < earliest)
            earliest = arrival - DAY // 2
        if departure is not None:
            departure += DAY * (departure < earliest)
            earliest = departure - DAY // 2
        moved = arrival != call.arrival or departure != call.departure
        moved_calls.append(call._replace(arrival=arrival, departure=departure) if moved else call)
    return tuple(moved_calls)
