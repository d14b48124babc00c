"""Fits trains onto single track, by making them wait for each other at the crossing loops."""

from collections import defaultdict
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration
from diagramapp.timetable.edits.times import Reach, moved
from diagramapp.timetable.edits.trains import direction_of, with_trains
from diagramapp.timetable.scenario import Scenario


def with_crossings(scenario: Scenario, longest_wait: int) -> Scenario:
    """Down trains keep their times. Each up train waits at a loop until the line to the next loop is free.

    The whole line must be single track, with trains from end to end. Raises InputError if a train would
    wait `longest_wait` seconds or more.
    """
    loops = {station.name for station in scenario.stations if station.tracks > 1}
    margin = max(station.crossing_margin for station in scenario.stations)
    # For each stretch from loop to loop, when down trains are on it.
    taken: dict[frozenset[str], list[tuple[int, int]]] = defaultdict(list)
    up_trains = []
    for train in scenario.trains:
        if direction_of(scenario, train.calls) == "up":
            up_trains.append(train)
            continue
        for here, there in pairwise(call for call in train.calls if call.station in loops):
            taken[frozenset((here.station, there.station))].append((here.departure, there.arrival))

    fitted = []
    for train in up_trains:
        for first, last in pairwise(at for at, call in enumerate(train.calls) if call.station in loops):
            here, there = train.calls[first], train.calls[last]
            wait = 0
            for enters, leaves in sorted(taken[frozenset((here.station, there.station))]):
                if enters < there.arrival + wait + margin and here.departure + wait < leaves + margin:
                    wait = leaves + margin - here.departure
            if wait >= longest_wait:
                raise InputError(
                    tr(
                        "The single track from {one} to {other} has room for a train each way only every "
                        "{interval}. Run fewer trains, or add a loop.",
                        one=there.station,
                        other=here.station,
                        interval=describe_duration(2 * (there.arrival - here.departure + margin)),
                    )
                )
            train = moved(train, here.station, "dep", wait, Reach.LATER)
        fitted.append(train)
    return with_trains(scenario, fitted)
