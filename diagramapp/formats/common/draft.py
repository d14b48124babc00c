"""A timetable as a file states it, with its gaps, and the choices that pick it out of the file."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.language import join_names, tr
from diagramapp.timetable.limits import DAY, MAX_NAME_LENGTH
from diagramapp.timetable.scenario import Source

LONG_NOTE = 400  # characters


@dataclass(frozen=True, slots=True)
class ImportOptions:
    """Which part of a file to read. What is left unset is chosen sensibly."""

    diagram: str | None = None
    """An OuDia diagram or an Excel sheet."""
    routes: tuple[str, ...] = ()
    date: datetime.date | None = None
    origin: str | None = None
    toward: str | None = None


@dataclass(frozen=True, slots=True)
class Offer:
    """What there is to choose from, and what was taken."""

    taken: ImportOptions = ImportOptions()
    diagrams: tuple[str, ...] = ()
    routes: tuple[tuple[str, str], ...] = ()
    """Each route's id and name."""
    dates: tuple[datetime.date, ...] = ()
    lines: tuple[tuple[str, ...], ...] = ()
    """The stations of each way through the branches, busiest first."""

    @property
    def open_flags(self) -> list[str]:
        """The command line's flags for what there is more than one of."""
        options = {
            "--diagram": self.diagrams,
            "--route": self.routes,
            "--date": self.dates,
            "--from, --to": self.lines,
        }
        return [flag for flag, among in options.items() if len(among) > 1]


@dataclass(frozen=True, slots=True)
class DraftStation:
    name: str
    km: float | None = None
    position: tuple[float, float] | None = None
    """Latitude and longitude."""
    major: bool = False
    row: int = 0
    """Among an OuDia file's stations, or a feed's stops."""


@dataclass(frozen=True, slots=True)
class DraftType:
    name: str
    color: str | None = None
    passengers: bool = True


class DraftCall(NamedTuple):
    station: int
    arrival: int | None = None
    departure: int | None = None
    stop: bool = True
    platform: str | None = None
    cells: tuple[int, ...] = ()
    """Where an OuDia train states the call; a junction takes two cells."""

    @property
    def times(self) -> list[int]:
        return [time for time in (self.arrival, self.departure) if time is not None]

    def followed_by(self, onward: "DraftCall") -> "DraftCall":
        """One call from two timed entries for a station, from the first of their times to the last."""
        times = self.times + onward.times
        joined = self.joined(onward)
        return joined._replace(arrival=times[0], departure=times[-1]) if len(times) > 1 else joined

    def joined(self, onward: "DraftCall") -> "DraftCall":
        """One call from two entries for a station, as at a junction."""
        return self._replace(
            arrival=onward.arrival if self.arrival is None else self.arrival,
            departure=self.departure if onward.departure is None else onward.departure,
            stop=self.stop or onward.stop,
            cells=self.cells + onward.cells,
        )


class DraftTrain(NamedTuple):
    number: str
    """May be empty or repeated until the draft is cut to a line."""
    type: str
    calls: tuple[DraftCall, ...]
    key: int
    """Its place in the file. The pieces of a cut train share it."""


@dataclass(frozen=True, slots=True)
class Draft:
    name: str
    stations: tuple[DraftStation, ...]
    types: tuple[DraftType, ...]
    trains: tuple[DraftTrain, ...]
    links: tuple[tuple[int, int], ...] = ()
    """Turnarounds: the arriving and the departing train by key, or once cut by place in `trains`."""
    lists_passes: bool = False
    """If so, a train that leaves a station out has gone another way."""
    layout: tuple[int, ...] | None = None
    """The line as the file lays it out: empty if it branches, and None if stations are in no order."""
    offer: Offer = Offer()
    notes: tuple[str, ...] = ()
    source: Source | None = None


_JOINERS = "\u200c\u200d"  # part of the spelling in some scripts
_EMPTY_STOCK = (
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
    """No format marks empty stock but by its name."""
    name = type_name.casefold()
    return name != "ecs" and not any(word in name for word in _EMPTY_STOCK)


def tidy_name(text: str) -> str:
    """Single-spaced and printable, with room left for a suffix."""
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() or letter in _JOINERS else " " for letter in text)
    return " ".join(text.split())[: MAX_NAME_LENGTH - 10].strip()


def unique_names(names: Sequence[str], pattern: str = "{} ({})") -> list[str]:
    """The first bearer of a name keeps it. Later ones get a number, never one that another name has."""
    taken = set(names)
    bearers: dict[str, int] = {}
    unique = []
    for name in names:
        count, candidate = bearers.get(name, 0) + 1, name
        if count > 1:
            while (candidate := pattern.format(name, count)) in taken:
                count += 1
            taken.add(candidate)
        bearers[name] = count
        unique.append(candidate)
    return unique


def listing(names: Iterable[str], most: int = 12) -> str:
    """The names for a message, cut short if they are many."""
    shown = list(names)
    if len(shown) <= most:
        return join_names(shown)
    return tr("{names} and {count} more", names=join_names(shown[:most]), count=len(shown) - most)


def naming(heading: str, trains: Sequence[str]) -> str:
    """A note that names every train, so that none goes missing unseen."""
    return tr("{heading} ({count}): {trains}.", heading=heading, count=len(trains), trains=join_names(trains))


def unroll(calls: Iterable[DraftCall], day_start: int) -> tuple[DraftCall, ...]:
    """Moves clock times that start again at midnight onto the service day."""
    unrolled = []
    floor = day_start
    for call in calls:
        arrival, departure = call.arrival, call.departure
        if arrival is not None:
            arrival += DAY * (arrival < floor)
            floor = arrival - DAY // 2
        if departure is not None:
            departure += DAY * (departure < floor)
            floor = departure - DAY // 2
        moved = arrival != call.arrival or departure != call.departure
        unrolled.append(call._replace(arrival=arrival, departure=departure) if moved else call)
    return tuple(unrolled)


def choose_diagram(choices: ImportOptions, names: Sequence[str], usual: str) -> tuple[str, list[str]]:
    """The diagram to read, and a note if there are others."""
    name = usual if choices.diagram is None else tidy_name(choices.diagram)
    if name not in names:
        raise InputError(tr('It has no diagram "{name}", only: {names}', name=name, names=listing(names)))
    if len(names) == 1:
        return name, []
    return name, [tr("Took the diagram {name}, out of: {names}.", name=name, names=listing(names))]
