"""Random railways whose true layout is known, and their timetables as the public would get them."""

import random
from itertools import pairwise
from typing import NamedTuple

from diagramapp.timetable.clock import format_clock

_MARGIN = 30


class Line(NamedTuple):
    single: list[bool]  # by section
    loops: set[int]  # the stations where trains can cross or wait
    table: str  # departures only, in whole minutes, and nothing at a pass


def random_line(seed, layout):
    """`layout` is "single", "double" or "half". Half of the lines have a timetable that repeats itself."""
    rng = random.Random(seed)
    size = rng.randint(8, 20)
    runs = [rng.randint(90, 330) for _ in range(size - 1)]
    single = [
        layout == "single" or (layout == "half" and section >= size // 2) for section in range(size - 1)
    ]
    loops = {0, size - 1}
    for station in range(1, size - 1):
        if (
            not (single[station - 1] and single[station])
            or rng.random() < 0.5
            or not loops & {station - 1, station - 2}
        ):
            loops.add(station)
    major = {0, size - 1, *rng.sample(sorted(loops), len(loops) // 3)}

    every, jitter = rng.choice([1800, 2400, 3600]), rng.choice([0, 600])
    offsets = {heading: rng.randrange(0, every, 60) for heading in (1, -1)}
    rapids = rng.choice([0, 2, 3])
    starts = sorted(
        (
            6 * 3600 + cycle * every + offset + rng.randint(0, jitter),
            heading,
            bool(rapids) and cycle % rapids == 1,
        )
        for cycle in range(16 * 3600 // every)
        for heading, offset in offsets.items()
    )
    taken = {}
    rows = ["train,type,station,dep"]
    for number, (time, heading, is_rapid) in enumerate(starts):
        stops = major if is_rapid else range(size)
        for station, leaves in _run(time, sorted(loops)[::heading], stops, runs, single, taken):
            if station in stops:
                kind = "Rapid" if is_rapid else "Local"
                rows.append(f"{number},{kind},{station_name(station)},{format_clock(leaves, short=True)}")
    return Line(single, loops, "\n".join(rows))


def station_name(station):
    return chr(ord("A") + station)


def _run(time, loops, stops, runs, single, taken):
    """The train's departures. On single track, it waits at each loop until the line to the next is free."""
    for here, there in pairwise(loops):
        route = range(here, there, 1 if here < there else -1)
        sections = [station - (there < here) for station in route]
        legs = [
            runs[section] - 20 * sum(end not in stops for end in (section, section + 1))
            for section in sections
        ]
        dwells = [30 * (station + route.step in stops) for station in route]
        needed = sum(legs) + sum(dwells[:-1])
        if single[sections[0]]:
            for start, end in sorted(taken.setdefault(min(here, there), [])):
                if start < time + needed + _MARGIN and time < end + _MARGIN:
                    time = end + _MARGIN
            taken[min(here, there)].append((time, time + needed))
        for station, leg, dwell in zip(route, legs, dwells, strict=True):
            yield station, time
            time += leg + dwell
    yield loops[-1], time - 30
