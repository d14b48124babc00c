"""One cell of a train's `EkiJikoku`, such as `1;501/502$0`, and how OuDia spells times and colours."""

import re
from functools import lru_cache
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY

STOP, PASS, NOT_VIA = "1", "2", "3"

_TIME = re.compile(r"(\d{1,2}):?([0-5]\d)(?::?([0-5]\d))?")
_CELL = re.compile(r"([0-3]?)(?:;(?:([^/$]*)/)?([^/$]*))?(?:\$(-?\d{0,9}))?")
_COLOR = re.compile(r"[0-9a-fA-F]{8}")


class Cell(NamedTuple):
    """What a train does at one station row. `code` is STOP, PASS, NOT_VIA, or empty where it does not run."""

    code: str = ""
    arrival: int | None = None
    departure: int | None = None
    track: int | None = None

    @property
    def runs(self) -> bool:
        return self.code in (STOP, PASS)

    def moved(self, seconds: int) -> "Cell":
        arrival, departure = (
            None if time is None else time + seconds for time in (self.arrival, self.departure)
        )
        return self._replace(arrival=arrival, departure=departure)

    def __str__(self) -> str:
        arrival = "" if self.arrival is None else f"{format_time(self.arrival)}/"
        times = arrival + ("" if self.departure is None else format_time(self.departure))
        return self.code + (times and f";{times}") + ("" if self.track is None else f"${self.track}")


@lru_cache(maxsize=1 << 15)
def parse_cell(text: str) -> Cell:
    match = _CELL.fullmatch(text.strip())
    if not match:
        raise InputError(tr('"{text}" is not a stop or a pass', text=text[:40]))
    code, arrival, departure, track = match.groups("")
    return Cell(code, parse_time(arrival), parse_time(departure), int(track) if track.isdigit() else None)


def join_cells(cells: dict[int, Cell], elsewhere: str) -> str:
    """The value of `EkiJikoku`. `elsewhere` marks the rows of other branches that the train skips."""
    first, last = min(cells, default=0), max(cells, default=-1)
    return "," * first + ",".join(str(cells.get(place, elsewhere)) for place in range(first, last + 1))


def parse_time(text: str) -> int | None:
    if not text:
        return None
    match = _TIME.fullmatch(text.strip())
    if not match:
        raise InputError(tr('"{text}" is not a time', text=text[:40]))
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def format_time(seconds: int) -> str:
    minutes, second = divmod(seconds % DAY, 60)
    return f"{minutes // 60}{minutes % 60:02}" + (f"{second:02}" if second else "")


def parse_color(text: str) -> str | None:
    """Converts OuDia's `00BBGGRR` to `#rrggbb`."""
    text = text.strip()
    return f"#{text[6:8]}{text[4:6]}{text[2:4]}".lower() if _COLOR.fullmatch(text) else None


def format_color(color: str) -> str:
    return f"00{color[5:7]}{color[3:5]}{color[1:3]}".upper()
