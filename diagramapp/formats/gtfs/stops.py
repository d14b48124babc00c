"""Gathers a feed's platforms into stations."""

import re
from collections import defaultdict

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import DraftStation
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.lines.find_lines import distance_km
from diagramapp.language import tr

# Stops of one name are one station if they are this close. A feed that groups its stops under parent
# stations has already decided what belongs together, so two parents must be much closer.
_SAME_STATION_KM = 1.0
_SAME_PARENT_KM = 0.15
_PLATFORM_SUFFIX = re.compile(
    r"""(?: [-\s,(]+ (?: (?:north|south|east|west|in|out)\ ?bound | [nsew]b
                      | (?:platform|track|gleis|voie|spoor)\ ?\d{1,2}[a-z]? )
          | [\s(（]* (?: \d{1,2}番(?:線|のりば|ホーム) | [上下]りホーム )
          | [\s(（]+ [上下]り
        ) [)）]? $""",
    re.IGNORECASE | re.VERBOSE,
)


class Stops:
    """A feed's stops. `stations` grows as stops are looked up, so it holds only those that trains use."""

    def __init__(self, feed: Feed) -> None:
        rows = feed.rows("stops.txt", "stop_id stop_name", "stop_lat stop_lon parent_station platform_code")
        self._rows = {stop: (row, rest) for row, (stop, *rest) in enumerate(rows)}
        self._found: dict[str, tuple[int, str | None]] = {}
        self._namesakes: dict[str, list[int]] = defaultdict(list)
        self.stations: list[DraftStation] = []

    def find(self, stop: str) -> tuple[int, str | None]:
        """The index of the stop's station, and the name of its platform."""
        if stop not in self._found:
            if stop not in self._rows:
                raise InputError(tr('The stop "{stop}" is not in stops.txt', stop=stop[:40]))
            _, (*_, parent, platform) = self._rows[stop]
            row, (name, latitude, longitude, *_) = self._rows.get(parent, self._rows[stop])
            name = _PLATFORM_SUFFIX.sub("", tidy_name(name)) or tidy_name(stop) or "?"
            station = DraftStation(name, position=_position(latitude, longitude), row=row)
            reach = _SAME_PARENT_KM if parent in self._rows else _SAME_STATION_KM
            self._found[stop] = self._index_of(station, reach), tidy_name(platform) or None
        return self._found[stop]

    def _index_of(self, station: DraftStation, reach_km: float) -> int:
        for index in self._namesakes[station.name]:
            if (distance_km(station, self.stations[index]) or 0) < reach_km:
                return index
        self._namesakes[station.name].append(len(self.stations))
        self.stations.append(station)
        return len(self.stations) - 1


def _position(latitude: str, longitude: str) -> tuple[float, float] | None:
    try:
        north, east = (float(text.replace(",", ".")) for text in (latitude, longitude))
    except ValueError:
        return None
    unknown = north == east == 0
    return (north, east) if abs(north) <= 90 and abs(east) <= 180 and not unknown else None
