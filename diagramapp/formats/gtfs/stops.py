"""Gathers a feed's platforms into stations."""

from collections import defaultdict

from diagramapp.errors import InputError
from diagramapp.formats.draft import DraftStation, tidy_name
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.lines import distance_km
from diagramapp.language import tr

_SAME_STATION_KM = 1.0


class Stops:
    """Numbers the stations as they are asked for, so that only those of the chosen routes count."""

    def __init__(self, feed: Feed) -> None:
        rows = feed.rows("stops.txt", "stop_id stop_name", "stop_lat stop_lon parent_station platform_code")
        self._rows = {stop: rest for stop, *rest in rows}
        self._found: dict[str, tuple[int, str | None]] = {}
        self._namesakes: dict[str, list[int]] = defaultdict(list)
        self.stations: list[DraftStation] = []

    def find(self, stop: str) -> tuple[int, str | None]:
        """The stop's station, and its platform."""
        if stop not in self._found:
            if stop not in self._rows:
                raise InputError(tr('The stop "{stop}" is not in stops.txt', stop=stop[:40]))
            *_, parent, platform = self._rows[stop]
            name, latitude, longitude, *_ = self._rows.get(parent, self._rows[stop])
            station = DraftStation(
                tidy_name(name) or tidy_name(stop) or "?", position=_position(latitude, longitude)
            )
            self._found[stop] = self._place(station), tidy_name(platform) or None
        return self._found[stop]

    def _place(self, station: DraftStation) -> int:
        for place in self._namesakes[station.name]:
            if (distance_km(station, self.stations[place]) or 0) < _SAME_STATION_KM:
                return place
        self._namesakes[station.name].append(len(self.stations))
        self.stations.append(station)
        return len(self.stations) - 1


def _position(latitude: str, longitude: str) -> tuple[float, float] | None:
    try:
        north, east = float(latitude), float(longitude)
    except ValueError:
        return None
    return (north, east) if abs(north) <= 90 and abs(east) <= 180 else None
