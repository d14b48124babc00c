"""Which rows the timetable has, the order of its trains, and whether it shows seconds."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from diagramapp.timetable.calls import CallTable
from diagramapp.timetable.event_numbers import departure_of
from diagramapp.timetable.plan import Call, EventKind, Station, Train

RowKind = EventKind | Literal["track"]

# An arrival matters where trains stand this many seconds. An estimated arrival has to show a clearer wait.
_LONG_STATED_STOP = 60
_LONG_ESTIMATED_STOP = 120
_SHARE_THAT_STANDS = 0.05


class Row(NamedTuple):
    station: Station
    kind: RowKind
    alone: bool = False
    """It is the station's only row of times."""


def list_rows(
    stations: Sequence[Station], trains: Sequence[Train], *, compact: bool, tracks: bool
) -> list[Row]:
    """`stations` are in running order. Compact rows have arrivals only where trains stand, and last."""
    standing = Counter(call.station for train in trains for call in train.calls[1:-1] if _stands(call))
    rows = []
    for station in stations:
        is_last = station is stations[-1]
        arrives = not compact or is_last or standing[station.name] > _SHARE_THAT_STANDS * len(trains)
        departs = not compact or not is_last
        kinds: list[tuple[RowKind, bool]] = [("arr", arrives), ("track", tracks), ("dep", departs)]
        rows += [Row(station, kind, alone=arrives != departs) for kind, shown in kinds if shown]
    return rows


def has_seconds(trains: Iterable[Train]) -> bool:
    """Whether any time that is not an estimate falls between two whole minutes."""
    return any(
        (call.departure % 60 and "dep" not in call.estimated)
        or (call.arrival % 60 and "arr" not in call.estimated)
        for train in trains
        for call in train.calls
    )


def in_time_order(table: CallTable, heading: int) -> list[int]:
    """The direction's trains. One that starts midway is placed as if it had come from the first station."""
    numbers = np.flatnonzero(table.heading == heading)
    onward = np.flatnonzero(
        (table.train[:-1] == table.train[1:]) & (table.heading[table.train[:-1]] == heading)
    )
    steps = table.plan[departure_of(onward + 1)] - table.plan[departure_of(onward)]
    size, reached = len(table.stations), table.station[onward + 1]
    usual = np.bincount(reached, steps, size) / np.maximum(1, np.bincount(reached, minlength=size))
    from_first = np.cumsum(usual[::heading])[::heading]
    first = table.first_call[numbers]
    starts = table.plan[departure_of(first)] - from_first[table.station[first]]
    return [int(number) for number in numbers[np.argsort(starts, kind="stable")]]


def _stands(call: Call) -> bool:
    dwell = call.departure - call.arrival
    return dwell > _LONG_STATED_STOP if "arr" not in call.estimated else dwell >= _LONG_ESTIMATED_STOP
