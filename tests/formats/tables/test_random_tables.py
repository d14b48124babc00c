"""Whatever the timetable, and however a table prints it, the same trains come back."""

import random

import pytest

from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.tables.reading import TableFile
from diagramapp.formats.tables.worksheets import read_text

NAMES = [
    ["Alder", "Birch Road", "Cedar", "Dogwood", "Elm"],
    ["A", "B", "C", "D", "E"],
    ["S1", "S2", "S3", "S4", "S5"],
    ["4th & King", "22nd St", "Bayshore", "Terminal 5", "Sun Valley"],
    ["山田", "新発田", "一宮", "日野", "金沢"],
]
CLOCKS = [
    lambda hour, minute: f"{hour % 24}:{minute:02}",
    lambda hour, minute: f"{hour:02}:{minute:02}:00",
    lambda hour, minute: f"{hour % 24}.{minute:02}",
    lambda hour, minute: f"{hour % 24:02} {minute:02}",
    lambda hour, minute: f"{hour % 24}h{minute:02}",
    lambda hour, minute: f"{hour % 24:02}{minute:02}",
    lambda hour, minute: f"{(hour - 1) % 12 + 1}:{minute:02} {'AP'[hour % 24 > 11]}M",
    lambda hour, minute: f"{(hour - 1) % 12 + 1}:{minute:02}{'ap'[hour % 24 > 11]}",
    lambda hour, minute: str((hour * 60 + minute) / 1440),
]


def random_trains(rng, stations, first_number):
    """Each train's minute at each station where it stops. The first stops everywhere."""
    trains = {}
    spelling = rng.choice(["{}", "{}M", "IC {}"])
    for index, start in enumerate(sorted(rng.sample(range(300, 1435), rng.randint(1, 5)))):
        ends = sorted(rng.sample(range(len(stations)), 2)) if index else [0, len(stations) - 1]
        stops = [at for at in range(ends[0], ends[1] + 1) if at in ends or not index or rng.random() < 0.7]
        number = spelling.format(first_number + 2 * index)
        trains[number] = {stations[at]: start + 7 * (at - ends[0]) for at in stops}
    return trains


def printed(stations, trains, corner, clock):
    rows = [[corner, *trains]]
    for station in stations:
        rows.append(
            [
                station,
                *(clock(*divmod(each[station], 60)) if station in each else "" for each in trains.values()),
            ]
        )
    return rows


@pytest.mark.parametrize("seed", range(100))
def test_a_printed_timetable_reads_back(seed):
    rng = random.Random(seed)
    stations = rng.choice(NAMES)[: rng.randint(3, 5)]
    down, up = random_trains(rng, stations, 101), random_trains(rng, stations[::-1], 102)
    corner, clock = rng.choice(["Train", "Station", ""]), rng.choice(CLOCKS)
    one, other = printed(stations, down, corner, clock), printed(stations[::-1], up, corner, clock)
    rows = rng.choice(
        [
            printed(stations, down | up, corner, clock),
            [*one, [], *other],
            [[*left, "", *right] for left, right in zip(one, other, strict=True)],
        ]
    )
    # Where stations have codes just as trains do, nothing says that they run across.
    if rng.random() < 0.4 and stations[0] != "S1":
        width = max(map(len, rows))
        rows = list(zip(*(row + [""] * (width - len(row)) for row in rows), strict=True))
    text = rng.choice(["", "Harbour Line\n\n"]) + "\n".join(map(";".join, rows))

    draft = TableFile([read_text(text)], "").read(ImportOptions())
    found = {
        train.number: {
            draft.stations[call.station].name: call.times[-1] // 60 for call in train.calls if call.stop
        }
        for train in draft.trains
    }
    assert found == down | up
