"""Seeded days on which several kinds of disruption strike one of the reference lines."""

import random
from dataclasses import replace
from pathlib import Path

from diagramapp.errors import InputError
from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.edits.turnarounds import formable
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.validation import validate

LINES = [*(f"mixed-{number}" for number in range(1, 9)), "edge-tight-plan", "edge-empty-stock", "figure2"]


def bad_day(seed):
    rng = random.Random(seed)
    line = load(Path(__file__).parents[1] / "cases" / f"{rng.choice(LINES)}.json")
    line = replace(line, rules=rng.choice(["paper", "dispatch"]), max_hold=rng.choice([60, 300, 600]))
    for mishap in rng.sample(MISHAPS, 3):
        try:
            worse = mishap(line, rng)
            validate(worse)
            build_network(worse)
            line = worse
        except InputError:
            pass  # Not every mishap fits every line.
    return line


def _run(line, rng):
    """A train, and two of its calls in succession."""
    train = rng.choice(line.trains)
    index = rng.randrange(len(train.calls) - 1)
    return train.id, *train.calls[index : index + 2]


def _failure(line, rng):
    train, call, _ = _run(line, rng)
    return line.adding(Delay(train, call.station, "dep", rng.randrange(300, 1500), passable=True))


def _blockage(line, rng):
    _, call, onward = _run(line, rng)
    return line.adding(Blockage(call.station, onward.station, call.departure - 60, call.departure + 600))


def _restriction(line, rng):
    _, call, onward = _run(line, rng)
    return line.adding(
        SpeedRestriction(call.station, onward.station, call.departure, call.departure + 900, 150)
    )


def _closure(line, rng):
    _, _, call = _run(line, rng)
    return line.adding(
        TrackClosure(call.station, rng.choice(["down", "up"]), call.arrival, call.arrival + 700)
    )


def _cancellation(line, rng):
    train, call, _ = _run(line, rng)
    return line.adding(Cancellation(train, rng.choice([None, call.station])))


def _fixed_time(line, rng):
    train, call, _ = _run(line, rng)
    return line.adding(FixedTime(train, call.station, "dep", call.departure + rng.randrange(600)))


def _neighbours(line, rng):
    train, call, onward = _run(line, rng)
    others = [other for other in line.trains if other.id != train and other.call_at(call.station)]
    nearest = min(others or line.trains, key=lambda other: abs(other.calls[0].departure - call.departure))
    return rng.choice([call, onward]).station, train, nearest.id


def _turnarounds(line, rng):
    links = {}
    for train in line.trains:
        if later := formable(line, train.id):
            links.setdefault(later[0].id, Turnaround(train.id, later[0].id, 120))
    return replace(line, turnarounds=tuple(links.values()))


def _fast_tracks(line, rng):
    return replace(
        line, stations=tuple(replace(each, fast_rank=rng.choice([None, 1])) for each in line.stations)
    )


MISHAPS = [
    _failure,
    _blockage,
    _restriction,
    _closure,
    _cancellation,
    _fixed_time,
    lambda line, rng: line.adding(Pin(*_neighbours(line, rng))),
    lambda line, rng: line.adding(Connection(*_neighbours(line, rng))),
    _turnarounds,
    _fast_tracks,
]
