"""Which part of a file to read, and what the file offers to choose from."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.trip_index import TripIndex
from diagramapp.language import tr


@dataclass(frozen=True, slots=True)
class ImportOptions:
    """Which part of a file to read. The reader chooses whatever is left unset, and says so in a note."""

    diagram: str | None = None
    """An OuDia diagram or an Excel sheet."""
    routes: tuple[str, ...] = ()
    """GTFS routes, by id or name."""
    date: datetime.date | None = None
    """A GTFS feed's service day."""
    origin: str | None = None
    """The line's first station."""
    toward: str | None = None
    """The line's last station."""
    single_track: tuple[tuple[str, str], ...] = ()
    """Stretches, each by its two end stations, that are single track whatever the trains suggest."""
    double_track: tuple[tuple[str, str], ...] = ()
    """Stretches that are double track whatever the trains suggest."""
    via: tuple[str, ...] = ()
    """Stations on the way, where more than one line joins the two ends."""


class OfferedLine(NamedTuple):
    stations: tuple[str, ...]
    via: tuple[str, ...]
    """The value of `ImportOptions.via` that tells it from another line with the same ends."""
    label: str
    trains: int


class NetworkMap(NamedTuple):
    """What is needed to draw a file's network. Stations are known by numbers, since names may repeat."""

    names: Mapping[int, str]
    points: Mapping[int, complex]
    """Kilometres east and north, for the stations that have coordinates."""
    sections: tuple[tuple[int, int], ...]
    lines: tuple[tuple[int, ...], ...]
    chosen: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Offer:
    """What a file has to choose from, and which of that was read."""

    taken: ImportOptions = ImportOptions()
    diagrams: tuple[str, ...] = ()
    routes: tuple[tuple[str, str], ...] = ()
    """Each route's id and name."""
    dates: tuple[datetime.date, ...] = ()
    lines: tuple[OfferedLine, ...] = ()
    """Lines that together cover the file's network, busiest first."""
    map: NetworkMap | None = None
    trips: TripIndex | None = None
    """Which of a feed's trips became which trains, so that live updates can find them."""

    @property
    def open_flags(self) -> list[str]:
        """The command-line flags for the choices that have more than one answer in this file."""
        answers = {
            "--diagram": self.diagrams,
            "--route": self.routes,
            "--date": self.dates,
            "--from, --to": self.lines,
        }
        return [flag for flag, possible in answers.items() if len(possible) > 1]


def choose_diagram(options: ImportOptions, names: Sequence[str], default: str) -> tuple[str, list[str]]:
    """The diagram to read, and a note if there are others."""
    name = default if options.diagram is None else tidy_name(options.diagram)
    if name not in names:
        raise InputError(tr('It has no diagram "{name}", only: {names}', name=name, names=short_list(names)))
    if len(names) == 1:
        return name, []
    return name, [tr("Took the diagram {name}, out of: {names}.", name=name, names=short_list(names))]
